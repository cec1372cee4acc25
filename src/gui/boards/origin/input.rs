//! Hands a commander's orders to the match. `pointer` and `action_bar` collect them.

use super::OriginBoard;
use crate::games::origin::Origin;
use crate::games::origin::decision::Decision;
use crate::gui::boards::{Input, Question};
use crate::gui::locale::t;

impl Input<Origin> for OriginBoard {
    const SHARED_IN_TURNS: bool = true;

    fn speed(&self) -> f32 {
        if self.commander.paused { 0.0 } else { self.commander.speed() }
    }

    fn decide(&mut self, questions: &[Question<Origin>]) -> Option<Vec<Decision>> {
        let (seat, _) = *questions.first()?;
        if !self.commander.takes_turns() {
            return Some(vec![self.commander.send(self.frame_count as u32)]);
        }
        let decision = self.handed_in.take().or_else(|| self.commander.pass(seat))?;
        Some(vec![decision])
    }

    fn cancel(&mut self) -> bool {
        self.commander.aim.take().is_some()
    }

    fn controls(&self) -> Vec<(&'static str, &'static str)> {
        vec![
            (t!("keys.click"), t!("origin.controls.select")),
            (t!("keys.right_click"), t!("origin.controls.order")),
            (t!("keys.wheel"), t!("origin.controls.zoom")),
            ("WASD", t!("origin.controls.pan")),
        ]
    }
}
