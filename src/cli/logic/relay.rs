//! The programs of a match that a judger runs. This carries out the `HostAction`s of the game's
//! protocol through the judger, as `host` does for the programs that it runs itself.

use std::time::{Duration, Instant};

use serde_json::json;

use super::games::JudgedGame;
use super::judger::{Judger, Occupant, Report};
use crate::config::MatchConfig;
use crate::error::Result;
use crate::game_api::{Fault, FaultKind, HostAction, Input, Inputs, Protocol, Seat, SeatFault};
use crate::host::{MatchEvent, MatchObserver, Programs};

/// The judger's protocol has no way to say that there is no limit.
const NO_LIMIT: Duration = Duration::from_secs(24 * 60 * 60);
/// A person's time for a turn, unless the AIs have more.
const PERSON_TIME_LIMIT: Duration = Duration::from_secs(600);
/// The time that a message may need to pass through the judger. It is added to every wait.
const TRANSIT_TIME: Duration = Duration::from_millis(150);
/// A repeated `finish` is dropped for this long between two consecutive turns of one seat.
const BETWEEN_OWN_TURNS: Duration = Duration::from_millis(10);

struct RemoteSeat<G: JudgedGame> {
    protocol: G::Protocol,
    /// A person plays this seat, in the game's player program.
    is_person: bool,
    unsent: Vec<String>,
    /// Until this time, the program may still send a message that belongs to its last turn.
    stray_until: Option<Instant>,
    /// When to stop waiting for it, in case the judger has no timer.
    deadline: Option<Instant>,
    /// The fault that put the program out of the match, if any.
    fatal_fault: Option<FaultKind>,
}

pub struct Relay<'a, G: JudgedGame> {
    config: &'a MatchConfig<G>,
    judger: &'a mut Judger,
    occupants: &'a [Occupant],
    remotes: Vec<RemoteSeat<G>>,
    /// The seats whose messages the judger passes on. It drops those of the others.
    listening: Vec<Seat>,
    /// The judger restarts its clock whenever this changes.
    token: u64,
    restart_clock: bool,
    /// The time for a turn that the judger was given last.
    announced_limit: Option<Duration>,
    /// Whether any seat has been asked for a decision yet.
    has_asked: bool,
    /// The round being played, for the log.
    round: u32,
    /// The faults that the match's observer has not been told of yet.
    faults: Vec<SeatFault>,
}

impl<G: JudgedGame> Programs<G> for Relay<'_, G> {
    fn has_seat(&self, _: Seat) -> bool {
        true
    }

    fn start(&mut self, game: &G, _: &mut dyn MatchObserver<G>) -> Result<()> {
        self.round = game.round();
        self.announce_limits(false)?;
        for (seat, &occupant) in Seat::first(self.occupants.len()).zip(self.occupants) {
            let mut actions = Vec::new();
            self.remotes.push(RemoteSeat {
                protocol: G::Protocol::open(&self.config.setup, seat, &[], &mut actions),
                is_person: occupant == Occupant::Person && G::HAS_PLAYER_PROGRAM,
                unsent: Vec::new(),
                stray_until: None,
                deadline: None,
                fatal_fault: None,
            });
            self.carry_out(game, seat, actions)?;
            if occupant == Occupant::FailedToStart {
                self.fault(seat, Fault::new(FaultKind::Start, "reported by the judger"));
            }
        }
        for (seat, report) in self.judger.take_early_reports() {
            self.note_out_of_turn(seat, &report);
        }
        Ok(())
    }

    fn notify(&mut self, game: &G, notices: &[(Seat, G::Notice)]) -> Result<()> {
        self.round = game.round();
        for (seat, notice) in notices {
            self.with_protocol(game, *seat, |protocol, actions| protocol.notify(notice, actions))?;
        }
        Ok(())
    }

    fn ask(&mut self, game: &G, seats: &[Seat]) -> Result<()> {
        for &seat in seats {
            let observation = game.observe(seat);
            self.with_protocol(game, seat, |protocol, actions| {
                protocol.ask(&observation, actions)
            })?;
        }
        // The first token starts the clock by itself.
        self.restart_clock &= std::mem::replace(&mut self.has_asked, true);
        Ok(())
    }

    fn answers(
        &mut self,
        game: &G,
        seats: &[Seat],
        observer: &mut dyn MatchObserver<G>,
    ) -> Result<Inputs<G>> {
        let inputs = self.collect(game, seats)?;
        self.report_faults(observer)?;
        Ok(inputs)
    }

    fn finish(&mut self, observer: &mut dyn MatchObserver<G>) -> Result<()> {
        self.flush(&[])?;
        self.report_faults(observer)
    }
}

impl<'a, G: JudgedGame> Relay<'a, G> {
    pub fn new(
        config: &'a MatchConfig<G>,
        judger: &'a mut Judger,
        occupants: &'a [Occupant],
    ) -> Self {
        Self {
            config,
            judger,
            occupants,
            remotes: Vec::new(),
            listening: Vec::new(),
            token: 1,
            restart_clock: false,
            announced_limit: None,
            has_asked: false,
            round: 0,
            faults: Vec::new(),
        }
    }

    fn report_faults(&mut self, observer: &mut dyn MatchObserver<G>) -> Result<()> {
        for fault in self.faults.drain(..) {
            observer.report(MatchEvent::Fault(fault))?;
        }
        Ok(())
    }

    fn with_protocol<T>(
        &mut self,
        game: &G,
        seat: Seat,
        speak: impl FnOnce(&mut G::Protocol, &mut Vec<HostAction>) -> T,
    ) -> Result<T> {
        let mut actions = Vec::new();
        let result = speak(&mut self.remotes[seat.index()].protocol, &mut actions);
        self.carry_out(game, seat, actions)?;
        Ok(result)
    }

    fn carry_out(&mut self, game: &G, seat: Seat, actions: Vec<HostAction>) -> Result<()> {
        for action in actions {
            let remote = &mut self.remotes[seat.index()];
            match action {
                HostAction::StartClock { fallback } => {
                    self.restart_clock = true;
                    let limit = fallback.filter(|_| !remote.is_person);
                    let limit = limit.map(|limit| self.config.time_limit().unwrap_or(limit));
                    remote.deadline = limit.map(|limit| Instant::now() + limit + TRANSIT_TIME);
                }
                _ if remote.fatal_fault.is_some() => {}
                HostAction::Send(mut message) => {
                    if remote.is_person {
                        message = game.for_player_program(seat, message);
                    }
                    remote.unsent.push(String::from_utf8_lossy(&message).into_owned());
                }
                HostAction::ExpectStray(wait) => {
                    remote.stray_until = Some(Instant::now() + wait + TRANSIT_TIME);
                }
                HostAction::Discard => self.discard(seat)?,
                // The processes are the judger's, and neither of these games asks for this.
                HostAction::CloseInput | HostAction::Kill | HostAction::Restart => {}
            }
        }
        Ok(())
    }

    /// Waits for and drops any late message of a seat's last turn, so that it cannot end the next
    /// one.
    fn discard(&mut self, seat: Seat) -> Result<()> {
        let just_played = self.listening.contains(&seat);
        let briefly = just_played.then(|| Instant::now() + BETWEEN_OWN_TURNS);
        let Some(until) = self.remotes[seat.index()].stray_until.take().max(briefly) else {
            return Ok(());
        };
        // The program may be waiting for the reply that ended its turn, before it sends the late
        // message.
        self.flush(&[])?;
        while let Some((sender, report)) = self.judger.receive(Some(until))? {
            self.note_out_of_turn(sender, &report);
        }
        Ok(())
    }

    fn announce_limits(&mut self, for_person: bool) -> Result<()> {
        let for_ai = self.config.time_limit().unwrap_or(NO_LIMIT);
        let limit = if for_person { for_ai.max(PERSON_TIME_LIMIT) } else { for_ai };
        if self.announced_limit.replace(limit) == Some(limit) {
            return Ok(());
        }
        let seconds = match limit.subsec_millis() {
            0 => json!(limit.as_secs()),
            _ => json!(limit.as_millis() as f64 / 1000.0),
        };
        self.judger.send(&json!({"state": 0, "time": seconds, "length": G::MESSAGE_LIMIT}))
    }

    /// Sends what is waiting, and has the judger pass on the messages of `listen` alone.
    fn flush(&mut self, listen: &[Seat]) -> Result<()> {
        if !listen.is_empty() {
            self.announce_limits(listen.iter().any(|seat| self.remotes[seat.index()].is_person))?;
        }
        // The tokens stay odd, as they are in the messages of Golden Eggs.
        self.token += 2 * u64::from(std::mem::take(&mut self.restart_clock));
        let (mut players, mut contents) = (Vec::new(), Vec::new());
        for (seat, remote) in self.remotes.iter_mut().enumerate() {
            let mut messages = std::mem::take(&mut remote.unsent);
            // An AI reads a stream, but a player program needs each message by itself.
            if !remote.is_person && messages.len() > 1 {
                messages = vec![messages.concat()];
            }
            players.extend(vec![seat; messages.len()]);
            contents.extend(messages);
        }
        self.listening = listen.to_vec();
        let token = self.token;
        self.judger.send(
            &json!({"state": token, "listen": listen, "player": players, "content": contents}),
        )
    }

    fn collect(&mut self, game: &G, deciding: &[Seat]) -> Result<Inputs<G>> {
        let fatal_fault =
            |&seat: &Seat| Some((seat, Input::Fault(self.remotes[seat.index()].fatal_fault?)));
        let mut inputs: Vec<_> = deciding.iter().filter_map(fatal_fault).collect();
        let mut has_flushed = false;
        while inputs.len() < deciding.len() {
            let has_answered = |seat: &Seat| inputs.iter().any(|(other, _)| other == seat);
            let awaited = Vec::from_iter(deciding.iter().copied().filter(|s| !has_answered(s)));
            if !has_flushed || self.remotes.iter().any(|remote| !remote.unsent.is_empty()) {
                self.flush(&awaited)?;
                has_flushed = true;
            }
            let (seat, report) = self.next_report(&awaited)?;
            let input = match report {
                _ if !awaited.contains(&seat) => {
                    self.note_out_of_turn(seat, &report);
                    None
                }
                Report::Said(content) => self.parse_reply(game, seat, &content)?,
                // The time-out of an earlier period says nothing about this one.
                Report::Failed { kind: FaultKind::TimeOut, token: Some(token) }
                    if token != self.token =>
                {
                    None
                }
                Report::Failed { kind, .. } => Some(self.input_on_failure(game, seat, kind)?),
            };
            inputs.extend(input.map(|input| (seat, input)));
        }
        Ok(inputs)
    }

    /// The judger's next report, or the time-out of a seat whose own deadline comes first.
    fn next_report(&self, awaited: &[Seat]) -> Result<(Seat, Report)> {
        let deadline = |&seat: &Seat| Some((self.remotes[seat.index()].deadline?, seat));
        let first = awaited.iter().filter_map(deadline).min();
        loop {
            match (self.judger.receive(first.map(|(deadline, _)| deadline))?, first) {
                (Some(report), _) => return Ok(report),
                (None, Some((_, seat))) => {
                    return Ok((seat, Report::Failed { kind: FaultKind::TimeOut, token: None }));
                }
                (None, None) => {}
            }
        }
    }

    /// Handles a report on a seat that is not awaited. Only a failure counts, and not a time-out,
    /// since some judgers report one for every seat that they listen to, even if it has answered.
    fn note_out_of_turn(&mut self, seat: Seat, report: &Report) {
        match *report {
            _ if seat.index() >= self.remotes.len() => {}
            Report::Said(_) => self.log(seat, "sent a message out of turn, which is dropped"),
            Report::Failed { kind: FaultKind::TimeOut, .. } => {}
            Report::Failed { kind, .. } => {
                self.fault(seat, Fault::new(kind, "reported by the judger"));
            }
        }
    }

    fn parse_reply(
        &mut self,
        game: &G,
        seat: Seat,
        content: &str,
    ) -> Result<Option<Input<G::Decision>>> {
        let reply = self.with_protocol(game, seat, |protocol, actions| {
            protocol.parse_reply(content.as_bytes(), actions)
        })?;
        match reply {
            Ok(Some(decision)) => match game.check(seat, &decision) {
                Ok(()) => return Ok(Some(Input::Decision(decision))),
                Err(refusal) => {
                    self.log(seat, &format!("was refused: {refusal}"));
                    self.with_protocol(game, seat, |protocol, actions| {
                        protocol.refuse(&refusal, actions)
                    })?;
                }
            },
            Ok(None) => self.log(seat, "answered an earlier round, which is dropped"),
            Err(why) if G::Protocol::HOSTING.retries_malformed => {
                self.log(seat, &format!("sent a malformed message: {why}"));
            }
            Err(why) => {
                return Ok(Some(self.fault(seat, Fault::new(FaultKind::Format, why.to_string()))));
            }
        }
        Ok(None)
    }

    fn input_on_failure(
        &mut self,
        game: &G,
        seat: Seat,
        kind: FaultKind,
    ) -> Result<Input<G::Decision>> {
        let decision = self.with_protocol(game, seat, |protocol, actions| {
            protocol.decision_on_fault(kind, actions)
        })?;
        let Some(decision) = decision else {
            return Ok(self.fault(seat, Fault::new(kind, "reported by the judger")));
        };
        self.log(seat, "was silent, which counts as finishing its turn here");
        Ok(Input::Decision(decision))
    }

    fn fault(&mut self, seat: Seat, fault: Fault) -> Input<G::Decision> {
        let kind = fault.kind;
        self.log(seat, &format!("has a fault, {}: {}", kind.name(), fault.message));
        if G::Protocol::HOSTING.is_fatal(kind) {
            let remote = &mut self.remotes[seat.index()];
            remote.fatal_fault.get_or_insert(kind);
            remote.unsent.clear();
        }
        let round = (kind != FaultKind::Start).then_some(self.round);
        self.faults.push(SeatFault { seat, round, fault });
        Input::Fault(kind)
    }

    fn log(&self, seat: Seat, what: &str) {
        self.judger.log(format_args!("round {}: seat {} {what}", self.round, seat.0));
    }
}
