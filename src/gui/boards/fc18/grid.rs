//! Converts between cells and points on the screen.

use egui::{Painter, Pos2, Rect, Vec2, pos2, vec2};

use crate::games::fc18::cell::{Cell, SIDE};
use crate::gui::camera::Camera;
use crate::gui::pen::Pen;

/// The cells, in the camera's units. The top row comes first.
pub const LAND: Rect = Rect { min: Pos2::ZERO, max: pos2(SIDE as f32, SIDE as f32) };
/// The cells with their shore, which has a cliff at the bottom.
pub const WORLD: Rect =
    Rect { min: pos2(-0.3, -0.26), max: pos2(LAND.max.x + 0.3, LAND.max.y + 0.54) };

/// Where the cells are on screen.
#[derive(Clone, Copy)]
pub struct Grid(pub Camera);

impl Grid {
    pub fn pitch(self) -> f32 {
        self.0.scale
    }

    /// The part of the screen that shows the board.
    pub fn area(self) -> Rect {
        self.0.area
    }

    pub fn land(self) -> Rect {
        Rect::from_min_size(self.0.to_screen(LAND.min), LAND.size() * self.pitch())
    }

    pub fn centre(self, cell: Cell) -> Pos2 {
        self.place(cell.x() as f32, cell.y() as f32)
    }

    pub fn place(self, x: f32, y: f32) -> Pos2 {
        self.0.to_screen(LAND.left_bottom() + vec2(x + 0.5, -y - 0.5))
    }

    pub fn rect(self, cell: Cell) -> Rect {
        Rect::from_center_size(self.centre(cell), Vec2::splat(self.pitch()))
    }

    /// A pen for which the cell spans -1 to 1.
    pub fn pen(self, painter: &Painter, cell: Cell) -> Pen<'_> {
        self.pen_at(painter, self.centre(cell))
    }

    pub fn pen_at(self, painter: &Painter, centre: Pos2) -> Pen<'_> {
        Pen::new(painter, centre, self.pitch() / 2.0)
    }

    pub fn cell_at(self, point: Pos2) -> Option<Cell> {
        let offset = self.0.to_world(point) - LAND.left_bottom();
        Cell::at(offset.x.floor() as i32, (-offset.y).floor() as i32)
            .filter(|_| self.area().contains(point))
    }

    pub fn shows(self, cell: Cell) -> bool {
        self.area().intersects(self.rect(cell))
    }

    pub fn visible_cells(self) -> impl Iterator<Item = Cell> + Clone {
        Cell::all().filter(move |&cell| self.shows(cell))
    }

    /// The camera that shows all of `cell`. It is this one, if that does already.
    pub fn camera_showing(self, cell: Cell) -> Camera {
        if self.area().contains_rect(self.rect(cell)) {
            return self.0;
        }
        Camera { centre: self.0.to_world(self.centre(cell)), ..self.0 }
            .confined(WORLD, self.pitch())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const AREA: Rect = Rect { min: Pos2::ZERO, max: pos2(856.0, 800.0) };
    const ZOOMED: Grid = Grid(Camera { area: AREA, centre: pos2(4.2, 10.7), scale: 130.0 });

    #[test]
    fn the_whole_board_fits_and_takes_most_of_the_height() {
        let land = Grid(Camera::fitting(AREA, WORLD)).land();
        assert!(AREA.contains_rect(land) && land.height() >= 0.88 * AREA.height());
    }

    #[test]
    fn a_zoomed_board_picks_the_cell_under_the_pointer_and_none_behind_the_column() {
        assert_eq!(ZOOMED.cell_at(AREA.center()), Cell::at(4, 4));
        for cell in Cell::all() {
            let inner = ZOOMED.rect(cell).shrink(1.0);
            for point in [inner.min, inner.max] {
                assert_eq!(ZOOMED.cell_at(point), AREA.contains(point).then_some(cell));
            }
        }
    }

    #[test]
    fn the_camera_moves_only_for_a_cell_that_is_out_of_sight() {
        assert_eq!(ZOOMED.camera_showing(Cell::at(5, 5).unwrap()).centre, ZOOMED.0.centre);
        for cell in Cell::all() {
            let moved = Grid(ZOOMED.camera_showing(cell));
            assert!(AREA.contains_rect(moved.rect(cell)) && moved.pitch() == ZOOMED.pitch());
        }
    }
}
