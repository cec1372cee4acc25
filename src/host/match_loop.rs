//! The match loop. Every match is played by a [`Match`], whoever takes part and whoever watches.
//!
//! The caller calls [`Match::advance`] again and again. Each call plays at most one step. It waits
//! for bots and programs, but never for a person: it returns instead, and the caller hands the
//! person's decision in with [`Match::submit`].

use std::time::{Duration, Instant};

use super::deciders::{Decider, Deciders, ask_bot};
use super::round_clock::RoundClock;
use super::{CancelToken, ClockCommand, MatchEvent, MatchObserver, Programs};
use crate::config::MatchConfig;
use crate::error::{Error, Result};
use crate::game_api::{Game, Input, Inputs, Output, Seat, Standing};
use crate::replay::Step;

/// How far a call to [`Match::advance`] got.
#[derive(Debug, PartialEq)]
pub enum Progress {
    /// A step was played.
    Stepped,
    /// The match needs a person's decision, or waits for the clock. Advance it again after a
    /// decision or a clock command, and at the latest at `until`.
    Waiting { until: Option<Instant> },
    /// The match is over.
    Finished(Vec<Standing>),
}

pub struct Match<'a, G: Game> {
    config: &'a MatchConfig<G>,
    game: G,
    deciders: Deciders<G>,
    programs: &'a mut dyn Programs<G>,
    observer: &'a mut dyn MatchObserver<G>,
    cancel_token: CancelToken,
    /// Only a real-time match with people in it has a clock.
    clock: Option<RoundClock>,
    pending: Option<PendingStep<G>>,
    last_frame: Option<G::Frame>,
}

/// A step whose inputs are still being collected.
struct PendingStep<G: Game> {
    deciding: Vec<Seat>,
    inputs: Inputs<G>,
    /// The people who have not decided yet.
    awaited: Vec<Seat>,
    /// Whether those people have been asked since the step began or a decision was refused.
    are_asked: bool,
    /// Whether the step goes by the clock.
    is_timed: bool,
    /// Whether its time has come.
    is_due: bool,
}

impl<'a, G: Game> Match<'a, G> {
    /// Starts the game and the programs. To continue a match, give the steps that were already
    /// played as `history`, once `resimulate` has accepted them.
    pub fn start(
        config: &'a MatchConfig<G>,
        history: &[Step<G>],
        programs: &'a mut dyn Programs<G>,
        observer: &'a mut dyn MatchObserver<G>,
        cancel_token: CancelToken,
    ) -> Result<Self> {
        let mut output = Output::default();
        let game = G::start(&config.setup, &mut output);
        let last_frame = output.frames.last().cloned();
        if history.is_empty() {
            observer
                .report(MatchEvent::Step(Step { inputs: Vec::new(), frames: output.frames }))?;
        }
        // Programs have no part in the steps that were inherited from another match.
        if config.inherited_steps <= 1 {
            programs.start(&game, observer)?;
        }
        programs.notify(&game, &output.notices)?;
        let mut started = Self {
            config,
            game,
            deciders: Deciders::new(),
            programs,
            observer,
            cancel_token,
            clock: None,
            pending: None,
            last_frame,
        };
        started.catch_up(history)?;
        Ok(started)
    }

    /// From now on, each step in which people decide takes one [`Game::round_duration`].
    pub fn start_clock(&mut self) {
        self.clock = Some(RoundClock::new(G::round_duration(&self.config.setup.rules)));
    }

    pub fn control_clock(&mut self, command: ClockCommand, now: Instant) {
        if let Some(clock) = &mut self.clock {
            clock.apply(command, now);
        }
    }

    /// Plays the next step if it can be played. `now` is only called when there is a clock.
    pub fn advance(&mut self, now: impl FnOnce() -> Instant) -> Result<Progress> {
        let mut pending = match self.pending.take() {
            Some(pending) => pending,
            None => match self.game.deciding() {
                deciding if deciding.is_empty() => return self.finish().map(Progress::Finished),
                deciding => self.ask_bots_and_programs(deciding)?,
            },
        };
        self.ask_people(&mut pending)?;
        let until = self.check_clock(&mut pending, now)?;
        if !pending.is_due || !pending.awaited.is_empty() {
            self.pending = Some(pending);
            return Ok(Progress::Waiting { until });
        }

        if let Some(clock) = self.clock.as_mut().filter(|_| pending.is_timed) {
            clock.count_round();
        }
        let PendingStep { deciding, mut inputs, .. } = pending;
        inputs.sort_by_key(|(seat, _)| deciding.iter().position(|other| other == seat));
        let frames = self.play_step(&inputs)?;
        self.observer.report(MatchEvent::Step(Step { inputs, frames }))?;
        Ok(Progress::Stepped)
    }

    /// The people whose decisions the match is waiting for.
    pub fn awaited(&self) -> &[Seat] {
        self.pending.as_ref().map_or(&[], |pending| &pending.awaited)
    }

    /// Takes a person's decision. If the rules refuse it, the person is asked again. A decision
    /// for a seat that is not awaited is ignored.
    pub fn submit(&mut self, seat: Seat, decision: G::Decision) -> Result<()> {
        let Some(pending) = self.pending.as_mut().filter(|step| step.awaited.contains(&seat))
        else {
            return Ok(());
        };
        if let Err(refusal) = self.game.check(seat, &decision) {
            pending.are_asked = false;
            return self.observer.report(MatchEvent::Refused(refusal));
        }
        pending.awaited.retain(|&other| other != seat);
        pending.inputs.push((seat, Input::Decision(decision)));
        Ok(())
    }

    /// Begins a step, and collects every input but those of people.
    fn ask_bots_and_programs(&mut self, deciding: Vec<Seat>) -> Result<PendingStep<G>> {
        let deciders = self.deciders.for_role(self.game.role(), self.config, self.programs);
        let is_program = |seat: &Seat| matches!(deciders[seat.index()], Decider::Program);
        let program_seats = Vec::from_iter(deciding.iter().copied().filter(is_program));
        // Programs are asked first, so that they think in parallel and while the bots do.
        self.programs.ask(&self.game, &program_seats)?;

        let (mut inputs, mut awaited) = (Vec::with_capacity(deciding.len()), Vec::new());
        for &seat in &deciding {
            match &mut deciders[seat.index()] {
                Decider::Bot(bot) => {
                    inputs.push((seat, Input::Decision(ask_bot(bot.as_mut(), &self.game, seat))));
                }
                Decider::Person => awaited.push(seat),
                Decider::Program => {}
            }
            self.cancel_token.check()?;
        }
        inputs.extend(self.programs.answers(&self.game, &program_seats, self.observer)?);
        let is_timed = self.clock.is_some() && !awaited.is_empty();
        // A step without a clock is due at once.
        Ok(PendingStep { deciding, inputs, awaited, are_asked: false, is_timed, is_due: !is_timed })
    }

    fn ask_people(&mut self, pending: &mut PendingStep<G>) -> Result<()> {
        if pending.are_asked || pending.awaited.is_empty() {
            return Ok(());
        }
        pending.are_asked = true;
        let questions = pending.awaited.iter().map(|&seat| (seat, self.game.observe(seat)));
        self.observer.report(MatchEvent::Questions(questions.collect()))
    }

    /// Notes whether the step's time has come. If it has not, returns when it will, unless the
    /// clock stands still.
    fn check_clock(
        &mut self,
        pending: &mut PendingStep<G>,
        now: impl FnOnce() -> Instant,
    ) -> Result<Option<Instant>> {
        let Some(clock) = self.clock.as_mut().filter(|_| pending.is_timed) else {
            return Ok(None);
        };
        let now = now();
        clock.run_until(now);
        if let Some(countdown) = clock.take_new_countdown() {
            self.observer.report(MatchEvent::Countdown(countdown))?;
        }
        let left = clock.time_left();
        let was_due = std::mem::replace(&mut pending.is_due, left == Some(Duration::ZERO));
        if pending.is_due && !was_due {
            self.observer.report(MatchEvent::Due)?;
        }
        Ok(left.filter(|_| !pending.is_due).map(|left| now + left))
    }

    fn play_step(&mut self, inputs: &[(Seat, Input<G::Decision>)]) -> Result<Vec<G::Frame>> {
        let mut output = Output::default();
        self.game.step(inputs, &mut output);
        self.programs.notify(&self.game, &output.notices)?;
        if let Some(frame) = output.frames.last() {
            self.last_frame = Some(frame.clone());
        }
        Ok(output.frames)
    }

    fn finish(&mut self) -> Result<Vec<Standing>> {
        self.programs.finish(self.observer)?;
        let frame = self.last_frame.as_ref();
        let frame = frame.ok_or_else(|| Error::Failed("the game showed nothing".into()))?;
        Ok(G::standings(&self.config.setup, frame))
    }

    /// Plays the recorded steps again. Bots and programs are asked for each, which restores their
    /// memory, but it is the recorded inputs that count.
    fn catch_up(&mut self, history: &[Step<G>]) -> Result<()> {
        // The first step only shows the opening, and has no inputs.
        for (played, step) in (2..).zip(history.iter().skip(1)) {
            let deciders = self.deciders.for_role(self.game.role(), self.config, self.programs);
            for (seat, input) in &step.inputs {
                match &mut deciders[seat.index()] {
                    Decider::Bot(bot) => drop(ask_bot(bot.as_mut(), &self.game, *seat)),
                    Decider::Program => self.programs.replay_decision(&self.game, *seat, input)?,
                    Decider::Person => {}
                }
            }
            self.cancel_token.check()?;
            self.play_step(&step.inputs)?;
            if played == self.config.inherited_steps {
                self.programs.start(&self.game, self.observer)?;
            }
        }
        self.programs.restart_diverged(self.observer)
    }
}

#[cfg(test)]
mod tests;
