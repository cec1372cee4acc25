//! Clouds hide what was never explored, and dusk lies over what is not sensed now.

use egui::{Color32, Painter, lerp};

use super::contours::{Band, Field, ROUNDED};
use super::coordinates::place;
use super::history::History;
use super::noise;
use crate::games::origin::Origin;
use crate::games::origin::area::Area;
use crate::games::origin::piece::Cell;
use crate::games::origin::view::MapSize;
use crate::gui::boards::Scene;
use crate::gui::camera::Camera;
use crate::gui::theme::rgb;

pub const CLOUD: Color32 = rgb(0x8f9dc9);
pub const CLOUD_TOP: Color32 = rgb(0xc0c9e6);
pub const UNDERSIDE: Color32 = rgb(0x6976a8);
pub const DUSK: Color32 = Color32::from_rgba_premultiplied(6, 9, 30, 112);
const SHADOW: Color32 = Color32::from_rgba_premultiplied(3, 6, 18, 64);

const CLOUD_EDGE: Band =
    Band { level: 0.0, colour: CLOUD, sides: &[(0.55, SHADOW), (0.22, UNDERSIDE)] };
/// The levels are distances from the explored ground, in cells, so clouds pile up behind the edge.
const CLOUD_TOPS: [Band; 2] = [
    Band { level: 1.5, colour: rgb(0xa6b2d8), sides: &[(0.24, rgb(0x818fbf))] },
    Band { level: 3.0, colour: CLOUD_TOP, sides: &[(0.24, rgb(0x98a5cf))] },
];

pub fn paint_clouds(painter: &Painter, camera: Camera, size: MapSize, explored: &Area) {
    if size.cells().all(|cell| explored.has(cell)) {
        return;
    }
    cloud_cover(camera, size, explored).paint(painter, &[CLOUD_EDGE]);
    let known = Vec::from_iter(explored.cells().filter(|&cell| size.contains(cell)));
    let within =
        [0, 2, 6, 12, 20].map(|squared| Area::around(known.iter().map(|&it| (it, squared))));
    let height = |cell: Cell| {
        let distance = within.iter().filter(|area| !area.has(cell)).count() as f32 - 0.4;
        distance.min(6.0 * noise::hills(place(cell), 5.0) - 0.7)
    };
    Field::new(camera, size, ROUNDED, height)
        .map(|at, height| height + 0.6 * noise::bumps(at, 1.9) - 0.3)
        .paint(painter, &CLOUD_TOPS);
}

/// The field is positive under the clouds, whose edge is scalloped.
fn cloud_cover(camera: Camera, size: MapSize, explored: &Area) -> Field {
    let scalloped = |at, cover: f32| match cover.abs() < 0.9 {
        true => cover + 0.9 * noise::bumps(at, 1.4).max(-0.3) - 0.4,
        false => cover,
    };
    Field::new(camera, size, ROUNDED, |cell| if explored.has(cell) { -1.0 } else { 1.0 })
        .map(scalloped)
}

/// The edge of the dusk slides from one view's to the next's, as the units walk.
pub fn paint_dusk(painter: &Painter, camera: Camera, scene: &Scene<Origin>, history: &History) {
    let [before, after] =
        [scene.before, scene.after].map(|view| history.explored(view).without(view.sensed));
    if before.with(after) == Area::NOWHERE {
        return;
    }
    let explored = history.explored(scene.after);
    let darkness = |cell: Cell| {
        // Dusk runs on to the edge of the clouds, wherever that lies between two cells.
        let of = |unseen: &Area| match explored.has(cell) {
            true => unseen.has(cell),
            false => Cell::STEPS.iter().any(|&step| unseen.has(cell.plus(step))),
        };
        lerp(f32::from(of(&before))..=f32::from(of(&after)), scene.progress) - 0.5
    };
    Field::new(camera, history.size, ROUNDED, darkness)
        .without(&cloud_cover(camera, history.size, &explored))
        .paint(painter, &[Band { level: 0.0, colour: DUSK, sides: &[] }]);
}
