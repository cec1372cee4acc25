//! The ground. Neighbouring cells of one terrain join into a patch, with scenery on each cell.

use egui::emath::GuiRounding;
use egui::{Color32, Mesh, Painter, Rect, Vec2};

use super::Grid;
use super::art::scenery::{self, GRASS, PAVING};
use crate::games::fc18::cell::{Cell, Direction, SIDE, Terrain};
use crate::games::fc18::view::View;
use crate::gui::pen::{CENTRE, Pen, noise};
use crate::gui::theme::{mix, rgb};

/// The grass that shows around a patch, and the width of the patch's edge, in cells.
const VERGE: f32 = 0.05;
const EDGE: f32 = 0.035;

fn ground(terrain: Terrain) -> Color32 {
    match terrain {
        Terrain::PLAIN => GRASS,
        Terrain::MOUNTAIN => rgb(0x8b8a80),
        Terrain::FOREST => rgb(0x4c7a40),
        Terrain::SWAMP => rgb(0x4f5a4e),
        Terrain::ROAD | Terrain::FOUNDATION => PAVING,
        _ => rgb(0x968a80),
    }
}

pub fn paint(painter: &Painter, grid: Grid, view: &View) {
    let mut lawn = Mesh::default();
    for cell in grid.visible_cells() {
        let light = ((cell.x() + cell.y()) % 2) as f32 * 0.2 + 0.16 * noise(cell.index());
        lawn.add_colored_rect(grid.rect(cell), mix(GRASS, rgb(0xa9c66a), light));
    }
    painter.add(lawn);
    paint_patches(painter, grid, view, VERGE, 0.3);
    paint_patches(painter, grid, view, VERGE + EDGE, 0.0);
    paint_lines(painter, grid);
    // A tower's cell is cleared, so that its silhouette stands alone.
    for cell in grid.visible_cells().filter(|&cell| view.tower_at(cell).is_none()) {
        paint_scenery(grid.pen(painter, cell), view.terrain[cell], cell.index());
    }
}

/// Fills every patch up to `inset` cells from its edge, in its colour darkened by `shade`.
fn paint_patches(painter: &Painter, grid: Grid, view: &View, inset: f32, shade: f32) {
    let inner = |cell| grid.rect(cell).shrink(inset * grid.pitch());
    let near = |&cell: &Cell| grid.area().expand(grid.pitch()).intersects(grid.rect(cell));
    let mut joints = Mesh::default();
    for cell in Cell::all().filter(near).filter(|&cell| view.terrain[cell] != Terrain::PLAIN) {
        let own = ground(view.terrain[cell]);
        let colour = mix(own, rgb(0x33362a), shade);
        let alike = |from: Cell, way| from.step(way).filter(|&to| ground(view.terrain[to]) == own);
        let rounding = (0.26 - inset) * grid.pitch();
        painter.rect_filled(inner(cell), rounding, colour);
        let mut join = |other: Cell, trim: Vec2| {
            let joint = inner(cell).union(inner(other)).shrink2(trim * rounding);
            joints.add_colored_rect(joint.round_to_pixels(painter.pixels_per_point()), colour);
        };
        let (right, above) = (alike(cell, Direction::Right), alike(cell, Direction::Up));
        for (neighbour, trim) in [(right, Vec2::X), (above, Vec2::Y)] {
            if let Some(neighbour) = neighbour {
                join(neighbour, trim);
            }
        }
        if let Some(diagonal) = above.and(right).and_then(|right| alike(right, Direction::Up)) {
            join(diagonal, Vec2::splat(1.0));
        }
    }
    painter.add(joints);
}

fn paint_lines(painter: &Painter, grid: Grid) {
    let (land, mut lines) = (grid.land(), Mesh::default());
    for index in 1..SIDE {
        let at = land.min + Vec2::splat(index as f32 * grid.pitch());
        for line in [
            Rect::from_x_y_ranges(at.x - 0.5..=at.x + 0.5, land.y_range()),
            Rect::from_x_y_ranges(land.x_range(), at.y - 0.5..=at.y + 0.5),
        ] {
            lines.add_colored_rect(line, Color32::from_black_alpha(26));
        }
    }
    painter.add(lines);
}

/// One cell of a terrain by itself, as the panel and the rules show it.
pub fn sample(pen: Pen, terrain: Terrain) {
    pen.slab(CENTRE, (1.0, 1.0), 0.24, ground(terrain));
    paint_scenery(pen, terrain, 3);
}

fn paint_scenery(pen: Pen, terrain: Terrain, seed: usize) {
    match terrain {
        Terrain::PLAIN => scenery::meadow(pen, seed),
        Terrain::ROAD | Terrain::FOUNDATION => scenery::cobbles(pen, seed),
        Terrain::MOUNTAIN => scenery::range(pen, seed),
        Terrain::FOREST => scenery::wood(pen, seed),
        Terrain::SWAMP => scenery::marsh(pen, seed),
        _ => scenery::hall(pen, seed),
    }
}
