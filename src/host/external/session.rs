//! Talks to one running program: performs its protocol's actions and keeps its clock.

use std::time::Duration;

use super::exchange_log::ExchangeLog;
use super::failure::Failure;
use super::transport::Transport;
use super::turn_clock::TurnClock;
use crate::config::MatchConfig;
use crate::error::{Error, Result};
use crate::game_api::{Fault, FaultKind, Game, HostAction, KEEP_RUNNING, Protocol, Seat};
use crate::host::supervisor::{Moment, ReadError};
use crate::replay::Exchange;
use crate::text;

/// The first period of the clock does not begin to run out until this long after the start.
const START_UP_TIME: Duration = Duration::from_secs(5);
/// In a live match, the start-up time has to fit within the countdown.
const LIVE_START_UP_TIME: Duration = Duration::from_millis(2500);
/// A program that answers with this much of its input unread is not taking part.
const MAX_UNREAD: usize = 16 << 10;
/// A stray is a message that is written out of turn. More than this many at once are a flood.
const MAX_STRAYS: usize = 1000;
const STDERR_LINES: usize = 8;

pub struct Session<G: Game> {
    transport: Transport,
    protocol: G::Protocol,
    seat: Seat,
    /// Output that has not been split into messages yet.
    output: Vec<u8>,
    output_arrived: Moment,
    /// The message that `output` starts with was begun before a discard.
    skip_next: bool,
    /// The next discard waits until then for a stray message that the protocol expects.
    stray_until: Option<Moment>,
    unsent: Vec<u8>,
    clock: TurnClock,
    /// A fault that was noticed while the program was not being asked.
    pending_fault: Option<Fault>,
    /// The host's own error from restarting the program. The next answer returns it.
    host_error: Option<Error>,
    log: ExchangeLog,
    exchanges: Vec<Exchange>,
    last_stderr: String,
}

impl<G: Game> Session<G> {
    /// `connect` is told whether the program answers by exiting.
    pub fn start(
        config: &MatchConfig<G>,
        seat: Seat,
        is_attached: bool,
        connect: impl FnOnce(bool) -> Result<Transport, Failure>,
    ) -> Result<Self, Failure> {
        let mut switches = config.entrants[seat.index()].switches.clone();
        // An attached program keeps running and has no time limit: its author may be debugging it,
        // and we could not start it again.
        switches.extend(is_attached.then(|| KEEP_RUNNING.to_owned()));
        let time_limit = config.time_limit().filter(|_| !is_attached);
        let mut actions = Vec::new();
        let mut protocol = G::Protocol::open(&config.setup, seat, &switches, &mut actions);
        protocol.announce(time_limit, &mut actions);
        let mut session = Self {
            transport: connect(protocol.answers_by_exiting())?,
            protocol,
            seat,
            output: Vec::new(),
            output_arrived: Moment::now(),
            skip_next: false,
            stray_until: None,
            unsent: Vec::new(),
            clock: TurnClock::new(
                time_limit.map(|limit| limit + G::Protocol::HOSTING.grace),
                if config.is_live() { LIVE_START_UP_TIME } else { START_UP_TIME },
            ),
            pending_fault: None,
            host_error: None,
            log: ExchangeLog::new(seat),
            exchanges: Vec::new(),
            last_stderr: String::new(),
        };
        session.perform(actions);
        Ok(session)
    }

    pub fn notify(&mut self, notice: &G::Notice) {
        self.with_protocol(|protocol, actions| protocol.notify(notice, actions));
    }

    pub fn ask(&mut self, game: &G) {
        let observation = game.observe(self.seat);
        self.with_protocol(|protocol, actions| protocol.ask(&observation, actions));
        self.log.asked_in(game.round());
        self.flush();
    }

    pub fn flush(&mut self) {
        if !self.unsent.is_empty() {
            self.transport.send(std::mem::take(&mut self.unsent));
        }
        self.clock.run();
    }

    /// Waits for a decision that the game accepts. The outer error is the host's, and the inner one
    /// is the program's.
    pub fn answer(&mut self, game: &G) -> Result<Result<G::Decision, Fault>> {
        if let Some(host_error) = self.host_error.take() {
            return Err(host_error);
        }
        let fault = match self.await_decision(game) {
            Ok(decision) => return Ok(Ok(decision)),
            Err(fault) => fault,
        };
        if fault.kind == FaultKind::Run {
            self.transport.check_free_space()?;
        }
        self.log.received(None, self.clock.stop(Moment::now()));
        let excused =
            self.with_protocol(|protocol, actions| protocol.decision_on_fault(fault.kind, actions));
        if excused.is_some() {
            self.log.excused();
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
        let stderr = self.transport.finish();
        let last = text::last_lines((self.last_stderr + &stderr).as_bytes(), STDERR_LINES);
        self.exchanges.extend(self.log.close(stderr));
        (self.exchanges, last)
    }

    fn with_protocol<T>(
        &mut self,
        call: impl FnOnce(&mut G::Protocol, &mut Vec<HostAction>) -> T,
    ) -> T {
        let mut actions = Vec::new();
        let result = call(&mut self.protocol, &mut actions);
        self.perform(actions);
        result
    }

    fn perform(&mut self, actions: Vec<HostAction>) {
        for action in actions {
            match action {
                HostAction::Send(bytes) => {
                    self.log.sent(&bytes);
                    self.unsent.extend(bytes);
                }
                HostAction::StartClock { fallback } => {
                    self.close_exchange();
                    self.clock.begin_turn(fallback);
                }
                HostAction::ExpectStray(grace) => self.stray_until = Some(Moment::now() + grace),
                HostAction::CloseInput => {
                    self.flush();
                    self.transport.close_input();
                }
                HostAction::Kill => self.transport.kill(),
                HostAction::Restart => {
                    self.output.clear();
                    self.pending_fault = None;
                    match self.transport.restart() {
                        Ok(()) => {}
                        Err(Failure::Entry(error)) => {
                            self.pending_fault =
                                Some(Fault::new(FaultKind::Run, error.to_string()));
                        }
                        Err(Failure::Host(host_error)) => self.host_error = Some(host_error),
                    }
                }
                HostAction::Discard if self.pending_fault.is_some() => {}
                HostAction::Discard => self.pending_fault = self.discard().err(),
            }
        }
    }

    fn close_exchange(&mut self) {
        if self.log.is_open() {
            let stderr = self.transport.take_stderr();
            if !stderr.trim().is_empty() {
                self.last_stderr.clone_from(&stderr);
            }
            self.exchanges.extend(self.log.close(stderr));
        }
    }

    /// Drops the messages that the program wrote out of turn.
    fn discard(&mut self) -> Result<(), Fault> {
        // The program may send its stray message only after it has read the reply that ended its
        // turn.
        self.flush();
        let mut until = self.stray_until.take();
        for _ in 0..MAX_STRAYS {
            let now = Moment::now();
            if self.next_message(Some(until.take().map_or(now, |until| until.max(now))))?.is_none()
            {
                self.skip_next = !self.output.is_empty();
                return Ok(());
            }
        }
        let flood = format!("it wrote more than {MAX_STRAYS} messages while it was not its turn");
        Err(Fault::new(FaultKind::OutputLimit, flood))
    }

    fn await_decision(&mut self, game: &G) -> Result<G::Decision, Fault> {
        if let Some(fault) = self.pending_fault.take() {
            return Err(fault);
        }
        loop {
            if self.clock.is_spent() {
                return Err(self.time_out());
            }
            let message =
                self.next_message(self.clock.deadline())?.ok_or_else(|| self.time_out())?;
            self.log.received(Some(&message), self.clock.stop(self.output_arrived));
            let quoted = || text::one_line(&String::from_utf8_lossy(&message), 120);
            let reply =
                self.with_protocol(|protocol, actions| protocol.parse_reply(&message, actions));
            let is_final = reply.is_err() && !G::Protocol::HOSTING.retries_malformed;
            let unread = self.transport.unread();
            if unread > MAX_UNREAD && !is_final && !matches!(reply, Ok(None)) {
                let message =
                    format!("it writes without reading its input ({unread} bytes are waiting)");
                return Err(Fault::new(FaultKind::Run, message));
            }
            match reply {
                Ok(None) => {}
                Ok(Some(decision)) => match game.check(self.seat, &decision) {
                    Ok(()) => {
                        self.log.dropped(game.dropped(self.seat, &decision));
                        return Ok(decision);
                    }
                    Err(refusal) => {
                        self.log.rejected(format!("{} was refused: {refusal}", quoted()));
                        self.with_protocol(|protocol, actions| protocol.refuse(&refusal, actions));
                    }
                },
                Err(why) => {
                    let why = format!("{} is malformed: {why}", quoted());
                    self.log.rejected(why.clone());
                    if is_final {
                        return Err(Fault::new(FaultKind::Format, why));
                    }
                }
            }
            self.flush();
        }
    }

    /// Returns `None` if no whole message has arrived by `deadline`.
    fn next_message(&mut self, deadline: Option<Moment>) -> Result<Option<Vec<u8>>, Fault> {
        loop {
            let found = self
                .protocol
                .next_message(&self.output)
                .map_err(|why| Fault::new(FaultKind::OutputLimit, why.to_string()))?;
            if let Some(body) = found {
                let message = self.output.drain(..body.end).skip(body.start).collect();
                if std::mem::take(&mut self.skip_next) {
                    continue;
                }
                return Ok(Some(message));
            }
            match self.transport.read(deadline) {
                Ok(chunk) => {
                    self.output.extend(chunk.bytes);
                    self.output_arrived = chunk.arrived;
                }
                Err(ReadError::Deadline) => return Ok(None),
                Err(ReadError::Exited(status))
                    if status.success() && self.protocol.answers_by_exiting() =>
                {
                    return Ok(Some(std::mem::take(&mut self.output)));
                }
                Err(error) => return Err(fault_for(&error)),
            }
        }
    }

    fn time_out(&self) -> Fault {
        let limit = self.clock.limit.unwrap_or_default().as_millis();
        let hint = match (self.log.rejections(), self.output.len(), self.transport.unread()) {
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
            format!("it did not finish its turn within {limit} ms{hint}"),
        )
    }
}

/// The fault of a program that will write nothing more.
pub fn fault_for(error: &ReadError) -> Fault {
    match error {
        ReadError::Exited(status) => Fault::new(FaultKind::Run, format!("it ended ({status})")),
        ReadError::OverMemory(limit) => Fault::new(
            FaultKind::MemoryLimit,
            format!("it used more than the limit of {} MB of memory", limit >> 20),
        ),
        ReadError::ClosedPipe | ReadError::Deadline => {
            Fault::new(FaultKind::Run, "it closed its input or output")
        }
    }
}
