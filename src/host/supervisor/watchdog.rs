//! A second copy of Pentarena that cleans up if the first is killed outright.
//!
//! Every process group and scratch folder is registered with it through a pipe. When the pipe
//! closes, for whatever reason, it kills or removes those that are still registered.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io::{self, BufRead, Write};
use std::process::{Child, Command, Stdio};
use std::sync::Mutex;

use serde::{Deserialize, Serialize};

use super::platform;
use super::removal::remove_folder;
use super::threads::lock;

/// The only argument of a watchdog process.
pub const ARGUMENT: &str = "--internal-watchdog";

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) enum Cleanup {
    Group(u32),
    /// Processes that carry this mark in their environment.
    Marked(String),
    /// This is not a `PathBuf`, which can be serialised only if it is valid Unicode.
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
        platform::catch_file_size_signal();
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

pub(super) fn register(cleanup: Cleanup) {
    send(true, &cleanup);
}

pub(super) fn unregister(cleanup: Cleanup) {
    send(false, &cleanup);
}

/// The watchdog is a safety net: a match goes on without one.
fn send(is_registered: bool, cleanup: &Cleanup) {
    let mut state = lock(&STATE);
    if matches!(*state, State::Wanted) {
        // If there are no processes or descriptors to spare, the next message tries again.
        *state = spawn().map_or(State::Wanted, State::Running);
    }
    if let State::Running(Child { stdin: Some(pipe), .. }) = &mut *state
        && let Ok(line) = serde_json::to_string(&(is_registered, cleanup))
    {
        let _ = pipe.write_all((line + "\n").as_bytes());
    }
}

fn spawn() -> io::Result<Child> {
    let mut command = Command::new(std::env::current_exe()?);
    command.arg(ARGUMENT).stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
    command.env_remove(crate::replay::web::TOKEN_VARIABLE);
    platform::use_own_process_group(&mut command);
    command.spawn()
}

/// The main function of the watchdog process.
pub fn serve() {
    // `pkill pentarena` reaches us too, just when we are needed.
    platform::on_termination(|_| {});
    let mut cleanups = BTreeSet::new();
    for line in io::stdin().lock().lines().map_while(Result::ok) {
        match serde_json::from_str(&line) {
            Ok((true, cleanup)) => cleanups.insert(cleanup),
            Ok((false, cleanup)) => cleanups.remove(&cleanup),
            Err(_) => false,
        };
    }
    for cleanup in cleanups {
        match cleanup {
            Cleanup::Group(group) => platform::kill_group(group),
            Cleanup::Marked(mark) => platform::kill_marked(&mark),
            Cleanup::Folder(path) => _ = remove_folder(path.as_ref()),
        }
    }
}
