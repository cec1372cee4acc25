use serde_json::{Value, json};

use crate::support::desktop::Desktop;
use crate::support::wait_until;

fn pieces(desktop: &Desktop) -> Vec<Value> {
    desktop.last_frame()["pieces"].as_array().cloned().unwrap_or_default()
}

fn open(desktop: &mut Desktop, rival: &str) {
    let base = |x, y, team, energy| json!({"x": x, "y": y, "team": team, "energy": energy});
    let bases = [base(1, 1, "A", 2000), base(1, 19, "B", 150), base(18, 1, "Neutral", 0)];
    desktop
        .arena
        .write("yard.json", json!({"map": vec![vec![1; 20]; 20], "bases": bases}).to_string());
    desktop.open(&["play", "origin", "human", rival, "--map", "yard.json", "--seed", "1"]);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_person_builds_a_soldier_and_orders_it_to_convert_a_base() {
    let (_turn, mut desktop) = crate::desktop();
    open(&mut desktop, "idle");
    let desktop = &desktop;
    wait_until("the base's actions show", || desktop.shows(868, 700, [0x15, 0x1c, 0x31]));

    // Paused, the base is told to build only what is queued: a soldier of 300.
    desktop.keys(&["space", "5"]);
    for _ in 0..5 {
        desktop.click(1243, 260);
    }
    desktop.keys(&["1", "space"]);
    wait_until("the soldier is built", || {
        pieces(desktop).iter().any(|piece| piece[3] == "troop" && piece[6] == 300)
    });

    // Paused again: a box round it, Invade, and a click on the base under the clouds. The view
    // is zoomed out first, since it starts close to the base.
    desktop.xdotool(&["mousemove", "400", "400", "click", "--repeat", "5", "5"]);
    let order = || {
        for step in [
            "key space",
            "mousemove 30 80",
            "mousedown 1",
            "mousemove 300 300",
            "mousemove 800 780",
            "mouseup 1",
            "key 3",
            "mousemove 740 712",
            "click 1",
            "key space",
        ] {
            desktop.xdotool(&Vec::from_iter(step.split(' ')));
        }
    };
    let has_order = |step: &Value| step["inputs"].to_string().contains(r#"{"invade":[18,1]}"#);
    let is_ordered = || desktop.steps().iter().any(has_order);
    desktop.insist("it has its order", order, is_ordered);
    wait_until("the base is converted", || {
        pieces(desktop).iter().any(|piece| piece[1] == "A" && piece[3] == "base" && piece[4] == 18)
    });
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn two_people_give_orders_in_turn_for_several_rounds() {
    let (_turn, mut desktop) = crate::desktop();
    open(&mut desktop, "human");
    let desktop = &desktop;
    for answers in [1, 2] {
        let hand_over = || desktop.keys(&["Return", "space"]);
        desktop.insist("the screen is passed on", hand_over, || desktop.steps().len() > answers);
    }
    wait_until("the rounds are played", || desktop.last_frame()["round"] == 25);
}
