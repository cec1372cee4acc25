//! Everything that stands still, in the order of drawing, and the pitch itself.

use std::f64::consts::TAU;

use egui::{Color32, Painter, Pos2, Rect};

use super::projection::{PLAYERS_WORLD, TILT, WORLD, to_point, to_world};
use super::{art, farm, goals, scenery};
use crate::game_api::Seat;
use crate::games::eggs::TEAMS;
use crate::games::eggs::map::{Goal, RADIUS, RING_RADIUS};
use crate::games::eggs::rules::Rules;
use crate::games::eggs::vector::Vector;
use crate::gui::camera::Camera;
use crate::gui::pen::{CENTRE, Pen, Point, noise};
use crate::gui::theme::{mix, rgb, seat_colour};

pub const MEADOW: Color32 = rgb(0x4c9a52);
pub const LAWN: Color32 = rgb(0x9fd462);
pub const SAND: Color32 = rgb(0xf3dda2);
pub const DARK_SAND: Color32 = rgb(0xd9b876);
const DARK_LAWN: Color32 = rgb(0x6fb14e);
const CHALK: Color32 = rgb(0xe6f6cd);
/// The distance between the centres of neighbouring patches of mown grass, in metres.
const PATCH: f64 = 3.6;

/// Draws on the ground of the camera's world, whose unit is about a metre.
#[derive(Clone, Copy)]
pub struct Ground<'a> {
    pub pen: Pen<'a>,
    seen: Rect,
}

impl<'a> Ground<'a> {
    pub fn new(painter: &'a Painter, camera: Camera) -> Self {
        let pen = Pen::new(painter, camera.to_screen(Pos2::ZERO), camera.scale);
        Self { pen, seen: camera.visible() }
    }

    pub fn seen(self) -> Rect {
        self.seen
    }

    /// A pen at `position`, or None if nothing within `reach` of it would be seen.
    pub fn at(self, position: Pos2, reach: f32) -> Option<Pen<'a>> {
        self.seen.expand(reach).contains(position).then(|| self.pen.part(position.into(), 1.0))
    }

    fn disc(self, radius: f64, colour: Color32) {
        self.pen.oval(CENTRE, (radius as f32, radius as f32 * TILT), colour);
    }

    /// A ring around the arena's centre. `radius` is given the angle.
    fn ring(self, radius: impl Fn(f64) -> f64, width: f32, colour: Color32) {
        let angles = (0..108).map(|step| TAU * f64::from(step) / 108.0);
        let points: Vec<Point> = angles.map(|at| to_point(Vector::polar(at, radius(at)))).collect();
        self.pen.outline(&points, width, colour);
    }
}

/// The camera's area can be larger than the `window`. What that could never show is left out.
pub fn paint(painter: &Painter, camera: Camera, window: Rect, rules: &Rules) {
    let widest_view = |world| Camera::fitting(window, world).visible();
    let reachable = widest_view(WORLD).union(widest_view(PLAYERS_WORLD));
    let seen = camera.visible().intersect(reachable);
    let ground = Ground { seen, ..Ground::new(painter, camera) };
    painter.rect_filled(camera.area.expand(1.0), 0, MEADOW);
    scenery::paint_meadow(ground);
    farm::paint_ground(ground);
    paint_sand(ground);
    paint_lawn(ground);
    paint_markings(ground);
    paint_plants(ground);
    for team in Seat::first(TEAMS) {
        goals::paint_floor(ground, Goal(team), rules);
    }
    goals::paint_fence(ground);
    scenery::paint_standing(ground);
}

fn paint_sand(ground: Ground) {
    ground.ring(|_| RADIUS + 0.55, 1.0, mix(MEADOW, art::INK, 0.18));
    ground.ring(|_| RADIUS + 0.1, 0.7, DARK_SAND);
    ground.disc(RADIUS, SAND);
    for (rake, radius) in [18.75, 19.35].into_iter().enumerate() {
        let ripple = |angle: f64| radius + 0.09 * (18.0 * angle + rake as f64).sin();
        ground.ring(ripple, 0.06, mix(SAND, DARK_SAND, 0.6));
    }
    for index in 0..90 {
        let radius = RING_RADIUS + 0.4 + 1.3 * f64::from(noise(index + 500));
        let at = Vector::polar(TAU * f64::from(noise(index + 700)), radius);
        if let Some(pen) = ground.at(to_world(at), 0.3) {
            let pebble = pen.part(CENTRE, 0.06 + 0.05 * noise(index + 900));
            pebble.disc((0.2, 0.4), 1.0, DARK_SAND);
            pebble.disc(CENTRE, 0.9, art::CREAM);
        }
    }
}

/// The lawn is mown in diamonds, and stands a little above the sand.
fn paint_lawn(ground: Ground) {
    let radii = (RING_RADIUS as f32, RING_RADIUS as f32 * TILT);
    ground.pen.oval((0.06, 0.2), radii, DARK_SAND);
    ground.disc(RING_RADIUS, LAWN);
    let count = (RING_RADIUS / PATCH) as i32;
    let cells = (-count..=count).flat_map(|row| (-count..=count).map(move |column| (row, column)));
    for (index, (row, column)) in cells.enumerate() {
        let centre = Vector::new(column.into(), row.into()) * PATCH;
        if centre.length() > RING_RADIUS + 0.5 || ground.at(to_world(centre), 3.0).is_none() {
            continue;
        }
        let corner = |quarter: u8| {
            let corner = centre + Vector::polar(TAU * f64::from(quarter) / 4.0, PATCH / 2.0);
            to_point(corner * (RING_RADIUS / corner.length()).min(1.0))
        };
        let shade = 0.1 + 0.08 * noise(index) + 0.14 * (centre.length() / RING_RADIUS) as f32;
        ground.pen.polygon(&[0, 1, 2, 3].map(corner), mix(LAWN, DARK_LAWN, shade));
    }
    ground.ring(|_| RING_RADIUS - 0.08, 0.2, DARK_LAWN);
}

/// Chalk circles, and in each team's colour a trail of chevrons from the centre to its goal.
fn paint_markings(ground: Ground) {
    ground.ring(|_| 10.0, 0.11, CHALK);
    ground.disc(2.4, CHALK);
    ground.disc(2.27, mix(LAWN, CHALK, 0.25));
    for team in Seat::first(TEAMS) {
        let (goal, dye) = (Goal(team), mix(seat_colour(team), CHALK, 0.3));
        let spot = |depth: f64, across: f64| to_point(goal.global(depth, across));
        ground
            .pen
            .polygon(&[spot(0.15, 0.0), spot(1.0, 0.75), spot(2.1, 0.0), spot(1.0, -0.75)], dye);
        for depth in [4.5, 6.5, 8.5, 11.8, 15.6] {
            for side in [-0.8, 0.8] {
                let stroke = [(0.0, 0.0), (0.4, 0.0), (-0.2, side), (-0.6, side)];
                let stroke = stroke.map(|(along, across)| spot(depth + along, across));
                ground.pen.polygon(&stroke, mix(dye, LAWN, 0.25));
            }
        }
        let curve = |step: u8| {
            let offset = Vector::polar(TAU * (0.25 + f64::from(step) / 48.0), 1.0);
            spot(17.15 + 3.6 * offset.x, 5.0 * offset.y)
        };
        ground.pen.line(&Vec::from_iter((0..=24).map(curve)), 0.11, CHALK);
    }
}

fn paint_plants(ground: Ground) {
    for index in 0..170 {
        let radius = (RING_RADIUS - 0.5) * f64::from(noise(2 * index + 1)).sqrt();
        let at = Vector::polar(TAU * f64::from(noise(2 * index)), radius);
        let Some(pen) = ground.at(to_world(at), 0.6).filter(|_| radius > 2.8) else { continue };
        match index % 9 {
            0 => scenery::flowers(pen.part(CENTRE, 0.7), index, Color32::WHITE),
            1 => {
                for at in [(-0.09, 0.0), (0.09, 0.0), (0.0, -0.12)] {
                    pen.disc(at, 0.085, mix(LAWN, DARK_LAWN, 0.7));
                }
            }
            _ => {
                let tuft = pen.part(CENTRE, 0.6 + 0.4 * noise(index + 300));
                scenery::tuft(tuft, mix(LAWN, DARK_LAWN, 0.8));
            }
        }
    }
}
