//! Turns one number for each cell into smooth, stepped shapes, like the bands of a contour map.

use egui::{Color32, Mesh, Painter, Pos2, Vec2, pos2, vec2};

use super::coordinates::{bounds, to_screen_rect};
use crate::games::origin::piece::Cell;
use crate::games::origin::view::MapSize;
use crate::gui::camera::Camera;

/// The distance between samples on screen, in points. An outline is straight between samples.
const SAMPLE_SPACING: f32 = 8.0;

/// Weighs four cells in a row, for a point at some share of the way from the second to the third.
pub type Spline = fn(f32) -> [f32; 4];

/// The Catmull-Rom spline, which keeps each cell's own value at its centre.
pub const EXACT: Spline = |t| {
    let s = 1.0 - t;
    let middle = |t: f32| 1.0 + t * t * (1.5 * t - 2.5);
    [-0.5 * t * s * s, middle(t), middle(s), -0.5 * s * t * t]
};

/// The cubic B-spline, which rounds off a staircase of cells.
pub const ROUNDED: Spline = |t| {
    let s = 1.0 - t;
    let middle = |t: f32| 2.0 / 3.0 + t * t * (0.5 * t - 1.0);
    [s * s * s / 6.0, middle(t), middle(s), t * t * t / 6.0]
};

/// The part of a field from `level` up to the next band's level.
#[derive(Clone, Copy)]
pub struct Band {
    pub level: f32,
    pub colour: Color32,
    /// The walls and shadows below its southern edges, the longest first. Lengths are in cells.
    pub sides: &'static [(f32, Color32)],
}

/// Samples of a value over the part of the map that a camera shows.
pub struct Field {
    camera: Camera,
    size: MapSize,
    /// The first sample's place in the world, and the distance between samples.
    origin: Pos2,
    step: f32,
    rows: Vec<Vec<f32>>,
}

/// The triangles of one band. Keeping each sort together spares the renderer changes of pipeline.
#[derive(Default)]
struct BandMeshes {
    sides: Vec<Mesh>,
    fill: Mesh,
    feather: Mesh,
}

impl Field {
    pub fn new(camera: Camera, size: MapSize, spline: Spline, value: impl Fn(Cell) -> f32) -> Self {
        let per_cell = (camera.scale / SAMPLE_SPACING).round().clamp(2.0, 12.0) as usize;
        let step = 1.0 / per_cell as f32;
        let (centres, visible) = (bounds(size).shrink(0.5), camera.visible().expand(1.0));
        let (first, last) =
            (centres.clamp(visible.min.round()), centres.clamp(visible.max.round()));
        let (columns, rows) = ((last.x - first.x) as usize + 1, (last.y - first.y) as usize + 1);

        // The spline reaches two cells beyond each side. Off the map, the edge is repeated.
        let value_at = |column: usize, row: usize| {
            let at = centres.clamp(first + vec2(column as f32 - 2.0, row as f32 - 2.0));
            value(Cell(at.x as i8, -at.y as i8))
        };
        let taps = |cells: usize| {
            let along = (0..=cells * per_cell).map(|sample| 0.5 + sample as f32 * step);
            Vec::from_iter(along.map(|along| (along as usize, spline(along.fract()))))
        };
        let across = taps(columns);
        let widened = Vec::from_iter((0..rows + 4).map(|row| {
            let cells = Vec::from_iter((0..columns + 4).map(|column| value_at(column, row)));
            Vec::from_iter(across.iter().map(|&(at, [a, b, c, d])| {
                a * cells[at] + b * cells[at + 1] + c * cells[at + 2] + d * cells[at + 3]
            }))
        }));
        let rows = Vec::from_iter(taps(rows).into_iter().map(|(at, [a, b, c, d])| {
            let near = &widened[at..at + 4];
            let sample =
                |x: usize| a * near[0][x] + b * near[1][x] + c * near[2][x] + d * near[3][x];
            Vec::from_iter((0..across.len()).map(sample))
        }));
        Self { camera, size, origin: first - Vec2::splat(0.5), step, rows }
    }

    /// Changes each sample, given its place in the world.
    pub fn map(mut self, change: impl Fn(Pos2, f32) -> f32) -> Self {
        for (y, row) in self.rows.iter_mut().enumerate() {
            for (x, value) in row.iter_mut().enumerate() {
                *value = change(self.origin + vec2(x as f32, y as f32) * self.step, *value);
            }
        }
        self
    }

    /// Makes the field negative wherever `other`, which has the same camera, is positive.
    pub fn without(mut self, other: &Self) -> Self {
        for (value, other) in self.rows.iter_mut().flatten().zip(other.rows.iter().flatten()) {
            *value = value.min(-other);
        }
        self
    }

    /// Paints `bands`, which go from low to high. What lies below the first is left as it is.
    pub fn paint(&self, painter: &Painter, bands: &[Band]) {
        let painter = painter.with_clip_rect(to_screen_rect(self.camera, bounds(self.size)));
        for BandMeshes { sides, fill, feather } in self.trace(bands) {
            for mesh in sides.into_iter().chain([fill, feather]) {
                painter.add(mesh);
            }
        }
    }

    /// This is the marching squares algorithm. Squares that lie within one band are joined in rows.
    fn trace(&self, bands: &[Band]) -> Vec<BandMeshes> {
        let mut meshes = Vec::from_iter(bands.iter().map(|band| BandMeshes {
            sides: vec![Mesh::default(); band.sides.len()],
            ..BandMeshes::default()
        }));
        let (origin, pitch) = (self.camera.to_screen(self.origin), self.step * self.camera.scale);
        let point =
            |x: usize, y: usize| pos2(origin.x + x as f32 * pitch, origin.y + y as f32 * pitch);
        let reached = |value: &f32| bands.partition_point(|band| band.level <= *value);
        let counts = self.rows.iter().map(|row| Vec::from_iter(row.iter().map(reached)));
        for (y, pair) in Vec::from_iter(counts).windows(2).enumerate() {
            let (upper, lower) = (&pair[0], &pair[1]);
            let mut lowest = Vec::with_capacity(upper.len());
            for x in 0..upper.len() - 1 {
                let low = upper[x].min(upper[x + 1]).min(lower[x]).min(lower[x + 1]);
                let high = upper[x].max(upper[x + 1]).max(lower[x]).max(lower[x + 1]);
                for index in low..high {
                    let corners = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)]
                        .map(|(x, y)| (point(x, y), self.rows[y][x]));
                    meshes[index].add_part(&bands[index], corners, self.camera.scale);
                }
                lowest.push(low);
            }
            let mut start = 0;
            for run in lowest.chunk_by(usize::eq) {
                let end = start + run.len();
                if let Some(index) = run[0].checked_sub(1) {
                    let rect = [point(start, y), point(end, y + 1)].into();
                    meshes[index].fill.add_colored_rect(rect, bands[index].colour);
                }
                start = end;
            }
        }
        meshes
    }
}

impl BandMeshes {
    /// Adds the part of a square that reaches the band's level. Its corners go clockwise.
    fn add_part(&mut self, band: &Band, corners: [(Pos2, f32); 4], scale: f32) {
        // Each point comes with whether the band's outline starts there.
        let mut points = Vec::with_capacity(6);
        for index in 0..4 {
            let ((from, value), (to, next)) = (corners[index], corners[(index + 1) % 4]);
            let is_inside = value >= band.level;
            if is_inside {
                points.push((from, false));
            }
            if is_inside != (next >= band.level) {
                points.push((from.lerp(to, (band.level - value) / (next - value)), is_inside));
            }
        }
        let first = self.fill.vertices.len() as u32;
        for (index, &(from, starts_outline)) in points.iter().enumerate() {
            self.fill.colored_vertex(from, band.colour);
            if index >= 2 {
                self.fill.add_triangle(first, first + index as u32 - 1, first + index as u32);
            }
            if starts_outline {
                self.add_outline(band, [from, points[(index + 1) % points.len()].0], scale);
            }
        }
    }

    fn add_outline(&mut self, band: &Band, ends: [Pos2; 2], scale: f32) {
        let outwards = (ends[1] - ends[0]).normalized().rot90();
        add_strip(&mut self.feather, ends, outwards, [band.colour, Color32::TRANSPARENT]);
        if outwards.y > 0.0 {
            for (mesh, &(length, colour)) in self.sides.iter_mut().zip(band.sides) {
                let drop = vec2(0.0, length * scale);
                add_strip(mesh, ends, drop, [colour; 2]);
                add_strip(
                    mesh,
                    ends.map(|end| end + drop),
                    outwards,
                    [colour, Color32::TRANSPARENT],
                );
            }
        }
    }
}

/// Adds what a line sweeps over as it moves by `offset`, changing from one colour to the other.
fn add_strip(mesh: &mut Mesh, ends: [Pos2; 2], offset: Vec2, [near, far]: [Color32; 2]) {
    let first = mesh.vertices.len() as u32;
    for end in ends {
        mesh.colored_vertex(end, near);
        mesh.colored_vertex(end + offset, far);
    }
    mesh.add_triangle(first, first + 1, first + 2);
    mesh.add_triangle(first + 1, first + 2, first + 3);
}

#[cfg(test)]
mod tests {
    use egui::Rect;

    use super::super::coordinates::place;
    use super::*;

    fn covers(mesh: &Mesh, point: Pos2) -> bool {
        mesh.indices.as_chunks::<3>().0.iter().any(|triangle| {
            let [a, b, c] = triangle.map(|index| mesh.vertices[index as usize].pos);
            let sides = [(a, b), (b, c), (c, a)].map(|(a, b)| (b - a).rot90().dot(point - a));
            sides.iter().all(|&side| side > 0.0) || sides.iter().all(|&side| side < 0.0)
        })
    }

    #[test]
    fn a_band_covers_exactly_the_cells_that_reach_it_at_any_zoom() {
        let size = MapSize { width: 12, height: 9 };
        let is_high = |Cell(x, y): Cell| (x * 3 + y * 5) % 7 < 3;
        let band = [Band { level: 0.5, colour: Color32::RED, sides: &[] }];
        let whole =
            Camera::fitting(Rect::from_min_max(Pos2::ZERO, pos2(200.0, 200.0)), bounds(size));
        for camera in [whole, Camera { centre: pos2(8.3, -2.6), scale: 41.0, ..whole }] {
            let field = Field::new(camera, size, EXACT, |cell| f32::from(is_high(cell)));
            let fill = &field.trace(&band)[0].fill;
            for cell in size.cells().filter(|&cell| camera.visible().contains(place(cell))) {
                let point = camera.to_screen(place(cell)) + vec2(0.13, 0.31);
                assert_eq!(covers(fill, point), is_high(cell), "{cell:?} at {}", camera.scale);
            }
        }
    }
}
