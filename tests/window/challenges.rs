//! Wins a stage of the challenges in the real window.

use std::io::Write;

use serde_json::{Value, json};

use crate::support::desktop::{ACCENT, Desktop};
use crate::support::{PROJECT, wait_until};

/// The first part of the progress bar on FC18's card, and the first star in the dialog of stars.
const FIRST_PART_OF_BAR: (usize, usize) = (558, 550);
const FIRST_STAR: (usize, usize) = (536, 294);

/// Saves an unfinished match of `stage` that lacks only the person's last turn. The `hard` bot
/// plays the turns before it, which would take the window minutes.
fn save_nearly_won(desktop: &Desktop, stage: &Value) {
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let mut args = vec!["run".into(), "fc18".into(), "hard".into()];
    args.extend(stage["rivals"].as_array().unwrap().iter().map(text));
    args.extend([format!("--seed={}", stage["seed"]), format!("--map={}", text(&stage["map"]))]);
    let rules = stage["rules"].as_object().unwrap();
    args.extend(rules.iter().map(|(key, value)| format!("--set={key}={}", text(value))));
    args.push("--replay=won.pentarena".into());
    desktop.arena.ok(&Vec::from_iter(args.iter().map(String::as_str)));

    let mut records = desktop.arena.records("won.pentarena");
    records[0]["table"]["entrants"][0]["player"] = json!("human");
    let last_turn = records.iter().rposition(|record| record["step"]["inputs"][0][0] == 0);
    let mut file = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    // A replay is recognised by its first key, and `Value` would sort the keys.
    writeln!(file, r#"{{"pentarena":1,"game":"fc18","table":{}}}"#, records[0]["table"]).unwrap();
    for record in &records[1..last_turn.unwrap()] {
        writeln!(file, "{record}").unwrap();
    }
    desktop.arena.write("home/replays/unfinished/stage.pentarena", file.finish().unwrap());
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_continued_stage_is_won_and_remembered_after_a_restart() {
    let (_turn, mut desktop) = crate::desktop();
    let ladder = std::fs::read(format!("{PROJECT}/assets/challenges/fc18.json")).unwrap();
    let ladder: Value = serde_json::from_slice(&ladder).unwrap();
    let is_lit = |desktop: &Desktop, (x, y)| desktop.shows(x, y, ACCENT);
    save_nearly_won(&desktop, &ladder[0]);
    desktop.open(&[]);
    wait_until("the home screen shows", || is_lit(&desktop, (560, 590)));
    assert!(!is_lit(&desktop, FIRST_PART_OF_BAR));

    desktop.click(76, 724);
    let is_saved = || desktop.arena.path("home/progress.json").exists();
    desktop.insist("the last turn is ended", || desktop.key("space"), is_saved);
    wait_until("the stars show", || is_lit(&desktop, FIRST_STAR));
    desktop.kill();

    desktop.open(&[]);
    wait_until("the card shows the win", || is_lit(&desktop, FIRST_PART_OF_BAR));
    desktop.click(640, 532);
    let unfinished = || desktop.arena.list("home/replays/unfinished").pop();
    let header = || {
        let path = format!("home/replays/unfinished/{}", unfinished()?);
        desktop.arena.records(&path).into_iter().next()
    };
    desktop.insist("the ladder starts a stage", || desktop.key("Return"), || header().is_some());
    let table = &header().unwrap()["table"];
    let rivals = table["entrants"].as_array().unwrap()[1..].iter();
    let rivals = Value::from_iter(rivals.map(|rival| rival["player"]["bot"].clone()));
    assert_eq!((&rivals, &table["setup"]["seed"]), (&ladder[1]["rivals"], &ladder[1]["seed"]));
}
