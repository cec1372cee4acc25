//! The guided first match.

use crate::game::{Level, RuleSet};
use crate::games::origin::frame::Frame;
use crate::games::origin::orders::Order;
use crate::games::origin::piece::Team;
use crate::games::origin::rules::Kind;
use crate::gui::boards::Guide;

pub const GUIDE: Guide = Guide {
    lessons: 4,
    rivals: &[Level::Easy],
    rule_set: RuleSet::Published,
    map: "meadow",
    overrides: &[("rounds", "600")],
};

pub fn has_learnt(lesson: usize, frame: &Frame) -> bool {
    let shows = |order: &Order| {
        matches!((lesson, order), (0, Order::Works(_)) | (1, Order::Go(_)) | (2, Order::Invade(_)))
    };
    frame.orders.0.values().any(shows)
        || lesson >= 2 && frame.of(Team::A).filter(|piece| piece.kind == Kind::Base).count() > 1
}
