//! The walkways between rooms. They are the same everywhere on a deck, so that they read as paths.

use egui::{Painter, Vec2};

use super::polygons::bar;
use super::{INK, Terrain, palette};
use crate::gui::boards::lostspace::deck::{self, ROOM};
use crate::gui::theme::mix;

/// The width of a corridor's floor, where a room spans 2.
pub const WALKWAY: f32 = 0.3;

pub fn paint(painter: &Painter, terrain: &Terrain) {
    let colours = palette(terrain.deck.floor);
    for (a, b) in terrain.corridors() {
        if terrain.has_failed(a) || terrain.has_failed(b) {
            continue;
        }
        let span: Vec2 = (deck::world_point(b) - deck::world_point(a)) / ROOM;
        let (pen, length) = (terrain.deck.pen(painter, a), span.length());
        let shadow = pen.part((0.05, 0.14), 1.0).turned(span.angle());
        let (start, end, pen) = ((0.6, 0.0), (length - 0.6, 0.0), pen.turned(span.angle()));
        // The shadow and the outline let one corridor pass visibly over another.
        bar(shadow, start, end, WALKWAY + 0.27, INK.gamma_multiply(0.45));
        bar(pen, start, end, WALKWAY + 0.27, INK);
        bar(pen, start, end, WALKWAY + 0.15, mix(colours.walkway, colours.hull, 0.62));
        bar(pen, start, end, WALKWAY, colours.walkway);
        let seams = if length > 3.0 { 2 } else { 0 };
        for x in (-seams..=seams).map(|seam| length / 2.0 + seam as f32 * 0.26) {
            pen.slab((x, 0.0), (0.015, WALKWAY / 2.0), 0.0, INK.gamma_multiply(0.22));
        }
    }
}
