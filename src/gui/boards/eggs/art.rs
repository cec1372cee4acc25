//! The birds and their eggs.

use std::f32::consts::TAU;

use egui::{Color32, Vec2, vec2};

use crate::game_api::Seat;
use crate::gui::icons::seat_shape;
use crate::gui::pen::{Pen, polar};
use crate::gui::theme::{mix, rgb, seat_colour};

pub const INK: Color32 = rgb(0x33261a);
pub const GOLD: Color32 = rgb(0xffd23f);
pub const SHADOW: Color32 = Color32::from_black_alpha(48);
const BEAK: Color32 = rgb(0xff6f2e);

#[derive(Clone, Copy, Default)]
pub struct Pose {
    /// Where it looks, on screen.
    pub facing: Vec2,
    /// From -1 to 1, once for each step.
    pub waddle: f32,
    pub carrying: bool,
    pub dazed: bool,
}

pub fn bird(pen: Pen, team: Seat, Pose { facing, waddle, carrying, dazed }: Pose) {
    let plumage = seat_colour(team);
    let dark = mix(plumage, INK, 0.3);
    for side in [-1.0, 1.0] {
        let step = waddle * side;
        pen.oval(
            (side * 0.36 + facing.x * (0.1 + step * 0.2), 0.92 - step.max(0.0) * 0.2),
            (0.3, 0.15),
            BEAK,
        );
    }
    let body = pen.turned(waddle * 0.16);
    for side in [-1.0, 1.0] {
        let (at, tilt) = if carrying {
            ((side * 0.8, -0.55), side * 0.3)
        } else {
            ((side * 0.88, 0.15), -side * (0.35 + waddle.abs() * 0.5))
        };
        let wing = body.part(at, 1.0).turned(tilt);
        wing.oval((0.0, 0.0), (0.28, 0.52), INK);
        wing.oval((0.0, 0.0), (0.2, 0.44), dark);
    }
    for tilt in [-0.35, 0.0, 0.35] {
        body.turned(tilt * 0.5 - facing.x * 0.2).oval((0.0, -0.98), (0.1, 0.24), dark);
    }
    body.oval((0.0, 0.0), (0.93, 0.98), INK);
    body.oval((0.0, 0.0), (0.84, 0.89), plumage);
    if facing.y < -0.8 && !dazed {
        seat_shape(body.part((0.0, 0.05), 0.36), team, Color32::WHITE);
        return;
    }
    let turn = facing.x * 0.3;
    body.oval((turn * 0.6, 0.42), (0.52, 0.42), rgb(0xfff8e8));
    seat_shape(body.part((turn * 0.6, 0.5), 0.22), team, dark);
    let face = body.part((turn, -0.32 + facing.y * 0.08), 1.0);
    for side in [-0.27, 0.27] {
        face.disc((side, 0.0), 0.24, Color32::WHITE);
        if dazed {
            for flip in [-1.0, 1.0] {
                face.line(&[(side - 0.12, flip * 0.12), (side + 0.12, -flip * 0.12)], 0.07, INK);
            }
        } else {
            face.disc((side + facing.x * 0.08, facing.y * 0.07), 0.13, INK);
        }
    }
    face.polygon(&[(-0.2, 0.18), (0.2, 0.18), (facing.x * 0.35, 0.5)], BEAK);
}

/// `value` is written on it if there is room to read it.
pub fn egg(pen: Pen, value: Option<u8>) {
    let shell = |size: f32| -> Vec<(f32, f32)> {
        let edge = |step| polar(TAU * step as f32 / 20.0, size);
        (0..20).map(edge).map(|(x, y)| (x * (0.86 + 0.13 * y), y * 1.05)).collect()
    };
    pen.polygon(&shell(1.0), rgb(0x8a5a00));
    pen.polygon(&shell(0.9), rgb(0xf5ae1b));
    pen.part((-0.06, -0.07), 1.0).polygon(&shell(0.78), GOLD);
    pen.part((-0.3, -0.55), 1.0).turned(0.5).oval((0.0, 0.0), (0.11, 0.2), rgb(0xfff7d6));
    if let Some(value) = value {
        pen.text((0.0, 0.14), 1.08, &value.to_string(), INK);
    }
}

pub fn cover(pen: Pen, sway: f32) {
    pen.disc((0.0, 0.3), 1.25, rgb(0x8fd05c));
    pen.ring((0.0, 0.3), 1.25, 0.08, rgb(0xf1d9a0));
    let runner = |team, at, size, carrying| {
        let pen = pen.part(at, size);
        pen.oval((0.0, 1.0), (0.9, 0.22), SHADOW);
        bird(
            pen,
            Seat(team),
            Pose { facing: vec2(0.8, 0.3), waddle: 0.8 - 1.6 * sway.abs(), carrying, dazed: false },
        );
    };
    runner(1, (-0.62, 0.05), 0.26, false);
    runner(0, (0.22, 0.32), 0.44, true);
    pen.glow((0.28, -0.5), 0.8, Color32::WHITE.gamma_multiply(0.5));
    egg(pen.part((0.28, -0.5 - 0.1 * sway.abs()), 0.42).turned(0.15 + 0.2 * sway), None);
    bird(
        pen.part((-0.52, 0.88), 0.22).turned(-1.7),
        Seat(2),
        Pose { dazed: true, ..Pose::default() },
    );
}
