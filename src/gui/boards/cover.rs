//! The pictures on the home screen's cards.

use egui::{Painter, Rect};

use crate::gui::backdrop;
use crate::gui::pen::Pen;
use crate::gui::theme::rgb;

pub struct Cover {
    /// The background's colour, as 0xRRGGBB.
    pub background: u32,
    pub starry: bool,
    /// Draws the picture. Its second argument sways between -1 and 1, and is 0 at rest.
    pub picture: fn(Pen, f32),
}

impl Cover {
    pub fn draw(&self, painter: &Painter, rect: Rect) {
        self.animate(painter, rect, 0.0);
    }

    pub fn animate(&self, painter: &Painter, rect: Rect, sway: f32) {
        painter.rect_filled(rect, 10, rgb(self.background));
        let painter = painter.with_clip_rect(rect);
        if self.starry {
            backdrop::stars(&painter, rect.expand(200.0));
        }
        (self.picture)(Pen::new(&painter, rect.center(), rect.size().min_elem() / 2.0), sway);
    }
}
