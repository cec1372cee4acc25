//! Shortcuts and keyboard layouts. A number as a key is an X keycode, which names a position.

use crate::support::desktop::{ACCENT, Desktop};
use crate::support::wait_until;

/// The keycodes of the keys that a US keyboard has these characters on.
const US_5: &str = "14";
const US_Q: &str = "24";
const US_W: &str = "25";
const US_A: &str = "38";
const US_D: &str = "40";

fn use_layout(desktop: &Desktop, layout: &[&str]) {
    // The first input from xdotool swaps in the layout of its own keyboard.
    desktop.xdotool(&["key", "Shift_L"]);
    let status = desktop.command("setxkbmap").args(layout).status();
    assert!(status.expect("setxkbmap is installed").success());
}

/// Types a seat's name over another after `select_all`, and returns what the match then calls it.
fn name_after_selecting_all(desktop: &mut Desktop, select_all: &[&str], name: &str) -> String {
    desktop.open(&[]);
    let desktop = &*desktop;
    desktop.insist("set-up shows", || desktop.click(150, 300), || desktop.shows(970, 614, ACCENT));
    desktop.click(470, 279);
    desktop.xdotool(&["type", "old"]);
    desktop.xdotool(select_all);
    desktop.xdotool(&["type", name]);
    desktop.click(1000, 614);
    wait_until("the match has begun", || desktop.replay().is_some());
    let header = &desktop.arena.records(&desktop.replay().unwrap())[0];
    header["table"]["entrants"][0]["label"].as_str().unwrap_or_default().to_owned()
}

/// The text goes into a seat's name and not into the address field, so that no host is contacted.
#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_first_character_after_a_shortcut_is_typed() {
    let (_turn, mut desktop) = crate::desktop();
    assert_eq!(name_after_selecting_all(&mut desktop, &["key", "ctrl+a"], "saiblo:1"), "saiblo:1");
}

#[test]
#[ignore = "needs Xvfb, xdotool and setxkbmap"]
fn a_shortcut_goes_by_its_letter_or_in_another_script_by_its_us_place() {
    for (layout, key) in [("fr", US_Q), ("ru", US_A)] {
        let (_turn, mut desktop) = crate::desktop();
        use_layout(&desktop, &[layout]);
        let select_all = ["keydown", "Control_L", "key", key, "keyup", "Control_L"];
        assert_eq!(name_after_selecting_all(&mut desktop, &select_all, "12"), "12", "{layout}");
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and setxkbmap"]
fn the_digit_row_works_on_azerty() {
    let (_turn, mut desktop) = crate::desktop();
    use_layout(&desktop, &["fr"]);
    desktop.open(&["play", "lostspace", "human", "idle", "idle", "idle", "--seed", "1"]);
    let detects = |step: &serde_json::Value| step["inputs"].to_string().contains("detect");
    desktop.insist(
        "the room to the right is scanned",
        || desktop.keys(&[US_5, US_D]),
        || desktop.steps().iter().any(detects),
    );
}

#[test]
#[ignore = "needs Xvfb, xdotool and setxkbmap"]
fn movement_keys_keep_their_places_when_the_layout_changes() {
    let (_turn, mut desktop) = crate::desktop();
    desktop.open(&["play", "eggs", "human", "idle", "idle", "--seed", "1"]);
    let place = || {
        let point = desktop.last_frame()["ticks"][0]["runners"][0].clone();
        [0, 1].map(|axis| point[axis].as_f64().unwrap_or(f64::NAN))
    };
    wait_until("the match runs", || desktop.steps().len() > 1);
    for layout in [&["fr"][..], &["us", "dvorak"], &["ru"]] {
        use_layout(&desktop, layout);
        let [x, y] = place();
        desktop.xdotool(&["keydown", US_W, US_A]);
        wait_until("the bird walks up and left", || place()[0] < x - 0.3 && place()[1] > y + 0.3);
        desktop.xdotool(&["keyup", US_W, "keyup", US_A, "keydown", US_D]);
        wait_until("the bird walks back to the right", || place()[0] > x - 0.3);
        desktop.xdotool(&["keyup", US_D]);
    }
}
