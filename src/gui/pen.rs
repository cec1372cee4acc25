//! Draws vector art in a figure's own coordinates, where it spans about -1 to 1 and y runs down.

use std::f32::consts::TAU;

use egui::emath::Rot2;
use egui::{Align2, Color32, Mesh, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};

use super::theme;

pub type Point = (f32, f32);

pub const CENTRE: Point = (0.0, 0.0);

#[derive(Clone, Copy)]
pub struct Pen<'a> {
    painter: &'a Painter,
    origin: Pos2,
    /// The number of screen points for one unit of the figure.
    size: f32,
    rotation: Rot2,
    opacity: f32,
}

impl<'a> Pen<'a> {
    pub fn new(painter: &'a Painter, origin: Pos2, size: f32) -> Self {
        Self { painter, origin, size, rotation: Rot2::IDENTITY, opacity: 1.0 }
    }

    /// A pen for a part of the figure, centred on `at` and `size` times as large.
    pub fn part(self, at: Point, size: f32) -> Self {
        Self { origin: self.place(at), size: self.size * size, ..self }
    }

    /// Turns the pen clockwise by an angle in radians.
    pub fn turned(self, angle: f32) -> Self {
        Self { rotation: self.rotation * Rot2::from_angle(angle), ..self }
    }

    pub fn faded(self, opacity: f32) -> Self {
        Self { opacity: self.opacity * opacity.clamp(0.0, 1.0), ..self }
    }

    pub fn place(self, (x, y): Point) -> Pos2 {
        self.origin + self.rotation * vec2(x, y) * self.size
    }

    fn ink(self, colour: Color32) -> Color32 {
        colour.gamma_multiply(self.opacity)
    }

    fn stroke(self, width: f32, colour: Color32) -> Stroke {
        Stroke::new(width * self.size, self.ink(colour))
    }

    fn path(self, points: &[Point]) -> Vec<Pos2> {
        points.iter().map(|&point| self.place(point)).collect()
    }

    pub fn disc(self, at: Point, radius: f32, colour: Color32) {
        self.painter.circle_filled(self.place(at), radius * self.size, self.ink(colour));
    }

    pub fn ring(self, at: Point, radius: f32, width: f32, colour: Color32) {
        let inner = (radius - width / 2.0) * self.size;
        self.painter.circle_stroke(self.place(at), inner, self.stroke(width, colour));
    }

    /// How many corners a polygon needs to pass for a circle of this radius.
    pub fn corners(self, radius: f32) -> usize {
        let pixels = radius * self.size * self.painter.pixels_per_point();
        ((3.8 * pixels.abs().sqrt()) as usize).clamp(8, 96)
    }

    pub fn oval(self, at: Point, radii: Point, colour: Color32) {
        let corners = self.corners(radii.0.max(radii.1));
        let edge = |step| polar(TAU * step as f32 / corners as f32, 1.0);
        let points: Vec<Point> =
            (0..corners).map(edge).map(|(x, y)| (at.0 + x * radii.0, at.1 + y * radii.1)).collect();
        self.polygon(&points, colour);
    }

    /// Fills a polygon, which must be convex.
    pub fn polygon(self, points: &[Point], colour: Color32) {
        self.painter.add(Shape::convex_polygon(self.path(points), self.ink(colour), Stroke::NONE));
    }

    pub fn outline(self, points: &[Point], width: f32, colour: Color32) {
        self.painter.add(Shape::closed_line(self.path(points), self.stroke(width, colour)));
    }

    /// A rectangle with rounded corners, by its centre and half its size.
    pub fn slab(self, at: Point, half: Point, rounding: f32, colour: Color32) {
        let rounding = rounding.min(half.0.min(half.1) * 0.98);
        let steps = if rounding > 0.0 { 4 } else { 0 };
        let mut points = Vec::with_capacity(20);
        for (quarter, (x, y)) in
            [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)].into_iter().enumerate()
        {
            let corner = (at.0 + x * (half.0 - rounding), at.1 + y * (half.1 - rounding));
            for step in 0..=steps {
                let (dx, dy) = polar(TAU / 4.0 * (quarter as f32 + step as f32 / 4.0), rounding);
                points.push((corner.0 + dx, corner.1 + dy));
            }
        }
        self.polygon(&points, colour);
    }

    /// A line with round ends.
    pub fn line(self, points: &[Point], width: f32, colour: Color32) {
        self.painter.add(Shape::line(self.path(points), self.stroke(width, colour)));
        for &end in points.first().into_iter().chain(points.last()) {
            self.disc(end, width / 2.0, colour);
        }
    }

    /// Draws an arc. `span` is in whole turns, clockwise from the right.
    pub fn arc(self, at: Point, radius: f32, span: (f32, f32), width: f32, colour: Color32) {
        let edge = |step| polar(TAU * egui::lerp(span.0..=span.1, step as f32 / 20.0), radius);
        let points: Vec<Point> = (0..=20).map(edge).map(|(x, y)| (at.0 + x, at.1 + y)).collect();
        self.painter.add(Shape::line(self.path(&points), self.stroke(width, colour)));
    }

    pub fn star(self, spikes: usize, inner: f32, colour: Color32) {
        let step = TAU / spikes as f32;
        for spike in 0..spikes {
            let angle = spike as f32 * step - TAU / 4.0;
            let (left, right) =
                (polar(angle - step / 2.0, inner), polar(angle + step / 2.0, inner));
            self.polygon(&[polar(angle, -inner * 0.4), left, polar(angle, 1.0), right], colour);
        }
    }

    /// Draws a light that fades to nothing at `radius`.
    pub fn glow(self, at: Point, radius: f32, colour: Color32) {
        const SPOKES: u32 = 24;
        let (centre, radius, colour) = (self.place(at), radius * self.size, self.ink(colour));
        let mut mesh = Mesh::default();
        mesh.colored_vertex(centre, colour);
        for spoke in 0..SPOKES {
            let direction = Vec2::angled(TAU * spoke as f32 / SPOKES as f32) * radius;
            mesh.colored_vertex(centre + direction * 0.5, colour.gamma_multiply(0.35));
            mesh.colored_vertex(centre + direction, Color32::TRANSPARENT);
            let (this, next) = (1 + 2 * spoke, 1 + 2 * ((spoke + 1) % SPOKES));
            mesh.add_triangle(0, this, next);
            mesh.add_triangle(this, this + 1, next + 1);
            mesh.add_triangle(this, next + 1, next);
        }
        self.painter.add(mesh);
    }

    /// Draws centred, upright text. `height` is rounded, to keep the number of font sizes small.
    pub fn text(self, at: Point, height: f32, text: &str, colour: Color32) {
        let size = (height * self.size).round().max(6.0);
        bold(self.painter, self.place(at), Align2::CENTER_CENTER, text, size, self.ink(colour));
    }

    /// Draws text with a dark edge, which is readable on any background.
    pub fn shout(self, at: Point, height: f32, text: &str, colour: Color32) {
        for spoke in 0..8 {
            let (dx, dy) = polar(TAU * spoke as f32 / 8.0, (height * 0.08).min(2.5 / self.size));
            self.text((at.0 + dx, at.1 + dy), height, text, theme::NIGHT);
        }
        self.text(at, height, text, colour);
    }
}

pub fn polar(angle: f32, radius: f32) -> Point {
    (angle.cos() * radius, angle.sin() * radius)
}

/// The corners of a regular polygon, the first at the top.
pub fn regular(corners: usize, radius: f32) -> Vec<Point> {
    (0..corners)
        .map(|corner| polar(TAU * (corner as f32 / corners as f32 - 0.25), radius))
        .collect()
}

/// The font has one weight, so bold text is drawn twice, a little apart.
pub fn bold(
    painter: &Painter,
    at: Pos2,
    align: Align2,
    text: &str,
    size: f32,
    colour: Color32,
) -> Rect {
    let galley = painter.layout_no_wrap(text.to_owned(), theme::font(size), colour);
    let rect = align.anchor_size(at, galley.size());
    if size * painter.pixels_per_point() >= 18.0 {
        painter.galley(
            rect.min + vec2(1.0 / painter.pixels_per_point(), 0.0),
            galley.clone(),
            colour,
        );
    }
    painter.galley(rect.min, galley, colour);
    rect
}

pub fn gradient(painter: &Painter, rect: Rect, top: Color32, bottom: Color32) {
    let mut mesh = Mesh::default();
    mesh.colored_vertex(rect.left_top(), top);
    mesh.colored_vertex(rect.right_top(), top);
    mesh.colored_vertex(rect.left_bottom(), bottom);
    mesh.colored_vertex(rect.right_bottom(), bottom);
    mesh.add_triangle(0, 1, 2);
    mesh.add_triangle(1, 2, 3);
    painter.add(mesh);
}

/// A fixed number from 0 to 1 for each `index`, for scattering decoration.
pub fn noise(index: usize) -> f32 {
    let mut bits = (index as u32).wrapping_add(1).wrapping_mul(0x9e37_79b9);
    bits = (bits ^ (bits >> 16)).wrapping_mul(0x85eb_ca6b);
    bits = (bits ^ (bits >> 13)).wrapping_mul(0xc2b2_ae35);
    (bits >> 8) as f32 / (1 << 24) as f32
}

/// Eases an animation's progress, so that it starts and ends gently.
pub fn ease(progress: f32) -> f32 {
    let t = progress.clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// How far `progress` is through the part of an animation from `start` to `end`.
pub fn phase(progress: f32, start: f32, end: f32) -> f32 {
    egui::remap_clamp(progress, start..=end, 0.0..=1.0)
}
