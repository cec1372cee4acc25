//! Draws a view's figures, corpses, bombs and wards.

use egui::{Color32, Painter, Rect, vec2};

use super::art;
use super::terrain::Projection;
use crate::game_api::Seat;
use crate::games::stealth::point::Point;
use crate::games::stealth::rules::{BOMB_FLIGHT, BOMB_RADIUS, FULL_HP, WARD_RADIUS};
use crate::games::stealth::view::{BombView, CorpseView, Strike, View, Walker, WardView};
use crate::gui::icons::seat_shape;
use crate::gui::pen::phase;
use crate::gui::theme::{self, seat_colour};
use crate::gui::{motifs, widgets};

pub const FIGURE_SIZE: f32 = 1.35;

pub fn position_of(walker: &Walker, progress: f32) -> Point {
    walker.from + (walker.to - walker.from) * progress
}

/// Returns where the viewer's own figure is drawn, if the viewer is a living player.
pub fn own_position(view: &View, progress: f32) -> Option<Point> {
    let seat = view.viewer.seat()?;
    let me = view.walkers.iter().find(|walker| seat_of(walker) == Some(seat))?;
    Some(position_of(me, progress))
}

fn seat_of(walker: &Walker) -> Option<Seat> {
    walker.identity?.seat
}

pub fn paint_ground(painter: &Painter, projection: Projection, view: &View) {
    for &CorpseView { at, time_left } in &view.corpses {
        art::corpse(
            projection
                .pen(painter, at)
                .part((0.0, -0.4), FIGURE_SIZE)
                .faded(phase(time_left, -0.05, 0.25)),
        );
    }
    for &WardView { at, time_left, owner } in &view.wards {
        let pen = projection.pen(painter, at);
        pen.ring((0.0, 0.0), WARD_RADIUS, 0.12, seat_colour(owner).gamma_multiply(0.7));
        pen.arc((0.0, 0.0), 1.5, (-0.25, time_left - 0.25), 0.3, seat_colour(owner));
        art::ward(pen);
    }
}

pub fn paint_figures(
    painter: &Painter,
    projection: Projection,
    view: &View,
    progress: f32,
    time: f64,
) {
    let mut walkers: Vec<(&Walker, Point)> =
        view.walkers.iter().map(|walker| (walker, position_of(walker, progress))).collect();
    walkers.sort_by(|a, b| projection.place(a.1).y.total_cmp(&projection.place(b.1).y));
    for (walker, at) in walkers {
        let (ground, step) = (
            projection.pen(painter, at),
            projection.place(walker.to) - projection.place(walker.from),
        );
        // The stride depends on the position alone, so that it cannot identify a figure.
        let stride = if step.length() > 0.1 {
            (time as f32 * 13.0 + 0.2 * (at.0 + at.1)).sin()
        } else {
            0.0
        };
        let pen = ground.part((0.0, -0.8), FIGURE_SIZE);
        if let Some(seat) = seat_of(walker) {
            ground.oval((0.0, 0.45), (1.7, 0.85), seat_colour(seat).gamma_multiply(0.6));
        }
        art::figure(
            pen,
            seat_of(walker).map_or(art::CLOAK, seat_colour),
            step.normalized().x,
            stride,
        );
        if let Some(seat) = seat_of(walker) {
            seat_shape(pen.part((0.0, -1.75), 0.62), seat, art::INK);
            seat_shape(pen.part((0.0, -1.75), 0.42), seat, seat_colour(seat));
        }
        if let Some(hp) = walker.identity.map(|identity| identity.hp).filter(|&hp| hp < FULL_HP) {
            let bar = Rect::from_center_size(pen.place((0.0, 1.45)), vec2(24.0, 4.0));
            widgets::gauge(painter, bar, hp as f32 / FULL_HP as f32, health_colour(hp));
        }
    }
}

pub fn health_colour(hp: i32) -> Color32 {
    match hp {
        ..=25 => theme::DANGER,
        26..=50 => theme::WARNING,
        _ => theme::GOOD,
    }
}

pub fn paint_bombs(painter: &Painter, projection: Projection, view: &View, progress: f32) {
    for &BombView { from, velocity, moves_left } in &view.bombs {
        let flown = ((BOMB_FLIGHT - moves_left - 1) as f32 + progress) / BOMB_FLIGHT as f32;
        let target = projection.pen(painter, from + velocity * (moves_left + 1) as f32);
        target.disc((0.0, 0.0), BOMB_RADIUS * flown, theme::DANGER.gamma_multiply(0.22));
        target.ring((0.0, 0.0), BOMB_RADIUS, 0.2, theme::DANGER);
        let pen = projection.pen(painter, from + velocity * progress);
        pen.oval((0.0, 0.0), (0.9, 0.4), Color32::from_black_alpha(80));
        art::bomb(pen.part((0.0, -1.0 - 24.0 * flown * (1.0 - flown)), 1.3).turned(flown * 7.0));
    }
}

/// `age` runs from 0 to 1 after the view's round.
pub fn paint_aftermath(painter: &Painter, projection: Projection, view: &View, age: f32) {
    for &at in &view.blasts {
        let pen = projection.pen(painter, at).faded(1.0 - age);
        pen.disc((0.0, 0.0), BOMB_RADIUS * phase(age, -0.15, 0.2), art::FLAME.gamma_multiply(0.75));
        pen.glow((0.0, 0.0), BOMB_RADIUS * 0.8, Color32::WHITE);
        motifs::burst(pen.part((0.0, 0.0), BOMB_RADIUS), age, theme::DANGER);
    }
    for &at in &view.deaths {
        motifs::burst(projection.pen(painter, at).part((0.0, -0.5), 2.0), age, art::BLOOD);
    }
    for &Strike { attacker, target } in &view.strikes {
        let at = attacker + (target - attacker) * phase(age, 0.0, 0.25);
        let pen = projection.pen(painter, at).faded(phase(1.0 - age, 0.3, 0.7));
        art::dagger(pen.part((0.0, -1.0), 1.6).turned(4.0 * age));
    }
}
