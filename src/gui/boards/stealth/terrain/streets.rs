//! The paving. Figures may walk anywhere on it, so all of its decoration lies flat.

use std::f32::consts::TAU;

use egui::{Color32, Pos2, Rect, Vec2, pos2, vec2};

use super::brush::{Brush, cell_noise, cells, darker, lighter};
use super::props::FESTIVE;
use super::town::{PAVEMENT, Square, Town};
use crate::gui::boards::stealth::projection::SLANT;
use crate::gui::theme::{mix, rgb};

const PAVING: Color32 = rgb(0xdcc7a0);
const JOINT: Color32 = rgb(0xcbb48d);
const SLAB: Color32 = rgb(0xebdfc4);
const PAVEMENT_STONE: Color32 = rgb(0xbdb6ac);
const STONE: Vec2 = vec2(1.5, 0.85);

pub fn paint(brush: Brush, town: &Town) {
    let ground = town.bounds.expand2(PAVEMENT);
    brush.rect(ground, if brush.is_detailed() { JOINT } else { PAVING });
    if brush.is_detailed() {
        paint_stones(brush, town, ground);
    }
    for (index, &square) in town.squares.iter().enumerate() {
        paint_mosaic(brush, square, index);
    }
    if brush.is_detailed() {
        paint_litter(brush, town);
    }
    // Each pass covers the one before, so that no kerb shows where two blocks touch.
    for block in &town.blocks {
        brush
            .rect(block.expand(0.1).with_max_y(block.bottom() + 0.25), darker(PAVEMENT_STONE, 0.4));
    }
    for &block in &town.blocks {
        brush.rect(block, PAVEMENT_STONE);
    }
    for block in town.blocks.iter().filter(|_| brush.is_detailed()) {
        let joint = |rect: Rect| brush.rect(rect.intersect(*block), darker(PAVEMENT_STONE, 0.13));
        for x in cells(block.x_range(), 1.7).map(|column| column as f32 * 1.7) {
            joint(Rect::from_x_y_ranges(x..=x + 0.07, block.y_range()));
        }
        for y in cells(block.y_range(), 1.7).map(|row| row as f32 * 1.7) {
            joint(Rect::from_x_y_ranges(block.x_range(), y..=y + 0.07));
        }
    }
}

fn paint_stones(brush: Brush, town: &Town, ground: Rect) {
    let shown = ground.intersect(brush.camera.visible());
    for row in cells(shown.y_range(), STONE.y) {
        let joint = |column: i32| {
            let shift = 0.5 * (row % 2) as f32 + 0.5 * cell_noise(column, row, 0);
            (column as f32 - 0.5 + shift) * STONE.x
        };
        for column in cells(shown.x_range(), STONE.x) {
            let top = row as f32 * STONE.y;
            let stone =
                Rect::from_x_y_ranges(joint(column)..=joint(column + 1), top..=top + STONE.y);
            if town.blocks.iter().any(|block| block.contains_rect(stone)) {
                continue;
            }
            // Broad patches of wear keep a large square from looking like one flat colour.
            let Pos2 { x, y } = stone.center();
            let wear = (0.17 * x + 2.0 * (0.13 * y).sin()).sin() * (0.23 * y + 0.07 * x).cos();
            let colour = mix(PAVING, rgb(0xcdb9a4), 0.4 + 0.5 * wear);
            let colour = match cell_noise(column, row, 1) {
                odd if odd > 0.96 => mix(colour, rgb(0xc08f6c), 0.35),
                usual => lighter(colour, 0.3 * usual),
            };
            brush.gradient(stone.shrink(0.045).intersect(ground), lighter(colour, 0.1), colour);
        }
    }
}

/// Draws a compass rose. Its colours are faint, so that nobody takes it for a bomb's circle.
fn paint_mosaic(brush: Brush, Square { centre, radius }: Square, index: usize) {
    let radii = vec2(1.0, SLANT) * radius * 0.72;
    if !brush.shows(Rect::from_center_size(centre, 3.0 * radii)) {
        return;
    }
    let at = |turn: f32, reach: f32| centre + Vec2::angled(TAU * turn) * radii * reach;
    let accents = [rgb(0xcf9f7c), rgb(0x9db5ab)];
    let (first, second) = (accents[index % 2], accents[1 - index % 2]);
    brush.oval(centre, radii * 1.03, darker(JOINT, 0.1));
    brush.oval(centre, radii, SLAB);
    for stone in (0..32).step_by(2) {
        let (from, to) = (stone as f32 / 32.0, (stone + 1) as f32 / 32.0);
        brush.polygon(&[at(from, 0.97), at(to, 0.97), at(to, 0.86), at(from, 0.86)], first);
    }
    brush.oval(centre, radii * 0.83, JOINT);
    brush.oval(centre, radii * 0.8, lighter(PAVING, 0.25));
    for (offset, reach, colour) in [(0.125, 0.6, second), (0.0, 0.79, first)] {
        for turn in (0..4).map(|point| offset + point as f32 / 4.0) {
            let tip = at(turn, reach);
            brush.polygon(&[centre, at(turn - 0.125, 0.22), tip], lighter(colour, 0.25));
            brush.polygon(&[centre, tip, at(turn + 0.125, 0.22)], darker(colour, 0.06));
        }
    }
    brush.oval(centre, radii * 0.09, SLAB);
    brush.glow(centre, radius * 1.2, 0.25);
}

/// Scatters confetti, weeds, drains and puddles.
fn paint_litter(brush: Brush, town: &Town) {
    const PITCH: f32 = 3.0;
    let shown = town.bounds.intersect(brush.camera.visible().expand(PITCH));
    for row in cells(shown.y_range(), PITCH) {
        for column in cells(shown.x_range(), PITCH) {
            let noise = |feature| cell_noise(column, row, feature);
            let at = pos2(column as f32 + noise(2), row as f32 + noise(3)) * PITCH;
            let is_on_mosaic = |it: &Square| it.centre.distance(at) < it.radius * 0.72 + 1.5;
            if !town.is_street(at) || town.squares.iter().any(is_on_mosaic) {
                continue;
            }
            let is_by_a_wall = town.blocks.iter().any(|block| block.distance_to_pos(at) < 1.5);
            match noise(4) {
                chance if is_by_a_wall && chance < 0.6 => paint_weed(brush, at),
                ..0.04 if town.bounds.shrink(2.0).contains(at) => paint_puddle(brush, at),
                0.04..0.07 => paint_drain(brush, at),
                0.6.. => {
                    for (scrap, &colour) in FESTIVE.iter().enumerate() {
                        let scatter =
                            |feature| cell_noise(column + 97 * scrap as i32, row, feature);
                        let at = at + vec2(scatter(5) - 0.5, scatter(6) - 0.5) * 2.2;
                        let scrap = Rect::from_center_size(at, vec2(0.24, 0.15));
                        brush.rect(scrap.intersect(town.bounds), mix(colour, PAVING, 0.35));
                    }
                }
                _ => {}
            }
        }
    }
}

fn paint_weed(brush: Brush, at: Pos2) {
    for lean in [-0.35, 0.0, 0.35] {
        let tip = at + vec2(lean, 0.4 * f32::abs(lean) - 0.5);
        brush.polygon(&[at - vec2(0.14, 0.0), tip, at + vec2(0.14, 0.0)], rgb(0x8fa65e));
    }
}

fn paint_puddle(brush: Brush, at: Pos2) {
    for (grown, colour) in [(0.18, darker(JOINT, 0.08)), (0.0, rgb(0xaecbcd))] {
        brush.oval(at, vec2(1.2 + grown, 0.45 + grown), colour);
        brush.oval(at + vec2(0.7, 0.35), vec2(0.8 + grown, 0.32 + grown), colour);
    }
    brush.rect(Rect::from_center_size(at - vec2(0.2, 0.1), vec2(0.8, 0.08)), rgb(0xe6f4f0));
}

fn paint_drain(brush: Brush, at: Pos2) {
    brush.rect(Rect::from_center_size(at, vec2(1.2, 0.75)), darker(JOINT, 0.16));
    for x in [-0.33, 0.0, 0.33] {
        brush
            .rect(Rect::from_center_size(at + vec2(x, 0.0), vec2(0.15, 0.45)), darker(JOINT, 0.42));
    }
}
