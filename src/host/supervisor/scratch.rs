use std::io;
use std::path::Path;

use tempfile::TempDir;

use super::watchdog::{self, Duty};

/// A folder that is removed with its owner, or by the watchdog if we are killed first.
pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> io::Result<Self> {
        Self::within(&std::env::temp_dir())
    }

    pub fn within(parent: &Path) -> io::Result<Self> {
        let folder = tempfile::Builder::new().prefix("pentarena-").tempdir_in(parent)?;
        watchdog::assign(Duty::Folder(folder.path().to_owned()));
        Ok(Self(folder))
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        watchdog::relieve(Duty::Folder(self.path().to_owned()));
    }
}
