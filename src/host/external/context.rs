//! What a match needs from its surroundings.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::prepared::PreparedPrograms;
use crate::config::{Entrant, Program};
use crate::home::Home;
use crate::host::supervisor::{CancelToken, lock};

/// The state that one match, or all the matches of one tournament, share. Clones share it too.
#[derive(Clone)]
pub struct HostContext {
    pub home: Home,
    pub cancel_token: CancelToken,
    pub(super) programs: PreparedPrograms,
    private: Arc<Mutex<BTreeSet<PathBuf>>>,
}

impl HostContext {
    pub fn new(home: Home) -> Self {
        let private = home.folders().into_iter().chain([std::env::temp_dir()]).collect();
        Self {
            home,
            cancel_token: CancelToken::default(),
            programs: PreparedPrograms::default(),
            private: Arc::new(Mutex::new(private)),
        }
    }

    /// Hides a file or folder from confined programs, even inside one that they may read.
    pub fn keep_private(&self, path: PathBuf) {
        lock(&self.private).insert(path);
    }

    /// Undoes [`Self::keep_private`].
    pub fn forget_private(&self, path: &Path) {
        lock(&self.private).remove(path);
    }

    /// Hides each of these entrants from the others.
    pub fn keep_programs_private(&self, entrants: &[Entrant]) {
        let programs = entrants.iter().filter_map(Entrant::program);
        lock(&self.private).extend(programs.flat_map(Program::own_paths));
    }

    pub(super) fn private_paths(&self) -> Vec<PathBuf> {
        lock(&self.private).iter().cloned().collect()
    }
}
