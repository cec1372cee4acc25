//! What a steal, a fall and a goal look like.

use std::f32::consts::{PI, TAU};

use egui::{Color32, Painter, Shape, Stroke, Vec2, vec2};

use super::impacts::{Impact, Kind, LONGEST};
use super::objectives::Focus;
use super::projection::{TILT, to_world};
use super::{art, sprites};
use crate::game_api::Seat;
use crate::games::eggs::map::Goal;
use crate::games::eggs::team_of;
use crate::gui::camera::Camera;
use crate::gui::pen::{CENTRE, Pen, noise, phase, polar};
use crate::gui::theme::{self, seat_colour};

const SHAKE_SECONDS: f32 = 0.4;
/// Further than this from a steered bird, in the world's units, an impact is only a tremor.
const FELT_WITHIN: f32 = 6.0;
const FEATHER_SECONDS: f32 = 0.85;

/// How far the picture is jolted, in points. People feel only what happens to them.
pub fn shake<'a>(recent: impl Iterator<Item = (&'a Impact, f32)>, focuses: &[Focus]) -> Vec2 {
    let jolt = |(impact, age): (&Impact, f32)| {
        let strength = match impact.kind {
            kind if !concerns(kind, focuses) => 0.0,
            _ if focuses.iter().all(|it| it.position.distance(impact.at) > FELT_WITHIN) => 2.5,
            Kind::Goal { .. } | Kind::Fall { .. } => 10.0,
            Kind::Steal { .. } | Kind::Raid { .. } | Kind::Lost => 6.0,
        };
        let left = 1.0 - phase(age, 0.0, SHAKE_SECONDS);
        vec2((age * 61.0).sin(), (age * 47.0).cos()) * strength * left * left
    };
    let sum = recent.map(jolt).fold(Vec2::ZERO, |sum, jolt| sum + jolt);
    sum.clamp(Vec2::splat(-12.0), Vec2::splat(12.0))
}

/// Whether it happened to a steered bird, or in a person's goal.
pub fn concerns(kind: Kind, focuses: &[Focus]) -> bool {
    focuses.iter().any(|focus| match kind {
        Kind::Steal { robber, victim, .. } => [robber, victim].contains(&focus.bird),
        Kind::Fall { bird } => bird == focus.bird,
        Kind::Goal { team, .. } | Kind::Raid { team, .. } => team == focus.team(),
        Kind::Lost => false,
    })
}

/// A pen at the impact with a bird's radius as its unit, or None if the impact is out of sight.
fn pen_at<'a>(painter: &'a Painter, camera: Camera, impact: &Impact) -> Option<Pen<'a>> {
    let (at, size) = (camera.to_screen(impact.at), sprites::size(camera));
    camera.area.expand(6.0 * size).contains(at).then(|| Pen::new(painter, at, size))
}

/// Draws the part of an effect that goes behind the birds and eggs.
pub fn paint_below(
    painter: &Painter,
    camera: Camera,
    impact: &Impact,
    age: f32,
    focuses: &[Focus],
) {
    let Some(pen) = pen_at(painter, camera, impact) else { return };
    match impact.kind {
        Kind::Steal { robber, .. } => {
            // Bots rob each other all the time, which must not drown out what a person does.
            let is_personal = concerns(impact.kind, focuses);
            if is_personal {
                shock_wave(pen, age / 0.5, 5.5, Color32::WHITE);
            }
            let burst = pen.part((0.0, -0.7), if is_personal { 3.8 } else { 2.6 });
            starburst(burst, age / 0.45, seat_colour(team_of(robber)));
        }
        Kind::Fall { .. } => {
            dust(pen, age / 0.6);
            starburst(pen.part(CENTRE, 2.5), age / 0.3, theme::DANGER);
        }
        Kind::Goal { team, .. } => {
            flash_goal(painter, camera, team, Color32::WHITE, age);
            rays(pen, age / LONGEST);
            shock_wave(pen, age / 0.7, 11.0, seat_colour(team));
            shock_wave(pen, (age - 0.12) / 0.7, 8.0, Color32::WHITE);
        }
        Kind::Raid { team, .. } => {
            flash_goal(painter, camera, team, theme::DANGER, age);
            shock_wave(pen, age / 0.6, 6.0, theme::DANGER);
        }
        Kind::Lost => dust(pen, age / 0.6),
    }
}

/// Draws the part of an effect that flies through the air.
pub fn paint_above(painter: &Painter, camera: Camera, impact: &Impact, age: f32) {
    let Some(pen) = pen_at(painter, camera, impact) else { return };
    let seed = (impact.time * 60.0) as usize;
    match impact.kind {
        Kind::Steal { victim: bird, .. } | Kind::Fall { bird } => {
            feathers(pen, age / FEATHER_SECONDS, team_of(bird), seed);
        }
        Kind::Goal { team, .. } => confetti(pen, age / LONGEST, team, seed),
        Kind::Raid { .. } | Kind::Lost => {}
    }
}

pub fn ease_out(share: f32) -> f32 {
    1.0 - (1.0 - share.clamp(0.0, 1.0)).powi(3)
}

fn flash_goal(painter: &Painter, camera: Camera, team: Seat, colour: Color32, age: f32) {
    let strength = 0.7 * (1.0 - age / 0.6);
    if strength > 0.0 {
        let corners = Goal(team).corners().map(|corner| camera.to_screen(to_world(corner)));
        let fill = colour.gamma_multiply(strength);
        painter.add(Shape::convex_polygon(corners.into(), fill, Stroke::NONE));
    }
}

/// A ring that races outwards along the ground.
fn shock_wave(pen: Pen, share: f32, reach: f32, colour: Color32) {
    if (0.0..1.0).contains(&share) {
        let radius = 0.8 + reach * ease_out(share);
        let edge = |step| polar(TAU * step as f32 / 36.0, radius);
        let points = Vec::from_iter((0..36).map(edge).map(|(x, y)| (x, 0.5 + y * TILT)));
        pen.outline(&points, 0.6 * (1.0 - share), colour);
    }
}

/// A comic's spiky flash, which pops up and shrinks away.
fn starburst(pen: Pen, share: f32, colour: Color32) {
    if share < 1.0 {
        let size = (0.6 + 0.4 * phase(share, 0.0, 0.15)) * (1.0 - share.powi(4));
        let pen = pen.part(CENTRE, size).turned(0.4 * share);
        pen.star(9, 0.58, colour);
        pen.part(CENTRE, 0.76).star(9, 0.6, art::CREAM);
    }
}

fn dust(pen: Pen, share: f32) {
    if share < 1.0 {
        for puff in 0..7 {
            let (x, y) = polar(TAU * puff as f32 / 7.0, 0.8 + 2.0 * ease_out(share));
            let radius = (0.45 + 0.3 * noise(puff)) * (1.0 - share * share);
            pen.oval((x, 0.6 + y * 0.55), (radius, radius * 0.85), art::CREAM);
        }
    }
}

fn feathers(pen: Pen, share: f32, team: Seat, seed: usize) {
    if share >= 1.0 {
        return;
    }
    for feather in 0..7 {
        let angle = TAU * (feather as f32 + noise(seed + feather)) / 7.0;
        let (x, y) = polar(angle, (2.2 + 1.8 * noise(seed + feather + 9)) * ease_out(share));
        let size = 0.5 * (1.0 - share.powi(4));
        let pen = pen.part((x, y * 0.8 - 0.8 + 1.4 * share * share), size);
        let pen = pen.turned(angle + (share * 9.0 + angle).sin());
        let colour = if feather % 3 == 0 { Color32::WHITE } else { seat_colour(team) };
        pen.polygon(&[(-1.0, 0.0), (0.1, -0.42), (1.0, 0.0), (0.1, 0.42)], colour);
    }
}

/// Spokes of golden light behind an egg that has just scored.
fn rays(pen: Pen, share: f32) {
    let length = 6.5 * ease_out(share * 5.0) * (1.0 - share.powi(3));
    for ray in 0..10 {
        let pen = pen.turned(TAU * ray as f32 / 10.0 + 1.2 * share).part(CENTRE, length);
        pen.faded(0.8).polygon(&[CENTRE, (0.9, -0.12), (1.0, 0.0), (0.9, 0.12)], art::SHINE);
    }
}

fn confetti(pen: Pen, share: f32, team: Seat, seed: usize) {
    let colours = [seat_colour(team), art::GOLD, Color32::WHITE, theme::DANGER];
    for fleck in 0..44 {
        let chance = |salt: usize| noise(seed + 3 * fleck + salt);
        let (x, y) = polar(-PI * (1.3 * chance(0) - 0.15), 2.0 + 7.5 * chance(1));
        let (flown, spin) = (ease_out(share * 1.6), share * (10.0 + 14.0 * chance(2)));
        let at = (x * flown, y * flown + 5.0 * share * share);
        let pen = pen.part(at, 0.3 * (1.0 - share.powi(5))).turned(fleck as f32 + 0.4 * spin);
        pen.slab(CENTRE, (1.0, 0.2 + 0.45 * spin.sin().abs()), 0.0, colours[fleck % 4]);
    }
}
