//! Draws the stars that stages award.

use egui::{Color32, Painter, Pos2, vec2};

use crate::gui::pen::Pen;
use crate::gui::theme;

/// The distance between the centres of two stars in a row, in radii.
const SPACING: f32 = 2.2;

pub fn shape(pen: Pen, colour: Color32) {
    pen.star(5, 0.5, colour);
}

pub fn star(pen: Pen, is_earned: bool) {
    shape(
        pen,
        if is_earned { theme::ACCENT } else { theme::mix(theme::OUTLINE, theme::FAINT, 0.35) },
    );
}

/// Draws `count` stars side by side, of which the first `earned` are lit.
pub fn row(painter: &Painter, centre: Pos2, radius: f32, earned: usize, count: usize) {
    for index in 0..count {
        let offset = (index as f32 - (count - 1) as f32 / 2.0) * SPACING * radius;
        star(Pen::new(painter, centre + vec2(offset, 0.0), radius), index < earned);
    }
}
