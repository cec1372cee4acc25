//! A seat that is played by an external program, from its build to its end.

use std::sync::Arc;

use super::failure::Failure;
use super::prepared::Prepared;
use super::session::Session;
use super::start_error::StartError;
use super::transport::Transport;
use super::workdir::Workdir;
use super::{HostContext, entry, preparation};
use crate::config::{MatchConfig, Program};
use crate::error::Result;
use crate::game_api::{Fault, FaultKind, Game, Input, Protocol, Seat, SeatFault};
use crate::host::MatchEvent;

/// At most this many of a program's faults are reported. Later ones show only as missed decisions.
const MAX_FAULTS_REPORTED: usize = 20;

pub struct ExternalPlayer<G: Game> {
    seat: Seat,
    config: MatchConfig<G>,
    host: HostContext,
    prepared: Prepared,
    status: Status<G>,
    faults: usize,
    events: Vec<MatchEvent<G>>,
}

enum Status<G: Game> {
    /// The program has not been started, or was stopped for diverging from the record of a
    /// continued match.
    Absent,
    Running(Box<Session<G>>),
    /// The program could not be started, which is reported when it is first asked.
    FailedToStart(Arc<StartError>),
    /// The program had a fatal fault of this kind.
    Dropped(FaultKind),
}

impl<G: Game> ExternalPlayer<G> {
    pub fn new(
        program: &Program,
        config: &MatchConfig<G>,
        seat: Seat,
        host: &HostContext,
        on_build: &mut dyn FnMut(),
    ) -> Result<Self> {
        Ok(Self {
            seat,
            config: config.clone(),
            host: host.clone(),
            prepared: preparation::prepare(program, config, host, on_build)?,
            status: Status::Absent,
            faults: 0,
            events: Vec::new(),
        })
    }

    /// The port that this seat is about to wait on, if the program's author starts it.
    pub fn awaited_port(&self) -> Option<(Seat, u16)> {
        match (&self.prepared, &self.status) {
            (Prepared::Listening(port), Status::Absent) => Some((self.seat, port.number())),
            _ => None,
        }
    }

    pub fn start(&mut self) -> Result<()> {
        let Self { config, seat, host, prepared, .. } = &*self;
        let started = match prepared {
            Prepared::Ready(launch) => Session::start(config, *seat, false, |answers_by_exiting| {
                let workdir =
                    Workdir::prepare(Arc::clone(launch), &config.setup, config.limits, host)?;
                Ok(Transport::Pipes(Box::new(workdir.spawn(answers_by_exiting)?), workdir))
            }),
            Prepared::Listening(port) => Session::start(config, *seat, true, |_| {
                Ok(Transport::Socket(port.accept(&host.cancel_token)?))
            }),
            Prepared::Unstartable(error) => {
                self.status = Status::FailedToStart(Arc::clone(error));
                return Ok(());
            }
        };
        self.status = match started {
            Ok(session) => Status::Running(Box::new(session)),
            Err(Failure::Entry(error)) => Status::FailedToStart(Arc::new(error)),
            Err(Failure::Host(error)) => return Err(error),
        };
        Ok(())
    }

    fn session(&mut self) -> Option<&mut Session<G>> {
        match &mut self.status {
            Status::Running(session) => Some(session),
            _ => None,
        }
    }

    pub fn notify(&mut self, notice: &G::Notice) {
        if let Some(session) = self.session() {
            session.notify(notice);
        }
    }

    pub fn flush(&mut self) {
        if let Some(session) = self.session() {
            session.flush();
        }
    }

    pub fn ask(&mut self, game: &G) {
        if let Some(session) = self.session() {
            session.ask(game);
        }
    }

    pub fn answer(&mut self, game: &G) -> Result<Input<G::Decision>> {
        let fault = match &mut self.status {
            Status::Running(session) => match session.answer(game)? {
                Ok(decision) => {
                    if let Some(reported_error) = G::Protocol::reported_error(&decision)
                        .filter(|_| self.faults < MAX_FAULTS_REPORTED)
                    {
                        let stderr = session.recent_stderr();
                        self.report(reported_error, game.round(), &stderr);
                    }
                    return Ok(Input::Decision(decision));
                }
                Err(fault) => fault,
            },
            Status::FailedToStart(error) => Fault::new(FaultKind::Start, error.to_string()),
            Status::Absent => return Ok(Input::Fault(FaultKind::Start)),
            Status::Dropped(kind) => return Ok(Input::Fault(*kind)),
        };
        let kind = fault.kind;
        let fatal = G::Protocol::HOSTING.is_fatal(kind);
        let stderr = match self.session() {
            Some(session) if !fatal => session.recent_stderr(),
            _ => self.end(Status::Dropped(kind)),
        };
        if fatal || self.faults < MAX_FAULTS_REPORTED {
            self.report(fault, game.round(), &stderr);
        }
        Ok(Input::Fault(kind))
    }

    fn report(&mut self, fault: Fault, round: u32, stderr: &str) {
        self.faults += 1;
        let at = (fault.kind != FaultKind::Start).then_some(round);
        let fault = self.add_details(fault, round, stderr);
        self.events.push(MatchEvent::Fault(SeatFault { seat: self.seat, round: at, fault }));
    }

    fn add_details(&self, Fault { kind, mut message }: Fault, round: u32, stderr: &str) -> Fault {
        if kind != FaultKind::Start {
            message = format!("round {round}: {message}");
        }
        if let Prepared::Ready(launch) = &self.prepared
            && kind != FaultKind::Start
            && let Some(advice) = entry::import_advice(launch, stderr)
                .or(launch.incompatibility.as_ref().map(ToString::to_string))
        {
            message += &format!("\n{advice}");
        }
        if !stderr.is_empty() {
            message += &format!("\nits last stderr:\n{stderr}");
        }
        Fault { kind, message }
    }

    /// Asks again for a decision of the record. The only way to restore a program's memory is
    /// to let it play the same match again, which works for as long as it decides the same.
    pub fn replay_decision(&mut self, game: &G, recorded: &Input<G::Decision>) -> Result<()> {
        match (recorded, &mut self.status) {
            (Input::Fault(kind), status) if G::Protocol::HOSTING.is_fatal(*kind) => {
                *status = Status::Dropped(*kind)
            }
            (Input::Fault(_), status) => *status = Status::Absent,
            (Input::Decision(decision), Status::Running(session)) => {
                session.ask(game);
                let repeated = session.answer(game)?.is_ok_and(|again| again == *decision);
                session.take_exchanges();
                if !repeated {
                    self.status = Status::Absent;
                }
            }
            (Input::Decision(_), _) => {}
        }
        Ok(())
    }

    /// Starts afresh if [`Self::replay_decision`] gave up.
    pub fn restart_if_diverged(&mut self) -> Result<()> {
        if matches!(self.status, Status::Absent) {
            self.events.push(MatchEvent::Restarted(self.seat));
            self.start()?;
        }
        Ok(())
    }

    pub fn finish(&mut self) {
        self.end(Status::Absent);
    }

    /// Returns the program's last lines of stderr.
    fn end(&mut self, after: Status<G>) -> String {
        let Status::Running(session) = std::mem::replace(&mut self.status, after) else {
            return String::new();
        };
        let (exchanges, stderr) = session.end();
        self.events.extend(exchanges.into_iter().map(MatchEvent::Exchange));
        stderr
    }

    pub fn take_events(&mut self) -> Vec<MatchEvent<G>> {
        let exchanges = self.session().map(Session::take_exchanges).unwrap_or_default();
        self.events.extend(exchanges.into_iter().map(MatchEvent::Exchange));
        std::mem::take(&mut self.events)
    }
}
