//! Polygons, whose corners run clockwise on screen. All but the jagged ones are convex.

use std::f32::consts::TAU;

use egui::{Color32, Mesh, Painter, Vec2};

use crate::gui::pen::{CENTRE, Pen, Point, noise, polar};

/// A rectangle around the origin, whose corners are cut in `steps` straight pieces.
pub fn rounded(half: Point, corner: f32, steps: usize) -> Vec<Point> {
    let corner = corner.min(half.0.min(half.1) * 0.97);
    let quarters = [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)].into_iter().enumerate();
    let arc = |(quarter, (x, y)): (usize, Point)| {
        (0..=steps).map(move |step| {
            let (dx, dy) = polar(TAU / 4.0 * (quarter as f32 + step as f32 / steps as f32), corner);
            (x * (half.0 - corner) + dx, y * (half.1 - corner) + dy)
        })
    };
    quarters.flat_map(arc).collect()
}

pub fn rectangle((x, y): Point, (w, h): Point) -> [Point; 4] {
    [(x + w, y + h), (x - w, y + h), (x - w, y - h), (x + w, y - h)]
}

/// A torn outline, a little larger than a room.
pub fn jagged(seed: usize) -> Vec<Point> {
    const CORNERS: usize = 14;
    let corner = |index: usize| {
        let random = |part: usize| noise(seed * 29 + index * 2 + part);
        let radius = 1.04 + 0.2 * (index % 2) as f32 + 0.2 * random(0);
        polar(TAU * (index as f32 + 0.5 * random(1)) / CORNERS as f32, radius)
    };
    (0..CORNERS).map(corner).collect()
}

/// Fills an outline that need not be convex, with one colour in its middle and one at its edge.
pub fn fan(painter: &Painter, pen: Pen, outline: &[Point], [middle, edge]: [Color32; 2]) {
    let (mut mesh, count) = (Mesh::default(), outline.len() as u32);
    for (corner, &point) in (0..).zip(outline) {
        mesh.colored_vertex(pen.place(point), edge);
        mesh.add_triangle(count, corner, (corner + 1) % count);
    }
    mesh.colored_vertex(pen.place(CENTRE), middle);
    painter.add(mesh);
}

pub fn moved(polygon: &[Point], (dx, dy): Point) -> Vec<Point> {
    polygon.iter().map(|&(x, y)| (x + dx, y + dy)).collect()
}

/// Draws a straight line with square ends, which takes few triangles.
pub fn bar(pen: Pen, from: Point, to: Point, width: f32, colour: Color32) {
    let (from, to) = (Vec2::from(from), Vec2::from(to));
    let side = (to - from).normalized().rot90() * width / 2.0;
    pen.polygon(&[from + side, to + side, to - side, from - side].map(Point::from), colour);
}

fn edges(polygon: &[Point]) -> impl Iterator<Item = (Vec2, Vec2)> {
    let next = polygon.iter().cycle().skip(1);
    polygon.iter().zip(next).map(|(&a, &b)| (a.into(), b.into()))
}

/// Returns the part of `subject` that lies inside `window`.
pub fn clipped(subject: &[Point], window: &[Point]) -> Vec<Point> {
    let mut inside = subject.to_vec();
    for (start, end) in edges(window) {
        let outside_by = |point: Vec2| (end - start).rot90().dot(point - start);
        let mut kept = Vec::new();
        for (a, b) in edges(&inside) {
            let (a_out, b_out) = (outside_by(a), outside_by(b));
            if a_out <= 0.0 {
                kept.push(a.into());
            }
            if a_out * b_out < 0.0 {
                kept.push((a + (b - a) * a_out / (a_out - b_out)).into());
            }
        }
        inside = kept;
    }
    // Corners that nearly coincide would give the smoothed edge a spike.
    let is_long = |(a, b): &(Vec2, Vec2)| (*a - *b).length() > 0.01;
    edges(&inside).filter(is_long).map(|(a, _)| a.into()).collect()
}

/// The distance from the origin to the polygon's edge, along a direction of length 1.
pub fn reach(polygon: &[Point], direction: Vec2) -> f32 {
    let distance = |(a, b): (Vec2, Vec2)| {
        let normal = (b - a).rot90();
        (normal.dot(direction) > 0.0).then(|| normal.dot(a) / normal.dot(direction))
    };
    edges(polygon).filter_map(distance).fold(f32::INFINITY, f32::min)
}

#[cfg(test)]
mod tests {
    use egui::vec2;

    use super::*;

    #[test]
    fn clipping_keeps_only_the_overlap() {
        let window = rectangle((0.0, 0.0), (1.0, 1.0));
        let mut overlap = clipped(&rectangle((1.0, 1.0), (1.0, 1.0)), &window);
        overlap.sort_by(|a, b| a.partial_cmp(b).unwrap());
        assert_eq!(overlap, [(0.0, 0.0), (0.0, 1.0), (1.0, 0.0), (1.0, 1.0)]);
        assert_eq!(clipped(&rectangle((5.0, 0.0), (1.0, 1.0)), &window), []);
    }

    #[test]
    fn a_door_lies_on_the_wall_in_every_direction() {
        let room = rounded((2.0, 1.0), 0.5, 1);
        assert!((reach(&room, Vec2::LEFT) - 2.0).abs() < 1e-4);
        assert!((reach(&room, Vec2::DOWN) - 1.0).abs() < 1e-4);
        assert!((reach(&room, vec2(1.0, -1.0).normalized()) - 2_f32.sqrt()).abs() < 1e-4);
    }
}
