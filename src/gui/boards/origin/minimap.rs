//! The small picture of the whole map, and the key to the ground's colours below it.

use egui::{
    Align2, Color32, ColorImage, Mesh, Painter, Rect, Stroke, StrokeKind, TextureHandle,
    TextureOptions, Vec2, lerp, pos2, vec2,
};

use super::coordinates::{bounds, place, to_screen_rect};
use super::history::History;
use super::{art, fog, terrain};
use crate::games::origin::area::Area;
use crate::games::origin::piece::Piece;
use crate::games::origin::rules::Kind;
use crate::games::origin::view::View;
use crate::gui::camera::Camera;
use crate::gui::locale::t;
use crate::gui::theme;

/// The picture has at most this many pixels along a side.
const PICTURE_SIDE: usize = 160;

#[derive(Default)]
pub struct Minimap {
    /// The ground, and the explored and the sensed cells that it shows.
    picture: Option<(TextureHandle, [Area; 2])>,
}

impl Minimap {
    /// `camera` is the minimap's own, and `shown` is the part of the world that the field shows.
    pub fn paint(
        &mut self,
        painter: &Painter,
        camera: Camera,
        shown: Rect,
        view: &View,
        history: &History,
    ) {
        let areas = [history.explored(view), view.sensed];
        self.picture.take_if(|(_, drawn)| *drawn != areas);
        let (texture, _) = self.picture.get_or_insert_with(|| {
            let image = picture(history, areas);
            (painter.ctx().load_texture("minimap", image, TextureOptions::LINEAR), areas)
        });
        let map = to_screen_rect(camera, bounds(history.size));
        painter.image(texture.id(), map, [pos2(0.0, 0.0), pos2(1.0, 1.0)].into(), Color32::WHITE);

        let mut dots = Mesh::default();
        let (bases, units): (Vec<&Piece>, Vec<&Piece>) = (view.pieces.iter())
            .chain(history.remembered_bases(view))
            .partition(|piece| piece.kind == Kind::Base);
        for (pieces, side) in [(units, camera.scale.clamp(2.0, 3.0)), (bases, 7.0)] {
            for piece in pieces {
                let corner = camera.to_screen(place(piece.cell)) - Vec2::splat(side / 2.0);
                let dot = Rect::from_min_size(corner.round(), Vec2::splat(side.round()));
                dots.add_colored_rect(dot.expand(1.0), art::INK);
                dots.add_colored_rect(dot, art::colour(piece.team));
            }
        }
        painter.add(dots);
        let frame = to_screen_rect(camera, shown).intersect(map);
        painter.rect_stroke(frame, 0, Stroke::new(1.5, Color32::WHITE), StrokeKind::Inside);
    }
}

fn picture(history: &History, [explored, sensed]: [Area; 2]) -> ColorImage {
    let size = history.size;
    let per_cell = (PICTURE_SIDE / size.width.max(size.height)).max(1);
    // Each cell has its passability if it is explored, whether it is, and whether it is sensed.
    let values = Vec::from_iter(size.cells().map(|cell| {
        let known = history.passability(cell).filter(|_| explored.has(cell));
        [known.unwrap_or(0.0) as f32, f32::from(known.is_some()), f32::from(sensed.has(cell))]
    }));
    // A pixel lies between two cells, some share of the way to the second.
    let between = |pixel: usize, cells: usize| {
        let along = ((pixel as f32 + 0.5) / per_cell as f32 - 0.5).max(0.0);
        (along as usize, (along as usize + 1).min(cells - 1), along.fract())
    };
    let (width, height) = (size.width * per_cell, size.height * per_cell);
    let mut image = ColorImage::new([width, height], fog::CLOUD);
    for (index, pixel) in image.pixels.iter_mut().enumerate() {
        let (west, east, across) = between(index % width, size.width);
        let (south, north, up) = between(height - 1 - index / width, size.height);
        let [passability, explored, sensed] = [0, 1, 2].map(|part| {
            let column = |x: usize| {
                let cells = &values[x * size.height..];
                lerp(cells[south][part]..=cells[north][part], up)
            };
            lerp(column(west)..=column(east), across)
        });
        if explored >= 0.5 {
            let ground = terrain::colour(passability / explored);
            *pixel = if sensed >= 0.5 { ground } else { ground.blend(fog::DUSK) };
        }
    }
    image
}

/// Paints the ground's colours from slow to fast, and marks the passability under the pointer.
pub fn paint_key(painter: &Painter, rect: Rect, pointed: Option<f64>) {
    const STEPS: usize = 18;
    let strip = rect.with_max_y(rect.top() + 6.0);
    let x_of = |passability: f32| egui::remap_clamp(passability, 0.1..=1.0, strip.x_range());
    let mut mesh = Mesh::default();
    for step in 0..STEPS {
        let [from, to] = [step, step + 1].map(|step| 0.1 + 0.9 * step as f32 / STEPS as f32);
        let part = Rect::from_x_y_ranges(x_of(from)..=x_of(to), strip.y_range());
        mesh.add_colored_rect(part, terrain::colour((from + to) / 2.0));
    }
    painter.add(mesh);
    let label = |align: Align2, text: &str, colour| {
        painter.text(align.pos_in_rect(&rect), align, text, theme::font(12.0), colour);
    };
    label(Align2::LEFT_BOTTOM, t!("origin.slow"), theme::MUTED);
    label(Align2::RIGHT_BOTTOM, t!("origin.fast"), theme::MUTED);
    if let Some(passability) = pointed {
        let at = pos2(x_of(passability as f32), strip.center().y);
        painter.rect_filled(Rect::from_center_size(at, vec2(3.0, 11.0)), 1, Color32::WHITE);
        label(Align2::CENTER_BOTTOM, &format!("{passability:.2}"), theme::TEXT);
    }
}
