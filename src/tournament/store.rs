//! A tournament's folder: its plan, and one line for each finished match.

use std::fs::{self, File, TryLockError};
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::plan::{FORMAT, Plan};
use crate::error::{Context, Result};
use crate::game::Fault;
use crate::{files, text};

pub const PLAN: &str = "tournament.json";
pub const RECORDS: &str = "records.jsonl";
/// A plan has a line for each file of each entrant.
const PLAN_LIMIT: u64 = 256 << 20;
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
    /// Only in a tournament on several maps.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub map: Option<String>,
    /// A hash of the decisions and the result, which shows repeated matches. Format 1 has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub digest: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Placing {
    /// An index into the plan's.
    pub entrant: usize,
    pub rank: u32,
    pub score: i64,
    pub fault: Option<Fault>,
}

impl Placing {
    /// Two for finishing ahead, one for a tie and none for finishing behind.
    pub fn half_points_against(&self, rival: &Self) -> u8 {
        u8::from(self.rank < rival.rank) + u8::from(self.rank <= rival.rank)
    }
}

impl Record {
    /// The entrant in each seat.
    pub fn seating(&self) -> Vec<usize> {
        self.seats.iter().map(|seat| seat.entrant).collect()
    }

    /// How badly an entrant lost: its best seat's rank, and the points by which that seat trailed
    /// the winner. None if it came first or did not play.
    pub fn loss(&self, entrant: usize) -> Option<(u32, i64)> {
        let own = self.seats.iter().filter(|seat| seat.entrant == entrant);
        let best = own.min_by_key(|seat| seat.rank)?;
        let winner = self.seats.iter().min_by_key(|seat| seat.rank)?;
        (best.rank > winner.rank).then(|| (best.rank, winner.score.saturating_sub(best.score)))
    }

    pub fn fault_of(&self, entrant: usize) -> Option<&Fault> {
        let mut own = self.seats.iter().filter(|seat| seat.entrant == entrant);
        own.find_map(|seat| seat.fault.as_ref())
    }
}

/// Only one run at a time can hold a folder.
pub struct Store {
    pub folder: PathBuf,
    records: File,
    /// The plan as the folder has it.
    pub saved: Plan,
}

impl Store {
    /// Saves `plan` only if the folder has none yet.
    pub fn open(folder: &Path, plan: &Plan) -> Result<Self> {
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
        if !folder.join(PLAN).exists() && records.metadata().context(attempt)?.len() == 0 {
            write_plan(folder, plan)?;
        }
        Ok(Self { folder: folder.to_owned(), records, saved: read_plan(folder)? })
    }

    /// Tells `recall` of every recorded match, and drops a last line that was cut short.
    pub fn read(&mut self, recall: &mut dyn FnMut(Record)) -> Result<()> {
        let attempt = || format!("cannot use the folder {}", self.folder.display());
        let whole = read_records(&self.folder, &self.records, &self.saved, recall)?;
        // Some systems do not let a handle that only appends shorten its file.
        if whole < self.records.metadata().context(attempt)?.len() {
            let file = File::options().write(true).open(self.folder.join(RECORDS));
            file.and_then(|file| file.set_len(whole)).context(attempt)?;
        }
        Ok(())
    }

    pub fn save(&mut self, plan: &Plan) -> Result<()> {
        if *plan != self.saved {
            write_plan(&self.folder, plan)?;
            self.saved = plan.clone();
        }
        Ok(())
    }

    pub fn append(&mut self, record: &Record) -> Result<()> {
        let attempt = || format!("cannot write to {}", self.folder.join(RECORDS).display());
        let line = serde_json::to_string(record).context(attempt)? + "\n";
        (&self.records).write_all(line.as_bytes()).context(attempt)
    }
}

fn write_plan(folder: &Path, plan: &Plan) -> Result<()> {
    let path = folder.join(PLAN);
    let json =
        serde_json::to_vec_pretty(plan).context(|| format!("cannot write {}", path.display()))?;
    files::write_atomic(&path, &json)
}

pub fn read_plan(folder: &Path) -> Result<Plan> {
    let attempt = || format!("cannot read {}", folder.join(PLAN).display());
    let bytes = File::open(folder.join(PLAN))
        .and_then(|file| files::read_capped(file, PLAN_LIMIT))
        .context(attempt)?;
    let json: serde_json::Value = text::parse_json(&bytes).context(attempt)?;
    if !(1..=FORMAT).any(|format| json["format"] == format) {
        return Err(format!("this version reads formats 1 to {FORMAT} only; update Pentarena"))
            .context(attempt);
    }
    let plan: Plan = text::parse_json(&bytes).context(attempt)?;
    plan.check().context(attempt).and(Ok(plan))
}

/// Returns the length of the whole lines. What follows them is a record that a kill cut short.
pub fn read_records(
    folder: &Path,
    file: &File,
    plan: &Plan,
    take: &mut dyn FnMut(Record),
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
                .then(|| take(record))
                .ok_or("it is not of this tournament")
                .context(attempt)?;
        }
    }
    Ok(whole)
}
