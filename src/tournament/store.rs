//! A tournament's folder: its plan, and one line for each finished match.

use std::fs::{self, File, TryLockError};
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};

use super::plan::{FORMAT, Plan};
use super::record::Record;
use crate::error::{Context, Result};
use crate::{files, text};

pub const PLAN_FILE: &str = "tournament.json";
pub const RECORDS_FILE: &str = "records.jsonl";
/// A plan has a line for each file of each entrant.
const PLAN_LIMIT: u64 = 256 << 20;
const LINE_LIMIT: u64 = 1 << 20;

#[derive(Debug, thiserror::Error)]
enum FolderError {
    #[error("another tournament is running in it; give each shard a folder of its own")]
    Locked,
    #[error("this version reads formats 1 to {FORMAT} only; update Pentarena")]
    UnknownFormat,
    #[error("it is not of this tournament")]
    ForeignRecord,
}

/// An open tournament folder. It is locked, so only one run at a time can use it.
pub struct Store {
    pub folder: PathBuf,
    records: File,
    /// The plan as the folder has it.
    pub saved: Plan,
}

impl Store {
    /// Locks the folder, and saves `plan` if the folder has none yet.
    pub fn open(folder: &Path, plan: &Plan) -> Result<Self> {
        let attempt = || format!("cannot use the folder {}", folder.display());
        fs::create_dir_all(folder).context(attempt)?;
        let records = File::options()
            .create(true)
            .read(true)
            .append(true)
            .open(folder.join(RECORDS_FILE))
            .context(attempt)?;
        if let Err(TryLockError::WouldBlock) = records.try_lock() {
            return Err(FolderError::Locked).context(attempt);
        }
        if !folder.join(PLAN_FILE).exists() && records.metadata().context(attempt)?.len() == 0 {
            write_plan(folder, plan)?;
        }
        Ok(Self { folder: folder.to_owned(), records, saved: read_plan(folder)? })
    }

    /// Passes every recorded match to `on_record`, and drops a last line that was cut short.
    pub fn read(&mut self, on_record: &mut dyn FnMut(Record)) -> Result<()> {
        let attempt = || format!("cannot use the folder {}", self.folder.display());
        let whole = read_records(&self.folder, &self.records, &self.saved, on_record)?;
        // Some systems do not let a handle that only appends shorten its file.
        if whole < self.records.metadata().context(attempt)?.len() {
            let file = File::options().write(true).open(self.folder.join(RECORDS_FILE));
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
        let attempt = || format!("cannot write to {}", self.folder.join(RECORDS_FILE).display());
        let line = serde_json::to_string(record).context(attempt)? + "\n";
        (&self.records).write_all(line.as_bytes()).context(attempt)
    }
}

fn write_plan(folder: &Path, plan: &Plan) -> Result<()> {
    let path = folder.join(PLAN_FILE);
    let json =
        serde_json::to_vec_pretty(plan).context(|| format!("cannot write {}", path.display()))?;
    files::write_atomic(&path, &json)
}

pub fn read_plan(folder: &Path) -> Result<Plan> {
    let attempt = || format!("cannot read {}", folder.join(PLAN_FILE).display());
    let bytes = File::open(folder.join(PLAN_FILE))
        .and_then(|file| files::read_capped(file, PLAN_LIMIT))
        .context(attempt)?;
    let json: serde_json::Value = text::parse_json(&bytes).context(attempt)?;
    if !(1..=FORMAT).any(|format| json["format"] == format) {
        return Err(FolderError::UnknownFormat).context(attempt);
    }
    let plan: Plan = text::parse_json(&bytes).context(attempt)?;
    plan.check().context(attempt).and(Ok(plan))
}

/// Passes each record to `on_record`. Returns the length of the whole lines in bytes; anything
/// after them is a record that was cut short when a run was killed.
pub fn read_records(
    folder: &Path,
    file: &File,
    plan: &Plan,
    on_record: &mut dyn FnMut(Record),
) -> Result<u64> {
    let (mut lines, mut line, mut whole) = (BufReader::new(file), Vec::new(), 0);
    for number in 1.. {
        let attempt = || {
            format!(
                "line {number} of {} is damaged; remove it, and that match is played again",
                folder.join(RECORDS_FILE).display()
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
            if !is_seated || record.number >= plan.matches {
                return Err(FolderError::ForeignRecord).context(attempt);
            }
            on_record(record);
        }
    }
    Ok(whole)
}
