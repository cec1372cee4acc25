//! The picture of a map on the set-up screen. A team knows only its size, so the rest is fog.

use egui::{Align2, Painter, Pos2, Rect, Vec2, pos2, vec2};

use crate::games::origin::view::MapSize;
use crate::gui::camera::Camera;
use crate::gui::pen::{self, noise};
use crate::gui::theme::{self, mix};

/// The side of the largest built-in map. Smaller maps are drawn to the same scale.
const LARGE_SIDE: f32 = 64.0;
/// The side of a patch of fog, in cells.
const PATCH: usize = 4;

pub fn paint(painter: &Painter, area: Rect, &MapSize { width, height }: &MapSize) {
    let land = Rect::from_min_size(Pos2::ZERO, vec2(width as f32, height as f32));
    let world = Rect::from_center_size(land.center(), land.size().max(Vec2::splat(LARGE_SIDE)));
    let camera = Camera::fitting(area.shrink(6.0), world);
    for x in (0..width).step_by(PATCH) {
        for y in (0..height).step_by(PATCH) {
            let corner = pos2(x as f32, y as f32);
            let patch = Rect::from_min_size(corner, Vec2::splat(PATCH as f32)).intersect(land);
            let patch =
                Rect::from_min_max(camera.to_screen(patch.min), camera.to_screen(patch.max));
            let fog = mix(theme::RAISED, theme::FAINT, 0.4 * noise(x * height + y));
            painter.rect_filled(patch.shrink(0.5), 2, fog);
        }
    }
    let size = format!("{width} × {height}");
    pen::bold(painter, area.center(), Align2::CENTER_CENTER, &size, 20.0, theme::TEXT);
}
