//! Compares FC18 with the recordings of the contest's judge.

use std::io::Read;
use std::path::{Path, PathBuf};

use pentarena::__conformance::fc18::Probe;
use serde_json::{Value, json};

use crate::reference::{self, compare, compare_bytes};
use crate::support::Arena;

const GAME: &str = "fc18";
const MEMBERS: [&str; 2] = ["everyround_info.txt", "log_info.txt"];

#[test]
#[ignore = "needs the recordings that PENTARENA_REFERENCE points to"]
fn every_trace_conforms() {
    let is_trace = |path: &PathBuf| reference::json_lines(path)[0]["type"] == "start";
    reference::check_all(
        &Vec::from_iter(reference::files(GAME, ".jsonl").into_iter().filter(is_trace)),
        check_trace,
    );
    reference::check_all(&reference::files(GAME, MEMBERS[0]), check_import);
}

fn recorded_text(beside: &Path, name: &str) -> Vec<u8> {
    let path = beside.with_file_name(name);
    reference::bytes(&if path.exists() {
        path
    } else {
        beside.with_file_name(format!("{name}.gz"))
    })
}

fn check_trace(path: &Path) -> Result<(), String> {
    let lines = reference::json_lines(path);
    let (start, end) = (&lines[0], &lines[lines.len() - 1]);
    let terrain: Vec<Vec<i64>> = serde_json::from_value(start["terrain"].clone()).unwrap();
    let mut probe = Probe::new(
        start["edition"].as_str().unwrap(),
        &terrain.concat(),
        serde_json::from_value(start["towers"].clone()).unwrap(),
    )
    .map_err(|error| error.to_string())?;
    let mut report = Value::Null;
    for line in lines.iter().filter(|line| line["type"] == "turn") {
        let place = |what: &str| format!("turn {}: {what}", line["turn"]);
        compare(&place("over"), &false.into(), &probe.is_over().into())?;
        let checksum = probe
            .state_message()
            .map(|message| reference::crc32(message.strip_suffix(b"\n").unwrap()));
        compare(&place("asked"), &line["asked"], &checksum.is_some().into())?;
        compare(&place("info_crc32"), &line["info_crc32"], &checksum.into())?;

        let command = |numbers: &Value| {
            let parameters = &numbers.as_array().unwrap()[1..];
            json!({"cmdType": numbers[0], "parameters": parameters})
        };
        let answer: Value =
            line["commands"].as_array().into_iter().flatten().map(command).collect();
        let ranks: [u32; 4] = serde_json::from_value(line["ranks"].clone()).unwrap();
        report = probe
            .play_turn(answer.to_string().as_bytes(), ranks)
            .map_err(|error| error.to_string())?;
        for field in ["turn", "player", "executed", "scores"] {
            compare(&place(field), line.get(field).unwrap_or(&json!([])), &report[field])?;
        }
        // Only ties are drawn: whoever ranks higher must have at least as much to show.
        let merits: [[i32; 3]; 4] = serde_json::from_value(report["merits"].clone()).unwrap();
        if (0..4).any(|a| (0..4).any(|b| ranks[a] < ranks[b] && merits[a] < merits[b])) {
            return Err(place(&format!("ranks {ranks:?} do not follow from {merits:?}")));
        }
    }
    compare(
        "the end",
        &json!([true, end["turns"], end["scores"]]),
        &json!([probe.is_over(), report["turn"], report["scores"]]),
    )?;
    MEMBERS.into_iter().zip(probe.texts()).try_for_each(|(name, ours)| {
        compare_bytes(name, &recorded_text(path, name), ours.as_bytes())
    })
}

/// The unpacked folder, through the real binary, gives back the same texts.
fn check_import(path: &Path) -> Result<(), String> {
    let arena = Arena::new();
    arena.ok(&[
        "export",
        std::path::absolute(path.parent().unwrap()).unwrap().to_str().unwrap(),
        "again.zip",
    ]);
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(arena.read("again.zip"))).unwrap();
    MEMBERS.into_iter().try_for_each(|name| {
        let (mut recorded, mut ours) = (recorded_text(path, name), Vec::new());
        recorded.retain(|&byte| byte != b'\r');
        archive.by_name(name).unwrap().read_to_end(&mut ours).unwrap();
        compare_bytes(name, &recorded, &ours)
    })
}
