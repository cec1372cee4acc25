//! Where the town lies on screen.
//!
//! The town is seen at a slant, and lies on its side if it is taller than it is wide. Turning and
//! foreshortening a point of the map gives a point of the *picture*, which the camera looks at.

use std::f32::consts::TAU;

use egui::{Color32, Painter, Pos2, Rect, Shape, Stroke, Vec2, pos2, vec2};

use crate::games::stealth::map::Map;
use crate::games::stealth::point::Point;
use crate::gui::camera::Camera;
use crate::gui::pen::Pen;
use crate::gui::theme::SMALLEST_LAYOUT;

/// How much the slant shortens the ground from top to bottom.
pub const SLANT: f32 = 0.8;
/// A followed figure walks freely in this share of the view's width and height.
const FREE_SHARE: f32 = 0.4;

#[derive(Clone, Copy)]
pub struct Projection {
    pub camera: Camera,
    on_its_side: bool,
    /// The map's rectangle in the picture.
    pub bounds: Rect,
}

impl Projection {
    pub fn new(map: &Map) -> Self {
        let size = vec2(map.width.max(map.height), SLANT * map.width.min(map.height));
        let bounds = Rect::from_min_size(Pos2::ZERO, size);
        let camera = Camera::fitting(Rect::from_min_size(Pos2::ZERO, SMALLEST_LAYOUT), bounds);
        Self { camera, on_its_side: map.height > map.width, bounds }
    }

    /// The most that the camera shows. The window's top and bottom bars lie over its margins.
    pub fn world(self) -> Rect {
        let growth = (self.bounds.height() / 48.0).max(1.0);
        let (side, top, bottom) = (2.0, 5.0 * growth, 5.75 * growth);
        Rect::from_min_max(self.bounds.min - vec2(side, top), self.bounds.max + vec2(side, bottom))
    }

    /// Converts a vector from the screen's axes to the map's, or back.
    pub fn turn(self, Vec2 { x, y }: Vec2) -> Point {
        if self.on_its_side { Point(y, x) } else { Point(x, y) }
    }

    pub fn to_picture(self, point: Point) -> Pos2 {
        let Point(x, y) = self.turn(vec2(point.0, point.1));
        pos2(x, y * SLANT)
    }

    pub fn place(self, point: Point) -> Pos2 {
        self.camera.to_screen(self.to_picture(point))
    }

    pub fn point_at(self, place: Pos2) -> Point {
        let Pos2 { x, y } = self.camera.to_world(place);
        self.turn(vec2(x, y / SLANT))
    }

    /// Returns a pen at `at` that measures in the map's units, for things that stand upright.
    pub fn pen(self, painter: &Painter, at: Point) -> Pen<'_> {
        Pen::new(painter, self.place(at), self.camera.scale)
    }

    /// Fills a circle on the ground.
    pub fn disc(self, painter: &Painter, at: Point, radius: f32, colour: Color32) {
        painter.add(Shape::convex_polygon(self.circle(at, radius), colour, Stroke::NONE));
    }

    /// Draws a circle on the ground. `width` is in points.
    pub fn ring(self, painter: &Painter, at: Point, radius: f32, width: f32, colour: Color32) {
        painter.add(Shape::closed_line(self.circle(at, radius), Stroke::new(width, colour)));
    }

    fn circle(self, at: Point, radius: f32) -> Vec<Pos2> {
        let (centre, radius) = (self.place(at), radius * self.camera.scale);
        let corners = (4.0 * radius.sqrt()).clamp(10.0, 72.0).round();
        let corner = |index| Vec2::angled(TAU * index as f32 / corners) * vec2(1.0, SLANT);
        (0..corners as usize).map(|index| centre + corner(index) * radius).collect()
    }
}

/// Moves a zoomed camera along with a figure that was at `before`, or has just appeared. A figure
/// that the user has dragged out of view is left alone.
pub fn follow(camera: Camera, before: Option<Pos2>, now: Pos2) -> Camera {
    let visible = camera.visible();
    let free = visible.scale_from_center(FREE_SHARE);
    let centre = match before {
        None if !free.contains(now) => now,
        Some(before) if visible.contains(before) => {
            let (step, beyond) = (now - before, now - free.clamp(now));
            camera.centre + beyond.clamp(step.min(Vec2::ZERO), step.max(Vec2::ZERO))
        }
        _ => camera.centre,
    };
    Camera { centre, ..camera }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn zoomed() -> Camera {
        let area = Rect::from_min_size(Pos2::ZERO, vec2(1200.0, 800.0));
        Camera { area, centre: pos2(40.0, 20.0), scale: 40.0 }
    }

    #[test]
    fn a_place_on_screen_leads_back_to_its_point_under_zoom() {
        let projection = Projection { camera: zoomed(), ..Projection::new(&Map::contest()) };
        assert_eq!(projection.place(Point(25.0, 41.0)), pos2(640.0, 400.0));
        let point = Point(31.5, 47.0);
        assert!(projection.point_at(projection.place(point)).distance(point) < 0.001);
    }

    #[test]
    fn the_camera_follows_only_a_figure_that_is_walking_out_of_view() {
        let after = |before: Option<f32>, now| {
            follow(zoomed(), before.map(|x| pos2(x, 20.0)), pos2(now, 20.0)).centre.x
        };
        assert_eq!(after(Some(41.0), 42.0), 40.0, "it is near the middle");
        assert_eq!(after(Some(50.0), 51.0), 41.0, "it walks outwards");
        assert_eq!(after(Some(51.0), 50.0), 40.0, "it walks inwards");
        assert_eq!(after(Some(70.0), 71.0), 40.0, "the user is looking elsewhere");
        assert_eq!(after(None, 70.0), 70.0, "it has respawned");
    }
}
