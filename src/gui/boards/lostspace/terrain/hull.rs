//! The plating that the rooms stand on. Its shape follows the map's rooms and corridors.

use egui::{Color32, Painter, Vec2};

use super::polygons::{bar, moved, rounded};
use super::{INK, RoomKind, Terrain, palette};
use crate::games::lostspace::map::{Pos, SIDE};
use crate::gui::boards::lostspace::deck;
use crate::gui::pen::{CENTRE, Pen, Point, noise};
use crate::gui::theme::mix;

/// How much of the hull's side is seen below its top.
const THICKNESS: f32 = 0.09;

fn point(room: Pos) -> Point {
    deck::world_point(room).into()
}

pub fn paint(painter: &Painter, terrain: &Terrain) {
    let (pen, hull) = (terrain.deck.world_pen(painter), palette(terrain.deck.floor).hull);
    let rooms = Vec::from_iter(terrain.map.floor(terrain.deck.floor));
    let below = pen.part((0.0, THICKNESS), 1.0);
    paint_plate(below, terrain, &rooms, 0.535, mix(hull, INK, 0.55));
    paint_plate(pen, terrain, &rooms, 0.535, mix(hull, Color32::WHITE, 0.2));
    paint_plate(pen.part((0.0, 0.006), 1.0), terrain, &rooms, 0.515, hull);
    for zone in &terrain.map.zones {
        let rooms = Vec::from_iter(zone.rooms.iter().copied().filter(|&it| terrain.deck.has(it)));
        if let Some(kind) = rooms.first().and_then(|&room| RoomKind::of_zone(terrain.map, room)) {
            let [_, wall] = kind.colours();
            paint_plate(pen, terrain, &rooms, 0.505, mix(hull, wall, 0.55));
            paint_plate(pen, terrain, &rooms, 0.487, mix(mix(hull, INK, 0.3), wall, 0.2));
        }
    }
    for (index, corners) in squares(terrain, &rooms).enumerate() {
        if let [a, b, c, d] = corners[..]
            && !terrain.map.in_reach(a, c)
            && !terrain.map.in_reach(b, d)
        {
            let middle = deck::world_point(a).lerp(deck::world_point(c), 0.5);
            paint_machinery(pen.part(middle.into(), 0.1), index, terrain.deck.floor);
        }
    }
}

/// Paints one shape that reaches `margin` beyond the middle of each of `rooms`.
fn paint_plate(pen: Pen, terrain: &Terrain, rooms: &[Pos], margin: f32, colour: Color32) {
    let tile = rounded((margin, margin), margin * 0.5, 1);
    for &room in rooms.iter().filter(|&&room| terrain.deck.shows(room)) {
        pen.polygon(&moved(&tile, point(room)), colour);
    }
    for (a, b) in terrain.corridors().filter(|(a, b)| rooms.contains(a) && rooms.contains(b)) {
        let is_diagonal = a.x() != b.x() && a.y() != b.y();
        bar(pen, point(a), point(b), 2.0 * margin - if is_diagonal { 0.3 } else { 0.0 }, colour);
    }
    for corners in squares(terrain, rooms).filter(|corners| corners.len() > 2) {
        pen.polygon(&Vec::from_iter(corners.into_iter().map(point)), colour);
    }
}

/// Lists those of `rooms` that are at the corners of each square of four cells, clockwise.
fn squares(terrain: &Terrain, rooms: &[Pos]) -> impl Iterator<Item = Vec<Pos>> {
    let (gaps, floor) = (i64::from(SIDE) - 1, i64::from(terrain.deck.floor));
    (0..gaps * gaps).map(move |square| {
        let (x, y) = (square / gaps, square % gaps);
        let cells = [(x, y), (x, y + 1), (x + 1, y + 1), (x + 1, y)].into_iter();
        let cells = cells.filter_map(|(x, y)| Pos::try_from([x, y, floor]).ok());
        cells.filter(|cell| rooms.contains(cell)).collect()
    })
}

/// A grille, a valve or a lamp on the hull, dim enough not to be taken for a room.
fn paint_machinery(pen: Pen, seed: usize, floor: u8) {
    let colours = palette(floor);
    let (dark, pale) = (mix(colours.hull, INK, 0.5), mix(colours.hull, Color32::WHITE, 0.16));
    match (noise(seed + usize::from(floor) * 40) * 3.0) as u8 {
        0 => {
            pen.slab(CENTRE, (0.9, 0.75), 0.0, dark);
            for y in [-0.42, 0.0, 0.42] {
                pen.slab((0.0, y), (0.7, 0.09), 0.0, pale);
            }
        }
        1 => {
            pen.disc(CENTRE, 0.85, dark);
            pen.ring(CENTRE, 0.55, 0.18, pale);
            for spoke in [Vec2::RIGHT, Vec2::DOWN] {
                bar(pen, (spoke * -0.55).into(), (spoke * 0.55).into(), 0.16, pale);
            }
        }
        _ => {
            pen.slab(CENTRE, (0.75, 0.5), 0.0, dark);
            pen.disc((-0.3, 0.0), 0.2, colours.light.gamma_multiply(0.7));
            pen.disc((0.3, 0.0), 0.2, pale);
        }
    }
}
