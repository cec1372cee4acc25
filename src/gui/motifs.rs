//! Small pictures and effects that several games use.

use std::f32::consts::TAU;

use egui::Color32;

use super::pen::{CENTRE, Pen, noise, polar};
use super::theme;

/// A flash, a ring and flying sparks.
pub fn burst(pen: Pen, share: f32, colour: Color32) {
    if share <= 0.0 || share >= 1.0 {
        return;
    }
    let (reach, pen) = (1.0 - (1.0 - share).powi(3), pen.faded(1.0 - share * share));
    pen.glow(CENTRE, 1.0 + 1.4 * reach, colour);
    pen.faded(1.0 - reach).disc(CENTRE, 0.9, Color32::WHITE);
    pen.ring(CENTRE, 0.4 + 1.3 * reach, 0.18 * (1.0 - share), colour);
    for spark in 0..10 {
        let at =
            polar(TAU * (spark as f32 + noise(spark)) / 10.0, reach * (1.1 + noise(spark + 20)));
        pen.disc(at, 0.14 * (1.0 - share), theme::mix(colour, Color32::WHITE, 0.4));
    }
}

pub fn crosshair(pen: Pen, colour: Color32) {
    pen.ring(CENTRE, 0.68, 0.14, colour);
    for n in 0..4 {
        pen.turned(TAU * n as f32 / 4.0).line(&[(0.42, 0.0), (0.95, 0.0)], 0.14, colour);
    }
}

pub fn heart(pen: Pen, colour: Color32) {
    for x in [-0.42, 0.42] {
        pen.disc((x, -0.3), 0.5, colour);
    }
    pen.polygon(&[(-0.82, 0.0), (0.0, -0.3), (0.82, 0.0), (0.0, 0.88)], colour);
}

pub fn footsteps(pen: Pen, colour: Color32) {
    for (x, y) in [(-0.38, 0.22), (0.38, -0.28)] {
        pen.oval((x, y - 0.18), (0.27, 0.42), colour);
        pen.disc((x, y + 0.5), 0.2, colour);
    }
}

pub fn hourglass(pen: Pen, colour: Color32) {
    for flip in [-1.0, 1.0] {
        pen.polygon(&[(-0.52, flip * 0.66), (0.52, flip * 0.66), (0.0, -flip * 0.1)], colour);
        pen.line(&[(-0.62, flip * 0.86), (0.62, flip * 0.86)], 0.16, colour);
    }
}

/// Returns a value that swings between 0 and 1 as time passes.
pub fn pulse(time: f64) -> f32 {
    0.5 + 0.5 * (time * 4.5).sin() as f32
}
