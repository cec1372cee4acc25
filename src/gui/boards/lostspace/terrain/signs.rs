//! The signs that name a deck's zones.

use egui::{Painter, Rect, Stroke, StrokeKind, Vec2, vec2};

use super::{INK, RoomKind, Terrain};
use crate::games::lostspace::map::{Map, Pos};
use crate::gui::boards::lostspace::{deck, narration};
use crate::gui::theme::{self, mix};

pub fn paint(painter: &Painter, terrain: &Terrain) {
    let (deck, map) = (terrain.deck, terrain.map);
    for zone in &map.zones {
        let rooms =
            zone.rooms.iter().copied().filter(|&it| deck.has(it) && !terrain.has_failed(it));
        for (room, side) in groups(rooms.collect()).iter().filter_map(|it| place(map, it)) {
            let [_, wall] = RoomKind::of(map, room).colours();
            let font = theme::font((deck.unit() * 0.31).round().clamp(11.0, 20.0));
            let ink = mix(wall, theme::TEXT, 0.7);
            let name = painter.layout_no_wrap(narration::zone_name(zone), font, ink);
            // A sign at the top stands clear of the room's countdown.
            let drop = if side < 0.0 { -1.36 } else { 1.1 };
            let centre = deck.centre_of(room) + vec2(0.0, drop * deck.unit());
            let plate = Rect::from_center_size(centre, name.size() + vec2(10.0, 2.0));
            painter.rect(plate, 4, INK, Stroke::new(1.0, wall), StrokeKind::Inside);
            painter.galley(centre - name.size() / 2.0, name, ink);
        }
    }
}

/// Divides rooms into groups of neighbours.
fn groups(mut rooms: Vec<Pos>) -> Vec<Vec<Pos>> {
    let touch = |a: Pos, b: Pos| a.x().abs_diff(b.x()) <= 1 && a.y().abs_diff(b.y()) <= 1;
    let mut groups = Vec::new();
    while let Some(first) = rooms.pop() {
        let mut group = vec![first];
        while let Some(next) =
            rooms.iter().position(|&room| group.iter().any(|&it| touch(it, room)))
        {
            group.push(rooms.remove(next));
        }
        groups.push(group);
    }
    groups
}

/// Chooses a room of the group, and its top (-1) or bottom (1) wall, where no door is hidden.
fn place(map: &Map, group: &[Pos]) -> Option<(Pos, f32)> {
    let point = |room: Pos| deck::world_point(room).to_vec2();
    let middle = group.iter().fold(Vec2::ZERO, |sum, &room| sum + point(room)) / group.len() as f32;
    let cost = |&(room, side): &(Pos, f32)| {
        let doors = map.adjacent(room).iter().map(|&other| point(other) - point(room));
        let hidden: f32 =
            doors.filter(|door| door.y == side).map(|door| 10.0 - 9.0 * door.x.abs()).sum();
        hidden + (point(room) + vec2(0.0, 0.3 * side) - middle).length() - 0.01 * side
    };
    let walls = group.iter().flat_map(|&room| [(room, -1.0), (room, 1.0)]);
    walls.min_by(|a, b| cost(a).total_cmp(&cost(b)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_part_of_a_zone_has_a_sign_that_hides_no_door() {
        let map = Map::standard();
        let parts = Vec::from_iter(map.zones.iter().map(|zone| groups(zone.rooms.clone())));
        assert_eq!(Vec::from_iter(parts.iter().map(Vec::len)), [1, 4, 4, 2, 1]);
        for group in parts.concat() {
            let (room, side) = place(&map, &group).unwrap();
            let behind = deck::world_point(room) + vec2(0.0, side);
            assert!(map.adjacent(room).iter().all(|&other| deck::world_point(other) != behind));
        }
    }
}
