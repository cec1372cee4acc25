//! Dims the part of the town that a player does not see.

use egui::{Color32, Mesh, Pos2, Rect, Vec2, pos2, vec2};

use crate::games::stealth::frame::Light;
use crate::gui::boards::stealth::projection::{Projection, SLANT};
use crate::gui::pen::{ease, phase};
use crate::gui::theme::rgb;

/// The fog's density is worked out at the corners of cells with this side, in points.
const CELL: f32 = 12.0;

pub struct Fog<'a> {
    projection: Projection,
    lights: &'a [Light],
    pub colour: Color32,
}

impl<'a> Fog<'a> {
    pub fn new(projection: Projection, lights: &'a [Light], is_night: bool) -> Self {
        let (colour, opacity) = if is_night { (0x05061a, 0.68) } else { (0x161a3a, 0.56) };
        Self { projection, lights, colour: rgb(colour).gamma_multiply(opacity) }
    }

    /// Half the width of the fog's soft edge, in the map's units.
    fn softness(&self) -> f32 {
        (1.5 * CELL / self.projection.camera.scale).max(1.0)
    }

    /// Returns 0 for a place on screen that is well in sight, and 1 for one that is well out of it.
    pub fn density(&self, place: Pos2) -> f32 {
        let (point, softness) = (self.projection.point_at(place), self.softness());
        let beyond = self.lights.iter().map(|light| light.centre.distance(point) - light.radius);
        ease(phase(beyond.fold(softness, f32::min), -softness, softness))
    }

    /// Returns the part of the screen around the lights, if it is less than half of the screen.
    pub fn small_window(&self) -> Option<Rect> {
        let camera = self.projection.camera;
        let around = |light: &Light| {
            let size = vec2(2.0, 2.0 * SLANT) * (light.radius + self.softness()) * camera.scale;
            Rect::from_center_size(self.projection.place(light.centre), size).expand(CELL)
        };
        let window = self.lights.iter().map(around).fold(Rect::NOTHING, Rect::union);
        let window = window.intersect(camera.area);
        (!window.is_positive() || window.area() < camera.area.area() / 2.0).then_some(window)
    }

    /// Covers `window`. Clear cells are left out, and each run of dense ones is a single rectangle.
    pub fn mesh(&self, window: Rect) -> Mesh {
        let origin = (window.min / CELL).floor() * CELL - Vec2::splat(CELL);
        let counts = ((window.max - origin) / CELL).ceil();
        let (columns, rows) = (counts.x as usize + 1, counts.y as usize + 1);
        let place = |column: usize, row: usize| origin + vec2(column as f32, row as f32) * CELL;
        let densities = |row| Vec::from_iter((0..=columns).map(|it| self.density(place(it, row))));
        let (mut mesh, mut upper) = (Mesh::default(), densities(0));
        for row in 0..rows {
            let lower = densities(row + 1);
            let is_even = |column: usize, value: f32| {
                [&upper, &lower].iter().all(|line| line[column..=column + 1] == [value; 2])
            };
            let mut left = 0;
            while left < columns {
                let dense = (left..columns).take_while(|&column| is_even(column, 1.0)).count();
                let right = left + dense.max(1);
                if !is_even(left, 0.0) {
                    let (min, max) = (place(left, row), place(right, row + 1));
                    let first = mesh.vertices.len() as u32;
                    for (line, y) in [(&upper, min.y), (&lower, max.y)] {
                        for (column, x) in [(left, min.x), (right, max.x)] {
                            mesh.colored_vertex(
                                pos2(x, y),
                                self.colour.gamma_multiply(line[column]),
                            );
                        }
                    }
                    mesh.add_triangle(first, first + 1, first + 2);
                    mesh.add_triangle(first + 1, first + 2, first + 3);
                }
                left = right;
            }
            upper = lower;
        }
        mesh
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::stealth::map::Map;
    use crate::games::stealth::point::Point;

    #[test]
    fn the_fog_is_dense_along_the_edge_of_its_window_and_leaves_the_light_clear() {
        let projection = Projection::new(&Map::contest());
        let lights = [Light { centre: Point(30.0, 45.0), radius: 20.0 }];
        let fog = Fog::new(projection, &lights, true);
        let window = fog.small_window().unwrap();
        for edge in [window.left_center(), window.center_top(), window.max] {
            assert_eq!(fog.density(edge), 1.0);
        }
        let mesh = fog.mesh(window);
        assert!(mesh.calc_bounds().contains_rect(window) && mesh.indices.len() < 3 * 2000);
        let gap = |place| projection.point_at(place).distance(lights[0].centre);
        assert!(mesh.vertices.iter().all(|vertex| gap(vertex.pos) > 16.0));
    }

    #[test]
    fn a_dead_player_without_wards_has_no_window() {
        let fog = Fog::new(Projection::new(&Map::contest()), &[], false);
        assert!(!fog.small_window().unwrap().is_positive());
    }
}
