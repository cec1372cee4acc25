//! A tournament's folder: its plan, and one line for each finished match.

use std::fs::{self, File, TryLockError};
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::plan::{FORMAT, Plan};
use super::report::Standings;
use super::tally::Tally;
use crate::error::{Context, Error, Result};
use crate::game::Fault;
use crate::{files, text};

const PLAN: &str = "tournament.json";
const RECORDS: &str = "records.jsonl";
const LINE_LIMIT: u64 = 1 << 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    #[serde(rename = "match")]
    pub number: u64,
    pub seed: u64,
    pub rounds: u32,
    pub seats: Vec<Placing>,
    /// Within the folder.
    pub replay: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Placing {
    /// An index into the plan's.
    pub entrant: usize,
    pub rank: u32,
    pub score: i64,
    pub fault: Option<Fault>,
}

/// Only one run at a time can hold a folder.
pub struct Store {
    pub folder: PathBuf,
    records: File,
}

impl Store {
    /// Tells `recall` of every match that is already recorded.
    pub fn open(folder: &Path, plan: &Plan, recall: &mut dyn FnMut(&Record)) -> Result<Self> {
        let attempt = || format!("cannot use the folder {}", folder.display());
        fs::create_dir_all(folder).context(attempt)?;
        let records = File::options()
            .create(true)
            .read(true)
            .append(true)
            .open(folder.join(RECORDS))
            .context(attempt)?;
        if let Err(TryLockError::WouldBlock) = records.try_lock() {
            return Err("another tournament is running in it; give each shard a folder of its own")
                .context(attempt);
        }
        if folder.join(PLAN).exists() || records.metadata().context(attempt)?.len() > 0 {
            let differences = read_plan(folder)?.differences(plan).join(", ");
            if !differences.is_empty() {
                let folder = folder.display();
                return Err(Error::Usage(format!(
                    "{folder} holds a different tournament (see {differences} in its {PLAN}); repeat that command, or name another --out"
                )));
            }
        } else {
            files::write_atomic(
                &folder.join(PLAN),
                &serde_json::to_vec_pretty(plan).context(attempt)?,
            )?;
        }
        let whole = read_records(folder, &records, plan, recall)?;
        // Some systems do not let a handle that only appends shorten its file.
        if whole < records.metadata().context(attempt)?.len() {
            File::options()
                .write(true)
                .open(folder.join(RECORDS))
                .and_then(|file| file.set_len(whole))
                .context(attempt)?;
        }
        Ok(Self { folder: folder.to_owned(), records })
    }

    pub fn append(&mut self, record: &Record) -> Result<()> {
        let attempt = || format!("cannot write to {}", self.folder.join(RECORDS).display());
        let line = serde_json::to_string(record).context(attempt)? + "\n";
        (&self.records).write_all(line.as_bytes()).context(attempt)
    }
}

pub fn read_plan(folder: &Path) -> Result<Plan> {
    let attempt = || format!("cannot read {}", folder.join(PLAN).display());
    let bytes = File::open(folder.join(PLAN))
        .and_then(|file| files::read_capped(file, LINE_LIMIT))
        .context(attempt)?;
    if text::parse_json::<serde_json::Value>(&bytes).context(attempt)?["format"] != FORMAT {
        return Err(format!("this version reads format {FORMAT} only; update Pentarena"))
            .context(attempt);
    }
    let plan: Plan = text::parse_json(&bytes).context(attempt)?;
    plan.check().context(attempt).and(Ok(plan))
}

/// Returns the length of the whole lines. What follows them is a record that a kill cut short.
fn read_records(
    folder: &Path,
    file: &File,
    plan: &Plan,
    take: &mut dyn FnMut(&Record),
) -> Result<u64> {
    let (mut lines, mut line, mut whole) = (BufReader::new(file), Vec::new(), 0);
    for number in 1.. {
        let attempt = || {
            format!(
                "line {number} of {} is damaged; remove it, and that match is played again",
                folder.join(RECORDS).display()
            )
        };
        line.clear();
        let length =
            (&mut lines).take(LINE_LIMIT).read_until(b'\n', &mut line).context(attempt)? as u64;
        if !line.ends_with(b"\n") && length < LINE_LIMIT {
            break;
        }
        whole += length;
        if !line.trim_ascii().is_empty() {
            let record: Record = text::parse_json(&line).context(attempt)?;
            let is_seated = record.seats.len() == plan.seats
                && record.seats.iter().all(|seat| seat.entrant < plan.entrants.len());
            (is_seated && record.number < plan.matches)
                .then(|| take(&record))
                .ok_or("it is not of this tournament")
                .context(attempt)?;
        }
    }
    Ok(whole)
}

/// The standings of one folder, or of the shards of one tournament. A match counts once.
pub fn merged(folders: &[PathBuf]) -> Result<Standings> {
    let first = folders.first().ok_or(Error::Usage("name a tournament's folder".into()))?;
    let plan = read_plan(first)?.portable();
    let mut tally = Tally::new(&plan);
    for folder in folders {
        let differences = read_plan(folder)?.portable().differences(&plan).join(", ");
        if !differences.is_empty() {
            return Err(Error::Failed(format!(
                "{} and {} are different tournaments (see {differences} in their {PLAN})",
                first.display(),
                folder.display()
            )));
        }
        let file = File::open(folder.join(RECORDS))
            .context(|| format!("cannot read {}", folder.join(RECORDS).display()))?;
        read_records(folder, &file, &plan, &mut |record| tally.add(record))?;
    }
    Ok(Standings::of(&plan, &tally))
}
