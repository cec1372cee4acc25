//! The four kinds of unit.

use egui::Color32;

use crate::games::origin::piece::Team;
use crate::games::origin::rules::Kind;
use crate::gui::pen::{Pen, polar, regular};
use crate::gui::theme::{mix, rgb, seat_colour};

pub const INK: Color32 = rgb(0x0b1517);
pub const ENERGY: Color32 = rgb(0x8dffd9);

pub fn colour(team: Team) -> Color32 {
    team.seat().map_or(rgb(0xb4bcc4), seat_colour)
}

/// A unit's radius on the field, in cells.
pub fn size(kind: Kind, energy: i64) -> f32 {
    let growth = ((energy.max(1) as f32).log10() / 3.5).min(1.0);
    if kind == Kind::Base { 0.72 + 0.3 * growth } else { 0.37 + 0.25 * growth }
}

fn silhouette(kind: Kind) -> Vec<(f32, f32)> {
    match kind {
        Kind::Base => regular(6, 1.0),
        Kind::Soldier => vec![(-0.8, -0.85), (0.8, -0.85), (0.8, 0.25), (0.0, 1.0), (-0.8, 0.25)],
        Kind::Miner => vec![(-0.5, -0.75), (0.5, -0.75), (1.0, -0.15), (0.0, 1.0), (-1.0, -0.15)],
        Kind::Drone => vec![(0.0, -0.55), (0.55, 0.0), (0.0, 0.55), (-0.55, 0.0)],
    }
}

/// Draws only a unit's outline, for when there is no room for detail.
pub fn token(pen: Pen, kind: Kind, team: Team) {
    pen.part((0.0, 0.0), if kind == Kind::Drone { 1.6 } else { 1.0 })
        .polygon(&silhouette(kind), colour(team));
}

pub fn unit(pen: Pen, kind: Kind, team: Team, time: f32) {
    let (body, outline) = (colour(team), silhouette(kind));
    if kind == Kind::Drone {
        for rotor in [(-0.62, -0.62), (0.62, -0.62), (0.62, 0.62), (-0.62, 0.62)] {
            pen.disc(rotor, 0.48, INK);
            pen.disc(rotor, 0.36, mix(body, INK, 0.25));
            pen.part(rotor, 0.36).turned(time * 18.0).line(
                &[(-1.0, 0.0), (1.0, 0.0)],
                0.35,
                Color32::WHITE,
            );
        }
    }
    pen.part((0.0, 0.0), 1.22).polygon(&outline, INK);
    pen.polygon(&outline, body);
    match kind {
        Kind::Base => {
            pen.polygon(&regular(6, 0.72), mix(body, INK, 0.65));
            for arm in 0..3_u8 {
                pen.disc(polar(time + f32::from(arm) * 2.094, 0.5), 0.09, body);
            }
            pen.glow((0.0, 0.0), 0.6, ENERGY.gamma_multiply(0.7));
            pen.disc((0.0, 0.0), 0.26, Color32::WHITE);
        }
        Kind::Soldier => {
            pen.slab((0.0, -0.3), (0.55, 0.16), 0.1, INK);
            pen.slab((0.0, 0.1), (0.15, 0.4), 0.1, INK);
        }
        Kind::Miner => {
            pen.polygon(&[(-0.42, -0.15), (0.42, -0.15), (0.0, 0.85)], ENERGY);
            pen.polygon(&[(-0.42, -0.15), (0.0, -0.68), (0.42, -0.15)], Color32::WHITE);
        }
        Kind::Drone => pen.disc((0.0, 0.0), 0.22, INK),
    }
}

pub fn flag(pen: Pen, colour: Color32) {
    pen.line(&[(-0.4, 0.9), (-0.4, -0.9)], 0.16, Color32::WHITE);
    pen.polygon(&[(-0.32, -0.9), (0.8, -0.45), (-0.32, 0.0)], colour);
}

pub fn bolt(pen: Pen) {
    pen.polygon(&[(0.35, -1.0), (0.1, 0.15), (-0.6, 0.15)], ENERGY);
    pen.polygon(&[(-0.35, 1.0), (-0.1, -0.15), (0.6, -0.15)], ENERGY);
}

pub fn radar(pen: Pen) {
    for radius in [0.35, 0.65, 0.95] {
        pen.ring((0.0, 0.0), radius, 0.05, ENERGY.gamma_multiply(0.7));
    }
    pen.polygon(
        &[(0.0, 0.0), (0.38, -0.87), (0.68, -0.66), (0.88, -0.34)],
        ENERGY.gamma_multiply(0.45),
    );
}

pub fn cover(pen: Pen, sway: f32) {
    radar(pen.part((0.0, 0.0), 1.35).turned(1.5 * sway).faded(0.45));
    unit(pen.part((-0.3, 0.62), 0.42), Kind::Base, Team::A, 0.4);
    unit(pen.part((0.48, -0.82), 0.28), Kind::Base, Team::B, 1.0);
    let army = [
        ((-0.35, -0.2), 0.2, Kind::Soldier, Team::A),
        ((0.2, 0.05), 0.24, Kind::Soldier, Team::A),
        ((0.42, 0.8), 0.17, Kind::Miner, Team::A),
        ((0.7, 0.3), 0.17, Kind::Drone, Team::A),
        ((0.05, -0.55), 0.15, Kind::Soldier, Team::B),
        ((0.68, -0.3), 0.14, Kind::Soldier, Team::B),
        ((-0.55, -0.8), 0.14, Kind::Drone, Team::B),
    ];
    for (at, size, kind, team) in army {
        unit(
            pen.part((at.0 + 0.3 * size * sway, at.1 - 0.5 * size * sway), size),
            kind,
            team,
            0.3 + sway,
        );
    }
}
