//! Python and C++ AIs: our starters, and the shapes that contestants' entries come in.

mod support;

use std::fs;

use serde_json::Value;
use support::{Arena, PROJECT};

/// Copies a starter into the arena as `name`.
fn install(arena: &Arena, starter: &str, name: &str) {
    for entry in fs::read_dir(format!("{PROJECT}/bots/{starter}")).unwrap().flatten() {
        if let Ok(content) = fs::read(entry.path()) {
            arena.write(&format!("{name}/{}", entry.file_name().display()), content);
        }
    }
}

fn against_idlers(arena: &Arena, seat: &str) -> Value {
    arena.json(&["run", "lostspace", "idle", seat, "idle", "idle", "--no-replay"])["seats"][1]
        .clone()
}

fn assert_escapes(arena: &Arena, seat: &str) {
    let result = against_idlers(arena, seat);
    assert_eq!(
        (&result["fault"], &result["rank"], &result["score"]),
        (&Value::Null, &1.into(), &3.into()),
        "{seat}"
    );
}

fn assert_sound_in_real_matches(arena: &Arena, seat: &str) {
    for (seed, rules) in ["1", "2", "3", "4"].into_iter().zip(["original", "published"].repeat(2)) {
        let seats = [seat, "normal", seat, "normal"];
        let options = ["--seed", seed, "--rules", rules, "--replay", "m"];
        let result = arena.json(&[&["run", "lostspace"][..], &seats, &options].concat());
        assert!(
            result["seats"].as_array().unwrap().iter().all(|seat| seat["fault"].is_null()),
            "{result}"
        );
        for record in arena.records("m").iter().filter_map(|record| record.get("exchange")) {
            assert_eq!(record["refused"], Value::Array(Vec::new()));
        }
    }
}

#[test]
#[ignore = "needs Python 3"]
fn the_python_starter_plays_however_it_is_named() {
    let arena = Arena::new();
    install(&arena, "lostspace/python", "我的 ai");
    let before = arena.list("我的 ai");
    for seat in
        ["我的 ai", "我的 ai/main.py", "cmd:python3 '我的 ai/main.py'", "python+我的 ai/main.py"]
    {
        assert_escapes(&arena, seat);
    }
    assert_sound_in_real_matches(&arena, "我的 ai");
    assert_eq!(arena.list("我的 ai"), before);
}

#[test]
#[ignore = "needs Python 3"]
fn the_python_kit_offers_every_name_of_the_contests_sdk() {
    let arena = Arena::new();
    install(&arena, "lostspace/python", "ai");
    arena.write(
        "ai/main.py",
        fs::read(format!("{PROJECT}/tests/fixtures/lostspace_sdk_tour.py")).unwrap(),
    );
    let result = arena.json(&["run", "lostspace", "ai", "idle", "idle", "idle", "--replay", "m"]);
    assert_eq!(result["seats"][0]["fault"], Value::Null);
    assert!(
        arena.records("m").iter().any(|record| record["exchange"]["stderr"] == "tour complete\n")
    );
}

#[test]
#[ignore = "needs Python 3"]
fn a_python_error_is_shown_with_its_traceback() {
    let arena = Arena::new();
    arena.write("broken.py", "import no_such_package\n");
    let fault = &against_idlers(&arena, "broken.py")["fault"];
    assert_eq!(fault["kind"], "runError");
    assert!(fault["message"].as_str().unwrap().contains("No module named 'no_such_package'"));
}

#[test]
#[ignore = "needs make and a C++ compiler"]
fn a_makefile_folder_is_built_once_and_again_when_it_changes() {
    let arena = Arena::new();
    install(&arena, "lostspace/cpp", "我的 ai");
    arena.write("我的 ai/main", "a stale build from another system");
    let before = arena.list("我的 ai");
    let builds = || {
        let output = arena.output(&["run", "lostspace", "我的 ai", "我的 ai", "--no-replay"]);
        String::from_utf8(output.stderr).unwrap().matches("building").count()
    };
    assert_eq!((builds(), builds()), (1, 0));
    assert_escapes(&arena, "我的 ai");
    assert_sound_in_real_matches(&arena, "我的 ai");
    assert_eq!(arena.list("我的 ai"), before);

    arena.write("我的 ai/main.cpp", "int main() { return undeclared; }");
    let fault = &against_idlers(&arena, "我的 ai")["fault"];
    assert_eq!(fault["kind"], "startError");
    assert!(fault["message"].as_str().unwrap().contains("main.cpp:1"), "{fault}");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn a_lone_cpp_file_is_built_against_our_kit() {
    let arena = Arena::new();
    arena
        .write("ai/-solo.cpp", fs::read(format!("{PROJECT}/bots/lostspace/cpp/main.cpp")).unwrap());
    assert_escapes(&arena, "ai/-solo.cpp");
}

fn eggs_result(arena: &Arena, seat: &str) -> Value {
    let options = ["--seed", "1", "--time-limit", "0", "--set", "rounds=400", "--no-replay"];
    arena.json(&[&["run", "eggs", "idle", seat, "idle"][..], &options].concat())["seats"][1].clone()
}

fn assert_scores_eggs(arena: &Arena, seat: &str) {
    let result = eggs_result(arena, seat);
    assert!(result["fault"].is_null() && result["score"].as_i64().unwrap() >= 40, "{result}");
}

#[test]
#[ignore = "needs Python 3, make and a C++ compiler"]
fn the_eggs_starters_score() {
    let arena = Arena::new();
    for language in ["python", "cpp"] {
        assert_scores_eggs(&arena, &format!("{PROJECT}/bots/eggs/{language}"));
    }
}

#[test]
#[ignore = "needs a C++ compiler"]
fn a_cmake_folder_is_built_without_cmake() {
    let arena = Arena::new();
    install(&arena, "eggs/cpp", "ai");
    arena.write("ai/Makefile", "# CMAKE generated file: DO NOT EDIT!\nall:\n\t/elsewhere/cmake");
    arena.write("ai/CMakeLists.txt", "set(CMAKE_CXX_STANDARD 20)\nadd_definitions(-DFROM_LISTS)");
    arena.write("ai/vendor/json.hpp", "static_assert(FROM_LISTS && __cplusplus > 201703L);");
    arena.write("ai/second.cpp", "#include <vendor/json.hpp>");
    assert_scores_eggs(&arena, "ai");
}

#[test]
#[ignore = "needs Python 3"]
fn a_missing_package_is_reported_with_the_command_that_installs_it() {
    let arena = Arena::new();
    arena.write("ai/main.py", "import sys; sys.path = sys.path[:1]; import aisdk");
    arena.write("ai/aisdk/__init__.py", "import json_stream_parser");
    let fault = &eggs_result(&arena, "ai")["fault"];
    assert!(
        fault["message"].as_str().unwrap().contains(" -m pip install json_stream_parser\n"),
        "{fault}"
    );
}
