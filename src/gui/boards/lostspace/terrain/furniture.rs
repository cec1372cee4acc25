//! What stands in the rooms. It is flatter in colour than anything that a player can use.

use std::f32::consts::TAU;

use egui::{Color32, Vec2};

use super::polygons::{bar, reach};
use super::{INK, RoomKind};
use crate::gui::pen::{CENTRE, Pen, Point, noise, polar};
use crate::gui::theme::{mix, rgb};

const METAL: Color32 = rgb(0x8c97ad);
const DARK: Color32 = rgb(0x232a40);
const LINEN: Color32 = rgb(0xdde3ee);
const SCREEN: Color32 = rgb(0x6cc7e8);
const LEAF: Color32 = rgb(0x68b85e);
const PAINTS: [u32; 4] = [0x4f7f9e, 0xa85f4c, 0x5d8a6a, 0x8a8fa0];

fn pick(colours: &[u32], seed: usize) -> Color32 {
    rgb(colours[(noise(seed) * colours.len() as f32) as usize])
}

/// A box with a top, a front and a shadow.
fn block(pen: Pen, (x, y): Point, (w, h): Point, colour: Color32) {
    pen.slab((x + 0.02, y + 0.07), (w + 0.04, h + 0.09), 0.0, INK.gamma_multiply(0.4));
    pen.slab((x, y + 0.1), (w, h), 0.0, mix(colour, INK, 0.42));
    pen.slab((x, y), (w, h), 0.0, colour);
}

/// An upright cylinder with a shadow.
fn drum(pen: Pen, (x, y): Point, radius: f32, colour: Color32) {
    pen.disc((x + 0.02, y + 0.11), radius + 0.04, INK.gamma_multiply(0.4));
    pen.disc((x, y + 0.09), radius, mix(colour, INK, 0.42));
    pen.disc((x, y), radius, colour);
}

fn bush(pen: Pen, (x, y): Point, radius: f32, colour: Color32) {
    pen.disc((x, y + 0.04), radius * 1.1, mix(colour, INK, 0.55));
    pen.disc((x, y), radius, mix(colour, INK, 0.15));
    pen.disc((x - radius * 0.25, y - radius * 0.3), radius * 0.55, colour);
}

fn bed(pen: Pen, blanket: Color32) {
    block(pen, (0.0, -0.04), (0.46, 0.24), LINEN);
    pen.slab((0.14, -0.02), (0.32, 0.26), 0.0, blanket);
    pen.slab((-0.14, -0.02), (0.05, 0.26), 0.0, mix(blanket, LINEN, 0.5));
    pen.slab((-0.33, -0.04), (0.08, 0.16), 0.0, Color32::WHITE);
}

pub fn paint_centrepiece(pen: Pen, kind: RoomKind, seed: usize) {
    match kind {
        RoomKind::Bridge => bridge(pen),
        RoomKind::Observatory => star_chart(pen, seed),
        RoomKind::Airlock => hatch(pen),
        RoomKind::Cabin => bed(pen, pick(&[0x4f78b8, 0xb8645c, 0x4f9a92, 0xb89550], seed)),
        RoomKind::Lounge => lounge(pen, pick(&[0x3f7f8f, 0x8f3f4f, 0x556bb0], seed)),
        RoomKind::Canteen => canteen(pen),
        RoomKind::Garden => garden(pen, seed),
        RoomKind::Turbine => turbine(pen),
        RoomKind::Tanks => tanks(pen, pick(&[0x9aa3b5, 0xb0714f, 0x7e9a86], seed)),
        RoomKind::Reactor => reactor(pen),
        RoomKind::Warehouse => containers(pen, seed),
        RoomKind::Vents => {
            // The fan's blades turn, so they are not painted here.
            pen.disc(CENTRE, 0.64, mix(METAL, INK, 0.25));
            pen.disc(CENTRE, 0.57, rgb(0x0f1e24));
        }
        RoomKind::Mainframe => servers(pen, seed),
        RoomKind::MedicalBay => {
            bed(pen.part((0.0, 0.12), 0.95), rgb(0x4fa8c0));
            block(pen, (0.0, -0.42), (0.22, 0.1), DARK);
            let beat = [(-0.17, -0.42), (-0.06, -0.42), (0.0, -0.49), (0.05, -0.36), (0.17, -0.42)];
            pen.line(&beat, 0.03, rgb(0x7dffb0));
        }
        RoomKind::Hangar => shuttle(pen, seed),
        RoomKind::Vault(_) | RoomKind::Elevator | RoomKind::LaunchPad => {}
    }
}

/// Puts small things in the corners, and at the sides, that no door needs.
pub fn paint_along_walls(pen: Pen, kind: RoomKind, doors: &[Vec2], seed: usize) {
    let corners = [(-1.0, -0.62), (1.0, -0.62), (-1.0, 0.8), (1.0, 0.8)];
    for (place, corner) in corners.into_iter().enumerate() {
        let (direction, seed) = (Vec2::from(corner).normalized(), seed * 7 + place);
        if doors.iter().any(|door| door.dot(direction) > 0.9) || noise(seed) < 0.2 {
            continue;
        }
        let pen = pen.part((direction * (reach(&kind.outline(0.0), direction) - 0.4)).into(), 1.0);
        match kind {
            RoomKind::Lounge | RoomKind::Garden | RoomKind::Canteen => {
                drum(pen, CENTRE, 0.1, rgb(0x9a5f42));
                bush(pen, (0.0, -0.06), 0.13, LEAF);
            }
            RoomKind::Warehouse | RoomKind::Hangar | RoomKind::Turbine => {
                drum(pen, (0.0, -0.04), 0.12, pick(&PAINTS, seed + 3));
                pen.disc((0.03, -0.06), 0.035, DARK);
            }
            RoomKind::Bridge | RoomKind::Mainframe => {
                block(pen, (0.0, -0.04), (0.11, 0.08), DARK);
                pen.slab((0.0, -0.04), (0.08, 0.05), 0.0, SCREEN);
            }
            RoomKind::MedicalBay => {
                block(pen, (0.0, -0.04), (0.12, 0.11), Color32::WHITE);
                for half in [(0.08, 0.025), (0.025, 0.08)] {
                    pen.slab((0.0, -0.04), half, 0.0, rgb(0x2f9fb8));
                }
            }
            RoomKind::Cabin if place < 2 => {
                pen.glow(CENTRE, 0.4, rgb(0xffd9a0).gamma_multiply(0.6));
                pen.disc(CENTRE, 0.07, rgb(0xffecc8));
            }
            _ => {}
        }
    }
}

fn bridge(pen: Pen) {
    for side in [-1.0, 0.0, 1.0] {
        let desk = pen.part((0.0, 0.3), 1.0).turned(side * 0.72);
        block(desk, (0.0, -0.56), (0.2, 0.12), DARK);
        desk.slab((0.0, -0.57), (0.16, 0.07), 0.0, SCREEN);
    }
    drum(pen, (0.0, 0.2), 0.16, rgb(0xb8645c));
    pen.arc((0.0, 0.2), 0.17, (0.05, 0.45), 0.08, LINEN);
}

fn star_chart(pen: Pen, seed: usize) {
    pen.disc(CENTRE, 0.6, rgb(0x121a44));
    for (orbit, radius) in [0.24, 0.4, 0.57].into_iter().enumerate() {
        pen.ring(CENTRE, radius, 0.02, SCREEN.gamma_multiply(0.5));
        let planet = polar(TAU * noise(seed * 3 + orbit), radius);
        pen.disc(planet, 0.06, rgb([0xd98f6c, 0x6cb0e8, 0xc9b8f0][orbit]));
    }
    pen.glow(CENTRE, 0.35, rgb(0xffe2a8).gamma_multiply(0.7));
    pen.disc(CENTRE, 0.1, rgb(0xfff1cf));
}

fn hatch(pen: Pen) {
    drum(pen, (0.0, -0.04), 0.38, METAL);
    pen.ring((0.0, -0.04), 0.21, 0.06, DARK);
    for spoke in 0..3 {
        let pen = pen.part((0.0, -0.04), 1.0).turned(TAU * spoke as f32 / 6.0);
        bar(pen, (-0.27, 0.0), (0.27, 0.0), 0.05, DARK);
    }
}

fn lounge(pen: Pen, cloth: Color32) {
    pen.oval((0.0, 0.16), (0.56, 0.36), rgb(0xc4ad8a));
    block(pen, (0.0, -0.22), (0.42, 0.14), cloth);
    pen.slab((0.0, -0.36), (0.42, 0.06), 0.0, mix(cloth, LINEN, 0.25));
    for x in [-0.42, 0.42] {
        block(pen, (x, -0.25), (0.06, 0.16), mix(cloth, LINEN, 0.25));
    }
    drum(pen, (0.0, 0.22), 0.15, rgb(0x6b4636));
    pen.disc((0.04, 0.2), 0.045, LINEN);
}

fn canteen(pen: Pen) {
    let stools = |y: f32| {
        for x in [-0.26, 0.0, 0.26] {
            drum(pen, (x, y), 0.085, rgb(0xb8574f));
        }
    };
    stools(-0.38);
    block(pen, (0.0, -0.06), (0.44, 0.18), LINEN);
    for (x, food) in [(-0.26, 0xd98f4c), (0.0, 0x68b85e), (0.26, 0xc95f5c)] {
        pen.disc((x, -0.06), 0.095, mix(LINEN, METAL, 0.6));
        pen.disc((x, -0.06), 0.05, rgb(food));
    }
    stools(0.34);
}

fn garden(pen: Pen, seed: usize) {
    let fruit = pick(&[0xe8695c, 0xf0d060, 0xd9a0e8], seed);
    for (row, y) in [-0.28, 0.24].into_iter().enumerate() {
        block(pen, (0.0, y), (0.56, 0.13), rgb(0x5c4030));
        for plant in 0..4 {
            let (x, size) = (plant as f32 * 0.28 - 0.42, noise(seed * 9 + row * 4 + plant));
            bush(pen, (x, y - 0.05), 0.12 + 0.05 * size, mix(LEAF, rgb(0xb5d96a), size));
            pen.disc((x + 0.08 * size - 0.02, y - 0.06), 0.04, fruit);
        }
    }
}

fn turbine(pen: Pen) {
    let pen = pen.part((0.0, -0.04), 1.0);
    bar(pen, (-0.58, 0.03), (0.58, 0.03), 0.12, DARK);
    block(pen, CENTRE, (0.42, 0.24), rgb(0x7d8496));
    pen.slab((0.0, -0.11), (0.42, 0.05), 0.0, rgb(0xaab2c4));
    for x in [-0.28, 0.28] {
        pen.slab((x, 0.04), (0.06, 0.32), 0.0, rgb(0xc4834f));
    }
    for x in [-0.1, 0.0, 0.1] {
        pen.slab((x, 0.07), (0.025, 0.1), 0.0, rgb(0xffb066));
    }
}

fn tanks(pen: Pen, paint: Color32) {
    let places = [(-0.26, -0.2), (0.26, -0.2), (0.0, 0.22)];
    pen.outline(&places, 0.08, DARK);
    for at in places {
        drum(pen, at, 0.21, paint);
        pen.disc((at.0 - 0.04, at.1 - 0.04), 0.12, mix(paint, LINEN, 0.35));
        pen.disc(at, 0.05, DARK);
    }
}

fn reactor(pen: Pen) {
    let (pen, heat) = (pen.part((0.0, -0.03), 1.0), rgb(0xff9a4a));
    drum(pen, CENTRE, 0.46, rgb(0x5a5f75));
    pen.disc(CENTRE, 0.34, DARK);
    pen.glow(CENTRE, 0.7, heat.gamma_multiply(0.75));
    pen.disc(CENTRE, 0.15, rgb(0xffe0b0));
    for clamp in 0..6 {
        let angle = TAU * clamp as f32 / 6.0;
        bar(pen, polar(angle, 0.26), polar(angle, 0.52), 0.11, METAL);
    }
}

fn containers(pen: Pen, seed: usize) {
    for (index, y) in [-0.32, 0.2].into_iter().enumerate() {
        let (x, paint) = (0.3 * noise(seed + index * 50) - 0.15, pick(&PAINTS, seed * 3 + index));
        block(pen, (x, y), (0.38, 0.17), paint);
        for rib in -2..=2 {
            pen.slab((x + rib as f32 * 0.14, y), (0.02, 0.13), 0.0, mix(paint, INK, 0.3));
        }
    }
}

fn servers(pen: Pen, seed: usize) {
    for (rack, x) in [-0.36, 0.0, 0.36].into_iter().enumerate() {
        block(pen, (x, -0.06), (0.14, 0.4), rgb(0x1a1636));
        for slot in 0..5 {
            let (y, seed) = (slot as f32 * 0.15 - 0.36, seed * 17 + rack * 5 + slot);
            pen.slab((x, y), (0.09, 0.025), 0.0, pick(&[0x6cc7e8, 0xb99bff, 0x4a3f8a], seed));
        }
    }
}

fn shuttle(pen: Pen, seed: usize) {
    pen.ring(CENTRE, 0.6, 0.04, rgb(0xd9bf5c).gamma_multiply(0.8));
    let heading = (noise(seed) * 4.0).floor() * TAU / 4.0 + TAU / 8.0;
    let wings = [(0.0, -0.3), (0.46, 0.34), (-0.46, 0.34)];
    pen.part((0.04, 0.09), 1.05).turned(heading).polygon(&wings, INK.gamma_multiply(0.45));
    let pen = pen.turned(heading);
    pen.polygon(&wings, METAL);
    pen.polygon(&[(0.0, -0.56), (0.14, -0.26), (0.14, 0.42), (-0.14, 0.42), (-0.14, -0.26)], LINEN);
    pen.polygon(&[(0.0, -0.38), (0.08, -0.16), (-0.08, -0.16)], DARK);
    for x in [-0.3, 0.3] {
        pen.slab((x, 0.26), (0.04, 0.08), 0.0, rgb(0xb8574f));
    }
}
