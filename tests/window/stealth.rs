//! Plays STEALTH in a real window.

use serde_json::{Value, json};

use crate::support::desktop::Desktop;
use crate::support::wait_until;

/// The scale of a map that measures 20 by 20, in pixels for each unit from left to right.
const SCALE: f64 = 29.9;
/// The pixel of that map's middle.
const MIDDLE: [f64; 2] = [640.0, 388.8];
/// The ground is shortened by this factor from top to bottom.
const SLANT: f64 = 0.8;

fn click_place(desktop: &Desktop, place: &Value) {
    let pixel = |axis: usize, scale: f64| {
        (MIDDLE[axis] + scale * (place[axis].as_f64().unwrap() - 10.0)).round() as usize
    };
    desktop.click(pixel(0, SCALE), pixel(1, SCALE * SLANT));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_person_walks_kills_and_throws_a_bomb() {
    let (_turn, mut desktop) = crate::desktop();
    let map = json!({"format": 1, "width": 20, "height": 20, "buildings": []});
    desktop.arena.write("yard.json", map.to_string());
    let rules =
        ["villagers=0", "starting_gold=50", "burn=0", "day=1000"].map(|rule| ["--set", rule]);
    let start = ["play", "stealth", "human", "idle", "--map", "yard.json", "--seed", "1"];
    desktop.open(&[&start[..], rules.as_flattened()].concat());
    let desktop = &desktop;
    let player = |seat: usize| desktop.last_frame()["players"][seat].clone();
    wait_until("the match runs", || desktop.last_frame()["round"].as_u64() > Some(0));

    let is_at =
        |axis: usize| player(0)["body"][2][axis].as_f64().is_some_and(|at| (at - 3.0).abs() < 0.2);
    desktop.insist(
        "the figure arrives",
        || click_place(desktop, &json!([3, 3])),
        || is_at(0) && is_at(1),
    );

    let rival = player(1)["body"][2].clone();
    desktop.insist(
        "the rival is dead",
        || click_place(desktop, &rival),
        || player(0)["score"] == 1,
    );

    let throw = || {
        desktop.key("q");
        click_place(desktop, &json!([19, 19]));
    };
    let exploded = |step: &Value| step["frames"][0]["events"].to_string().contains("exploded");
    desktop.insist("a bomb explodes", throw, || desktop.steps().iter().any(exploded));
}
