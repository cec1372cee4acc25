//! Compares STEALTH with the recordings of the contest's judge.

use std::io::{Cursor, Read};
use std::path::Path;
use std::process::Command;

use pentarena::__conformance::stealth::{self, Outcomes, Probe};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::reference::{self, compare, compare_bytes};
use crate::support::{Arena, PROJECT};

const GAME: &str = "stealth";

fn read<T: DeserializeOwned>(value: &Value) -> T {
    serde_json::from_value(value.clone()).unwrap()
}

fn items(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// Replaces every number by the bits of a 32-bit float.
fn exact(value: &Value) -> Value {
    match value {
        Value::Number(_) => reference::bits(value),
        Value::Array(items) => items.iter().map(exact).collect(),
        Value::Object(fields) => {
            fields.iter().map(|(key, value)| (key.clone(), exact(value))).collect()
        }
        other => other.clone(),
    }
}

fn flat(value: &Value) -> Vec<Value> {
    match value {
        Value::Array(items) => items.iter().flat_map(flat).collect(),
        Value::Bool(flag) => vec![u8::from(*flag).into()],
        other => vec![other.clone()],
    }
}

fn numbers(line: &str) -> Value {
    line.split_whitespace().map(|word| word.parse::<f32>().unwrap()).collect()
}

fn cases_of(name: &str) -> Vec<Value> {
    reference::json_lines(&reference::files(GAME, &format!("{name}.jsonl"))[0])
}

#[test]
#[ignore = "needs the recordings that PENTARENA_REFERENCE points to"]
fn every_trace_conforms() {
    let mut traces = reference::files(GAME, ".jsonl");
    traces.retain(|path| reference::json_lines(path)[0]["type"] == "start");
    reference::check_all(&traces, check_trace);
}

fn outcomes_of(round: &Value) -> Outcomes {
    let (random, mut outcomes) = (&round["random"], Outcomes::default());
    for entry in ["dest", "respawn", "births"].into_iter().flat_map(|key| items(&random[key])) {
        outcomes.places.insert(read(&entry[0]), [read(&entry[1]), read(&entry[2])]);
        outcomes.waits.extend(entry.get(3).map(|wait| (read::<u32>(&entry[0]), read::<u32>(wait))));
    }
    outcomes.waits.extend(read::<Vec<(u32, u32)>>(&random["wait"]));
    outcomes.hosts.extend(read::<Vec<(u32, u32)>>(&random["possess"]));
    outcomes.birth_trials = read(&random["rolls"]);
    let aliases = |observation: &Value| {
        read::<Vec<(u32, usize)>>(&observation["units"]).into_iter().collect()
    };
    outcomes.aliases = items(&round["sights"]).iter().map(aliases).collect();
    outcomes
}

fn units(state: &Value) -> impl Iterator<Item = &Value> {
    items(&state["players"]).iter().chain(items(&state["villagers"]))
}

/// The numbers of a recorded observation, in the order of the protocol.
fn observation_numbers(round: &Value, observation: &Value, state: &Value) -> Value {
    let figure = |named: &Value| {
        json!([named[1], items(units(state).find(|unit| unit[0] == named[0]).unwrap())[2..6]])
    };
    let figures: Value = items(&observation["units"]).iter().map(figure).collect();
    let own = [
        "id",
        "pos",
        "hp",
        "velocity",
        "bombCount",
        "wardCount",
        "canUseBomb",
        "canUseWard",
        "canSuckAttack",
        "gold",
        "score",
        "continuousKill",
    ];
    let lists = [
        &observation["placedWard"],
        &observation["bombInSight"],
        &figures,
        &observation["corpseInSight"],
        &observation["scoreBoard"],
    ];
    flat(&json!([
        round,
        own.map(|key| &observation[key]),
        lists.map(|list| json!([items(list).len(), list]))
    ]))
    .into()
}

fn check_trace(path: &Path) -> Result<(), String> {
    let lines = reference::json_lines(path);
    let (start, end) = (&lines[0], &lines[lines.len() - 1]);
    let mut outcomes = Outcomes::default();
    outcomes.places.extend(
        units(&start["state"])
            .map(|unit| (read::<u32>(&unit[0]), [read(&unit[2]), read(&unit[3])])),
    );
    outcomes.waits.extend(read::<Vec<(u32, u32)>>(&start["first_wait"]));
    let mut probe = Probe::new(
        read(&start["max_rounds"]),
        items(&start["ids"]).len(),
        read(&start["ids"][0]),
        &mut outcomes,
    );
    compare("the start", &exact(&start["state"]), &exact(&probe.state()))?;

    for [earlier, round] in lines[..lines.len() - 1].array_windows() {
        let place = |what: &str| format!("round {}: {what}", round["round"]);
        compare(&place("over"), &false.into(), &probe.is_over().into())?;
        let mut outcomes = outcomes_of(round);
        for (seat, (ours, observation)) in
            probe.begin_round(&mut outcomes).iter().zip(items(&round["sights"])).enumerate()
        {
            let recorded = observation_numbers(&round["round"], observation, &earlier["state"]);
            compare(
                &place(&format!("observation {seat}")),
                &exact(&recorded),
                &exact(&numbers(ours)),
            )?;
        }
        let answer = |orders: &Value| {
            flat(&json!([items(orders).len(), orders]))
                .iter()
                .map(|number| format!("{number} "))
                .collect::<String>()
        };
        probe
            .finish_round(
                &Vec::from_iter(items(&round["actions"]).iter().map(answer)),
                &mut outcomes,
            )
            .map_err(|error| error.to_string())?;
        compare(&place("state"), &exact(&round["state"]), &exact(&probe.state()))?;
        compare(&place("every random outcome used"), &true.into(), &outcomes.are_used_up().into())?;
    }
    compare("the end", &json!([true, end["ranking"]]), &json!([probe.is_over(), probe.ranking()]))?;

    let zip = reference::sibling(path, ".replay.zip").ok_or("it has no replay")?;
    let recorded = unzip(reference::bytes(&zip));
    compare_bytes(
        "replay.json",
        &recorded,
        probe.replay_json(&read::<Vec<String>>(&start["names"])).as_bytes(),
    )?;

    let arena = Arena::new();
    arena.ok(&["export", std::path::absolute(zip).unwrap().to_str().unwrap(), "bare.json"]);
    arena.ok(&["export", "bare.json", "again.zip"]);
    compare_bytes("imported and exported", &recorded, &unzip(arena.read("again.zip")))
}

fn unzip(bytes: Vec<u8>) -> Vec<u8> {
    let (mut archive, mut text) = (zip::ZipArchive::new(Cursor::new(bytes)).unwrap(), Vec::new());
    archive.by_name("replay.json").unwrap().read_to_end(&mut text).unwrap();
    text
}

#[test]
#[ignore = "needs the recordings that PENTARENA_REFERENCE points to"]
fn the_ranking_conforms() {
    for case in cases_of("ranking") {
        assert_eq!(json!(stealth::ranking(&read::<Vec<_>>(&case["players"]))), case["ranking"]);
    }
}

#[test]
#[ignore = "needs the recordings that PENTARENA_REFERENCE points to, and a C++ compiler"]
fn each_router_conforms() {
    let cases = cases_of("routes");
    let queries: Vec<[[f32; 2]; 2]> =
        cases.iter().map(|case| [read(&case["from"]), read(&case["to"])]).collect();
    let arena = Arena::new();
    arena.write(
        "queries",
        String::from_iter(queries.iter().flatten().flatten().map(|real| format!("{real} "))),
    );
    let (kit, harness) = (
        format!("{PROJECT}/bots/stealth/kit"),
        format!("{PROJECT}/tests/fixtures/stealth_routes.cpp"),
    );
    let flags = [
        "-std=gnu++11",
        "-O2",
        "-ffp-contract=off",
        "-I",
        &kit,
        &format!("{kit}/town.cpp"),
        &harness,
        "-o",
    ];
    assert!(Command::new("c++").args(flags).arg(arena.path("routes")).status().unwrap().success());
    let input = std::fs::File::open(arena.path("queries")).unwrap();
    let output =
        String::from_utf8(Command::new(arena.path("routes")).stdin(input).output().unwrap().stdout)
            .unwrap();
    assert_eq!(output.lines().count(), cases.len());

    for ((case, engine), kit) in cases.iter().zip(stealth::routes(&queries)).zip(output.lines()) {
        let recorded = json!([case["from_legal"], case["to_legal"], case["route"]]);
        assert_eq!(exact(&engine), exact(&recorded), "the engine, on {case}");
        assert_eq!(
            exact(&numbers(kit)),
            exact(&flat(&json!([recorded, case["distance"]])).into()),
            "the kit, on {case}"
        );
    }
}
