//! The farm around the arena: each team's coop, a pond, a field, a windmill and some onlookers.

use std::f32::consts::TAU;

use egui::{Color32, Pos2, Rect, pos2, vec2};

use super::art;
use super::goals::{DARK_WOOD, STRAW, WOOD};
use super::terrain::{DARK_SAND, Ground, MEADOW};
use crate::game_api::Seat;
use crate::gui::icons::seat_shape;
use crate::gui::pen::{CENTRE, Pen, noise};
use crate::gui::theme::{mix, rgb, seat_colour};

/// The middle of the front wall's foot, for each team's coop.
const COOPS: [Pos2; 3] = [pos2(23.8, -2.8), pos2(-28.4, 2.2), pos2(21.0, 16.4)];
/// How far above its coop's foot a score sign hangs.
const SIGN_HEIGHT: f32 = 2.75;
const POND: Rect = Rect::from_min_max(pos2(-26.5, 10.2), pos2(-17.0, 15.8));
const FIELD: Rect = Rect::from_min_max(pos2(22.8, 1.0), pos2(29.2, 7.8));
const WATER: Color32 = rgb(0x58b7dc);

#[derive(Clone, Copy)]
enum Building {
    Coop(Seat),
    Windmill,
    /// Bales of hay with hens on them.
    Stand,
}

pub struct Landmark {
    building: Building,
    pub foot: Pos2,
}

/// They are listed from back to front.
pub const LANDMARKS: [Landmark; 9] = [
    Landmark { building: Building::Stand, foot: pos2(1.6, -16.5) },
    Landmark { building: Building::Stand, foot: pos2(-8.0, -15.6) },
    Landmark { building: Building::Windmill, foot: pos2(-17.4, -12.2) },
    Landmark { building: Building::Stand, foot: pos2(19.6, -10.4) },
    Landmark { building: Building::Coop(Seat(0)), foot: COOPS[0] },
    Landmark { building: Building::Coop(Seat(1)), foot: COOPS[1] },
    Landmark { building: Building::Coop(Seat(2)), foot: COOPS[2] },
    Landmark { building: Building::Stand, foot: pos2(-11.4, 15.6) },
    Landmark { building: Building::Stand, foot: pos2(-5.6, 17.2) },
];

impl Landmark {
    /// The part of the world that its picture covers.
    fn extent(&self) -> Rect {
        let size = match self.building {
            Building::Coop(_) => vec2(5.4, 5.6),
            Building::Windmill => vec2(5.0, 7.0),
            Building::Stand => vec2(4.0, 1.8),
        };
        Rect::from_min_size(self.foot - vec2(size.x / 2.0, size.y), size)
    }

    pub fn paint(&self, ground: Ground) {
        match (ground.at(self.foot, 8.0), self.building) {
            (None, _) => {}
            (Some(pen), Building::Coop(team)) => coop(pen, team),
            (Some(pen), Building::Windmill) => windmill(pen),
            (Some(pen), Building::Stand) => stand(pen, self.foot.x.abs() as usize),
        }
    }
}

/// The middle of the sign that shows the team's score.
pub fn sign(team: Seat) -> Pos2 {
    COOPS[team.index()] - vec2(0.0, SIGN_HEIGHT)
}

/// Whether a tree at `point` would be in the way of the farm.
pub fn is_taken(point: Pos2) -> bool {
    let mut plots = LANDMARKS.iter().map(Landmark::extent).chain([POND, FIELD]);
    plots.any(|plot| plot.expand(0.9).contains(point))
}

/// Draws what lies flat.
pub fn paint_ground(ground: Ground) {
    for pen in COOPS.into_iter().filter_map(|foot| ground.at(foot, 4.0)) {
        pen.oval((0.0, 0.1), (3.3, 1.4), mix(DARK_SAND, MEADOW, 0.3));
    }
    if let Some(pen) = ground.at(POND.center(), 6.0) {
        pond(pen);
    }
    if let Some(pen) = ground.at(FIELD.center(), 5.0) {
        field(pen);
    }
}

fn pond(pen: Pen) {
    let deep = mix(WATER, rgb(0x2a6fae), 0.55);
    for (grow, drop, colour) in [(0.4, 0.0, DARK_SAND), (0.0, 0.0, deep), (-0.12, 0.14, WATER)] {
        pen.oval((-0.9, drop - 0.5), (3.4 + grow, 1.9 + grow), colour);
        pen.oval((1.4, drop + 0.8), (2.9 + grow, 1.6 + grow), colour);
    }
    for (x, y) in [(-2.6, -0.2), (0.2, -1.3), (2.4, 1.4), (-0.3, 1.3)] {
        pen.slab((x, y), (0.45, 0.04), 0.0, mix(WATER, Color32::WHITE, 0.6));
    }
    for at in [(-2.4, -1.1), (-1.6, 0.5), (2.9, 0.4)] {
        pen.oval(at, (0.45, 0.28), rgb(0x5db44f));
    }
    pen.disc((2.9, 0.3), 0.15, rgb(0xf7b6d2));
    pen.oval((0.8, 0.5), (0.75, 0.24), mix(WATER, Color32::WHITE, 0.4));
    hen(pen.part((0.8, 0.6), 1.0), -1.0, Color32::WHITE);
    for reed in 0..7 {
        let pen = pen.part((-4.2 + 0.22 * reed as f32, 0.3 + 0.6 * noise(reed)), 1.0);
        let pen = pen.turned(0.1 * (reed as f32 - 3.0));
        pen.slab((0.0, -0.5), (0.04, 0.5), 0.0, rgb(0x2c7048));
        pen.slab((0.0, -1.05), (0.08, 0.2), 0.08, DARK_WOOD);
    }
}

fn field(pen: Pen) {
    let (soil, half) = (rgb(0x8a5d3b), FIELD.size() / 2.0);
    pen.slab(CENTRE, half.into(), 0.6, mix(soil, DARK_WOOD, 0.6));
    for row in 0..5 {
        let y = (row as f32 - 2.0) * 1.25;
        pen.slab((0.0, y), (half.x - 0.25, 0.45), 0.4, soil);
        for column in 0..5 {
            let crop = pen.part(((column as f32 - 2.0) * 1.15, y - 0.1), 0.42);
            let colour = rgb(if row % 2 == 0 { 0x9ad66a } else { 0xf0802c });
            crop.oval(CENTRE, (1.0, 0.85), mix(colour, art::INK, 0.3));
            crop.oval((-0.1, -0.15), (0.75, 0.62), colour);
            crop.disc((0.0, -0.45), 0.2, rgb(0x3d8a48));
        }
    }
}

/// A house seen from its gable end. The score on its sign is drawn apart, since it changes.
fn coop(pen: Pen, team: Seat) {
    let colour = seat_colour(team);
    pen.polygon(&[(-2.1, 0.0), (2.1, -2.0), (3.5, -1.2), (3.2, 0.55), (-1.5, 0.45)], art::SHADOW);
    let gable = |grow: f32| {
        let (half, foot) = (2.1 + grow, grow);
        [(-half, foot), (-half, -2.8), (0.0, -4.4), (half, -2.8), (half, foot)]
    };
    pen.polygon(&gable(0.08), DARK_WOOD);
    pen.polygon(&gable(0.0), art::CREAM);
    for plank in 1..6 {
        pen.slab((0.0, -0.48 * plank as f32), (2.1, 0.025), 0.0, DARK_SAND);
    }
    for (side, light) in [(-1.0, mix(colour, art::CREAM, 0.15)), (1.0, mix(colour, art::INK, 0.22))]
    {
        let slope = |near: f32, far: f32| {
            let (ridge, eaves) = (-4.1, -2.2);
            let x = side * 2.6;
            [(0.0, ridge - near), (x, eaves - near), (x, eaves - far), (0.0, ridge - far)]
        };
        pen.polygon(&slope(0.0, 1.6), light);
        for seam in [0.65, 1.1] {
            pen.polygon(&slope(seam, seam + 0.06), mix(light, art::INK, 0.2));
        }
        pen.polygon(&slope(0.0, 0.25), mix(colour, art::INK, 0.45));
        pen.outline(&slope(0.0, 1.6), 0.08, DARK_WOOD);
        pen.disc((side * 1.42, -1.1), 0.42, mix(colour, art::INK, 0.3));
        seat_shape(pen.part((side * 1.42, -1.1), 0.27), team, art::CREAM);
    }
    pen.slab((0.0, -0.8), (0.72, 0.82), 0.3, colour);
    pen.slab((0.0, -0.72), (0.55, 0.72), 0.25, art::INK);
    pen.polygon(&[(-0.55, -0.1), (0.55, -0.1), (0.75, 0.7), (-0.75, 0.7)], WOOD);
    pen.slab((0.0, -SIGN_HEIGHT), (1.32, 0.78), 0.25, WOOD);
    pen.slab((0.0, -SIGN_HEIGHT), (1.2, 0.66), 0.18, art::INK);
}

fn windmill(pen: Pen) {
    pen.oval((0.9, 0.05), (2.2, 0.7), art::SHADOW);
    pen.polygon(&[(-1.45, 0.1), (-0.9, -3.9), (0.9, -3.9), (1.45, 0.1), (0.0, 0.35)], DARK_SAND);
    pen.polygon(&[(-1.45, 0.1), (-0.9, -3.9), (0.35, -3.9), (0.6, 0.24), (0.0, 0.35)], art::CREAM);
    pen.slab((-0.1, -0.35), (0.36, 0.62), 0.3, DARK_WOOD);
    pen.polygon(&[(-1.2, -3.7), (0.0, -5.3), (1.2, -3.7)], mix(art::COMB, art::INK, 0.25));
    let hub = pen.part((0.0, -3.9), 1.0);
    for sail in 0..4 {
        let sail = hub.turned(0.55 + TAU * sail as f32 / 4.0);
        sail.slab((1.75, 0.3), (1.1, 0.38), 0.0, DARK_WOOD);
        for pane in 0..3 {
            sail.slab((1.05 + 0.7 * pane as f32, 0.31), (0.31, 0.29), 0.0, Color32::WHITE);
        }
        sail.slab((1.45, -0.03), (1.5, 0.07), 0.0, DARK_WOOD);
    }
    hub.disc(CENTRE, 0.24, DARK_WOOD);
}

fn stand(pen: Pen, seed: usize) {
    pen.oval((0.3, 0.0), (2.3, 0.4), art::SHADOW);
    for (index, x) in [-0.95, 0.95].into_iter().enumerate() {
        let bale = pen.part((x, 0.0), 1.0);
        bale.slab((0.0, -0.45), (0.92, 0.5), 0.18, mix(STRAW, DARK_WOOD, 0.3));
        bale.slab((0.0, -0.7), (0.88, 0.25), 0.16, STRAW);
        for band in [-0.45, 0.45] {
            bale.slab((band, -0.45), (0.035, 0.49), 0.0, mix(STRAW, DARK_WOOD, 0.65));
        }
        for (seat, x) in [-0.45, 0.42].into_iter().enumerate() {
            let chance = |salt: usize| noise(16 * seed + 8 * index + 4 * seat + salt);
            let feathers = if chance(0) < 0.6 { Color32::WHITE } else { rgb(0xb9774a) };
            if chance(1) < 0.8 {
                hen(bale.part((x, -0.62), 0.8), (chance(2) - 0.5).signum(), feathers);
            }
        }
    }
}

/// An onlooker, seen from the side so that nobody takes it for a player. It looks towards `side`.
fn hen(pen: Pen, side: f32, feathers: Color32) {
    pen.polygon(&[(-side * 0.6, -0.75), (-side * 0.05, -0.4), (-side * 0.4, -0.2)], feathers);
    pen.oval((0.0, -0.32), (0.46, 0.33), feathers);
    pen.oval((-side * 0.06, -0.3), (0.24, 0.14), mix(feathers, art::INK, 0.15));
    let head = pen.part((side * 0.28, -0.72), 1.0);
    head.disc((0.0, -0.22), 0.1, art::COMB);
    head.polygon(&[(side * 0.15, -0.08), (side * 0.38, 0.02), (side * 0.15, 0.1)], art::BEAK);
    head.disc(CENTRE, 0.21, feathers);
    head.disc((side * 0.07, -0.03), 0.04, art::INK);
}
