//! Made-up gamepads in the real window. A preloaded library makes pipes look like Linux's devices,
//! so this covers our reading of evdev too.

use std::fs::{self, File};
use std::io::Write;
use std::process::Command;
use std::time::Duration;

use evdev::{AbsoluteAxisCode, EventType, KeyCode};

use crate::support::desktop::Desktop;
use crate::support::{PROJECT, wait_until};

struct Pad(File);

impl Pad {
    fn plug_in(desktop: &Desktop, name: &str) -> Self {
        let path = desktop.arena.path(name);
        assert!(Command::new("mkfifo").arg(&path).status().unwrap().success());
        Self(File::options().read(true).write(true).open(path).unwrap())
    }

    /// Writes an `input_event` with no time, and the report that ends it.
    fn send(&self, kind: EventType, code: u16, value: i32) {
        let time = [0; size_of::<libc::timeval>()];
        let event = [&time[..], &kind.0.to_ne_bytes(), &code.to_ne_bytes(), &value.to_ne_bytes()];
        (&self.0).write_all(&[&event.concat()[..], &time, &[0; 8]].concat()).unwrap();
    }

    fn tap(&self, button: KeyCode) {
        for value in [1, 0] {
            self.send(EventType::KEY, button.0, value);
        }
    }
}

fn preload_fake_devices(desktop: &mut Desktop) {
    let library = desktop.arena.path("fake_gamepads.so");
    let mut compiler = Command::new("c++");
    compiler.args(["-shared", "-fPIC", "-o"]).arg(&library);
    compiler.arg(format!("{PROJECT}/tests/fixtures/fake_gamepads.cpp")).arg("-ldl");
    assert!(compiler.status().unwrap().success());
    desktop.variables = vec![("LD_PRELOAD", library), ("FAKE_GAMEPADS", desktop.arena.path(""))];
}

#[test]
#[ignore = "needs Xvfb, xdotool and a C++ compiler"]
fn a_gamepad_steers_its_seat_and_the_match_waits_while_it_is_unplugged() {
    let (_turn, mut desktop) = crate::desktop();
    preload_fake_devices(&mut desktop);
    desktop.open(&["play", "eggs", "human", "idle", "idle", "--seed", "1"]);
    let height = || desktop.last_frame()["ticks"][0]["runners"][0][1].as_f64().unwrap_or(f64::NAN);
    wait_until("the match runs", || desktop.steps().len() > 1);

    let (pad, start) = (Pad::plug_in(&desktop, "event0"), height());
    pad.tap(KeyCode::BTN_SOUTH);
    pad.send(EventType::ABSOLUTE, AbsoluteAxisCode::ABS_Y.0, -30_000);
    wait_until("the stick walks the bird up", || height() > start + 1.0);

    fs::remove_file(desktop.arena.path("event0")).unwrap();
    drop(pad);
    wait_until("the match stands still", || {
        let steps = desktop.steps().len();
        std::thread::sleep(Duration::from_secs(2));
        desktop.steps().len() == steps
    });

    // The window is asleep now, so only the new gamepad's events can wake it.
    let (pad, steps, stop) = (Pad::plug_in(&desktop, "event1"), desktop.steps().len(), height());
    pad.tap(KeyCode::BTN_SOUTH);
    let goes_on = || desktop.steps().len() > steps;
    desktop.insist("the match goes on", || pad.tap(KeyCode::BTN_SOUTH), goes_on);
    pad.send(EventType::ABSOLUTE, AbsoluteAxisCode::ABS_HAT0Y.0, 1);
    wait_until("the d-pad walks the bird down", || height() < stop - 0.5);
}
