//! Measures whole frames, and the time from a key to its effect, in the real window under Xvfb.

use std::io::Write;
use std::ops::Range;
use std::thread::sleep;

use super::support::desktop::Desktop;
use super::support::wait_until;
use super::*;

/// Keys that undo each other in a game, and the part of the screen in which they show.
struct KeyTrial {
    game: &'static str,
    keys: [&'static str; 2],
    columns: Range<usize>,
    rows: Range<usize>,
}

const KEY_TRIALS: [KeyTrial; 5] = [
    // The Detect button lights up.
    KeyTrial { game: "lostspace", keys: ["5", "Escape"], columns: 950..1055, rows: 728..745 },
    // The bird turns round. It is pressed during the countdown, where it stays in its place.
    KeyTrial { game: "eggs", keys: ["w", "s"], columns: 700..760, rows: 290..330 },
    // In the other games, a button changes.
    KeyTrial { game: "fc18", keys: ["p", "p"], columns: 1070..1165, rows: 728..760 },
    KeyTrial { game: "stealth", keys: ["s", "w"], columns: 590..670, rows: 728..745 },
    KeyTrial { game: "origin", keys: ["f", "f"], columns: 1040..1110, rows: 742..765 },
];

pub fn measure() {
    for game in game_ids() {
        let title = format!("window, whole frames of {game}");
        if is_wanted(&title) {
            count_frames(&title, game);
        }
    }
    for trial in &KEY_TRIALS {
        let title = format!("window, from a key to the screen in {}", trial.game);
        if is_wanted(&title) {
            let mut times = Vec::from_iter((0..5).flat_map(|_| time_keys(trial)));
            times.sort();
            report(&title, times);
        }
    }
}

/// Counts the frames that reach the screen while five stretches of a showcase replay play.
fn count_frames(title: &str, game: &str) {
    const STRETCH: Duration = Duration::from_secs(3);
    let mut desktop = Desktop::new();
    desktop.open(&["view", &format!("{PROJECT}/replays/{game}.pentarena")]);
    sleep(Duration::from_secs(1));
    let rates = [0.05, 0.25, 0.45, 0.65, 0.85].map(|share| {
        desktop.seek(game, share);
        let (start, earlier_frames) = (Instant::now(), desktop.frames_drawn());
        sleep(STRETCH);
        (desktop.frames_drawn() - earlier_frames) as f64 / start.elapsed().as_secs_f64()
    });
    let mean = rates.iter().sum::<f64>() / rates.len() as f64;
    println!("{title}: {mean:.0} a second, and {rates:.0?} from early to late");
}

/// Times four presses in a new match.
fn time_keys(trial: &KeyTrial) -> Vec<Duration> {
    let mut desktop = Desktop::new();
    // Pulsing markers would be taken for the key's effect.
    desktop.arena.write("home/settings.json", r#"{"reduced_motion": true}"#);
    desktop.open(&["play", trial.game, "--seed", "1"]);
    sleep(Duration::from_millis(if trial.game == "eggs" { 500 } else { 4000 }));
    let look = || desktop.pixels(trial.columns.clone(), trial.rows.clone());
    // A small change of colour is a glow or a fade, and not the key's effect.
    let has_changed = |earlier: &[[u8; 3]]| {
        earlier.as_flattened().iter().zip(look().as_flattened()).any(|(a, b)| a.abs_diff(*b) > 64)
    };
    let press = |index: usize| {
        // xdotool connects first, and presses the key when `head` has read a byte.
        let key = trial.keys[index % 2];
        let script = ["exec", "--sync", "--args", "3", "head", "-c", "1", "keydown", key];
        let mut command = desktop.command("xdotool");
        let mut xdotool =
            command.args(script).stdin(Stdio::piped()).stdout(Stdio::null()).spawn().unwrap();
        wait_until("the watched area is still", || {
            let earlier = look();
            // The varying length keeps the presses out of step with the frames.
            sleep(Duration::from_millis(300 + 4 * index as u64));
            !has_changed(&earlier)
        });
        let (before, start) = (look(), Instant::now());
        xdotool.stdin.take().unwrap().write_all(b"\n").unwrap();
        while !has_changed(&before) {
            assert!(start.elapsed() < Duration::from_secs(2), "{key} changed nothing");
            sleep(Duration::from_millis(1));
        }
        let elapsed = start.elapsed();
        xdotool.wait().unwrap();
        desktop.xdotool(&["keyup", key]);
        elapsed
    };
    (0..4).map(press).collect()
}
