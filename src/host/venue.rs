//! What a match needs from its surroundings.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::outside::Programs;
use super::supervisor::lock;
use super::{Entrant, Program, Stop};
use crate::home::Home;

/// Its clones share everything. It serves one match, or the matches of one tournament.
#[derive(Clone)]
pub struct Venue {
    pub home: Home,
    pub stop: Stop,
    pub(super) programs: Programs,
    private: Arc<Mutex<BTreeSet<PathBuf>>>,
}

impl Venue {
    pub fn new(home: Home) -> Self {
        let private = home.folders().into_iter().chain([std::env::temp_dir()]).collect();
        Self {
            home,
            stop: Stop::default(),
            programs: Programs::default(),
            private: Arc::new(Mutex::new(private)),
        }
    }

    /// Hides a file or folder from confined programs, even inside one that they may read.
    pub fn keep_private(&self, path: PathBuf) {
        lock(&self.private).insert(path);
    }

    pub fn forget_private(&self, path: &Path) {
        lock(&self.private).remove(path);
    }

    /// Hides each of these entrants from the others.
    pub fn keep_programs_private(&self, entrants: &[Entrant]) {
        let programs = entrants.iter().filter_map(Entrant::program);
        lock(&self.private).extend(programs.flat_map(Program::places));
    }

    pub(super) fn private_paths(&self) -> Vec<PathBuf> {
        lock(&self.private).iter().cloned().collect()
    }
}
