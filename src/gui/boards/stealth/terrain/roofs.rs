//! The roofs, which the sun lights from the left.

use egui::{Color32, Pos2, Rect, pos2, vec2};

use super::brush::{Brush, SHADOW, darker, lighter, standing};
use super::houses::{EAVES, MARBLE, paint_window, plaster};
use super::props::{LAMP, WOOD};
use super::town::{Kind, Lot, OVERLAP};
use crate::gui::theme::rgb;

const TILES: [u32; 8] =
    [0xc9603f, 0xd77a48, 0xb44d3c, 0xc96a45, 0x5d7f9c, 0xd98f52, 0xa8483f, 0x56888a];
const COPPER: Color32 = rgb(0x58b59c);

pub fn paint(brush: Brush, lot: &Lot) {
    let colour = rgb(lot.choose(13, &TILES));
    if lot.kind == Kind::Gabled {
        paint_gabled(brush, lot, colour);
    } else {
        paint_hipped(brush, lot, colour);
    }
    if lot.kind == Kind::Hall {
        paint_dome(brush, lot.roof());
    }
    if let Some(foot) = lot.chimney() {
        paint_chimney(brush, foot);
    }
}

fn paint_hipped(brush: Brush, lot: &Lot, colour: Color32) {
    let roof = lot.roof();
    let (hip, y) = (roof.size().min_elem() * 0.42, roof.top() + roof.height() * 0.33);
    let (left, right) = (pos2(roof.left() + hip, y), pos2(roof.right() - hip, y));
    let corners = [roof.left_top(), roof.right_top(), roof.right_bottom(), roof.left_bottom()];
    brush.rect(roof.expand(0.09).with_max_y(roof.bottom() + 0.22), darker(colour, 0.72));
    let slopes = [
        ([left, right], [corners[0], corners[1]], darker(colour, 0.2)),
        ([left, left], [corners[0], corners[3]], lighter(colour, 0.2)),
        ([right, right], [corners[1], corners[2]], darker(colour, 0.38)),
        ([left, right], [corners[3], corners[2]], colour),
    ];
    for (ridge, eaves, colour) in slopes {
        paint_slope(brush, lot, ridge, eaves, colour);
    }
    for (from, to) in corners.into_iter().zip([left, right, right, left]).chain([(left, right)]) {
        brush.line(&[from, to], 0.2, lighter(colour, 0.3));
    }
    let has_dormer = lot.kind == Kind::Hipped && roof.height() > 4.0 && roof.width() > 6.0;
    if has_dormer && lot.noise(14) < 0.65 {
        paint_dormer(brush, lot, roof.center_bottom() - vec2(0.0, 0.7), colour);
    } else if lot.kind == Kind::Hipped && lot.noise(15) < 0.5 && y - roof.top() > 1.2 {
        paint_cat(brush, left.lerp(right, 0.5));
    }
}

fn paint_gabled(brush: Brush, lot: &Lot, colour: Color32) {
    let roof = lot.roof();
    let rise = (roof.width() * 0.36).min(roof.height() * 0.5);
    let (back, front) = (roof.center_top(), roof.center_bottom() - vec2(0.0, rise));
    let drop = vec2(0.0, rise.min(OVERLAP));
    let left = [roof.left_top() + drop, roof.left_bottom()];
    let right = [roof.right_top() + drop, roof.right_bottom()];

    let inset = vec2(EAVES, 0.0);
    brush.polygon(&[left[1] + inset, front, right[1] - inset], plaster(lot));
    if rise > 1.5 {
        let middle = front + vec2(0.0, rise * 0.66);
        brush.disc(middle, 0.42, WOOD);
        let glass = if brush.is_night { LAMP } else { rgb(0x4d6484) };
        brush.shining().disc(middle, 0.3, glass);
    }
    let verge = [left[1], front, right[1]];
    brush.line(
        &[left[1] + inset, front, right[1] - inset].map(|at| at + vec2(0.0, 0.3)),
        0.5,
        SHADOW,
    );
    brush.line(&[left[1], left[0], back, right[0], right[1]], 0.2, darker(colour, 0.72));
    paint_slope(brush, lot, [back, front], left, lighter(colour, 0.14));
    paint_slope(brush, lot, [back, front], right, darker(colour, 0.28));
    brush.line(&[back, front], 0.24, lighter(colour, 0.36));
    brush.line(&verge, 0.3, darker(colour, 0.62));
    brush.line(&verge.map(|at| at - vec2(0.0, 0.12)), 0.14, lighter(colour, 0.4));
}

/// Lays courses of tiles from the ridge down to the eaves.
fn paint_slope(brush: Brush, lot: &Lot, ridge: [Pos2; 2], eaves: [Pos2; 2], colour: Color32) {
    let at = |along: f32, down: f32| {
        ridge[0].lerp(ridge[1], along).lerp(eaves[0].lerp(eaves[1], along), down)
    };
    if !brush.is_detailed() {
        return brush.quad([ridge[0], ridge[1], eaves[1], eaves[0]], [colour; 2]);
    }
    let courses = (at(0.5, 0.0).distance(at(0.5, 1.0)) / 0.62).round().max(1.0);
    for course in 0..courses as usize {
        let (upper, lower) = (course as f32 / courses, (course + 1) as f32 / courses);
        let tiles = (at(0.0, lower).distance(at(1.0, lower)) / 0.9).round().max(1.0);
        let joint =
            |tile: usize| ((tile as f32 - 0.5 * (course % 2) as f32) / tiles).clamp(0.0, 1.0);
        for tile in 0..tiles as usize + course % 2 {
            let (from, to) = (joint(tile), joint(tile + 1));
            let colour = lighter(colour, 0.11 * lot.noise(200 + 37 * course + tile));
            let corners = [at(from, upper), at(to, upper), at(to, lower), at(from, lower)];
            brush.quad(corners, [darker(colour, 0.17), colour]);
        }
    }
}

fn paint_dormer(brush: Brush, lot: &Lot, foot: Pos2, colour: Color32) {
    let wall = standing(foot, 1.7, 1.35);
    brush.rect(wall.translate(vec2(0.45, 0.1)), SHADOW);
    brush.block(wall, plaster(lot));
    paint_window(brush, lot, foot - vec2(0.0, 0.15), 16);
    let (left, right) = (wall.left_top() - vec2(0.3, -0.1), wall.right_top() + vec2(0.3, 0.1));
    let peak = wall.center_top() - vec2(0.0, 0.85);
    brush.polygon(&[left, peak, right], darker(colour, 0.3));
    brush.line(&[left, peak, right], 0.18, lighter(colour, 0.35));
}

fn paint_chimney(brush: Brush, foot: Pos2) {
    let (stack, brick) = (standing(foot, 0.8, 1.15), rgb(0xd9c2a3));
    let (base, cast) = (stack.right_bottom(), vec2(0.9, 0.35));
    let top = base - vec2(0.0, 0.6);
    brush.polygon(&[top, top + cast, base + cast, base], SHADOW);
    brush.block(stack, brick);
    brush.rect(stack.with_min_x(stack.right() - 0.25), darker(brick, 0.25));
    let cap = standing(stack.center_top(), 1.05, 0.5);
    brush.block(cap, lighter(brick, 0.4));
    brush.rect(cap.shrink2(vec2(0.22, 0.13)), darker(brick, 0.85));
}

fn paint_cat(brush: Brush, foot: Pos2) {
    let (fur, head) = (rgb(0x2f2838), foot + vec2(0.1, -0.8));
    brush.line(&[foot, foot + vec2(-0.5, 0.1), foot + vec2(-0.6, 0.6)], 0.14, fur);
    brush.oval(foot - vec2(0.0, 0.3), vec2(0.34, 0.42), fur);
    brush.disc(head, 0.26, fur);
    for side in [-1.0, 1.0] {
        let ear = [vec2(0.26, 0.0), vec2(0.24, -0.44), vec2(0.0, -0.15)];
        brush.polygon(&ear.map(|at| head + at * vec2(side, 1.0)), fur);
        brush.shining().disc(head + vec2(0.1 * side, 0.0), 0.05, LAMP);
    }
}

fn paint_dome(brush: Brush, roof: Rect) {
    let radius = (roof.width() * 0.33).min((roof.height() - 0.4) / 2.1);
    let foot = roof.center_bottom() - vec2(0.0, 0.35 + 0.2 * radius);
    let drum = standing(foot, 1.9 * radius, 0.62 * radius);
    brush.oval(foot + vec2(0.45, -0.2) * radius, vec2(1.1, 0.5) * radius, SHADOW);
    brush.oval(foot, vec2(0.99, 0.26) * radius, darker(MARBLE, 0.55));
    brush.block(drum, MARBLE);
    brush.oval(foot, vec2(0.95, 0.21) * radius, MARBLE);
    for x in [-0.68, -0.24, 0.24, 0.68] {
        let sill = foot + vec2(x, 0.1 - 0.15 * x * x) * radius;
        let glass = if brush.is_night { LAMP } else { rgb(0x4d6484) };
        brush.shining().arch(standing(sill, 0.2 * radius, 0.42 * radius), glass);
    }
    let base = drum.center_top();
    let shells = [(1.05, darker(COPPER, 0.7)), (1.0, darker(COPPER, 0.25))];
    for (size, colour) in shells {
        brush.oval(base, vec2(size, size - 0.82) * radius, colour);
        brush.sector(base, vec2(size, size) * radius, (0.5, 1.0), colour);
    }
    brush.sector(base, vec2(0.6, 1.0) * radius, (0.5, 1.0), COPPER);
    brush.sector(base, vec2(1.0, 1.0) * radius, (0.5, 0.75), lighter(COPPER, 0.25));
    brush.sector(base, vec2(0.22, 1.0) * radius, (0.5, 1.0), lighter(COPPER, 0.35));
    let top = base - vec2(0.0, radius);
    brush.rect(standing(top, 0.12, 0.3 * radius), LAMP);
    brush.disc(top, 0.13 * radius, LAMP);
}
