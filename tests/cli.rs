//! Tests the command line by running the real binary.

mod support;

use std::io::Write;

use pentarena::__conformance::game_ids;
use serde_json::{Value, json};
use support::{Arena, PROJECT};

/// Compresses `lines` as a file with one JSON value on each line.
fn gzip(lines: &[Value]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    for line in lines {
        // The reader recognises our format by its first key, so `pentarena` must come first.
        let mut line = line.clone();
        match line.as_object_mut().and_then(|fields| fields.remove("pentarena")) {
            Some(version) => {
                writeln!(encoder, r#"{{"pentarena":{version},{}"#, &line.to_string()[1..])
            }
            None => writeln!(encoder, "{line}"),
        }
        .unwrap();
    }
    encoder.finish().unwrap()
}

/// Plays a match, saves it as `m.pentarena` and exports it as `m.json`. Also returns its result.
fn recorded_match() -> (Arena, Value) {
    let arena = Arena::new();
    let files = ["--replay", "m.pentarena", "--export", "m.json"];
    let result = arena.json(&[&["run", "lostspace", "--seed", "5"][..], &files].concat());
    (arena, result)
}

/// Returns the value of `field` for each seat of a result.
fn seat_values(result: &Value, field: &str) -> Vec<Value> {
    result["seats"].as_array().unwrap().iter().map(|seat| seat[field].clone()).collect()
}

#[test]
fn run_prints_the_documented_json_and_saves_to_the_library() {
    let arena = Arena::new();
    // The match is too short for anybody to score, so the ranks do not depend on how the bots play.
    let result =
        arena.json(&["run", "lostspace", "懒=idle", "easy", "--seed", "7", "--set", "rounds=3"]);
    assert_eq!(result["game"], "lostspace");
    assert_eq!(result["rules"], "published");
    assert_eq!((&result["seed"], &result["rounds"]), (&json!(7), &json!(3)));
    assert_eq!(seat_values(&result, "name"), ["懒", "easy", "normal", "normal"]);
    assert_eq!(result["seats"][0], json!({"name": "懒", "rank": 4, "score": 0, "fault": null}));

    let [saved] = &arena.list("home/replays")[..] else { panic!("not one replay") };
    assert_eq!(arena.json(&["info", &format!("home/replays/{saved}")]), result);
}

#[test]
fn no_replay_writes_nothing() {
    let arena = Arena::new();
    assert!(arena.ok(&["run", "lostspace", "--no-replay"]).contains("rank  seat  score  name"));
    assert_eq!(arena.list(""), ["tmp"]);
}

#[test]
fn an_export_is_the_same_however_it_is_made_and_reads_back() {
    let (arena, result) = recorded_match();
    arena.ok(&["export", "m.pentarena", "deep/later.json"]);
    arena.ok(&["export", "m.json", "again.json"]);
    assert_eq!(arena.read("deep/later.json"), arena.read("m.json"));
    assert_eq!(arena.read("again.json"), arena.read("m.json"));

    let original = arena.json(&["info", "m.json"]);
    assert_eq!((&original["seed"], &original["rounds"]), (&Value::Null, &result["rounds"]));
    for field in ["rank", "score"] {
        assert_eq!(seat_values(&original, field), seat_values(&result, field));
    }
    arena.fails(&["verify", "m.json"], 1, "holds no decisions");
}

#[test]
fn a_file_is_recognised_by_its_content() {
    let (arena, result) = recorded_match();
    arena.write("ours.json", arena.read("m.pentarena"));
    assert_eq!(arena.json(&["info", "ours.json"]), result);

    let original: Value = serde_json::from_slice(&arena.read("m.json")).unwrap();
    let text = format!("\u{feff}{original:#}").replace('\n', "\r\n");
    arena.write("utf16", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
    arena.write("packed.pentarena", gzip(&[original]));
    for name in ["utf16", "packed.pentarena"] {
        assert_eq!(arena.json(&["info", name]), arena.json(&["info", "m.json"]));
    }
}

#[test]
fn verify_finds_a_changed_frame_decision_or_result() {
    let (arena, _) = recorded_match();
    assert!(arena.ok(&["verify", "m.pentarena"]).starts_with("ok"));
    let records = arena.records("m.pentarena");
    let changes = [
        (
            2,
            "/step/frames/0/state/players/3/hp",
            json!(199),
            "step 1 (round 1): the recorded frames",
        ),
        (2, "/step/inputs/0/1/do", json!("take_box"), "there is no box here"),
        (2, "/step/inputs/0/0", json!(200), "not those in turn"),
        (records.len() - 1, "/end/0/rank", json!(9), "the recorded result"),
    ];
    for (line, pointer, value, message) in changes {
        let mut changed = records.clone();
        *changed[line].pointer_mut(pointer).unwrap() = value;
        arena.write("changed", gzip(&changed));
        arena.fails(&["verify", "changed"], 1, message);
        arena.ok(&["info", "changed"]);
    }
}

#[test]
fn a_replay_cut_short_opens_as_far_as_it_goes() {
    let (arena, result) = recorded_match();
    let whole = arena.read("m.pentarena");
    arena.write("half", &whole[..whole.len() / 2]);
    let half = arena.json(&["info", "half"]);
    assert_eq!(half["finished"], false);
    assert!((2..result["rounds"].as_u64().unwrap()).contains(&half["rounds"].as_u64().unwrap()));
    arena.ok(&["export", "half", "half.json"]);
    assert_eq!(arena.json(&["info", "half.json"])["rounds"], half["rounds"]);
}

#[test]
fn a_newer_format_or_game_gets_a_plain_message() {
    let arena = Arena::new();
    arena.write("newer", gzip(&[json!({"pentarena": 99, "anything": []})]));
    arena.fails(&["info", "newer"], 1, "update Pentarena");
    arena.write("chess", gzip(&[json!({"pentarena": 1, "game": "chess", "table": 0})]));
    arena.fails(&["info", "chess"], 1, "no game \"chess\"");
}

#[test]
fn a_usage_error_exits_with_2() {
    let (arena, _) = recorded_match();
    let run =
        |rest: &[&str], message| arena.fails(&[&["run", "lostspace"], rest].concat(), 2, message);
    run(&["human"], "pentarena play");
    run(&["nromal"], "is not a seat");
    run(&["idle"; 5], "has 4 seats");
    run(&["--rules", "mine"], "published, original");
    run(&["--seed", "x"], "--seed");
    run(&["--map", "moon"], "give one of station");
    run(&["--set", "rounds"], "KEY=VALUE");
    run(&["--set", "speed=2"], "it has anonymous_traps, attack_damage");
    run(&["--set", "rounds=many"], "not a value for `rounds`");
    run(&["--set", "rounds=0"], "from 1 to 1000");
    run(&["--replay", "a", "--no-replay"], "cannot be used with");
    run(&["--replay", "a", "--export", "./a"], "would overwrite");
    arena.fails(&["run", "chess"], 2, "lostspace");
    arena.fails(&["play", "lostspace", "--set", "speed=2"], 2, "no option");
    arena.fails(&["export", "m.pentarena", "./m.pentarena"], 2, "would overwrite");
}

#[test]
fn a_job_that_cannot_be_done_exits_with_1() {
    let arena = Arena::new();
    arena.write("empty", "");
    arena.write("letter", "Dear reader");
    arena.fails(&["info", "absent"], 1, "cannot open absent");
    arena.fails(&["info", "empty"], 1, "it is empty");
    arena.fails(&["info", "letter"], 1, "neither a Pentarena replay");
    arena.fails(&["info", "tmp"], 1, "it is a folder");
    arena.fails(
        &["run", "lostspace", "--export", "letter/out.json"],
        1,
        "cannot write letter/out.json",
    );
    arena.fails(&["run", "lostspace", "--replay", "tmp"], 1, "it is a folder");
    arena.fails(&["run", "lostspace", "--map", "letter"], 1, "line 1 column 1");
}

#[test]
fn the_result_is_printed_even_if_the_library_is_unwritable() {
    let arena = Arena::new();
    arena.write("home", "a file where the folder should be");
    let output = arena.output(&["run", "lostspace", "--export", "out.json"]);
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot save the replay"));
    assert!(String::from_utf8_lossy(&output.stdout).contains("rank"));
    arena.ok(&["info", "out.json"]);
}

#[cfg(target_os = "linux")]
#[test]
fn without_a_display_the_window_points_to_run() {
    let (arena, _) = recorded_match();
    for args in [&[][..], &["play", "lostspace"], &["view", "m.pentarena"]] {
        arena.fails(args, 1, "pentarena run");
    }
    let stale = arena.command(&[]).env("DISPLAY", "no display at all").output().unwrap();
    let stderr = String::from_utf8_lossy(&stale.stderr);
    assert_eq!(stale.status.code(), Some(1));
    assert!(stderr.contains("pentarena run") && !stderr.contains("panicked"), "{stderr}");
}

#[test]
fn a_users_map_is_found_by_name_or_path_and_is_stored_in_the_replay() {
    let arena = Arena::new();
    let station =
        std::fs::read_to_string(format!("{PROJECT}/maps/lostspace/station.json")).unwrap();
    arena.write("home/maps/lostspace/short.json", station.replace("\"330\"", "\"120\""));
    let run = |map| arena.json(&["run", "lostspace", "--seed", "1", "--map", map, "--replay", "m"]);
    let standard = run("station");
    let by_name = run("short");
    assert_ne!(by_name, standard);
    assert_eq!(run("home/maps/lostspace/short.json"), by_name);
    std::fs::remove_dir_all(arena.path("home")).unwrap();
    arena.ok(&["verify", "m"]);
}

/// These files pin the format: they must open and export as they are in every later version.
#[test]
fn the_showcase_replays_open_and_verify() {
    let arena = Arena::new();
    let showcases = [
        ("lostspace", 75, vec![-3, 4, 5, 2]),
        ("eggs", 450, vec![28, 35, 37]),
        ("fc18", 80, vec![941, 1048, 944, 953]),
        ("stealth", 611, vec![11, 6, 8, 15, 14, 4]),
        ("origin", 400, vec![121, 125]),
    ];
    assert_eq!(game_ids(), showcases.each_ref().map(|(game, ..)| *game));
    for (game, rounds, scores) in showcases {
        let path = format!("{PROJECT}/replays/{game}.pentarena");
        arena.ok(&["verify", &path]);
        arena.ok(&["export", &path, "exported"]);
        for file in [&path, "exported"] {
            let info = arena.json(&["info", file]);
            assert_eq!((&info["game"], &info["rounds"]), (&json!(game), &json!(rounds)));
            assert_eq!(seat_values(&info, "score"), scores, "{file}");
        }
    }
}
