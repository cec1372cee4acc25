//! What a failed zone leaves: a hole in the hull, bent girders and drifting furniture.

use std::f32::consts::TAU;

use egui::{Color32, Painter};

use super::polygons::{bar, fan, jagged};
use super::space::VOID;
use super::{INK, RoomKind, Terrain, furniture, palette};
use crate::games::lostspace::map::Pos;
use crate::gui::boards::lostspace::art;
use crate::gui::pen::{CENTRE, Pen, noise, polar};
use crate::gui::theme::{mix, rgb};

pub fn paint(painter: &Painter, terrain: &Terrain) {
    let deck = terrain.deck;
    let rooms = Vec::from_iter(terrain.rooms().filter(|&room| terrain.has_failed(room)));
    let mut holes = Vec::from_iter(rooms.iter().map(|&it| (deck.pen(painter, it), it.index())));
    for (a, b) in terrain.corridors().filter(|(a, b)| rooms.contains(a) && rooms.contains(b)) {
        let middle = deck.centre_of(a).lerp(deck.centre_of(b), 0.5);
        holes.push((Pen::new(painter, middle, deck.unit() * 0.85), a.index() * 150 + b.index()));
    }

    // Each layer is painted for all holes before the next, so that they merge into one tear.
    let metal = mix(palette(deck.floor).hull, Color32::WHITE, 0.2);
    for &(pen, _) in &holes {
        pen.glow(CENTRE, 2.6, Color32::BLACK);
    }
    for &(pen, seed) in &holes {
        pen.outline(&jagged(seed), 0.2, metal);
    }
    for &(pen, seed) in &holes {
        pen.outline(&jagged(seed), 0.11, rgb(0xc2501f));
    }
    for &(pen, seed) in &holes {
        fan(painter, pen, &jagged(seed), [VOID; 2]);
        pen.outline(&jagged(seed), 0.03, VOID);
    }
    for &(pen, seed) in &holes {
        for star in (0..4).map(|star| seed * 8 + star * 2) {
            let colour = Color32::WHITE.gamma_multiply(0.25 + 0.5 * noise(star + 9));
            pen.disc(polar(TAU * noise(star), noise(star + 1).sqrt()), 0.025, colour);
        }
    }
    for &room in &rooms {
        deck.pen(painter, room).glow(CENTRE, 1.5, rgb(0x2f4fb0).gamma_multiply(0.4));
        for &other in terrain.map.adjacent(room).iter().filter(|&&it| !terrain.has_failed(it)) {
            let span = (deck.centre_of(room) - deck.centre_of(other)) / deck.unit();
            paint_stump(deck.pen(painter, other).turned(span.angle()), span.length() - 1.05, metal);
        }
    }
    for room in rooms {
        paint_remains(deck.pen(painter, room), RoomKind::of(terrain.map, room), room);
    }
}

/// The scorched end of a corridor, which runs right for `length` and breaks off.
fn paint_stump(pen: Pen, length: f32, metal: Color32) {
    for (half, colour) in [(0.26, INK), (0.19, mix(metal, INK, 0.35))] {
        let end = [(length + half, -half), (length + half * 0.6, 0.0), (length - half, half)];
        pen.polygon(&[(0.6, half), (0.6, -half), end[0], end[1], end[2]], colour);
    }
}

fn paint_remains(pen: Pen, kind: RoomKind, room: Pos) {
    let random = |part: usize| noise(room.index() * 41 + part);
    let [floor, wall] = kind.colours().map(|colour| mix(colour, INK, 0.35));
    for girder in 0..3 {
        let pen = pen.turned(TAU * (girder as f32 + random(girder)) / 3.0);
        let (bend, tip) = ((0.85, 0.0), (0.5, 0.6 * random(girder + 3) - 0.3));
        bar(pen, (1.25, 0.0), bend, 0.09, rgb(0x4a4f63));
        bar(pen, bend, tip, 0.07, rgb(0x3a3f52));
        pen.glow(tip, 0.24, art::FIRE.gamma_multiply(0.6));
        pen.disc(tip, 0.04, art::FIRE);
    }
    for shard in 0..4 {
        let angle = TAU * (shard as f32 + random(shard + 6)) / 4.0;
        let pen = pen.part(polar(angle, 0.7), 0.1 + 0.14 * random(shard + 10)).turned(angle * 3.0);
        pen.polygon(&[(-1.0, -0.6), (1.0, -0.6), (0.5, 0.7), (-0.6, 0.3)], floor);
        bar(pen, (-1.0, -0.6), (1.0, -0.6), 0.35, wall);
    }
    let adrift = pen.part(polar(TAU * random(14), 0.2), 0.62).turned(TAU * random(15));
    furniture::paint_centrepiece(adrift.faded(0.55), kind, room.index());
}
