//! Replays Origin's recorded matches through the engine and the real Python kit.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use pentarena::__conformance::origin::Probe;
use serde_json::{Map, Value, json};

use crate::reference::{self, compare};
use crate::support::{Arena, PROJECT};

#[test]
#[ignore = "needs the recordings that PENTARENA_REFERENCE points to, and Python 3"]
fn every_trace_conforms() {
    reference::check_all(&reference::files("origin", ".jsonl"), check_trace);
}

/// The kit's Python runner, running an AI that repeats the recorded calls.
struct Runner {
    child: Child,
    output: BufReader<ChildStdout>,
}

impl Runner {
    fn start(arena: &Arena, greeting: &[u8]) -> Self {
        let mut child = Command::new("python3")
            .args([
                "-B",
                &format!("{PROJECT}/bots/origin/kit/runner.py"),
                &format!("{PROJECT}/tests/fixtures/origin_replayer.py"),
            ])
            .current_dir(arena.path(""))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(
                std::fs::File::options()
                    .create(true)
                    .append(true)
                    .open(arena.path("stderr"))
                    .unwrap(),
            )
            .spawn()
            .unwrap();
        child.stdin.as_mut().unwrap().write_all(greeting).unwrap();
        let output = BufReader::new(child.stdout.take().unwrap());
        Self { child, output }
    }

    fn ask(&mut self, line: &[u8]) -> Option<String> {
        let mut answer = String::new();
        self.child.stdin.as_mut()?.write_all(line).ok()?;
        (self.output.read_line(&mut answer).ok()? > 0).then_some(answer)
    }
}

impl Drop for Runner {
    fn drop(&mut self) {
        let _ = self.child.wait();
    }
}

/// Turns every number into a float, so that `137.0` equals `137`.
fn normalize_numbers(value: &Value) -> Value {
    match value {
        Value::Number(number) => number.as_f64().into(),
        Value::Array(items) => items.iter().map(normalize_numbers).collect(),
        Value::Object(fields) => {
            fields.iter().map(|(key, value)| (key.clone(), normalize_numbers(value))).collect()
        }
        other => other.clone(),
    }
}

/// Reads a list of unit ids. A missing list counts as empty.
fn ids(list: &Value) -> Vec<u32> {
    serde_json::from_value::<Option<_>>(list.clone()).unwrap().unwrap_or_default()
}

/// Plays one recorded match, and compares its states, its ending and its replay with ours.
fn check_trace(path: &Path) -> Result<(), String> {
    let lines = reference::json_lines(path);
    let (start, rounds, end) = (&lines[0], &lines[1..lines.len() - 1], &lines[lines.len() - 1]);
    let turns_by_key = |round: &Value| {
        let turns = round["turns"].as_array().into_iter().flatten();
        Vec::from_iter(
            turns.map(|turn| (format!("{}/{}", round["round"], turn["id"]), turn.clone())),
        )
    };
    let (arena, mut unplayed) =
        (Arena::new(), Map::from_iter(rounds.iter().flat_map(turns_by_key)));
    arena.write("calls.json", json!(unplayed).to_string());
    let mut probe = Probe::new(start["map"].clone(), ids(&start["base_ids"]))
        .map_err(|error| error.to_string())?;
    let mut runners = [0, 1].map(|team| Runner::start(&arena, &probe.greeting(team)));
    compare("the start", &normalize_numbers(&start["state"]), &normalize_numbers(&probe.state()))?;

    for round in rounds {
        let place = |what: &str| format!("round {}: {what}", round["round"]);
        compare(
            &place("the living"),
            &true.into(),
            &probe.begin_round(&ids(&round["order"])).into(),
        )?;
        let mut new_ids = ids(&round["new_ids"]).into_iter();
        while let Some((id, team, line)) = probe.next_turn() {
            unplayed.remove(&format!("{}/{id}", round["round"]));
            let answer = runners[team]
                .ask(&line)
                .ok_or_else(|| arena.lines("stderr").pop().unwrap_or_default())?;
            probe
                .play(answer.as_bytes(), || new_ids.next().unwrap_or(0))
                .map_err(|error| error.to_string())?;
        }
        compare(&place("ids left"), &0.into(), &new_ids.len().into())?;
        compare(
            &place("over"),
            &(round["round"] == end["rounds"]).into(),
            &probe.end_round().into(),
        )?;
        if let Some(state) = round.get("state") {
            compare(
                &place("state"),
                &normalize_numbers(state),
                &normalize_numbers(&probe.state()),
            )?;
        }
    }
    compare("turns that were never played", &json!({}), &json!(unplayed))?;

    let file =
        std::path::absolute(reference::sibling(path, ".replay.json").ok_or("it has no replay")?)
            .unwrap();
    let parse = |bytes: &[u8]| {
        let mut replay = normalize_numbers(&serde_json::from_slice(bytes).unwrap());
        replay.as_object_mut().unwrap().remove("pentarena");
        replay
    };
    let (recorded, mut ours) = (parse(&reference::bytes(&file)), parse(&probe.replay()));
    compare(
        "the ending",
        &json!([end["winner"], end["win_reason"]]),
        &json!([ours["winner"], ours["win_reason"]]),
    )?;
    // The judge writes the final points into every round, and we write the running ones.
    let points = ours["rounds"][rounds.len() - 1]["game"]["charge_point"].clone();
    for round in ours["rounds"].as_array_mut().unwrap() {
        round["game"]["charge_point"] = points.clone();
    }
    compare("the replay", &recorded, &ours)?;

    arena.ok(&["export", file.to_str().unwrap(), "again.json"]);
    compare("imported and exported", &recorded, &parse(&arena.read("again.json")))
}
