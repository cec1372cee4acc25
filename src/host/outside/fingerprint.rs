//! Tells one version of an AI from another.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// A short hash of each of an AI's files, by its path within the AI. It is the same on every
/// machine.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Fingerprint(pub(super) BTreeMap<String, String>);

impl Fingerprint {
    /// The files that were changed, added or removed.
    pub fn changed_files<'a>(&'a self, other: &'a Self) -> Vec<&'a str> {
        let changed = self.0.keys().filter(|&name| other.0.get(name) != self.0.get(name));
        let added = other.0.keys().filter(|&name| !self.0.contains_key(name));
        changed.chain(added).map(String::as_str).collect()
    }
}
