//! Paints in the picture's coordinates, by daylight or by moonlight.

use std::f32::consts::TAU;

use egui::emath::GuiRounding;
use egui::{Color32, Mesh, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};

use crate::gui::camera::Camera;
use crate::gui::pen::{self, CENTRE, Pen};
use crate::gui::theme::{mix, rgb};

/// Lamplight has no alpha, so it is added to what it falls on.
const LAMPLIGHT: Color32 = Color32::from_rgba_premultiplied(190, 112, 8, 0);
pub const SHADOW: Color32 = Color32::from_rgba_premultiplied(12, 8, 26, 72);
/// Below this many points for a unit, single stones and tiles are too small to see.
const DETAILED_SCALE: f32 = 8.0;

#[derive(Clone, Copy)]
pub struct Brush<'a> {
    pub painter: &'a Painter,
    pub camera: Camera,
    pub is_night: bool,
}

/// Shade is cool.
pub fn darker(colour: Color32, share: f32) -> Color32 {
    mix(colour, rgb(0x261a38), share)
}

/// Sunlight is warm.
pub fn lighter(colour: Color32, share: f32) -> Color32 {
    mix(colour, rgb(0xfff3d6), share)
}

/// A rectangle by the middle of its bottom edge.
pub fn standing(foot: Pos2, width: f32, height: f32) -> Rect {
    Rect::from_min_size(foot - vec2(width / 2.0, height), vec2(width, height))
}

/// The indices of the cells of a row that reach into `range`, when cell 0 starts at 0.
pub fn cells(range: egui::Rangef, pitch: f32) -> std::ops::RangeInclusive<i32> {
    (range.min / pitch).floor() as i32 - 1..=(range.max / pitch).ceil() as i32
}

/// A fixed number from 0 to 1 for each feature of a cell.
pub fn cell_noise(column: i32, row: i32, feature: usize) -> f32 {
    pen::noise((column.rem_euclid(4099) * 4099 + row.rem_euclid(4099)) as usize * 8 + feature)
}

impl Brush<'_> {
    /// Returns a brush for what gives its own light.
    pub fn shining(self) -> Self {
        Self { is_night: false, ..self }
    }

    pub fn shows(self, rect: Rect) -> bool {
        self.camera.visible().intersects(rect)
    }

    pub fn is_detailed(self) -> bool {
        self.camera.scale >= DETAILED_SCALE
    }

    fn ink(self, colour: Color32) -> Color32 {
        if !self.is_night {
            return colour;
        }
        let [red, green, blue, alpha] = colour.to_array();
        let dim = |value: u8, share: f32, glow: f32| {
            (f32::from(value) * share + f32::from(alpha) * glow) as u8
        };
        let (red, green, blue) =
            (dim(red, 0.3, 0.03), dim(green, 0.36, 0.04), dim(blue, 0.5, 0.14));
        Color32::from_rgba_premultiplied(red, green, blue, alpha)
    }

    pub fn rect(self, rect: Rect, colour: Color32) {
        self.gradient(rect, colour, colour);
    }

    /// The rectangle is put on whole pixels, so it is sharp without egui's costly soft edge.
    pub fn gradient(self, rect: Rect, top: Color32, bottom: Color32) {
        if !rect.is_positive() || !self.shows(rect) {
            return;
        }
        let pixels = self.painter.pixels_per_point();
        let [min, max] =
            [rect.min, rect.max].map(|at| self.camera.to_screen(at).round_to_pixels(pixels));
        let rect = Rect::from_min_max(min, max.max(min + Vec2::splat(1.0 / pixels)));
        pen::gradient(self.painter, rect, self.ink(top), self.ink(bottom));
    }

    /// Fills a rectangle and gives it a darker edge.
    pub fn block(self, rect: Rect, colour: Color32) {
        self.rect(rect.expand(0.08), darker(colour, 0.55));
        self.rect(rect, colour);
    }

    /// Fills a quadrilateral without a soft edge. Its first two corners have the first colour.
    pub fn quad(self, corners: [Pos2; 4], colours: [Color32; 2]) {
        let mut mesh = Mesh::default();
        for (index, corner) in corners.into_iter().enumerate() {
            mesh.colored_vertex(self.camera.to_screen(corner), self.ink(colours[index / 2]));
        }
        mesh.add_triangle(0, 1, 2);
        mesh.add_triangle(0, 2, 3);
        self.painter.add(mesh);
    }

    /// Fills a polygon, which must be convex.
    pub fn polygon(self, points: &[Pos2], colour: Color32) {
        self.painter.add(Shape::convex_polygon(self.path(points), self.ink(colour), Stroke::NONE));
    }

    pub fn line(self, points: &[Pos2], width: f32, colour: Color32) {
        let stroke = Stroke::new(width * self.camera.scale, self.ink(colour));
        self.painter.add(Shape::line(self.path(points), stroke));
    }

    pub fn disc(self, at: Pos2, radius: f32, colour: Color32) {
        let (at, radius) = (self.camera.to_screen(at), radius * self.camera.scale);
        self.painter.circle_filled(at, radius, self.ink(colour));
    }

    pub fn oval(self, at: Pos2, radii: Vec2, colour: Color32) {
        self.sector(at, radii, (0.0, 1.0), colour);
    }

    /// Fills the part of an oval that a chord cuts off. Its ends are in turns from the right.
    pub fn sector(self, at: Pos2, radii: Vec2, (from, to): (f32, f32), colour: Color32) {
        let steps =
            (4.0 * (radii.max_elem() * self.camera.scale).sqrt() * (to - from)).max(5.0) as usize;
        let corner = |step| TAU * egui::lerp(from..=to, step as f32 / steps as f32);
        let count = steps + usize::from(to - from < 1.0);
        let points = Vec::from_iter((0..count).map(|step| at + Vec2::angled(corner(step)) * radii));
        self.polygon(&points, colour);
    }

    /// Fills a rectangle whose top is a half circle.
    pub fn arch(self, rect: Rect, colour: Color32) {
        let radius = rect.width() / 2.0;
        let centre = rect.center_top() + vec2(0.0, radius);
        let curve =
            (0..=8).map(|step| centre + Vec2::angled(TAU * (0.5 + step as f32 / 16.0)) * radius);
        self.polygon(&Vec::from_iter(curve.chain([rect.max, rect.left_bottom()])), colour);
    }

    /// Casts a lamp's light, but only at night.
    pub fn glow(self, at: Pos2, radius: f32, strength: f32) {
        if self.is_night {
            let pen = Pen::new(self.painter, self.camera.to_screen(at), self.camera.scale);
            pen.glow(CENTRE, radius, LAMPLIGHT.gamma_multiply(strength));
        }
    }

    fn path(self, points: &[Pos2]) -> Vec<Pos2> {
        points.iter().map(|&point| self.camera.to_screen(point)).collect()
    }
}
