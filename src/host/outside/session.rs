//! One running program in conversation: carries out its protocol's cues and keeps its clock.

use std::time::Duration;

use super::failure::Failure;
use super::journal::{Exchange, Journal};
use super::link::Link;
use super::turn_clock::TurnClock;
use crate::error::{Error, Result};
use crate::game::{Cue, Fault, FaultKind, Game, KEEP_RUNNING, Protocol, Seat};
use crate::host::Table;
use crate::host::supervisor::{Moment, Silence};
use crate::text;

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
    link: Link,
    protocol: G::Protocol,
    seat: Seat,
    /// Output that has not been cut into messages yet.
    output: Vec<u8>,
    output_arrived: Moment,
    /// The message that `output` starts with was begun before a discard.
    skip_next: bool,
    stray_until: Option<Moment>,
    unsent: Vec<u8>,
    clock: TurnClock,
    /// A fault that was noticed while the program was not being asked.
    latent: Option<Fault>,
    /// The host could not start the program again, through no fault of the program's.
    trouble: Option<Error>,
    journal: Journal,
    exchanges: Vec<Exchange>,
    last_stderr: String,
}

impl<G: Game> Session<G> {
    /// `connect` is told whether the program answers by exiting.
    pub fn start(
        table: &Table<G>,
        seat: Seat,
        is_remote: bool,
        connect: impl FnOnce(bool) -> Result<Link, Failure>,
    ) -> Result<Self, Failure> {
        let mut switches = table.entrants[seat.index()].switches.clone();
        // Its author may be stepping through it, and we could not start it again.
        switches.extend(is_remote.then(|| KEEP_RUNNING.to_owned()));
        let time_limit = table.time_limit().filter(|_| !is_remote);
        let mut cues = Vec::new();
        let mut protocol = G::Protocol::open(&table.setup, seat, &switches, &mut cues);
        protocol.announce(time_limit, &mut cues);
        let mut session = Self {
            link: connect(protocol.answers_by_exiting())?,
            protocol,
            seat,
            output: Vec::new(),
            output_arrived: Moment::now(),
            skip_next: false,
            stray_until: None,
            unsent: Vec::new(),
            clock: TurnClock::new(
                time_limit.map(|limit| limit + G::Protocol::HOSTING.grace),
                if table.is_live() { LIVE_START_UP } else { START_UP },
            ),
            latent: None,
            trouble: None,
            journal: Journal::new(seat),
            exchanges: Vec::new(),
            last_stderr: String::new(),
        };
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
            self.link.send(std::mem::take(&mut self.unsent));
        }
        self.clock.run();
    }

    /// Waits for a decision that the game accepts. The outer error is the host's own trouble.
    pub fn answer(&mut self, game: &G) -> Result<Result<G::Decision, Fault>> {
        if let Some(trouble) = self.trouble.take() {
            return Err(trouble);
        }
        let fault = match self.listen(game) {
            Ok(decision) => return Ok(Ok(decision)),
            Err(fault) => fault,
        };
        if fault.kind == FaultKind::Run {
            self.link.check_room()?;
        }
        self.journal.heard(None, self.clock.stop(Moment::now()));
        let excused = self.cue(|protocol, cues| protocol.excuse(fault.kind, cues));
        if excused.is_some() {
            self.journal.excused();
        }
        Ok(excused.ok_or(fault))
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
        let stderr = self.link.finish();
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
                    self.clock.begin_turn(fallback);
                }
                Cue::ExpectStray(grace) => self.stray_until = Some(Moment::now() + grace),
                Cue::CloseInput => {
                    self.flush();
                    self.link.close_input();
                }
                Cue::Kill => self.link.kill(),
                Cue::Restart => {
                    self.output.clear();
                    self.latent = None;
                    match self.link.restart() {
                        Ok(()) => {}
                        Err(Failure::Entry(why)) => {
                            self.latent = Some(Fault::new(FaultKind::Run, why))
                        }
                        Err(Failure::Host(trouble)) => self.trouble = Some(trouble),
                    }
                }
                Cue::Discard if self.latent.is_some() => {}
                Cue::Discard => self.latent = self.discard().err(),
            }
        }
    }

    fn close_exchange(&mut self) {
        if self.journal.is_open() {
            let stderr = self.link.take_stderr();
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
            let now = Moment::now();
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
            if self.clock.is_spent() {
                return Err(self.time_out());
            }
            let message =
                self.next_message(self.clock.deadline())?.ok_or_else(|| self.time_out())?;
            self.journal.heard(Some(&message), self.clock.stop(self.output_arrived));
            let quoted = || text::one_line(&String::from_utf8_lossy(&message), 120);
            let heard = self.cue(|protocol, cues| protocol.hear(&message, cues));
            let is_final = heard.is_err() && !G::Protocol::HOSTING.retries_malformed;
            let unread = self.link.unread();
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
    fn next_message(&mut self, deadline: Option<Moment>) -> Result<Option<Vec<u8>>, Fault> {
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
            match self.link.read(deadline) {
                Ok((bytes, at)) => {
                    self.output.extend(bytes);
                    self.output_arrived = at;
                }
                Err(Silence::Deadline) => return Ok(None),
                Err(Silence::Exited(status))
                    if status.success() && self.protocol.answers_by_exiting() =>
                {
                    return Ok(Some(std::mem::take(&mut self.output)));
                }
                Err(silence) => return Err(fault_for(&silence)),
            }
        }
    }

    fn time_out(&self) -> Fault {
        let limit = self.clock.limit.unwrap_or_default().as_millis();
        let clue = match (self.journal.rejections(), self.output.len(), self.link.unread()) {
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

/// The fault of a program that will write nothing more.
pub fn fault_for(silence: &Silence) -> Fault {
    match silence {
        Silence::Exited(status) => Fault::new(FaultKind::Run, format!("it ended ({status})")),
        Silence::OverMemory(limit) => Fault::new(
            FaultKind::MemoryLimit,
            format!("it used more than the limit of {} MB of memory", limit >> 20),
        ),
        Silence::ClosedPipe | Silence::Deadline => {
            Fault::new(FaultKind::Run, "it closed its input or output")
        }
    }
}
