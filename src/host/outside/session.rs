//! One running program in conversation: carries out its protocol's cues and keeps its clock.

use std::fs;
use std::time::{Duration, Instant};

use super::journal::{Exchange, Journal, TEXT_LIMIT};
use super::kit;
use super::launch::Launch;
use crate::game::{Cue, Fault, FaultKind, Game, Protocol, Seat};
use crate::host::supervisor::{Process, Scratch, Silence};
use crate::host::{Stop, Table};
use crate::{embedded, text};

/// The first period of the clock does not begin to run out until this long after the start.
const START_UP: Duration = Duration::from_secs(5);
/// In a live match, that has to fit within the countdown.
const LIVE_START_UP: Duration = Duration::from_millis(2500);
/// A program that answers with this much of its input unread is not taking part.
const MOST_UNREAD: usize = 16 << 10;
/// More unwanted messages than this at once are a flood.
const MOST_STRAYS: usize = 1000;
const STDERR_LINES: usize = 8;

pub struct Session<G: Game> {
    // Declared before its folder, so that it is killed before that is removed.
    process: Process,
    scratch: Scratch,
    launch: Launch,
    protocol: G::Protocol,
    seat: Seat,
    /// Output that has not been cut into messages yet.
    output: Vec<u8>,
    output_arrived: Instant,
    /// The message that `output` starts with was begun before a discard.
    skip_next: bool,
    stray_until: Option<Instant>,
    unsent: Vec<u8>,
    clock: Clock,
    /// A fault that was noticed while the program was not being asked.
    latent: Option<Fault>,
    journal: Journal,
    exchanges: Vec<Exchange>,
    last_stderr: String,
}

struct Clock {
    limit: Option<Duration>,
    /// Taken by the first period.
    started_up_by: Option<Instant>,
    began: Instant,
    deadline: Option<Instant>,
}

impl Clock {
    fn start(&mut self, fallback: Option<Duration>) {
        self.began = Instant::now();
        let from = self.started_up_by.take().map_or(self.began, |by| by.max(self.began));
        self.deadline = self.limit.or(fallback).map(|limit| from + limit);
    }
}

impl<G: Game> Session<G> {
    pub fn start(
        launch: &Launch,
        table: &Table<G>,
        seat: Seat,
        stop: &Stop,
    ) -> Result<Self, String> {
        let scratch = furnish(launch, table)
            .map_err(|error| format!("cannot prepare its scratch folder: {error}"))?;
        let process =
            Process::spawn(launch.command(scratch.path()), TEXT_LIMIT, stop).map_err(|error| {
                let denied = error.kind() == std::io::ErrorKind::PermissionDenied;
                let cure =
                    if denied { "; make it executable, or use cmd:'INTERPRETER FILE'" } else { "" };
                format!("cannot start {}: {error}{cure}", launch.executable().display())
            })?;
        let now = Instant::now();
        let mut cues = Vec::new();
        let mut session = Self {
            process,
            scratch,
            launch: launch.clone(),
            protocol: G::Protocol::open(
                &table.setup,
                seat,
                &table.entrants[seat.index()].switches,
                &mut cues,
            ),
            seat,
            output: Vec::new(),
            output_arrived: now,
            skip_next: false,
            stray_until: None,
            unsent: Vec::new(),
            clock: Clock {
                limit: table.time_limit().map(|limit| limit + G::Protocol::HOSTING.grace),
                started_up_by: Some(now + if table.is_live() { LIVE_START_UP } else { START_UP }),
                began: now,
                deadline: None,
            },
            latent: None,
            journal: Journal::new(seat),
            exchanges: Vec::new(),
            last_stderr: String::new(),
        };
        session.protocol.announce(table.time_limit(), &mut cues);
        session.follow(cues);
        Ok(session)
    }

    pub fn tell(&mut self, notice: &G::Notice) {
        self.cue(|protocol, cues| protocol.tell(notice, cues));
    }

    pub fn ask(&mut self, game: &G) {
        let observation = game.observe(self.seat);
        self.cue(|protocol, cues| protocol.ask(&observation, cues));
        self.journal.asked_in(game.round());
        self.flush();
    }

    pub fn flush(&mut self) {
        if !self.unsent.is_empty() {
            self.process.send(std::mem::take(&mut self.unsent));
        }
    }

    /// Waits for a decision that the game accepts.
    pub fn answer(&mut self, game: &G) -> Result<G::Decision, Fault> {
        self.listen(game).or_else(|fault| {
            self.journal.heard(None, self.clock.began.elapsed());
            self.cue(|protocol, cues| protocol.excuse(fault.kind, cues)).ok_or(fault)
        })
    }

    /// The last lines of stderr of a program that goes on running.
    pub fn recent_stderr(&mut self) -> String {
        self.close_exchange();
        text::last_lines(self.last_stderr.as_bytes(), STDERR_LINES)
    }

    pub fn take_exchanges(&mut self) -> Vec<Exchange> {
        std::mem::take(&mut self.exchanges)
    }

    /// Kills the program. Returns its last exchanges and its last lines of stderr.
    pub fn end(mut self) -> (Vec<Exchange>, String) {
        let stderr = self.process.finish();
        let last = text::last_lines((self.last_stderr + &stderr).as_bytes(), STDERR_LINES);
        self.exchanges.extend(self.journal.close(stderr));
        (self.exchanges, last)
    }

    fn cue<T>(&mut self, speak: impl FnOnce(&mut G::Protocol, &mut Vec<Cue>) -> T) -> T {
        let mut cues = Vec::new();
        let result = speak(&mut self.protocol, &mut cues);
        self.follow(cues);
        result
    }

    fn follow(&mut self, cues: Vec<Cue>) {
        for cue in cues {
            match cue {
                Cue::Send(bytes) => {
                    self.journal.sent(&bytes);
                    self.unsent.extend(bytes);
                }
                Cue::StartClock { fallback } => {
                    self.close_exchange();
                    self.clock.start(fallback);
                }
                Cue::ExpectStray(grace) => self.stray_until = Some(Instant::now() + grace),
                Cue::CloseInput => {
                    self.flush();
                    self.process.close_input();
                }
                Cue::Kill => {
                    self.process.kill();
                    self.process.await_stderr();
                }
                Cue::Restart => {
                    self.output.clear();
                    let restarted = self.process.respawn(self.launch.command(self.scratch.path()));
                    self.latent = restarted.err().map(|error| {
                        Fault::new(FaultKind::Run, format!("cannot start it again: {error}"))
                    });
                }
                Cue::Discard if self.latent.is_some() => {}
                Cue::Discard => self.latent = self.discard().err(),
            }
        }
    }

    fn close_exchange(&mut self) {
        if self.journal.is_open() {
            let stderr = self.process.take_stderr();
            if !stderr.trim().is_empty() {
                self.last_stderr.clone_from(&stderr);
            }
            self.exchanges.extend(self.journal.close(stderr));
        }
    }

    fn discard(&mut self) -> Result<(), Fault> {
        // The stray may be waiting for the reply that cut its turn short.
        self.flush();
        let mut until = self.stray_until.take();
        for _ in 0..MOST_STRAYS {
            let now = Instant::now();
            if self.next_message(Some(until.take().map_or(now, |until| until.max(now))))?.is_none()
            {
                self.skip_next = !self.output.is_empty();
                return Ok(());
            }
        }
        let flood = format!("it wrote more than {MOST_STRAYS} messages while it was not its turn");
        Err(Fault::new(FaultKind::OutputLimit, flood))
    }

    fn listen(&mut self, game: &G) -> Result<G::Decision, Fault> {
        if let Some(fault) = self.latent.take() {
            return Err(fault);
        }
        loop {
            let message = self.next_message(self.clock.deadline)?.ok_or_else(|| self.time_out())?;
            let elapsed = self.output_arrived.saturating_duration_since(self.clock.began);
            self.journal.heard(Some(&message), elapsed);
            let quoted = || text::one_line(&String::from_utf8_lossy(&message), 120);
            let heard = self.cue(|protocol, cues| protocol.hear(&message, cues));
            let is_final = heard.is_err() && !G::Protocol::HOSTING.retries_malformed;
            let unread = self.process.unread();
            if unread > MOST_UNREAD && !is_final && !matches!(heard, Ok(None)) {
                let deaf =
                    format!("it writes without reading its input ({unread} bytes are waiting)");
                return Err(Fault::new(FaultKind::Run, deaf));
            }
            match heard {
                Ok(None) => {}
                Ok(Some(decision)) => match game.check(self.seat, &decision) {
                    Ok(()) => {
                        self.journal.dropped(game.dropped(self.seat, &decision));
                        return Ok(decision);
                    }
                    Err(refusal) => {
                        self.journal.rejected(format!("{} was refused: {refusal}", quoted()));
                        self.cue(|protocol, cues| protocol.refuse(&refusal, cues));
                    }
                },
                Err(why) => {
                    let why = format!("{} is malformed: {why}", quoted());
                    self.journal.rejected(why.clone());
                    if is_final {
                        return Err(Fault::new(FaultKind::Format, why));
                    }
                }
            }
            self.flush();
        }
    }

    /// None if no whole message has arrived by `deadline`.
    fn next_message(&mut self, deadline: Option<Instant>) -> Result<Option<Vec<u8>>, Fault> {
        loop {
            let cut = self
                .protocol
                .cut(&self.output)
                .map_err(|why| Fault::new(FaultKind::OutputLimit, why))?;
            if let Some(body) = cut {
                let message = self.output.drain(..body.end).skip(body.start).collect();
                if std::mem::take(&mut self.skip_next) {
                    continue;
                }
                return Ok(Some(message));
            }
            let ended = match self.process.read(deadline) {
                Ok((bytes, at)) => {
                    self.output.extend(bytes);
                    self.output_arrived = at;
                    continue;
                }
                Err(Silence::Deadline) => return Ok(None),
                Err(Silence::Exited(status))
                    if status.success() && self.protocol.answers_by_exiting() =>
                {
                    return Ok(Some(std::mem::take(&mut self.output)));
                }
                Err(Silence::Exited(status)) => format!("it ended ({status})"),
                Err(Silence::ClosedPipe) => "it closed its input or output".to_owned(),
            };
            return Err(Fault::new(FaultKind::Run, ended));
        }
    }

    fn time_out(&self) -> Fault {
        let limit = self.clock.limit.unwrap_or_default().as_millis();
        let clue = match (self.journal.rejections(), self.output.len(), self.process.unread()) {
            (Some((count, last)), ..) => {
                format!("; {count} of its messages were rejected, the last being {last}")
            }
            _ if self.protocol.answers_by_exiting() => "; it must answer and exit".to_owned(),
            (None, partial @ 1.., _) => format!("; it wrote only {partial} bytes of a message"),
            (None, 0, unread @ 1..) => {
                format!("; it has not read its input ({unread} bytes are waiting)")
            }
            (None, 0, 0) => "; if it did answer, it must flush its output".to_owned(),
        };
        Fault::new(
            FaultKind::TimeOut,
            format!("it did not finish its turn within {limit} ms{clue}"),
        )
    }
}

fn furnish<G: Game>(launch: &Launch, table: &Table<G>) -> std::io::Result<Scratch> {
    let scratch = Scratch::new()?;
    launch.package.copy_to(scratch.path())?;
    let existing = |name: &str| fs::read(scratch.path().join(name)).ok();
    for (name, bytes) in G::Protocol::support_files(&table.setup, &existing) {
        fs::write(scratch.path().join(name), bytes)?;
    }
    if G::Protocol::HOSTING.python_runner.is_some() {
        kit::install(&embedded::under(&format!("bots/{}/kit", G::INFO.id)), None, scratch.path())?;
    }
    Ok(scratch)
}
