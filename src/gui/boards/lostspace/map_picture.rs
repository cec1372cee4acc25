//! The picture of a map on the set-up screen: a plan of each deck.

use egui::{Align2, Painter, Rect};

use super::deck::{self, Deck, ROOM};
use super::small_deck;
use super::terrain::{self, RoomKind};
use crate::games::lostspace::map::{FLOORS, Map};
use crate::gui::theme::{self, mix};

/// The top deck stands in the middle, above the other two.
pub fn paint(painter: &Painter, area: Rect, map: &Map) {
    let corners = [Align2::CENTER_TOP, Align2::LEFT_BOTTOM, Align2::RIGHT_BOTTOM];
    for (floor, corner) in (0..FLOORS).zip(corners) {
        let deck = Deck::small(corner.align_size_within_rect(area.size() / 2.0, area), floor);
        let walkway = mix(terrain::palette(floor).walkway, theme::PANEL, 0.4);
        for (a, b) in map.corridors().filter(|&(a, b)| deck.has(a) && deck.has(b)) {
            let [from, to] = [a, b].map(|room| deck::world_point(room).into());
            terrain::bar(deck.world_pen(painter), from, to, ROOM * 0.3, walkway);
        }
        for room in map.floor(floor) {
            let (pen, kind) = (deck.pen(painter, room), RoomKind::of(map, room));
            let [ground, wall] = kind.colours();
            pen.polygon(&kind.outline(0.0), wall);
            pen.polygon(&kind.outline(-0.2), ground);
            small_deck::paint_fixture(pen, map.fixture(room));
        }
    }
}
