//! Whose fault it is that a program cannot play.

use std::io;
use std::path::Path;

use super::start_error::{Attempt, StartError};
use crate::error::Error;
use crate::host::supervisor::platform;

pub type Result<T> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The entry is at fault. Its seat gets a `startError`, and the match goes on.
    Entry(StartError),
    /// This machine is at fault. The run ends, and nothing is held against the entry.
    Host(Error),
}

impl Failure {
    pub fn host(message: String) -> Self {
        Self::Host(Error::Failed(message))
    }

    /// Makes either failure end the run, for a command that has no match to go on with.
    pub fn into_error(self) -> Error {
        match self {
            Self::Entry(error) => Error::Failed(error.to_string()),
            Self::Host(error) => error,
        }
    }

    /// Blames the entry, unless the machine has run out of something.
    pub fn of_io(attempt: Attempt, error: io::Error) -> Self {
        if is_host_error(&error) {
            Self::host(format!("{attempt}: {error}"))
        } else {
            Self::Entry(StartError::Io { attempt, error })
        }
    }
}

impl From<StartError> for Failure {
    fn from(error: StartError) -> Self {
        Self::Entry(error)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Host(error)
    }
}

/// Whether an error means that this machine has run out of something.
pub fn is_host_error(error: &io::Error) -> bool {
    use io::ErrorKind::{
        FileTooLarge, OutOfMemory, QuotaExceeded, ReadOnlyFilesystem, StorageFull,
    };
    platform::is_out_of_resources(error)
        || matches!(
            error.kind(),
            StorageFull | QuotaExceeded | FileTooLarge | ReadOnlyFilesystem | OutOfMemory
        )
}

/// Turns an unreadable or missing file into `None`. If the file matters, the program will say so.
pub fn unless_unreadable<T>(file: &Path, read: io::Result<T>) -> Result<Option<T>> {
    match read {
        Err(error) if is_host_error(&error) => {
            Err(Failure::of_io(Attempt::Read(file.into()), error))
        }
        read => Ok(read.ok()),
    }
}
