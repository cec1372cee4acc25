//! The guided first match.

use super::control::Control;
use crate::game::{Level, RuleSet};
use crate::games::stealth::frame::{Event, Frame};
use crate::games::stealth::pilot::Errand;
use crate::gui::boards::Guide;

pub const GUIDE: Guide = Guide {
    lessons: 5,
    rivals: &[Level::Idle, Level::Idle, Level::Easy],
    rule_set: RuleSet::Original,
    map: "town",
    overrides: &[("rounds", "640"), ("starting_gold", "50"), ("burn", "2")],
};

pub fn has_learnt(lesson: usize, frame: &Frame, control: &Control) -> bool {
    let (me, errand) =
        (frame.players[0].body.id, control.people.first().map(|person| person.pilot.errand));
    match lesson {
        0 => matches!(errand, Some(Errand::Walk(_))),
        1 => frame.events.iter().any(|event| matches!(event, Event::Attacked(id, _) if *id == me)),
        2 => !control.marks.is_empty(),
        3 => frame
            .events
            .iter()
            .any(|event| matches!(event, Event::Threw { player, .. } if *player == me)),
        _ => frame.players[0].score > 0,
    }
}
