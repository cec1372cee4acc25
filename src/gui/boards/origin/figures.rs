//! The four kinds of unit, lit from the upper left and outlined so that they stand out.

use std::f32::consts::{PI, TAU};

use egui::Color32;

use super::art::{ENERGY, INK, colour};
use crate::games::origin::piece::Team;
use crate::games::origin::rules::Kind;
use crate::gui::pen::{CENTRE, Pen, Point, polar};
use crate::gui::theme::{mix, rgb};

/// The number of poses in which a drone's rotors are drawn.
pub const POSES: u8 = 3;
const OUTLINE: f32 = 0.2;
const STEEL: Color32 = rgb(0x566380);
const PALE_STEEL: Color32 = rgb(0xdfe7f2);
const DEEP_ENERGY: Color32 = rgb(0x2fc9a5);
const SHADOW: Color32 = Color32::from_black_alpha(70);

/// A team's colour in light and in shadow.
#[derive(Clone, Copy)]
struct Tones {
    light: Color32,
    body: Color32,
    dark: Color32,
}

impl Tones {
    fn of(team: Team) -> Self {
        let body = colour(team);
        Self { light: mix(body, Color32::WHITE, 0.42), body, dark: mix(body, rgb(0x2a1840), 0.36) }
    }
}

pub fn unit(pen: Pen, kind: Kind, team: Team) {
    posed(pen, kind, team, 0);
}

/// Draws a unit with its shadow on the ground.
pub fn standing(pen: Pen, kind: Kind, team: Team, pose: u8) {
    match kind {
        Kind::Base => pen.oval((0.08, 0.62), (1.18, 0.58), SHADOW),
        Kind::Drone => pen.oval((0.1, 1.04), (0.62, 0.2), SHADOW),
        Kind::Soldier | Kind::Miner => pen.oval((0.08, 0.88), (0.98, 0.32), SHADOW),
    }
    posed(pen, kind, team, pose);
}

/// Draws a unit as one bold shape, for when there is no room for detail.
pub fn token(pen: Pen, kind: Kind, team: Team) {
    let tones = Tones::of(team);
    let bright = mix(tones.body, tones.light, 0.35);
    let outlined = |points: &[Point]| {
        pen.outline(points, 0.42, INK);
        pen.polygon(points, bright);
    };
    match kind {
        Kind::Base => base(pen, tones, team),
        Kind::Soldier => {
            outlined(&[(-0.75, -0.8), (0.75, -0.8), (0.75, 0.3), (0.0, 0.92), (-0.75, 0.3)]);
            pen.slab((0.0, -0.25), (0.5, 0.17), 0.0, INK);
        }
        Kind::Miner => {
            outlined(&[(0.0, -0.88), (0.82, 0.0), (0.0, 0.88), (-0.82, 0.0)]);
            pen.disc(CENTRE, 0.28, Color32::WHITE);
        }
        Kind::Drone => {
            for (width, colour) in [(0.86, INK), (0.48, bright)] {
                for x in [-0.62, 0.62] {
                    pen.line(&[(x, -0.62), (-x, 0.62)], width, colour);
                }
            }
            pen.disc(CENTRE, 0.3, Color32::WHITE);
        }
    }
}

fn posed(pen: Pen, kind: Kind, team: Team, pose: u8) {
    let tones = Tones::of(team);
    match kind {
        Kind::Base => base(pen, tones, team),
        Kind::Soldier => soldier(pen, tones),
        Kind::Miner => miner(pen, tones),
        Kind::Drone => drone(pen, tones, pose),
    }
}

fn solid(pen: Pen, points: &[Point], colour: Color32) {
    pen.outline(points, OUTLINE, INK);
    pen.polygon(points, colour);
}

fn ball(pen: Pen, at: Point, radius: f32, colour: Color32) {
    pen.disc(at, radius + OUTLINE / 2.0, INK);
    pen.disc(at, radius, colour);
}

fn soldier(pen: Pen, Tones { light, body, dark }: Tones) {
    for x in [-0.26, 0.26] {
        solid(
            pen.part((x, 0.0), 1.0),
            &[(-0.15, 0.5), (0.15, 0.5), (0.19, 0.92), (-0.19, 0.92)],
            STEEL,
        );
    }
    solid(pen, &[(-0.5, 0.0), (0.55, 0.0), (0.44, 0.62), (-0.42, 0.62)], dark);
    solid(pen, &[(0.7, -0.72), (0.81, -0.95), (0.92, -0.72), (0.9, 0.2), (0.72, 0.2)], PALE_STEEL);
    ball(pen, (0.78, 0.3), 0.19, body);
    let brow = [(-0.58, -0.58), (-0.34, -0.92), (0.26, -0.92), (0.5, -0.58)];
    let jaw = [(0.5, -0.04), (0.3, 0.12), (-0.38, 0.12), (-0.58, -0.04)];
    solid(pen, &[brow, jaw].concat(), body);
    pen.polygon(&[(-0.58, -0.58), (-0.34, -0.92), (0.04, -0.92), (-0.08, -0.58)], light);
    pen.slab((0.02, -0.36), (0.4, 0.15), 0.1, INK);
    for x in [-0.14, 0.2] {
        pen.slab((x, -0.36), (0.09, 0.07), 0.04, Color32::WHITE);
    }
    let shield = [(-0.52, -0.06), (-0.52, 0.92), (-0.94, 0.54), (-0.97, 0.04)];
    solid(pen, &[shield[0], (-0.07, 0.04), (-0.1, 0.54), shield[1], shield[2], shield[3]], body);
    pen.polygon(&shield, light);
    pen.disc((-0.52, 0.36), 0.13, Color32::WHITE);
}

fn miner(pen: Pen, Tones { light, body, dark }: Tones) {
    crystal(pen.part((-0.42, -0.26), 0.46).turned(-0.45), ENERGY, DEEP_ENERGY);
    crystal(pen.part((0.44, -0.24), 0.42).turned(0.5), ENERGY, DEEP_ENERGY);
    crystal(pen.part((0.0, -0.36), 0.6), ENERGY, DEEP_ENERGY);
    solid(pen, &[(-0.9, -0.16), (0.9, -0.16), (0.7, 0.66), (-0.7, 0.66)], body);
    pen.polygon(&[(0.5, -0.16), (0.9, -0.16), (0.7, 0.66), (0.4, 0.66)], mix(body, dark, 0.6));
    pen.polygon(&[(-0.9, -0.16), (0.9, -0.16), (0.85, 0.04), (-0.85, 0.04)], light);
    for x in [-0.43, 0.43] {
        ball(pen, (x, 0.72), 0.2, STEEL);
        pen.disc((x, 0.72), 0.08, PALE_STEEL);
    }
}

fn crystal(pen: Pen, lit: Color32, shaded: Color32) {
    let points = [(0.0, -1.0), (0.52, -0.35), (0.4, 0.5), (0.0, 1.0), (-0.4, 0.5), (-0.52, -0.35)];
    pen.outline(&points, 0.32, INK);
    pen.polygon(&points, lit);
    pen.polygon(&points[..4], shaded);
    pen.polygon(&[(0.0, -1.0), (0.0, -0.15), (-0.52, -0.35)], Color32::WHITE);
}

fn drone(pen: Pen, Tones { light, body, dark }: Tones, pose: u8) {
    let spin = PI * f32::from(pose) / f32::from(POSES);
    let rotor = |(x, y): Point| {
        pen.line(&[(0.0, -0.05), (x, y + 0.1)], 0.34, INK);
        pen.line(&[(0.0, -0.05), (x, y + 0.1)], 0.14, dark);
        pen.oval((x, y), (0.47, 0.33), INK);
        pen.oval((x, y), (0.39, 0.25), light);
        pen.oval((x, y), (0.28, 0.16), Color32::WHITE);
        let (dx, dy) = polar(0.4 + spin * x.signum(), 0.27);
        pen.line(&[(x - dx, y - 0.55 * dy), (x + dx, y + 0.55 * dy)], 0.08, STEEL);
    };
    for at in [(-0.58, -0.66), (0.58, -0.66), (-0.7, 0.36), (0.7, 0.36)] {
        rotor(at);
    }
    ball(pen, (0.0, -0.08), 0.52, dark);
    pen.disc((-0.03, -0.13), 0.47, body);
    pen.oval((-0.14, -0.38), (0.22, 0.13), light);
    pen.slab((0.0, 0.02), (0.32, 0.17), 0.17, INK);
    pen.disc((0.0, 0.02), 0.11, ENERGY);
}

/// A keep between two turrets, on a stone plinth. A neutral base's crystal is dull.
fn base(pen: Pen, tones: Tones, team: Team) {
    // The base is drawn at about twice a unit's size, so its outlines are made half as wide.
    let pen = pen.part(CENTRE, 0.5);
    let plinth = |y: f32, radius: f32| {
        let corners = (0..6).map(|corner| polar(TAU * corner as f32 / 6.0, radius));
        Vec::from_iter(corners.map(|(across, down)| (across, y + 0.52 * down)))
    };
    let (top, foot) = (plinth(0.7, 2.0), plinth(1.05, 2.0));
    solid(pen, &[&foot[..4], &top[3..], &top[..1]].concat(), rgb(0x414b66));
    pen.polygon(&top, tones.body);
    pen.polygon(&plinth(0.7, 1.72), rgb(0x77849f));
    tower(pen, tones, (0.0, 1.0), 0.78, 1.5);
    for x in [-1.2, 1.2] {
        tower(pen, tones, (x, 1.0), 0.38, 0.85);
    }
    pen.slab((0.0, 0.88), (0.27, 0.36), 0.2, INK);
    pen.slab((0.0, 0.12), (0.5, 0.09), 0.08, INK);
    let (lit, shaded) =
        if team == Team::Neutral { (PALE_STEEL, STEEL) } else { (ENERGY, DEEP_ENERGY) };
    pen.slab((0.0, 0.12), (0.44, 0.045), 0.04, lit);
    pen.glow((0.0, -1.35), 1.2, lit.gamma_multiply(0.7));
    crystal(pen.part((0.0, -1.36), 0.8), lit, shaded);
}

/// A round tower that stands on `(x, y)`.
fn tower(pen: Pen, Tones { light, body, dark }: Tones, (x, y): Point, radius: f32, height: f32) {
    let rim = |y: f32, from: f32, to: f32| {
        let angles = (0..=8).map(move |step| PI * egui::lerp(from..=to, step as f32 / 8.0));
        angles.map(move |angle| (x + radius * angle.cos(), y + 0.4 * radius * angle.sin()))
    };
    let top = y - height;
    solid(pen, &Vec::from_iter(rim(y, 0.0, 1.0).chain(rim(top, 1.0, 2.0))), body);
    pen.polygon(&Vec::from_iter(rim(y, 0.0, 0.36).chain(rim(top, 1.64, 2.0))), dark);
    pen.oval((x, top), (radius, 0.4 * radius), light);
    pen.oval((x, top), (0.62 * radius, 0.23 * radius), dark);
}
