//! The guided first match.

use super::steering::Steering;
use crate::game::{Level, RuleSet, Seat};
use crate::games::eggs::frame::Frame;
use crate::games::eggs::rules::Rules;
use crate::gui::boards::Guide;

pub const GUIDE: Guide = Guide {
    lessons: 4,
    rivals: &[Level::Idle, Level::Easy],
    rule_set: RuleSet::Published,
    map: "arena",
    overrides: &[],
};

pub fn has_learnt(
    lesson: usize,
    before: &Frame,
    after: &Frame,
    steering: &Steering,
    rules: &Rules,
) -> bool {
    let (bird, now) = (steering.steered().next().unwrap_or(0), after.last());
    match lesson {
        0 => now.stamina[bird] < 160,
        1 => now.held_by(bird).is_some(),
        2 => before.last().held_by(bird).is_some_and(|egg| now.owner(egg, rules) == Some(Seat(0))),
        _ => bird != 0,
    }
}
