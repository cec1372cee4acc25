//! Where cells lie in the camera's world and on screen.

use egui::{Painter, Pos2, Rect, pos2};

use crate::games::origin::piece::Cell;
use crate::games::origin::view::MapSize;
use crate::gui::camera::Camera;
use crate::gui::pen::Pen;

pub fn bounds(size: MapSize) -> Rect {
    Rect::from_min_max(pos2(-0.5, 0.5 - size.height as f32), pos2(size.width as f32 - 0.5, 0.5))
}

/// A cell's place in the camera's world, in which north is up.
pub fn place(Cell(x, y): Cell) -> Pos2 {
    pos2(x.into(), -f32::from(y))
}

pub fn cell_at(camera: Camera, pointer: Pos2) -> Cell {
    let point = camera.to_world(pointer);
    Cell(point.x.round() as i8, (-point.y).round() as i8)
}

pub fn to_screen_rect(camera: Camera, world: Rect) -> Rect {
    Rect::from_min_max(camera.to_screen(world.min), camera.to_screen(world.max))
}

/// A pen at `cell` whose unit of length is one cell.
pub fn pen_at(painter: &Painter, camera: Camera, cell: Cell) -> Pen<'_> {
    Pen::new(painter, camera.to_screen(place(cell)), camera.scale)
}

/// The radius of a circle that covers the cells within a squared distance.
pub fn reach(squared: i32) -> f32 {
    (squared as f32).sqrt() + 0.35
}
