//! Pictures of the players, the items and the station's fixtures.

use std::f32::consts::PI;

use egui::Color32;

use crate::game_api::Seat;
use crate::games::lostspace::items::Item;
use crate::games::lostspace::map::Fixture;
use crate::gui::icons::seat_shape;
use crate::gui::pen::{CENTRE, Pen, Point, polar};
use crate::gui::theme::{self, NIGHT, mix, rgb, seat_colour};

const WHITE: Color32 = rgb(0xf4f7ff);
pub const STEEL: Color32 = rgb(0x93a3c7);
pub const WOOD: Color32 = rgb(0xe0a458);
pub const SLIME: Color32 = rgb(0x9be04a);
pub const BLINK: Color32 = rgb(0xb99bff);
pub const RADAR: Color32 = rgb(0x63e6e0);
pub const FIRE: Color32 = rgb(0xff9240);

/// `stride` swings the limbs, from -1 to 1; `look` turns the visor, from left (-1) to right.
pub fn astronaut(pen: Pen, seat: Seat, stride: f32, look: f32) {
    let suit = seat_colour(seat);
    suit_shapes(pen, stride, look, 0.08, [NIGHT; 3]);
    suit_shapes(pen, stride, look, 0.0, [mix(suit, NIGHT, 0.28), suit, mix(suit, WHITE, 0.25)]);
    pen.oval((-0.2, -0.83), (0.17, 0.08), mix(suit, WHITE, 0.7));
    pen.slab((look * 0.1, -0.46), (0.37, 0.27), 0.25, rgb(0x101a38));
    pen.oval((look * 0.1 - 0.13, -0.55), (0.13, 0.07), rgb(0xbfe4ff));
    seat_shape(pen.part((0.0, 0.3), 0.21), seat, NIGHT);
}

/// A white rim, to be painted behind an astronaut who stands among furniture.
pub fn astronaut_rim(pen: Pen, stride: f32, look: f32) {
    suit_shapes(pen, stride, look, 0.145, [WHITE; 3]);
}

/// Paints the suit's parts, each `edge` larger than it is.
fn suit_shapes(pen: Pen, stride: f32, look: f32, edge: f32, [limbs, body, helmet]: [Color32; 3]) {
    limb(pen, (-0.3 - look * 0.12, 0.02), (0.3 - look * 0.12, 0.02), 0.22 + edge, limbs);
    for side in [-1.0, 1.0] {
        let lift = (stride * side).max(0.0) * 0.2;
        limb(pen, (side * 0.2, 0.5), (side * 0.21, 0.8 - lift), 0.16 + edge, limbs);
        let hand = (side * 0.58, 0.42 + stride * side * 0.1);
        limb(pen, (side * 0.42, 0.02), hand, 0.13 + edge, limbs);
    }
    pen.slab((0.0, 0.24), (0.41 + edge, 0.42 + edge), 0.26, body);
    pen.oval((0.0, -0.48), (0.52 + edge, 0.52 + edge), helmet);
}

/// A line with round ends as one polygon, which takes far fewer triangles than [`Pen::line`].
fn limb(pen: Pen, from: Point, to: Point, radius: f32, colour: Color32) {
    let heading = (to.1 - from.1).atan2(to.0 - from.0);
    let cap = |(x, y): Point, heading: f32| {
        let corners = [-0.5, -0.3, -0.1, 0.1, 0.3, 0.5].map(|at| polar(heading + PI * at, radius));
        corners.map(|(dx, dy)| (x + dx, y + dy))
    };
    pen.polygon([cap(to, heading), cap(from, heading + PI)].as_flattened(), colour);
}

/// The head of a key has its seat's shape.
pub fn key(pen: Pen, key: Seat, colour: Color32) {
    let shaft = pen.turned(-PI / 4.0);
    shaft.slab((0.0, 0.4), (0.13, 0.72), 0.08, colour);
    for y in [0.62, 0.98] {
        shaft.slab((0.24, y), (0.22, 0.11), 0.04, colour);
    }
    let head = pen.part((-0.38, -0.38), 0.62);
    seat_shape(head, key, colour);
    head.disc((0.0, 0.05), 0.27, NIGHT);
}

pub fn item(pen: Pen, item: Item) {
    match item {
        Item::Kit => {
            pen.slab((0.0, -0.62), (0.38, 0.22), 0.14, STEEL);
            pen.slab((0.0, 0.12), (0.9, 0.68), 0.22, WHITE);
            for half in [(0.44, 0.15), (0.15, 0.44)] {
                pen.slab((0.0, 0.12), half, 0.04, rgb(0x1faa6b));
            }
        }
        Item::Blink => {
            pen.polygon(&[(0.4, -1.0), (0.1, 0.18), (-0.68, 0.18)], BLINK);
            pen.polygon(&[(-0.4, 1.0), (-0.1, -0.18), (0.68, -0.18)], BLINK);
        }
        Item::Mine => {
            for n in 0..4 {
                pen.turned(PI * n as f32 / 4.0).line(&[(-0.86, 0.0), (0.86, 0.0)], 0.2, STEEL);
            }
            pen.disc(CENTRE, 0.66, STEEL);
            pen.disc(CENTRE, 0.52, rgb(0x39445f));
            pen.disc(CENTRE, 0.25, theme::DANGER);
        }
        Item::Slime => {
            pen.oval((0.0, 0.48), (0.98, 0.34), mix(SLIME, NIGHT, 0.2));
            pen.oval((-0.08, 0.08), (0.64, 0.62), SLIME);
            pen.disc((0.66, -0.5), 0.2, SLIME);
            pen.oval((-0.3, -0.16), (0.14, 0.2), mix(SLIME, WHITE, 0.7));
        }
    }
}

pub fn radar(pen: Pen) {
    pen.ring(CENTRE, 0.86, 0.14, RADAR);
    pen.ring(CENTRE, 0.45, 0.09, RADAR.gamma_multiply(0.7));
    pen.polygon(
        &[CENTRE, polar(-1.5, 0.82), polar(-1.05, 0.82), polar(-0.6, 0.82)],
        RADAR.gamma_multiply(0.75),
    );
    pen.disc(CENTRE, 0.14, RADAR);
}

pub fn hazard(pen: Pen) {
    pen.polygon(&[(0.0, -0.95), (1.0, 0.8), (-1.0, 0.8)], theme::WARNING);
    pen.line(&[(0.0, -0.28), (0.0, 0.2)], 0.2, NIGHT);
    pen.disc((0.0, 0.53), 0.12, NIGHT);
}

/// Draws the box of keys that a dead player leaves.
pub fn key_box(pen: Pen) {
    pen.slab(CENTRE, (1.0, 0.8), 0.25, NIGHT);
    pen.slab((0.0, 0.1), (0.88, 0.58), 0.14, rgb(0xc9902a));
    pen.slab((0.0, -0.38), (0.9, 0.3), 0.2, theme::ACCENT);
    pen.disc((0.0, 0.0), 0.24, NIGHT);
    pen.slab((0.0, 0.26), (0.09, 0.22), 0.0, NIGHT);
}

pub fn fixture(pen: Pen, fixture: Fixture) {
    match fixture {
        Fixture::Plain => {}
        Fixture::KeyMachine(seat) => key(pen.part(CENTRE, 0.95), seat, seat_colour(seat)),
        Fixture::Supply => supply_crate(pen),
        Fixture::Elevator => {
            pen.disc(CENTRE, 0.95, rgb(0x14384d));
            elevator_arrows(pen);
        }
        Fixture::Capsule => capsule(pen.part(CENTRE, 1.15), 0.0),
    }
}

/// An open crate, with items sticking out of it.
fn supply_crate(pen: Pen) {
    let band = rgb(0x8a5a2b);
    pen.slab((0.0, 0.28), (0.88, 0.66), 0.12, NIGHT);
    pen.slab((0.0, -0.14), (0.78, 0.16), 0.0, mix(band, NIGHT, 0.5));
    item(pen.part((-0.3, -0.42), 0.5).turned(-0.25), Item::Kit);
    item(pen.part((0.42, -0.5), 0.52), Item::Blink);
    pen.slab((0.0, 0.38), (0.78, 0.46), 0.0, band);
    pen.slab((0.0, 0.38), (0.64, 0.33), 0.0, WOOD);
    for flip in [-1.0, 1.0] {
        pen.line(&[(-0.62, 0.38 + flip * 0.31), (0.62, 0.38 - flip * 0.31)], 0.13, band);
    }
}

pub fn elevator_arrows(pen: Pen) {
    for flip in [-1.0, 1.0] {
        pen.polygon(&[(0.0, flip * 0.74), (0.5, flip * 0.12), (-0.5, flip * 0.12)], RADAR);
    }
}

pub fn capsule(pen: Pen, thrust: f32) {
    if thrust > 0.0 {
        pen.glow((0.0, 1.1), 1.2, FIRE.gamma_multiply(0.7 * thrust));
        pen.polygon(&[(-0.3, 0.7), (0.3, 0.7), (0.0, 0.8 + 1.3 * thrust)], FIRE);
        pen.polygon(&[(-0.16, 0.7), (0.16, 0.7), (0.0, 0.8 + 0.7 * thrust)], rgb(0xfff1b8));
    }
    let red = rgb(0xf0605a);
    for s in [-1.0, 1.0] {
        pen.polygon(&[(s * 0.35, 0.0), (s * 0.8, 0.55), (s * 0.8, 0.88), (s * 0.3, 0.58)], red);
    }
    pen.slab((0.0, 0.7), (0.26, 0.13), 0.04, STEEL);
    let half = [(0.0, -1.0), (0.26, -0.72), (0.43, -0.34), (0.48, 0.1), (0.38, 0.66)];
    let hull: Vec<Point> =
        half.into_iter().chain(half[1..].iter().rev().map(|&(x, y)| (-x, y))).collect();
    pen.polygon(&hull, WHITE);
    pen.polygon(&[half[1], half[2], half[3], half[4], (0.2, 0.66)], mix(WHITE, STEEL, 0.5));
    pen.polygon(&[(0.0, -1.0), (0.26, -0.72), (0.33, -0.56), (-0.33, -0.56), (-0.26, -0.72)], red);
    pen.disc((0.0, -0.08), 0.27, STEEL);
    pen.disc((0.0, -0.08), 0.19, rgb(0x1d4f8f));
}

pub fn cover(pen: Pen, sway: f32) {
    pen.glow((-0.5, 1.5), 1.7, rgb(0x4f7dff).gamma_multiply(0.6));
    pen.disc((-0.5, 2.1), 1.5, rgb(0x2c4fb0));
    pen.oval((-0.2, 0.95), (0.32, 0.09), rgb(0x5c86e0));
    pen.oval((-0.75, 1.2), (0.25, 0.07), rgb(0x5c86e0));
    capsule(pen.part((0.55 + 0.05 * sway, -0.72 - 0.08 * sway), 0.27).turned(0.6), 0.9);
    astronaut(pen.part((-0.08, 0.07 * sway), 0.56).turned(0.15 * sway - 0.3), Seat(0), 0.7, 0.8);
    key(pen.part((0.62, 0.28), 0.19).turned(0.6 * sway), Seat(1), seat_colour(Seat(1)));
    key(pen.part((-0.66, -0.75), 0.15).turned(1.0), Seat(3), seat_colour(Seat(3)));
}
