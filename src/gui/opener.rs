//! Hands addresses and folders to the desktop's browser and file manager.

use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use egui::Context;

use super::pacing::POLL_INTERVAL;

/// An opener may live as long as the browser does, so it is watched closely only at first.
const WATCH_TIME: Duration = Duration::from_secs(20);

#[derive(Default)]
pub struct Opener {
    attempts: Vec<Attempt>,
}

struct Attempt {
    target: OsString,
    began: Instant,
    thread: JoinHandle<io::Result<()>>,
}

impl Opener {
    pub fn open(&mut self, target: impl Into<OsString>) {
        let target = target.into();
        let opened = target.clone();
        let thread = thread::spawn(move || open::that(opened));
        self.attempts.push(Attempt { target, began: Instant::now(), thread });
    }

    /// Returns why an attempt has failed. Each failure is returned once.
    pub fn take_failure(&mut self, context: &Context) -> Option<String> {
        if self.attempts.iter().any(|attempt| attempt.began.elapsed() < WATCH_TIME) {
            context.request_repaint_after(4 * POLL_INTERVAL);
        }
        let finished = self.attempts.iter().position(|attempt| attempt.thread.is_finished())?;
        let Attempt { target, thread, .. } = self.attempts.remove(finished);
        let why = match thread.join().ok()?.err()?.kind() {
            ErrorKind::NotFound => "no program for opening it was found; open it yourself",
            _ => "the program that should open it failed; open it yourself",
        };
        Some(format!("cannot open {}: {why}", target.display()))
    }
}
