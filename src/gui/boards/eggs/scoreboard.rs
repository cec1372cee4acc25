//! The teams' scores, on their cards and on the signs of their coops.

use egui::{Align2, Color32, Painter, Rect, Stroke, StrokeKind, Vec2, vec2};

use super::impacts::{Impact, Kind};
use super::{art, farm};
use crate::game_api::Seat;
use crate::games::eggs::rules::Rules;
use crate::games::eggs::view::View;
use crate::games::eggs::{EGGS, Eggs, TEAMS};
use crate::gui::boards::Scene;
use crate::gui::camera::Camera;
use crate::gui::icons::{Icon, seat_shape};
use crate::gui::locale::t;
use crate::gui::pen::{self, CENTRE, Pen};
use crate::gui::theme::{self, mix, seat_colour};
use crate::gui::{tile, widgets};

/// The size of the three cards together.
pub const SIZE: Vec2 = vec2(236.0, 186.0);
/// A card stays lit for this long after its score has changed.
const FLASH_SECONDS: f32 = 1.0;

pub fn eggs_of<'a>(
    view: &'a View,
    rules: &'a Rules,
    team: Seat,
) -> impl Iterator<Item = usize> + 'a {
    (0..EGGS).filter(move |&egg| view.last().owner(egg, rules) == Some(team))
}

/// `recent` holds the latest impacts, with their ages.
pub fn paint_cards(
    painter: &Painter,
    area: Rect,
    scene: &Scene<Eggs>,
    rules: &Rules,
    recent: &[(&Impact, f32)],
) {
    let totals = scene.after.totals(rules);
    for (team, card) in scene.names.seats().zip(tile::grid(area, 1, TEAMS)) {
        let (total, colour) = (totals[team.index()], seat_colour(team));
        widgets::panel(painter, card);
        let flash = latest_change(team, recent).map_or(0.0, |(tint, strength)| {
            let fill = mix(theme::PANEL, tint, 0.45 * strength);
            let edge = Stroke::new(2.0, mix(theme::OUTLINE, tint, 2.0 * strength));
            painter.rect(card, theme::ROUNDING, fill, edge, StrokeKind::Inside);
            strength
        });
        let body = card.shrink2(vec2(12.0, 7.0));
        seat_shape(Pen::new(painter, body.left_top() + vec2(7.0, 10.0), 7.0), team, colour);
        let (at, name) = (body.left_top() + vec2(20.0, 0.0), scene.names.name_and_role(team, 15.0));
        widgets::fitted(painter, at, Align2::LEFT_TOP, name, body.width() - 78.0);

        let (size, ink) = (if flash > 0.75 { 38.0 } else { 32.0 }, mix(colour, theme::TEXT, flash));
        let (at, text) = (body.right_center(), total.to_string());
        pen::bold(painter, at, Align2::RIGHT_CENTER, &text, size, ink);
        if total > 0 && totals.iter().all(|&other| other <= total) {
            let medal = Pen::new(painter, card.right_top() + vec2(-4.0, 6.0), 11.0);
            medal.disc(CENTRE, 1.0, art::GOLD);
            Icon::Trophy.draw(medal.part(CENTRE, 0.62), art::INK);
        }
        let row = body.with_min_y(body.bottom() - 20.0).with_max_x(body.right() - 64.0);
        paint_eggs(painter, row, eggs_of(scene.after, rules, team).count());
    }
}

/// The colour with which the team's card is lit, and how strongly.
fn latest_change(team: Seat, recent: &[(&Impact, f32)]) -> Option<(Color32, f32)> {
    recent.iter().rev().filter(|(_, age)| *age < FLASH_SECONDS).find_map(|(impact, age)| {
        let colour = match impact.kind {
            Kind::Goal { team: scorer, .. } if scorer == team => seat_colour(team),
            Kind::Raid { team: loser, .. } if loser == team => theme::DANGER,
            _ => return None,
        };
        Some((colour, 1.0 - age / FLASH_SECONDS))
    })
}

fn paint_eggs(painter: &Painter, row: Rect, count: usize) {
    if count == 0 {
        let words = widgets::plain(t!("eggs.empty_goal"), 12.0, theme::FAINT);
        widgets::fitted(painter, row.left_center(), Align2::LEFT_CENTER, words, row.width());
    }
    let pitch = (row.width() / count as f32).min(15.0);
    for slot in 0..count {
        let at = row.left_center() + vec2(7.0 + slot as f32 * pitch, 0.0);
        art::small_egg(Pen::new(painter, at, 8.0));
    }
}

pub fn paint_signs(painter: &Painter, camera: Camera, totals: [u32; TEAMS]) {
    // The size changes in steps, since every size of a font has to be drawn anew.
    let height = (camera.scale * 1.2 / 4.0).round() * 4.0;
    for (team, total) in Seat::first(TEAMS).zip(totals) {
        let pen = Pen::new(painter, camera.to_screen(farm::sign(team)), 1.0);
        pen.text(CENTRE, height, &total.to_string(), art::CREAM);
    }
}
