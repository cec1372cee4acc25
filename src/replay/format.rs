//! Our replay file: gzip over lines of JSON, a header and then records. See `docs/formats.md`.

use std::fs::File;
use std::io::{self, BufRead, BufWriter, Read, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use serde::{Deserialize, Serialize};

use super::Replay;
use crate::game::{Game, SeatFault, Standing};
use crate::host::{Entrant, Exchange, Step, Table};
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
    /// The format's version.
    pentarena: u32,
    pub game: String,
    pub table: T,
}

/// The part of a table that does not depend on the game.
#[derive(Deserialize)]
pub struct AnyTable {
    pub started: i64,
    pub entrants: Vec<Entrant>,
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
    /// The file appears, or replaces an older one, only once it holds `records` whole.
    pub fn create<'a, G: Game>(
        path: &Path,
        table: &Table<G>,
        records: impl Iterator<Item = RecordRef<'a, G>>,
    ) -> io::Result<Self> {
        files::replace(path, |file| {
            let encoder = GzEncoder::new(file.try_clone()?, Compression::new(4));
            let mut writer = Self(BufWriter::with_capacity(64 << 10, encoder));
            writer.write_line(&Header {
                pentarena: VERSION,
                game: G::INFO.id.to_owned(),
                table,
            })?;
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

    /// Makes all that was written readable, should the process be killed.
    pub fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }

    pub fn finish(self) -> io::Result<()> {
        self.0.into_inner()?.finish().map(drop)
    }
}

/// Checks the version before anything else, since a newer one may differ in any way.
pub fn parse_header<T: for<'de> Deserialize<'de>>(line: &[u8]) -> Result<Header<T>, String> {
    #[derive(Deserialize)]
    struct Version {
        pentarena: u32,
    }
    let damaged = |error| format!("its header is damaged: {error}");
    match text::parse_json::<Version>(line).map_err(damaged)?.pentarena {
        VERSION => text::parse_json(line).map_err(damaged),
        other => Err(format!(
            "it is in replay format {other}, and this version reads format {VERSION}; \
             update Pentarena"
        )),
    }
}

/// None at the end of the file, which is also where a half-written line counts as being.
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

/// Reads as far as the records are sound.
pub fn read<G: Game>(header: &[u8], content: &mut dyn BufRead) -> Result<Replay<G>, String> {
    let Header { table, .. } = parse_header::<Table<G>>(header)?;
    G::check_rules(&table.setup.rules)?;
    if !G::INFO.seats.contains(&table.setup.seats) || table.entrants.len() != table.setup.seats {
        return Err("its header has the wrong number of seats".into());
    }
    let mut replay = Replay::new(table);
    let mut unpacked = 0;
    for number in 2.. {
        let added = match read_line(content) {
            Ok(None) => break,
            Ok(Some(line)) => {
                unpacked += line.len() as u64;
                add(&mut replay, &line)
            }
            // A checksum cannot tell which line is wrong.
            Err(error) if UnpackError::inside(&error) == Some(UnpackError::Checksum) => {
                replay.damage = Some(format!("{error}, so any part of it may be wrong"));
                break;
            }
            Err(error) if UnpackError::inside(&error) == Some(UnpackError::Corrupt) => {
                Err("it cannot be unpacked".into())
            }
            Err(error) => Err(error.to_string()),
        };
        if unpacked > UNPACKED_LIMIT {
            return Err(format!(
                "it unpacks to more than the limit of {} MiB",
                UNPACKED_LIMIT >> 20
            ));
        }
        if let Err(why) = added {
            replay.damage = Some(format!("line {number} is damaged: {why}"));
            break;
        }
    }
    if replay.frames.is_empty() {
        return Err(replay.damage.unwrap_or("it ends before the match began".into()));
    }
    Ok(replay)
}

fn add<G: Game>(replay: &mut Replay<G>, line: &[u8]) -> Result<(), String> {
    let record: Record<Step<G>, SeatFault, Exchange> =
        serde_json::from_slice(line).map_err(|error| text::plain_json_cause(&error))?;
    let setup = &replay.table.setup;
    let seats = setup.seats;
    match record {
        _ if replay.result.is_some() => return Err("it follows the end of the match".into()),
        Record::Step(step) if step.frames.iter().all(|frame| G::is_sound(setup, frame)) => {
            replay.add_step(step)
        }
        Record::Step(_) => return Err("it shows a position that this game cannot have".into()),
        Record::Fault(SeatFault { seat, .. }) | Record::Exchange(Exchange { seat, .. })
            if seat.index() >= seats =>
        {
            return Err(format!("seat {} does not exist in a match of {seats}", seat.0));
        }
        Record::Fault(fault) => replay.faults.push(fault),
        Record::Exchange(exchange) => replay.exchanges.push(exchange),
        Record::End(standings) if standings.len() == seats => replay.result = Some(standings),
        Record::End(standings) => {
            return Err(format!("it ranks {} seats in a match of {seats}", standings.len()));
        }
    }
    Ok(())
}
