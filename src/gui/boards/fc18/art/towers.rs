//! Towers. Each level has its own silhouette, and each player its own style of roof.

use egui::Color32;

use super::{GOLD, INK, SHADOW, corners, inked, lit, shaded};
use crate::game_api::Seat;
use crate::games::fc18::rules::MAX_LEVEL;
use crate::gui::icons::seat_shape;
use crate::gui::pen::{Pen, Point, noise};
use crate::gui::theme::{mix, rgb, seat_colour};

const GROUND: f32 = 0.66;
const TIMBER: Color32 = rgb(0xb9824a);
const GRANITE: Color32 = rgb(0xb4b8c4);
const SANDSTONE: Color32 = rgb(0xe2d6bd);
const MARBLE: Color32 = rgb(0xffffff);

/// An upright part of a tower, with the middle and half the width of its wall.
#[derive(Clone, Copy)]
struct Wing {
    x: f32,
    half: f32,
    top: f32,
    /// The height of its roof. A wing without one has battlements.
    roof: Option<f32>,
}

const fn roofed(x: f32, half: f32, top: f32, height: f32) -> Wing {
    Wing { x, half, top, roof: Some(height) }
}

const fn open(x: f32, half: f32, top: f32) -> Wing {
    Wing { x, half, top, roof: None }
}

/// The wings of a tower, from the back to the front.
type Design = &'static [Wing];

/// Each level's material and designs. Most towers end at the top levels, so those have several.
const LEVELS: [(Color32, &[Design]); MAX_LEVEL as usize] = [
    (TIMBER, &[&[roofed(0.0, 0.46, 0.06, 0.5)]]),
    (TIMBER, &[&[roofed(0.0, 0.38, -0.16, 0.44), open(0.0, 0.62, 0.34)]]),
    (GRANITE, &[&[roofed(0.0, 0.34, -0.36, 0.46), open(0.0, 0.52, 0.16)]]),
    (GRANITE, &[&[roofed(0.38, 0.28, 0.14, 0.36), roofed(-0.2, 0.36, -0.32, 0.52)]]),
    (GRANITE, &[&[roofed(-0.18, 0.34, -0.34, 0.52), open(0.46, 0.2, -0.12), open(0.0, 0.68, 0.3)]]),
    (
        SANDSTONE,
        &[&[
            open(0.0, 0.4, 0.06),
            roofed(-0.46, 0.24, -0.3, 0.46),
            roofed(0.46, 0.24, -0.18, 0.46),
        ]],
    ),
    (
        SANDSTONE,
        &[
            &[
                roofed(0.0, 0.33, -0.34, 0.52),
                open(0.0, 0.5, 0.26),
                open(-0.58, 0.17, -0.08),
                open(0.58, 0.17, 0.02),
            ],
            &[
                open(0.14, 0.22, -0.48),
                roofed(-0.38, 0.33, -0.26, 0.5),
                open(0.2, 0.5, 0.22),
                open(0.58, 0.17, -0.06),
            ],
        ],
    ),
    (
        MARBLE,
        &[
            &[
                roofed(0.0, 0.32, -0.3, 0.5),
                open(0.0, 0.5, 0.26),
                roofed(-0.57, 0.18, -0.06, 0.42),
                roofed(0.57, 0.18, 0.08, 0.42),
            ],
            &[
                roofed(0.3, 0.2, -0.4, 0.4),
                roofed(-0.38, 0.33, -0.22, 0.5),
                open(0.0, 0.72, 0.3),
                roofed(0.57, 0.18, 0.1, 0.36),
            ],
        ],
    ),
];

/// `seed` chooses the tower's design, and which way it faces.
pub fn tower(pen: Pen, owner: Seat, level: i32, seed: usize) {
    let (material, designs) = LEVELS[level.clamp(1, MAX_LEVEL) as usize - 1];
    let wings = designs[(noise(seed + 1000) * designs.len() as f32) as usize];
    let facing = if noise(seed) < 0.5 { 1.0 } else { -1.0 };
    let width = wings.iter().map(|wing| wing.x.abs() + wing.half).fold(0.0, f32::max);
    pen.oval((0.07, GROUND), (width + 0.16, 0.2), SHADOW);
    if material == TIMBER {
        pennant(pen.part((0.0, wings[0].top - 0.36), 1.0), owner);
    }
    for wing in wings {
        let wing = Wing { x: wing.x * facing, ..*wing };
        wall(pen, wing, material);
        match wing.roof {
            Some(height) => roof(pen, wing, height, owner, level >= MAX_LEVEL),
            None => battlements(pen, wing, material, seat_colour(owner)),
        }
        if wing.half < 0.3 {
            let (x, y) = (wing.x, wing.top + 0.18);
            pen.polygon(&corners(x - 0.05, y, x + 0.05, y + 0.16), INK);
        } else if wing.roof.is_some() && material != TIMBER {
            banner(pen.part((wing.x, wing.top + 0.06), 1.0), owner);
        }
    }
    let door = [(-0.13, GROUND), (-0.13, 0.48), (0.0, 0.4), (0.13, 0.48), (0.13, GROUND)];
    pen.polygon(&door, rgb(0x45302a));
}

fn wall(pen: Pen, Wing { x, half, top, .. }: Wing, material: Color32) {
    let (left, right) = (x - half, x + half);
    inked(pen, &corners(left, top, right, GROUND), material);
    pen.polygon(&corners(x + half * 0.45, top, right, GROUND), shaded(material));
    if material == TIMBER {
        for plank in [-0.6, -0.1, 0.45].map(|share| x + half * share) {
            pen.polygon(&corners(plank - 0.015, top, plank + 0.015, GROUND), rgb(0x74492a));
        }
    }
}

fn battlements(pen: Pen, Wing { x, half, top, .. }: Wing, material: Color32, trim: Color32) {
    let count = (half / 0.14).round().max(2.0);
    let step = (2.0 * half - 0.13) / (count - 1.0);
    for index in 0..count as usize {
        let left = x - half + step * index as f32;
        pen.polygon(&corners(left - 0.055, top - 0.17, left + 0.185, top), INK);
        pen.polygon(&corners(left, top - 0.115, left + 0.13, top + 0.02), lit(material));
    }
    pen.polygon(&corners(x - half, top + 0.02, x + half, top + 0.11), trim);
}

/// The right halves of a roof's tiers, from the eaves up, in a box from -1 to 1 and 0 to 1.
fn roof_tiers(owner: Seat) -> &'static [&'static [Point]] {
    const DOME: &[Point] = &[(0.95, 0.0), (0.92, 0.36), (0.7, 0.68), (0.36, 0.88), (0.0, 0.95)];
    const SPIRE: &[Point] = &[(1.08, 0.0), (0.0, 1.12)];
    const EAVES: &[Point] = &[(0.85, 0.0), (1.18, 0.16), (0.45, 0.5)];
    const PEAK: &[Point] = &[(0.55, 0.5), (0.82, 0.62), (0.0, 1.05)];
    const ONION: &[Point] = &[(0.72, 0.0), (1.02, 0.24), (0.92, 0.5), (0.0, 1.08)];
    match owner.index() % 4 {
        0 => &[DOME],
        1 => &[SPIRE],
        2 => &[EAVES, PEAK],
        _ => &[ONION],
    }
}

fn roof(pen: Pen, Wing { x, half, top, .. }: Wing, height: f32, owner: Seat, is_gilded: bool) {
    let colour = seat_colour(owner);
    let place = |(across, up): Point| (x + across * (half + 0.1), top - up * height);
    for tier in roof_tiers(owner) {
        let strip = |from: f32, to: f32| {
            let side = |share: f32| tier.iter().map(move |&(across, up)| (across * share, up));
            let mut points = Vec::from_iter(side(to).chain(side(from).rev()).map(place));
            points.dedup();
            points
        };
        inked(pen, &strip(-1.0, 1.0), colour);
        pen.polygon(&strip(0.0, 1.0), mix(colour, shaded(colour), 0.7));
    }
    if is_gilded {
        inked(pen, &corners(x - half - 0.03, top, x + half + 0.03, top + 0.05), GOLD);
        pen.disc(place((0.0, 1.0)), 0.125, INK);
        pen.disc(place((0.0, 1.0)), 0.08, GOLD);
    }
}

fn pennant(pen: Pen, owner: Seat) {
    pen.polygon(&corners(-0.04, -0.44, 0.04, 0.0), INK);
    inked(pen, &[(0.04, -0.38), (0.44, -0.28), (0.04, -0.18)], seat_colour(owner));
}

fn banner(pen: Pen, owner: Seat) {
    let cloth = [(-0.17, 0.0), (0.17, 0.0), (0.17, 0.34), (0.0, 0.44), (-0.17, 0.34)];
    pen.polygon(&cloth, seat_colour(owner));
    seat_shape(pen.part((0.0, 0.19), 0.1), owner, INK);
}

/// The fire and smoke of a tower that is about to fall.
pub fn flames(pen: Pen) {
    for (at, radius) in [((0.52, -0.5), 0.17), ((0.66, -0.72), 0.22)] {
        pen.disc(at, radius, rgb(0x3a3644).gamma_multiply(0.75));
    }
    for (at, size) in [((0.4, -0.08), 0.34), ((-0.36, 0.14), 0.25)] {
        let tongue = [(0.15, -1.1), (0.62, 0.1), (0.35, 0.6), (-0.35, 0.6), (-0.6, 0.05)];
        let pen = pen.part(at, size);
        pen.part((0.0, 0.0), 1.2).polygon(&tongue, rgb(0x8c1f14));
        pen.polygon(&tongue, rgb(0xff6a26));
        pen.part((0.0, 0.25), 0.55).polygon(&tongue, rgb(0xffe27a));
    }
}
