//! Windows has no process groups to kill, so a tree is found through its living root.

pub use std::os::windows::io::AsHandle as Pipe;
use std::os::windows::process::CommandExt;
use std::path::Path;
use std::process::{ChildStdin, Command, Stdio};
use std::{fs, io};

const CREATE_NEW_PROCESS_GROUP: u32 = 0x0000_0200;
const CREATE_NO_WINDOW: u32 = 0x0800_0000;

pub fn use_own_process_group(command: &mut Command) {
    command.creation_flags(CREATE_NEW_PROCESS_GROUP | CREATE_NO_WINDOW);
}

pub fn kill_group(group: u32) {
    let mut command = Command::new("taskkill");
    command.args(["/F", "/T", "/PID", &group.to_string()]);
    use_own_process_group(&mut command);
    let _ = command.stdout(Stdio::null()).stderr(Stdio::null()).status();
}

pub fn reap_group(_group: u32) {}

pub fn kill_marked(_mark: &str) {}

pub fn has_exited(_pid: u32) -> bool {
    false
}

pub fn machine_memory() -> Option<u64> {
    None
}

pub fn is_out_of_resources(error: &io::Error) -> bool {
    const TOO_MANY_OPEN_FILES: i32 = 4;
    const NO_SYSTEM_RESOURCES: i32 = 1450;
    matches!(error.raw_os_error(), Some(TOO_MANY_OPEN_FILES | NO_SYSTEM_RESOURCES))
}

pub fn free_space(_folder: &Path) -> Option<u64> {
    None
}

pub fn is_noexec(_folder: &Path) -> bool {
    false
}

pub fn catch_file_size_signal() {}

/// Each user has a temporary folder of their own here, whose rights a new folder inherits.
pub fn create_private_folder(path: &Path) -> io::Result<()> {
    fs::create_dir(path)
}

pub fn create_private_folders(path: &Path) -> io::Result<()> {
    fs::create_dir_all(path)
}

pub fn make_private(path: &Path) -> io::Result<()> {
    let mut permissions = fs::metadata(path)?.permissions();
    #[allow(clippy::permissions_set_readonly_false)] // It gives others nothing on Windows.
    permissions.set_readonly(false);
    fs::set_permissions(path, permissions)
}

pub fn is_executable(_file: &fs::Metadata) -> bool {
    true
}

pub fn is_ours(_file: &fs::Metadata) -> bool {
    true
}

pub fn is_our_output(_file: &fs::Metadata) -> bool {
    false
}

/// Most accounts may not make links, and the program then does without the folder.
pub fn link_folder(target: &Path, link: &Path) -> io::Result<()> {
    let _ = std::os::windows::fs::symlink_dir(target, link);
    Ok(())
}

pub fn unread_in(_pipe: &ChildStdin) -> usize {
    0
}

/// Ctrl-C ends the process at once here, and the watchdog cleans up.
pub fn on_termination(_handle: impl Fn(i32) + Send + 'static) {}

pub fn die_of(_signal: i32) {}

/// This sees nothing on Windows, so a turn's last lines of stderr may go to the next turn.
pub struct PipeProbe;

impl PipeProbe {
    pub fn new(_pipe: &impl Pipe) -> io::Result<Self> {
        Ok(Self)
    }

    pub fn unread(&self) -> usize {
        0
    }

    pub fn wait(&self) -> bool {
        false
    }
}
