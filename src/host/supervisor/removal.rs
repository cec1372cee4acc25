//! Removes a folder that a program has worked in.

use std::fs;
use std::path::Path;

use super::clock::TICK;
use super::platform;

/// A program that is being killed may still be adding files.
const REMOVAL_TRIES: usize = 20;

/// Removes a folder, even if a program has made parts of it read-only. Returns whether the folder
/// is gone.
pub fn remove_folder(folder: &Path) -> bool {
    for _ in 0..REMOVAL_TRIES {
        if fs::remove_dir_all(folder).is_ok() || !folder.exists() {
            return true;
        }
        make_folders_writable(folder);
        std::thread::sleep(TICK);
    }
    false
}

fn make_folders_writable(top: &Path) {
    let mut folders = vec![top.to_owned()];
    while let Some(folder) = folders.pop() {
        let _ = platform::make_private(&folder);
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        let inner = entries.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()));
        folders.extend(inner.map(|entry| entry.path()));
    }
}
