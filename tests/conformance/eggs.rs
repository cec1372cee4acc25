//! Compares Golden Eggs with the recordings of the contest's judge.

use std::path::{Path, PathBuf};

use pentarena::__conformance::eggs::{self as engine, Probe};
use serde_json::{Value, json};

use crate::reference::{self, bits, compare, compare_bytes};

const GAME: &str = "eggs";
const HEADER_SIZE: usize = 47;

#[test]
#[ignore = "needs the recordings that PENTARENA_REFERENCE points to"]
fn every_trace_conforms() {
    let is_wire = |path: &PathBuf| reference::json_lines(path)[0].get("to_ai").is_some();
    let (wires, traces): (Vec<_>, Vec<_>) =
        reference::files(GAME, ".jsonl").into_iter().partition(is_wire);
    reference::check_all(&traces, check_trace);
    for path in wires {
        reference::check_all(&[path], check_wire);
    }
    for path in reference::files(GAME, "arena.json") {
        let arena: Value = serde_json::from_slice(&reference::bytes(&path)).unwrap();
        assert_eq!(
            serde_json::from_value::<Vec<[f32; 2]>>(arena["wall"].clone()).unwrap(),
            engine::wall()
        );
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn check_trace(path: &Path) -> Result<(), String> {
    let lines = reference::json_lines(path);
    let header = &lines[0];
    let mut probe = Probe::new(serde_json::from_value(header["egg_values"].clone()).unwrap());
    for line in lines.iter().filter(|line| line["type"] == "round") {
        compare(&format!("round {}", line["round"]), &recorded_state(line), &our_state(&probe))?;
        let event = |event: &Value| {
            (
                event["team"].as_u64().unwrap() as u8,
                event.get("reply").map(|r| r.to_string().into()),
            )
        };
        probe.play_round(&list(&line["events"]).iter().map(event).collect::<Vec<_>>());
    }
    let complete = header["complete"] == true;
    compare("the match is over", &complete.into(), &probe.is_over().into())?;

    let recorded = reference::sibling(path, ".bin").map(|path| reference::bytes(&path));
    let stamp =
        recorded.as_ref().map_or(0, |file| i64::from_le_bytes(file[24..32].try_into().unwrap()));
    let ours = probe.export(header["frames"].as_u64().unwrap() as usize, complete, stamp);
    compare(
        "frames_crc32",
        &header["frames_crc32"],
        &reference::crc32(&ours[HEADER_SIZE..]).into(),
    )?;
    if let Some(recorded) = &recorded {
        compare_bytes("the replay", recorded, &ours)?;
    }
    let (again, shown_totals) = engine::reimport(&ours).map_err(|error| error.to_string())?;
    compare_bytes("the replay, imported and exported", &ours, &again)?;
    if complete {
        let scores = &lines[lines.len() - 1]["scores"];
        let totals =
            ours[12..24].chunks(4).map(|total| u32::from_le_bytes(total.try_into().unwrap()));
        compare("scores", scores, &totals.collect())?;
        compare("scores shown for the imported replay", scores, &shown_totals.into())?;
    }
    Ok(())
}

fn recorded_state(line: &Value) -> Value {
    let player =
        |p: &Value| json!([bits(&p[0]), bits(&p[1]), bits(&p[2]), bits(&p[3]), p[4], bits(&p[5])]);
    let egg = |egg: &Value| json!([bits(&egg[0]), bits(&egg[1]), egg[2]]);
    json!({
        "state": line["round"].as_u64().unwrap() * 2 + 1,
        "players": list(&line["players"]).iter().map(player).collect::<Value>(),
        "eggs": list(&line["eggs"]).iter().map(egg).collect::<Value>(),
    })
}

fn our_state(probe: &Probe) -> Value {
    let message: Value = serde_json::from_slice(&probe.state_message(0)).unwrap();
    let player = |p: &Value| {
        let (position, facing) = (&p["position"], &p["facing"]);
        json!([
            bits(&position["x"]),
            bits(&position["y"]),
            bits(&facing["x"]),
            bits(&facing["y"]),
            p["status"],
            bits(&p["endurance"])
        ])
    };
    let egg = |egg: &Value| {
        json!([bits(&egg["position"]["x"]), bits(&egg["position"]["y"]), egg["holder"]])
    };
    json!({
        "state": message["state"],
        "players": list(&message["teams"]).iter().flat_map(list).map(player).collect::<Value>(),
        "eggs": list(&message["eggs"]).iter().map(egg).collect::<Value>(),
    })
}

/// The states are compared for as long as the recording has every round.
fn check_wire(path: &Path) -> Result<(), String> {
    let lines = reference::json_lines(path);
    let text = |line: &Value, field: &str| line[field].as_str().unwrap().as_bytes().to_vec();
    let first: Value = serde_json::from_slice(&text(&lines[0], "to_ai")).unwrap();
    let mut probe =
        Probe::new(std::array::from_fn(|egg| first["eggs"][egg]["score"].as_u64().unwrap() as u8));
    for (next, exchanges) in (0..).zip(lines.chunk_by(|a, b| a["round"] == b["round"])) {
        let round = exchanges[0]["round"].as_u64().unwrap() as u32;
        let mut replies = Vec::new();
        for line in exchanges {
            let (team, reply) = (line["team"].as_u64().unwrap() as u8, text(line, "from_ai"));
            let place = format!("round {round}, team {team}");
            if round == next {
                compare_bytes(&place, &text(line, "to_ai"), &probe.state_message(team))?;
            }
            let prefix = u32::from_str_radix(line["prefix_hex"].as_str().unwrap(), 16).unwrap();
            let understood =
                engine::understand(&[&prefix.to_be_bytes()[..], &reply].concat(), round)
                    .map_err(|error| error.to_string())?;
            compare(
                &place,
                &serde_json::from_slice::<Value>(&reply).unwrap()["actions"],
                &understood,
            )?;
            replies.push((team, Some(reply)));
        }
        probe.play_round(&replies);
    }
    Ok(())
}
