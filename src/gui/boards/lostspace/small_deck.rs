//! The plans of the two decks that are not drawn large.

use egui::{Painter, Rect, vec2};

use super::art;
use super::deck::{self, Deck, ROOM};
use super::terrain::{self, RoomKind, Terrain};
use crate::games::lostspace::map::{FLOORS, Fixture};
use crate::gui::pen::{CENTRE, Pen};
use crate::gui::theme::{self, mix, rgb};
use crate::gui::{tile, widgets};

pub const HEIGHT: f32 = 146.0;

/// Puts the plans of the floors other than `large` side by side.
pub fn arrange(area: Rect, large: u8) -> impl Iterator<Item = Deck> {
    let floors = (0..FLOORS).filter(move |&floor| floor != large);
    tile::grid(area, 2, 1).into_iter().zip(floors).map(|(panel, floor)| Deck::small(panel, floor))
}

pub fn paint(painter: &Painter, terrain: &Terrain) {
    let Terrain { deck, map, .. } = *terrain;
    let colours = terrain::palette(deck.floor);
    widgets::panel(painter, deck.panel);
    let width = deck.camera.area.left() - deck.panel.left() - 8.0;
    let name =
        painter.layout(deck::name(deck.floor).into(), theme::font(12.0), theme::MUTED, width);
    painter.galley(deck.panel.min + vec2(9.0, 8.0), name, theme::MUTED);

    for (a, b) in terrain.corridors() {
        if !terrain.has_failed(a) && !terrain.has_failed(b) {
            let [from, to] = [a, b].map(|room| deck::world_point(room).into());
            let colour = mix(colours.walkway, theme::PANEL, 0.5);
            terrain::bar(deck.world_pen(painter), from, to, ROOM * 0.3, colour);
        }
    }
    for room in terrain.rooms() {
        let (pen, kind) = (deck.pen(painter, room), RoomKind::of(map, room));
        if terrain.has_failed(room) {
            for flip in [-0.5, 0.5] {
                terrain::bar(pen, (-0.5, flip), (0.5, -flip), 0.2, rgb(0x7a3528));
            }
            continue;
        }
        // The rooms are dim, so that the players stand out among them.
        let [floor, wall] = kind.colours().map(|colour| mix(colour, theme::PANEL, 0.5));
        pen.polygon(&kind.outline(-0.1), terrain.stage(room).colour().unwrap_or(wall));
        pen.polygon(&kind.outline(-0.3), floor);
        paint_fixture(pen, map.fixture(room));
    }
}

pub fn paint_fixture(pen: Pen, fixture: Fixture) {
    match fixture {
        Fixture::Supply => pen.slab(CENTRE, (0.42, 0.36), 0.0, art::WOOD),
        Fixture::Capsule => art::capsule(pen.part(CENTRE, 1.1), 0.0),
        fixture => art::fixture(pen.part(CENTRE, 0.7), fixture),
    }
}
