//! The whole arena in a corner, for when the camera is close.

use egui::{Align2, Color32, Painter, Pos2, Rect, Stroke, StrokeKind, Vec2, pos2, vec2};

use super::objectives::Focus;
use super::projection::{TILT, to_point};
use super::sprites::Sprites;
use super::{art, terrain};
use crate::game_api::Seat;
use crate::games::eggs::map::{Goal, RADIUS};
use crate::games::eggs::{BIRDS, TEAMS, team_of};
use crate::gui::boards::Areas;
use crate::gui::camera::Camera;
use crate::gui::icons::seat_shape;
use crate::gui::pen::{CENTRE, Pen};
use crate::gui::theme::{self, mix, seat_colour};
use crate::gui::widgets;

const SIZE: Vec2 = vec2(156.0, 124.0);
const MARGIN: f32 = 8.0;
/// The part of the world that the minimap shows.
const SHOWN: Rect = Rect::from_min_max(pos2(-25.0, -18.0), pos2(21.0, 18.0));

/// The bottom left corner, above the bar if that reaches so far.
pub fn place(areas: &Areas) -> Rect {
    let corner = Align2::LEFT_BOTTOM.align_size_within_rect(SIZE, areas.board.shrink(MARGIN));
    match areas.overlays.iter().find(|overlay| overlay.intersects(corner)) {
        Some(bar) => corner.translate(vec2(0.0, bar.top() - MARGIN - corner.bottom())),
        None => corner,
    }
}

pub fn paint(painter: &Painter, rect: Rect, main: Camera, sprites: &Sprites, focuses: &[Focus]) {
    widgets::panel(painter, rect);
    let camera = Camera::fitting(rect.shrink(6.0), SHOWN);
    let ground = Pen::new(painter, camera.to_screen(Pos2::ZERO), camera.scale);
    for team in Seat::first(TEAMS) {
        ground.polygon(&Goal(team).corners().map(to_point), seat_colour(team));
    }
    let radius = RADIUS as f32;
    ground.oval(CENTRE, (radius, radius * TILT), mix(terrain::LAWN, theme::PANEL, 0.62));
    let seen = main.visible();
    let seen = Rect::from_min_max(camera.to_screen(seen.min), camera.to_screen(seen.max));
    let edge = Stroke::new(1.0, theme::MUTED);
    painter.rect_stroke(seen.intersect(rect.shrink(3.0)), 0, edge, StrokeKind::Inside);
    for egg in sprites.lying_eggs() {
        painter.circle_filled(camera.to_screen(egg), 2.6, art::INK);
        painter.circle_filled(camera.to_screen(egg), 1.8, art::CREAM);
    }
    for id in 0..BIRDS {
        let pen = Pen::new(painter, camera.to_screen(sprites.position(id)), 3.4);
        if focuses.iter().any(|focus| focus.bird == id) {
            pen.disc(CENTRE, 1.8, Color32::WHITE);
        }
        seat_shape(pen, team_of(id), seat_colour(team_of(id)));
    }
}
