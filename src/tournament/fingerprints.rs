//! Which versions of the entrants and the maps a tournament rated.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::host::Fingerprint;
use crate::text;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Fingerprints {
    /// Each program's version, by its entrant's name. Built-in bots have none.
    pub programs: BTreeMap<String, ProgramVersion>,
    /// Each map's hash, in the order of `Plan::map_names`. Built-in maps have none.
    pub maps: Vec<Option<String>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ProgramVersion {
    pub files: Fingerprint,
    /// The same files may start on one day and not on another, for want of a compiler.
    pub can_start: bool,
    /// If this is false, the program is a file or a command, and `files` has its neighbours too.
    pub is_folder: bool,
}

/// The first 16 hexadecimal digits of the hash.
pub fn short_hash(hash: Sha256) -> String {
    text::hex(&hash.finalize()[..8])
}
