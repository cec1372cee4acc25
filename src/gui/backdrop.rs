//! The night sky behind the menus and in space.

use egui::{Color32, Painter, Rect, vec2};

use super::pen::{self, Pen, noise};
use super::theme::{self, rgb};

pub fn night_sky(painter: &Painter, rect: Rect) {
    pen::gradient(painter, rect, theme::NIGHT, rgb(0x171a3a));
    stars(painter, rect);
}

pub fn stars(painter: &Painter, rect: Rect) {
    let count = (rect.area() / 6000.0).min(400.0) as usize;
    for star in 0..count {
        let at = rect.lerp_inside(vec2(noise(star * 3), noise(star * 3 + 1)));
        let brightness = noise(star * 3 + 2).powi(3);
        let pen = Pen::new(painter, at, 1.0).faded(0.12 + brightness * 0.25);
        pen.disc((0.0, 0.0), 0.6 + brightness * 0.7, Color32::WHITE);
    }
}
