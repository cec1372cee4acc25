//! The folders of the user's saved matches. A match with a person in it is kept in `unfinished/`
//! until it ends, so that the matches to continue can be found without reading every replay.

#[cfg(any(test, feature = "gui"))]
mod listing;

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

#[cfg(any(test, feature = "gui"))]
pub use listing::latest;
#[cfg(feature = "gui")]
pub use listing::{Entry, files, is_automatic_name};

use super::EXTENSION;
use crate::game_api::Rng;
use crate::home::Home;

pub fn unfinished_folder(home: &Home) -> PathBuf {
    home.replays().join("unfinished")
}

/// Returns a name that sorts by time, and differs even for matches that start in the same second.
pub fn new_file_name(game: &str, started: i64) -> String {
    let time = local_time(started, "%Y%m%d-%H%M%S");
    format!("{time}-{game}-{:06}.{EXTENSION}", Rng::fresh_seed() % 1_000_000)
}

pub fn local_time(unix_seconds: i64, format: &str) -> String {
    let time = jiff::Timestamp::from_second(unix_seconds).unwrap_or_default();
    time.to_zoned_datetime(jiff::tz::TimeZone::system()).strftime(format).to_string()
}

/// Moves a match out of `unfinished/`, so that it can be watched but is no longer offered for
/// continuing. Returns its path afterwards.
pub fn shelve(path: &Path, home: &Home) -> PathBuf {
    let shelved = home.replays().join(path.file_name().unwrap_or_default());
    let movable = path.parent() == Some(&unfinished_folder(home)) && !shelved.exists();
    if movable && fs::rename(path, &shelved).is_ok() { shelved } else { path.to_owned() }
}

/// Locks a match's file against other windows. Returns None where that cannot be done, or would
/// bar our own writing.
pub fn claim(path: &Path) -> io::Result<Option<File>> {
    if cfg!(windows) || !path.is_file() {
        return Ok(None);
    }
    let file = File::open(path)?;
    match file.try_lock() {
        Ok(()) => Ok(Some(file)),
        Err(TryLockError::WouldBlock) => {
            Err(io::Error::other("it is being played in another window"))
        }
        Err(TryLockError::Error(_)) => Ok(None),
    }
}
