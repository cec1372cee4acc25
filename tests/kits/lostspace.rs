use std::fs;

use serde_json::Value;

use crate::install;
use crate::support::{Arena, PROJECT};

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
