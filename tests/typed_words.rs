//! Tests that arguments are accepted as people type them, and that errors are free of jargon.

mod support;

use serde_json::{Value, json};
use support::{Arena, PROJECT};

/// Plays a one-round match with these arguments, and returns the set-up from its replay.
fn setup(arena: &Arena, game: &str, arguments: &[&str]) -> Value {
    arena.ok(&[&["run", game, "--set", "rounds=1", "--replay", "m"], arguments].concat());
    arena.records("m")[0]["table"]["setup"].clone()
}

#[test]
fn a_rule_is_set_in_any_spelling() {
    let arena = Arena::new();
    for (rules, words, expected) in [
        ("original", ["True", "YES", " on ", "1"], true),
        ("published", ["FALSE", "No", "Off", "0"], false),
    ] {
        for word in words {
            let arguments = ["--rules", rules, "--set", &format!("secret_keys={word}")];
            assert_eq!(setup(&arena, "lostspace", &arguments)["rules"]["secret_keys"], expected);
        }
    }
    for (game, typed, key, expected) in [
        ("lostspace", " Max-HP = 150 ", "max_hp", json!(150)),
        ("lostspace", "max hp=+1.0", "max_hp", json!(1)),
        ("eggs", "RESTITUTION=.5", "restitution", json!(0.5)),
        ("fc18", "Edition= 3.4", "edition", json!("3.4")),
    ] {
        assert_eq!(setup(&arena, game, &["--set", typed])["rules"][key], expected);
    }
}

#[test]
fn a_refused_value_says_what_to_type() {
    let arena = Arena::new();
    for (game, typed, advice) in [
        ("lostspace", "rounds=-1", "write a whole number from 1 to 1000\n"),
        ("lostspace", "rounds=2.5", "write a whole number from 1 to 1000\n"),
        ("lostspace", "rounds=", "write a whole number from 1 to 1000\n"),
        ("lostspace", "secret_keys=2", "write true or false"),
        ("eggs", "max_value=300", "write a whole number from 10 to 25\n"),
        ("eggs", "restitution=NaN", "write a number"),
        ("fc18", "edition=new", "write one of 3.4, 3.6\n"),
    ] {
        arena.fails(&["run", game, "--set", typed], 2, advice);
    }
}

#[test]
fn a_map_is_found_in_any_case() {
    let arena = Arena::new();
    let marshes = std::fs::read(format!("{PROJECT}/maps/fc18/marshes.json")).unwrap();
    arena.write("home/maps/fc18/My Bog.json", &marshes);
    arena.write("Highlands", &marshes);
    for (game, typed, name) in [
        ("fc18", " MARSHES ", "marshes"),
        ("fc18", "Random", "random"),
        ("fc18", "my bog", "My Bog"),
        // A file with exactly this name wins over a built-in map whose name differs in case.
        ("fc18", "Highlands", "Highlands"),
        ("origin", "Three Fronts", "three-fronts"),
    ] {
        assert_eq!(setup(&arena, game, &["--map", typed])["map_name"], name);
    }
}

/// Returns every copy of `value` that has one part replaced by `wrong`. Only the first two items of
/// each list are replaced.
fn corrupted_copies(value: &Value, wrong: &Value) -> Vec<Value> {
    let pointers: Vec<String> = match value {
        Value::Array(items) => (0..items.len().min(2)).map(|index| format!("/{index}")).collect(),
        Value::Object(fields) => fields.keys().map(|key| format!("/{key}")).collect(),
        _ => Vec::new(),
    };
    let mut copies = vec![wrong.clone()];
    for child in pointers {
        for part in corrupted_copies(value.pointer(&child).unwrap(), wrong) {
            let mut copy = value.clone();
            *copy.pointer_mut(&child).unwrap() = part;
            copies.push(copy);
        }
    }
    copies
}

/// Runs a command, and checks that its error output has no panic and none of serde's terms.
#[track_caller]
fn assert_no_jargon(arena: &Arena, arguments: &[&str]) {
    const JARGON: [&str; 16] = [
        "u8", "u32", "u64", "usize", "i8", "i32", "i64", "f32", "f64", "struct", "enum", "variant",
        "sequence", "tuple", "expected", "invalid",
    ];
    let stderr = String::from_utf8(arena.output(arguments).stderr).unwrap();
    let mut words = stderr.split(|c: char| !c.is_alphanumeric());
    assert!(!words.any(|word| JARGON.contains(&word) || word == "panicked"), "{stderr}");
}

#[test]
fn no_mistake_in_a_map_shows_a_parsers_jargon() {
    let arena = Arena::new();
    for (game, map) in
        [("lostspace", "station"), ("fc18", "marshes"), ("stealth", "market"), ("origin", "meadow")]
    {
        let file = std::fs::read(format!("{PROJECT}/maps/{game}/{map}.json")).unwrap();
        let map: Value = serde_json::from_slice(&file).unwrap();
        for copy in
            [json!(-1.5), json!([true])].iter().flat_map(|wrong| corrupted_copies(&map, wrong))
        {
            arena.write("map.json", copy.to_string());
            assert_no_jargon(
                &arena,
                &["run", game, "--set=rounds=1", "--no-replay", "--map=map.json"],
            );
        }
    }
}

#[test]
fn no_mistake_in_a_replay_shows_a_parsers_jargon() {
    let arena = Arena::new();
    for game in ["lostspace", "stealth", "origin"] {
        arena.ok(&["run", game, "--seed=1", "--set=rounds=1", "--replay=m", "--export=r.json"]);
        let original: Value = serde_json::from_slice(&arena.read("r.json")).unwrap();
        for copy in corrupted_copies(&original, &json!(-1.5)).into_iter().step_by(3) {
            arena.write("r.json", copy.to_string());
            assert_no_jargon(&arena, &["info", "r.json"]);
        }
    }
    let records = arena.records("m");
    let header = records[0].to_string().replacen('{', "{\"pentarena\":1,", 1);
    let header = header.replace(",\"pentarena\":1", "");
    arena.write("ours", format!("{header}\n{}\n{{\"end\":[{{\"rank\":-1}}]}}\n", records[1]));
    arena.fails(&["info", "ours"], 0, "line 3 is damaged: it must be a whole number from 0 to");
}
