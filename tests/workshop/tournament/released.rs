//! Folders of format 1. The first release wrote those in `tests/schedule/tournament-1`.

use std::collections::BTreeSet;

use serde_json::json;

use super::{cut_short, records, schedule, words};
use crate::support::{Arena, PROJECT};

/// The command of `short` and `long`, with its `--set` options in another order.
const COMMAND: &str = "tournament lostspace normal spar:thief --set max_hp=150 --set rounds=80";

fn arena_with_fixtures() -> Arena {
    let arena = Arena::new();
    for folder in ["short", "long", "ties", "settled"] {
        for file in ["tournament.json", "records.jsonl"] {
            let path = format!("{PROJECT}/tests/fixtures/tournament-1/{folder}/{file}");
            arena.write(&format!("{folder}/{file}"), std::fs::read(path).unwrap());
        }
    }
    arena
}

#[test]
fn they_resume_and_extend_on_their_old_schedule() {
    let arena = arena_with_fixtures();
    let expected = schedule(&arena, "long");
    assert!(BTreeSet::from_iter(&expected).len() < 24, "the old schedule repeats seatings");
    cut_short(&arena, "short", 5);
    let kept = records(&arena, &["short"]);
    for matches in [12, 24] {
        let standings = arena.json(&words(&format!("{COMMAND} --matches {matches} --out short")));
        assert_eq!(standings["matches"], matches);
        assert_eq!(schedule(&arena, "short"), expected[..matches]);
    }
    assert!(kept.iter().all(|line| records(&arena, &["short"]).contains(line)));
}

#[test]
fn they_merge_with_each_other_and_with_new_runs() {
    let arena = arena_with_fixtures();
    assert_eq!(arena.json(&words("standings short long")), arena.json(&words("standings long")));
    arena.ok(&words(&format!("{COMMAND} --matches 8 --seed 100 --out new")));
    let merged = arena.json(&words("standings new long"));
    assert_eq!(json!([merged["matches"], merged["seeds"]]), json!([32, 8]));
}

#[test]
fn their_ties_are_rated_as_half_a_win() {
    let arena = arena_with_fixtures();
    let rows = &arena.json(&words("standings ties"))["entrants"];
    let [ahead, level, behind] = [0, 1, 2].map(|i| rows[0]["head_to_head"][1][i].as_f64().unwrap());
    assert!(level > 5.0 && ahead > behind + 5.0);
    let expected = 400.0 * ((ahead + level / 2.0) / (behind + level / 2.0)).log10();
    let gap = rows[0]["rating"].as_f64().unwrap() - rows[1]["rating"].as_f64().unwrap();
    assert!((gap - expected).abs() < 1.5, "{gap} is not {expected}");
}

#[test]
fn a_settled_test_stays_settled() {
    let arena = arena_with_fixtures();
    let before = records(&arena, &["settled"]);
    let line = "tournament lostspace normal easy --gauntlet --sprt 100 --matches 400 --out settled";
    assert_eq!(arena.json(&words(line))["sprt"]["verdict"], "better");
    assert_eq!(records(&arena, &["settled"]), before);
}

#[test]
fn they_go_on_under_the_rules_that_they_began_with() {
    let arena = Arena::new();
    for (game, seats) in [("lostspace", 4), ("eggs", 3), ("fc18", 4), ("stealth", 6), ("origin", 2)]
    {
        let bot = |level| json!({"label": level, "player": {"bot": level}});
        let plan = json!({
            "format": 1, "game": game, "entrants": [bot("idle"), bot("random")], "seats": seats,
            "gauntlet": false, "matches": 1, "seed": 1, "rules": "published", "map": null,
            "set": [["rounds", "2"]], "time_limit_ms": null, "sprt": null, "replays": "all",
            "shard": [0, 1],
        });
        arena.write(&format!("{game}/tournament.json"), plan.to_string());
        let command = format!("tournament {game} idle random --set rounds=2 --matches 1");
        arena.ok(&words(&format!("{command} --replays all --out {game}")));

        let rules = |replay: &str| arena.records(replay)[0]["table"]["setup"]["rules"].clone();
        let released = match game {
            "stealth" => rules(&format!("{PROJECT}/tests/fixtures/stealth_released.pentarena")),
            _ => rules(&format!("{PROJECT}/replays/{game}.pentarena")),
        };
        let played = rules(&format!("{game}/replays/000000.pentarena"));
        for (key, value) in played.as_object().unwrap().iter().filter(|(key, _)| *key != "rounds") {
            assert_eq!(value, released.get(key).unwrap_or(&json!(false)), "{game}: {key}");
        }
    }
}
