//! The guided first match.

use super::StealthBoard;
use crate::game_api::{Level, RuleSet, Seat};
use crate::games::stealth::Stealth;
use crate::games::stealth::pilot::Task;
use crate::games::stealth::view::{PlayerEvent, View};
use crate::gui::boards::{Guide, GuidedMatch};

impl Guide<Stealth> for StealthBoard {
    const BRIEFING_ROUNDS: u32 = 200;
    const GUIDED_MATCH: GuidedMatch = GuidedMatch {
        lessons: 5,
        rivals: &[Level::Idle, Level::Idle, Level::Easy],
        rule_set: RuleSet::Original,
        map: "town",
        overrides: &[("rounds", "640"), ("starting_gold", "50"), ("burn", "2")],
    };

    fn has_learnt(&self, lesson: usize, _: &View, view: &View) -> bool {
        let task = self.input.people.first().map(|person| person.pilot.task);
        match lesson {
            0 => matches!(task, Some(Task::Walk(_))),
            // A seat's view holds no strikes but its own.
            1 => view.viewer.seat().is_some() && !view.strikes.is_empty(),
            2 => !self.input.marks.is_empty(),
            3 => view.events.contains(&PlayerEvent::Threw(Seat(0))),
            _ => view.players[0].score > 0,
        }
    }
}
