//! Converts between cells and points on the screen.

use egui::{Painter, Pos2, Rect, Vec2, vec2};

use crate::games::fc18::cell::{Cell, SIDE};
use crate::gui::pen::Pen;

/// Where the cells are on screen.
#[derive(Clone, Copy)]
pub struct Grid(pub Rect);

impl Grid {
    pub fn pitch(self) -> f32 {
        self.0.width() / SIDE as f32
    }

    pub fn centre(self, cell: Cell) -> Pos2 {
        self.place(cell.x() as f32, cell.y() as f32)
    }

    pub fn place(self, x: f32, y: f32) -> Pos2 {
        self.0.left_bottom() + vec2(x + 0.5, -y - 0.5) * self.pitch()
    }

    pub fn rect(self, cell: Cell) -> Rect {
        Rect::from_center_size(self.centre(cell), Vec2::splat(self.pitch()))
    }

    /// A pen for which the cell spans -1 to 1.
    pub fn pen(self, painter: &Painter, cell: Cell) -> Pen<'_> {
        Pen::new(painter, self.centre(cell), self.pitch() / 2.0)
    }

    pub fn cell_at(self, point: Pos2) -> Option<Cell> {
        let offset = (point - self.0.left_bottom()) / self.pitch();
        Cell::at(offset.x.floor() as i32, (-offset.y).floor() as i32)
    }
}
