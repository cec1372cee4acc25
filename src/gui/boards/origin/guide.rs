//! The guided first match.

use super::OriginBoard;
use crate::game_api::{Level, RuleSet};
use crate::games::origin::Origin;
use crate::games::origin::orders::Order;
use crate::games::origin::piece::Team;
use crate::games::origin::view::View;
use crate::gui::boards::{Guide, GuidedMatch};

impl Guide<Origin> for OriginBoard {
    const BRIEFING_ROUNDS: u32 = 150;
    const GUIDED_MATCH: GuidedMatch = GuidedMatch {
        lessons: 4,
        rivals: &[Level::Easy],
        rule_set: RuleSet::Published,
        map: "meadow",
        overrides: &[("rounds", "600")],
    };

    fn has_learnt(&self, lesson: usize, _: &View, view: &View) -> bool {
        let mut orders = view.orders.0.values();
        let has_second_base = view.bases_of(Team::A).count() > 1;
        match lesson {
            0 => orders.any(|order| matches!(order, Order::Base(_))),
            1 => orders.any(|order| matches!(order, Order::Go(_))),
            2 => has_second_base || orders.any(|order| matches!(order, Order::Invade(_))),
            _ => has_second_base,
        }
    }
}
