//! Tests that an export in a contest's format keeps the rule set and the seats' names.

mod support;

use std::io::{Cursor, Read};

use serde_json::{Value, json};
use support::{Arena, PROJECT};

/// Each entry is a game and a file name, whose extension selects the format.
const FORMATS: [(&str, &str); 4] =
    [("fc18", "out.zip"), ("stealth", "out.zip"), ("stealth", "out.json"), ("origin", "out.json")];

/// Returns a result's rule set, and each seat's name, rank and score.
fn summary(result: &Value) -> Value {
    let seats = result["seats"].as_array().unwrap().iter();
    let seats = seats.map(|seat| json!([seat["name"], seat["rank"], seat["score"]]));
    json!([result["rules"], Value::from_iter(seats)])
}

/// Plays a short match, exports it to `file`, and returns its result.
fn export(arena: &Arena, game: &str, rules: &str, file: &str) -> Value {
    let options = ["--seed", "2", "--set", "rounds=12", "--no-replay", "--export", file];
    let run = ["run", game, "深空 ~1=normal", "Bo=easy", "--rules", rules];
    arena.json(&[&run[..], &options].concat())
}

/// Returns the name and the text of each of the four files in an FC18 export.
fn zip_entries(zip: Vec<u8>) -> Vec<(String, String)> {
    let mut archive = zip::ZipArchive::new(Cursor::new(zip)).unwrap();
    let entry = |index| {
        let (mut file, mut text) = (archive.by_index(index).unwrap(), String::new());
        file.read_to_string(&mut text).unwrap();
        (String::from_utf8_lossy(file.name_raw()).into_owned(), text)
    };
    (0..4).map(entry).collect()
}

#[test]
fn every_format_keeps_its_rules_and_names_and_exports_the_same_again() {
    let arena = Arena::new();
    for (game, file) in FORMATS {
        for rules in ["published", "original"] {
            let played = export(&arena, game, rules, file);
            assert_eq!(played["seats"][0]["name"], "深空 ~1");
            assert_eq!(summary(&arena.json(&["info", file])), summary(&played), "{game} {file}");
            let again = file.replace("out", "again");
            arena.ok(&["export", file, &again]);
            assert!(arena.read(&again) == arena.read(file), "{game} {file} {rules}");
        }
    }
}

#[test]
fn fc18_keeps_our_additions_in_a_separate_optional_file() {
    let arena = Arena::new();
    export(&arena, "fc18", "published", "out.zip");
    for (name, text) in zip_entries(arena.read("out.zip")) {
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
fn an_export_from_an_earlier_release_still_opens_with_its_rules() {
    let file = format!("{PROJECT}/tests/fixtures/stealth_released_export.zip");
    let result = Arena::new().json(&["info", &file]);
    assert_eq!([&result["rules"], &result["seats"][0]["name"]], ["published", "Ann"]);
}
