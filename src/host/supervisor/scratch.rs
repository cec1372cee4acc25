//! Private temporary folders that do not outlive us.

use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::platform;
use super::removal::remove_folder;
use super::threads::lock;
use super::watchdog::{self, Cleanup};

/// A folder that only this user can enter. Its owner removes it; failing that the watchdog does;
/// and failing that, the next run that needs a folder in the same place.
pub struct ScratchDir {
    /// The program is given a folder inside this one, so that it cannot open it up to others.
    outer: PathBuf,
    inner: PathBuf,
    /// This lock tells other runs that the folder is in use.
    lock: Option<File>,
}

impl ScratchDir {
    pub const PREFIX: &str = "pentarena-scratch-";

    pub fn new() -> io::Result<Self> {
        Self::within(&std::env::temp_dir())
    }

    pub fn within(parent: &Path) -> io::Result<Self> {
        let parent = std::path::absolute(parent)?;
        remove_abandoned(&parent);
        loop {
            let mut builder = tempfile::Builder::new();
            let made =
                builder.prefix(Self::PREFIX).disable_cleanup(true).make_in(&parent, |path| {
                    watchdog::register(Cleanup::Folder(path.into()));
                    platform::create_private_folder(path)
                        .inspect_err(|_| watchdog::unregister(Cleanup::Folder(path.into())))
                })?;
            let outer = made.path().to_owned();
            let scratch = Self { inner: outer.join("ai"), lock: File::open(&outer).ok(), outer };
            // Another run may have taken it for abandoned just before we locked it.
            let locked = scratch.lock.as_ref().map_or(Ok(()), File::try_lock);
            if !matches!(locked, Err(TryLockError::WouldBlock)) && scratch.outer.exists() {
                return platform::create_private_folder(&scratch.inner).and(Ok(scratch));
            }
        }
    }

    pub fn path(&self) -> &Path {
        &self.inner
    }
}

impl Drop for ScratchDir {
    fn drop(&mut self) {
        // If file descriptors have run out, the removal needs this one.
        self.lock = None;
        if remove_folder(&self.outer) {
            watchdog::unregister(Cleanup::Folder(self.outer.clone().into()));
        }
    }
}

/// Clears up after runs that were killed together with their watchdogs.
fn remove_abandoned(parent: &Path) {
    static SWEPT: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());
    if !lock(&SWEPT).insert(parent.to_owned()) {
        return;
    }
    for entry in fs::read_dir(parent).into_iter().flatten().flatten() {
        if entry.file_name().to_string_lossy().starts_with(ScratchDir::PREFIX)
            && entry.metadata().is_ok_and(|found| found.is_dir() && platform::is_ours(&found))
            && let Ok(folder) = File::open(entry.path())
            && folder.try_lock().is_ok()
        {
            remove_folder(&entry.path());
        }
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn an_abandoned_folder_is_removed_and_one_in_use_is_not() {
        let (parent, prefix) = (tempfile::tempdir().unwrap(), ScratchDir::PREFIX);
        let [abandoned, in_use, other] = [format!("{prefix}a"), format!("{prefix}b"), "x".into()]
            .map(|name| parent.path().join(name));
        for folder in [&abandoned, &in_use, &other] {
            fs::create_dir_all(folder.join("ai")).unwrap();
        }
        let held = File::open(&in_use).unwrap();
        held.lock().unwrap();
        drop(ScratchDir::within(parent.path()).unwrap());
        assert!(!abandoned.exists() && in_use.exists() && other.exists());
        assert_eq!(fs::read_dir(parent.path()).unwrap().count(), 2);
    }
}
