//! Bombs in flight, and the blasts, strikes and points that fade over the next rounds.

use std::f32::consts::TAU;

use egui::{Color32, Mesh, Painter, Rect};

use super::art;
use super::crowd::WAIST;
use super::hud::round_seconds;
use super::projection::{Projection, SLANT};
use crate::game_api::Seat;
use crate::games::stealth::point::Point;
use crate::games::stealth::rules::{BOMB_FLIGHT, BOMB_RADIUS, Rules};
use crate::games::stealth::view::{BombView, PlayerEvent, Strike, View};
use crate::gui::motifs;
use crate::gui::pen::{CENTRE, Pen, noise, phase, polar};
use crate::gui::theme::{self, mix, rgb, seat_colour};

/// How long an effect takes to fade.
const SECONDS: f32 = 1.3;

#[derive(Default)]
pub struct Effects {
    /// The views of the latest rounds, each with its age from 0 to 1.
    recent: Vec<(View, f32)>,
}

impl Effects {
    pub fn update(&mut self, view: &View, progress: f32, rules: &Rules) {
        self.recent.retain(|(it, _)| it.viewer == view.viewer && it.round <= view.round);
        if self.recent.last().is_none_or(|(last, _)| last.round < view.round) {
            self.recent.push((view.clone(), 0.0));
        }
        for (earlier, age) in &mut self.recent {
            let rounds = (view.round - earlier.round) as f32 + progress;
            *age = rounds * round_seconds(rules) / SECONDS;
        }
        self.recent.retain(|&(_, age)| age < 1.0);
    }

    /// Returns 1 when `seat` has just scored, and less as that fades.
    pub fn glory(&self, seat: Seat) -> f32 {
        self.freshness(|event| matches!(event, PlayerEvent::Scored { seat: it, .. } if it == seat))
    }

    fn freshness(&self, is_wanted: impl Fn(PlayerEvent) -> bool) -> f32 {
        let has_it = |(view, _): &&(View, f32)| view.events.iter().any(|&event| is_wanted(event));
        self.recent.iter().rev().find(has_it).map_or(0.0, |(_, age)| 1.0 - age)
    }

    /// Fire and smoke go beneath the figures, so that they hide nobody.
    pub fn paint_beneath(&self, painter: &Painter, projection: Projection) {
        for (view, age) in &self.recent {
            for &at in &view.blasts {
                paint_blast(painter, projection, at, *age);
            }
        }
    }

    pub fn paint_above(&self, painter: &Painter, projection: Projection) {
        for &(ref view, age) in &self.recent {
            for &at in &view.deaths {
                let pen = projection.pen(painter, at).part((0.0, -WAIST), 1.0);
                motifs::burst(pen.part(CENTRE, 1.7), phase(age, 0.0, 0.5), art::BLOOD);
                let flight = (2.5 * age, 1.5 * age - 12.0 * age * (1.0 - age));
                art::mask(pen.part(flight, 0.6).turned(7.0 * age).faded(phase(age, 1.0, 0.7)));
            }
            for &strike in &view.strikes {
                paint_strike(painter, projection, strike, phase(age, 0.0, 0.45));
            }
            for &event in &view.events {
                // A rival's points are public, but where the rival stands is not.
                if let PlayerEvent::Scored { seat, points } = event
                    && let Some(player) = view.players[seat.index()].details
                {
                    let above = projection.pen(painter, player.body.at).place((0.0, -5.5));
                    let pen = Pen::new(painter, above, 1.0).faded(phase(age, 1.0, 0.7));
                    pen.shout((0.0, -30.0 * age), 28.0, &format!("+{points}"), seat_colour(seat));
                }
            }
        }
    }

    /// Reddens the edge of the screen when the player whose view this is has been hurt.
    pub fn paint_wound(&self, painter: &Painter, area: Rect, seat: Seat) {
        let wounds = [PlayerEvent::WasHit(seat), PlayerEvent::Died(seat)];
        let pain = self.freshness(|event| wounds.contains(&event));
        if pain <= 0.0 {
            return;
        }
        let mut mesh = Mesh::default();
        let red = art::BLOOD.gamma_multiply(0.8 * pain * pain);
        for (rect, colour) in [(area, red), (area.shrink(90.0), Color32::TRANSPARENT)] {
            for corner in [rect.min, rect.right_top(), rect.max, rect.left_bottom()] {
                mesh.colored_vertex(corner, colour);
            }
        }
        for (this, next) in [(0, 1), (1, 2), (2, 3), (3, 0)] {
            mesh.add_triangle(this, next, this + 4);
            mesh.add_triangle(next, next + 4, this + 4);
        }
        painter.add(mesh);
    }
}

fn paint_blast(painter: &Painter, projection: Projection, at: Point, age: f32) {
    let (reach, heat) = (1.0 - (1.0 - phase(age, 0.0, 0.35)).powi(3), phase(age, 0.55, 0.0));
    projection.disc(painter, at, 3.6, art::INK.gamma_multiply(0.4 * (1.0 - age)));
    if heat > 0.0 {
        let radius = BOMB_RADIUS * reach;
        projection.disc(painter, at, radius, rgb(0xff9a3c).gamma_multiply(0.6 * heat));
        projection.ring(painter, at, radius, 2.0 + 7.0 * heat, rgb(0xfff1c4).gamma_multiply(heat));
    }
    let pen = projection.pen(painter, at).faded(phase(age, 1.0, 0.3));
    let fire = mix(rgb(0xf2622e), rgb(0xb5a9a8), phase(age, 0.25, 0.6));
    let core = mix(rgb(0xffe27a), rgb(0xe9e0d8), phase(age, 0.2, 0.55));
    for (colour, size, shift) in [(fire, 1.0, 0.0), (core, 0.62, -0.22)] {
        for puff in 0..14 {
            let distance = 1.7 * (puff as f32).sqrt();
            let (x, y) = polar(TAU * 0.382 * puff as f32, distance * (0.8 * reach + 0.4 * age));
            let radius = (2.8 - 0.2 * distance + noise(puff)) * reach * (1.0 - 0.3 * age);
            let centre = (x + shift * radius, y * SLANT - 2.0 * age + shift * radius);
            pen.disc(centre, radius * size, colour);
        }
    }
    if age < 0.25 {
        pen.part(CENTRE, 3.0 + 16.0 * age).faded(phase(age, 0.25, 0.1)).star(9, 0.5, rgb(0xfffbe8));
    }
}

fn paint_strike(painter: &Painter, projection: Projection, strike: Strike, age: f32) {
    if age >= 1.0 {
        return;
    }
    let Strike { attacker, target } = strike;
    let at_waist =
        |at| projection.pen(painter, at).part((0.0, -WAIST), 1.0).faded(phase(age, 1.0, 0.5));
    let (slash, length) = (at_waist(target).turned(-0.7), 2.4 * phase(age, -0.1, 0.3));
    for (width, colour) in [(0.42, art::BLOOD), (0.2, Color32::WHITE)] {
        slash.polygon(&[(-length, 0.0), (0.0, -width), (length, 0.0), (0.0, width)], colour);
    }
    let hand = attacker + (target - attacker) * phase(age, 0.0, 0.4);
    art::dagger(at_waist(hand).part(CENTRE, 1.2).turned(3.0 * age));
}

/// Draws the circle that each bomb will hit, which fills as the bomb comes down.
pub fn paint_targets(painter: &Painter, projection: Projection, view: &View, progress: f32) {
    for bomb in &view.bombs {
        let target = bomb.from + bomb.velocity * (bomb.moves_left + 1) as f32;
        let filled = BOMB_RADIUS * flown(bomb, progress);
        projection.disc(painter, target, filled, theme::DANGER.gamma_multiply(0.3));
        projection.ring(painter, target, BOMB_RADIUS, 5.0, art::BLOOD);
        projection.ring(painter, target, BOMB_RADIUS, 2.0, rgb(0xffc9b8));
        let below = bomb.from + bomb.velocity * progress;
        projection.disc(painter, below, 0.8, Color32::from_black_alpha(80));
    }
}

pub fn paint_bombs(painter: &Painter, projection: Projection, view: &View, progress: f32) {
    for bomb in &view.bombs {
        let pen_at = |earlier: f32| {
            let flown = flown(bomb, progress - earlier);
            let pen = projection.pen(painter, bomb.from + bomb.velocity * (progress - earlier));
            pen.part((0.0, -1.0 - 24.0 * flown * (1.0 - flown)), 1.0).faded(20.0 * flown + 0.5)
        };
        for spark in (1..=5).map(|spark| spark as f32) {
            pen_at(0.08 * spark).disc(CENTRE, 0.4 - 0.06 * spark, art::FLAME);
        }
        art::bomb(pen_at(0.0).part(CENTRE, 1.2).turned(7.0 * flown(bomb, progress)));
    }
}

/// The share of its flight that a bomb has behind it.
fn flown(bomb: &BombView, progress: f32) -> f32 {
    ((BOMB_FLIGHT - bomb.moves_left - 1) as f32 + progress) / BOMB_FLIGHT as f32
}
