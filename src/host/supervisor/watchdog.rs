//! A second copy of the program that cleans up if the first is killed outright.
//!
//! It is told of every process group and scratch folder through a pipe. When the pipe closes,
//! for whatever reason, it removes those that it was not relieved of.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io::{self, BufRead, Write};
use std::process::{Child, Command, Stdio};
use std::sync::Mutex;

use serde::{Deserialize, Serialize};

use super::{lock, platform, scratch};

/// The only argument of a watchdog process.
pub const ARGUMENT: &str = "--internal-watchdog";

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) enum Duty {
    Group(u32),
    /// Processes that carry this mark in their environment.
    Marked(String),
    /// Not a `PathBuf`, which can be serialised only if it is valid Unicode.
    Folder(OsString),
}

enum State {
    /// Unit tests run in a binary that does not understand [`ARGUMENT`].
    Disabled,
    Wanted,
    Running(Child),
}

static STATE: Mutex<State> = Mutex::new(State::Disabled);

/// While this lives, a watchdog is started as soon as there is something to watch.
pub struct Guard;

impl Guard {
    pub fn enable() -> Self {
        platform::survive_oversized_files();
        *lock(&STATE) = State::Wanted;
        Self
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        if let State::Running(mut child) = std::mem::replace(&mut *lock(&STATE), State::Disabled) {
            // Waiting closes its input first.
            let _ = child.wait();
        }
    }
}

pub(super) fn assign(duty: Duty) {
    send(true, &duty);
}

pub(super) fn relieve(duty: Duty) {
    send(false, &duty);
}

/// The watchdog is a safety net: a match goes on without one.
fn send(assigned: bool, duty: &Duty) {
    let mut state = lock(&STATE);
    if matches!(*state, State::Wanted) {
        // If there are no processes or descriptors to spare, it is tried again with the next duty.
        *state = spawn().map_or(State::Wanted, State::Running);
    }
    if let State::Running(Child { stdin: Some(pipe), .. }) = &mut *state
        && let Ok(line) = serde_json::to_string(&(assigned, duty))
    {
        let _ = pipe.write_all((line + "\n").as_bytes());
    }
}

fn spawn() -> io::Result<Child> {
    let mut command = Command::new(std::env::current_exe()?);
    command.arg(ARGUMENT).stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
    command.env_remove(crate::host::TOKEN_VARIABLE);
    platform::isolate(&mut command);
    command.spawn()
}

/// The watchdog process's whole life.
pub fn serve() {
    // `pkill pentarena` reaches us too, just when we are needed.
    platform::on_termination(|_| {});
    let mut duties = BTreeSet::new();
    for line in io::stdin().lock().lines().map_while(Result::ok) {
        match serde_json::from_str(&line) {
            Ok((true, duty)) => duties.insert(duty),
            Ok((false, duty)) => duties.remove(&duty),
            Err(_) => false,
        };
    }
    for duty in duties {
        match duty {
            Duty::Group(group) => platform::kill_group(group),
            Duty::Marked(mark) => platform::kill_marked(&mark),
            Duty::Folder(path) => _ = scratch::remove_folder(path.as_ref()),
        }
    }
}
