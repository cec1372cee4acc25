//! The guided first match.

use super::LostSpaceBoard;
use crate::game_api::{Level, RuleSet, Seat};
use crate::games::lostspace::LostSpace;
use crate::games::lostspace::event::{PlayerEvent, player_events};
use crate::games::lostspace::view::View;
use crate::gui::boards::{Guide, GuidedMatch};

impl Guide<LostSpace> for LostSpaceBoard {
    const BRIEFING_ROUNDS: u32 = 4;
    const GUIDED_MATCH: GuidedMatch = GuidedMatch {
        lessons: 4,
        rivals: &[Level::Idle; 3],
        rule_set: RuleSet::Published,
        map: "station",
        overrides: &[("rounds", "59")],
    };

    fn has_learnt(&self, lesson: usize, _: &View, view: &View) -> bool {
        let did = |is_it: fn(&PlayerEvent) -> bool| {
            player_events(&view.events).any(|(seat, event)| seat == Seat(0) && is_it(&event))
        };
        match lesson {
            0 => did(|event| matches!(event, PlayerEvent::Moved { .. })),
            1 => did(|event| matches!(event, PlayerEvent::TookSupply { .. })),
            2 => view.player(Seat(0)).keys.is_some_and(|keys| keys.iter().count() > 1),
            _ => did(|event| matches!(event, PlayerEvent::Attacked { .. })),
        }
    }
}
