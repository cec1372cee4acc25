//! The sea around the board, and the island's shore.

use egui::{Color32, Painter, Rect, Shape, Stroke, pos2, vec2};

use super::grid::{Grid, LAND};
use crate::games::fc18::cell::SIDE;
use crate::gui::pen::{self, noise};
use crate::gui::theme::{mix, rgb};

const SHALLOWS: Color32 = rgb(0x3d8aa8);
const EARTH: Color32 = rgb(0x7b5a40);
/// The width of the turf around the cells, and the height of the cliff below it, in cells.
const RIM: f32 = 0.09;
const CLIFF: f32 = 0.27;

pub fn paint(painter: &Painter, grid: Grid) {
    pen::gradient(painter, grid.area(), rgb(0x1b4668), rgb(0x143452));
    paint_waves(painter, grid);
    let pitch = grid.pitch();
    let top = grid.land().expand(RIM * pitch);
    let island = top.with_max_y(top.bottom() + CLIFF * pitch);
    let rings = [(0.42, 0.16), (0.24, 0.4), (0.11, 1.0)];
    for (reach, opacity) in rings {
        let stroke = Stroke::new(reach * pitch, SHALLOWS.gamma_multiply(opacity));
        painter.rect_stroke(island, 0.12 * pitch, stroke, egui::StrokeKind::Outside);
    }
    painter.rect_filled(island.expand(0.035 * pitch), 0.15 * pitch, rgb(0xcfeaf0));
    painter.rect_filled(island.with_min_y(top.bottom() - pitch), 0.12 * pitch, EARTH);
    paint_cliff(painter, grid, island.with_min_y(top.bottom()));
    painter.rect_filled(top, 0.12 * pitch, rgb(0x5f8642));
}

fn paint_waves(painter: &Painter, grid: Grid) {
    let (visible, stroke) = (grid.0.visible(), Stroke::new(grid.pitch() * 0.035, rgb(0x2f6688)));
    for row in visible.top().floor() as i32..=visible.bottom() as i32 {
        for column in visible.left().floor() as i32..=visible.right() as i32 {
            let seed = (row * 1000 + column).rem_euclid(1 << 20) as usize * 3;
            let at = pos2(column as f32 + noise(seed), row as f32 + noise(seed + 1));
            if noise(seed + 2) < 0.45 && !LAND.expand(0.5).contains(at) {
                let crest = [(-0.2, 0.0), (-0.1, 0.05), (0.0, -0.02), (0.1, 0.05), (0.2, 0.0)];
                let points = crest.map(|(x, y)| grid.0.to_screen(at + vec2(x, y)));
                painter.add(Shape::line(points.into(), stroke));
            }
        }
    }
}

fn paint_cliff(painter: &Painter, grid: Grid, face: Rect) {
    let facets = 3 * SIDE as usize;
    let x = |index: usize, row: usize| {
        let share = (index as f32 + 0.7 * noise(2 * index + row)) / (facets as f32 + 0.7);
        egui::lerp(grid.land().x_range(), share)
    };
    for index in 0..facets {
        let corners = vec![
            pos2(x(index, 0), face.top()),
            pos2(x(index + 1, 0), face.top()),
            pos2(x(index + 1, 1), face.bottom()),
            pos2(x(index, 1), face.bottom()),
        ];
        let colour = mix(EARTH, rgb(0x3d2c2c), 0.6 * noise(index + 500));
        painter.add(Shape::convex_polygon(corners, colour, Stroke::NONE));
    }
}
