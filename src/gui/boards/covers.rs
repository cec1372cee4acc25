//! The pictures on the home screen's cards.

use egui::{Painter, Rect};

use super::{eggs, fc18, lostspace, stealth};
use crate::game::Seat;
use crate::gui::backdrop;
use crate::gui::pen::{Pen, noise};
use crate::gui::theme::{rgb, seat_colour};

pub struct Cover {
    pub id: &'static str,
    ground: u32,
    starry: bool,
    picture: fn(Pen),
}

pub const ALL: [Cover; 5] = [
    Cover { id: "lostspace", ground: 0x141a44, starry: true, picture: lostspace::cover },
    Cover { id: "eggs", ground: 0x8fd3f4, starry: false, picture: eggs::cover },
    Cover { id: "fc18", ground: 0x6f9fc4, starry: false, picture: fc18::cover },
    Cover { id: "stealth", ground: 0x241a38, starry: true, picture: stealth::cover },
    Cover { id: "origin", ground: 0x12302f, starry: false, picture: radar },
];

impl Cover {
    pub fn draw(&self, painter: &Painter, rect: Rect) {
        painter.rect_filled(rect, 10, rgb(self.ground));
        let painter = painter.with_clip_rect(rect);
        if self.starry {
            backdrop::stars(&painter, rect.expand(200.0));
        }
        (self.picture)(Pen::new(&painter, rect.center(), rect.size().min_elem() / 2.0));
    }
}

fn radar(pen: Pen) {
    let green = rgb(0x52e0b8);
    [0.3, 0.58, 0.86]
        .into_iter()
        .for_each(|radius| pen.ring((0.0, 0.0), radius, 0.015, green.gamma_multiply(0.5)));
    pen.polygon(
        &[(0.0, 0.0), (0.35, -0.78), (0.62, -0.6), (0.8, -0.3)],
        green.gamma_multiply(0.25),
    );
    for unit in 0..12 {
        let at = (noise(unit * 2) * 1.3 - 0.65, noise(unit * 2 + 1) * 1.3 - 0.65);
        let seat = Seat(u8::from(at.0 > at.1));
        crate::gui::icons::seat_shape(pen.part(at, 0.07), seat, seat_colour(seat));
    }
}
