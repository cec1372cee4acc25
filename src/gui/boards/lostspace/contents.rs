//! What moves or changes in the rooms: fans, sparks, the capsule, stocks, boxes and traps.

use std::f32::consts::TAU;

use egui::Painter;

use super::art;
use super::deck::Deck;
use super::moment::Moment;
use super::terrain::{INK, RoomKind};
use crate::games::lostspace::event::PlayerEvent;
use crate::games::lostspace::map::Fixture;
use crate::games::lostspace::rules::SUPPLY_STOCK;
use crate::games::lostspace::state::Status;
use crate::gui::icons::seat_shape;
use crate::gui::pen::{CENTRE, Pen, noise, polar};
use crate::gui::theme::{self, rgb, seat_colour};

pub fn paint(painter: &Painter, deck: &Deck, moment: &Moment) {
    let (map, view) = (moment.map, moment.now());
    let has_failed = |room| map.fails_by(room, view.failed_through);
    for room in map.floor(deck.floor).filter(|&room| deck.is_large && deck.shows(room)) {
        let pen = deck.pen(painter, room).part((0.0, 0.1), 1.0);
        let cycle = |speed: f64| (moment.time * speed + f64::from(noise(room.index()))).fract();
        match map.fixture(room) {
            _ if has_failed(room) => paint_sparks(pen, cycle(0.3) as f32, room.index()),
            Fixture::Capsule => paint_capsule(pen, moment),
            Fixture::Supply => paint_stock(pen, view.stock_at(room)),
            Fixture::Plain if RoomKind::of(map, room) == RoomKind::Vents => {
                paint_fan(pen.turned(TAU * cycle(0.35) as f32));
            }
            _ => {}
        }
    }
    for room in view.boxes.iter().map(|found| found.pos).filter(|&room| deck.shows(room)) {
        let pen = deck.pen(painter, room).faded(if has_failed(room) { 0.35 } else { 1.0 });
        pen.glow((0.5, 0.55), 1.1, theme::ACCENT.gamma_multiply(0.4 + 0.3 * moment.pulse()));
        art::key_box(pen.part((0.5, 0.55), if deck.is_large { 0.42 } else { 0.8 }));
    }
    for trap in view.traps.iter().filter(|trap| deck.shows(trap.pos) && !has_failed(trap.pos)) {
        let pen = deck.pen(painter, trap.pos).part((-0.62, 0.62), 0.36);
        pen.disc(CENTRE, 1.45, INK);
        pen.ring(CENTRE, 1.25, 0.16, seat_colour(trap.owner));
        if deck.is_large {
            art::item(pen.part(CENTRE, 0.9), trap.kind.item());
            seat_shape(pen.part((-1.0, 0.9), 0.42), trap.owner, seat_colour(trap.owner));
        }
    }
}

fn paint_fan(pen: Pen) {
    for blade in 0..5 {
        let blade = pen.turned(TAU * blade as f32 / 5.0);
        blade.polygon(&[(0.05, -0.05), (0.46, -0.24), (0.52, 0.08), (0.05, 0.05)], rgb(0x5f8a88));
    }
    pen.disc(CENTRE, 0.13, rgb(0x9cc0ba));
}

/// A torn cable spits for the first part of each cycle.
fn paint_sparks(pen: Pen, cycle: f32, seed: usize) {
    let share = cycle * 5.0;
    if share >= 1.0 {
        return;
    }
    let pen = pen.part(polar(TAU * noise(seed + 3), 0.9), 1.0).faded(1.0 - share);
    pen.glow(CENTRE, 0.6, rgb(0x9fd8ff));
    for spark in 0..5 {
        let angle = TAU * noise(seed * 5 + spark);
        pen.disc(polar(angle, share * (0.3 + 0.1 * spark as f32)), 0.04, rgb(0xfff1b8));
    }
}

/// The engine runs while the viewer knows that somebody is aboard.
fn paint_capsule(pen: Pen, moment: &Moment) {
    if moment.player_events().any(|(_, event)| event == PlayerEvent::Escaped) {
        return;
    }
    let is_boarded = moment.now().players.iter().any(|player| player.status == Status::Escaping);
    pen.oval((0.05, 0.62), (0.7, 0.2), INK.gamma_multiply(0.6));
    let thrust = if is_boarded { 0.35 + 0.2 * moment.pulse() } else { 0.0 };
    art::capsule(pen.part((0.0, -0.25), 1.05), thrust);
}

fn paint_stock(pen: Pen, stock: Option<u8>) {
    let Some(stock) = stock else { return };
    for pip in 0..SUPPLY_STOCK {
        let at = (f32::from(pip) * 0.26 - 0.13, 0.6);
        pen.disc(at, 0.14, INK);
        pen.disc(at, 0.09, if pip < stock { theme::GOOD } else { theme::OUTLINE });
    }
}
