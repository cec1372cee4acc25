//! The guided first match.

use crate::game::{Level, RuleSet, Seat};
use crate::games::fc18::frame::{Deed, Frame, mover_of};
use crate::games::fc18::pieces::{Kind, Task};
use crate::gui::boards::Guide;

pub const GUIDE: Guide = Guide {
    lessons: 5,
    rivals: &[Level::Idle, Level::Easy, Level::Idle],
    rule_set: RuleSet::Published,
    map: "crossroads",
    overrides: &[("rounds", "50")],
};

pub fn has_learnt(lesson: usize, frame: &Frame) -> bool {
    let shows = |deed: &Deed| match (lesson, deed) {
        (0, Deed::Produced { task, .. }) => *task == Task::Make(Kind::Extender),
        (3, Deed::Produced { task: Task::Make(kind), .. }) => kind.is_fighter(),
        (1, Deed::Moved { .. }) | (2, Deed::Built { .. }) | (4, Deed::Struck { .. }) => true,
        _ => false,
    };
    mover_of(frame.turn) == Seat(0) && frame.deeds.iter().any(shows)
}
