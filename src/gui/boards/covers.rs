//! The pictures on the home screen's cards.

use egui::{Painter, Rect};

use super::{eggs, fc18, lostspace, origin, stealth};
use crate::gui::backdrop;
use crate::gui::pen::Pen;
use crate::gui::theme::rgb;

pub struct Cover {
    pub id: &'static str,
    ground: u32,
    starry: bool,
    /// With a sway that is 0 at rest, and otherwise swings between -1 and 1.
    picture: fn(Pen, f32),
}

pub const ALL: [Cover; 5] = [
    Cover { id: "lostspace", ground: 0x141a44, starry: true, picture: lostspace::cover },
    Cover { id: "eggs", ground: 0x8fd3f4, starry: false, picture: eggs::cover },
    Cover { id: "fc18", ground: 0x6f9fc4, starry: false, picture: fc18::cover },
    Cover { id: "stealth", ground: 0x241a38, starry: true, picture: stealth::cover },
    Cover { id: "origin", ground: 0x12302f, starry: false, picture: origin::cover },
];

impl Cover {
    pub fn draw(&self, painter: &Painter, rect: Rect) {
        self.animate(painter, rect, 0.0);
    }

    pub fn animate(&self, painter: &Painter, rect: Rect, sway: f32) {
        painter.rect_filled(rect, 10, rgb(self.ground));
        let painter = painter.with_clip_rect(rect);
        if self.starry {
            backdrop::stars(&painter, rect.expand(200.0));
        }
        (self.picture)(Pen::new(&painter, rect.center(), rect.size().min_elem() / 2.0), sway);
    }
}
