//! The five kinds of unit, and the emblems that stand for them in a garrison.

use std::f32::consts::FRAC_PI_4;

use egui::Color32;

use super::{GOLD, INK, MAGIC, STEEL, WOOD, ball, corners, inked, lit, shaded, stick};
use crate::game_api::Seat;
use crate::games::fc18::pieces::Kind;
use crate::gui::icons::seat_shape;
use crate::gui::pen::Pen;
use crate::gui::theme::{rgb, seat_colour};

const SKIN: Color32 = rgb(0xffd9b0);
const YEW: Color32 = rgb(0xf0b66a);

pub fn figure(pen: Pen, owner: Seat, kind: Kind) {
    let colour = seat_colour(owner);
    pen.oval((0.0, 0.7), (0.7, 0.26), INK);
    pen.oval((0.0, 0.68), (0.63, 0.19), shaded(colour));
    match kind {
        Kind::Warrior => warrior(pen, owner),
        Kind::Archer => archer(pen, owner),
        Kind::Mage => mage(pen, owner),
        Kind::Builder => builder(pen, owner),
        Kind::Extender => extender(pen, owner),
    }
}

/// A tunic that widens to `hem` and ends at `bottom`, above a pair of boots.
fn body(pen: Pen, owner: Seat, hem: f32, bottom: f32) {
    let colour = seat_colour(owner);
    for x in [-0.27, 0.05] {
        pen.polygon(&corners(x, 0.4, x + 0.22, 0.74), INK);
    }
    inked(pen, &[(-0.26, -0.04), (0.26, -0.04), (hem, bottom), (-hem, bottom)], colour);
    pen.polygon(
        &[(0.12, -0.04), (0.26, -0.04), (hem, bottom), (hem * 0.5, bottom)],
        shaded(colour),
    );
    seat_shape(pen.part((-0.02, 0.32), 0.12), owner, INK);
}

fn face(pen: Pen) {
    ball(pen, (0.0, -0.22), 0.29, SKIN);
    for x in [-0.08, 0.13] {
        pen.disc((x, -0.17), 0.048, INK);
    }
}

fn warrior(pen: Pen, owner: Seat) {
    let colour = seat_colour(owner);
    body(pen, owner, 0.36, 0.54);
    inked(pen, &[(-0.34, -0.7), (-0.14, -0.88), (0.14, -0.86), (0.08, -0.55)], colour);
    let helmet = [(-0.31, 0.02), (-0.33, -0.42), (-0.16, -0.62), (0.16, -0.62), (0.33, -0.42)];
    inked(pen, &[&helmet[..], &[(0.31, 0.02)]].concat(), STEEL);
    pen.polygon(&[(0.16, -0.62), (0.33, -0.42), (0.31, 0.02), (0.16, 0.02)], shaded(STEEL));
    pen.polygon(&corners(-0.2, -0.34, 0.26, -0.23), INK);
    pen.polygon(&corners(-0.02, -0.3, 0.08, -0.04), INK);
    inked(pen, &[(0.53, 0.2), (0.6, -0.58), (0.71, -0.76), (0.78, -0.56), (0.69, 0.22)], STEEL);
    stick(pen, (0.44, 0.22), (0.78, 0.26), 0.07, GOLD);
    ball(pen, (0.59, 0.38), 0.07, SKIN);
    ball(pen, (-0.42, 0.26), 0.35, STEEL);
    pen.disc((-0.42, 0.26), 0.28, colour);
    seat_shape(pen.part((-0.42, 0.26), 0.14), owner, INK);
}

fn archer(pen: Pen, owner: Seat) {
    let colour = seat_colour(owner);
    stick(pen, (-0.5, -0.2), (-0.62, -0.46), 0.12, Color32::WHITE);
    stick(pen, (-0.28, 0.3), (-0.5, -0.18), 0.18, WOOD);
    body(pen, owner, 0.34, 0.52);
    let hood = [(-0.36, -0.06), (-0.4, -0.42), (-0.28, -0.78), (0.24, -0.56), (0.37, -0.2)];
    inked(pen, &[&hood[..], &[(0.2, 0.06), (-0.18, 0.08)]].concat(), colour);
    face(pen.part((0.03, -0.04), 0.74));
    pen.line(&[(0.44, -0.54), (0.44, 0.62)], 0.035, STEEL);
    for (width, ink) in [(0.22, INK), (0.1, YEW)] {
        pen.line(
            &[(0.44, -0.56), (0.68, -0.3), (0.78, 0.04), (0.68, 0.38), (0.44, 0.64)],
            width,
            ink,
        );
    }
    stick(pen, (0.24, 0.14), (0.86, 0.04), 0.04, Color32::WHITE);
}

fn mage(pen: Pen, owner: Seat) {
    let colour = seat_colour(owner);
    body(pen, owner, 0.46, 0.68);
    face(pen.part((0.0, 0.06), 0.95));
    inked(pen, &[(-0.2, 0.02), (0.22, 0.02), (0.02, 0.4)], Color32::WHITE);
    inked(pen, &[(-0.3, -0.36), (-0.1, -0.93), (0.3, -0.36)], colour);
    pen.polygon(&[(0.1, -0.36), (-0.1, -0.93), (0.3, -0.36)], shaded(colour));
    inked(pen, &[(-0.52, -0.27), (-0.28, -0.4), (0.28, -0.4), (0.5, -0.27)], rgb(0x7a4fd0));
    stick(pen, (0.62, 0.7), (0.68, -0.36), 0.07, WOOD);
    pen.disc((0.68, -0.52), 0.31, MAGIC.gamma_multiply(0.45));
    ball(pen, (0.68, -0.52), 0.16, MAGIC);
    pen.disc((0.64, -0.56), 0.07, Color32::WHITE);
}

fn builder(pen: Pen, owner: Seat) {
    body(pen, owner, 0.4, 0.54);
    face(pen);
    inked(pen, &[(-0.32, -0.36), (-0.2, -0.62), (0.2, -0.62), (0.32, -0.36)], GOLD);
    stick(pen, (-0.38, -0.35), (0.42, -0.35), 0.05, GOLD);
    let hammer = pen.part((0.56, 0.1), 1.0).turned(0.2);
    stick(hammer, (0.0, 0.42), (0.0, -0.3), 0.08, WOOD);
    inked(hammer, &corners(-0.2, -0.5, 0.24, -0.22), rgb(0xaab3c4));
    ball(hammer, (0.0, 0.2), 0.07, SKIN);
    inked(pen, &corners(-0.76, 0.36, -0.4, 0.62), rgb(0xc9674a));
}

fn extender(pen: Pen, owner: Seat) {
    let colour = seat_colour(owner);
    stick(pen, (0.36, 0.66), (0.36, -0.88), 0.06, WOOD);
    inked(pen, &[(0.4, -0.88), (0.92, -0.8), (0.92, -0.42), (0.4, -0.36)], lit(colour));
    seat_shape(pen.part((0.65, -0.61), 0.13), owner, INK);
    let pen = pen.part((-0.14, 0.02), 0.96);
    ball(pen, (-0.38, 0.16), 0.25, WOOD);
    body(pen, owner, 0.36, 0.52);
    face(pen);
    inked(pen, &[(-0.56, -0.32), (0.0, -0.7), (0.52, -0.32)], rgb(0xf3dc9a));
    pen.polygon(&[(0.16, -0.32), (0.0, -0.7), (0.52, -0.32)], rgb(0xcfb070));
}

/// A unit's tool, bold enough to be told at ten pixels on a dark plate.
pub fn emblem(pen: Pen, kind: Kind) {
    match kind {
        Kind::Warrior => {
            let blade = [(-0.24, 0.4), (-0.24, -0.65), (0.0, -1.0), (0.24, -0.65), (0.24, 0.4)];
            pen.polygon(&blade, STEEL);
            pen.polygon(&corners(-0.62, 0.3, 0.62, 0.58), STEEL);
            pen.polygon(&corners(-0.16, 0.5, 0.16, 1.0), STEEL);
        }
        Kind::Archer => {
            let (pen, colour) = (pen.turned(-FRAC_PI_4), rgb(0xff9d7a));
            pen.polygon(&corners(-0.9, -0.14, 0.5, 0.14), colour);
            pen.polygon(&[(0.25, -0.55), (1.25, 0.0), (0.25, 0.55)], colour);
            pen.polygon(&[(-1.05, -0.4), (-0.4, 0.0), (-1.05, 0.4)], STEEL);
        }
        Kind::Mage => {
            pen.polygon(&[(-0.55, 0.6), (0.05, -1.0), (0.55, 0.6)], MAGIC);
            pen.polygon(&corners(-0.85, 0.5, 0.85, 0.88), MAGIC);
        }
        Kind::Builder => {
            // An upright hammer would be read as the letter T.
            let pen = pen.turned(FRAC_PI_4);
            pen.polygon(&corners(-0.16, -0.4, 0.16, 1.1), rgb(0xc98f52));
            pen.polygon(&corners(-0.58, -0.8, 0.58, -0.1), GOLD);
        }
        Kind::Extender => {
            pen.polygon(&corners(-0.7, -0.95, -0.42, 0.95), STEEL);
            pen.polygon(&[(-0.42, -0.95), (0.9, -0.4), (-0.42, 0.15)], rgb(0x8ff0b4));
        }
    }
}

/// The emblem of fighters of any kind.
pub fn shield(pen: Pen, colour: Color32) {
    pen.polygon(&[(-0.75, -0.85), (0.75, -0.85), (0.72, 0.3), (0.0, 0.98), (-0.72, 0.3)], colour);
}
