//! Keeps the screen in step with the match: hears it, plays its frames, and passes the screen on.

use std::time::{Duration, Instant};

use egui::{Event, Key, Ui};

use super::cast::tag;
use super::clock::RESUME_COUNTDOWN;
use super::live::Update;
use super::playback::Reel;
use super::{Front, Stage, fault_name};
use crate::game::Seat;
use crate::gui::app::Shared;
use crate::gui::boards::Board;
use crate::gui::widgets::take_key;
use crate::gui::words::t;
use crate::host::Report;

/// After a stall, time is dropped rather than made up for in a rush.
const LONGEST_STEP: f32 = 0.25;
const LISTENING_TIME: Duration = Duration::from_millis(8);
/// A key that the last player pressed once too often must not show the next one's secrets.
const CURTAIN_GUARD: f64 = 0.6;

impl<B: Board> Stage<B> {
    pub(super) fn hear_the_match(&mut self, ui: &Ui, shared: &mut Shared) {
        let now = ui.input(|input| input.time);
        // A match of bots can outrun this loop, which must not keep the window from drawing.
        let until = Instant::now() + LISTENING_TIME;
        while Instant::now() < until
            && let Some(update) = self.live.as_ref().and_then(|live| live.wait(Instant::now()))
        {
            self.hear(update, now, shared);
        }
    }

    pub(super) fn hear(&mut self, update: Update<B::Game>, now: f64, shared: &mut Shared) {
        match update {
            Update::Report(report) => self.note(report, now, shared),
            Update::Questions(questions) => {
                self.waiting = None;
                if let (Some(decisions), Some(live)) =
                    (self.board.answer_unasked(&questions), &self.live)
                {
                    live.answer(decisions);
                } else if let Some(people) = &mut self.people {
                    people.questions = questions;
                }
            }
            Update::Ended(played) => {
                (self.live, self.waiting) = (None, None);
                let Some(played) = shared.attempt(t!("problem.match_stopped"), played) else {
                    return self.reveal();
                };
                self.replay.result = Some(played.standings);
                let saved = shared.attempt(t!("problem.replay_unsaved"), played.saved).flatten();
                self.notes.extend(saved.map(|path| t!("results.saved", path = path.display())));
            }
        }
    }

    fn note(&mut self, report: Report<B::Game>, now: f64, shared: &mut Shared) {
        let headline = |key: &str, seat: Seat| t!(key, who = self.cast.name(seat));
        match report {
            Report::Step(step) => self.replay.add_step(step),
            Report::Exchange(exchange) => self.replay.exchanges.push(exchange),
            Report::Fault(fault) => {
                let who = self.cast.name(fault.seat);
                let first = self.replay.first_fault(fault.seat).is_none();
                if first && fault.fault.kind == crate::game::FaultKind::Start {
                    let headline =
                        t!("problem.fault", who = who, what = fault_name(fault.fault.kind));
                    shared.complain(headline, &fault.fault.message);
                }
                self.replay.faults.push(fault);
            }
            Report::Building(seat) => {
                self.waiting = Some((t!("stage.building", who = tag(seat)), now))
            }
            Report::Listening { seat, port } => {
                self.waiting = Some((t!("setup.waiting_for", who = tag(seat), port = port), now))
            }
            Report::Waiting { seat, .. } => {
                self.waiting = Some((t!("stage.thinking", who = tag(seat)), now))
            }
            Report::Restarted(seat) => {
                shared.complain(headline("problem.restarted", seat), t!("problem.restarted_why"))
            }
            Report::Unsaved(why) => shared.complain(t!("problem.replay_unsaved"), why),
            Report::Refused(refusal) => self.board.refused(&refusal),
        }
    }

    /// Runs only while nothing stands in front of the board.
    pub(super) fn move_on(&mut self, ui: &Ui, shared: &mut Shared) {
        if take_key(ui.ctx(), Key::Escape) && !self.board.cancel() {
            self.front = Front::Pause;
        }
        if take_key(ui.ctx(), Key::F1) {
            self.front = Front::Rules;
        }
        if self.replay.frames.is_empty() || self.is_curtained() {
            return;
        }
        let (elapsed, now) = ui.input(|input| (input.unstable_dt.min(LONGEST_STEP), input.time));
        let real_time = self.real_time;
        if real_time && self.people.is_some() {
            self.board.listen(&shared.settings);
            if self.front != Front::Nothing {
                self.countdown = Some(self.countdown.unwrap_or(0.0).max(RESUME_COUNTDOWN));
            }
        }
        if self.count_down(elapsed) {
            return;
        }
        self.keep_up(elapsed, now, shared);
        let pace =
            if self.people.is_some() && !real_time { shared.settings.pace.speed() } else { 1.0 };
        let length = self.replay.frames.len();
        let seconds = |index: usize| self.board.seconds(&self.replay.frames[index], self.eyes);
        self.playback.advance(elapsed * pace, Reel { length, seconds: &seconds });
        self.attend_to_people(ui);

        if !self.playback.is_at_end(length) {
            self.results_shown = false;
        } else if self.replay.result.is_some() && !self.results_shown {
            self.show_results();
        }
    }

    fn attend_to_people(&mut self, ui: &Ui) {
        let length = self.replay.frames.len();
        let Some(people) = &mut self.people else {
            return;
        };
        let frame = &self.replay.frames[self.playback.index];
        if self.playback.progress >= 1.0
            && self.cast.people().into_iter().all(|seat| B::is_out(frame, seat))
        {
            return self.reveal();
        }
        let Some(&(asked, _)) = people.questions.first().filter(|_| !self.real_time) else {
            return;
        };
        let at_end = self.playback.is_at_end(length);
        if people.take_turns && self.eyes != Some(asked) {
            if at_end && let Some(viewer) = self.eyes {
                people.seen[viewer.index()] = length - 1;
                people.curtain_since = Some(ui.input(|input| input.time));
            }
        } else if !at_end && ui.input(|input| input.events.iter().any(is_press)) {
            // Whoever already knows what to do need not sit through the others' moves.
            // Space would go on to end the turn that it only meant to reach.
            take_key(ui.ctx(), Key::Space);
            self.playback.seek(usize::MAX, length);
            self.board.cancel();
        }
    }

    pub(super) fn is_curtained(&self) -> bool {
        self.people.as_ref().is_some_and(|people| people.curtain_since.is_some())
    }

    /// Shows `seat` all that it has missed, through its own eyes.
    pub(super) fn lift_curtain(&mut self, seat: Seat, now: f64) {
        if let Some(people) = &mut self.people
            && people.curtain_since.take_if(|since| now - *since > CURTAIN_GUARD).is_some()
        {
            self.eyes = Some(seat);
            self.playback.seek(people.seen[seat.index()], self.replay.frames.len());
        }
    }

    /// Nobody here is playing any more, so nothing needs hiding.
    pub(super) fn reveal(&mut self) {
        if self.people.take().is_some() {
            (self.eyes, self.briefing) = (None, false);
        }
    }
}

fn is_press(event: &Event) -> bool {
    matches!(
        event,
        Event::Key { pressed: true, repeat: false, .. }
            | Event::PointerButton { pressed: true, .. }
    )
}
