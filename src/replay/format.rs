//! Our replay file: gzip over lines of JSON, a header and then records. See `docs/formats.md`.

use std::fs::File;
use std::io::{self, BufRead, BufWriter, Read, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use serde::{Deserialize, Serialize};

use super::error::{Damage, LineError, OpenError};
use super::{Exchange, Replay, Step};
use crate::config::MatchConfig;
use crate::game_api::{Game, SeatFault, Standing};
use crate::packing::UnpackError;
use crate::{files, text};

pub const EXTENSION: &str = "pentarena";
/// How every file's content begins.
pub const SIGNATURE: &[u8] = b"{\"pentarena\":";
const VERSION: u32 = 1;
const LINE_LIMIT: u64 = 16 << 20;
const UNPACKED_LIMIT: u64 = 1 << 30;

#[derive(Serialize, Deserialize)]
pub struct Header<T> {
    #[serde(rename = "pentarena")]
    version: u32,
    pub game: String,
    #[serde(rename = "table")]
    pub config: T,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Record<S, F, E> {
    Step(S),
    Fault(F),
    Exchange(E),
    End(Vec<Standing>),
}

pub type RecordRef<'a, G> = Record<&'a Step<G>, &'a SeatFault, &'a Exchange>;

pub struct Writer(BufWriter<GzEncoder<File>>);

impl Writer {
    /// Writes the header and `records`. Only then does the file appear, or replace an older one.
    pub fn create<'a, G: Game>(
        path: &Path,
        config: &MatchConfig<G>,
        records: impl Iterator<Item = RecordRef<'a, G>>,
    ) -> io::Result<Self> {
        files::replace(path, |file| {
            let encoder = GzEncoder::new(file.try_clone()?, Compression::new(4));
            let mut writer = Self(BufWriter::with_capacity(64 << 10, encoder));
            writer.write_line(&Header { version: VERSION, game: G::INFO.id.to_owned(), config })?;
            for record in records {
                writer.write(&record)?;
            }
            writer.flush()?;
            Ok(writer)
        })
    }

    pub fn write<G: Game>(&mut self, record: &RecordRef<G>) -> io::Result<()> {
        self.write_line(record)
    }

    fn write_line(&mut self, value: &impl Serialize) -> io::Result<()> {
        serde_json::to_writer(&mut self.0, value)?;
        self.0.write_all(b"\n")
    }

    /// Makes everything written so far readable, even if the process is killed afterwards.
    pub fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }

    pub fn finish(self) -> io::Result<()> {
        self.0.into_inner()?.finish().map(drop)
    }
}

/// Checks the version before anything else, since a newer one may differ in any way.
pub fn parse_header<T: for<'de> Deserialize<'de>>(line: &[u8]) -> Result<Header<T>, OpenError> {
    #[derive(Deserialize)]
    struct Version {
        pentarena: u32,
    }
    match text::parse_json::<Version>(line).map_err(OpenError::DamagedHeader)?.pentarena {
        VERSION => text::parse_json(line).map_err(OpenError::DamagedHeader),
        found => Err(OpenError::UnknownVersion { found, supported: VERSION }),
    }
}

/// Returns None at the end of the file. A half-written last line counts as the end.
pub fn read_line(content: &mut dyn BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut line = Vec::new();
    match content.take(LINE_LIMIT).read_until(b'\n', &mut line) {
        Ok(_) if line.ends_with(b"\n") => Ok(Some(line)),
        Ok(length) if length as u64 == LINE_LIMIT => Err(io::Error::other(format!(
            "a record is longer than the limit of {} MiB",
            LINE_LIMIT >> 20
        ))),
        Err(error) if error.kind() != io::ErrorKind::UnexpectedEof => Err(error),
        _ => Ok(None),
    }
}

/// Reads the records up to the first damaged one, which [`Replay::damage`] then describes.
pub fn read<G: Game>(header: &[u8], content: &mut dyn BufRead) -> Result<Replay<G>, OpenError> {
    let Header { config, .. } = parse_header::<MatchConfig<G>>(header)?;
    G::check_rules(&config.setup.rules)
        .map_err(|error| OpenError::InvalidRules(error.to_string()))?;
    if !G::INFO.seats.contains(&config.setup.seats) || config.entrants.len() != config.setup.seats {
        return Err(OpenError::WrongSeatCount);
    }
    let mut replay = Replay::new(config);
    let mut unpacked = 0;
    for number in 2.. {
        let added = match read_line(content) {
            Ok(None) => break,
            Ok(Some(line)) => {
                unpacked += line.len() as u64;
                add_record(&mut replay, &line)
            }
            Err(error) => match UnpackError::inside(&error) {
                Some(UnpackError::Checksum) => {
                    replay.damage = Some(Damage::Checksum);
                    break;
                }
                Some(UnpackError::Corrupt) => Err(LineError::Corrupt),
                _ => Err(LineError::Io(error)),
            },
        };
        if unpacked > UNPACKED_LIMIT {
            return Err(OpenError::TooLarge { limit: UNPACKED_LIMIT });
        }
        if let Err(cause) = added {
            replay.damage = Some(Damage::Line { number, cause });
            break;
        }
    }
    if replay.frames.is_empty() {
        return Err(replay.damage.map_or(OpenError::NoFrames, OpenError::DamagedBeforeFirstFrame));
    }
    Ok(replay)
}

fn add_record<G: Game>(replay: &mut Replay<G>, line: &[u8]) -> Result<(), LineError> {
    let record: Record<Step<G>, SeatFault, Exchange> = serde_json::from_slice(line)?;
    let setup = &replay.config.setup;
    let seats = setup.seats;
    match record {
        _ if replay.result.is_some() => return Err(LineError::AfterEnd),
        Record::Step(step) if step.frames.iter().all(|frame| G::is_sound(setup, frame)) => {
            replay.add_step(step)
        }
        Record::Step(_) => return Err(LineError::ImpossibleFrame),
        Record::Fault(SeatFault { seat, .. }) | Record::Exchange(Exchange { seat, .. })
            if seat.index() >= seats =>
        {
            return Err(LineError::NoSuchSeat { seat, seats });
        }
        Record::Fault(fault) => replay.faults.push(with_round(fault)),
        Record::Exchange(exchange) => replay.exchanges.push(exchange),
        Record::End(standings) if standings.len() == seats => replay.result = Some(standings),
        Record::End(standings) => {
            return Err(LineError::WrongResultLength { ranked: standings.len(), seats });
        }
    }
    Ok(())
}

/// The first release stored a fault's round only at the start of its message.
fn with_round(fault: SeatFault) -> SeatFault {
    let in_message = || fault.fault.message.strip_prefix("round ")?.split(':').next()?.parse().ok();
    SeatFault { round: fault.round.or_else(in_message), ..fault }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fault_of_the_first_release_gets_its_round() {
        let round = |message: &str| {
            let stored = serde_json::json!({
                "seat": 1,
                "fault": {"kind": "runError", "message": message},
            });
            with_round(serde_json::from_value(stored).unwrap()).round
        };
        assert_eq!(round("round 12: it exited with status 1"), Some(12));
        assert_eq!(round("main.py does not exist"), None);
    }
}
