//! The window's side of real-time play. The match keeps the clock, and the window answers for the
//! people when the match says that their decisions are due.

use std::time::{Duration, Instant};

use egui::{Painter, Pos2};

use super::MatchScreen;
use crate::gui::boards::Board;
use crate::gui::locale::t;
use crate::gui::pen::{Pen, phase};
use crate::gui::screen::AppState;
use crate::gui::theme;
use crate::host::{ClockCommand, PeopleAction};

/// A match of AIs has no clock, but its spectator too gets a few seconds to look around.
pub const SPECTATORS_COUNTDOWN: f32 = 3.0;
/// How many seconds "Go!" stays once the match is running.
const GO: f32 = 0.6;
/// A step takes far less than this, and waiting for it saves a frame's stutter.
const STEP_WAIT: Duration = Duration::from_millis(12);
/// How long to wait for `Due` after `Questions`. A match that is behind its clock sends it at once.
const DUE_WAIT: Duration = Duration::from_millis(1);

/// What the window knows of the match's clock.
pub struct RealTime {
    is_due: bool,
    is_paused: bool,
    speed: f32,
}

impl Default for RealTime {
    fn default() -> Self {
        Self { is_due: false, is_paused: false, speed: 1.0 }
    }
}

impl<B: Board> MatchScreen<B> {
    /// Returns whether the match is still held at the start.
    pub(super) fn count_down(&mut self, elapsed: f32) -> bool {
        self.countdown = self.countdown.map(|left| left - elapsed).filter(|&left| left > -GO);
        self.countdown.is_some_and(|left| left > 0.0)
    }

    /// Stops the clock while something hides the board, and passes on the person's choice of speed.
    pub(super) fn control_clock(&mut self, is_board_clear: bool) {
        let (Some(clock), Some(thread)) = (&mut self.real_time, &self.thread) else {
            return;
        };
        if clock.is_paused == is_board_clear {
            // After a pause, the match says again when the decisions are due.
            (clock.is_paused, clock.is_due) = (!is_board_clear, false);
            let command = if is_board_clear { ClockCommand::Resume } else { ClockCommand::Pause };
            thread.send(PeopleAction::Clock(command));
        }
        let speed = self.board.speed();
        if std::mem::replace(&mut clock.speed, speed) != speed {
            thread.send(PeopleAction::Clock(ClockCommand::SetSpeed(speed)));
        }
    }

    /// Answers with the latest keys for every round that is due.
    pub(super) fn answer_when_due(&mut self, now: f64, app: &mut AppState) {
        let deadline = Instant::now() + STEP_WAIT;
        while self.is_due() && Instant::now() < deadline && self.submit_decisions() {
            while !self.is_due() {
                let is_asked = self.people.as_ref().is_some_and(|it| !it.questions.is_empty());
                let until = if is_asked { Instant::now() + DUE_WAIT } else { deadline };
                let Some(update) = self.thread.as_ref().and_then(|thread| thread.wait(until))
                else {
                    return;
                };
                self.handle_update(update, now, app);
            }
        }
    }

    pub(super) fn set_due(&mut self, is_due: bool) {
        if let Some(clock) = &mut self.real_time {
            clock.is_due = is_due;
        }
    }

    fn is_due(&self) -> bool {
        let is_running = |clock: &RealTime| !clock.is_paused && clock.speed > 0.0;
        self.real_time.as_ref().is_some_and(|clock| clock.is_due && is_running(clock))
    }

    pub(super) fn paint_countdown(&self, painter: &Painter, at: Pos2) {
        let Some(left) = self.countdown else {
            return;
        };
        let (text, age) = if left > 0.0 {
            (left.ceil().to_string(), left.ceil() - left)
        } else {
            (t!("match.go").into(), -left / GO)
        };
        let pen = Pen::new(painter, at, 1.0).faded(phase(1.0 - age, 0.0, 0.3));
        pen.glow((0.0, 0.0), 150.0 + 40.0 * age, theme::NIGHT.gamma_multiply(0.4));
        pen.ring((0.0, 0.0), 74.0 + 30.0 * age, 5.0, theme::ACCENT.gamma_multiply(1.0 - age));
        pen.shout((0.0, 0.0), if left > 0.0 { 96.0 } else { 64.0 }, &text, theme::ACCENT);
    }
}
