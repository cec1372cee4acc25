//! An export in a contest's format keeps the rule set and the seats' names.

mod support;

use std::io::{Cursor, Read};

use serde_json::{Value, json};
use support::{Arena, PROJECT};

const FORMS: [(&str, &str); 4] =
    [("fc18", "out.zip"), ("stealth", "out.zip"), ("stealth", "out.json"), ("origin", "out.json")];

/// The rule set, and each seat's name, rank and score.
fn outline(result: &Value) -> Value {
    let seats = result["seats"].as_array().unwrap().iter();
    let seats = seats.map(|seat| json!([seat["name"], seat["rank"], seat["score"]]));
    json!([result["rules"], Value::from_iter(seats)])
}

fn export(arena: &Arena, game: &str, rules: &str, file: &str) -> Value {
    let options = ["--seed", "2", "--set", "rounds=12", "--no-replay", "--export", file];
    let run = ["run", game, "深空 ~1=normal", "Bo=easy", "--rules", rules];
    arena.json(&[&run[..], &options].concat())
}

fn members(zip: Vec<u8>) -> Vec<(String, String)> {
    let mut archive = zip::ZipArchive::new(Cursor::new(zip)).unwrap();
    let member = |index| {
        let (mut file, mut text) = (archive.by_index(index).unwrap(), String::new());
        file.read_to_string(&mut text).unwrap();
        (String::from_utf8_lossy(file.name_raw()).into_owned(), text)
    };
    (0..4).map(member).collect()
}

#[test]
fn every_form_reads_back_with_its_rules_and_names_and_exports_alike_again() {
    let arena = Arena::new();
    for (game, file) in FORMS {
        for rules in ["published", "original"] {
            let played = export(&arena, game, rules, file);
            assert_eq!(played["seats"][0]["name"], "深空 ~1");
            assert_eq!(outline(&arena.json(&["info", file])), outline(&played), "{game} {file}");
            let again = file.replace("out", "again");
            arena.ok(&["export", file, &again]);
            assert!(arena.read(&again) == arena.read(file), "{game} {file} {rules}");
        }
    }
}

#[test]
fn fc18s_own_texts_hold_nothing_of_ours_and_alone_are_an_original_replay() {
    let arena = Arena::new();
    export(&arena, "fc18", "published", "out.zip");
    for (name, text) in members(arena.read("out.zip")) {
        assert_eq!(text.contains("深空") || text.contains("published"), name == "pentarena.json");
        arena.write(&format!("unpacked/{name}"), text);
    }
    assert_eq!(arena.json(&["info", "unpacked"])["rules"], "published");

    std::fs::remove_file(arena.path("unpacked/pentarena.json")).unwrap();
    assert_eq!(arena.json(&["info", "unpacked"])["rules"], "original");
    arena.ok(&["export", "unpacked", "again.zip"]);
    assert_eq!(zip::ZipArchive::new(Cursor::new(arena.read("again.zip"))).unwrap().len(), 3);
}

#[test]
fn a_released_export_still_opens_with_its_rules() {
    let file = format!("{PROJECT}/tests/fixtures/stealth_released_export.zip");
    let result = Arena::new().json(&["info", &file]);
    assert_eq!([&result["rules"], &result["seats"][0]["name"]], ["published", "Ann"]);
}
