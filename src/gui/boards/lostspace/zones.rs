//! A zone's end: the warning, the alarm and the explosion.

use std::f32::consts::TAU;

use egui::{Color32, Mesh, Painter, Rect, Vec2, vec2};

use super::art;
use super::deck::Deck;
use super::moment::{IMPACT, Moment};
use super::terrain::{INK, RoomKind, fan, jagged};
use crate::games::lostspace::event::Event;
use crate::games::lostspace::map::{Map, Pos, Zone};
use crate::games::lostspace::view::View;
use crate::gui::motifs::burst;
use crate::gui::pen::{CENTRE, Pen, noise, phase, polar, regular};
use crate::gui::theme::{self, mix, rgb};

const WARNING_ROUNDS: u32 = 10;
const ALARM_ROUNDS: u32 = 3;
const HEAT: Color32 = rgb(0xfff1b8);
const RED: Color32 = rgb(0xff3030);

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub enum Stage {
    Safe,
    Warning,
    Alarm,
    Failed,
}

impl Stage {
    pub fn of(map: &Map, view: &View, room: Pos) -> Self {
        map.fails_after(room).map_or(Self::Safe, |round| Self::of_zone(round, view))
    }

    pub fn of_zone(fails_after: u32, view: &View) -> Self {
        match rounds_left(fails_after, view) {
            _ if fails_after <= view.failed_through => Self::Failed,
            ..=ALARM_ROUNDS => Self::Alarm,
            left if left <= WARNING_ROUNDS => Self::Warning,
            _ => Self::Safe,
        }
    }

    /// The colour that warns of the failure, while it is near.
    pub fn colour(self) -> Option<Color32> {
        match self {
            Self::Warning => Some(theme::WARNING),
            Self::Alarm => Some(theme::DANGER),
            Self::Safe | Self::Failed => None,
        }
    }
}

/// Counts the rounds that can still be played in a zone, including this one.
pub fn rounds_left(fails_after: u32, view: &View) -> u32 {
    fails_after.saturating_add(1).saturating_sub(view.round)
}

/// The zone that fails next, unless the match ends first.
pub fn next<'a>(moment: &Moment<'a>) -> Option<&'a Zone> {
    let rounds = moment.now().failed_through + 1..=moment.rules.rounds;
    moment.map.zones.iter().find(|zone| rounds.contains(&zone.fails_after))
}

/// The rooms that fail in the frame that is being shown.
pub fn failing_rooms<'a>(moment: &Moment<'a>) -> impl Iterator<Item = Pos> + 'a {
    let view = moment.after;
    let fails = move |zone: &&Zone| {
        zone.fails_after == view.failed_through && view.events.contains(&Event::ZoneFailed)
    };
    moment.map.zones.iter().filter(fails).flat_map(|zone| zone.rooms.iter().copied())
}

/// How far the explosion throws the camera, in the world's units.
pub fn shake(moment: &Moment) -> Vec2 {
    if moment.progress >= 1.0 || failing_rooms(moment).next().is_none() {
        return Vec2::ZERO;
    }
    let t = moment.progress;
    let strength = if t < IMPACT { 0.06 * t } else { 0.11 * phase(0.8 - t, 0.0, 0.8 - IMPACT) };
    vec2((t * 150.0).sin(), (t * 190.0).cos()) * strength
}

/// Paints the beacons and the countdowns of the rooms that will soon fail.
pub fn paint_warnings(painter: &Painter, deck: &Deck, moment: &Moment) {
    for room in moment.map.floor(deck.floor).filter(|&room| deck.shows(room)) {
        let stage = Stage::of(moment.map, moment.now(), room);
        let (Some(colour), Some(round)) = (stage.colour(), moment.map.fails_after(room)) else {
            continue;
        };
        let pen = deck.pen(painter, room);
        if stage == Stage::Alarm {
            pen.glow(CENTRE, 1.9, RED.gamma_multiply(0.05 + 0.3 * moment.pulse()));
        }
        if deck.is_large {
            // The number makes way for an astronaut's helmet, and otherwise keeps off the doors.
            let is_occupied = moment.now().present().any(|(_, pos)| pos == room);
            let badge = pen.part((if is_occupied { 0.9 } else { 0.5 }, -0.86), 0.3);
            let sweep = (moment.time * 0.6).fract() as f32 + noise(room.index());
            paint_beams(painter, badge.turned(TAU * sweep), colour);
            badge.slab(CENTRE, (1.15, 1.0), 0.0, colour);
            badge.slab(CENTRE, (1.0, 0.85), 0.0, INK);
            let left = rounds_left(round, moment.now()).to_string();
            badge.text(CENTRE, 1.4, &left, mix(colour, Color32::WHITE, 0.4));
        }
    }
}

fn paint_beams(painter: &Painter, pen: Pen, colour: Color32) {
    let mut mesh = Mesh::default();
    for (index, side) in [(0, -1.0), (3, 1.0)] {
        mesh.colored_vertex(pen.place(CENTRE), colour.gamma_multiply(0.8));
        mesh.colored_vertex(pen.place((side * 4.0, -1.5)), Color32::TRANSPARENT);
        mesh.colored_vertex(pen.place((side * 4.0, 1.5)), Color32::TRANSPARENT);
        mesh.add_triangle(index, index + 1, index + 2);
    }
    painter.add(mesh);
}

/// Reddens the edges of the board during an alarm on this deck, and during any explosion.
pub fn paint_red_alert(painter: &Painter, deck: &Deck, moment: &Moment) {
    let is_alarmed = |room| Stage::of(moment.map, moment.now(), room) == Stage::Alarm;
    let strength = if moment.progress < 1.0 && failing_rooms(moment).next().is_some() {
        0.6 * phase(1.0 - moment.progress, 0.0, 0.4)
    } else if moment.map.floor(deck.floor).any(is_alarmed) {
        0.15 + 0.2 * moment.pulse()
    } else {
        return;
    };
    let corners = |r: Rect| [r.left_top(), r.right_top(), r.right_bottom(), r.left_bottom()];
    let mut mesh = Mesh::default();
    for (outer, inner) in corners(deck.panel).into_iter().zip(corners(deck.panel.shrink(44.0))) {
        mesh.colored_vertex(outer, RED.gamma_multiply(strength));
        mesh.colored_vertex(inner, Color32::TRANSPARENT);
    }
    for (this, next) in [(0, 2), (2, 4), (4, 6), (6, 0)] {
        mesh.add_triangle(this, this + 1, next);
        mesh.add_triangle(this + 1, next + 1, next);
    }
    painter.add(mesh);
}

/// The rooms heat up and then burst. The fire hides the moment when the wreck takes their place.
pub fn paint_failure(painter: &Painter, deck: &Deck, moment: &Moment) {
    let t = moment.progress;
    for room in failing_rooms(moment).filter(|&room| t < 1.0 && deck.shows(room)) {
        let (pen, kind) = (deck.pen(painter, room), RoomKind::of(moment.map, room));
        let random = |part: usize| noise(room.index() * 53 + part);
        if !deck.is_large {
            burst(pen.part(CENTRE, 1.5), phase(t, IMPACT - 0.1, 0.9), art::FIRE);
        } else if t < IMPACT {
            let heat = phase(t, 0.0, IMPACT).powi(3);
            pen.glow(CENTRE, 1.2 + 1.2 * heat, art::FIRE.gamma_multiply(heat));
            pen.part(CENTRE, 1.3 * heat * heat).turned(TAU * random(3)).star(7, 0.4, HEAT);
            let start = 0.22 * random(0);
            let spark = pen.part(polar(TAU * random(1), 0.6), 0.5);
            burst(spark, phase(t, start, start + 0.18), art::FIRE);
        } else {
            paint_explosion(
                painter,
                pen,
                phase(t, IMPACT, 0.9 + 0.1 * random(2)),
                kind,
                room.index(),
            );
        }
    }
}

fn paint_explosion(painter: &Painter, pen: Pen, share: f32, kind: RoomKind, seed: usize) {
    let random = |part: usize| noise(seed * 59 + part);
    let (spread, left) = (1.0 - (1.0 - share).powi(3), 1.0 - share);
    pen.glow(CENTRE, 2.6, art::FIRE.gamma_multiply(0.8 * left * left));
    let wave = regular(24, 1.0 + 2.6 * spread);
    pen.faded(left.powi(4)).outline(&wave, 0.1, HEAT);
    pen.glow(CENTRE, 1.4 + spread, rgb(0x3a2c33).gamma_multiply(left));
    // The vacuum puts the fire out, and its white core goes first.
    let flames =
        [(0xff8a2a, 0xb02a18, 0.8), (0xffe08a, 0xff7a22, 0.65), (0xffffff, 0xffd86a, 0.45)];
    for (layer, (middle, edge, end)) in flames.into_iter().enumerate() {
        let life = phase(share, 0.0, end);
        let size = (1.1 - 0.25 * layer as f32) * (0.9 + 0.7 * spread) * (1.0 - life.powi(3));
        let flicker = (share * 14.0) as usize;
        let outline = jagged(seed * 64 + layer * 16 + flicker);
        let flame = pen.part(polar(TAU * random(layer), 0.25 * spread), size);
        fan(painter, flame.turned(TAU * random(layer + 5)), &outline, [middle, edge].map(rgb));
    }
    for shard in 0..9 {
        let angle = TAU * (shard as f32 + random(shard + 10)) / 9.0;
        let at = polar(angle, 0.7 + (1.2 + 3.0 * random(shard + 20)) * spread);
        let piece = pen.part(at, 0.26 * left.sqrt()).turned(angle + 9.0 * share);
        piece.polygon(
            &[(-1.0, -0.5), (0.9, -0.7), (0.5, 0.7), (-0.4, 0.5)],
            kind.colours()[shard % 2],
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game_api::{RuleSet, Viewer};
    use crate::games::lostspace::rules::Rules;
    use crate::games::lostspace::state::State;

    #[test]
    fn a_zone_warns_for_ten_rounds_of_which_the_last_three_are_an_alarm() {
        let (rules, map) = (Rules::of(RuleSet::Published), Map::standard());
        let start = View::new(&State::new(&rules, &map), &[], &rules, Viewer::Spectator);
        let stage = |(round, failed_through)| {
            Stage::of(&map, &View { round, failed_through, ..start.clone() }, map.zones[0].rooms[0])
        };
        assert_eq!(
            [(30, 0), (31, 0), (37, 0), (38, 0), (40, 0), (40, 40)].map(stage),
            [
                Stage::Safe,
                Stage::Warning,
                Stage::Warning,
                Stage::Alarm,
                Stage::Alarm,
                Stage::Failed
            ]
        );
    }
}
