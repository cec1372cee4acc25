//! The picture of a map on the set-up screen.

use egui::{Painter, Rect};

use super::art::scenery::GRASS;
use super::grid::LAND;
use super::{Grid, art, terrain};
use crate::game_api::Seat;
use crate::games::fc18::cell::Cell;
use crate::games::fc18::map::Map;
use crate::gui::camera::Camera;
use crate::gui::pen::CENTRE;
use crate::gui::theme::seat_colour;

pub fn paint(painter: &Painter, area: Rect, map: &Map) {
    let grid = Grid(Camera::fitting(area, LAND));
    painter.rect_filled(area, 0, GRASS);
    for cell in Cell::all() {
        terrain::sample(grid.pen(painter, cell), map.terrain[cell]);
    }
    for (seat, cell) in Seat::first(map.towers.len()).zip(map.towers) {
        let pen = grid.pen(painter, cell);
        pen.disc(CENTRE, 1.5, seat_colour(seat));
        art::tower(pen, seat, 1, cell.index());
    }
}
