//! Private temporary folders that do not outlive us.

use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::watchdog::{self, Duty};
use super::{lock, platform};

/// A program that is being killed may still be adding files.
const REMOVAL_TRIES: usize = 20;

/// A folder that only this user can enter. Its owner removes it; failing that the watchdog does;
/// and failing that, the next run that needs a folder in the same place.
pub struct Scratch {
    /// The program is given a folder inside this one, so that it cannot open it up to others.
    outer: PathBuf,
    inner: PathBuf,
    /// Tells other runs that the folder is in use.
    lock: Option<File>,
}

impl Scratch {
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
                    watchdog::assign(Duty::Folder(path.into()));
                    platform::create_private_folder(path)
                        .inspect_err(|_| watchdog::relieve(Duty::Folder(path.into())))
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

impl Drop for Scratch {
    fn drop(&mut self) {
        // Out of file descriptors, the removal may need this one.
        self.lock = None;
        if remove_folder(&self.outer) {
            watchdog::relieve(Duty::Folder(self.outer.clone().into()));
        }
    }
}

/// Also removes what a program has made read-only. Returns whether the folder is gone.
pub(super) fn remove_folder(folder: &Path) -> bool {
    for _ in 0..REMOVAL_TRIES {
        if fs::remove_dir_all(folder).is_ok() || !folder.exists() {
            return true;
        }
        unlock_folders(folder);
        std::thread::sleep(super::clock::TICK);
    }
    false
}

fn unlock_folders(top: &Path) {
    let mut folders = vec![top.to_owned()];
    while let Some(folder) = folders.pop() {
        let _ = platform::make_private(&folder);
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        let inner = entries.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()));
        folders.extend(inner.map(|entry| entry.path()));
    }
}

/// Clears up after runs that were killed together with their watchdogs.
fn remove_abandoned(parent: &Path) {
    static SWEPT: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());
    if !lock(&SWEPT).insert(parent.to_owned()) {
        return;
    }
    for entry in fs::read_dir(parent).into_iter().flatten().flatten() {
        if entry.file_name().to_string_lossy().starts_with(Scratch::PREFIX)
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
        let (parent, prefix) = (tempfile::tempdir().unwrap(), Scratch::PREFIX);
        let [abandoned, in_use, other] = [format!("{prefix}a"), format!("{prefix}b"), "x".into()]
            .map(|name| parent.path().join(name));
        for folder in [&abandoned, &in_use, &other] {
            fs::create_dir_all(folder.join("ai")).unwrap();
        }
        let held = File::open(&in_use).unwrap();
        held.lock().unwrap();
        drop(Scratch::within(parent.path()).unwrap());
        assert!(!abandoned.exists() && in_use.exists() && other.exists());
        assert_eq!(fs::read_dir(parent.path()).unwrap().count(), 2);
    }
}
