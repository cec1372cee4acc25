//! The pictures of towers, units and scenery. Each stays inside its cell, and is lit from the left.

mod figures;
pub mod scenery;
mod towers;

use egui::{Color32, Vec2};

use crate::game_api::Seat;
use crate::games::fc18::pieces::{Kind, Task};
use crate::gui::pen::{Pen, Point};
use crate::gui::theme::{self, mix, rgb};
pub use figures::{emblem, figure, shield};
pub use towers::{flames, tower};

pub const INK: Color32 = rgb(0x1f1b2b);
pub const MAGIC: Color32 = rgb(0xc9a2ff);
pub const STEEL: Color32 = rgb(0xe3eaf4);
const WOOD: Color32 = rgb(0x96602f);
const GOLD: Color32 = rgb(0xffd84d);
const SHADOW: Color32 = Color32::from_rgba_premultiplied(4, 6, 16, 72);
/// The width of the dark line that sets a piece off from the ground.
const OUTLINE: f32 = 0.06;

fn shaded(colour: Color32) -> Color32 {
    mix(colour, rgb(0x2b2560), 0.27)
}

fn lit(colour: Color32) -> Color32 {
    mix(colour, rgb(0xfffbe0), 0.3)
}

/// Fills a convex polygon inside an outline. A stroke would grow spikes at the sharp corners.
fn inked(pen: Pen, points: &[Point], colour: Color32) {
    let next = points.iter().cycle().skip(1);
    let edges = points.iter().zip(next).map(|(&from, &to)| (Vec2::from(from), Vec2::from(to)));
    let winding = edges.clone().map(|(from, to)| from.x * to.y - from.y * to.x).sum::<f32>();
    let widened = edges.flat_map(|(from, to)| {
        let outwards = (to - from).normalized().rot90() * OUTLINE * winding.signum();
        [(from + outwards).into(), (to + outwards).into()]
    });
    pen.polygon(&Vec::from_iter(widened), INK);
    pen.polygon(points, colour);
}

fn corners(left: f32, top: f32, right: f32, bottom: f32) -> [Point; 4] {
    [(left, top), (right, top), (right, bottom), (left, bottom)]
}

fn ball(pen: Pen, at: Point, radius: f32, colour: Color32) {
    pen.disc(at, radius + OUTLINE, INK);
    pen.disc(at, radius, colour);
}

fn stick(pen: Pen, from: Point, to: Point, width: f32, colour: Color32) {
    pen.line(&[from, to], width + 2.0 * OUTLINE, INK);
    pen.line(&[from, to], width, colour);
}

pub fn task(pen: Pen, owner: Seat, task: Task) {
    match task {
        Task::Make(kind) => figure(pen, owner, kind),
        Task::Upgrade => {
            inked(pen, &corners(-0.3, -0.1, 0.3, 0.8), theme::ACCENT);
            inked(pen, &[(0.0, -0.85), (0.75, 0.05), (-0.75, 0.05)], theme::ACCENT);
        }
    }
}

pub fn cover(pen: Pen, sway: f32) {
    scenery::peak(pen.part((-0.62, 0.02), 0.62), 0.1);
    scenery::peak(pen.part((0.66, 0.12), 0.52), -0.1);
    pen.oval((0.0, 1.7), (2.2, 1.3), scenery::GRASS);
    scenery::pine(pen.part((0.86, 0.4), 0.24), 0.3);
    scenery::pine(pen.part((-0.88, 0.4), 0.2), 0.8);
    tower(pen.part((0.0, -0.04), 0.8), Seat(0), 8, 0);
    figure(pen.part((-0.6 + 0.1 * sway, 0.66), 0.32).turned(0.2 * sway), Seat(1), Kind::Warrior);
    figure(pen.part((0.02, 0.72 - 0.1 * sway.abs()), 0.3), Seat(3), Kind::Mage);
    figure(pen.part((0.62 - 0.08 * sway, 0.68), 0.32), Seat(2), Kind::Archer);
}
