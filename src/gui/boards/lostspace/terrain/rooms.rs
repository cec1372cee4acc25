//! A room's walls, floor and doors, seen from above and a little from the front.

use std::f32::consts::TAU;

use egui::{Color32, Painter, Vec2};

use super::polygons::{bar, clipped, moved, reach, rectangle};
use super::room_kind::Flooring;
use super::{INK, RoomKind, Terrain, corridors, furniture, palette};
use crate::games::lostspace::map::{Fixture, Pos};
use crate::gui::boards::lostspace::zones::Stage;
use crate::gui::boards::lostspace::{art, deck};
use crate::gui::pen::{CENTRE, Pen, Point, noise};
use crate::gui::theme::{self, mix, rgb, seat_colour};

const WALL: f32 = 0.13;
/// How much of the back wall's inside, and of the front wall's outside, is seen.
const BACK_FACE: f32 = 0.22;
const FRONT_FACE: f32 = 0.15;

pub fn paint(painter: &Painter, terrain: &Terrain, room: Pos) {
    let (pen, kind) = (terrain.deck.pen(painter, room), RoomKind::of(terrain.map, room));
    let stage = terrain.stage(room);
    let towards = |other: Pos| deck::world_point(other) - deck::world_point(room);
    let exits = terrain.map.adjacent(room);
    let doors = Vec::from_iter(exits.iter().map(|&other| towards(other).normalized()));

    paint_walls(pen, kind, stage);
    let floor = paint_floor(pen, kind, palette(room.floor()).light);
    furniture::paint_along_walls(pen, kind, &doors, room.index());
    let middle = pen.part((0.0, 0.1), 1.0);
    let fixture = terrain.map.fixture(room);
    if fixture == Fixture::Plain {
        furniture::paint_centrepiece(middle, kind, room.index());
    }
    if stage == Stage::Alarm {
        pen.polygon(&floor, rgb(0x500008).gamma_multiply(0.45));
        paint_cracks(middle, room.index());
    }
    paint_fixture(middle, fixture);
    for (&other, &direction) in exits.iter().zip(&doors) {
        let wall = reach(&kind.outline(0.0), direction);
        if terrain.has_failed(other) {
            paint_sealed_door(pen.turned(direction.angle()), wall);
        } else {
            paint_door(pen, direction, wall, room.floor());
        }
    }
}

pub fn paint_shadow(painter: &Painter, terrain: &Terrain, room: Pos) {
    let outline = RoomKind::of(terrain.map, room).outline(0.055);
    terrain.deck.pen(painter, room).polygon(&moved(&outline, (0.1, 0.3)), INK.gamma_multiply(0.35));
}

fn paint_walls(pen: Pen, kind: RoomKind, stage: Stage) {
    let ([_, wall], top, edge) = (kind.colours(), kind.outline(0.0), kind.outline(0.055));
    pen.polygon(&moved(&edge, (0.0, FRONT_FACE)), INK);
    pen.polygon(&edge, INK);
    pen.polygon(&moved(&top, (0.0, FRONT_FACE)), mix(wall, INK, 0.58));
    let Some(tape) = stage.colour() else {
        pen.polygon(&top, mix(wall, Color32::WHITE, 0.25));
        return pen.polygon(&clipped(&moved(&top, (0.02, 0.04)), &top), wall);
    };
    pen.polygon(&top, tape);
    for x in (-4..=4).map(|stripe| stripe as f32 * 0.5) {
        let stripe = [(x - 1.1, 1.2), (x - 1.32, 1.2), (x + 1.08, -1.2), (x + 1.3, -1.2)];
        pen.polygon(&clipped(&stripe, &top), INK);
    }
}

/// Returns the floor's outline.
fn paint_floor(pen: Pen, kind: RoomKind, light: Color32) -> Vec<Point> {
    let ([ground, wall], inside) = (kind.colours(), kind.outline(-WALL));
    let lowered = |by: f32| clipped(&moved(&inside, (0.0, by)), &inside);
    let floor = lowered(BACK_FACE);
    pen.polygon(&inside, mix(wall, INK, 0.62));
    pen.polygon(&floor, mix(ground, INK, 0.3));
    pen.polygon(&lowered(BACK_FACE + 0.09), ground);
    let shade = |at: Point, half: Point, darkness: f32| {
        pen.polygon(&clipped(&rectangle(at, half), &floor), INK.gamma_multiply(darkness));
    };
    match kind.flooring() {
        Flooring::Smooth => {}
        Flooring::Tiles => {
            for tile in (0..20).step_by(2) {
                let (column, row) = ((tile % 5) as f32, (tile / 5) as f32);
                shade((column * 0.4 - 0.8, row * 0.4 - 0.5), (0.2, 0.2), 0.12);
            }
        }
        Flooring::Planks => {
            for plank in 0..5 {
                shade((0.0, plank as f32 * 0.28 - 0.42), (1.2, 0.015), 0.22);
            }
        }
        Flooring::Grating => {
            for slat in -3..=3 {
                shade((slat as f32 * 0.24, 0.0), (0.03, 1.2), 0.2);
            }
        }
    }
    pen.glow((0.0, 0.0), 0.9, light.gamma_multiply(0.2));
    for side in [-1.0, 1.0] {
        let direction = Vec2::new(side * 0.45, -1.0).normalized();
        let lamp = direction * reach(&inside, direction) + Vec2::new(0.0, 0.12);
        pen.slab(lamp.into(), (0.08, 0.03), 0.0, light);
    }
    floor
}

/// The walkway runs on through the wall, between two lit door posts.
fn paint_door(pen: Pen, direction: Vec2, wall: f32, floor: u8) {
    let (pen, colours) = (pen.turned(direction.angle()), palette(floor));
    let inner = wall - WALL - 0.02 - BACK_FACE * (-direction.y).max(0.0);
    let outer = wall + 0.07 + FRONT_FACE * direction.y.max(0.0);
    bar(pen, (inner, 0.0), (outer, 0.0), corridors::WALKWAY, colours.walkway);
    for side in [-1.0, 1.0] {
        let post = (wall - WALL / 2.0, side * (corridors::WALKWAY / 2.0 + 0.05));
        pen.slab(post, (0.12, 0.065), 0.0, INK);
        pen.slab(post, (0.085, 0.035), 0.0, colours.light);
    }
}

fn paint_sealed_door(pen: Pen, wall: f32) {
    pen.slab((wall, 0.0), (0.15, 0.33), 0.0, INK);
    pen.slab((wall, 0.0), (0.1, 0.28), 0.0, rgb(0xc2403c));
    for y in [-0.16, 0.0, 0.16] {
        bar(pen, (wall - 0.09, y - 0.04), (wall + 0.09, y + 0.04), 0.06, INK);
    }
}

/// The capsule moves, so only its pad is painted here.
fn paint_fixture(pen: Pen, fixture: Fixture) {
    let pad = |radius: f32, colour: Color32| {
        pen.disc(CENTRE, radius, INK.gamma_multiply(0.8));
        pen.glow(CENTRE, radius * 1.35, colour.gamma_multiply(0.55));
        pen.ring(CENTRE, radius, 0.05, colour);
    };
    match fixture {
        Fixture::Plain => {}
        Fixture::KeyMachine(key) => {
            pad(0.66, seat_colour(key));
            art::key(pen.part((0.06, 0.09), 0.52), key, INK);
            art::key(pen.part((0.03, 0.03), 0.52), key, mix(seat_colour(key), Color32::WHITE, 0.2));
        }
        Fixture::Supply => {
            pad(0.62, theme::GOOD);
            art::fixture(pen.part((0.0, -0.08), 0.62), fixture);
        }
        Fixture::Elevator => {
            pad(0.62, art::RADAR);
            art::elevator_arrows(pen.part(CENTRE, 0.66));
        }
        Fixture::Capsule => {
            pen.ring(CENTRE, 1.02, 0.14, theme::ACCENT);
            for index in 0..14 {
                let stripe = [(0.95, -0.15), (1.09, -0.08), (1.09, 0.14), (0.95, 0.07)];
                pen.turned(TAU * index as f32 / 14.0).polygon(&stripe, INK);
            }
            pad(0.84, rgb(0x8fd8ff));
        }
    }
}

fn paint_cracks(pen: Pen, seed: usize) {
    for crack in 0..3 {
        let random = |part: usize| noise(seed * 31 + crack * 5 + part);
        let pen = pen.turned(TAU * (crack as f32 + random(0)) / 3.0);
        let path = [
            (0.78, 0.0),
            (0.6, 0.2 * random(1)),
            (0.48, -0.16 * random(2)),
            (0.26, 0.1 * random(3)),
        ];
        pen.line(&path, 0.09, INK);
        pen.line(&path, 0.035, art::FIRE);
    }
}
