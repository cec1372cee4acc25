//! The ground, the fog over it, and where it lies on screen.

use egui::epaint::Mesh;
use egui::{Color32, Painter, Pos2, Rect, Vec2, pos2, vec2};

use super::history::History;
use crate::games::origin::piece::Cell;
use crate::games::origin::view::{MapSize, View};
use crate::gui::camera::Camera;
use crate::gui::pen::{Pen, noise};
use crate::gui::theme::{mix, rgb};

const FOG: Color32 = rgb(0x0d1424);

pub fn bounds(size: MapSize) -> Rect {
    Rect::from_min_max(pos2(-0.5, 0.5 - size.height as f32), pos2(size.width as f32 - 0.5, 0.5))
}

/// A cell's place in the camera's world, in which north is up.
pub fn place(Cell(x, y): Cell) -> Pos2 {
    pos2(x.into(), -f32::from(y))
}

pub fn cell_at(camera: Camera, pointer: Pos2) -> Cell {
    let point = camera.to_world(pointer);
    Cell(point.x.round() as i8, (-point.y).round() as i8)
}

/// A pen at `at` whose unit of length is one cell.
pub fn pen(painter: &Painter, camera: Camera, at: Pos2) -> Pen<'_> {
    Pen::new(painter, camera.to_screen(at), camera.scale)
}

/// The colours run from deep water, through marsh, to firm grass.
fn ground_colour(passability: f64) -> Color32 {
    let firmness = (passability as f32 - 0.1) / 0.9 * 3.0;
    let stops = [0x1c4266, 0x2a6670, 0x3f7658, 0x62904f].map(rgb);
    let below = (firmness as usize).min(2);
    mix(stops[below], stops[below + 1], firmness - below as f32)
}

pub fn paint(painter: &Painter, camera: Camera, view: &View, history: &History) {
    let explored = history.explored(view);
    let (mut mesh, visible) = (Mesh::default(), camera.visible().expand(1.0));
    for (index, cell) in
        history.size.cells().enumerate().filter(|&(_, cell)| visible.contains(place(cell)))
    {
        let rect = Rect::from_center_size(camera.to_screen(place(cell)), Vec2::splat(camera.scale));
        let passability = history.passability(cell).unwrap_or(1.0);
        let shade = match (view.sensed.has(cell), explored.has(cell)) {
            (true, _) => 0.0,
            (_, true) => 0.58,
            _ => 0.97,
        };
        let colour = if shade > 0.9 { rgb(0x5a6a90) } else { ground_colour(passability) };
        let colour = mix(colour, FOG, shade - 0.07 * f32::from((cell.0 + cell.1) % 2 == 0) + 0.03);
        mesh.add_colored_rect(rect, colour);
        // Up close, some cells get a ripple or a blade of grass.
        if camera.scale > 12.0 && shade < 0.9 && noise(index) < 0.45 {
            let spot = rect.lerp_inside(vec2(
                0.25 + 0.5 * noise(index + 5000),
                0.25 + 0.5 * noise(index + 9000),
            ));
            let (size, light) = if passability < 0.55 {
                (vec2(0.38, 0.06), 0.16)
            } else {
                (vec2(0.07, 0.18), 0.09)
            };
            mesh.add_colored_rect(
                Rect::from_center_size(spot, size * camera.scale),
                mix(colour, Color32::WHITE, light * (1.0 - shade)),
            );
        }
    }
    painter.add(mesh);
}
