//! The guided first match.

use crate::game::{Level, RuleSet, Seat};
use crate::games::lostspace::event::Deed;
use crate::games::lostspace::sight::Sight;
use crate::gui::boards::Guide;

pub const GUIDE: Guide = Guide {
    lessons: 4,
    rivals: &[Level::Idle; 3],
    rule_set: RuleSet::Published,
    map: "station",
    overrides: &[("rounds", "59")],
};

pub fn has_learnt(lesson: usize, sight: &Sight) -> bool {
    let did = |is_it: fn(&Deed) -> bool| {
        super::deeds(&sight.events).any(|(seat, deed)| seat == Seat(0) && is_it(&deed))
    };
    match lesson {
        0 => did(|deed| matches!(deed, Deed::Moved { .. })),
        1 => did(|deed| matches!(deed, Deed::TookSupply { .. })),
        2 => sight.figure(Seat(0)).keys.is_some_and(|keys| keys.iter().count() > 1),
        _ => did(|deed| matches!(deed, Deed::Attacked { .. })),
    }
}
