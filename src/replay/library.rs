//! The user's saved matches. One with a person in it lies in `unfinished/` until it ends, so
//! that finding those to continue never means reading them all.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::{EXTENSION, peek};
use crate::game::Dice;
use crate::games::GameId;
use crate::home::Home;
use crate::host::Entrant;

#[derive(Clone, Debug)]
pub struct Entry {
    pub path: PathBuf,
    pub game: GameId,
    /// Unix seconds.
    pub started: i64,
    pub entrants: Vec<Entrant>,
}

pub fn unfinished_folder(home: &Home) -> PathBuf {
    home.replays().join("unfinished")
}

/// Sorts by time, and differs even for matches that start in the same second.
pub(super) fn new_file_name(game: &str, started: i64) -> String {
    let time = local_time(started, "%Y%m%d-%H%M%S");
    format!("{time}-{game}-{:06}.{EXTENSION}", Dice::fresh_seed() % 1_000_000)
}

pub fn local_time(unix_seconds: i64, format: &str) -> String {
    let time = jiff::Timestamp::from_second(unix_seconds).unwrap_or_default();
    time.to_zoned_datetime(jiff::tz::TimeZone::system()).strftime(format).to_string()
}

pub fn is_automatic_name(stem: &str) -> bool {
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    matches!(Vec::from_iter(stem.split('-'))[..], [day, time, game, tag] if [day, time, tag].into_iter().all(is_number) && GameId::find(game).is_some())
}

pub struct SavedFile {
    pub path: PathBuf,
    pub length: u64,
    pub written: SystemTime,
}

/// A folder's replays, the one written last first.
pub fn files(folder: &Path) -> Vec<SavedFile> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let described = |entry: fs::DirEntry| {
        let (path, about) = (entry.path(), entry.metadata().ok()?);
        Some(SavedFile {
            length: about.len(),
            written: about
                .modified()
                .ok()
                .filter(|_| path.extension().is_some_and(|e| e == EXTENSION))?,
            path,
        })
    };
    let mut files: Vec<SavedFile> = entries.filter_map(described).collect();
    files.sort_by(|a, b| b.written.cmp(&a.written).then_with(|| b.path.cmp(&a.path)));
    files
}

/// The latest `count` readable replays of a folder.
pub fn latest(folder: &Path, count: usize) -> Vec<Entry> {
    let describe = |SavedFile { path, .. }| {
        let (game, started, entrants) = peek(&path)?;
        Some(Entry { path, game, started, entrants })
    };
    files(folder).into_iter().filter_map(describe).take(count).collect()
}

/// Moves an unfinished match among the others, where it can be watched but is no longer offered
/// for continuing. Returns where it now is.
pub fn shelve(path: &Path, home: &Home) -> PathBuf {
    let shelved = home.replays().join(path.file_name().unwrap_or_default());
    let movable = path.parent() == Some(&unfinished_folder(home)) && !shelved.exists();
    if movable && fs::rename(path, &shelved).is_ok() { shelved } else { path.to_owned() }
}
