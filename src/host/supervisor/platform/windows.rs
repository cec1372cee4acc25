//! Windows has no process groups to kill, so a tree is found through its living root.

use std::os::windows::process::CommandExt;
use std::process::{ChildStderr, ChildStdin, Command, Stdio};

const CREATE_NEW_PROCESS_GROUP: u32 = 0x0000_0200;
const CREATE_NO_WINDOW: u32 = 0x0800_0000;

pub fn isolate(command: &mut Command) {
    command.creation_flags(CREATE_NEW_PROCESS_GROUP | CREATE_NO_WINDOW);
}

pub fn kill_group(group: u32) {
    let mut command = Command::new("taskkill");
    command.args(["/F", "/T", "/PID", &group.to_string()]);
    isolate(&mut command);
    let _ = command.stdout(Stdio::null()).stderr(Stdio::null()).status();
}

pub fn bury_group(_group: u32) {}

pub fn kill_marked(_mark: &str) {}

pub fn unread_in(_pipe: &ChildStdin) -> usize {
    0
}

/// Ctrl-C ends the process at once here, and the watchdog cleans up.
pub fn on_termination(_handle: impl Fn(i32) + Send + 'static) {}

pub fn die_of(_signal: i32) {}

/// It sees nothing here, so a turn's last lines of stderr may go to the next turn.
pub struct PipeWatch;

impl PipeWatch {
    pub fn new(_pipe: &ChildStderr) -> std::io::Result<Self> {
        Ok(Self)
    }

    pub fn unread(&self) -> usize {
        0
    }

    pub fn wait(&self) -> bool {
        false
    }
}
