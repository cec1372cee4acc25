//! Lost in Space's kits and starters.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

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

/// Runs a program that prints what the kit knows, in a folder with no map file, as a judger does.
fn output_without_a_map_file(arena: &Arena, program: &[&str], input: &[Value]) -> String {
    let framed = |message: &Value| format!("{:04}{message}", message.to_string().len());
    arena.write("elsewhere/input", String::from_iter(input.iter().map(framed)));
    let output = Command::new(program[0])
        .args(&program[1..])
        .current_dir(arena.path("elsewhere"))
        .stdin(fs::File::open(arena.path("elsewhere/input")).unwrap())
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stderr).unwrap()
}

/// Seat 0 sees seat 2 and a box on floor 2, and then respawns on a floor with seat 1 and a box.
fn respawn_from_another_floor() -> Vec<Value> {
    let turn = |status: u8, pos: [u8; 3]| {
        let others = [1, 2, 3].map(|id| json!({"player_id": id, "status": 0, "keys": [], "hp": 9}));
        json!({
            "type": "roundbegin", "state": 9, "inturn": 0, "status": status, "hp": 9, "pos": pos,
            "keys": [0], "tools": {}, "others": others,
        })
    };
    let news =
        |seat: u8, content| json!({"type": "offround", "playerid": seat, "content": content});
    let box_at =
        |pos: [u8; 3]| news(0, json!(["see", "interprops_status_update", pos, "Box", "appear"]));
    vec![
        json!({"type": "id", "id": 0, "birth_pos": [0, 0]}),
        turn(1, [0, 0, 2]),
        news(2, json!(["see", "pos_update", [0, 1, 2], 2])),
        box_at([0, 0, 2]),
        news(1, json!(["see", "pos_update", [5, 0, 1], 1])),
        box_at([1, 1, 1]),
        turn(0, [0, 0, 1]),
    ]
}

/// `program` logs the station on one line at each turn, and the rivals and boxes on the next.
fn assert_knows_its_floor_with_no_map_file(arena: &Arena, seat: &str, program: &[&str]) {
    let log = output_without_a_map_file(arena, program, &respawn_from_another_floor());
    let (station, floor) = log.split_once('\n').unwrap();
    assert_eq!(floor, "rival 501 box 111 \n");

    arena.ok(&["run", "lostspace", seat, "--set", "rounds=1", "--replay", "m"]);
    let logged = |record: &Value| record["exchange"]["stderr"].as_str().map(str::to_owned);
    let with_the_file = String::from_iter(arena.records("m").iter().filter_map(logged));
    assert_eq!(with_the_file.lines().next(), Some(station));
}

#[test]
#[ignore = "needs Python 3"]
fn the_python_kit_needs_no_map_file_and_keeps_the_news_of_a_respawn() {
    let arena = Arena::new();
    install(&arena, "lostspace/python", "ai");
    let source = fs::read(format!("{PROJECT}/tests/fixtures/lostspace_reporter.py")).unwrap();
    arena.write("ai/main.py", source);
    assert_knows_its_floor_with_no_map_file(&arena, "ai", &["python3", "../ai/main.py"]);
}

#[test]
#[ignore = "needs make and a C++ compiler"]
fn the_cpp_kit_needs_no_map_file_and_keeps_the_news_of_a_respawn() {
    let arena = Arena::new();
    install(&arena, "lostspace/cpp", "ai");
    let source = fs::read(format!("{PROJECT}/tests/fixtures/lostspace_reporter.cpp")).unwrap();
    arena.write("ai/main.cpp", source);
    let mut make = Command::new("make");
    make.arg("CXXFLAGS=-std=c++17 -Wall -Wextra -Werror").current_dir(arena.path("ai"));
    assert!(make.output().unwrap().status.success());
    let program = arena.path("ai/main");
    let program = program.to_str().unwrap();
    assert_knows_its_floor_with_no_map_file(&arena, program, &[program]);
}
