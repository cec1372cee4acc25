//! The clock and the players' cards.

use egui::{Align2, Painter, Rect, vec2};

use super::art;
use super::crowd::health_colour;
use super::input::InputState;
use crate::game_api::Game;
use crate::games::stealth::Stealth;
use crate::games::stealth::rules::{FULL_HP, Rules};
use crate::gui::boards::Scene;
use crate::gui::icons::seat_shape;
use crate::gui::locale::{clock_face, t};
use crate::gui::pen::{self, Pen};
use crate::gui::theme::{self, seat_colour};
use crate::gui::tile;
use crate::gui::widgets::{self, plain};

pub fn round_seconds(rules: &Rules) -> f32 {
    Stealth::round_duration(rules).as_secs_f32()
}

/// Returns how long `rounds` last, rounded up to whole seconds.
pub fn seconds(rules: &Rules, rounds: u32) -> u32 {
    (rounds as f32 * round_seconds(rules) - 0.001).ceil() as u32
}

pub fn headline(painter: &Painter, scene: &Scene<Stealth>, rules: &Rules) {
    let (rect, round) = (scene.areas.headline.unwrap_or(egui::Rect::ZERO), scene.after.round + 1);
    let left = clock_face(seconds(rules, (rules.rounds + 1).saturating_sub(round)));
    pen::bold(painter, rect.left_center(), Align2::LEFT_CENTER, &left, 30.0, theme::TEXT);
    let (is_day, time) = (rules.is_day(round), rules.time_of_day(round));
    let (until, length) =
        if is_day { (rules.day, rules.day) } else { (rules.cycle(), rules.night) };
    let picture = if is_day { art::sun } else { art::moon };
    picture(Pen::new(painter, rect.left_center() + vec2(108.0, 0.0), 17.0));
    let text = t!(
        if is_day { "stealth.day" } else { "stealth.night" },
        seconds = seconds(rules, until - time)
    );
    widgets::progress(
        painter,
        rect.with_min_x(rect.left() + 134.0),
        &text,
        (until - time) as f32 / length as f32,
    );
}

pub fn players(painter: &Painter, scene: &Scene<Stealth>, rules: &Rules, input: &InputState) {
    let cards =
        tile::grid(scene.areas.players.unwrap_or(egui::Rect::ZERO), 1, scene.after.players.len());
    for (card, (seat, player)) in
        cards.into_iter().zip(scene.names.seats().zip(&scene.after.players))
    {
        widgets::panel(painter, card);
        seat_shape(
            Pen::new(painter, card.left_center() + vec2(20.0, 0.0), 9.0),
            seat,
            seat_colour(seat),
        );
        let details = player.details.or_else(|| input.own_player(seat));
        let at = card.left_center() + vec2(38.0, if details.is_some() { -9.0 } else { 0.0 });
        widgets::fitted(
            painter,
            at,
            Align2::LEFT_CENTER,
            scene.names.name_and_role(seat, 15.0),
            card.width() - 105.0,
        );
        let goal = painter.text(
            card.right_center() + vec2(-10.0, 3.0),
            Align2::RIGHT_CENTER,
            format!("/{}", rules.winning_score),
            theme::font(12.0),
            theme::FAINT,
        );
        pen::bold(
            painter,
            goal.left_center() - vec2(2.0, 3.0),
            Align2::RIGHT_CENTER,
            &player.score.to_string(),
            22.0,
            theme::TEXT,
        );
        let Some(player) = details else {
            continue;
        };
        let bar = Rect::from_min_size(at + vec2(0.0, 16.0), vec2(56.0, 7.0));
        widgets::gauge(
            painter,
            bar,
            player.body.hp as f32 / FULL_HP as f32,
            health_colour(player.body.hp),
        );
        let status = match player.returns_in {
            Some(round) => t!(
                "stealth.dead",
                seconds = seconds(rules, round.saturating_sub(scene.after.round))
            ),
            None => t!("stealth.purse", hp = player.body.hp, gold = player.gold),
        };
        widgets::fitted(
            painter,
            bar.right_center() + vec2(8.0, 0.0),
            Align2::LEFT_CENTER,
            plain(&status, 12.5, theme::MUTED),
            card.width() - 150.0,
        );
    }
}
