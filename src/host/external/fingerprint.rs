//! Tells one version of an AI from another.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::failure::{Result, unless_unreadable};

/// A short hash of each of an AI's files, by its path within the AI. It is the same on every
/// machine.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Fingerprint(BTreeMap<String, String>);

impl Fingerprint {
    /// Each item is a file's path within the AI, and the path that its content is read from.
    pub(super) fn of<'a>(files: impl Iterator<Item = (&'a Path, &'a Path)>) -> Result<Self> {
        let entry = |(name, source): (&Path, &Path)| {
            Ok((name.to_string_lossy().replace('\\', "/"), hash_file(source)?))
        };
        files.map(entry).collect::<Result<_>>().map(Self)
    }

    /// The files that were changed, added or removed.
    pub fn changed_files<'a>(&'a self, other: &'a Self) -> Vec<&'a str> {
        let changed = self.0.keys().filter(|&name| other.0.get(name) != self.0.get(name));
        let added = other.0.keys().filter(|&name| !self.0.contains_key(name));
        changed.chain(added).map(String::as_str).collect()
    }
}

/// Returns an empty string for a file that may not be read.
pub fn hash_file(file: &Path) -> Result<String> {
    let hash = || -> io::Result<String> {
        let (mut reader, mut hash) =
            (BufReader::with_capacity(1 << 16, File::open(file)?), Sha256::new());
        while let chunk @ [_, ..] = reader.fill_buf()? {
            hash.update(chunk);
            let length = chunk.len();
            reader.consume(length);
        }
        Ok(crate::text::hex(&hash.finalize()[..16]))
    };
    Ok(unless_unreadable(file, hash())?.unwrap_or_default())
}
