//! Plays a match while writing its replay.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use super::local_programs::LocalPrograms;
use super::{HostContext, Match, MatchEvent, MatchObserver, People, play_to_end};
use crate::config::MatchConfig;
use crate::error::{Context, Error, Result};
use crate::game_api::{Game, Standing};
use crate::home::Home;
use crate::replay::{Record, Replay, Source, Step, Writer, library, resimulate};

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
    config: MatchConfig<G>,
    history: Vec<Step<G>>,
    file: ReplayFile,
}

struct ReplayFile {
    path: PathBuf,
    writer: io::Result<Writer>,
    /// This lock keeps other windows from continuing the match while it is being played.
    _claim: Option<File>,
    flushed_round: u32,
    failure_told: bool,
}

struct Recorder<'a, G: Game> {
    file: Option<ReplayFile>,
    observer: &'a mut dyn MatchObserver<G>,
}

pub fn play_recorded<G: Game>(
    config: &MatchConfig<G>,
    destination: Destination,
    host: &HostContext,
    observer: &mut dyn MatchObserver<G>,
    people: &mut dyn People<G>,
) -> Result<Played> {
    let path = match destination {
        Destination::Library => Some(library_path(config, &host.home)),
        Destination::File(path) => Some(path),
        Destination::Nowhere => None,
    };
    let file = path.map(|path| {
        let writer = Writer::create(&path, config, std::iter::empty());
        ReplayFile::new(path, writer)
    });
    Recorder { file, observer }.play(config, &[], host, people)
}

fn library_path<G: Game>(config: &MatchConfig<G>, home: &Home) -> PathBuf {
    let folder =
        if config.has_humans() { library::unfinished_folder(home) } else { home.replays() };
    folder.join(library::new_file_name(G::INFO.id, config.started))
}

/// A new match that begins as `history` did, and goes on with the seats of `config`.
#[cfg_attr(not(feature = "gui"), allow(dead_code))]
pub fn take_over<G: Game>(
    mut config: MatchConfig<G>,
    history: Vec<Step<G>>,
    home: &Home,
) -> Result<(Replay<G>, Resumable<G>)> {
    let attempt = || "cannot take this match over".into();
    if resimulate(&config.setup, &history).context(attempt)? {
        return Err("it is over by then; go back a little").context(attempt);
    }
    config.inherited_steps = history.len();
    let (path, mut replay) = (library_path(&config, home), Replay::new(config.clone()));
    for step in &history {
        replay.add_step(step.clone());
    }
    let writer = Writer::create(&path, &config, history.iter().map(Record::Step));
    Ok((replay, Resumable { config, history, file: ReplayFile::new(path, writer) }))
}

/// Opens an unfinished match. No program is started until [`Resumable::play`].
#[cfg_attr(not(feature = "gui"), allow(dead_code))]
pub fn resume<G: Game>(path: &Path) -> Result<(Replay<G>, Resumable<G>)> {
    let attempt = || format!("cannot continue {}", path.display());
    let _claim = library::claim(path).context(attempt)?;
    let mut replay = Source::open(path)?.read::<G>()?;
    let history = replay.steps().ok_or("it holds no decisions").context(attempt)?;
    resimulate(&replay.config.setup, &history).context(attempt)?;
    if let Some(damage) = &replay.damage {
        // Writing it again would lose whatever follows the damage.
        return Err(damage).context(attempt);
    }
    replay.result = None;

    // A killed match's file stops in mid-stream, so it is written again rather than added to.
    let records = (history.iter().map(Record::Step))
        .chain(replay.faults.iter().map(Record::Fault))
        .chain(replay.exchanges.iter().map(Record::Exchange));
    let writer = Writer::create(path, &replay.config, records).context(attempt)?;
    let file = ReplayFile::new(path.to_owned(), Ok(writer));
    let config = replay.config.clone();
    Ok((replay, Resumable { config, history, file }))
}

impl<G: Game> Resumable<G> {
    /// The observer is told only what happens from here on.
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    pub fn play(
        self,
        host: &HostContext,
        observer: &mut dyn MatchObserver<G>,
        people: &mut dyn People<G>,
    ) -> Result<Played> {
        let file = Some(self.file);
        Recorder { file, observer }.play(&self.config, &self.history, host, people)
    }
}

impl ReplayFile {
    fn new(path: PathBuf, writer: io::Result<Writer>) -> Self {
        Self {
            _claim: library::claim(&path).ok().flatten(),
            path,
            writer,
            flushed_round: 0,
            failure_told: false,
        }
    }

    /// Writes to the file, unless an earlier write has failed. A failure is remembered.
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
    fn play(
        mut self,
        config: &MatchConfig<G>,
        history: &[Step<G>],
        host: &HostContext,
        people: &mut dyn People<G>,
    ) -> Result<Played> {
        if let Some(file) = &self.file {
            host.keep_private(file.path.clone());
        }
        let mut programs = LocalPrograms::new(config, host);
        let cancel_token = host.cancel_token.clone();
        let outcome = Match::start(config, history, &mut programs, &mut self, cancel_token)
            .and_then(|started| play_to_end(started, people));
        drop(programs);
        if let Some(file) = &self.file {
            host.forget_private(&file.path);
        }
        if let (Some(file), Ok(standings)) = (&mut self.file, &outcome) {
            file.attempt(|writer| writer.write::<G>(&Record::End(standings.clone())));
        }
        let saved = self.file.map(ReplayFile::close).transpose();
        match (outcome, saved) {
            (Ok(standings), saved) => Ok(Played {
                standings,
                saved: saved.map(|path| path.map(|path| library::shelve(&path, &host.home))),
            }),
            (Err(Error::Stopped), Err(unsaved)) => Err(unsaved),
            (Err(error), _) => Err(error),
        }
    }
}

impl<G: Game> MatchObserver<G> for Recorder<'_, G> {
    fn report(&mut self, event: MatchEvent<G>) -> Result<()> {
        if let Some(file) = &mut self.file {
            match &event {
                MatchEvent::Step(step) => file.attempt(|writer| writer.write(&Record::Step(step))),
                MatchEvent::Fault(fault) => {
                    file.attempt(|writer| writer.write::<G>(&Record::Fault(fault)))
                }
                MatchEvent::Exchange(turn) => {
                    file.attempt(|writer| writer.write::<G>(&Record::Exchange(turn)))
                }
                // A match is most likely to be killed while it waits.
                MatchEvent::WaitingForProgram { round, .. } if *round != file.flushed_round => {
                    file.flushed_round = *round;
                    file.attempt(Writer::flush);
                }
                MatchEvent::Building(_) => file.attempt(Writer::flush),
                MatchEvent::Questions(_) => {
                    file.attempt(Writer::flush);
                    // People are told at once, since they count on being able to continue later.
                    if let Err(error) = &file.writer
                        && !std::mem::replace(&mut file.failure_told, true)
                    {
                        let why = format!("cannot write {}: {error}", file.path.display());
                        self.observer.report(MatchEvent::Unsaved(why))?;
                    }
                }
                _ => {}
            }
        }
        self.observer.report(event)
    }
}
