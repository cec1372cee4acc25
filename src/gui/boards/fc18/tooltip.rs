//! The card that lists what is in the cell under the pointer.

use egui::{Rect, Ui, Vec2, pos2, vec2};

use super::Grid;
use super::entry::Entry;
use crate::games::fc18::cell::Cell;
use crate::games::fc18::rules::Rules;
use crate::games::fc18::view::View;
use crate::gui::seat_names::SeatNames;
use crate::gui::{tile, widgets};

/// The pointer must rest this long, so that the card does not hide a route that is being chosen.
const DELAY_SECONDS: f32 = 0.5;
const ENTRY: Vec2 = vec2(244.0, 40.0);
const PADDING: f32 = 8.0;
/// A large garrison is listed in several columns of this many entries.
const MOST_ROWS: usize = 11;

pub fn show(ui: &Ui, grid: Grid, cell: Cell, view: &View, names: &SeatNames, rules: &Rules) {
    let (rested, since_click) = ui.input(|input| {
        (input.pointer.time_since_last_movement(), input.pointer.time_since_last_click())
    });
    if since_click <= rested {
        return;
    }
    if rested < DELAY_SECONDS {
        return ui.ctx().request_repaint_after_secs(DELAY_SECONDS - rested);
    }
    let mut entries = Vec::from_iter(view.tower_at(cell).map(|&tower| Entry::tower(tower, rules)));
    entries.extend(view.units.iter().filter(|unit| unit.cell == cell).copied().map(Entry::unit));
    entries.push(Entry::terrain(view.terrain[cell], view.claims[cell]));

    let columns = entries.len().div_ceil(MOST_ROWS);
    let rows = entries.len().div_ceil(columns);
    let body = vec2(tile::column_height(ENTRY.x, columns), tile::column_height(ENTRY.y, rows));
    let card = place(body + Vec2::splat(2.0 * PADDING), grid.rect(cell), grid.area());
    widgets::panel(ui.painter(), card);
    for (rect, entry) in tile::grid(card.shrink(PADDING), columns, rows).into_iter().zip(entries) {
        entry.paint(ui.painter(), rect, names);
    }
}

/// Puts the card beside the cell, on the right if there is room.
fn place(size: Vec2, cell: Rect, area: Rect) -> Rect {
    let (room, cell) = (area.shrink(PADDING), cell.expand(PADDING));
    let left =
        if cell.right() + size.x <= room.right() { cell.right() } else { cell.left() - size.x };
    let corner = pos2(left, cell.center().y - size.y / 2.0).min(room.max - size).max(room.min);
    Rect::from_min_size(corner.round(), size)
}

#[cfg(test)]
mod tests {
    use super::super::grid::WORLD;
    use super::*;
    use crate::gui::camera::Camera;

    #[test]
    fn the_card_stays_on_the_board_and_off_its_cell() {
        let area = Rect::from_min_max(pos2(0.0, 0.0), pos2(728.0, 720.0));
        let grid = Grid(Camera::fitting(area, WORLD));
        for cell in Cell::all().map(|cell| grid.rect(cell)) {
            let card = place(vec2(260.0, 516.0), cell, area);
            assert!(area.contains_rect(card) && !card.intersects(cell), "{cell}");
        }
    }
}
