//! Keeps the screen in step with the match. It receives the match's events, plays its frames, and
//! passes the screen from one person to the next.

use std::time::{Duration, Instant};

use egui::{Event, Key, Ui};

use crate::gui::seat_names::tag;

use super::match_thread::Update;
use super::playback::Durations;
use super::{Dialog, MatchScreen};
use crate::game_api::{FaultKind, Game, Seat, Viewer};
use crate::gui::boards::Board;
use crate::gui::labels::fault_name;
use crate::gui::locale::t;
use crate::gui::screen::AppState;
use crate::gui::sound::Effect;
use crate::gui::timeline::Timeline;
use crate::gui::widgets::take_key;
use crate::host::{MatchEvent, PeopleAction};

/// After a stall, time is dropped rather than made up for in a rush.
const MOST_SECONDS_PER_REDRAW: f32 = 0.25;
/// The share of its delay that a real-time match's playback makes up in each redraw.
const CATCH_UP: f32 = 0.5;
const RECEIVING_TIME: Duration = Duration::from_millis(8);
/// A key that the last player pressed once too often must not show the next one's secrets.
const CURTAIN_GUARD: f64 = 0.6;

impl<B: Board> MatchScreen<B> {
    pub(super) fn receive_updates(&mut self, ui: &Ui, app: &mut AppState) {
        let now = ui.input(|input| input.time);
        // A match of bots can outrun this loop, which must not keep the window from drawing.
        let until = Instant::now() + RECEIVING_TIME;
        while Instant::now() < until
            && let Some(update) =
                self.thread.as_ref().and_then(|thread| thread.wait(Instant::now()))
        {
            self.handle_update(update, now, app);
        }
    }

    pub(super) fn handle_update(&mut self, update: Update<B::Game>, now: f64, app: &mut AppState) {
        match update {
            Update::Event(event) => self.handle_event(event, now, app),
            Update::Ended(played) => {
                (self.thread, self.waiting) = (None, None);
                let Some(played) = app.attempt(t!("problem.match_stopped"), played) else {
                    return self.reveal();
                };
                self.replay.result = Some(played.standings);
                self.award_stars(app);
                let saved = app.attempt(t!("problem.replay_unsaved"), played.saved).flatten();
                self.notes.extend(saved.map(|path| t!("results.saved", path = path.display())));
                self.tally(app);
            }
        }
    }

    fn handle_event(&mut self, event: MatchEvent<B::Game>, now: f64, app: &mut AppState) {
        let headline = |key: &str, seat: Seat| t!(key, who = self.names.name(seat));
        match event {
            MatchEvent::Step(step) => {
                self.hint.note_step();
                self.replay.add_step(step);
            }
            MatchEvent::Exchange(exchange) => self.replay.exchanges.push(exchange),
            MatchEvent::Fault(fault) => {
                let who = self.names.name(fault.seat);
                let first = self.replay.first_fault(fault.seat).is_none();
                if first && fault.fault.kind == FaultKind::Start {
                    let headline =
                        t!("problem.fault", who = who, what = fault_name(fault.fault.kind));
                    app.complain(headline, &fault.fault.message);
                }
                self.replay.faults.push(fault);
            }
            MatchEvent::Building(seat) => {
                self.waiting = Some((t!("match.building", who = tag(seat)), now))
            }
            MatchEvent::Listening { seat, port } => {
                self.waiting = Some((t!("setup.waiting_for", who = tag(seat), port = port), now))
            }
            MatchEvent::WaitingForProgram { seat, .. } => {
                self.waiting = Some((t!("match.thinking", who = tag(seat)), now))
            }
            MatchEvent::Restarted(seat) => {
                app.complain(headline("problem.restarted", seat), t!("problem.restarted_why"))
            }
            MatchEvent::Unsaved(why) => app.complain(t!("problem.replay_unsaved"), why),
            MatchEvent::Refused(refusal) => {
                self.board.refused(&refusal);
                self.sounds.announce(Effect::Refusal);
            }
            MatchEvent::Questions(questions) => {
                self.waiting = None;
                self.hint.note_questions(&questions);
                if let Some(people) = &mut self.people {
                    people.questions = questions;
                }
                if self.real_time.is_none() {
                    self.submit_decisions();
                }
            }
            MatchEvent::Countdown(length) => self.countdown = Some(length.as_secs_f32()),
            MatchEvent::Due => self.set_due(true),
        }
    }

    /// Sends the people's decisions to the match, if they have made them. Returns whether they had.
    pub(super) fn submit_decisions(&mut self) -> bool {
        let (Some(people), Some(thread)) = (&mut self.people, &self.thread) else {
            return false;
        };
        if people.questions.is_empty() {
            return false;
        }
        let Some(decisions) = self.board.decide(&people.questions) else {
            return false;
        };
        let seats = people.questions.drain(..).map(|(seat, _)| seat);
        thread.send(PeopleAction::Decide(seats.zip(decisions).collect()));
        self.set_due(false);
        true
    }

    /// Runs only while nothing stands in front of the board.
    pub(super) fn play_on(&mut self, ui: &Ui, app: &mut AppState) {
        if take_key(ui.ctx(), Key::Escape) && !self.board.cancel() {
            self.dialog = Dialog::Pause;
        }
        if take_key(ui.ctx(), Key::F1) {
            self.dialog = Dialog::Rules;
        }
        if self.replay.frames.is_empty() || self.is_curtained() {
            return;
        }
        let (elapsed, now) =
            ui.input(|input| (input.unstable_dt.min(MOST_SECONDS_PER_REDRAW), input.time));
        if self.real_time.is_some() && self.people.is_some() {
            self.board.read_controls(&self.controls(ui.ctx(), app));
        }
        if self.count_down(elapsed) {
            return;
        }
        self.answer_when_due(now, app);
        let length = self.replay.frames.len();
        let timeline = Timeline::new(&self.replay, &self.views, self.viewer);
        let seconds = |index: usize| self.board.seconds(&timeline.view(index));
        let durations = Durations { length, seconds: &seconds };
        let played = match (&self.people, &self.real_time) {
            (None, _) => elapsed,
            (Some(_), None) => elapsed * app.settings.pace.speed(),
            (Some(_), Some(_)) => {
                // Only the newest frame should be left to play, or the keys would seem slow.
                let behind = self.playback.seconds_left(durations) - seconds(length - 1) - elapsed;
                elapsed + CATCH_UP * behind.max(0.0)
            }
        };
        let start = self.playhead();
        self.playback.advance(played, durations);
        self.collect_cues(start);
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
            && self.names.people().into_iter().all(|seat| <B::Game>::is_out(frame, seat))
        {
            return self.reveal();
        }
        let Some(&(asked, _)) = people.questions.first().filter(|_| self.real_time.is_none())
        else {
            return;
        };
        let at_end = self.playback.is_at_end(length);
        if people.take_turns && self.viewer != Viewer::Seat(asked) {
            if at_end && let Viewer::Seat(seat) = self.viewer {
                people.seen[seat.index()] = length - 1;
                people.curtain_since = Some(ui.input(|input| input.time));
            }
        } else if !at_end && ui.input(|input| input.events.iter().any(is_press)) {
            // Whoever already knows what to do need not sit through the others' moves.
            // Space is consumed, so that skipping the animation does not also end the turn.
            take_key(ui.ctx(), Key::Space);
            self.playback.seek(usize::MAX, length);
            self.board.cancel();
        }
    }

    pub(super) fn is_curtained(&self) -> bool {
        self.people.as_ref().is_some_and(|people| people.curtain_since.is_some())
    }

    /// Shows `seat` its own view of all that it has missed.
    pub(super) fn lift_curtain(&mut self, seat: Seat, now: f64) {
        if let Some(people) = &mut self.people
            && people.curtain_since.take_if(|since| now - *since > CURTAIN_GUARD).is_some()
        {
            self.viewer = Viewer::Seat(seat);
            self.playback.seek(people.seen[seat.index()], self.replay.frames.len());
        }
    }

    /// Nobody here is playing any more, so nothing needs hiding.
    pub(super) fn reveal(&mut self) {
        if self.people.take().is_some() {
            (self.viewer, self.briefing) = (Viewer::Spectator, false);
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
