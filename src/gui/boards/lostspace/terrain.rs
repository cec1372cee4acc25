//! A deck's corridors and rooms, and what lies in them.

use egui::{Color32, Painter, Stroke};

use super::art;
use super::deck::Deck;
use super::moment::Moment;
use crate::games::lostspace::map::{Fixture, Map, Pos};
use crate::games::lostspace::rules::SUPPLY_STOCK;
use crate::games::lostspace::view::View;
use crate::gui::icons::seat_shape;
use crate::gui::pen::{Pen, Point, noise};
use crate::gui::theme::{self, NIGHT, mix, rgb, seat_colour};

const WALL: Color32 = rgb(0x5c6c9a);
const FLOOR: Color32 = rgb(0x2a3557);
/// From this many rounds before it fails, a zone is marked as a danger.
pub const WARNING_ROUNDS: u32 = 10;
const ALARM_ROUNDS: u32 = 3;

pub fn outline(size: f32) -> [Point; 8] {
    let (a, b) = (size, size * 0.58);
    [(-b, -a), (b, -a), (a, -b), (a, b), (b, a), (-b, a), (-a, b), (-a, -b)]
}

/// Counts the rounds that can still be played in the room, including this one. Returns None if the
/// room never fails or has failed.
fn rounds_left(map: &Map, view: &View, pos: Pos) -> Option<u32> {
    let after = map.fails_after(pos).filter(|&after| after > view.failed_through)?;
    Some((after + 1).saturating_sub(view.round))
}

pub fn warning_colour(rounds_left: u32) -> Color32 {
    match rounds_left {
        ..=ALARM_ROUNDS => theme::DANGER,
        left if left <= WARNING_ROUNDS => theme::WARNING,
        _ => mix(theme::WARNING, WALL, 0.6),
    }
}

pub fn paint(painter: &Painter, deck: &Deck, moment: &Moment) {
    let (map, view) = (moment.map, moment.now());
    let failed = |pos| map.fails_by(pos, view.failed_through);
    let unit = deck.unit();
    for (a, b) in map.corridors().filter(|&(a, _)| deck.has(a)) {
        let (near, far) = if failed(a) { (b, a) } else { (a, b) };
        if failed(near) {
            continue;
        }
        let (from, to) = (deck.centre_of(near), deck.centre_of(far));
        let ends = [from, if failed(far) { from.lerp(to, 0.48) } else { to }];
        // The dark casing lets one crossing corridor pass visibly over the other.
        let layers =
            [(0.66, NIGHT), (0.46, mix(WALL, NIGHT, 0.25)), (0.28, mix(FLOOR, NIGHT, 0.2))];
        for (width, colour) in &layers[..if deck.is_large { 3 } else { 2 }] {
            painter.line_segment(ends, Stroke::new(width * unit, *colour));
        }
    }
    for pos in map.floor(deck.floor) {
        let pen = deck.pen(painter, pos);
        if failed(pos) {
            paint_wreck(pen, pos);
        } else {
            paint_room(pen, pos, deck.is_large, moment);
        }
    }
    for pos in view.boxes.iter().map(|found| found.pos).filter(|&pos| deck.has(pos)) {
        let pen = deck.pen(painter, pos).faded(if failed(pos) { 0.35 } else { 1.0 });
        pen.glow((0.45, 0.5), 1.1, theme::ACCENT.gamma_multiply(0.3 + 0.3 * moment.pulse()));
        art::key_box(pen.part((0.45, 0.5), if deck.is_large { 0.48 } else { 0.7 }));
    }
    for trap in view.traps.iter().filter(|trap| deck.has(trap.pos) && !failed(trap.pos)) {
        let pen = deck.pen(painter, trap.pos).part((-0.62, 0.62), 0.42);
        pen.disc((0.0, 0.0), 1.25, NIGHT);
        pen.ring((0.0, 0.0), 1.25, 0.16, seat_colour(trap.owner));
        art::item(pen.part((0.0, 0.0), 0.9), trap.kind.item());
        seat_shape(pen.part((-1.0, 0.9), 0.42), trap.owner, seat_colour(trap.owner));
    }
}

fn paint_room(pen: Pen, pos: Pos, detailed: bool, moment: &Moment) {
    let (view, fixture) = (moment.now(), moment.map.fixture(pos));
    let left = rounds_left(moment.map, view, pos);
    let accent = match fixture {
        Fixture::KeyMachine(key) => Some(seat_colour(key)),
        Fixture::Elevator => Some(art::RADAR),
        Fixture::Capsule => Some(theme::TEXT),
        Fixture::Plain | Fixture::Supply => None,
    };
    let mut wall =
        left.map(warning_colour).or(accent.map(|accent| mix(WALL, accent, 0.55))).unwrap_or(WALL);
    let mut floor = accent.map_or(FLOOR, |accent| mix(FLOOR, accent, 0.1));
    if let Some(left) = left.filter(|&left| left <= WARNING_ROUNDS) {
        let flash = if left <= ALARM_ROUNDS { moment.pulse() } else { 0.0 };
        floor = mix(floor, warning_colour(left), 0.14 + 0.2 * flash);
        wall = mix(wall, NIGHT, 0.15);
    }
    let size = if fixture == Fixture::Capsule { 1.22 } else { 1.0 };
    pen.part((0.0, 0.1), size).polygon(&outline(1.06), NIGHT);
    pen.polygon(&outline(size), wall);
    pen.polygon(&outline(size - 0.13), floor);
    if detailed && fixture == Fixture::Plain {
        pen.outline(&outline(0.5), 0.04, mix(floor, wall, 0.3));
        pen.slab((0.0, -0.76), (0.3, 0.04), 0.04, mix(floor, theme::TEXT, 0.4));
    }
    art::fixture(pen.part((0.0, 0.0), if detailed { 0.64 } else { 0.8 }), fixture);
    if !detailed {
        return;
    }
    if let Some(stock) = view.stock_at(pos).filter(|_| fixture == Fixture::Supply) {
        for pip in 0..SUPPLY_STOCK {
            pen.disc(
                (f32::from(pip) * 0.3 - 0.15, 0.68),
                0.1,
                if pip < stock { theme::GOOD } else { NIGHT },
            );
        }
    }
}

/// Paints the number of rounds that each failing room has left.
pub fn paint_countdowns(painter: &Painter, deck: &Deck, moment: &Moment) {
    for pos in moment.map.floor(deck.floor).filter(|_| deck.is_large) {
        let Some(left) = rounds_left(moment.map, moment.now(), pos) else {
            continue;
        };
        let (urgent, colour) = (left <= WARNING_ROUNDS, warning_colour(left));
        let badge = deck.pen(painter, pos).part((0.82, -0.82), if urgent { 0.42 } else { 0.36 });
        badge.disc((0.0, 0.0), 1.12, if urgent { NIGHT } else { colour });
        badge.disc((0.0, 0.0), 1.0, if urgent { colour } else { NIGHT });
        badge.text(
            (0.0, 0.0),
            1.2,
            &left.to_string(),
            if urgent { NIGHT } else { mix(colour, theme::TEXT, 0.4) },
        );
    }
}

fn paint_wreck(pen: Pen, pos: Pos) {
    for shard in 0..5 {
        let seed = pos.index() * 16 + shard * 3;
        let piece = pen
            .turned(shard as f32 * 1.26 + noise(seed))
            .part((0.35 + 0.4 * noise(seed + 1), 0.0), 0.2 + 0.16 * noise(seed + 2));
        piece
            .polygon(&[(-0.8, -0.6), (0.9, -0.9), (0.6, 0.9), (-0.5, 0.5)], mix(WALL, NIGHT, 0.62));
    }
    pen.glow((0.0, 0.0), 0.8, theme::DANGER.gamma_multiply(0.14));
}
