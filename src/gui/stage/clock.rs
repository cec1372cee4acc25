//! Real-time play: the countdown, and answering for the people just as each decision falls due.

use std::time::{Duration, Instant};

use egui::{Painter, Pos2};

use super::Stage;
use super::playback::Reel;
use crate::gui::app::Shared;
use crate::gui::boards::Board;
use crate::gui::pen::{Pen, phase};
use crate::gui::theme;
use crate::gui::words::t;

pub const START_COUNTDOWN: f32 = 3.0;
/// After a pause, hands need a moment to find their keys again.
pub const RESUME_COUNTDOWN: f32 = 1.0;
/// How long "Go!" stays once the match is running.
const GO: f32 = 0.6;
/// A step takes far less than this, and waiting for it saves a frame's stutter.
const STEP_WAIT: Duration = Duration::from_millis(12);

pub fn clock_face(seconds: u32) -> String {
    format!("{}:{:02}", seconds / 60, seconds % 60)
}

impl<B: Board> Stage<B> {
    /// Returns whether the match is still held at the start.
    pub(super) fn count_down(&mut self, elapsed: f32) -> bool {
        self.countdown = self.countdown.map(|left| left - elapsed).filter(|&left| left > -GO);
        self.countdown.is_some_and(|left| left > 0.0)
    }

    /// Asks the board as late as possible, so that the latest keys count.
    pub(super) fn keep_up(&mut self, elapsed: f32, now: f64, shared: &mut Shared) {
        let deadline = Instant::now() + STEP_WAIT;
        while self.real_time
            && self.people.is_some()
            && self.live.is_some()
            && !self.board.is_paused()
        {
            let frames = &self.replay.frames;
            let seconds = |index: usize| self.board.seconds(&frames[index], self.eyes);
            if self.playback.seconds_left(Reel { length: frames.len(), seconds: &seconds })
                > elapsed
            {
                break;
            }
            if let (Some(people), Some(live)) = (&mut self.people, &self.live)
                && !people.questions.is_empty()
            {
                live.answer(self.board.steer(&std::mem::take(&mut people.questions)));
            }
            let Some(update) = self.live.as_ref().and_then(|live| live.wait(deadline)) else {
                break;
            };
            self.hear(update, now, shared);
        }
    }

    pub(super) fn paint_countdown(&self, painter: &Painter, at: Pos2) {
        let Some(left) = self.countdown else {
            return;
        };
        let (text, age) = if left > 0.0 {
            (left.ceil().to_string(), left.ceil() - left)
        } else {
            (t!("stage.go").into(), -left / GO)
        };
        let pen = Pen::new(painter, at, 1.0).faded(phase(1.0 - age, 0.0, 0.3));
        pen.glow((0.0, 0.0), 150.0 + 40.0 * age, theme::NIGHT.gamma_multiply(0.4));
        pen.ring((0.0, 0.0), 74.0 + 30.0 * age, 5.0, theme::ACCENT.gamma_multiply(1.0 - age));
        pen.shout((0.0, 0.0), if left > 0.0 { 96.0 } else { 64.0 }, &text, theme::ACCENT);
    }
}
