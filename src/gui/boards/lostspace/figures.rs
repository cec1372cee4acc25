//! Draws the players on a deck, as they move from one frame to the next.

use std::f32::consts::PI;

use egui::{Color32, Painter, Pos2, Rect, vec2};

use super::art;
use super::deck::Deck;
use super::moment::{IMPACT, Moment};
use crate::game_api::Seat;
use crate::games::lostspace::event::PlayerEvent;
use crate::games::lostspace::map::{Fixture, Map, Pos};
use crate::games::lostspace::seats;
use crate::games::lostspace::state::Status;
use crate::games::lostspace::view::View;
use crate::gui::icons::seat_shape;
use crate::gui::motifs;
use crate::gui::pen::{Pen, ease, phase};
use crate::gui::theme::{self, NIGHT, seat_colour};
use crate::gui::widgets;

/// Where `seat` stands on this deck, making room for the others there and for any fixture.
pub fn place(deck: &Deck, map: &Map, view: &View, seat: Seat) -> Option<Pos2> {
    let (_, pos) = view.present().find(|&(other, pos)| other == seat && deck.has(pos))?;
    let company = || view.present().filter(|&(_, other)| other == pos);
    let (slot, count) = (
        company().take_while(|&(other, _)| other != seat).count() as f32,
        company().count() as f32,
    );
    let beside_fixture = count == 1.0 && deck.is_large && map.fixture(pos) != Fixture::Plain;
    let across =
        if beside_fixture { -0.58 } else { (slot - (count - 1.0) / 2.0) * (2.0 / count).min(0.95) };
    Some(deck.centre_of(pos) + vec2(across, if deck.is_large { -0.22 } else { 0.0 }) * deck.unit())
}

pub fn at(deck: &Deck, map: &Map, view: &View, point: Pos2) -> Option<(Seat, Pos)> {
    let size = vec2(1.15, 1.9) * deck.unit();
    let covers = |&(seat, _): &(Seat, Pos)| {
        place(deck, map, view, seat)
            .is_some_and(|centre| Rect::from_center_size(centre, size).contains(point))
    };
    view.present().filter(covers).min_by_key(|&(seat, _)| Some(seat) == view.viewer.seat())
}

pub fn paint(painter: &Painter, deck: &Deck, moment: &Moment) {
    for seat in seats() {
        paint_figure(painter, deck, moment, seat);
    }
}

fn paint_figure(painter: &Painter, deck: &Deck, moment: &Moment, seat: Seat) -> Option<()> {
    let progress = moment.progress;
    let place_in = |view| place(deck, moment.map, view, seat);
    let did = |wanted: fn(&PlayerEvent) -> bool| {
        moment
            .player_events()
            .find(|(who, event)| *who == seat && wanted(event))
            .map(|(_, event)| event)
    };
    let dying = did(|event| matches!(event, PlayerEvent::Died { .. })).is_some();
    let travel =
        did(|event| matches!(event, PlayerEvent::Moved { .. } | PlayerEvent::Blinked { .. }));
    // A player killed by a mine is in that room in neither frame, so the event gives the place.
    let destination = match travel {
        Some(PlayerEvent::Moved { to, .. } | PlayerEvent::Blinked { to, .. }) if dying => {
            Some(deck.centre_of(to))
        }
        _ => place_in(moment.after),
    };
    // When something follows the step, the step has to be over by then.
    let walked =
        phase(progress, 0.0, if moment.player_events().count() > 1 { IMPACT } else { 1.0 });

    let (mut stride, mut look) = (0.0, 0.0);
    let (centre, mut opacity) = match (place_in(moment.before), destination) {
        (Some(from), Some(to)) if matches!(travel, Some(PlayerEvent::Blinked { .. })) => {
            (if walked < 0.5 { from } else { to }, (walked * 2.0 - 1.0).abs())
        }
        (Some(from), Some(to)) => {
            if travel.is_some() && walked < 1.0 {
                (stride, look) = ((walked * PI * 4.0).sin(), (to.x - from.x).clamp(-1.0, 1.0));
            }
            (from.lerp(to, ease(walked)), 1.0)
        }
        (Some(from), None) if dying => (from, 1.0),
        (Some(from), None) => (from, 1.0 - phase(progress, 0.0, IMPACT)),
        (None, Some(to)) => (to, phase(progress, IMPACT, 1.0)),
        (None, None) => return None,
    };
    if let Some(PlayerEvent::Attacked { from, to, .. }) =
        did(|event| matches!(event, PlayerEvent::Attacked { .. }))
    {
        look = (f32::from(to.y()) - f32::from(from.y())).clamp(-1.0, 1.0);
    }
    let struck = did(|event| matches!(event, PlayerEvent::Hurt { .. }))
        .map_or(0.0, |_| phase(progress, IMPACT, 0.8));
    let falling = if dying { phase(progress, IMPACT, 1.0) } else { 0.0 };
    opacity *= 1.0 - falling * falling;
    let shake = (struck * PI * 6.0).sin() * (1.0 - struck) * 0.2;
    let pen = Pen::new(painter, centre, deck.unit())
        .faded(opacity)
        .part((shake, -stride.abs() * 0.08 - falling * 0.6), 1.0);

    if !deck.is_large {
        for (size, colour) in [(1.6, Color32::WHITE), (1.38, NIGHT), (1.12, seat_colour(seat))] {
            seat_shape(pen.part((0.0, 0.0), size), seat, colour);
        }
        return None;
    }
    let view = moment.now();
    // A dark halo and a white rim set the figure off from the furniture.
    pen.glow((0.0, 0.1), 1.5, NIGHT.gamma_multiply(0.9));
    if view.viewer.seat().unwrap_or(moment.after.turn) == seat {
        pen.oval((0.0, 0.8), (0.76, 0.3), seat_colour(seat));
    }
    pen.oval((0.0, 0.79), (0.62, 0.21), NIGHT.gamma_multiply(0.7));
    let body = pen.turned(falling * 2.2).part((0.0, 0.0), 0.86);
    art::astronaut_rim(body.faded(opacity.powi(4)), stride, look);
    art::astronaut(body, seat, stride, look);
    if opacity == 1.0 && !dying {
        paint_condition(painter, pen, moment, seat);
    }
    None
}

/// The colour of a health bar, which is red when one attack would kill.
pub fn health_colour(hp: u32, moment: &Moment) -> Color32 {
    match hp.div_ceil(moment.rules.attack_damage) {
        ..=1 => theme::DANGER,
        2 if hp < moment.rules.max_hp => theme::WARNING,
        _ => theme::GOOD,
    }
}

fn paint_condition(painter: &Painter, pen: Pen, moment: &Moment, seat: Seat) {
    let player = moment.now().player(seat);
    if player.hp < moment.rules.max_hp {
        let bar = Rect::from_two_pos(pen.place((-0.6, -1.26)), pen.place((0.6, -1.08)));
        painter.rect_filled(bar.expand(1.5), 4, NIGHT);
        widgets::gauge(
            painter,
            bar,
            player.hp as f32 / moment.rules.max_hp as f32,
            health_colour(player.hp, moment),
        );
    }
    let badge = pen.part((-0.72, -0.6), 0.4);
    match (player.status, player.countdown) {
        (Status::Escaping, Some(turns)) => {
            badge.disc((0.0, 0.0), 1.1, theme::GOOD);
            badge.text((0.0, 0.0), 1.5, &turns.to_string(), NIGHT);
        }
        (Status::Skipping, _) => {
            badge.disc((0.0, 0.0), 1.1, NIGHT);
            motifs::hourglass(badge.part((0.0, 0.0), 0.7), theme::ACCENT);
        }
        _ => {}
    }
}
