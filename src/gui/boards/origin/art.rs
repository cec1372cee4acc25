//! The board's colours, its small symbols and its cover.

use std::f32::consts::TAU;

use egui::Color32;

use super::scenery::Scenery;
use super::terrain::{self, BEACH, WOOD};
use super::{figures, fog};
use crate::games::origin::piece::Team;
use crate::games::origin::rules::Kind;
use crate::gui::pen::{CENTRE, Pen};
use crate::gui::theme::{self, rgb, seat_colour};

pub const INK: Color32 = rgb(0x111626);
pub const ENERGY: Color32 = rgb(0x8dffd9);

pub fn colour(team: Team) -> Color32 {
    team.seat().map_or(rgb(0xb4bcc4), seat_colour)
}

pub fn flag(pen: Pen, colour: Color32) {
    let cloth = [(-0.32, -0.9), (0.8, -0.45), (-0.32, 0.0)];
    pen.line(&[(-0.4, 0.9), (-0.4, -0.9)], 0.36, INK);
    pen.outline(&cloth, 0.2, INK);
    pen.line(&[(-0.4, 0.9), (-0.4, -0.9)], 0.16, Color32::WHITE);
    pen.polygon(&cloth, colour);
}

/// Four brackets, which stand around a selected unit.
pub fn selection(pen: Pen) {
    for (width, colour) in [(0.19, INK), (0.1, Color32::WHITE)] {
        for corner in 0..4 {
            let bracket = [(0.55, 1.1), (0.95, 1.1), (1.1, 0.95), (1.1, 0.55)];
            pen.turned(TAU * corner as f32 / 4.0).line(&bracket, width, colour);
        }
    }
}

/// Somebody who is detected but not sensed.
pub fn blip(pen: Pen) {
    pen.disc(CENTRE, 1.0, INK);
    pen.ring(CENTRE, 0.8, 0.16, theme::DANGER);
    pen.line(&[(0.0, -0.42), (0.0, 0.06)], 0.22, Color32::WHITE);
    pen.disc((0.0, 0.42), 0.13, Color32::WHITE);
}

pub fn bolt(pen: Pen) {
    pen.polygon(&[(0.35, -1.0), (0.1, 0.15), (-0.6, 0.15)], ENERGY);
    pen.polygon(&[(-0.35, 1.0), (-0.1, -0.15), (0.6, -0.15)], ENERGY);
}

pub fn radar(pen: Pen) {
    for radius in [0.35, 0.65, 0.95] {
        pen.ring(CENTRE, radius, 0.05, ENERGY.gamma_multiply(0.7));
    }
    pen.polygon(
        &[CENTRE, (0.38, -0.87), (0.68, -0.66), (0.88, -0.34)],
        ENERGY.gamma_multiply(0.45),
    );
}

pub fn cover(pen: Pen, sway: f32) {
    for (passability, radius) in [(WOOD, 0.62), (BEACH, 0.46), (0.5, 0.39), (0.4, 0.25)] {
        pen.oval((-0.48, -0.62), (radius, 0.72 * radius), terrain::colour(passability));
    }
    for (shift, colour) in [(0.07, fog::UNDERSIDE), (0.0, fog::CLOUD), (-0.07, fog::CLOUD_TOP)] {
        for (x, y, radius) in
            [(-0.62, -1.42, 0.26), (-0.2, -1.4, 0.3), (0.24, -1.5, 0.28), (0.64, -1.42, 0.25)]
        {
            pen.disc((x, y + shift), radius + 0.7 * shift.min(0.0), colour);
        }
    }
    let scenery = [
        ((-0.1, -0.92), 0.14, Scenery::Pine),
        ((-0.75, -0.26), 0.14, Scenery::Pine),
        ((-0.52, -0.2), 0.13, Scenery::Oak),
        ((-0.6, 1.16), 0.09, Scenery::Daisies),
        ((0.05, 1.2), 0.09, Scenery::Grass),
        ((0.62, 1.12), 0.16, Scenery::Oak),
        ((0.72, 0.02), 0.08, Scenery::Grass),
    ];
    for (at, size, scenery) in scenery {
        scenery.draw(pen.part(at, size));
    }
    figures::standing(pen.part((0.48, -0.7), 0.3), Kind::Base, Team::B, 0);
    figures::standing(pen.part((-0.36, 0.5), 0.44), Kind::Base, Team::A, 0);
    let army = [
        ((-0.3, -0.66), 0.14, Kind::Drone, Team::B),
        ((0.56, -0.2), 0.15, Kind::Soldier, Team::B),
        ((0.1, 0.0), 0.22, Kind::Soldier, Team::A),
        ((0.62, 0.32), 0.17, Kind::Drone, Team::A),
        ((0.38, 0.74), 0.17, Kind::Miner, Team::A),
    ];
    for ((x, y), size, kind, team) in army {
        let at = (x + 0.3 * size * sway, y - 0.5 * size * sway);
        figures::standing(pen.part(at, size), kind, team, 0);
    }
}
