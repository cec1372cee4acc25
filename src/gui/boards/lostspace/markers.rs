//! Marks what the person in turn may do, and where they are heading.

use egui::{Color32, Painter, Stroke};

use super::deck::Deck;
use super::input::{InputState, Mode};
use super::moment::Moment;
use super::pointer::Pointed;
use super::terrain::{INK, RoomKind};
use super::turn::{Slot, Turn};
use super::{art, figures};
use crate::games::lostspace::decision::Command;
use crate::games::lostspace::map::Pos;
use crate::gui::motifs;
use crate::gui::pen::{CENTRE, Pen};
use crate::gui::theme::{self, seat_colour};

/// Paints the marks that lie under the figures.
pub fn paint(
    painter: &Painter,
    deck: &Deck,
    moment: &Moment,
    turn: &Turn,
    input: &InputState,
    pointed: &Pointed,
) {
    let slot = if let Mode::Aiming(slot) = input.mode { slot } else { Slot::Walk };
    if slot == Slot::Walk {
        for room in turn.objectives().into_iter().filter(|&room| deck.shows(room)) {
            let outline = RoomKind::of(turn.map, room).outline(0.16 + 0.14 * moment.pulse());
            let width = if deck.is_large { 0.08 } else { 0.2 };
            let pen = deck.pen(painter, room).faded(1.0 - 0.5 * moment.pulse());
            pen.outline(&outline, width, theme::ACCENT);
        }
    }
    for command in turn.options(slot).unwrap_or_default() {
        let (room, colour) = match command {
            Command::Move(room) | Command::Blink(room) if turn.is_doomed(room) => {
                (room, theme::DANGER)
            }
            Command::Move(room) => (room, Color32::WHITE),
            Command::Blink(room) => (room, art::BLINK),
            Command::Detect(room) => (room, art::RADAR),
            _ => continue,
        };
        if deck.has(room) {
            paint_choice(painter, deck, turn, room, colour, pointed.room == Some(room));
        }
    }
    let hovered =
        pointed.room.filter(|_| pointed.target.is_none()).and_then(|room| turn.route(room));
    if let Some(route) = hovered.or_else(|| input.chosen_route(turn)).filter(|_| slot == Slot::Walk)
    {
        paint_route(painter, deck, turn, &route);
    }
}

/// Paints a crosshair over each rival who can be attacked.
pub fn paint_targets(
    painter: &Painter,
    deck: &Deck,
    moment: &Moment,
    turn: &Turn,
    input: &InputState,
    pointed: &Pointed,
) {
    if matches!(input.mode, Mode::Aiming(_)) {
        return;
    }
    for command in turn.options(Slot::Attack).unwrap_or_default() {
        if let Command::Attack(_, seat) = command
            && let Some(centre) = figures::place(deck, turn.map, turn.view, seat)
        {
            let size = if pointed.target == Some(seat) { 1.0 } else { 0.8 + 0.08 * moment.pulse() };
            let pen = Pen::new(painter, centre, deck.unit() * size);
            pen.ring(CENTRE, 0.68, 0.24, INK);
            motifs::crosshair(pen, theme::DANGER);
        }
    }
}

/// Lights up a room, and puts an arrow in the corridor that leads there.
fn paint_choice(
    painter: &Painter,
    deck: &Deck,
    turn: &Turn,
    room: Pos,
    colour: Color32,
    is_hovered: bool,
) {
    let (pen, outline) = (deck.pen(painter, room), RoomKind::of(turn.map, room).outline(0.06));
    if !deck.is_large {
        return pen.outline(&outline, 0.35, colour);
    }
    pen.polygon(&outline, colour.gamma_multiply(if is_hovered { 0.25 } else { 0.1 }));
    pen.outline(&outline, 0.22, INK);
    pen.outline(&outline, 0.13, colour);
    if deck.has(turn.me.pos) {
        let (from, to) = (deck.centre_of(turn.me.pos), deck.centre_of(room));
        let at = to + (from - to).normalized() * (from.distance(to) / 2.0).min(deck.unit() * 1.45);
        let arrow = Pen::new(painter, at, deck.unit() * 0.3).turned((to - from).angle());
        let head = [(0.9, 0.0), (-0.6, 1.0), (-0.6, -1.0)];
        arrow.part(CENTRE, 1.4).polygon(&head, INK);
        arrow.polygon(&head, colour);
    }
}

fn paint_route(painter: &Painter, deck: &Deck, turn: &Turn, route: &[Pos]) {
    let (colour, unit) = (seat_colour(turn.me.seat), deck.unit());
    let steps = [turn.me.pos].into_iter().chain(route.iter().copied()).zip(route.iter().copied());
    let steps = Vec::from_iter(steps.filter(|&(from, to)| deck.has(from) && deck.has(to)));
    for (width, ink) in [(unit * 0.15 + 4.0, INK), (unit * 0.15 + 1.0, colour)] {
        for &(from, to) in &steps {
            painter.line_segment([from, to].map(|it| deck.centre_of(it)), Stroke::new(width, ink));
            painter.circle_filled(deck.centre_of(to), width * 0.8, ink);
        }
    }
    if let Some(&end) = route.last().filter(|&&end| deck.has(end)) {
        let pen = deck.pen(painter, end);
        painter.circle(pen.place(CENTRE), unit * 0.4, colour, Stroke::new(2.0, INK));
        if deck.is_large {
            pen.text(CENTRE, 0.5, &route.len().to_string(), INK);
        }
    }
}
