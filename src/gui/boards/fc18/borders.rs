//! Shows who owns the land, without tinting the terrain: a border, and studs between the cells.

use egui::emath::GuiRounding;
use egui::{Color32, Mesh, Painter, Rect, Vec2};

use super::{Grid, art};
use crate::games::fc18::cell::{Cell, Claim};
use crate::games::fc18::view::View;
use crate::gui::icons::seat_shape;
use crate::gui::theme::{mix, seat_colour};

/// The steps to a cell's eight neighbours.
const NEIGHBOURS: [(i32, i32); 8] =
    [(0, 1), (0, -1), (-1, 0), (1, 0), (1, 1), (1, -1), (-1, 1), (-1, -1)];

pub fn paint(painter: &Painter, grid: Grid, view: &View) {
    let owned = grid.visible_cells().filter_map(|cell| match view.claims[cell] {
        Claim::Owned(owner) => Some((cell, owner)),
        Claim::Public | Claim::Contested => None,
    });
    let is_alike = |cell: Cell, (dx, dy): (i32, i32)| {
        Cell::at(cell.x() + dx, cell.y() + dy)
            .is_some_and(|other| view.claims[other] == view.claims[cell])
    };
    let width = (grid.pitch() * 0.1).round().min(10.0);
    let mut mesh = Mesh::default();
    for (cell, owner) in owned.clone() {
        let colour = seat_colour(owner);
        outline_cell(
            &mut mesh,
            painter,
            grid.rect(cell),
            1.0,
            colour.gamma_multiply(0.6),
            |step| step.0 * step.1 == 0,
        );
        for (width, colour) in [(width + 1.0, art::INK), (width, colour), (1.0, art::INK)] {
            outline_cell(&mut mesh, painter, grid.rect(cell), width, colour, |step| {
                !is_alike(cell, step)
            });
        }
    }
    painter.add(mesh);
    for (cell, owner) in owned {
        if [(1, 0), (0, 1), (1, 1)].into_iter().all(|step| is_alike(cell, step)) {
            let stud = grid.pen(painter, cell).part((1.0, -1.0), 0.13);
            seat_shape(stud, owner, mix(seat_colour(owner), art::INK, 0.12));
        }
    }
}

/// Adds a strip inside `rect` along each side, and a square in each corner, that `faces` chooses
/// by the step to the neighbour there.
fn outline_cell(
    mesh: &mut Mesh,
    painter: &Painter,
    rect: Rect,
    width: f32,
    colour: Color32,
    faces: impl Fn((i32, i32)) -> bool,
) {
    let rect = rect.round_to_pixels(painter.pixels_per_point());
    for (dx, dy) in NEIGHBOURS.into_iter().filter(|&step| faces(step)) {
        let shift = Vec2::new(dx as f32, -dy as f32) * (rect.size() - Vec2::splat(width));
        mesh.add_colored_rect(rect.intersect(rect.translate(shift)), colour);
    }
}
