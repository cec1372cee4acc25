//! How each event looks, and how long it takes.

use std::f32::consts::PI;

use egui::{Color32, Painter, Stroke};

use super::deck::Deck;
use super::moment::{IMPACT, Moment};
use super::{art, figures, narration};
use crate::game_api::Seat;
use crate::games::lostspace::event::{Event, PlayerEvent, player_events};
use crate::games::lostspace::items::{Item, TrapKind};
use crate::games::lostspace::map::{Fixture, Pos};
use crate::games::lostspace::view::View;
use crate::gui::locale::t;
use crate::gui::motifs::{self, burst};
use crate::gui::pen::{CENTRE, Pen, ease, phase};
use crate::gui::theme::{self, seat_colour};

/// The seconds that a frame with a banner lasts, which is long enough to read it.
const ANNOUNCEMENT: f32 = 1.5;
const ZONE_FAILURE: f32 = 2.6;

pub fn seconds(view: &View) -> f32 {
    let player_seconds = |(seat, event): (Seat, PlayerEvent)| match event {
        PlayerEvent::Moved { from, to } if from.floor() == to.floor() => {
            if view.viewer.seat().is_some_and(|viewer| viewer != seat) { 0.17 } else { 0.24 }
        }
        PlayerEvent::Moved { .. }
        | PlayerEvent::Blinked { .. }
        | PlayerEvent::LeftFloor { .. }
        | PlayerEvent::Arrived { .. } => 0.45,
        PlayerEvent::PlacedTrap { .. }
        | PlayerEvent::StartedMachine { .. }
        | PlayerEvent::ReachedTopFloor
        | PlayerEvent::Skipped => 0.45,
        PlayerEvent::TookSupply { .. }
        | PlayerEvent::Respawned { .. }
        | PlayerEvent::Healed { .. }
        | PlayerEvent::GotKeys { .. } => 0.7,
        PlayerEvent::Attacked { .. }
        | PlayerEvent::Hurt { .. }
        | PlayerEvent::TookBox { .. }
        | PlayerEvent::LostTrap { .. } => 0.9,
        PlayerEvent::Detected { .. } | PlayerEvent::FoundSupplyEmpty => 0.9,
        PlayerEvent::SprangTrap { .. } | PlayerEvent::LeftCapsule => 1.2,
        PlayerEvent::Died { .. }
        | PlayerEvent::EnteredCapsule
        | PlayerEvent::Escaped
        | PlayerEvent::Faulted { .. } => ANNOUNCEMENT,
    };
    let station_seconds = |event: &Event| match event {
        Event::ZoneFailed => ZONE_FAILURE,
        _ => 0.03,
    };
    player_events(&view.events)
        .map(player_seconds)
        .chain(view.events.iter().map(station_seconds))
        .fold(0.0, f32::max)
}

/// The frame's news, if nobody should miss it. A zone's failure comes before its victims.
pub fn announcement(moment: &Moment) -> Option<String> {
    if moment.progress >= 1.0 || seconds(moment.after) < ANNOUNCEMENT {
        return None;
    }
    let mut news = narration::sentences(moment.after, moment.map);
    news.retain(|line| line.important);
    if moment.after.events.contains(&Event::ZoneFailed) && moment.progress < 0.7 {
        news.truncate(1);
    }
    Some(news.pop()?.text)
}

pub fn paint(painter: &Painter, deck: &Deck, moment: &Moment) {
    for (seat, event) in moment.player_events() {
        paint_event(painter, deck, moment, seat, event);
    }
}

fn paint_event(
    painter: &Painter,
    deck: &Deck,
    moment: &Moment,
    seat: Seat,
    event: PlayerEvent,
) -> Option<()> {
    let (progress, aftermath) = (moment.progress, phase(moment.progress, IMPACT, 1.0));
    let room = |pos: Pos| deck.has(pos).then(|| deck.pen(painter, pos));
    let standing = |seat| {
        let stepped_to = moment.player_events().find_map(|found| match found {
            (who, PlayerEvent::Moved { to, .. } | PlayerEvent::Blinked { to, .. })
                if who == seat && deck.has(to) =>
            {
                Some(deck.centre_of(to))
            }
            _ => None,
        });
        let place = |view| figures::place(deck, moment.map, view, seat);
        place(moment.after).or(stepped_to).or_else(|| place(moment.before))
    };
    let figure = || standing(seat).map(|centre| Pen::new(painter, centre, deck.unit()));
    // In the top row, labels sink rather than rise, so that they stay on the deck.
    let rising = |share: f32| {
        let pen = figure().filter(|_| deck.is_large && share > 0.0)?;
        let upward = if pen.place((0.0, -2.6)).y > deck.panel.top() { -1.0 } else { 1.0 };
        Some(pen.part((0.0, upward * (1.2 + 0.9 * ease(share))), 1.0).faded(phase(
            1.0 - share,
            0.0,
            0.25,
        )))
    };
    match event {
        PlayerEvent::Moved { from, to } if from.floor() != to.floor() => {
            room(from).or(room(to)).map(|pen| beam(pen, progress, art::RADAR))?;
        }
        PlayerEvent::LeftFloor { from: at } | PlayerEvent::Arrived { at } => {
            beam(room(at)?, progress, art::RADAR)
        }
        PlayerEvent::Respawned { at } => beam(room(at)?, progress, seat_colour(seat)),
        PlayerEvent::Blinked { from, to } => {
            burst(room(from)?.part(CENTRE, 0.7), phase(progress, 0.0, 0.6), art::BLINK);
            burst(room(to)?.part(CENTRE, 0.7), phase(progress, 0.3, 1.0), art::BLINK);
        }
        PlayerEvent::Attacked { victim, .. } => {
            let (from, to) = (standing(seat)?, standing(victim)?);
            let bolt = [
                from.lerp(to, phase(progress, 0.3, 0.55)),
                from.lerp(to, phase(progress, 0.15, IMPACT)),
            ];
            painter.line_segment(bolt, Stroke::new(deck.unit() * 0.32, seat_colour(seat)));
            painter.line_segment(bolt, Stroke::new(deck.unit() * 0.12, Color32::WHITE));
            burst(
                Pen::new(painter, to, deck.unit() * 0.6),
                phase(progress, IMPACT, 0.8),
                theme::DANGER,
            );
        }
        PlayerEvent::Hurt { lost, .. } => {
            rising(aftermath)?.shout(CENTRE, 0.95, &format!("-{lost}"), theme::DANGER)
        }
        PlayerEvent::Healed { gained, .. } => {
            figure()?.glow(CENTRE, 2.0, theme::GOOD.gamma_multiply((progress * PI).sin() * 0.7));
            rising(progress)?.shout(CENTRE, 0.95, &format!("+{gained}"), theme::GOOD);
        }
        PlayerEvent::SprangTrap { at, kind } => {
            burst(
                room(at)?,
                aftermath,
                if kind == TrapKind::Mine { art::FIRE } else { art::SLIME },
            );
        }
        PlayerEvent::LostTrap { at, kind } => art::item(
            room(at)?.faded(1.0 - progress).part(CENTRE, 0.5 + progress * 0.5),
            kind.item(),
        ),
        PlayerEvent::PlacedTrap { at, kind } => {
            let fall = ease(phase(progress, 0.0, IMPACT));
            art::item(
                room(at)?.faded(1.0 - aftermath).part((-0.62 * fall, 1.6 * fall - 1.0), 0.5),
                kind.item(),
            );
        }
        PlayerEvent::Detected { at, found } => {
            let pen = room(at)?;
            for wave in [0.0, 0.2, 0.4].map(|delay| phase(progress, delay, delay + 0.5)) {
                pen.faded((wave * PI).sin()).ring(CENTRE, 0.2 + 1.2 * wave, 0.09, art::RADAR);
            }
            let (verdict, ink) = if found {
                (t!("lostspace.board.trap"), theme::DANGER)
            } else {
                (t!("lostspace.board.clear"), art::RADAR)
            };
            (deck.is_large && progress > IMPACT).then(|| pen.shout(CENTRE, 0.62, verdict, ink))?;
        }
        PlayerEvent::TookSupply { item, .. } => {
            art::item(rising(progress)?.part(CENTRE, 0.6), item.unwrap_or(Item::Kit))
        }
        PlayerEvent::FoundSupplyEmpty => {
            rising(progress)?.shout(CENTRE, 0.62, t!("lostspace.board.empty"), theme::WARNING)
        }
        PlayerEvent::Skipped => {
            motifs::hourglass(rising(progress)?.part(CENTRE, 0.45), theme::ACCENT)
        }
        PlayerEvent::StartedMachine { at } => {
            let colour = match moment.map.fixture(at) {
                Fixture::KeyMachine(key) => seat_colour(key),
                _ => theme::ACCENT,
            };
            room(at)?.arc(CENTRE, 1.2, (-0.25, progress - 0.24), 0.14, colour);
        }
        PlayerEvent::GotKeys { keys } => {
            for (slot, key) in keys.iter().enumerate() {
                let pen = rising(progress)?
                    .part((slot as f32 - (keys.count() as f32 - 1.0) / 2.0, 0.0), 0.62);
                pen.glow(CENTRE, 2.0, seat_colour(key).gamma_multiply(0.6));
                art::key(pen, key, seat_colour(key));
            }
        }
        PlayerEvent::EnteredCapsule => burst(room(moment.map.capsule)?, progress, theme::GOOD),
        PlayerEvent::Escaped => {
            let pen = room(moment.map.capsule)?;
            burst(pen, phase(progress, 0.0, 0.7), art::FIRE);
            art::capsule(
                pen.part((0.0, -0.15 - 14.0 * progress.powi(3)), 1.05 + progress),
                phase(progress, 0.0, 0.3),
            );
        }
        _ => {}
    }
    None
}

/// Paints a column of light, for elevators and respawns.
fn beam(pen: Pen, share: f32, colour: Color32) {
    let pen = pen.faded((share * PI).sin());
    pen.glow(CENTRE, 2.0, colour.gamma_multiply(0.6));
    for ring in 0..3 {
        let height = 0.9 - 2.0 * (share + ring as f32 / 3.0).fract();
        pen.oval((0.0, height), (0.8, 0.12), colour.gamma_multiply(0.6));
    }
}
