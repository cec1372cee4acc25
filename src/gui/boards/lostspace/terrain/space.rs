//! What lies behind a deck: the sky, a planet, and the station's wings, ring and engines.

use std::f32::consts::TAU;

use egui::{Color32, Painter, Rect};

use super::polygons::{bar, clipped, moved, rectangle};
use super::{INK, palette};
use crate::gui::boards::lostspace::deck::Deck;
use crate::gui::pen::{CENTRE, Pen, Point, noise, polar, regular};
use crate::gui::theme::{mix, rgb};

pub const VOID: Color32 = rgb(0x070a1a);
const GIRDER: Color32 = rgb(0x46506e);

pub fn paint(painter: &Painter, deck: &Deck) {
    let pen = deck.world_pen(painter);
    painter.rect_filled(deck.panel.expand(2.0), 0, VOID);
    let (clouds, planet) = match deck.floor {
        0 => ([0x5a3fb8, 0x1f6fb0], (3.4, 5.6)),
        1 => ([0x23479e, 0x5a3fb8], (-5.6, 3.4)),
        _ => ([0x8a2f4a, 0x8a4a22], (5.6, 4.4)),
    };
    pen.glow((-3.6, -2.4), 5.5, rgb(clouds[0]).gamma_multiply(0.55));
    pen.glow((4.2, 1.2), 5.0, rgb(clouds[1]).gamma_multiply(0.45));
    paint_stars(pen, deck.camera.visible());
    paint_planet(pen.part(planet, 3.5));
    match deck.floor {
        0 => paint_saucer(pen),
        1 => paint_ring(pen),
        _ => paint_engines(pen),
    }
}

/// Each cell of the world has its own stars, so they stay in place while the camera moves.
fn paint_stars(pen: Pen, visible: Rect) {
    let cells = |from: f32, to: f32| (from.floor() as i32).max(-20)..(to.ceil() as i32).min(20);
    for x in cells(visible.left(), visible.right()) {
        for y in cells(visible.top(), visible.bottom()) {
            for star in 0..4 {
                let seed = (((x + 20) * 40 + y + 20) * 4 + star) as usize * 3;
                let (at, shine) = ((x as f32 + noise(seed), y as f32 + noise(seed + 1)), seed + 2);
                let shine = noise(shine).powi(4);
                let colour = rgb(0xdfe8ff).gamma_multiply(0.3 + 0.7 * shine);
                pen.disc(at, 0.006 + 0.01 * shine, colour);
            }
        }
    }
}

fn paint_planet(pen: Pen) {
    let globe = regular(96, 1.0);
    pen.glow(CENTRE, 1.45, rgb(0x5fa8ff));
    pen.ring(CENTRE, 1.0, 0.03, rgb(0x8fd0ff).gamma_multiply(0.35));
    pen.polygon(&globe, rgb(0x1d4488));
    for band in 0..16 {
        let (y, width) = (band as f32 / 8.0 - 0.94, 0.012 + 0.04 * noise(band + 7));
        let tint = rgb(if band % 3 == 0 { 0x9fd0f0 } else { 0x2f7fb8 }).gamma_multiply(0.25);
        pen.turned(-0.35).polygon(&clipped(&rectangle((0.0, y), (1.1, width)), &globe), tint);
    }
    // Night falls in steps towards the side that faces away from the sun.
    for step in 1..=6 {
        let night = moved(&globe, (0.1 * step as f32, 0.13 * step as f32));
        pen.polygon(&clipped(&night, &globe), VOID.gamma_multiply(0.11));
    }
}

/// A boom that points right from `start` to `end`, with solar panels on both sides.
fn paint_wing(pen: Pen, start: f32, end: f32, breadth: f32) {
    const PANEL: f32 = 0.46;
    bar(pen, (start - 0.8, 0.0), (end, 0.0), 0.13, INK);
    bar(pen, (start - 0.8, 0.0), (end, 0.0), 0.08, GIRDER);
    for panel in 0..((end - start) / PANEL) as usize {
        for side in [-1.0, 1.0] {
            let (x, y) = (start + (panel as f32 + 0.5) * PANEL, side * (breadth / 2.0 + 0.09));
            let sheen = noise(panel * 2 + usize::from(side > 0.0));
            pen.slab((x, y), (0.21, breadth / 2.0), 0.0, rgb(0x7a6a48));
            let cell = mix(rgb(0x14245e), rgb(0x24449a), sheen);
            pen.slab((x, y), (0.195, breadth / 2.0 - 0.015), 0.0, cell);
            let wire = rgb(0x6f94e0).gamma_multiply(0.3);
            pen.slab((x, y), (0.005, breadth / 2.0), 0.0, wire);
            for row in -2..=2 {
                pen.slab((x, y + row as f32 * breadth / 6.0), (0.195, 0.005), 0.0, wire);
            }
        }
    }
}

/// Paints a disc of plates, with a row of lit windows at its rim.
fn paint_disc(pen: Pen, radius: f32, floor: u8) {
    let colours = palette(floor);
    let plating = mix(colours.hull, INK, 0.25);
    pen.disc((0.0, 0.1), radius, mix(plating, INK, 0.55));
    pen.disc(CENTRE, radius, mix(plating, Color32::WHITE, 0.22));
    pen.disc((0.0, 0.008), radius - 0.025, plating);
    pen.ring(CENTRE, radius - 0.26, 0.02, mix(plating, INK, 0.5));
    for plate in 0..48 {
        let pen = pen.turned(TAU * plate as f32 / 48.0);
        if plate % 4 == 0 {
            bar(pen, (0.3, 0.0), (radius - 0.03, 0.0), 0.015, mix(plating, INK, 0.5));
        } else {
            let light = if noise(plate) < 0.7 { colours.light.gamma_multiply(0.75) } else { INK };
            pen.slab((radius - 0.14, 0.0), (0.022, 0.07), 0.0, light);
        }
    }
}

fn paint_saucer(pen: Pen) {
    for wing in 0..4 {
        paint_wing(pen.turned(TAU * (wing as f32 + 0.5) / 4.0), 3.15, 5.5, 0.55);
    }
    bar(pen, (0.0, -2.8), (0.0, -3.3), 0.07, GIRDER);
    pen.oval((0.0, -3.27), (0.42, 0.17), rgb(0x59648c));
    pen.oval((0.0, -3.32), (0.42, 0.13), rgb(0xa9b6d9));
    pen.line(&[(-0.25, -3.32), (0.0, -3.56), (0.25, -3.32)], 0.018, rgb(0xa9b6d9));
    paint_disc(pen, 2.95, 0);
}

fn paint_ring(pen: Pen) {
    for angle in [0.0, TAU / 2.0] {
        paint_wing(pen.turned(angle), 3.12, 6.0, 0.95);
    }
    paint_disc(pen, 3.0, 1);
    // The hub's bearing shows wherever the map leaves the middle open.
    let hull = palette(1).hull;
    pen.disc(CENTRE, 0.42, mix(hull, INK, 0.6));
    for spoke in 0..8 {
        let angle = TAU * spoke as f32 / 8.0;
        bar(pen, polar(angle, 0.1), polar(angle, 0.4), 0.035, GIRDER);
    }
    pen.ring(CENTRE, 0.4, 0.04, GIRDER);
    pen.disc(CENTRE, 0.13, GIRDER);
}

fn paint_engines(pen: Pen) {
    let hull = palette(2).hull;
    for side in [0.0, TAU / 2.0] {
        for y in [-2.0, 0.0, 2.0] {
            paint_engine(pen.turned(side).part((3.5, y), 1.0), hull);
        }
    }
    pen.slab(CENTRE, (3.2, 3.2), 0.3, mix(hull, INK, 0.45));
    for pipe in -15..=15 {
        let (y, copper) = (pipe as f32 * 0.2, noise((pipe + 15) as usize));
        bar(pen, (-3.2, y), (3.2, y), 0.1, mix(hull, rgb(0x7a4f38), copper * 0.7));
    }
}

/// An engine whose flame points right.
fn paint_engine(pen: Pen, hull: Color32) {
    let flame = rgb(0x5fb8ff);
    pen.glow((0.5, 0.0), 0.9, flame.gamma_multiply(0.55));
    for (size, colour) in [(1.0, flame.gamma_multiply(0.3)), (0.7, flame), (0.42, rgb(0xeaf6ff))] {
        let jet = [(0.0, -0.24), (0.3, -0.25), (1.5, 0.0), (0.3, 0.25), (0.0, 0.24)];
        pen.part((0.32, 0.0), size).polygon(&jet, colour);
    }
    for (breadth, colour) in [(1.0, 0x3d3847), (0.6, 0x575166), (0.2, 0x777089)] {
        let bell = [(0.05, -0.18), (0.34, -0.3), (0.34, 0.3), (0.05, 0.18)];
        pen.polygon(&bell.map(|(x, y): Point| (x, y * breadth)), rgb(colour));
    }
    pen.slab((0.34, 0.0), (0.025, 0.31), 0.02, rgb(0xa87a5e));
    pen.slab((-0.38, 0.0), (0.5, 0.36), 0.08, mix(hull, Color32::WHITE, 0.12));
}
