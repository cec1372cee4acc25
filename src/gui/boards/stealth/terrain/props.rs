//! The small things that stand by the houses, and those that fill a plot too small for one.

use egui::{Color32, Pos2, Rect, vec2};

use super::brush::{Brush, SHADOW, darker, lighter, standing};
use super::town::Lot;
use crate::gui::theme::rgb;

pub const WOOD: Color32 = rgb(0x7d5238);
pub const LAMP: Color32 = rgb(0xffdf8a);
pub const WATER: Color32 = rgb(0x3c9db0);
pub const FESTIVE: [Color32; 4] = [rgb(0xd9483f), rgb(0x2f9c94), rgb(0xeeb03a), rgb(0x4a7fc4)];
const CANVAS: Color32 = rgb(0xfaf0dc);

pub fn awning(brush: Brush, rect: Rect, colour: Color32) {
    brush.rect(rect.translate(vec2(0.0, 0.5)).shrink2(vec2(0.1, 0.0)), SHADOW);
    brush.rect(rect.expand(0.07), darker(colour, 0.6));
    let stripes = (rect.width() / 1.1).round() * 2.0 + 1.0;
    let width = rect.width() / stripes;
    for index in 0..stripes as usize {
        let colour = if index % 2 == 0 { colour } else { CANVAS };
        let foot = rect.left_bottom() + vec2((index as f32 + 0.5) * width, 0.0);
        brush.disc(foot, width / 2.0, darker(colour, 0.12));
        brush.gradient(standing(foot, width, rect.height()), darker(colour, 0.15), colour);
    }
}

/// Draws a shop's opening, with a counter of fruit before it.
pub fn counter(brush: Brush, rect: Rect, choice: f32) {
    let table = rect.with_min_y(rect.bottom() - 0.75);
    if brush.is_night {
        brush.shining().gradient(rect.shrink(0.1), rgb(0xffc461), rgb(0xd9782e));
    } else {
        brush.rect(rect.shrink(0.1), rgb(0x8a6a58));
    }
    let fruit = [rgb(0xe8543c), rgb(0xf5a72e), rgb(0x9cc44a)][(choice * 3.0) as usize];
    let count = (rect.width() / 0.36).floor();
    for index in 0..count as usize {
        let at = table.lerp_inside(vec2((index as f32 + 0.5) / count, -0.15));
        brush.disc(
            at - vec2(0.0, 0.1 * (index % 2) as f32),
            0.21,
            lighter(fruit, 0.2 * (index % 2) as f32),
        );
    }
    brush.block(table, lighter(WOOD, 0.3));
    brush.rect(standing(table.center(), table.width(), 0.07), WOOD);
}

/// Draws a barrel, a crate, a potted bush or nothing, depending on `choice`.
pub fn clutter(brush: Brush, foot: Pos2, choice: f32) {
    let wood = lighter(WOOD, 0.25);
    match choice {
        ..0.22 => {
            brush.block(standing(foot, 0.8, 0.9), wood);
            for height in [0.15, 0.55] {
                brush.rect(standing(foot - vec2(0.0, height), 0.85, 0.09), darker(WOOD, 0.5));
            }
            brush.oval(foot - vec2(0.0, 0.92), vec2(0.44, 0.2), lighter(WOOD, 0.5));
        }
        ..0.4 => {
            let side = standing(foot, 0.9, 0.7);
            brush.block(standing(foot, 0.9, 1.0), lighter(WOOD, 0.55));
            brush.rect(side, wood);
            brush.line(&[side.left_top(), side.right_bottom()], 0.1, WOOD);
        }
        ..0.72 => {
            brush.block(standing(foot, 0.55, 0.45), rgb(0xc2683f));
            brush.disc(foot - vec2(0.0, 0.75), 0.48, rgb(0x35703f));
            brush.disc(foot - vec2(0.1, 0.85), 0.32, rgb(0x62a34f));
        }
        _ => {}
    }
}

pub fn lantern(brush: Brush, at: Pos2) {
    let (iron, glass) = (rgb(0x352c3d), Rect::from_center_size(at, vec2(0.3, 0.42)));
    brush.glow(at, 2.6, 0.9);
    brush.rect(glass.expand(0.08), iron);
    brush.polygon(&[at + vec2(-0.32, -0.25), at + vec2(0.0, -0.55), at + vec2(0.32, -0.25)], iron);
    brush.shining().rect(glass, if brush.is_night { rgb(0xfff4c4) } else { rgb(0xe6cf94) });
}

pub fn bunting(brush: Brush, from: Pos2, to: Pos2) {
    let flags = (from.distance(to) / 0.6).round();
    let at = |flag: f32| {
        let share = flag / flags;
        from.lerp(to, share) + vec2(0.0, 1.4 * share * (1.0 - share))
    };
    for flag in (0..flags as usize).filter(|_| brush.is_detailed()) {
        let (left, right) = (at(flag as f32), at(flag as f32 + 0.9));
        let tip = left.lerp(right, 0.5) + vec2(0.0, 0.52);
        brush.polygon(&[left, right, tip], FESTIVE[flag % FESTIVE.len()]);
    }
}

pub fn stall(brush: Brush, lot: &Lot) {
    let rect = lot.rect;
    brush.rect(rect.translate(vec2(0.7, 0.3)), SHADOW);
    let (cloth, front) = rect.split_top_bottom_at_fraction(0.42);
    counter(brush, front.shrink2(vec2(0.15, 0.0)), lot.noise(1));
    for foot in [rect.left_bottom() + vec2(0.15, 0.0), rect.right_bottom() - vec2(0.15, 0.0)] {
        brush.rect(standing(foot, 0.2, front.height()), WOOD);
    }
    awning(brush, cloth, lot.choose(2, &FESTIVE));
}

pub fn fountain(brush: Brush, rect: Rect) {
    let (stone, basin) = (rgb(0xdcd3c4), rect.with_max_y(rect.bottom() - 0.6));
    brush.rect(rect.translate(vec2(0.4, 0.2)), SHADOW);
    brush.block(rect, darker(stone, 0.22));
    brush.rect(basin, stone);
    brush.gradient(basin.shrink(0.4), darker(WATER, 0.2), lighter(WATER, 0.25));
    let foot = basin.center() + vec2(0.0, 0.5);
    brush.oval(foot, vec2(1.25, 0.6), lighter(WATER, 0.55));
    brush.oval(foot, vec2(1.05, 0.46), lighter(WATER, 0.15));
    brush.block(standing(foot, 0.4, 1.1), stone);
    let bowl = foot - vec2(0.0, 1.1);
    brush.oval(bowl + vec2(0.0, 0.1), vec2(0.95, 0.45), darker(stone, 0.35));
    brush.oval(bowl, vec2(0.95, 0.38), stone);
    brush.oval(bowl, vec2(0.72, 0.24), lighter(WATER, 0.4));
    brush.oval(bowl - vec2(0.0, 0.4), vec2(0.14, 0.5), lighter(WATER, 0.85));
}
