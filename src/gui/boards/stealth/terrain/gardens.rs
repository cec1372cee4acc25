//! The walled gardens between the houses, and trees.

use std::f32::consts::TAU;

use egui::{Color32, Pos2, Rect, Vec2, vec2};

use super::brush::{Brush, SHADOW, darker, lighter, standing};
use super::props::{FESTIVE, WATER, WOOD, lantern};
use super::town::Lot;
use crate::gui::pen::noise;
use crate::gui::theme::rgb;

pub const LAWN: Color32 = rgb(0x7aa851);
const HEDGE: Color32 = rgb(0x3f7d47);
const BRICK: Color32 = rgb(0xcf9a72);
const LEAVES: [u32; 5] = [0x4a9150, 0x5fa34c, 0x3d8459, 0x78ad47, 0xe592ac];
const WALL_HEIGHT: f32 = 1.2;

pub fn paint(brush: Brush, lot: &Lot) {
    let rect = lot.rect;
    brush.rect(rect.translate(vec2(0.45, 0.2)), SHADOW);
    if rect.size().min_elem() < 3.0 {
        brush.block(rect, darker(HEDGE, 0.2));
        return brush.rect(rect.with_max_y(rect.bottom() - rect.height().min(2.0) * 0.35), HEDGE);
    }
    brush.block(rect, lighter(BRICK, 0.45));
    let front = rect.with_min_y(rect.bottom() - WALL_HEIGHT);
    let lawn = rect.with_max_y(front.top()).shrink(0.35);
    brush.gradient(lawn, darker(LAWN, 0.2), lighter(LAWN, 0.1));
    brush.rect(lawn.with_max_y(lawn.top() + 0.6), darker(BRICK, 0.2));
    paint_plants(brush, lot, lawn);
    brush.gradient(front, BRICK, darker(BRICK, 0.2));
    for height in [0.35, 0.75] {
        let course = standing(front.center_bottom() - vec2(0.0, height), front.width(), 0.06);
        brush.rect(course, darker(BRICK, 0.3));
    }
    if lot.faces_street {
        brush.block(standing(front.center_bottom(), 1.3, WALL_HEIGHT + 0.15), WOOD);
        lantern(brush, front.center_top() + vec2(1.1, -0.2));
    }
}

fn paint_plants(brush: Brush, lot: &Lot, lawn: Rect) {
    let place = |feature| vec2(lot.noise(feature), lot.noise(feature + 1));
    for flower in 0..(lawn.area() * 0.7) as usize {
        let at = lawn.shrink(0.3).with_min_y(lawn.top() + 0.8).lerp_inside(place(100 + 2 * flower));
        brush.disc(at, 0.12, [FESTIVE[0], FESTIVE[2], Color32::WHITE][flower % 3]);
    }
    let radius = (lawn.size().min_elem() * 0.34).min(1.9);
    let room = lawn.shrink(radius);
    let side = lot.choose(1, &[0.0, 1.0]);
    if lawn.width() > 4.5 && lawn.height() > 4.0 {
        let pond = room.lerp_inside(vec2(1.0 - side, 1.0)) + vec2(0.0, 0.4);
        brush.oval(pond, vec2(0.95, 0.6) * radius, rgb(0xdcd3c4));
        brush.oval(pond, vec2(0.8, 0.46) * radius, WATER);
        brush.oval(pond + vec2(0.3, 0.1), vec2(0.3, 0.16), LAWN);
        let crown = room.lerp_inside(vec2(1.0 - side, 0.0));
        paint_tree(brush, crown - vec2(0.0, 0.4), radius * 0.75, lot.noise(3));
    }
    paint_tree(brush, room.lerp_inside(vec2(side, 0.5 * lot.noise(2))), radius, lot.noise(4));
}

/// Draws a tree by the middle of its crown. `choice` gives it its colour and shape.
pub fn paint_tree(brush: Brush, crown: Pos2, radius: f32, choice: f32) {
    let colour = rgb(LEAVES[(choice * (LEAVES.len() as f32 - 0.4)) as usize]);
    let blob = |offset: Vec2, size: f32, colour| {
        let corner = |index: usize| {
            let reach = size * (0.9 + 0.14 * noise(index + (choice * 999.0) as usize));
            crown + (offset + Vec2::angled(TAU * (index as f32 / 9.0 + choice)) * reach) * radius
        };
        brush.polygon(&Vec::from_iter((0..9).map(corner)), colour);
    };
    blob(vec2(0.35, 0.55), 0.8, SHADOW);
    brush.rect(standing(crown + vec2(0.0, 1.25 * radius), 0.26 * radius, 0.6 * radius), WOOD);
    blob(Vec2::ZERO, 1.0, darker(colour, 0.42));
    blob(vec2(-0.08, -0.12), 0.82, colour);
    blob(vec2(-0.26, -0.32), 0.44, lighter(colour, 0.22));
}
