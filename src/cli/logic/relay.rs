//! A match whose players are reached through the judger. This carries out the cues of the game's
//! protocol, as `host` does for the programs that it runs itself.

use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::games::Judged;
use super::judger::{Greeting, Judger, Occupant, Report};
use crate::error::Result;
use crate::game::{Cue, Fault, FaultKind, Input, Output, Protocol, Seat, SeatFault};
use crate::host::Table;
use crate::replay::Replay;

/// The judger's protocol has no way to say that there is no limit.
const NO_LIMIT: Duration = Duration::from_secs(24 * 60 * 60);
/// A person's time for a turn, unless the AIs have more.
const PERSONS_LIMIT: Duration = Duration::from_secs(600);
/// What a message may take on its way through the judger, on top of any wait for it.
const TRANSIT: Duration = Duration::from_millis(150);
/// Between two turns of one seat, the time in which a repeated `finish` is dropped.
const BETWEEN_OWN_TURNS: Duration = Duration::from_millis(10);

struct Remote<G: Judged> {
    protocol: G::Protocol,
    /// A person plays this seat, in the game's player program.
    is_person: bool,
    unsent: Vec<String>,
    /// Until then, it may still send a message that belongs to its last turn.
    stray_until: Option<Instant>,
    /// When to stop waiting for it, in case the judger has no timer.
    deadline: Option<Instant>,
    /// It has failed for good.
    lost: Option<FaultKind>,
}

pub struct Relay<G: Judged> {
    game: G,
    judger: Judger,
    remotes: Vec<Remote<G>>,
    /// The seats whose messages the judger passes on. It drops those of the others.
    listening: Vec<Seat>,
    /// The judger restarts its clock whenever this changes.
    token: u64,
    restart_clock: bool,
    /// The time for a turn that the judger was given last.
    announced_limit: Option<Duration>,
    replay: Replay<G>,
}

impl<G: Judged> Relay<G> {
    /// Plays the match, writes its replay and reports its result.
    pub fn play(table: Table<G>, judger: Judger, greeting: &Greeting) -> Result<()> {
        let setup = &table.setup;
        let (game, rules, seed) = (G::INFO.id, setup.rule_set.name(), setup.seed);
        judger.log(format_args!("playing {game} by the {rules} rules, with seed {seed}"));
        let mut output = Output::default();
        let mut relay = Self {
            game: G::start(setup, &mut output),
            judger,
            remotes: Vec::new(),
            listening: Vec::new(),
            token: 1,
            restart_clock: false,
            announced_limit: None,
            replay: Replay::new(table),
        };
        relay.announce_limits(false)?;
        relay.take_seats(&greeting.player_list)?;
        relay.play_steps(output)?;

        // The judger may kill us as soon as it has the result.
        relay.replay.export(&greeting.replay)?;
        relay.judger.log(format_args!("wrote the replay to {}", greeting.replay.display()));
        let standings = relay.replay.standings();
        let points = standings.iter().map(G::points).enumerate();
        let points = Value::from_iter(points.map(|(seat, points)| (seat.to_string(), points)));
        relay.judger.send(&json!({"state": -1, "end_info": points.to_string()}))
    }

    fn take_seats(&mut self, occupants: &[Occupant]) -> Result<()> {
        for (seat, &occupant) in Seat::first(occupants.len()).zip(occupants) {
            let mut cues = Vec::new();
            self.remotes.push(Remote {
                protocol: G::Protocol::open(&self.replay.table.setup, seat, &[], &mut cues),
                is_person: occupant == Occupant::Person && G::HAS_PLAYER_PROGRAM,
                unsent: Vec::new(),
                stray_until: None,
                deadline: None,
                lost: None,
            });
            self.follow(seat, cues)?;
            if occupant == Occupant::FailedToStart {
                self.fault(seat, Fault::new(FaultKind::Start, "reported by the judger"));
            }
        }
        for (seat, report) in self.judger.take_early_reports() {
            self.note_out_of_turn(seat, &report);
        }
        Ok(())
    }

    fn play_steps(&mut self, mut output: Output<G>) -> Result<()> {
        let mut is_first = true;
        loop {
            self.replay.frames.append(&mut output.frames);
            for (seat, notice) in std::mem::take(&mut output.notices) {
                self.cue(seat, |protocol, cues| protocol.tell(&notice, cues))?;
            }
            let deciding = self.game.deciding();
            if deciding.is_empty() {
                return self.flush(&[]);
            }
            for &seat in &deciding {
                let observation = self.game.observe(seat);
                self.cue(seat, |protocol, cues| protocol.ask(&observation, cues))?;
            }
            // The first token starts the clock by itself.
            self.restart_clock &= !std::mem::take(&mut is_first);
            let inputs = self.collect(&deciding)?;
            self.game.step(&inputs, &mut output);
        }
    }

    fn cue<T>(
        &mut self,
        seat: Seat,
        speak: impl FnOnce(&mut G::Protocol, &mut Vec<Cue>) -> T,
    ) -> Result<T> {
        let mut cues = Vec::new();
        let result = speak(&mut self.remotes[seat.index()].protocol, &mut cues);
        self.follow(seat, cues)?;
        Ok(result)
    }

    fn follow(&mut self, seat: Seat, cues: Vec<Cue>) -> Result<()> {
        for cue in cues {
            let remote = &mut self.remotes[seat.index()];
            match cue {
                Cue::StartClock { fallback } => {
                    self.restart_clock = true;
                    let limit = fallback.filter(|_| !remote.is_person);
                    let limit = limit.map(|limit| self.replay.table.time_limit().unwrap_or(limit));
                    remote.deadline = limit.map(|limit| Instant::now() + limit + TRANSIT);
                }
                _ if remote.lost.is_some() => {}
                Cue::Send(mut message) => {
                    if remote.is_person {
                        message = self.game.for_player_program(seat, message);
                    }
                    remote.unsent.push(String::from_utf8_lossy(&message).into_owned());
                }
                Cue::ExpectStray(wait) => {
                    remote.stray_until = Some(Instant::now() + wait + TRANSIT);
                }
                Cue::Discard => self.discard(seat)?,
                // The processes are the judger's, and neither of these games asks for this.
                Cue::CloseInput | Cue::Kill | Cue::Restart => {}
            }
        }
        Ok(())
    }

    /// Lets a message that trails a seat's last turn go by, so that it cannot end its next one.
    fn discard(&mut self, seat: Seat) -> Result<()> {
        let just_played = self.listening.contains(&seat);
        let briefly = just_played.then(|| Instant::now() + BETWEEN_OWN_TURNS);
        let Some(until) = self.remotes[seat.index()].stray_until.take().max(briefly) else {
            return Ok(());
        };
        // The stray may be waiting for the reply that cut its turn short.
        self.flush(&[])?;
        while let Some((sender, report)) = self.judger.receive(Some(until))? {
            self.note_out_of_turn(sender, &report);
        }
        Ok(())
    }

    fn announce_limits(&mut self, for_person: bool) -> Result<()> {
        let for_ai = self.replay.table.time_limit().unwrap_or(NO_LIMIT);
        let limit = if for_person { for_ai.max(PERSONS_LIMIT) } else { for_ai };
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
        // Odd tokens, as in the messages of Golden Eggs.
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

    fn collect(&mut self, deciding: &[Seat]) -> Result<Vec<(Seat, Input<G::Decision>)>> {
        let lost = |&seat: &Seat| Some((seat, Input::Fault(self.remotes[seat.index()].lost?)));
        let mut inputs: Vec<_> = deciding.iter().filter_map(lost).collect();
        let mut is_told = false;
        while inputs.len() < deciding.len() {
            let has_answered = |seat: &Seat| inputs.iter().any(|(other, _)| other == seat);
            let awaited = Vec::from_iter(deciding.iter().copied().filter(|s| !has_answered(s)));
            if !is_told || self.remotes.iter().any(|remote| !remote.unsent.is_empty()) {
                self.flush(&awaited)?;
                is_told = true;
            }
            let (seat, report) = self.next_report(&awaited)?;
            let input = match report {
                _ if !awaited.contains(&seat) => {
                    self.note_out_of_turn(seat, &report);
                    None
                }
                Report::Said(content) => self.hear(seat, &content)?,
                // The time-out of an earlier period says nothing about this one.
                Report::Failed { kind: FaultKind::TimeOut, token: Some(token) }
                    if token != self.token =>
                {
                    None
                }
                Report::Failed { kind, .. } => Some(self.excuse_or_fault(seat, kind)?),
            };
            inputs.extend(input.map(|input| (seat, input)));
        }
        inputs.sort_by_key(|(seat, _)| deciding.iter().position(|other| other == seat));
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

    /// Only a failure counts from a seat that is not awaited. A time-out is none, since some
    /// judgers report one for every seat that they listen to, even if it has answered.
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

    fn hear(&mut self, seat: Seat, content: &str) -> Result<Option<Input<G::Decision>>> {
        match self.cue(seat, |protocol, cues| protocol.hear(content.as_bytes(), cues))? {
            Ok(Some(decision)) => match self.game.check(seat, &decision) {
                Ok(()) => return Ok(Some(Input::Decision(decision))),
                Err(refusal) => {
                    self.log(seat, &format!("was refused: {refusal}"));
                    self.cue(seat, |protocol, cues| protocol.refuse(&refusal, cues))?;
                }
            },
            Ok(None) => self.log(seat, "answered an earlier round, which is dropped"),
            Err(why) if G::Protocol::HOSTING.retries_malformed => {
                self.log(seat, &format!("sent a malformed message: {why}"));
            }
            Err(why) => return Ok(Some(self.fault(seat, Fault::new(FaultKind::Format, why)))),
        }
        Ok(None)
    }

    fn excuse_or_fault(&mut self, seat: Seat, kind: FaultKind) -> Result<Input<G::Decision>> {
        Ok(match self.cue(seat, |protocol, cues| protocol.excuse(kind, cues))? {
            Some(decision) => {
                self.log(seat, "was silent, which counts as finishing its turn here");
                Input::Decision(decision)
            }
            None => self.fault(seat, Fault::new(kind, "reported by the judger")),
        })
    }

    fn fault(&mut self, seat: Seat, fault: Fault) -> Input<G::Decision> {
        let kind = fault.kind;
        self.log(seat, &format!("has a fault, {}: {}", kind.name(), fault.message));
        if G::Protocol::HOSTING.is_fatal(kind) {
            let remote = &mut self.remotes[seat.index()];
            remote.lost.get_or_insert(kind);
            remote.unsent.clear();
        }
        self.replay.faults.push(SeatFault { seat, fault });
        Input::Fault(kind)
    }

    fn log(&self, seat: Seat, what: &str) {
        self.judger.log(format_args!("round {}: seat {} {what}", self.game.round(), seat.0));
    }
}
