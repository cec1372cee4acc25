//! The town's ground, roofs and darkness, and where it lies on screen.

use egui::epaint::Mesh;
use egui::{Color32, Painter, Pos2, Rect, Stroke, StrokeKind, Vec2, pos2, vec2};

use super::art::INK;
use crate::games::stealth::frame::Light;
use crate::games::stealth::map::Map;
use crate::games::stealth::point::Point;
use crate::games::stealth::rules::Rules;
use crate::gui::camera::Camera;
use crate::gui::pen::{Pen, noise, phase};
use crate::gui::theme::{mix, rgb};

const PAVING: Color32 = rgb(0xcdbb9a);
const ROOFS: [u32; 5] = [0xa5573f, 0x5f7187, 0x8d4a45, 0x6c7d68, 0xb07a4a];

/// Converts between the town's coordinates and the screen's. A town that is taller than it is wide
/// lies on its side, to fill the window.
#[derive(Clone, Copy)]
pub struct Projection {
    camera: Camera,
    on_its_side: bool,
    pub bounds: Rect,
}

impl Projection {
    pub fn new(area: Rect, map: &Map) -> Self {
        let size = vec2(map.width.max(map.height), map.width.min(map.height));
        let world = Rect::from_min_size(Pos2::ZERO, size);
        let camera = Camera::fitting(area, world.expand(1.2));
        let bounds = Rect::from_two_pos(camera.to_screen(world.min), camera.to_screen(world.max));
        Self { camera, on_its_side: map.height > map.width, bounds }
    }

    /// Converts a vector from the screen's axes to the town's, or back.
    pub fn turn(self, Vec2 { x, y }: Vec2) -> Point {
        if self.on_its_side { Point(y, x) } else { Point(x, y) }
    }

    pub fn place(self, point: Point) -> Pos2 {
        let Point(x, y) = self.turn(vec2(point.0, point.1));
        self.camera.to_screen(pos2(x, y))
    }

    pub fn point_at(self, place: Pos2) -> Point {
        self.turn(self.camera.to_world(place).to_vec2())
    }

    /// Returns a pen at `at` that measures in the town's units.
    pub fn pen(self, painter: &Painter, at: Point) -> Pen<'_> {
        Pen::new(painter, self.place(at), self.camera.scale)
    }
}

pub fn paint(painter: &Painter, projection: Projection, map: &Map) {
    let unit = projection.camera.scale;
    painter.rect_filled(projection.bounds.expand(unit * 1.2), 10, rgb(0x4a4150));
    painter.rect_filled(projection.bounds, 2, PAVING);
    let mut stones = Mesh::default();
    for index in 0..1100 {
        let at = projection.bounds.lerp_inside(vec2(noise(3 * index), noise(3 * index + 1)));
        let shade = mix(rgb(0xb9a685), rgb(0xdccdaf), noise(3 * index + 2));
        stones.add_colored_rect(
            Rect::from_center_size(at, vec2(1.5, 0.9) * unit).intersect(projection.bounds),
            shade,
        );
    }
    painter.add(stones);
    let plots = map.buildings.iter().map(|b| {
        Rect::from_two_pos(projection.place(Point(b.x0, b.y0)), projection.place(Point(b.x1, b.y1)))
    });
    for plot in plots.clone() {
        painter.rect_filled(
            plot.translate(Vec2::splat(unit * 0.8)).intersect(projection.bounds),
            2,
            Color32::from_black_alpha(55),
        );
    }
    for (index, plot) in plots.enumerate() {
        let counts = (plot.size() / (unit * vec2(11.0, 9.0))).round().max(Vec2::splat(1.0));
        let size = plot.size() / counts;
        for house in 0..(counts.x * counts.y) as usize {
            let corner = plot.min
                + size
                    * vec2((house % counts.x as usize) as f32, (house / counts.x as usize) as f32);
            roof(painter, Rect::from_min_size(corner, size), unit, index * 31 + house);
        }
    }
}

fn roof(painter: &Painter, rect: Rect, unit: f32, seed: usize) {
    let colour = rgb(ROOFS[(noise(seed) * 4.99) as usize]);
    let inset = rect.size().min_elem() * 0.48;
    let ridge = rect.shrink(inset);
    let slopes = [
        ([rect.left_top(), rect.right_top(), ridge.right_top(), ridge.left_top()], 0.0),
        ([rect.right_top(), rect.right_bottom(), ridge.right_bottom(), ridge.right_top()], 0.22),
        (
            [rect.right_bottom(), rect.left_bottom(), ridge.left_bottom(), ridge.right_bottom()],
            0.34,
        ),
        ([rect.left_bottom(), rect.left_top(), ridge.left_top(), ridge.left_bottom()], 0.1),
    ];
    painter.rect_filled(rect, 0, mix(colour, INK, 0.3));
    for (corners, shade) in slopes {
        painter.add(egui::Shape::convex_polygon(
            corners.to_vec(),
            mix(colour, INK, shade),
            Stroke::NONE,
        ));
    }
    for course in (1..(inset / unit) as usize + 1).map(|course| rect.shrink(course as f32 * unit)) {
        painter.rect_stroke(
            course,
            0,
            Stroke::new(1.0, Color32::from_black_alpha(28)),
            StrokeKind::Inside,
        );
    }
    let chimney = Rect::from_center_size(
        rect.lerp_inside(vec2(0.25 + 0.5 * noise(seed + 7), 0.28)),
        Vec2::splat(unit * 1.1),
    );
    painter.rect(chimney, 1, INK, Stroke::new(unit * 0.25, rgb(0xa79c92)), StrokeKind::Inside);
    painter.rect_stroke(rect, 0, Stroke::new(1.5, mix(colour, INK, 0.75)), StrokeKind::Inside);
}

/// Returns 0 by day and 1 by night. Dusk falls just before night does, as a warning.
pub fn darkness(rules: &Rules, round: u32, progress: f32) -> f32 {
    let (time, twilight) =
        (rules.time_of_day(round) as f32 + progress, rules.cycle() as f32 / 18.0);
    let (dusk, dawn) = (rules.day as f32, rules.cycle() as f32);
    phase(time, dusk - twilight, dusk) - phase(time, dawn - twilight / 2.0, dawn)
}

/// Tints the town for the time of day, and dims all that is outside the `lights`, if there are any.
pub fn paint_darkness(
    painter: &Painter,
    projection: Projection,
    darkness: f32,
    lights: Option<&[Light]>,
) {
    const COLUMNS: u32 = 90;
    const ROWS: u32 = 60;
    let area = projection.bounds.expand(projection.camera.scale * 1.2);
    let tint = mix(rgb(0xc2501e), rgb(0x0c0f33), phase(darkness, 0.2, 0.9));
    let Some(lights) = lights else {
        painter.rect_filled(area, 10, tint.gamma_multiply(0.48 * darkness));
        return;
    };
    let (lit, unlit) = (
        mix(tint, rgb(0xff9d3c), darkness).gamma_multiply(0.2 * darkness),
        rgb(0x0c0f2b).gamma_multiply(0.55 + 0.27 * darkness),
    );
    let mut mesh = Mesh::default();
    for (row, column) in (0..=ROWS).flat_map(|row| (0..=COLUMNS).map(move |column| (row, column))) {
        let place =
            area.lerp_inside(vec2(column as f32 / COLUMNS as f32, row as f32 / ROWS as f32));
        let point = projection.point_at(place);
        let beyond = lights
            .iter()
            .map(|light| light.centre.distance(point) - light.radius)
            .fold(f32::MAX, f32::min);
        mesh.colored_vertex(place, lit.lerp_to_gamma(unlit, phase(beyond, -2.0, 1.5)));
        if row > 0 && column > 0 {
            let last = row * (COLUMNS + 1) + column;
            mesh.add_triangle(last, last - 1, last - COLUMNS - 1);
            mesh.add_triangle(last - 1, last - COLUMNS - 1, last - COLUMNS - 2);
        }
    }
    painter.add(mesh);
}
