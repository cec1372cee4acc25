//! Plays FC18 in the real window.

use serde_json::{Value, json};

use crate::support::desktop::Desktop;
use crate::support::wait_until;

fn click_cell(desktop: &Desktop, x: usize, y: usize) {
    desktop.click(74 + 506 * x / 10, 747 - 506 * y / 10);
}

/// The person's commands so far, by name.
fn given(desktop: &Desktop, name: &str) -> Vec<Value> {
    let commands = |step: &Value| step["inputs"][0][1]["do"].as_array().cloned();
    let all = desktop.steps().iter().filter_map(commands).flatten().collect::<Vec<_>>();
    all.iter().filter_map(|command| command.get(name).cloned()).collect()
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_person_produces_a_unit_moves_it_and_attacks() {
    let (_turn, mut desktop) = crate::desktop();
    let towers = [[2, 2], [6, 2], [12, 12], [2, 12]];
    let map = json!({"format": 1, "terrain": vec!["=".repeat(15); 15], "towers": towers});
    desktop.arena.write("near.json", map.to_string());
    desktop.open(&["play", "fc18", "human", "idle", "idle", "idle", "--map", "near.json"]);
    let desktop = &desktop;

    let choose_warriors = || {
        desktop.key("1");
        desktop.key("space");
    };
    desktop.insist("work begins", choose_warriors, || !given(desktop, "produce").is_empty());
    wait_until("production goes on by itself", || given(desktop, "produce").len() >= 4);

    let order = |x| {
        click_cell(desktop, x, 2);
        desktop.key("space");
    };
    desktop.insist("the warrior moves", || order(4), || given(desktop, "move").len() == 2);
    desktop.insist("it attacks", || order(6), || !given(desktop, "attack").is_empty());
    assert_eq!(given(desktop, "move"), vec![json!([0, "right"]); 3]);
    assert_eq!(given(desktop, "attack")[0], json!([0, {"tower": 1}]));
}
