//! Draws the units on the field, with their numbers.

use std::f32::consts::PI;

use egui::{Align2, Color32, Mesh, Painter, Pos2, Rect, Stroke, StrokeKind, Vec2, vec2};

use super::coordinates::place;
use super::history::History;
use super::narration::short_number;
use super::sprites::{Sprite, Sprites};
use super::{art, figures};
use crate::games::origin::Origin;
use crate::games::origin::piece::{Id, Piece};
use crate::games::origin::rules::Kind;
use crate::games::origin::view::View;
use crate::gui::boards::Scene;
use crate::gui::camera::Camera;
use crate::gui::pen::ease;
use crate::gui::theme;

/// From these scales on, in points for each cell, units are drawn in detail and show their energy.
const DETAILED_FROM: f32 = 19.0;
const NUMBERED_FROM: f32 = 40.0;
/// A base keeps this radius, in points, however far the camera zooms out.
const SMALLEST_BASE: f32 = 18.0;

/// A unit as it appears at this moment.
struct Figure<'a> {
    piece: &'a Piece,
    at: Pos2,
    radius: f32,
    opacity: f32,
}

/// A unit's radius on screen, which grows with its energy.
pub fn radius(piece: &Piece, scale: f32) -> f32 {
    let growth = ((piece.energy.max(1) as f32).log10() / 3.0).min(1.0);
    match piece.kind {
        Kind::Base => (1.15 * scale).max(SMALLEST_BASE),
        _ if scale < DETAILED_FROM => (0.56 + 0.08 * growth) * scale,
        Kind::Drone => (0.45 + 0.08 * growth) * scale,
        Kind::Soldier | Kind::Miner => (0.36 + 0.18 * growth) * scale,
    }
}

pub fn paint(
    painter: &Painter,
    camera: Camera,
    sprites: &Sprites,
    scene: &Scene<Origin>,
    history: &History,
    selected: &[Id],
) {
    let (time, is_detailed) = (scene.ambient_time(), camera.scale >= DETAILED_FROM);
    let mut figures = figures(camera, scene, history);
    figures.retain(|figure| camera.area.expand(2.0 * figure.radius).contains(figure.at));
    // A base would hide the units beside it. From afar that is better than losing it in a crowd.
    let is_in_front = |piece: &Piece| (piece.kind == Kind::Base) != is_detailed;
    figures
        .sort_by_key(|it| (is_in_front(it.piece), it.piece.kind == Kind::Drone, -it.piece.cell.1));

    let paint_selection = |of_bases: bool| {
        for &Figure { piece, at, radius, opacity } in &figures {
            if (piece.kind == Kind::Base) == of_bases && selected.contains(&piece.id) {
                sprites.paint(painter, Sprite::Selection, at, radius, opacity);
            }
        }
    };
    // A base's brackets reach into the cells around it, so they go under the units there.
    paint_selection(true);
    for &cell in &scene.after.blips {
        let radius = (0.32 * camera.scale).max(6.0);
        sprites.paint(painter, Sprite::Blip, camera.to_screen(place(cell)), radius, 1.0);
    }
    for &Figure { piece, mut at, radius, opacity } in &figures {
        let sprite = match piece.kind {
            kind if !is_detailed => Sprite::Token(kind, piece.team),
            Kind::Drone => {
                at.y -= radius * (0.1 + 0.07 * (3.0 * time + f64::from(piece.id)).sin() as f32);
                let pose = (18.0 * time) % f64::from(figures::POSES);
                Sprite::Unit(Kind::Drone, piece.team, pose as u8)
            }
            kind => Sprite::Unit(kind, piece.team, 0),
        };
        sprites.paint(painter, sprite, at, radius, opacity);
    }
    paint_selection(false);
    if is_detailed {
        paint_defences(painter, &figures);
    }
    if camera.scale >= NUMBERED_FROM {
        // A drone's energy hardly affects what it can do.
        let is_numbered = |it: &&Figure| matches!(it.piece.kind, Kind::Soldier | Kind::Miner);
        for figure in figures.iter().filter(is_numbered) {
            paint_energy(painter, figure);
        }
    }
    for figure in figures.iter().filter(|figure| figure.piece.kind == Kind::Base) {
        paint_energy(painter, figure);
    }
}

fn find(view: &View, id: Id) -> Option<&Piece> {
    view.pieces.binary_search_by_key(&id, |piece| piece.id).ok().map(|index| &view.pieces[index])
}

/// The units in sight, those that are fading from it, and the bases that are only remembered.
fn figures<'a>(camera: Camera, scene: &Scene<'a, Origin>, history: &'a History) -> Vec<Figure<'a>> {
    let &Scene { before, after, progress, .. } = scene;
    let still = |piece: &'a Piece, opacity| {
        let at = camera.to_screen(place(piece.cell));
        Figure { piece, at, radius: radius(piece, camera.scale), opacity }
    };
    let mut figures = Vec::from_iter(history.remembered_bases(after).map(|base| still(base, 0.6)));
    let is_gone = |piece: &&Piece| piece.kind != Kind::Base && find(after, piece.id).is_none();
    if progress < 1.0 {
        figures.extend(before.pieces.iter().filter(is_gone).map(|it| still(it, 1.0 - progress)));
    }
    for piece in &after.pieces {
        let mut figure = still(piece, 1.0);
        match find(before, piece.id) {
            None if piece.kind != Kind::Base => figure.opacity = ease(progress),
            Some(was) if (1..=2).contains(&was.cell.distance(piece.cell)) => {
                figure.at = camera.to_screen(place(was.cell).lerp(place(piece.cell), progress));
                if piece.kind == Kind::Soldier && !scene.settings.reduced_motion {
                    figure.at.y -= 0.14 * camera.scale * (PI * progress).sin();
                }
            }
            _ => {}
        }
        figures.push(figure);
    }
    figures
}

/// Paints a bar over each unit that has lost some of its defence.
fn paint_defences(painter: &Painter, figures: &[Figure]) {
    let mut mesh = Mesh::default();
    for &Figure { piece, at, radius, opacity } in figures {
        let full = piece.kind.starting_defence(piece.energy);
        if piece.defence < full {
            let size = vec2(1.5 * radius, (0.14 * radius).max(2.0));
            let bar = Rect::from_center_size(at - vec2(0.0, 1.3 * radius), size);
            let share = (piece.defence as f32 / full.max(1) as f32).clamp(0.0, 1.0);
            let left = bar.with_max_x(bar.left() + share * bar.width());
            mesh.add_colored_rect(bar.expand(1.0), art::INK.gamma_multiply(opacity));
            mesh.add_colored_rect(bar, theme::DANGER.gamma_multiply(opacity));
            mesh.add_colored_rect(left, Color32::WHITE.gamma_multiply(opacity));
        }
    }
    painter.add(mesh);
}

fn paint_energy(painter: &Painter, &Figure { piece, at, radius, opacity }: &Figure) {
    let mut painter = painter.clone();
    painter.multiply_opacity(opacity);
    let (size, padding, edge) = match piece.kind {
        Kind::Base => {
            let size = if radius > 36.0 { 16.0 } else { 13.0 };
            (size, vec2(12.0, 2.0), Stroke::new(1.5, art::colour(piece.team)))
        }
        _ => (11.0, vec2(6.0, -1.0), Stroke::NONE),
    };
    let text =
        painter.layout_no_wrap(short_number(piece.energy), theme::font(size), Color32::WHITE);
    let plate =
        Align2::CENTER_TOP.anchor_size(at + Vec2::DOWN * 0.8 * radius, text.size() + padding);
    painter.rect(plate, if edge.is_empty() { 2 } else { 7 }, art::INK, edge, StrokeKind::Inside);
    painter.galley(plate.center() - text.size() / 2.0, text, Color32::WHITE);
}
