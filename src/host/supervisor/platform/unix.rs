//! Processes, pipes and signals on Unix.

#![allow(unsafe_code)]

pub use std::os::fd::AsFd as Pipe;
use std::os::fd::{AsRawFd, OwnedFd};
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::time::Duration;
use std::{fs, io, ptr, thread};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;

use super::MARK_VARIABLE;

/// Gives the command a process group of its own, numbered like the process.
pub fn use_own_process_group(command: &mut Command) {
    command.process_group(0);
    // Orphans come to us, so that we can wait until they are really gone.
    #[cfg(target_os = "linux")]
    // SAFETY: this option takes one integer and touches no memory.
    unsafe {
        libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1);
    }
}

pub fn kill_group(group: u32) {
    kill(-(group as i32));
}

/// Waits for the members of a killed group, once its leader has been waited for.
pub fn reap_group(group: u32) {
    reap(-(group as i32));
}

/// Kills the descendants that left their group. Only Linux shows them, under /proc.
pub fn kill_marked(mark: &str) {
    // A process may start another while we look.
    for _ in 0..8 {
        let marked = running_pids().filter(|&pid| mark_of(pid).as_deref() == Some(mark));
        let marked = Vec::from_iter(marked.map(|pid| pid as i32));
        if marked.is_empty() {
            break;
        }
        for &pid in &marked {
            kill(pid);
        }
        for pid in marked {
            reap(pid);
        }
    }
}

pub(super) fn running_pids() -> impl Iterator<Item = u32> {
    let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
    entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok())
}

pub(super) fn mark_of(pid: u32) -> Option<String> {
    let environment = fs::read(format!("/proc/{pid}/environ")).ok()?;
    let mut entries = environment.split(|&byte| byte == 0);
    let mark = entries
        .find_map(|entry| entry.strip_prefix(MARK_VARIABLE.as_bytes())?.strip_prefix(b"="))?;
    Some(String::from_utf8_lossy(mark).into_owned())
}

pub(super) fn kill(target: i32) {
    // 0 and -1 would mean our own group and every process.
    if target.unsigned_abs() > 1 {
        // SAFETY: plain integers; a target that is gone is only an error.
        unsafe { libc::kill(target, libc::SIGKILL) };
    }
}

/// Returns the id of the child that has ended, 0 if none has yet, or -1 if there is no such child.
pub(super) fn try_wait(target: i32) -> i32 {
    // SAFETY: a null status pointer is allowed.
    unsafe { libc::waitpid(target, ptr::null_mut(), libc::WNOHANG) }
}

/// Gives up after a second, since a process that changed its user cannot be killed.
fn reap(target: i32) {
    let mut pauses = 0;
    while pauses < 1000 {
        match try_wait(target) {
            -1 => break,
            0 => {
                pauses += 1;
                thread::sleep(Duration::from_millis(1));
            }
            _ => {}
        }
    }
}

/// Whether our child has ended. Its status is left for whoever waits for it.
pub fn has_exited(pid: u32) -> bool {
    let options = libc::WEXITED | libc::WNOHANG | libc::WNOWAIT;
    // SAFETY: all zeros is a valid `siginfo_t`, which the call only fills in.
    unsafe {
        let mut info: libc::siginfo_t = std::mem::zeroed();
        libc::waitid(libc::P_PID, pid as libc::id_t, &mut info, options) != 0 || info.si_signo != 0
    }
}

#[cfg(target_os = "linux")]
pub(super) fn own_group() -> u32 {
    // SAFETY: it takes no arguments and cannot fail.
    unsafe { libc::getpgrp() as u32 }
}

pub(super) fn page_size() -> u64 {
    // SAFETY: it only returns a number.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as u64 }
}

/// The machine's physical memory in bytes.
pub fn machine_memory() -> Option<u64> {
    // SAFETY: it only returns a number.
    let pages = unsafe { libc::sysconf(libc::_SC_PHYS_PAGES) };
    Some(u64::try_from(pages).ok()? * page_size())
}

/// The number of unread bytes in the pipe.
pub fn unread_in(pipe: &impl AsRawFd) -> usize {
    let mut count: libc::c_int = 0;
    // SAFETY: FIONREAD writes one int, and the descriptor is open while borrowed.
    unsafe { libc::ioctl(pipe.as_raw_fd(), libc::FIONREAD, &mut count) };
    count.try_into().unwrap_or(0)
}

pub fn on_termination(handle: impl Fn(i32) + Send + 'static) {
    // Under `nohup`, a hang-up has to stay ignored.
    let hang_up = (!is_ignored(SIGHUP)).then_some(SIGHUP);
    if let Ok(mut signals) = Signals::new([SIGINT, SIGTERM].into_iter().chain(hang_up)) {
        thread::spawn(move || {
            for signal in signals.forever() {
                handle(signal);
            }
        });
    }
}

fn is_ignored(signal: i32) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only reads.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

pub fn die_of(signal: i32) {
    let _ = signal_hook::low_level::emulate_default_handler(signal);
}

/// Looks into a pipe that another thread reads.
pub struct PipeProbe(OwnedFd);

impl PipeProbe {
    pub fn new(pipe: &impl Pipe) -> io::Result<Self> {
        pipe.as_fd().try_clone_to_owned().map(Self)
    }

    pub fn unread(&self) -> usize {
        unread_in(&self.0)
    }

    /// Waits until the pipe is readable. Returns whether a read will now succeed at once.
    pub fn wait(&self) -> bool {
        let mut watched = libc::pollfd { fd: self.0.as_raw_fd(), events: libc::POLLIN, revents: 0 };
        // SAFETY: it is given one valid entry, whose descriptor is ours.
        unsafe { libc::poll(&mut watched, 1, -1) > 0 }
    }
}
