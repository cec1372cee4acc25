//! The standings of several folders: the shards of a run, and runs with different seeds.

use std::collections::HashSet;
use std::fs::File;
use std::path::{Path, PathBuf};

use super::changes::{Change, Comparison};
use super::plan::Plan;
use super::record::Record;
use super::report::Standings;
use super::store::{PLAN_FILE, RECORDS_FILE, read_plan, read_records};
use super::tally::Tally;
use crate::error::{Context, Error, Result};

struct Folder<'a> {
    path: &'a Path,
    plan: Plan,
}

/// Folders that agree on this give the same number to the same match.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct RunKey {
    seed: u64,
    format: u32,
    names: Vec<String>,
}

/// Two records that agree on this are of the same match, whatever their numbers.
#[derive(PartialEq, Eq, Hash)]
struct MatchKey {
    seed: u64,
    map: Option<String>,
    seating: Vec<usize>,
}

impl Folder<'_> {
    fn run(&self) -> RunKey {
        RunKey { seed: self.plan.seed, format: self.plan.format, names: self.plan.names() }
    }

    /// Passes each record to `on_record`, with its entrants numbered as in `names`.
    fn read(&self, names: &[String], on_record: &mut dyn FnMut(Record)) -> Result<()> {
        let own_names = self.plan.names();
        let renumbered = |(index, name): (usize, &String)| match own_names == names {
            true => index,
            false => names.iter().position(|other| other == name).unwrap_or(index),
        };
        let numbers = Vec::from_iter(own_names.iter().enumerate().map(renumbered));
        let path = self.path.join(RECORDS_FILE);
        let file = File::open(&path).context(|| format!("cannot read {}", path.display()))?;
        let renumber = &mut |mut record: Record| {
            for seat in &mut record.seats {
                seat.entrant = numbers[seat.entrant];
            }
            on_record(record);
        };
        read_records(self.path, &file, &self.plan, renumber).map(drop)
    }
}

/// Rates several folders together. Each match counts once, and the folders' order does not matter.
pub fn merged(paths: &[PathBuf]) -> Result<Standings> {
    let mut folders = Vec::new();
    for path in paths {
        folders.push(Folder { path, plan: read_plan(path)? });
    }
    check_mergeable(&folders)?;
    folders.sort_by_key(Folder::run);
    let plan = &folders.first().ok_or(Error::Usage("name a tournament's folder".into()))?.plan;
    let (names, mut tally, mut planned) = (plan.names(), Tally::new(plan), 0);

    // Runs whose seeds overlap can have played the same match under different numbers.
    let runs = Vec::from_iter(folders.chunk_by(|a, b| a.run() == b.run()));
    let mut in_earlier_runs = HashSet::new();
    for (index, shards) in runs.iter().enumerate() {
        let mut in_this_run = Vec::new();
        planned += shards.iter().map(|shard| shard.plan.matches).max().unwrap_or(0);
        for shard in *shards {
            shard.read(&names, &mut |record| {
                if tally.played.has(record.number) {
                    return;
                }
                let key = MatchKey {
                    seed: record.seed,
                    map: record.map.clone(),
                    seating: record.seating(),
                };
                if in_earlier_runs.contains(&key) {
                    tally.skip_duplicate(&record);
                    planned -= 1;
                } else {
                    tally.add(&record);
                    in_this_run.extend((index + 1 < runs.len()).then_some(key));
                }
            })?;
        }
        in_earlier_runs.extend(in_this_run);
        tally.end_run();
    }
    Ok(Standings::of(&Plan { matches: planned, ..plan.clone() }, &tally))
}

fn check_mergeable(folders: &[Folder]) -> Result<()> {
    // A folder with fingerprints sets the stricter standard.
    let strictness = |folder: &&Folder| (folder.plan.format, folder.plan.fingerprints.is_some());
    let Some(reference) = folders.iter().rev().max_by_key(strictness) else {
        return Ok(());
    };
    for folder in folders {
        let (first, second) = (reference.path.display(), folder.path.display());
        let differences = reference.plan.merge_conflicts(&folder.plan);
        if !differences.is_empty() {
            return Err(Error::Failed(format!(
                "{first} and {second} are different tournaments \
                 (see {differences} in their {PLAN_FILE})"
            )));
        }
        let both = reference.plan.fingerprints.as_ref().zip(folder.plan.fingerprints.as_ref());
        let changes =
            both.map(|(ours, theirs)| ours.changes(theirs, &reference.plan, Comparison::Merging));
        if let Some(changes) = changes.filter(|changes| !changes.is_empty()) {
            let changes = Vec::from_iter(changes.iter().map(Change::to_string)).join("; ");
            return Err(Error::Failed(format!(
                "{first} and {second} rated different versions, so they cannot be merged: {changes}"
            )));
        }
    }
    Ok(())
}
