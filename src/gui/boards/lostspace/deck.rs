//! One floor's place on screen.

use egui::{Painter, Pos2, Rect, Vec2, pos2};

use crate::games::lostspace::map::{Map, Pos, SIDE};
use crate::gui::camera::Camera;
use crate::gui::locale::t;
use crate::gui::pen::Pen;

/// What the camera shows of a deck. Neighbouring rooms are 1 apart, and the middle one is at 0.
pub const WORLD: Rect = Rect { min: pos2(-3.72, -3.88), max: pos2(3.72, 3.68) };
/// Half the width of a room, in the world's units.
pub const ROOM: f32 = 0.355;

#[derive(Clone, Copy)]
pub struct Deck {
    pub floor: u8,
    pub panel: Rect,
    pub is_large: bool,
    pub camera: Camera,
}

pub fn name(floor: u8) -> &'static str {
    t!(&format!("lostspace.floors.{floor}"))
}

/// Where a room is in the world. Rows are x and columns y, as in the map file.
pub fn world_point(pos: Pos) -> Pos2 {
    cell_point(pos.x().into(), pos.y().into())
}

pub fn cell_point(row: f32, column: f32) -> Pos2 {
    pos2(column, row) - Vec2::splat(f32::from(SIDE / 2))
}

impl Deck {
    pub fn large(camera: Camera, floor: u8) -> Self {
        Self { floor, panel: camera.area, is_large: true, camera }
    }

    /// The plan stands at the right of its panel, and leaves the rest for the deck's name.
    pub fn small(panel: Rect, floor: u8) -> Self {
        let plan = panel.with_min_x(panel.right() - panel.height()).shrink(5.0);
        let world = Rect::from_center_size(Pos2::ZERO, Vec2::splat(SIDE.into()));
        Self { floor, panel, is_large: false, camera: Camera::fitting(plan, world) }
    }

    pub fn has(&self, pos: Pos) -> bool {
        pos.floor() == self.floor
    }

    /// Whether the room is on this deck, and something of it may be on screen.
    pub fn shows(&self, pos: Pos) -> bool {
        self.has(pos) && self.camera.visible().expand(1.0).contains(world_point(pos))
    }

    pub fn centre_of(&self, pos: Pos) -> Pos2 {
        self.camera.to_screen(world_point(pos))
    }

    /// Half a room's width, in points.
    pub fn unit(&self) -> f32 {
        self.camera.scale * ROOM
    }

    pub fn room_rect(&self, pos: Pos) -> Rect {
        Rect::from_center_size(self.centre_of(pos), Vec2::splat(2.2 * self.unit()))
    }

    /// A pen for which the room spans -1 to 1.
    pub fn pen<'a>(&self, painter: &'a Painter, pos: Pos) -> Pen<'a> {
        Pen::new(painter, self.centre_of(pos), self.unit())
    }

    /// A pen that draws in the world's units.
    pub fn world_pen<'a>(&self, painter: &'a Painter) -> Pen<'a> {
        Pen::new(painter, self.camera.to_screen(Pos2::ZERO), self.camera.scale)
    }

    pub fn room_at(&self, map: &Map, point: Pos2) -> Option<Pos> {
        let reach = self.unit() * 1.3;
        map.floor(self.floor).find(|&room| (self.centre_of(room) - point).abs().max_elem() <= reach)
    }
}

#[cfg(test)]
mod tests {
    use egui::vec2;

    use super::*;

    const BOARD: Rect = Rect { min: Pos2::ZERO, max: pos2(856.0, 800.0) };

    #[test]
    fn every_room_is_picked_where_it_is_drawn_at_any_zoom() {
        let (map, whole) = (Map::standard(), Camera::fitting(BOARD, WORLD));
        let zoomed = Camera { centre: pos2(1.7, -2.1), scale: 290.0, ..whole };
        let small = Deck::small(Rect::from_min_size(pos2(864.0, 270.0), vec2(201.0, 150.0)), 2);
        for deck in [Deck::large(whole, 2), Deck::large(zoomed, 2), small] {
            for room in map.floor(2) {
                let corner = deck.centre_of(room) + Vec2::splat(deck.unit());
                assert_eq!(deck.room_at(&map, corner), Some(room));
            }
            let between_rooms = deck.camera.to_screen(pos2(0.5, 0.5));
            assert_eq!(deck.room_at(&map, between_rooms), None);
        }
    }

    #[test]
    fn the_rooms_take_most_of_the_height_and_stay_on_the_board() {
        let (map, deck) = (Map::standard(), Deck::large(Camera::fitting(BOARD, WORLD), 1));
        let rooms = map.floor(1).fold(Rect::NOTHING, |all, room| all.union(deck.room_rect(room)));
        assert!(BOARD.contains_rect(rooms) && rooms.height() >= 0.88 * BOARD.height());
    }
}
