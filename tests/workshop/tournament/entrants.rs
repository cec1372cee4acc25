//! Programs that change, that cannot start, or that ignore the seed.

use std::process::Stdio;

use serde_json::json;

use super::{cut_short, outputs, parsed_records, records, words};
use crate::support::{Arena, FAKE_AI, PROJECT, wait_until};

const STEALTH: &str = "--rules original --set players=2 --set rounds=5 --time-limit 0 --jobs 1";
const STANDS_STILL: &str =
    "import sys\nsys.stdin.readline()\nfor _ in sys.stdin: print(0, flush=True)\n";

fn stealth(entrants: &str, more: &str) -> String {
    format!("tournament stealth {entrants} {STEALTH} {more}")
}

#[test]
fn a_changed_entrant_neither_resumes_nor_merges_unless_that_is_allowed() {
    let arena = Arena::new();
    let executable = format!("ai/main{}", std::env::consts::EXE_SUFFIX);
    arena.write("ai/weights.txt", "1");
    std::fs::copy(&*FAKE_AI, arena.path(&executable)).unwrap();
    let line = |more: &str| format!("tournament lostspace ./ai idle --set rounds=2 {more}");
    arena.ok(&words(&line("--matches 4 --out a")));
    cut_short(&arena, "a", 2);
    let plan = arena.read("a/tournament.json");

    arena.write("ai/weights.txt", "2");
    for expected in ["the entrant ai has changed (weights.txt)", "Name another --out"] {
        arena.fails(&words(&line("--matches 8 --out a")), 2, expected);
    }
    assert_eq!((arena.read("a/tournament.json"), records(&arena, &["a"]).len()), (plan, 2));
    arena.ok(&words(&line("--matches 4 --seed 70 --out b")));
    arena.fails(&words("standings a b"), 1, "the entrant ai has changed (weights.txt)");

    arena.write("ai/weights.txt", "1");
    assert_eq!(arena.json(&words(&line("--matches 4 --out a")))["matches"], 4);
    let (_, stderr) = outputs(
        &arena,
        &words(&line(
            "--matches 5 --seed 70 --out b \
        --allow-changes",
        )),
    );
    assert!(stderr.contains("both versions are rated as one"), "{stderr}");
}

#[test]
fn a_missing_entrant_is_explained_at_once_and_under_the_standings() {
    let arena = Arena::new();
    let (stdout, stderr) =
        outputs(&arena, &words(&stealth("./misspelt idle", "--matches 4 --out out")));
    assert_eq!(stderr.matches("does not exist").count(), 1, "{stderr}");
    assert!(stderr.starts_with("warning: misspelt cannot start: "), "{stderr}");
    let (_, note) = stdout.split_once("commonest fault of misspelt (4 of 4)").expect(&stdout);
    assert!(note.contains("does not exist"), "{stdout}");

    let rows = arena.json(&words("standings out"))["entrants"].clone();
    let row = rows.as_array().unwrap().iter().find(|row| row["name"] == "misspelt").unwrap();
    let fault = &row["commonest_fault"];
    assert_eq!(json!([fault["kind"], fault["count"]]), json!(["startError", 4]));
    assert!(outputs(&arena, &words("standings out --csv")).1.contains("does not exist"));
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_compilers_error_is_printed() {
    let arena = Arena::new();
    arena.write("broken/main.cpp", "int main() { return undeclared_name; }");
    let (stdout, stderr) = outputs(
        &arena,
        &words(&stealth(
            "./broken idle",
            "--matches 2 \
        --out out",
        )),
    );
    assert!(stdout.contains("undeclared_name") && stderr.contains("undeclared_name"), "{stderr}");
}

#[test]
fn programs_that_ignore_the_seed_are_warned_of_and_gain_no_certainty() {
    let arena = Arena::new();
    let seat = arena.fake("fine", &[]);
    let run = |matches: &str| {
        let options = words("--set rounds=2 --out out --json --matches");
        let args = [&["tournament", "lostspace", &seat, "idle"], &options[..], &[matches]].concat();
        let (stdout, stderr) = outputs(&arena, &args);
        assert!(stderr.contains("ignore the seed"), "{stderr}");
        serde_json::from_str::<serde_json::Value>(&stdout).unwrap()
    };
    let (few, many) = (run("40"), run("120"));
    // Two entrants have six seatings.
    assert_eq!(many["repeats"], 120 - 6);
    let [few, many] = [few, many].map(|run| run["entrants"][0]["error"].as_f64().unwrap());
    assert!(many > 0.7 * few, "{few} and then {many}");

    let line = "tournament lostspace normal easy --matches 48 --out varied";
    assert!(!outputs(&arena, &words(line)).1.contains("seed"));
}

#[test]
#[ignore = "needs Python 3"]
fn an_entrant_and_a_map_may_be_edited_while_they_play() {
    let arena = Arena::new();
    let (started, edited) = (arena.path("started"), arena.path("edited"));
    let waits = format!(
        "import os, time\nopen({started:?}, 'w')\n\
         while not os.path.exists({edited:?}): time.sleep(0.01)\n"
    );
    arena.write("ai/main.py", waits + STANDS_STILL);
    arena.write("own.json", std::fs::read(format!("{PROJECT}/maps/stealth/town.json")).unwrap());
    let line = stealth("./ai idle", "--map own.json --matches 4 --out out");
    let mut run = arena.command(&words(&line)).stdout(Stdio::null()).spawn().unwrap();
    wait_until("the first match has begun", || started.exists());
    arena.write("ai/main.py", "raise SystemExit(3)");
    std::fs::remove_file(arena.path("own.json")).unwrap();
    arena.write("edited", "");
    assert!(run.wait().unwrap().success());
    let all = parsed_records(&arena, "out");
    let mut seats = all.iter().flat_map(|record| record["seats"].as_array().unwrap());
    assert!(all.len() == 4 && seats.all(|seat| seat["fault"].is_null()), "{all:?}");
}

#[test]
#[cfg(unix)]
#[ignore = "needs a C++ compiler"]
fn an_entrant_is_built_once_although_its_folder_holds_the_results() {
    use std::os::unix::fs::PermissionsExt;

    let arena = Arena::new();
    let source = "#include <cstdio>\n\
                  int main() { for (int c; (c = getchar()) != EOF;) if (c == 10) return 0; }";
    arena.write("ai/main.cpp", source);
    arena.write("cxx", format!("#!/bin/sh\necho >> {:?}\nexec c++ \"$@\"\n", arena.path("builds")));
    std::fs::set_permissions(arena.path("cxx"), PermissionsExt::from_mode(0o755)).unwrap();
    for matches in [4, 8] {
        let line = stealth("./ai idle", &format!("--matches {matches} --out ai/results"));
        let output = arena.command(&words(&line)).env("CXX", arena.path("cxx")).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        assert_eq!(records(&arena, &["ai/results"]).len(), matches);
        assert_eq!(arena.lines("builds").len(), 1);
    }
}
