//! The birds and their eggs.

use std::f32::consts::TAU;

use egui::{Color32, Vec2, vec2};

use super::{scenery, terrain};
use crate::game_api::Seat;
use crate::gui::icons::seat_shape;
use crate::gui::pen::{CENTRE, Pen, Point, polar};
use crate::gui::theme::{mix, rgb, seat_colour};

pub const INK: Color32 = rgb(0x33261a);
pub const GOLD: Color32 = rgb(0xffd93b);
pub const SHINE: Color32 = rgb(0xfff3a6);
pub const CREAM: Color32 = rgb(0xfff8e8);
pub const SHADOW: Color32 = Color32::from_rgba_premultiplied(2, 14, 10, 62);
pub const BEAK: Color32 = rgb(0xff6f2e);
pub const COMB: Color32 = rgb(0xe8433f);
const EGG_EDGE: Color32 = rgb(0x6b4200);
const WING: [Point; 6] =
    [(0.0, -0.58), (0.28, -0.32), (0.3, 0.22), (0.0, 0.58), (-0.3, 0.22), (-0.28, -0.32)];

#[derive(Clone, Copy, Default)]
pub struct Pose {
    /// Where it looks, on screen.
    pub facing: Vec2,
    /// From -1 to 1, once for each step.
    pub waddle: f32,
    pub carrying: bool,
    pub dazed: bool,
}

/// Whether a figure is so small on screen that its shading would not be seen.
fn is_small(pen: Pen) -> bool {
    pen.corners(1.0) < 16
}

pub fn bird(pen: Pen, team: Seat, pose: Pose) {
    let Pose { facing, waddle, carrying, dazed } = pose;
    let plumage = seat_colour(team);
    let dark = mix(plumage, rgb(0x40203a), 0.3);
    for side in [-1.0, 1.0] {
        let step = waddle * side;
        let at = (side * 0.36 + facing.x * (0.1 + step * 0.25), 0.95 - step.max(0.0) * 0.22);
        pen.part(at, 1.0).polygon(&[(0.0, -0.3), (0.3, 0.14), (-0.3, 0.14)], BEAK);
    }
    let body = pen.turned(waddle * 0.16);
    for side in [-1.0, 1.0] {
        let (at, tilt) = if carrying {
            ((side * 0.82, -0.62), side * 0.2)
        } else {
            ((side * 0.9, 0.15), -side * (0.35 + waddle.abs() * 0.6))
        };
        let wing = body.part(at, 1.0).turned(tilt);
        wing.polygon(&WING, INK);
        wing.part(CENTRE, 0.72).polygon(&WING, dark);
    }
    crest(body.part((facing.x * 0.1, -0.95), 1.0).turned(-facing.x * 0.3), team);
    body.oval(CENTRE, (0.96, 1.0), INK);
    if is_small(pen) {
        body.oval(CENTRE, (0.85, 0.89), plumage);
    } else {
        body.oval(CENTRE, (0.86, 0.9), dark);
        body.oval((-0.06, -0.1), (0.77, 0.78), plumage);
    }
    if facing.y < -0.8 && !dazed {
        seat_shape(body.part((0.0, -0.15), 0.34), team, CREAM);
        return body.polygon(&[(-0.36, 0.45), (0.36, 0.45), (0.0, 0.88)], mix(dark, INK, 0.4));
    }
    let turn = facing.x * 0.3;
    body.oval((turn * 0.6, 0.46), (0.52, 0.39), CREAM);
    seat_shape(body.part((turn * 0.6, 0.55), 0.2), team, dark);
    face(body.part((turn, -0.3 + facing.y * 0.08), 1.0), pose);
}

/// Each team has its own, so that teams differ in outline as well as in colour.
fn crest(pen: Pen, team: Seat) {
    match team.0 {
        0 => {
            for (radius, colour) in [(0.28, INK), (0.19, COMB)] {
                for at in [(-0.28, -0.04), (0.0, -0.2), (0.28, -0.04)] {
                    pen.disc(at, radius, colour);
                }
            }
        }
        1 => {
            pen.polygon(&[(-0.42, 0.15), (0.12, -0.78), (0.4, 0.15)], INK);
            pen.polygon(&[(-0.28, 0.15), (0.1, -0.54), (0.28, 0.15)], rgb(0x2f6fd6));
        }
        _ => {
            for side in [-1.0, 1.0] {
                let tuft = pen.part((side * 0.42, 0.05), 1.0).turned(side * 0.5);
                tuft.polygon(&[(-0.32, 0.15), (0.0, -0.62), (0.32, 0.15)], INK);
                tuft.polygon(&[(-0.2, 0.15), (0.0, -0.38), (0.2, 0.15)], CREAM);
            }
        }
    }
}

fn face(pen: Pen, Pose { facing, dazed, .. }: Pose) {
    for side in [-0.27, 0.27] {
        pen.disc((side, 0.0), 0.26, Color32::WHITE);
        let eye = pen.part((side, 0.0), 1.0);
        if dazed {
            for tilt in [-0.8, 0.8] {
                eye.turned(tilt).slab(CENTRE, (0.2, 0.045), 0.0, INK);
            }
        } else {
            let pupil = eye.part((facing.x * 0.08, facing.y * 0.07), 1.0);
            pupil.disc(CENTRE, 0.15, INK);
            pupil.disc((-0.05, -0.05), 0.05, Color32::WHITE);
        }
    }
    let tip = facing.x * 0.36;
    pen.polygon(&[(-0.25, 0.2), (0.0, 0.11), (0.25, 0.2), (tip, 0.58)], mix(BEAK, INK, 0.45));
    pen.polygon(&[(-0.19, 0.2), (0.0, 0.13), (0.19, 0.2), (tip * 0.9, 0.48)], BEAK);
}

fn shell(pen: Pen, colour: Color32) {
    let corners = pen.corners(1.0);
    let edge = |step| polar(TAU * (step as f32 / corners as f32 - 0.25), 1.0);
    let outline: Vec<Point> =
        (0..corners).map(edge).map(|(x, y)| (x * (0.86 + 0.13 * y), y * 1.05)).collect();
    pen.polygon(&outline, colour);
}

pub fn egg(pen: Pen, value: Option<u8>) {
    shell(pen, EGG_EDGE);
    if is_small(pen) {
        shell(pen.part(CENTRE, 0.88), GOLD);
        pen.disc((-0.22, -0.58), 0.16, Color32::WHITE);
    } else {
        shell(pen.part(CENTRE, 0.89), rgb(0xf2a818));
        shell(pen.part((-0.07, -0.09), 0.76), GOLD);
        pen.part((-0.28, -0.58), 1.0).turned(0.6).oval(CENTRE, (0.11, 0.22), Color32::WHITE);
    }
    if let Some(value) = value {
        pen.text((0.0, 0.16), 1.05, &value.to_string(), INK);
    }
}

/// An egg of few triangles, for when there are many and they are tiny.
pub fn small_egg(pen: Pen) {
    shell(pen, GOLD);
    pen.disc((-0.25, -0.4), 0.2, Color32::WHITE);
}

pub fn cover(pen: Pen, sway: f32) {
    for (seed, at) in [(-0.7, -0.58), (0.88, -0.55), (-1.3, -0.35), (1.45, -0.3)].iter().enumerate()
    {
        scenery::broadleaf(pen.part(*at, 0.17), seed);
    }
    pen.oval((0.0, 0.38), (1.6, 0.92), terrain::SAND);
    pen.oval((0.0, 0.38), (1.42, 0.8), terrain::LAWN);
    let bird_id = |team, at, size, carrying| {
        let (pen, waddle) = (pen.part(at, size), 0.8 - 1.6 * sway.abs());
        pen.oval((0.1, 1.0), (0.95, 0.26), SHADOW);
        bird(pen, Seat(team), Pose { facing: vec2(0.8, 0.3), waddle, carrying, dazed: false });
    };
    bird_id(1, (-0.66, 0.2), 0.26, false);
    bird_id(0, (0.22, 0.36), 0.42, true);
    pen.glow((0.28, -0.46), 0.8, Color32::WHITE.gamma_multiply(0.6));
    egg(pen.part((0.28, -0.46 - 0.1 * sway.abs()), 0.42).turned(0.15 + 0.2 * sway), None);
    let fallen = Pose { dazed: true, ..Pose::default() };
    bird(pen.part((-0.52, 0.78), 0.18).turned(-1.7), Seat(2), fallen);
}
