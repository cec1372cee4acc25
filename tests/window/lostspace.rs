//! Plays Lost in Space in a real window.

use serde_json::{Value, json};

use crate::support::desktop::{ACCENT, Desktop};
use crate::support::wait_until;

const AMBER: [u8; 3] = [0xf2, 0xa4, 0x13];
const SKY: [u8; 3] = [0x5c, 0xbc, 0xf2];

fn click_room(desktop: &Desktop, x: usize, y: usize) {
    desktop.click(110 + 106 * y + 12, 93 + 106 * x + 12);
}

fn player(desktop: &Desktop, seat: usize) -> Value {
    desktop.last_frame()["state"]["players"][seat].clone()
}

/// Whether the first card on the right is outlined, as it is while seat 0 is in turn.
fn awaits_seat_0(desktop: &Desktop) -> bool {
    desktop.shows(960, 108, AMBER)
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_person_plays_from_home_to_the_results_and_exports() {
    let (_turn, mut desktop) = crate::desktop();
    desktop.open(&[]);
    let desktop = &desktop;
    desktop.insist("set-up shows", || desktop.click(150, 300), || desktop.shows(970, 614, ACCENT));
    // The last seat's list opens upwards, where there is more room.
    for (seat, idle) in [(323, 534), (367, 578), (411, 213)] {
        desktop.click(650, seat);
        desktop.click(600, idle);
    }
    desktop.click(1000, 614);
    wait_until("the match has begun", || awaits_seat_0(desktop) && !desktop.steps().is_empty());
    let seats = desktop.arena.json(&["info", &desktop.replay().unwrap()])["seats"].clone();
    assert_eq!([0, 1, 2, 3].map(|seat| &seats[seat]["name"]), ["human", "idle", "idle", "idle"]);

    // By mouse: a far room is walked to, and a rival is attacked.
    desktop.insist(
        "the walk has begun",
        || click_room(desktop, 0, 5),
        || player(desktop, 0)["pos"] != json!([0, 0, 1]),
    );
    wait_until("the walk is over", || player(desktop, 0)["pos"] == json!([0, 5, 1]));
    desktop.insist(
        "the rival is hit",
        || desktop.click(724, 88),
        || player(desktop, 3)["hp"] != 200,
    );

    // By keyboard: a step, then key machines and the capsule, with Enter for the way.
    desktop.insist(
        "the step is taken",
        || desktop.key("d"),
        || player(desktop, 0)["pos"] == json!([0, 6, 1]),
    );
    wait_until("the capsule is boarded", || {
        desktop.key("f");
        desktop.key("Return");
        player(desktop, 0)["status"] == "escaping"
    });
    desktop.insist(
        "the person has escaped",
        || desktop.key("space"),
        || player(desktop, 0)["status"] == "escaped",
    );
    desktop.insist("the results show", || desktop.key("End"), || desktop.shows(162, 657, ACCENT));

    desktop.insist("the picker shows", || desktop.key("x"), || !desktop.shows(162, 657, ACCENT));
    desktop.xdotool(&["key", "ctrl+a"]);
    desktop.xdotool(&["type", "--delay", "40", "won.json"]);
    desktop.insist(
        "the export is written",
        || desktop.key("Return"),
        || desktop.arena.path("won.json").exists(),
    );

    let saved = desktop.replay().unwrap();
    assert!(!saved.contains("unfinished"));
    desktop.arena.ok(&["verify", &saved]);
    assert_eq!(desktop.arena.json(&["info", &saved])["seats"][0]["rank"], 1);
    assert_eq!(desktop.arena.json(&["info", "won.json"])["seats"][0]["rank"], 1);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_killed_match_is_continued_from_home_with_its_program_caught_up() {
    let (_turn, mut desktop) = crate::desktop();
    let program = desktop.arena.fake("leave-children", &[]);
    desktop.open(&["play", "lostspace", "human", &program, "idle", "idle"]);
    desktop.insist(
        "a step is taken",
        || desktop.key("Down"),
        || desktop.last_frame()["state"]["round"] == 2,
    );
    desktop.kill();
    wait_until("the program is gone", || desktop.arena.survivors().is_empty());

    desktop.open(&[]);
    desktop.insist(
        "the program is asked about",
        || desktop.click(76, 724),
        || !desktop.shows(70, 590, ACCENT),
    );
    assert_eq!(desktop.arena.lines("pids").len(), 3);
    desktop.key("Return");
    wait_until("the match is back", || awaits_seat_0(&desktop));
    // Zooming keeps the room under the pointer in place. Fully in, rooms are 308 pixels apart.
    desktop.xdotool(&["mousemove", "110", "199"]);
    desktop.xdotool(&["click", "--repeat", "20", "4"]);
    desktop.insist(
        "it goes on",
        || desktop.click(110 + 308, 199),
        || desktop.last_frame()["state"]["round"] == 3,
    );
    assert_eq!(player(&desktop, 0)["pos"], json!([1, 1, 1]));
    assert_eq!(player(&desktop, 1)["status"], "alive");
    let first_turns =
        desktop.arena.lines("heard").into_iter().filter(|m| m.contains(r#""state":1,"status""#));
    assert_eq!(first_turns.count(), 2);

    assert_eq!(desktop.arena.survivors().len(), 3);
    desktop.insist("the pause menu shows", || desktop.key("Escape"), || !awaits_seat_0(&desktop));
    desktop.insist(
        "the match is left",
        || desktop.click(640, 488),
        || desktop.shows(70, 590, ACCENT),
    );
    assert_eq!(desktop.arena.survivors(), [""; 0]);
    desktop.arena.ok(&["verify", &desktop.replay().unwrap()]);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_curtain_hides_the_whole_match_between_two_people() {
    let (_turn, mut desktop) = crate::desktop();
    desktop.open(&["play", "lostspace", "human", "human", "idle", "idle"]);
    let desktop = &desktop;
    let calls = |colour| desktop.shows(640, 275, colour);
    // The sky's stars are faint, and whatever tells of the match is bright.
    let shows_match = || {
        let beside_the_call = (0..1280).step_by(3).filter(|x| !(380..900).contains(x));
        let mut points = beside_the_call.flat_map(|x| (0..800).step_by(7).map(move |y| (x, y)));
        points.any(|(x, y)| desktop.pixel(x, y).into_iter().any(|channel| channel > 160))
    };
    wait_until("seat 0 is called", || calls(AMBER));
    assert!(!shows_match());
    desktop.insist("seat 0 sees", || desktop.click(640, 516), || awaits_seat_0(desktop));
    assert!(shows_match());
    desktop.insist("seat 1 is called", || desktop.key("d"), || calls(SKY));
    assert!(!shows_match());
    desktop.insist("seat 1 sees", || desktop.click(640, 516), || !calls(SKY));
    desktop.insist(
        "seat 1 has moved",
        || desktop.key("Up"),
        || player(desktop, 1)["pos"] == json!([5, 0, 1]),
    );
    assert_eq!(player(desktop, 0)["pos"], json!([0, 1, 1]));
}
