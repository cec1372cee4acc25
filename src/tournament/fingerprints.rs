//! Which versions of the entrants and the maps a tournament rated.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::plan::Plan;
use super::store::{PLAN, RECORDS};
use crate::host::Fingerprint;
use crate::text;

const MOST_FILES_NAMED: usize = 5;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Fingerprints {
    /// By the entrant's name. Built-in bots have none.
    pub programs: BTreeMap<String, ProgramVersion>,
    /// In the order of [`Plan::map_names`]. Built-in maps have none.
    pub maps: Vec<Option<String>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ProgramVersion {
    pub files: Fingerprint,
    /// The same files may start on one day and not on another, for want of a compiler.
    pub can_start: bool,
    /// Otherwise it is a file or a command, and `files` include whatever lay beside it.
    pub is_folder: bool,
}

/// How two sets of fingerprints are related.
#[derive(Clone, Copy, PartialEq)]
pub enum Comparison {
    /// The other set is a later one of the same run.
    Resuming,
    /// Either may be the earlier.
    Merging,
}

impl ProgramVersion {
    /// The changed files that could affect play.
    fn changed_files<'a>(&'a self, other: &'a Self, comparison: Comparison) -> Vec<&'a str> {
        let nothing = Fingerprint::default();
        let [ours, theirs] =
            [self, other].map(|version| BTreeSet::from_iter(version.files.changed_files(&nothing)));
        // A file that appears beside a script is no part of it, or the script would need it.
        let is_newcomer = |file: &str| {
            !ours.contains(file) || comparison == Comparison::Merging && !theirs.contains(file)
        };
        // A run's own output can lie among an AI's files.
        let is_output = |file: &str| {
            [PLAN, RECORDS].contains(&file) || file.ends_with(".log") || is_job_log(file)
        };
        let mut files = self.files.changed_files(&other.files);
        files.retain(|file| !is_output(file) && (self.is_folder || !is_newcomer(file)));
        files
    }
}

/// What `nohup` and Slurm write into the folder that they were started in.
fn is_job_log(file: &str) -> bool {
    file == "nohup.out" || file.starts_with("slurm-") && file.ends_with(".out")
}

/// One difference between two sets of fingerprints.
#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    /// With the first few of the files that differ.
    Files {
        entrant: String,
        files: String,
    },
    CanStart {
        entrant: String,
    },
    Map {
        name: String,
    },
}

impl Fingerprints {
    /// `plan` supplies the names.
    pub fn changes(&self, other: &Self, plan: &Plan, comparison: Comparison) -> Vec<Change> {
        let mut changes = Vec::new();
        for entrant in plan.names() {
            let (Some(ours), Some(theirs)) =
                (self.programs.get(&entrant), other.programs.get(&entrant))
            else {
                continue;
            };
            let files = ours.changed_files(theirs, comparison);
            if !files.is_empty() {
                changes.push(Change::Files { entrant, files: short_list(files) });
            } else if ours.can_start != theirs.can_start {
                changes.push(Change::CanStart { entrant });
            }
        }
        for (index, name) in plan.map_names().into_iter().enumerate() {
            if self.maps.get(index) != other.maps.get(index) {
                changes.push(Change::Map { name });
            }
        }
        changes
    }
}

fn short_list(mut files: Vec<&str>) -> String {
    if files.len() > MOST_FILES_NAMED {
        files.truncate(MOST_FILES_NAMED);
        files.push("…");
    }
    text::one_line(&files.join(", "), 300)
}

impl fmt::Display for Change {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Files { entrant, files } => {
                write!(out, "the entrant {entrant} has changed ({files})")
            }
            Self::CanStart { entrant } => {
                write!(
                    out,
                    "the entrant {entrant} has changed: it can start in only one of the runs"
                )
            }
            Self::Map { name } => write!(out, "the map {name} has changed"),
        }
    }
}

/// The first 16 hexadecimal digits of the hash.
pub fn short_hash(hash: Sha256) -> String {
    hash.finalize()[..8].iter().map(|byte| format!("{byte:02x}")).collect()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn logs_and_new_neighbours_are_no_changes() {
        let version = |is_folder, files| ProgramVersion {
            files: serde_json::from_value(files).unwrap(),
            can_start: true,
            is_folder,
        };
        for (is_folder, comparison, expected) in [
            (true, Comparison::Resuming, &["ai.py", "gone.py", "new.py"][..]),
            (false, Comparison::Resuming, &["ai.py", "gone.py"]),
            (false, Comparison::Merging, &["ai.py"]),
        ] {
            let old = version(is_folder, json!({"ai.py": "1", "gone.py": "1", "run.log": "1"}));
            let new = version(is_folder, json!({"ai.py": "2", "new.py": "1", "slurm-7.out": "1"}));
            assert_eq!(old.changed_files(&new, comparison), expected);
        }
    }
}
