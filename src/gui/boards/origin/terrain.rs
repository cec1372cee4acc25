//! The ground: a slab of meadows, woods, beaches and lakes, which floats in the night sky.

use egui::{Color32, Mesh, Painter, Rect, vec2};

use super::contours::{Band, EXACT, Field};
use super::coordinates::{bounds, place, to_screen_rect};
use super::history::History;
use super::sprites::Sprites;
use super::{fog, noise, scenery};
use crate::games::origin::area::Area;
use crate::games::origin::piece::Cell;
use crate::games::origin::view::{MapSize, View};
use crate::gui::camera::Camera;
use crate::gui::still_layer::StillLayer;
use crate::gui::theme::rgb;
use crate::gui::{backdrop, pen};

/// The passabilities from which the ground is a beach, a wood and a meadow.
pub const BEACH: f32 = 0.62;
pub const WOOD: f32 = 0.72;
pub const MEADOW: f32 = 0.94;
/// From this scale on, in points for each cell, the ground has all its bands and a grid.
const DETAILED_FROM: f32 = 17.0;
/// A cell's ground affects the picture up to this many cells away.
const INFLUENCE: f32 = 6.0;
const VEIL: Color32 = rgb(0x35756c);

const DEPTHS: Band = Band { level: f32::MIN, colour: rgb(0x153f63), sides: &[] };
const LAKE: Band = Band { level: 0.19, colour: rgb(0x194f75), sides: &[] };
const POND: Band = Band { level: 0.34, colour: rgb(0x1e6688), sides: &[] };
const SHALLOWS: Band = Band { level: 0.48, colour: rgb(0x2b8a98), sides: &[] };
const FOAM: Band = Band { level: BEACH - 0.025, colour: rgb(0xa5e0d6), sides: &[] };
const SAND: Band = Band { level: BEACH, colour: rgb(0xd9c791), sides: &[] };
const MOSS: Band = Band { level: WOOD, colour: rgb(0x428a52), sides: &[(0.14, rgb(0x8a7048))] };
const GRASS: Band = Band { level: MEADOW, colour: rgb(0x62a457), sides: &[(0.1, rgb(0x35734a))] };
/// No ground is this firm. The band only makes lighter patches in a meadow.
const SUNLIT_GRASS: Band = Band { level: 1.06, colour: rgb(0x6bac5a), sides: &[] };

const BANDS: [Band; 9] = [DEPTHS, LAKE, POND, SHALLOWS, FOAM, SAND, MOSS, GRASS, SUNLIT_GRASS];
/// From afar or on ragged ground, the finest bands would hardly show, yet double the triangles.
const PLAIN_BANDS: [Band; 6] =
    [DEPTHS, POND, SHALLOWS, SAND, Band { sides: &[], ..MOSS }, Band { sides: &[], ..GRASS }];

/// The ground and the clouds over it, which are drawn again only when more of them is explored.
#[derive(Default)]
pub struct Terrain {
    layer: StillLayer,
    /// The explored cells that the layer shows.
    explored: Option<Area>,
}

impl Terrain {
    pub fn paint(
        &mut self,
        painter: &Painter,
        camera: Camera,
        sprites: &Sprites,
        view: &View,
        history: &History,
    ) {
        // What is explored off screen can wait until the camera goes there.
        let (now, near) = (history.explored(view), camera.visible().expand(INFLUENCE));
        let looks_the_same = |drawn: &Area| {
            let changed = now.without(*drawn).with(drawn.without(now));
            !changed.cells().any(|cell| near.contains(place(cell)))
        };
        let explored = *self.explored.insert(self.explored.filter(looks_the_same).unwrap_or(now));
        self.layer.paint(painter, camera, Vec::from(explored), |painter, camera| {
            let known = |cell| history.passability(cell).filter(|_| explored.has(cell));
            let (size, veil) = (history.size, veil(history.size, &known));
            let is_plain = camera.scale < DETAILED_FROM || veil > 0.0;
            paint_slab(painter, camera, size);
            Field::new(camera, size, EXACT, |cell| height(cell, &known))
                .paint(painter, if is_plain { &PLAIN_BANDS } else { &BANDS });
            paint_grid(painter, camera, size);
            scenery::scatter(painter, camera, sprites, size, &known);
            if veil > 0.0 {
                let map = to_screen_rect(camera, bounds(size));
                painter.rect_filled(map, 0, VEIL.gamma_multiply(veil));
            }
            fog::paint_clouds(painter, camera, size, &explored);
        });
    }
}

pub fn colour(passability: f32) -> Color32 {
    BANDS.iter().rfind(|band| band.level <= passability).unwrap_or(&DEPTHS).colour
}

/// The opacity of a veil that calms ragged ground, on which units would be hard to find. The
/// contest's own map has a random passability in every cell.
fn veil(size: MapSize, known: &impl Fn(Cell) -> Option<f64>) -> f32 {
    let step = |cell: Cell| Some((known(cell)? - known(cell.plus(Cell(1, 1)))?).abs() as f32);
    let steps = Vec::from_iter(size.cells().filter_map(step));
    let mean = steps.iter().sum::<f32>() / steps.len().max(1) as f32;
    egui::remap_clamp(mean, 0.19..=0.25, 0.0..=0.55)
}

/// The value that chooses a cell's band. An unknown cell continues its known neighbours, so that
/// no false shore shows at the edge of the clouds.
fn height(cell: Cell, known: &impl Fn(Cell) -> Option<f64>) -> f32 {
    let passability = known(cell).unwrap_or_else(|| {
        let near = Cell::STEPS.iter().filter_map(|&step| known(cell.plus(step)));
        let (sum, count) = near.fold((0.0, 0.0), |(sum, count), it| (sum + it, count + 1.0));
        if count > 0.0 { sum / count } else { f64::from(MEADOW) + 0.02 }
    }) as f32;
    if passability < 1.0 { passability } else { 1.0 + 0.12 * noise::hills(place(cell), 3.0) }
}

/// Paints the sky, and the earth and rock under the map's southern edge.
fn paint_slab(painter: &Painter, camera: Camera, size: MapSize) {
    let map = to_screen_rect(camera, bounds(size));
    if map.contains_rect(camera.area) {
        return;
    }
    let mut sky = Mesh::default();
    sky.add_colored_rect(camera.area, rgb(0x10162e));
    painter.add(sky);
    backdrop::stars(painter, camera.area);
    let layer = |top: f32, bottom: f32| {
        let [top, bottom] = [top, bottom].map(|depth| map.bottom() + depth * camera.scale);
        Rect::from_x_y_ranges(map.x_range(), top..=bottom)
    };
    painter.rect_filled(map.expand(2.0), 2, rgb(0x070a16));
    pen::gradient(painter, layer(0.0, 0.42), rgb(0x8a6a46), rgb(0x5f4836));
    pen::gradient(painter, layer(0.42, 0.85), rgb(0x3d3a4c), rgb(0x10162e));
}

fn paint_grid(painter: &Painter, camera: Camera, size: MapSize) {
    if camera.scale < DETAILED_FROM {
        return;
    }
    let (map, mut mesh) = (to_screen_rect(camera, bounds(size)), Mesh::default());
    let mut line = |offset, size| {
        let corner = (map.min + offset * camera.scale).round();
        mesh.add_colored_rect(Rect::from_min_size(corner, size), Color32::from_black_alpha(14));
    };
    for x in 1..size.width {
        line(vec2(x as f32, 0.0), vec2(1.0, map.height()));
    }
    for y in 1..size.height {
        line(vec2(0.0, y as f32), vec2(map.width(), 1.0));
    }
    painter.add(mesh);
}
