//! Plays Golden Eggs in the real window.

use serde_json::Value;

use crate::support::desktop::Desktop;
use crate::support::wait_until;

fn tick(desktop: &Desktop) -> Value {
    desktop.last_frame()["ticks"][0].clone()
}

fn position(desktop: &Desktop, bird: usize) -> (f64, f64) {
    let point = &tick(desktop)["runners"][bird];
    (point[0].as_f64().unwrap_or(f64::NAN), point[1].as_f64().unwrap_or(f64::NAN))
}

/// Holds `keys` until `done`.
fn hold(desktop: &Desktop, keys: &[&str], what: &str, done: impl FnMut() -> bool) {
    desktop.xdotool(&[&["keydown"], keys].concat());
    wait_until(what, done);
    desktop.xdotool(&[&["keyup"], keys].concat());
}

/// The third seat never answers, and must not slow the match down for it.
#[test]
#[ignore = "needs Xvfb and xdotool"]
fn two_people_share_the_keyboard_and_one_scores() {
    let (_turn, mut desktop) = crate::desktop();
    let silent = desktop.arena.fake("sleep", &[]);
    desktop.open(&["play", "eggs", "human", "human", &silent, "--seed", "1", "--time-limit", "0"]);
    let desktop = &desktop;

    // The first walks down to an egg while the second walks right.
    hold(desktop, &["s", "Right"], "both have moved", || position(desktop, 0).1 < 2.2);
    assert!(position(desktop, 4).0 > -7.2);
    hold(desktop, &["space"], "an egg is held", || tick(desktop)["hands"][0].as_i64() >= Some(0));
    let egg = tick(desktop)["hands"][0].clone();

    // The goal lies at 60 degrees: straight up, then up and to the right.
    hold(desktop, &["w"], "the goal is near", || position(desktop, 0).1 > 12.0);
    hold(desktop, &["w", "d"], "the goal's mouth is reached", || {
        let (x, y) = position(desktop, 0);
        x * 0.5 + y * 0.866 > 17.0
    });
    desktop.key("space");
    wait_until("the egg counts", || {
        let scored = |step: &Value| {
            step["frames"][0]["events"]
                .as_array()
                .unwrap()
                .iter()
                .any(|event| event["scored"]["egg"] == egg && event["scored"]["team"] == 0)
        };
        desktop.steps().iter().any(scored)
    });
    assert_eq!(tick(desktop)["hands"][0], -1);
}
