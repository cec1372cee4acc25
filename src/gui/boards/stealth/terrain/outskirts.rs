//! What lies around the town: walls and woods on three sides, and a canal in front.

use egui::{Color32, Pos2, Rect, pos2, vec2};

use super::brush::{Brush, SHADOW, cell_noise, cells, darker, lighter, standing};
use super::gardens::{LAWN, paint_tree};
use super::props::{FESTIVE, WATER, WOOD, lantern};
use super::town::{PAVEMENT, Town};
use crate::gui::theme::rgb;

const STONE: Color32 = rgb(0xb9ab9c);
const WALL_HEIGHT: f32 = 3.0;
const WALL_WIDTH: f32 = 1.3;
const QUAY_HEIGHT: f32 = 1.2;

/// The y at which the quay meets the water.
pub fn waterline(town: &Town) -> f32 {
    town.bounds.bottom() + PAVEMENT.y + QUAY_HEIGHT
}

pub fn paint_behind(brush: Brush, town: &Town) {
    let visible = brush.camera.visible();
    brush.rect(visible.expand(1.0), darker(LAWN, 0.3));
    // Far out the trees are larger, so that their number stays small.
    let pitch = 3.2 * (town.bounds.width() / 90.0).max(1.0);
    let walled = town.bounds.expand2(vec2(PAVEMENT.x + WALL_WIDTH, WALL_HEIGHT));
    for row in cells(visible.y_range(), pitch) {
        for column in cells(visible.x_range(), pitch) {
            let noise = |feature| cell_noise(column, row, feature);
            let crown = pos2(column as f32 + 0.7 * noise(0), row as f32 + 0.7 * noise(1)) * pitch;
            if !walled.contains(crown) && crown.y < town.bounds.bottom() - 0.5 * pitch {
                paint_tree(brush, crown, pitch * (0.55 + 0.2 * noise(2)), noise(3) * 0.92);
            }
        }
    }
}

pub fn paint_walls(brush: Brush, town: &Town) {
    let inner = town.bounds.expand2(vec2(PAVEMENT.x, 0.0));
    let face = standing(inner.center_top(), inner.width(), WALL_HEIGHT);
    brush.rect(Rect::from_min_size(inner.min, vec2(inner.width(), 0.9)), SHADOW);
    paint_masonry(brush, face, STONE);
    let walk = standing(face.center_top(), face.width() + 2.0 * WALL_WIDTH, 0.8);
    brush.block(walk, lighter(STONE, 0.4));
    for x in cells(walk.shrink(2.0).x_range(), 1.7).map(|merlon| merlon as f32 * 1.7) {
        paint_merlon(brush, pos2(x, walk.top() + 0.2));
    }
    for index in cells(face.x_range(), 4.5) {
        let foot = pos2(index as f32 * 4.5, face.bottom());
        if !face.shrink(1.0).x_range().contains(foot.x) {
            continue;
        }
        if index % 2 == 0 {
            lantern(brush, foot - vec2(0.0, 1.8));
            brush.glow(foot, 5.0, 0.5);
        } else {
            paint_banner(brush, foot - vec2(0.0, WALL_HEIGHT), FESTIVE[(index as usize / 2) % 4]);
        }
    }

    let rows = walk.bottom()..=town.bounds.bottom() + PAVEMENT.y;
    for left in [inner.left() - WALL_WIDTH, inner.right()] {
        let side = Rect::from_x_y_ranges(left..=left + WALL_WIDTH, rows.clone());
        brush.rect(side.translate(vec2(0.9, 0.0)).with_min_y(inner.top()), SHADOW);
        brush.block(side, lighter(STONE, 0.3));
        for y in
            cells(side.shrink2(vec2(0.0, 4.0)).y_range(), 1.7).map(|merlon| merlon as f32 * 1.7)
        {
            paint_merlon(brush, pos2(side.center().x, y + 0.8));
        }
    }
}

fn paint_merlon(brush: Brush, foot: Pos2) {
    let merlon = standing(foot, 0.9, 0.95);
    brush.block(merlon, darker(STONE, 0.08));
    brush.rect(merlon.with_max_y(merlon.top() + 0.45), lighter(STONE, 0.6));
}

fn paint_banner(brush: Brush, top: Pos2, colour: Color32) {
    let cloth = [(-0.55, 0.0), (0.55, 0.0), (0.55, 1.6), (0.0, 2.1), (-0.55, 1.6)];
    brush.polygon(&cloth.map(|(x, y)| top + vec2(x + 0.2, y + 0.1)), SHADOW);
    brush.polygon(&cloth.map(|(x, y)| top + vec2(x, y)), colour);
    let emblem = [(0.0, 0.5), (0.3, 0.95), (0.0, 1.4), (-0.3, 0.95)];
    brush.polygon(&emblem.map(|(x, y)| top + vec2(x, y)), lighter(colour, 0.8));
}

fn paint_masonry(brush: Brush, face: Rect, colour: Color32) {
    brush.rect(face, darker(colour, if brush.is_detailed() { 0.25 } else { 0.1 }));
    let shown = face.intersect(brush.camera.visible());
    if !brush.is_detailed() || !shown.is_positive() {
        return;
    }
    for row in 0..(face.height() / 0.6).round() as i32 {
        for column in cells(shown.x_range(), 1.4) {
            let corner =
                pos2((column as f32 + 0.5 * (row % 2) as f32) * 1.4, face.top() + row as f32 * 0.6);
            let stone = Rect::from_min_size(corner, vec2(1.32, 0.53)).intersect(face);
            brush
                .rect(stone, darker(colour, 0.14 * cell_noise(column, row, 0) + 0.02 * row as f32));
        }
    }
}

pub fn paint_canal(brush: Brush, town: &Town) {
    let (visible, top) = (brush.camera.visible().expand(4.0), waterline(town));
    let quay = Rect::from_x_y_ranges(visible.x_range(), top - QUAY_HEIGHT..=top);
    let near = Rect::from_x_y_ranges(visible.x_range(), top..=top + 3.0);
    brush.rect(visible.with_min_y(top), WATER);
    brush.gradient(near, darker(WATER, 0.45), WATER);
    paint_masonry(brush, quay, darker(STONE, 0.15));
    brush.block(quay.with_max_y(quay.top() + 0.3), lighter(STONE, 0.6));
    brush.rect(near.with_max_y(top + 0.12), lighter(WATER, 0.55));
    for row in
        cells(visible.with_min_y(top).y_range(), 1.5).filter(|&row| row as f32 * 1.5 > top + 0.5)
    {
        for column in cells(visible.x_range(), 5.0) {
            let noise = |feature| cell_noise(column, row, feature);
            let at = pos2((column as f32 + noise(0)) * 5.0, (row as f32 + 0.6 * noise(1)) * 1.5);
            brush.rect(standing(at, 0.8 + 1.6 * noise(2), 0.1), lighter(WATER, 0.22));
        }
    }
    for index in cells(visible.x_range(), 13.0) {
        let at = pos2((index as f32 + 0.3 + 0.2 * cell_noise(index, 0, 0)) * 13.0, top + 1.9);
        let colour = FESTIVE[index.rem_euclid(4) as usize];
        paint_pole(brush, at + vec2(4.4, -0.7), colour);
        if cell_noise(index, 0, 1) < 0.8 {
            paint_boat(brush, at, colour);
        }
    }
}

fn paint_pole(brush: Brush, foot: Pos2, colour: Color32) {
    brush.oval(foot, vec2(0.5, 0.16), lighter(WATER, 0.4));
    brush.block(standing(foot, 0.3, 2.0), rgb(0xfaf0dc));
    for height in [0.3, 0.95, 1.6] {
        brush.rect(standing(foot - vec2(0.0, height), 0.3, 0.35), colour);
    }
}

fn paint_boat(brush: Brush, at: Pos2, colour: Color32) {
    let hull = rgb(0x2c2438);
    brush.oval(at + vec2(0.3, 0.55), vec2(3.4, 0.55), SHADOW);
    brush.sector(at - vec2(0.0, 0.25), vec2(3.3, 1.0), (0.0, 0.5), hull);
    brush.oval(at - vec2(0.0, 0.25), vec2(3.1, 0.45), hull);
    brush.oval(at - vec2(0.0, 0.25), vec2(2.5, 0.3), lighter(WOOD, 0.25));
    brush.block(standing(at, 1.5, 0.55), colour);
    for side in [-1.0, 1.0] {
        let prow = [vec2(2.5, 0.2), vec2(2.8, -0.4), vec2(3.75, -1.15), vec2(3.35, -0.15)];
        brush.polygon(&prow.map(|corner| at + corner * vec2(side, 1.0)), hull);
    }
    lantern(brush, at + vec2(-2.5, -0.8));
}
