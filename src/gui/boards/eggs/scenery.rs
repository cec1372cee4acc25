//! The meadow and the woods around the arena.

use egui::{Color32, Pos2, Rect, pos2, vec2};

use super::farm::{self, LANDMARKS};
use super::projection::to_arena;
use super::terrain::{Ground, MEADOW};
use super::{art, goals};
use crate::games::eggs::map::clearance;
use crate::gui::pen::{CENTRE, Pen, Point, noise, regular};
use crate::gui::theme::{mix, rgb};

const DEEP_SHADE: Color32 = rgb(0x17453a);
/// The leaves of the broad trees. Most are green, and a few are in autumn or in blossom.
const LEAVES: [u32; 8] =
    [0x5db44f, 0x4aa553, 0x74bd4a, 0x5db44f, 0x3f9c5c, 0x74bd4a, 0xe9913c, 0xf3a6bf];
const PETALS: [u32; 4] = [0xffffff, 0xf7b6d2, 0xb9a6f5, 0xff8f7a];

/// One spot in each cell of a grid over `area`, with a seed. Neither depends on `area`.
fn scatter(area: Rect, cell: f32) -> impl Iterator<Item = (Pos2, usize)> {
    let span = move |from: f32, to: f32| (from / cell).floor() as i32..=(to / cell).floor() as i32;
    span(area.top(), area.bottom()).flat_map(move |row| {
        span(area.left(), area.right()).map(move |column| {
            let seed = 8 * (row.rem_euclid(500) * 500 + column.rem_euclid(500)) as usize;
            let jitter = vec2(noise(seed), noise(seed + 1)) * 0.75;
            ((pos2(column as f32, row as f32) + jitter) * cell, seed + 2)
        })
    })
}

/// How many metres outside the fence a point of the world is.
fn beyond_fence(point: Pos2) -> f32 {
    -clearance(to_arena(point)) as f32
}

pub fn paint_meadow(ground: Ground) {
    for (at, seed) in scatter(ground.seen().expand(4.0), 7.0) {
        if let Some(pen) = ground.at(at, 4.0).filter(|_| beyond_fence(at) > 0.0) {
            let tint = if noise(seed) < 0.5 { DEEP_SHADE } else { rgb(0xa8d860) };
            let radius = 2.2 + 1.8 * noise(seed + 1);
            pen.oval(CENTRE, (radius, radius * 0.55), mix(MEADOW, tint, 0.1));
        }
    }
    for (at, seed) in scatter(ground.seen().expand(1.0), 2.4) {
        let Some(pen) = ground.at(at, 1.0).filter(|_| beyond_fence(at) > 1.0) else { continue };
        match noise(seed) {
            ..0.2 => flowers(pen, seed, rgb(PETALS[(noise(seed + 1) * 4.0) as usize])),
            ..0.45 => tuft(pen, mix(MEADOW, DEEP_SHADE, 0.3)),
            _ => {}
        }
    }
}

/// Draws the trees and the farm's buildings from back to front.
pub fn paint_standing(ground: Ground) {
    let mut landmarks = LANDMARKS.iter().peekable();
    let mut spots = Vec::from_iter(scatter(ground.seen().expand(6.0), 3.5));
    spots.sort_by(|a, b| a.0.y.total_cmp(&b.0.y));
    for (at, seed) in spots {
        while let Some(landmark) = landmarks.next_if(|landmark| landmark.foot.y < at.y) {
            landmark.paint(ground);
        }
        // Nothing may hide the fence or the farm, so the crown must be clear of them too.
        let room = |height: f32, margin: f32| {
            let ends = [at, at - vec2(0.0, height)];
            ends.iter().all(|&end| beyond_fence(end) > margin && !farm::is_taken(end))
        };
        let Some(pen) = ground.at(at - vec2(0.0, 2.0), 2.8) else { continue };
        let pen = pen.part((0.0, 2.0), 0.9 + 0.35 * noise(seed + 1));
        match noise(seed) {
            ..0.38 if room(3.0, 3.2) => broadleaf(pen, seed),
            ..0.85 if room(3.4, 2.8) => conifer(pen, seed),
            ..0.5 if room(0.8, 1.6) => bush(pen, seed),
            0.9.. if room(0.5, 1.6) => rock(pen),
            _ => {}
        }
    }
    for landmark in landmarks {
        landmark.paint(ground);
    }
}

pub fn tuft(pen: Pen, colour: Color32) {
    for (x, height) in [(-0.14, 0.26), (0.0, 0.38), (0.14, 0.28)] {
        pen.polygon(&[(x - 0.07, 0.0), (x * 1.7, -height), (x + 0.07, 0.0)], colour);
    }
}

pub fn flowers(pen: Pen, seed: usize, petals: Color32) {
    for flower in 0..3 {
        let at = (noise(seed + flower + 3) - 0.5, 0.22 * flower as f32);
        pen.disc(at, 0.12, petals);
        pen.disc(at, 0.045, rgb(0xf0a830));
    }
}

/// A tree whose foot is at the pen's centre, and which is about 3.7 tall.
pub fn broadleaf(pen: Pen, seed: usize) {
    let leaves = rgb(LEAVES[(noise(seed + 2) * LEAVES.len() as f32) as usize]);
    shadow(pen, (0.6, 0.1), (1.6, 0.6));
    pen.polygon(&[(-0.3, 0.1), (-0.17, -1.4), (0.17, -1.4), (0.3, 0.1)], goals::DARK_WOOD);
    foliage(pen.part((0.0, -2.05), 1.0), leaves);
    if noise(seed + 3) < 0.25 {
        for at in [(-0.8, -1.7), (0.1, -2.7), (0.7, -1.8), (-0.1, -1.9)] {
            pen.disc(at, 0.12, art::COMB);
        }
    }
}

/// There are hundreds of these, so they have few corners.
fn shadow(pen: Pen, (x, y): Point, (width, depth): Point) {
    let corners = regular(8, 1.0).into_iter().map(|(dx, dy)| (x + dx * width, y + dy * depth));
    pen.polygon(&Vec::from_iter(corners), art::SHADOW);
}

fn foliage(pen: Pen, leaves: Color32) {
    let facets = regular(9, 1.0);
    let ball = |at, radius: f32, colour| {
        pen.part(at, radius).turned(9.0 * radius).polygon(&facets, colour);
    };
    let shade = mix(leaves, DEEP_SHADE, 0.42);
    for (at, radius) in [((-0.72, 0.25), 0.92), ((0.72, 0.28), 0.9), ((0.0, -0.45), 1.15)] {
        ball(at, radius, shade);
    }
    ball((-0.78, 0.1), 0.74, leaves);
    ball((-0.05, -0.5), 1.0, leaves);
    ball((-0.35, -0.85), 0.45, mix(leaves, art::SHINE, 0.35));
}

fn conifer(pen: Pen, seed: usize) {
    let needles = mix(rgb(0x2c8059), rgb(0x3c9a62), noise(seed + 2));
    shadow(pen, (0.5, 0.1), (1.25, 0.45));
    pen.slab((0.0, -0.25), (0.17, 0.35), 0.0, goals::DARK_WOOD);
    for (base, half) in [(-0.6, 1.3), (-1.5, 1.05), (-2.35, 0.75)] {
        let (top, front) = ((0.0, base - 1.65), (0.1, base + 0.3));
        pen.polygon(&[top, (half, base), front, (-half, base)], mix(needles, DEEP_SHADE, 0.6));
        pen.polygon(&[top, (0.05, base + 0.18), (0.08 - half, base - 0.07)], needles);
    }
}

fn bush(pen: Pen, seed: usize) {
    shadow(pen, (0.2, 0.0), (0.95, 0.32));
    foliage(pen.part((0.0, -0.45), 0.48), rgb(LEAVES[2]));
    let petals = rgb(PETALS[(noise(seed + 2) * 4.0) as usize]);
    for at in [(-0.42, -0.38), (0.05, -0.7), (0.38, -0.34)] {
        pen.disc(at, 0.08, petals);
    }
}

fn rock(pen: Pen) {
    shadow(pen, (0.15, 0.05), (0.75, 0.25));
    let outline = [(-0.6, 0.05), (-0.42, -0.45), (0.1, -0.62), (0.55, -0.3), (0.6, 0.1)];
    pen.polygon(&outline, rgb(0x7d8a92));
    pen.polygon(&[outline[0], outline[1], outline[2], (0.1, -0.15)], rgb(0xb4bfc2));
}
