//! Lists the saved matches for the menus, reading no more of each than its header.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::Deserialize;

use crate::config::Entrant;
use crate::games::GameId;
use crate::replay::{EXTENSION, Source, format};

/// A saved match, as its header describes it.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "gui"), allow(dead_code))]
pub struct Entry {
    pub path: PathBuf,
    pub game: GameId,
    /// When the match started, in Unix seconds.
    pub started: i64,
    pub entrants: Vec<Entrant>,
}

/// The part of a match's configuration that does not depend on the game.
#[derive(Deserialize)]
struct AnyConfig {
    started: i64,
    entrants: Vec<Entrant>,
}

impl Entry {
    /// Returns None unless the file is in our own format and has a readable header.
    pub fn read(path: &Path) -> Option<Self> {
        let source = Source::open(path).ok()?;
        let AnyConfig { started, entrants } = format::parse_header(&source.header?).ok()?.config;
        Some(Self { path: path.to_owned(), game: source.game, started, entrants })
    }
}

/// Whether a file has a name from [`super::new_file_name`], and not one that the user gave it.
#[cfg(feature = "gui")]
pub fn is_automatic_name(stem: &str) -> bool {
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let [day, time, game, tag] = Vec::from_iter(stem.split('-'))[..] else {
        return false;
    };
    [day, time, tag].into_iter().all(is_number) && GameId::find(game).is_some()
}

pub struct SavedFile {
    pub path: PathBuf,
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    pub length: u64,
    pub written: SystemTime,
}

/// Lists a folder's replays, the most recently written first.
pub fn files(folder: &Path) -> Vec<SavedFile> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let describe = |entry: fs::DirEntry| {
        let path =
            Some(entry.path()).filter(|path| path.extension() == Some(EXTENSION.as_ref()))?;
        let metadata = entry.metadata().ok()?;
        Some(SavedFile { path, length: metadata.len(), written: metadata.modified().ok()? })
    };
    let mut files: Vec<SavedFile> = entries.filter_map(describe).collect();
    files.sort_by(|a, b| b.written.cmp(&a.written).then_with(|| b.path.cmp(&a.path)));
    files
}

/// The latest `count` readable replays of a folder.
pub fn latest(folder: &Path, count: usize) -> Vec<Entry> {
    files(folder).into_iter().filter_map(|file| Entry::read(&file.path)).take(count).collect()
}
