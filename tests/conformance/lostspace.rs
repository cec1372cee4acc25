//! Compares Lost in Space with the reference traces, step by step.

use std::collections::BTreeSet;
use std::path::Path;

use pentarena::__conformance::lostspace::{self as engine, Probe};
use serde_json::Value;

use crate::reference::{self, compare};

const GAME: &str = "lostspace";

#[test]
#[ignore = "needs the recordings that PENTARENA_REFERENCE points to"]
fn every_trace_conforms() {
    reference::check_all(&reference::files(GAME, ".jsonl"), check_trace);
    check_map();
}

fn check_trace(path: &Path) -> Result<(), String> {
    let lines = reference::json_lines(path);
    let (end, steps) = lines.split_last().ok_or("the trace is empty")?;
    let mut probe = Probe::default();
    for (number, line) in (1..).zip(steps) {
        if probe.is_over() {
            return Err(format!("line {number}: our match has already ended"));
        }
        match line["t"].as_str() {
            Some("start") => {}
            Some("turn") => probe.next_turn(),
            Some("command") => probe.command(line["raw"].as_str().ok_or("no `raw`")?.as_bytes()),
            Some("fault") => {
                let seat = line["player"].as_u64().ok_or("no `player`")?;
                let kind = line["kind"].as_str().ok_or("no `kind`")?;
                probe.fault(seat as u8, kind).map_err(|error| error.to_string())?;
            }
            Some("round_end") => probe.end_round(),
            other => return Err(format!("line {number}: unknown step {other:?}")),
        }
        let report = probe.report();
        for field in ["round", "seat", "sent", "events", "state"] {
            compare(&format!("line {number}: {field}"), &line[field], &report[field])?;
        }
    }
    if !probe.is_over() {
        return Err("our match goes on after the trace's end".into());
    }
    let exported = parse(&probe.export());
    compare("replay", &end["replay"], &exported)?;
    compare("result", &end["result"], exported.as_array().and_then(|file| file.last()).unwrap())?;

    let file = end["replay"].to_string();
    let imported = engine::import(file.as_bytes()).map_err(|error| error.to_string())?;
    compare("imported frames", &probe.history().into(), &imported.history.into())?;
    compare("replay, imported and exported", &end["replay"], &parse(&imported.exported))
}

fn parse(bytes: &[u8]) -> Value {
    serde_json::from_slice(bytes).unwrap()
}

/// Other sets of recordings need not bring the contest's map files; each one found is compared.
fn check_map() {
    for path in reference::files(GAME, "mapconf2.map") {
        let theirs = String::from_utf8(reference::bytes(&path)).unwrap();
        assert_eq!(facts(&engine::mapconf()), facts(&theirs));
    }
    for path in reference::files(GAME, "map.json") {
        let (theirs, ours) = (parse(&reference::bytes(&path)), engine::fixtures());
        let unordered = |list: &Value| {
            BTreeSet::from_iter(list.as_array().unwrap().iter().map(Value::to_string))
        };
        for field in ["spawns", "capsule", "elevator_shafts"] {
            assert_eq!(ours[field], theirs[field], "{field}");
        }
        assert_eq!(unordered(&ours["key_machines"]), unordered(&theirs["key_machines"]));
    }
}

/// Each section's lines in order, but edges without order or direction, and blocks as rooms.
fn facts(mapconf: &str) -> (Vec<&str>, BTreeSet<String>) {
    let (mut listed, mut unordered) = (Vec::new(), BTreeSet::new());
    let (mut section, mut rooms) = ("", Vec::new());
    let numbers =
        |text: &str| -> Vec<u32> { text.split(' ').map(|n| n.parse().unwrap()).collect() };
    for line in mapconf.lines() {
        if line.starts_with('[') {
            section = line;
        }
        match (section, line.split_once(" - ")) {
            ("[Edge]", Some((a, b))) => {
                unordered.insert(format!("edge {} {}", a.min(b), a.max(b)));
            }
            ("[Block]", Some((a, b))) => {
                let (round, a) = a.split_once(' ').unwrap();
                let (a, b) = (numbers(a), numbers(b));
                let inside = |room: &&Vec<u32>| {
                    (0..3).all(|i| (a[i].min(b[i])..=a[i].max(b[i])).contains(&room[i]))
                };
                unordered.extend(
                    rooms.iter().filter(inside).map(|room| format!("fails {round} {room:?}")),
                );
            }
            _ => listed.push(line),
        }
        if section == "[Node]" && line != section {
            rooms.push(numbers(line));
        }
    }
    (listed, unordered)
}
