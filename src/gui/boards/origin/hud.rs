//! The race for charge points, and the teams' cards.

use egui::{Align2, Painter, Rect, Stroke, vec2};

use super::art;
use super::narration::short_number;
use super::sprites::Sprites;
use crate::games::origin::Origin;
use crate::games::origin::piece::Team;
use crate::games::origin::rules::{Kind, Rules};
use crate::games::origin::view::View;
use crate::gui::boards::Scene;
use crate::gui::locale::t;
use crate::gui::pen::{self, Pen};
use crate::gui::widgets::{self, plain};
use crate::gui::{theme, tile};

pub fn headline(painter: &Painter, rect: Rect, view: &View, rules: &Rules) {
    let (clock, race) = rect.split_left_right_at_fraction(0.47);
    let (round, rounds) = (view.round, rules.rounds);
    widgets::progress(
        painter,
        clock.with_max_x(clock.right() - 16.0),
        &t!("match.round_of", round = round, rounds = rounds),
        round as f32 / rounds as f32,
    );
    let track = Rect::from_x_y_ranges(race.x_range(), race.bottom() - 16.0..=race.bottom() - 4.0);
    painter.rect_filled(track, 4, theme::RAISED);
    for team in Team::PLAYING {
        let known = view.points[team as usize];
        // A rival can have won at most the rounds that the viewer did not win.
        let at_most = || view.points[1 - team as usize].map_or(0, |own| round.saturating_sub(own));
        let width = track.width() * (known.unwrap_or_else(at_most) as f32 / rounds as f32).min(1.0);
        let bar = if team == Team::A {
            track.with_max_x(track.left() + width)
        } else {
            track.with_min_x(track.right() - width)
        };
        painter.rect_filled(
            bar,
            4,
            art::colour(team).gamma_multiply(if known.is_some() { 1.0 } else { 0.35 }),
        );
    }
    painter.line_segment(
        [track.center_top() - vec2(0.0, 3.0), track.center_bottom() + vec2(0.0, 3.0)],
        Stroke::new(2.0, theme::TEXT),
    );
    painter.text(
        track.center_top() - vec2(0.0, 6.0),
        Align2::CENTER_BOTTOM,
        t!("origin.race", points = rounds / 2 + 1),
        theme::font(13.0),
        theme::MUTED,
    );
}

pub fn team_cards(painter: &Painter, rect: Rect, sprites: &Sprites, scene: &Scene<Origin>) {
    let view = scene.after;
    for (card, (seat, team)) in
        tile::grid(rect, 2, 1).into_iter().zip(scene.names.seats().zip(Team::PLAYING))
    {
        widgets::panel(painter, card);
        let body = card.shrink2(vec2(10.0, 6.0));
        widgets::fitted(
            painter,
            body.left_top(),
            Align2::LEFT_TOP,
            scene.names.name_and_role(seat, 15.0),
            body.width() - 54.0,
        );
        let score = view.points[team as usize].map_or("?".into(), |points| points.to_string());
        pen::bold(
            painter,
            body.right_top() + vec2(-13.0, 10.0),
            Align2::RIGHT_CENTER,
            &score,
            21.0,
            art::colour(team),
        );
        art::bolt(Pen::new(painter, body.right_top() + vec2(-4.0, 10.0), 8.0));
        let own = view.pieces.iter().filter(|piece| piece.team == team);
        for (slot, kind) in
            [Kind::Base, Kind::Soldier, Kind::Miner, Kind::Drone].into_iter().enumerate()
        {
            let at = body.left_top() + vec2(9.0 + slot as f32 * body.width() / 4.0, 35.0);
            sprites.icon(painter, kind, team, at, 9.0);
            let count = own.clone().filter(|piece| piece.kind == kind).count();
            painter.text(
                at + vec2(12.0, 0.0),
                Align2::LEFT_CENTER,
                count.to_string(),
                theme::font(13.0),
                theme::TEXT,
            );
        }
        let (bid, factor) =
            (view.top_bids[team as usize].unwrap_or(0), view.factors[team as usize]);
        let parts = [
            Some(t!("origin.energy", energy = short_number(own.map(|piece| piece.energy).sum())))
                .filter(|_| view.knows(team)),
            Some(t!("origin.bid", bid = short_number(bid))).filter(|_| bid > 0),
            Some(t!("origin.in_sight").into()).filter(|_| !view.knows(team)),
            Some(format!("×{factor:.2}")).filter(|_| factor > 1.0),
        ];
        let line =
            plain(&Vec::from_iter(parts.into_iter().flatten()).join(" · "), 12.0, theme::MUTED);
        widgets::fitted(painter, body.left_bottom(), Align2::LEFT_BOTTOM, line, body.width());
    }
}
