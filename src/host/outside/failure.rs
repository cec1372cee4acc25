//! Whose fault it is that a program cannot play.

use std::io;
use std::path::Path;

use crate::error::Error;
use crate::host::supervisor::platform;

/// A build may need this much room for its temporary files.
pub const ROOM_TO_BUILD: u64 = 16 << 20;
/// With less room than this, a program cannot even write a log.
pub const ROOM_TO_RUN: u64 = 16 << 10;

pub type Result<T> = std::result::Result<T, Failure>;

#[derive(Clone, Debug, PartialEq)]
pub enum Failure {
    /// The entry is at fault. Its seat gets a `startError`, and the match goes on.
    Entry(String),
    /// This machine is in trouble. The run ends, and nothing is held against the entry.
    Host(Error),
}

impl Failure {
    pub fn host(message: String) -> Self {
        Self::Host(Error::Failed(message))
    }

    /// For a command that has no match to go on with.
    pub fn into_error(self) -> Error {
        match self {
            Self::Entry(why) => Error::Failed(why),
            Self::Host(error) => error,
        }
    }

    /// Blames the entry, unless the machine has run out of something.
    pub fn of_io(attempt: String, error: &io::Error) -> Self {
        let message = format!("{attempt}: {error}");
        if is_host_trouble(error) { Self::host(message) } else { Self::Entry(message) }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Host(error)
    }
}

pub fn is_host_trouble(error: &io::Error) -> bool {
    use io::ErrorKind::{
        FileTooLarge, OutOfMemory, QuotaExceeded, ReadOnlyFilesystem, StorageFull,
    };
    platform::is_out_of_resources(error)
        || matches!(
            error.kind(),
            StorageFull | QuotaExceeded | FileTooLarge | ReadOnlyFilesystem | OutOfMemory
        )
}

/// None if the file is private or gone. If that matters, the program will say so.
pub fn unless_unreadable<T>(file: &Path, read: io::Result<T>) -> Result<Option<T>> {
    match read {
        Err(error) if is_host_trouble(&error) => {
            Err(Failure::host(format!("cannot read {}: {error}", file.display())))
        }
        read => Ok(read.ok()),
    }
}

/// Asked after a program or a compiler has failed, since it may have failed for want of room.
pub fn check_room(folder: &Path, needed: u64) -> crate::error::Result<()> {
    match platform::room_in(folder) {
        Some(room) if room < needed => Err(Error::Failed(format!(
            "there is no space left in {}: only {} KB can be written",
            folder.display(),
            room / 1000
        ))),
        _ => Ok(()),
    }
}

/// Asked after something in a folder of ours could not be run.
pub fn check_runnable(path: &Path) -> crate::error::Result<()> {
    if platform::forbids_programs(path) {
        let place = path.display();
        return Err(Error::Failed(format!(
            "programs cannot be run from the disk that holds {place}"
        )));
    }
    Ok(())
}
