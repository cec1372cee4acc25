//! Plays a match while writing its replay.

use std::fs::{File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use super::format::{Record, Writer};
use super::{Replay, Source, library};
use crate::error::{Context, Error, Result};
use crate::game::{Game, Seat, Standing};
use crate::home::Home;
use crate::host::{self, Audience, Report, Step, Table, Venue};

pub enum Destination {
    Library,
    File(PathBuf),
    Nowhere,
}

pub struct Played {
    pub standings: Vec<Standing>,
    /// Where the replay is. A match is not cut short for want of a place to save it.
    pub saved: Result<Option<PathBuf>>,
}

/// An unfinished match that can go on, and that nobody else is playing.
pub struct Resumable<G: Game> {
    table: Table<G>,
    history: Vec<Step<G>>,
    tape: Tape,
}

struct Tape {
    path: PathBuf,
    writer: io::Result<Writer>,
    /// Held for as long as the match is being played.
    _claim: Option<File>,
    flushed_round: u32,
    failure_told: bool,
}

struct Recorder<'a, G: Game> {
    tape: Option<Tape>,
    audience: &'a mut dyn Audience<G>,
}

pub fn play_recorded<G: Game>(
    table: &Table<G>,
    destination: Destination,
    venue: &Venue,
    audience: &mut dyn Audience<G>,
) -> Result<Played> {
    let path = match destination {
        Destination::Library => Some(library_path(table, &venue.home)),
        Destination::File(path) => Some(path),
        Destination::Nowhere => None,
    };
    let tape = path.map(|path| {
        let writer = Writer::create(&path, table, std::iter::empty());
        Tape::new(path, writer)
    });
    Recorder { tape, audience }.play(table, &[], venue)
}

fn library_path<G: Game>(table: &Table<G>, home: &Home) -> PathBuf {
    let folder = if table.has_humans() { library::unfinished_folder(home) } else { home.replays() };
    folder.join(library::new_file_name(G::INFO.id, table.started))
}

/// A new match that begins as `history` did, and goes on with the seats of `table`.
pub fn take_over<G: Game>(
    mut table: Table<G>,
    history: Vec<Step<G>>,
    home: &Home,
) -> Result<(Replay<G>, Resumable<G>)> {
    let attempt = || "cannot take this match over".into();
    if host::rehearse(&table.setup, &history).context(attempt)? {
        return Err("it is over by then; go back a little").context(attempt);
    }
    table.inherited_steps = history.len();
    let (path, mut replay) = (library_path(&table, home), Replay::new(table.clone()));
    history.iter().cloned().for_each(|step| replay.add_step(step));
    let writer = Writer::create(&path, &table, history.iter().map(Record::Step));
    Ok((replay, Resumable { table, history, tape: Tape::new(path, writer) }))
}

/// Opens an unfinished match. No program is started until [`Resumable::play`].
pub fn resume<G: Game>(path: &Path) -> Result<(Replay<G>, Resumable<G>)> {
    let attempt = || format!("cannot continue {}", path.display());
    let _claim = claim(path).context(attempt)?;
    let mut replay = Source::open(path)?.read::<G>()?;
    let history = replay.steps().ok_or("it holds no decisions").context(attempt)?;
    host::rehearse(&replay.table.setup, &history).context(attempt)?;
    if let Some(damage) = &replay.damage {
        // Writing it again would lose whatever follows the damage.
        return Err(damage).context(attempt);
    }
    replay.result = None;

    // A killed match's file stops in mid-stream, so it is written again rather than added to.
    let records = (history.iter().map(Record::Step))
        .chain(replay.faults.iter().map(Record::Fault))
        .chain(replay.exchanges.iter().map(Record::Exchange));
    let writer = Writer::create(path, &replay.table, records).context(attempt)?;
    let tape = Tape::new(path.to_owned(), Ok(writer));
    let table = replay.table.clone();
    Ok((replay, Resumable { table, history, tape }))
}

impl<G: Game> Resumable<G> {
    /// The audience hears only what happens from here on.
    pub fn play(self, venue: &Venue, audience: &mut dyn Audience<G>) -> Result<Played> {
        let tape = Some(self.tape);
        Recorder { tape, audience }.play(&self.table, &self.history, venue)
    }
}

/// None where files cannot be locked, or where a lock would also bar our own writing.
fn claim(path: &Path) -> io::Result<Option<File>> {
    if cfg!(windows) || !path.is_file() {
        return Ok(None);
    }
    let file = File::open(path)?;
    match file.try_lock() {
        Ok(()) => Ok(Some(file)),
        Err(TryLockError::WouldBlock) => {
            Err(io::Error::other("it is being played in another window"))
        }
        Err(TryLockError::Error(_)) => Ok(None),
    }
}

impl Tape {
    fn new(path: PathBuf, writer: io::Result<Writer>) -> Self {
        Self {
            _claim: claim(&path).ok().flatten(),
            path,
            writer,
            flushed_round: 0,
            failure_told: false,
        }
    }

    /// Stops at the first failure, and remembers it.
    fn attempt(&mut self, action: impl FnOnce(&mut Writer) -> io::Result<()>) {
        if let Ok(writer) = &mut self.writer
            && let Err(error) = action(writer)
        {
            self.writer = Err(error);
        }
    }

    fn close(self) -> Result<PathBuf> {
        let closed = self.writer.and_then(Writer::finish);
        closed.context(|| format!("cannot save the replay to {}", self.path.display()))?;
        Ok(self.path)
    }
}

impl<G: Game> Recorder<'_, G> {
    fn play(mut self, table: &Table<G>, history: &[Step<G>], venue: &Venue) -> Result<Played> {
        if let Some(tape) = &self.tape {
            venue.keep_private(tape.path.clone());
        }
        let outcome = host::play(table, history, venue, &mut self);
        if let Some(tape) = &self.tape {
            venue.forget_private(&tape.path);
        }
        if let (Some(tape), Ok(standings)) = (&mut self.tape, &outcome) {
            tape.attempt(|writer| writer.write::<G>(&Record::End(standings.clone())));
        }
        let saved = self.tape.map(Tape::close).transpose();
        match (outcome, saved) {
            (Ok(standings), saved) => Ok(Played {
                standings,
                saved: saved.map(|path| path.map(|path| library::shelve(&path, &venue.home))),
            }),
            (Err(Error::Stopped), Err(unsaved)) => Err(unsaved),
            (Err(error), _) => Err(error),
        }
    }
}

impl<G: Game> Audience<G> for Recorder<'_, G> {
    fn report(&mut self, report: Report<G>) -> Result<()> {
        if let Some(tape) = &mut self.tape {
            match &report {
                Report::Step(step) => tape.attempt(|writer| writer.write(&Record::Step(step))),
                Report::Fault(fault) => {
                    tape.attempt(|writer| writer.write::<G>(&Record::Fault(fault)))
                }
                Report::Exchange(turn) => {
                    tape.attempt(|writer| writer.write::<G>(&Record::Exchange(turn)))
                }
                // A match is most likely to be killed while it waits.
                Report::Waiting { round, .. } if *round != tape.flushed_round => {
                    tape.flushed_round = *round;
                    tape.attempt(Writer::flush);
                }
                Report::Building(_) => tape.attempt(Writer::flush),
                _ => {}
            }
        }
        self.audience.report(report)
    }

    fn ask_people(&mut self, questions: Vec<(Seat, G::Observation)>) -> Result<Vec<G::Decision>> {
        if let Some(tape) = &mut self.tape {
            tape.attempt(Writer::flush);
            // People are told at once, since they count on being able to continue later.
            if let Err(error) = &tape.writer
                && !std::mem::replace(&mut tape.failure_told, true)
            {
                let why = format!("cannot write {}: {error}", tape.path.display());
                self.audience.report(Report::Unsaved(why))?;
            }
        }
        self.audience.ask_people(questions)
    }
}
