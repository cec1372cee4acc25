//! The guided first match.

use super::EggsBoard;
use crate::game_api::{Level, RuleSet, Seat};
use crate::games::eggs::Eggs;
use crate::games::eggs::view::View;

use crate::gui::boards::{Guide, GuidedMatch};

impl Guide<Eggs> for EggsBoard {
    const BRIEFING_ROUNDS: u32 = 200;
    const GUIDED_MATCH: GuidedMatch = GuidedMatch {
        lessons: 4,
        rivals: &[Level::Idle, Level::Easy],
        rule_set: RuleSet::Published,
        map: "arena",
        overrides: &[],
    };

    fn has_learnt(&self, lesson: usize, before: &View, after: &View) -> bool {
        let (input, rules) = (&self.input, &self.rules);
        let (bird, now) = (input.steered().next().unwrap_or(0), after.last());
        match lesson {
            0 => now.stamina[bird] < 160,
            1 => now.held_by(bird).is_some(),
            2 => before
                .last()
                .held_by(bird)
                .is_some_and(|egg| now.owner(egg, rules) == Some(Seat(0))),
            _ => bird != 0,
        }
    }
}
