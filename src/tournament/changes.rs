//! Finds the entrants and maps that differ between two sets of fingerprints.

use std::collections::BTreeSet;
use std::fmt;

use super::fingerprints::{Fingerprints, ProgramVersion};
use super::plan::Plan;
use super::store::{PLAN_FILE, RECORDS_FILE};
use crate::host::Fingerprint;
use crate::text;

const MAX_FILES_NAMED: usize = 5;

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
        let is_new_file = |file: &str| {
            !ours.contains(file) || comparison == Comparison::Merging && !theirs.contains(file)
        };
        // A run's own output can lie among an AI's files.
        let is_output = |file: &str| {
            [PLAN_FILE, RECORDS_FILE].contains(&file) || file.ends_with(".log") || is_job_log(file)
        };
        let mut files = self.files.changed_files(&other.files);
        files.retain(|file| !is_output(file) && (self.is_folder || !is_new_file(file)));
        files
    }
}

/// Whether this is a log that `nohup` or Slurm writes into its working folder.
fn is_job_log(file: &str) -> bool {
    file == "nohup.out" || file.starts_with("slurm-") && file.ends_with(".out")
}

/// One difference between two sets of fingerprints.
#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    /// `files` lists the first few of the files that differ.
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
    /// Lists what differs from `other`. `plan` supplies the names of the entrants and the maps.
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
    if files.len() > MAX_FILES_NAMED {
        files.truncate(MAX_FILES_NAMED);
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
