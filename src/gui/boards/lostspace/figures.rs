//! The crew on a deck, on their way from one frame to the next.

use std::f32::consts::PI;

use egui::{Color32, Painter, Pos2, Rect, vec2};

use super::deck::Deck;
use super::{IMPACT, Moment, art};
use crate::game::Seat;
use crate::games::lostspace::event::Deed;
use crate::games::lostspace::seats;
use crate::games::lostspace::sight::Sight;
use crate::games::lostspace::state::Status;
use crate::games::lostspace::station::{Fixture, Pos, Station};
use crate::gui::icons::seat_shape;
use crate::gui::motifs;
use crate::gui::pen::{Pen, ease, phase};
use crate::gui::theme::{self, NIGHT, seat_colour};
use crate::gui::widgets;

/// Where `seat` stands on this deck, making room for the others there and for any fixture.
pub fn place(deck: &Deck, station: &Station, sight: &Sight, seat: Seat) -> Option<Pos2> {
    let (_, pos) = sight.present().find(|&(other, pos)| other == seat && deck.has(pos))?;
    let company = || sight.present().filter(|&(_, other)| other == pos);
    let (slot, count) = (
        company().take_while(|&(other, _)| other != seat).count() as f32,
        company().count() as f32,
    );
    let beside_fixture = count == 1.0 && deck.is_large && station.fixture(pos) != Fixture::Plain;
    let across =
        if beside_fixture { -0.62 } else { (slot - (count - 1.0) / 2.0) * (2.0 / count).min(0.95) };
    Some(deck.centre_of(pos) + vec2(across, if deck.is_large { -0.22 } else { 0.0 }) * deck.unit())
}

pub fn at(deck: &Deck, station: &Station, sight: &Sight, point: Pos2) -> Option<(Seat, Pos)> {
    let size = vec2(1.15, 1.9) * deck.unit();
    let covers = |&(seat, _): &(Seat, Pos)| {
        place(deck, station, sight, seat)
            .is_some_and(|centre| Rect::from_center_size(centre, size).contains(point))
    };
    sight.present().filter(covers).min_by_key(|&(seat, _)| Some(seat) == sight.viewer)
}

pub fn paint(painter: &Painter, deck: &Deck, moment: &Moment) {
    for seat in seats() {
        paint_figure(painter, deck, moment, seat);
    }
}

fn paint_figure(painter: &Painter, deck: &Deck, moment: &Moment, seat: Seat) -> Option<()> {
    let progress = moment.progress;
    let place_in = |sight| place(deck, moment.station, sight, seat);
    let did = |wanted: fn(&Deed) -> bool| {
        moment.deeds().find(|(who, deed)| *who == seat && wanted(deed)).map(|(_, deed)| deed)
    };
    let dying = did(|deed| matches!(deed, Deed::Died { .. })).is_some();
    let travel = did(|deed| matches!(deed, Deed::Moved { .. } | Deed::Blinked { .. }));
    // Whoever walks onto a fatal mine is in neither frame at that room.
    let destination = match travel {
        Some(Deed::Moved { to, .. } | Deed::Blinked { to, .. }) if dying => {
            Some(deck.centre_of(to))
        }
        _ => place_in(moment.after),
    };
    // When something follows the step, the step has to be over by then.
    let walked = phase(progress, 0.0, if moment.deeds().count() > 1 { IMPACT } else { 1.0 });

    let (mut stride, mut look) = (0.0, 0.0);
    let (centre, mut opacity) = match (place_in(moment.before), destination) {
        (Some(from), Some(to)) if matches!(travel, Some(Deed::Blinked { .. })) => {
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
    if let Some(Deed::Attacked { from, to, .. }) = did(|deed| matches!(deed, Deed::Attacked { .. }))
    {
        look = (f32::from(to.y()) - f32::from(from.y())).clamp(-1.0, 1.0);
    }
    let struck =
        did(|deed| matches!(deed, Deed::Hurt { .. })).map_or(0.0, |_| phase(progress, IMPACT, 0.8));
    let falling = if dying { phase(progress, IMPACT, 1.0) } else { 0.0 };
    opacity *= 1.0 - falling * falling;
    let shake = (struck * PI * 6.0).sin() * (1.0 - struck) * 0.2;
    let pen = Pen::new(painter, centre, deck.unit())
        .faded(opacity)
        .part((shake, -stride.abs() * 0.08 - falling * 0.6), 1.0);

    if !deck.is_large {
        seat_shape(pen.part((0.0, 0.0), 1.3), seat, NIGHT);
        seat_shape(pen.part((0.0, 0.0), 1.0), seat, seat_colour(seat));
        return None;
    }
    let sight = moment.now();
    if sight.viewer == Some(seat) {
        pen.glow((0.0, 0.2), 1.9, seat_colour(seat).gamma_multiply(0.55));
    }
    pen.oval((0.0, 0.88), (0.55, 0.16), Color32::BLACK.gamma_multiply(0.35));
    art::astronaut(pen.turned(falling * 2.2).part((0.0, 0.0), 0.9), seat, stride, look);
    if opacity == 1.0 && !dying {
        paint_condition(painter, pen, moment, seat);
    }
    None
}

fn paint_condition(painter: &Painter, pen: Pen, moment: &Moment, seat: Seat) {
    let figure = moment.now().figure(seat);
    if figure.hp < moment.rules.max_hp {
        let bar = Rect::from_two_pos(pen.place((-0.6, -1.26)), pen.place((0.6, -1.08)));
        painter.rect_filled(bar.expand(1.5), 4, NIGHT);
        widgets::gauge(
            painter,
            bar,
            figure.hp as f32 / moment.rules.max_hp as f32,
            health_colour(figure.hp, moment),
        );
    }
    let badge = pen.part((-0.72, -0.6), 0.4);
    match (figure.status, figure.countdown) {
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

/// Red when one blow would kill.
pub fn health_colour(hp: u32, moment: &Moment) -> Color32 {
    match hp.div_ceil(moment.rules.attack_damage) {
        ..=1 => theme::DANGER,
        2 if hp < moment.rules.max_hp => theme::WARNING,
        _ => theme::GOOD,
    }
}
