//! `tournament` and `standings`.

mod entrants;
mod extending;
mod released;

use std::collections::BTreeSet;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::{Arena, wait_until};

fn command<'a>(out: &'a str, more: &[&'a str]) -> Vec<&'a str> {
    [&words("tournament lostspace normal easy random --matches 48 --out")[..], &[out], more]
        .concat()
}

fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().collect()
}

/// The stdout and the stderr of a command that must succeed.
fn outputs(arena: &Arena, args: &[&str]) -> (String, String) {
    let output = arena.output(args);
    let [stdout, stderr] = [output.stdout, output.stderr].map(|s| String::from_utf8(s).unwrap());
    assert!(output.status.success(), "{args:?}: {stderr}");
    (stdout, stderr)
}

/// A folder's records, by number.
fn parsed_records(arena: &Arena, folder: &str) -> Vec<Value> {
    let lines = records(arena, &[folder]);
    let mut all: Vec<Value> =
        lines.iter().map(|line| serde_json::from_str(line).unwrap()).collect();
    all.sort_by_key(|record| record["match"].as_u64());
    all
}

/// Each match's seed, followed by the entrant in each seat.
fn schedule(arena: &Arena, folder: &str) -> Vec<Vec<u64>> {
    let scheduled = |record: &Value| {
        let seating = record["seats"].as_array().unwrap().iter().map(|seat| &seat["entrant"]);
        [&record["seed"]].into_iter().chain(seating).map(|n| n.as_u64().unwrap()).collect()
    };
    parsed_records(arena, folder).iter().map(scheduled).collect()
}

/// Leaves a folder as if its run had been stopped after `count` matches.
fn cut_short(arena: &Arena, folder: &str, count: usize) {
    let path = format!("{folder}/records.jsonl");
    arena.write(&path, arena.lines(&path)[..count].join("\n") + "\n");
}

#[test]
fn no_seed_is_played_twice_with_one_seating() {
    let arena = Arena::new();
    for (out, line) in [("a", "lostspace normal easy"), ("b", "stealth normal easy random")] {
        let line = format!("tournament {line} --set rounds=5 --matches 240 --out {out}");
        arena.ok(&words(&line));
        assert_eq!(BTreeSet::from_iter(schedule(&arena, out)).len(), 240);
    }
}

#[test]
fn shared_firsts_are_shown_apart_from_wins() {
    let arena = Arena::new();
    // Nobody scores in five rounds.
    let line = "tournament eggs normal easy random --set rounds=5 --matches 6 --out out";
    let row = &arena.json(&words(line))["entrants"][0];
    assert_eq!(json!([row["firsts"], row["wins"], row["shared_firsts"]]), json!([6, 0, 6]));
    let csv = arena.ok(&words("standings out --csv"));
    let header =
        "name,matches,firsts,mean_rank,mean_score,rating,error,faults,wins,shared_firsts\n";
    assert!(csv.starts_with(header) && csv.ends_with(",0,0,6\n"), "{csv}");
    let table = arena.ok(&words("standings out"));
    assert_eq!(words(table.lines().nth(2).unwrap())[3..6], ["6", "0", "6"], "{table}");
}

fn records(arena: &Arena, folders: &[&str]) -> Vec<String> {
    let mut lines = Vec::from_iter(
        folders.iter().flat_map(|folder| arena.lines(&format!("{folder}/records.jsonl"))),
    );
    lines.sort();
    lines
}

#[test]
fn kills_jobs_and_shards_change_nothing() {
    let arena = Arena::new();
    let whole = arena.json(&command("whole", &["--jobs", "1"]));
    let names = Vec::from_iter(
        whole["entrants"].as_array().unwrap().iter().map(|entrant| &entrant["name"]),
    );
    assert_eq!(json!([whole["matches"], names]), json!([48, ["normal", "easy", "random"]]));

    for (recorded, delay) in [(1, 0), (9, 7), (20, 3), (33, 11)] {
        let mut run = arena
            .command(&command("killed", &["--jobs", "2"]))
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        wait_until("matches are recorded", || records(&arena, &["killed"]).len() >= recorded);
        std::thread::sleep(std::time::Duration::from_millis(delay));
        run.kill().and(run.wait()).unwrap();
    }
    let bytes = arena.read("killed/records.jsonl");
    arena.write("killed/records.jsonl", &bytes[..bytes.len() - 30]);
    assert_eq!(
        arena.json(&["standings", "killed"])["matches"],
        records(&arena, &["killed"]).len() - 1
    );
    assert_eq!(arena.json(&command("killed", &["--jobs", "2"])), whole);
    assert_eq!(records(&arena, &["killed"]), records(&arena, &["whole"]));

    for (shard, out) in [("1/3", "a"), ("2/3", "b"), ("3/3", "c")] {
        assert_eq!(arena.json(&command(out, &["--shard", shard]))["matches"], 16);
    }
    assert_eq!(records(&arena, &["a", "b", "c"]), records(&arena, &["whole"]));
    assert_eq!(arena.json(&["standings", "c", "a", "b", "a"]), whole);
}

#[test]
fn a_different_command_or_a_damaged_record_is_refused_and_nothing_is_lost() {
    let arena = Arena::new();
    arena.ok(&command("one", &["--shard", "1/24"]));
    let before = arena.read("one/records.jsonl");
    arena.fails(
        &command("one", &["--shard", "1/24", "--seed", "9"]),
        2,
        "different tournament (see seed",
    );
    assert_eq!(arena.read("one/records.jsonl"), before);
    arena.ok(&command("other", &["--shard", "2/24", "--rules", "original"]));
    arena.fails(&["standings", "one", "other"], 1, "different tournaments (see rules");
    arena.write("one/records.jsonl", [b"rubbish\n", &before[..]].concat());
    arena.fails(&["standings", "one"], 1, "line 1 of");
    arena.fails(&command("x", &["--sprt"]), 2, "needs --gauntlet");
    arena.fails(
        &["tournament", "eggs", "human", "easy", "--matches", "3", "--out", "x"],
        2,
        "human",
    );
    assert!(!arena.path("x").exists());
}

#[test]
#[cfg(unix)]
fn an_interruption_says_how_to_resume_and_blames_nobody() {
    let arena = Arena::new();
    let seat = arena.fake("sleep", &[]);
    let args = [
        "tournament",
        "lostspace",
        &seat,
        "easy",
        "--matches",
        "4",
        "--out",
        "t",
        "--time-limit",
        "0",
    ];
    let run = arena.command(&args).stderr(Stdio::piped()).spawn().unwrap();
    wait_until("a program runs", || !arena.survivors().is_empty());
    arena.fails(&args, 1, "another tournament is running");
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &format!("kill -INT {}", run.id())])
            .status()
            .unwrap()
            .success()
    );
    let stderr = String::from_utf8(run.wait_with_output().unwrap().stderr).unwrap();
    assert!(
        stderr.contains("interrupted after 0 of 4 matches; run the same command to resume"),
        "{stderr}"
    );
    assert_eq!((arena.survivors(), records(&arena, &["t"])), (vec![], vec![]));
}

#[test]
fn faults_are_counted_and_their_replays_kept() {
    let arena = Arena::new();
    let (bad, good) = (format!("@bad\",={}", arena.fake("exit", &[])), arena.fake("fine", &[]));
    for (seat, out, keep, kept) in [
        (&bad, "a", "faults", 4),
        (&good, "b", "faults", 0),
        (&bad, "c", "none", 0),
        (&good, "d", "all", 4),
    ] {
        let standings = arena.json(&[
            "tournament",
            "lostspace",
            seat,
            "easy",
            "--gauntlet",
            "--matches",
            "4",
            "--set",
            "rounds=3",
            "--out",
            out,
            "--replays",
            keep,
        ]);
        let faults: u64 = standings["entrants"]
            .as_array()
            .unwrap()
            .iter()
            .filter_map(|entrant| entrant["faults"].as_u64())
            .sum();
        assert_eq!(
            (faults, arena.list(&format!("{out}/replays")).len()),
            (if *seat == bad { 4 } else { 0 }, kept)
        );
    }
    arena.ok(&["verify", "a/replays/000003.pentarena"]);
    assert!(arena.ok(&["standings", "a", "--csv"]).contains("\n\"'@bad\"\",\",4,0,4.000,"));
}

#[test]
fn a_sequential_test_stops_once_it_is_settled() {
    let arena = Arena::new();
    for ([first, second], verdict) in
        [(["normal", "random"], "better"), (["random", "normal"], "not_better")]
    {
        let run = || {
            arena.json(&[
                "tournament",
                "lostspace",
                first,
                second,
                "--gauntlet",
                "--sprt",
                "100",
                "--matches",
                "4000",
                "--out",
                first,
            ])
        };
        let standings: Value = run();
        assert!(
            standings["sprt"]["verdict"] == verdict && standings["matches"].as_u64() < Some(100),
            "{standings}"
        );
        assert_eq!(run(), standings);
    }
}
