//! Towers, the five figures, and what grows on the land.

use egui::Color32;

use crate::game_api::Seat;
use crate::games::fc18::pieces::{Kind, Task};
use crate::gui::icons::seat_shape;
use crate::gui::pen::{Pen, Point};
use crate::gui::theme::{self, mix, rgb, seat_colour};

pub const INK: Color32 = rgb(0x241f26);
const STONE: Color32 = rgb(0xe9e2d0);
const STEEL: Color32 = rgb(0xdfe6f0);
const WOOD: Color32 = rgb(0x8a5a30);
const SKIN: Color32 = rgb(0xffd9b0);

fn inked(pen: Pen, points: &[Point], colour: Color32) {
    pen.outline(points, 0.13, INK);
    pen.polygon(points, colour);
}

fn stick(pen: Pen, from: Point, to: Point, width: f32, colour: Color32) {
    pen.line(&[from, to], width + 0.13, INK);
    pen.line(&[from, to], width, colour);
}

/// Taller with each level; from the third it has a roof, and from the fifth turrets.
pub fn tower(pen: Pen, owner: Seat, level: i32) {
    let (colour, level) = (seat_colour(owner), level.clamp(1, 8));
    let (top, half) = (-0.1 - 0.085 * level as f32, 0.42 + 0.012 * level as f32);
    let roof = |x: f32, base: f32, half: f32| {
        inked(pen, &[(x, base - half * 1.05), (x + half, base), (x - half, base)], colour)
    };
    pen.oval((0.0, 0.8), (0.85, 0.2), Color32::from_black_alpha(60));
    for side in [-0.66, 0.66].into_iter().filter(|_| level >= 5) {
        let height = top + 0.62;
        inked(
            pen,
            &[(side - 0.2, height), (side + 0.2, height), (side + 0.2, 0.8), (side - 0.2, 0.8)],
            mix(STONE, INK, 0.15),
        );
        roof(side, height, 0.28);
    }
    inked(pen, &[(-half, top), (half, top), (half + 0.08, 0.8), (-half - 0.08, 0.8)], STONE);
    pen.polygon(
        &[(half * 0.5, top), (half, top), (half + 0.08, 0.8), (half * 0.6, 0.8)],
        mix(STONE, INK, 0.15),
    );
    if level >= 3 {
        roof(0.0, top, half + 0.14);
    } else {
        for x in [-half + 0.06, 0.0, half - 0.06] {
            inked(
                pen,
                &[(x - 0.12, top - 0.24), (x + 0.12, top - 0.24), (x + 0.12, top), (x - 0.12, top)],
                STONE,
            );
        }
    }
    if level >= 7 {
        pen.part((0.0, top - 0.68), 0.24).star(5, 0.5, theme::ACCENT);
    }
    let banner = top + 0.12;
    pen.polygon(
        &[
            (-0.3, banner),
            (0.3, banner),
            (0.3, banner + 0.6),
            (0.0, banner + 0.76),
            (-0.3, banner + 0.6),
        ],
        colour,
    );
    seat_shape(pen.part((0.0, banner + 0.33), 0.18), owner, INK);
}

pub fn figure(pen: Pen, owner: Seat, kind: Kind) {
    let colour = seat_colour(owner);
    pen.oval((0.0, 0.84), (0.6, 0.15), Color32::from_black_alpha(60));
    let hem = if kind == Kind::Mage { 0.56 } else { 0.42 };
    inked(pen, &[(-0.3, -0.12), (0.3, -0.12), (hem, 0.8), (-hem, 0.8)], colour);
    seat_shape(pen.part((0.0, 0.4), 0.18), owner, INK);
    pen.disc((0.0, -0.36), 0.37, INK);
    pen.disc((0.0, -0.36), 0.3, SKIN);
    for x in [-0.11, 0.11] {
        pen.disc((x, -0.3), 0.045, INK);
    }
    match kind {
        Kind::Warrior => {
            inked(
                pen,
                &[(-0.33, -0.44), (-0.22, -0.68), (0.0, -0.78), (0.22, -0.68), (0.33, -0.44)],
                STEEL,
            );
            stick(pen, (0.62, 0.4), (0.72, -0.72), 0.14, STEEL);
            stick(pen, (0.46, 0.16), (0.82, 0.2), 0.08, WOOD);
            inked(
                pen,
                &[(-0.88, -0.08), (-0.28, -0.08), (-0.28, 0.38), (-0.58, 0.68), (-0.88, 0.38)],
                STEEL,
            );
        }
        Kind::Archer => {
            inked(pen, &[(-0.38, -0.46), (-0.3, -0.86), (0.42, -0.46)], mix(colour, INK, 0.25));
            pen.line(&[(0.52, -0.55), (0.52, 0.75)], 0.05, STEEL);
            for (width, ink) in [(0.24, INK), (0.12, rgb(0xe0a860))] {
                pen.arc((0.22, 0.1), 0.72, (-0.18, 0.18), width, ink);
            }
        }
        Kind::Mage => {
            inked(
                pen,
                &[(-0.48, -0.48), (0.06, -1.16), (0.48, -0.48)],
                mix(colour, rgb(0x5a2ea0), 0.7),
            );
            stick(pen, (0.66, 0.8), (0.72, -0.4), 0.09, WOOD);
            pen.glow((0.72, -0.56), 0.55, rgb(0xd9b8ff));
            pen.disc((0.72, -0.56), 0.19, Color32::WHITE);
        }
        Kind::Builder => {
            inked(
                pen,
                &[(-0.44, -0.46), (-0.22, -0.74), (0.22, -0.74), (0.44, -0.46)],
                rgb(0xffe04a),
            );
            stick(pen, (0.5, 0.55), (0.72, -0.2), 0.1, WOOD);
            stick(pen, (0.52, -0.32), (0.9, -0.2), 0.26, rgb(0x9aa3b2));
        }
        Kind::Extender => {
            inked(pen, &[(-0.54, -0.48), (0.0, -0.8), (0.54, -0.48)], rgb(0xe8cf8e));
            stick(pen, (-0.64, 0.8), (-0.64, -1.1), 0.07, WOOD);
            inked(pen, &[(-0.64, -1.18), (0.2, -1.02), (-0.64, -0.72)], Color32::WHITE);
        }
    }
}

pub fn task(pen: Pen, owner: Seat, task: Task) {
    match task {
        Task::Make(kind) => figure(pen, owner, kind),
        Task::Upgrade => {
            inked(pen, &[(-0.3, -0.1), (0.3, -0.1), (0.3, 0.8), (-0.3, 0.8)], theme::ACCENT);
            inked(pen, &[(0.0, -0.85), (0.75, 0.05), (-0.75, 0.05)], theme::ACCENT);
        }
    }
}

pub fn tree(pen: Pen) {
    pen.slab((0.0, 0.75), (0.13, 0.25), 0.0, WOOD);
    pen.polygon(&[(0.0, -0.6), (0.75, 0.6), (-0.75, 0.6)], rgb(0x2f6b3c));
    pen.polygon(&[(0.0, -1.05), (0.55, 0.05), (-0.55, 0.05)], rgb(0x3d8348));
}

pub fn peak(pen: Pen) {
    pen.polygon(&[(0.0, -0.9), (1.0, 0.75), (-1.0, 0.75)], rgb(0x9c9588));
    pen.polygon(&[(0.0, -0.9), (1.0, 0.75), (0.15, 0.75)], rgb(0x7c766c));
    pen.polygon(&[(0.0, -0.9), (0.32, -0.37), (0.0, -0.22), (-0.32, -0.37)], rgb(0xf4f4f0));
}

pub fn cover(pen: Pen, sway: f32) {
    peak(pen.part((-0.6, 0.05), 0.6));
    peak(pen.part((0.62, 0.15), 0.5));
    pen.oval((0.0, 1.7), (2.2, 1.3), rgb(0x8fbf62));
    tree(pen.part((0.82, 0.42), 0.22));
    tower(pen.part((0.0, 0.05), 0.66), Seat(0), 8);
    figure(pen.part((-0.6 + 0.1 * sway, 0.72), 0.3).turned(0.2 * sway), Seat(1), Kind::Warrior);
    figure(pen.part((0.05, 0.95 - 0.1 * sway.abs()), 0.3), Seat(3), Kind::Mage);
    figure(pen.part((0.62 - 0.08 * sway, 0.8), 0.3), Seat(2), Kind::Archer);
}
