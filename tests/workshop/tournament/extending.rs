//! Extending and merging runs, and spreading them over maps.

use serde_json::json;

use super::{cut_short, parsed_records, records, words};
use crate::support::{Arena, PROJECT};

const SHORT: &str = "tournament lostspace normal easy --set rounds=40";

fn run(arena: &Arena, more: &str) -> serde_json::Value {
    arena.json(&words(&format!("{SHORT} {more}")))
}

fn origin_map(name: &str) -> String {
    std::fs::read_to_string(format!("{PROJECT}/maps/origin/{name}.json")).unwrap()
}

#[test]
fn more_matches_extend_a_run_and_fewer_are_refused() {
    let arena = Arena::new();
    run(&arena, "--matches 6 --out grown");
    assert_eq!(run(&arena, "--matches 16 --out grown"), run(&arena, "--matches 16 --out whole"));
    arena.fails(&words(&format!("{SHORT} --matches 8 --out grown")), 2, "ask for 16 or more");
    assert_eq!(records(&arena, &["grown"]), records(&arena, &["whole"]));
    assert_eq!(arena.json(&words("standings grown"))["planned"], 16);
}

#[test]
fn the_same_options_in_another_order_are_the_same_run() {
    let arena = Arena::new();
    let run = |options: &str| {
        arena.json(&words(&format!("tournament origin {options} --matches 8 --out out")))
    };
    let first = run("normal easy --set rounds=3 --set wrecks=off --map meadow --map fords");
    cut_short(&arena, "out", 3);
    assert_eq!(run("easy normal --map fords --set wrecks=off --map meadow --set rounds=3"), first);
}

#[test]
fn runs_that_differ_only_in_their_seeds_merge_and_a_match_counts_once() {
    let arena = Arena::new();
    let whole = run(&arena, "--matches 24 --out whole");
    run(&arena, "--matches 8 --out early");
    run(&arena, "--matches 16 --seed 3 --out late");
    run(&arena, "--matches 12 --seed 2 --out overlapping");
    for folders in ["early late", "late early", "overlapping late early", "whole overlapping"] {
        assert_eq!(arena.json(&words(&format!("standings {folders}"))), whole, "{folders}");
    }
}

#[test]
fn entrants_are_merged_by_name() {
    let arena = Arena::new();
    arena.ok(&words("tournament lostspace normal idle --matches 4 --out a"));
    arena.ok(&words("tournament lostspace idle normal --matches 4 --seed 9 --out b"));
    let best = &arena.json(&words("standings a b"))["entrants"][0];
    assert_eq!(json!([best["name"], best["wins"]]), json!(["normal", 8]));
}

#[test]
fn each_match_of_a_run_on_several_maps_is_the_one_that_run_plays() {
    let arena = Arena::new();
    // Its name is that of a generated map, which must not take its place.
    arena.write("random-48.json", origin_map("islands"));
    let maps = "--map meadow --map random --map random-48.json";
    let line = format!("tournament origin easy normal --set rounds=4 {maps} --matches 12");
    arena.ok(&words(&format!("{line} --replays all --out out")));
    let all = parsed_records(&arena, "out");
    for map in ["meadow", "random", "random-48.json"] {
        assert_eq!(all.iter().filter(|record| record["map"] == map).count(), 4, "{map}");
    }
    for record in all.iter().filter(|record| record["seats"][0]["entrant"] == 0) {
        let (seed, map) = (&record["seed"], record["map"].as_str().unwrap());
        let options = format!("--set rounds=4 --seed {seed} --map {map} --replay alone");
        arena.ok(&words(&format!("run origin easy normal {options}")));
        let alone = arena.records("alone");
        let ours = arena.records(&format!("out/{}", record["replay"].as_str().unwrap()));
        assert_eq!(ours[0]["table"]["setup"], alone[0]["table"]["setup"]);
        assert_eq!(ours[1..], alone[1..]);
    }
    arena.fails(&words(&format!("{line} --map nowhere --out other")), 2, "no map `nowhere`");
    assert!(!arena.path("other").exists());
}

#[test]
fn a_changed_map_neither_resumes_nor_merges() {
    let arena = Arena::new();
    let line = "tournament origin normal easy --set rounds=3 --map own.json";
    arena.write("own.json", origin_map("meadow"));
    arena.ok(&words(&format!("{line} --matches 2 --out a")));
    arena.write("own.json", origin_map("meadow").replace('\n', "\r\n") + "  ");
    arena.ok(&words(&format!("{line} --matches 4 --out a")));

    let plan = arena.read("a/tournament.json");
    arena.write("own.json", origin_map("fords"));
    arena.fails(&words(&format!("{line} --matches 8 --out a")), 2, "the map own.json has changed");
    assert_eq!((arena.read("a/tournament.json"), records(&arena, &["a"]).len()), (plan, 4));
    arena.ok(&words(&format!("{line} --matches 2 --seed 50 --out b")));
    arena.fails(&words("standings a b"), 1, "the map own.json has changed");
}
