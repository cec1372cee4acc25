//! The guided first match.

use super::Fc18Board;
use crate::game_api::{Level, RuleSet, Seat};
use crate::games::fc18::Fc18;
use crate::games::fc18::frame::{Event, mover_of};
use crate::games::fc18::pieces::{Kind, Task};
use crate::games::fc18::view::View;
use crate::gui::boards::{Guide, GuidedMatch};

impl Guide<Fc18> for Fc18Board {
    const BRIEFING_ROUNDS: u32 = 8;
    const GUIDED_MATCH: GuidedMatch = GuidedMatch {
        lessons: 5,
        rivals: &[Level::Idle, Level::Easy, Level::Idle],
        rule_set: RuleSet::Published,
        map: "crossroads",
        overrides: &[("rounds", "50")],
    };

    fn has_learnt(&self, lesson: usize, _: &View, after: &View) -> bool {
        let shows = |event: &Event| match (lesson, event) {
            (0, Event::Produced { task, .. }) => *task == Task::Make(Kind::Extender),
            (3, Event::Produced { task: Task::Make(kind), .. }) => kind.is_fighter(),
            (1, Event::Moved { .. }) | (2, Event::Built { .. }) | (4, Event::Struck { .. }) => true,
            _ => false,
        };
        mover_of(after.turn) == Seat(0) && after.events.iter().any(shows)
    }
}
