//! Checks whether this machine, rather than an entry, is the cause of a failure.

use std::io::{self, Read};
use std::path::Path;
use std::sync::Mutex;
use std::thread;

use super::failure::is_host_error;
use crate::error::{Error, Result};
use crate::host::supervisor::{lock, platform};

/// A build may need this much room for its temporary files.
pub const SPACE_TO_BUILD: u64 = 16 << 20;
/// With less room than this, a program cannot even write a log.
pub const SPACE_TO_RUN: u64 = 16 << 10;
/// A linker may keep about this many files open.
const FILES_TO_BUILD: usize = 16;
/// `make`, a shell, a compiler and its stages come to about this many processes at once.
const PROCESSES_TO_BUILD: usize = 8;

/// Fails if fewer than `needed` bytes can be written in `folder`.
pub fn check_free_space(folder: &Path, needed: u64) -> Result<()> {
    match platform::free_space(folder) {
        Some(room) if room < needed => Err(Error::Failed(format!(
            "there is no space left in {}: only {} KB can be written",
            folder.display(),
            room / 1000
        ))),
        _ => Ok(()),
    }
}

/// Fails if `path` is on a disk that runs no programs.
pub fn check_runnable(path: &Path) -> Result<()> {
    if platform::is_noexec(path) {
        let path = path.display();
        return Err(Error::Failed(format!(
            "programs cannot be run from the disk that holds {path}"
        )));
    }
    Ok(())
}

/// Fails if a build in `folder` would run out of disk quota, file descriptors or processes.
///
/// It tries to take these resources itself. A failed tool's log is no evidence, since its wording
/// differs between systems and an entry can print anything there.
pub fn check_build_resources(folder: &Path) -> Result<()> {
    check_free_space(folder, SPACE_TO_BUILD)?;
    match try_files(folder).and_then(|()| try_processes()) {
        Err(error) if is_host_error(&error) => {
            Err(Error::Failed(format!("cannot build an AI: {error}")))
        }
        _ => Ok(()),
    }
}

fn try_files(folder: &Path) -> io::Result<()> {
    let mut file = tempfile::tempfile_in(folder)?;
    // A quota does not show in the disk's free space.
    io::copy(&mut io::repeat(1).take(SPACE_TO_BUILD), &mut file)?;
    let handles = (0..FILES_TO_BUILD).map(|_| file.try_clone());
    handles.collect::<io::Result<Vec<_>>>().map(drop)
}

/// Threads count towards the same limits as processes.
fn try_processes() -> io::Result<()> {
    let gate = Mutex::new(());
    thread::scope(|scope| {
        // Every thread stays alive until the last has been started.
        let _closed = lock(&gate);
        for _ in 0..PROCESSES_TO_BUILD {
            thread::Builder::new().spawn_scoped(scope, || drop(lock(&gate)))?;
        }
        Ok(())
    })
}
