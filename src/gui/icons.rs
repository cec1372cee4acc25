//! The menus' icons, and the shape that goes with each seat's colour.

use std::f32::consts::{PI, TAU};

use egui::Color32;

use super::pen::{Pen, polar, regular};
use crate::game_api::Seat;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Icon {
    Play,
    Pause,
    StepBack,
    StepForward,
    Back,
    Home,
    Gear,
    Film,
    Book,
    Folder,
    Export,
    Again,
    Eye,
    Rewind,
    Flag,
    Trophy,
    Close,
    Minus,
    Plus,
    Camera,
    Expand,
    Branch,
    Gamepad,
}

impl Icon {
    pub fn draw(self, pen: Pen, colour: Color32) {
        let line = |points: &[(f32, f32)]| pen.line(points, 0.22, colour);
        match self {
            Self::Play => pen.polygon(&[(-0.55, -0.8), (0.85, 0.0), (-0.55, 0.8)], colour),
            Self::Rewind => pen.polygon(&[(0.55, -0.8), (-0.85, 0.0), (0.55, 0.8)], colour),
            Self::Flag => {
                line(&[(-0.55, 0.9), (-0.55, -0.8)]);
                pen.polygon(&[(-0.55, -0.85), (0.85, -0.35), (-0.55, 0.15)], colour);
            }
            Self::Pause => {
                for x in [-0.4, 0.4] {
                    pen.slab((x, 0.0), (0.22, 0.75), 0.1, colour);
                }
            }
            Self::StepForward => {
                Self::Play.draw(pen.part((-0.25, 0.0), 0.8), colour);
                pen.slab((0.6, 0.0), (0.13, 0.65), 0.05, colour);
            }
            Self::StepBack => Self::StepForward.draw(pen.turned(PI), colour),
            Self::Gamepad => {
                let right = [(0.6, -0.6), (0.85, -0.35), (1.1, 0.5), (0.8, 0.7), (0.35, 0.3)];
                let left = right.iter().rev().map(|&(x, y)| (-x, y));
                pen.outline(&Vec::from_iter(right.into_iter().chain(left)), 0.15, colour);
                pen.slab((-0.45, -0.13), (0.22, 0.06), 0.0, colour);
                pen.slab((-0.45, -0.13), (0.06, 0.22), 0.0, colour);
                pen.disc((0.34, -0.04), 0.1, colour);
                pen.disc((0.56, -0.24), 0.1, colour);
            }
            Self::Camera => {
                pen.outline(&[(-0.9, -0.5), (0.9, -0.5), (0.9, 0.75), (-0.9, 0.75)], 0.2, colour);
                pen.slab((0.0, -0.68), (0.38, 0.16), 0.08, colour);
                pen.ring((0.0, 0.12), 0.36, 0.18, colour);
            }
            Self::Expand => {
                for (x, y) in [(-0.8, -0.8), (0.8, -0.8), (0.8, 0.8), (-0.8, 0.8)] {
                    line(&[(x, y * 0.35), (x, y), (x * 0.35, y)]);
                }
            }
            Self::Branch => {
                line(&[(-0.5, -0.7), (-0.5, 0.7)]);
                line(&[(-0.5, 0.35), (0.55, -0.05), (0.55, -0.55)]);
                for end in [(-0.5, -0.7), (-0.5, 0.7), (0.55, -0.55)] {
                    pen.disc(end, 0.28, colour);
                }
            }
            Self::Back => line(&[(0.3, -0.7), (-0.4, 0.0), (0.3, 0.7)]),
            Self::Home => {
                pen.polygon(&[(0.0, -0.9), (1.0, 0.05), (-1.0, 0.05)], colour);
                for x in [-0.42, 0.42] {
                    pen.slab((x, 0.4), (0.22, 0.42), 0.0, colour);
                }
            }
            Self::Gear => {
                pen.ring((0.0, 0.0), 0.52, 0.36, colour);
                for n in 0..8 {
                    pen.turned(TAU * n as f32 / 8.0).slab((0.0, -0.78), (0.16, 0.18), 0.05, colour);
                }
            }
            Self::Film => {
                pen.outline(&[(-0.9, -0.7), (0.9, -0.7), (0.9, 0.7), (-0.9, 0.7)], 0.18, colour);
                Self::Play.draw(pen.part((0.0, 0.0), 0.45), colour);
            }
            Self::Book => {
                for side in [-1.0, 1.0] {
                    pen.polygon(
                        &[
                            (side * 0.1, -0.55),
                            (side * 0.95, -0.75),
                            (side * 0.95, 0.55),
                            (side * 0.1, 0.78),
                        ],
                        colour,
                    );
                }
            }
            Self::Folder => {
                pen.slab((-0.45, -0.5), (0.45, 0.25), 0.12, colour);
                pen.slab((0.0, 0.12), (0.9, 0.6), 0.15, colour);
            }
            Self::Export => {
                line(&[(-0.8, 0.25), (-0.8, 0.8), (0.8, 0.8), (0.8, 0.25)]);
                line(&[(0.0, 0.3), (0.0, -0.5)]);
                pen.polygon(&[(0.0, -1.0), (0.5, -0.35), (-0.5, -0.35)], colour);
            }
            Self::Again => {
                pen.arc((0.0, 0.05), 0.7, (-0.02, 0.8), 0.22, colour);
                pen.polygon(&[(0.15, -1.05), (0.85, -0.45), (0.0, -0.2)], colour);
            }
            Self::Eye => {
                pen.arc((0.0, 0.6), 1.15, (0.585, 0.915), 0.18, colour);
                pen.arc((0.0, -0.6), 1.15, (0.085, 0.415), 0.18, colour);
                pen.disc((0.0, 0.0), 0.3, colour);
            }
            Self::Trophy => {
                pen.polygon(
                    &[
                        (-0.58, -0.85),
                        (0.58, -0.85),
                        (0.5, -0.1),
                        (0.2, 0.25),
                        (-0.2, 0.25),
                        (-0.5, -0.1),
                    ],
                    colour,
                );
                for x in [-0.6, 0.6] {
                    pen.ring((x, -0.4), 0.28, 0.13, colour);
                }
                pen.slab((0.0, 0.45), (0.11, 0.3), 0.0, colour);
                pen.slab((0.0, 0.78), (0.48, 0.13), 0.06, colour);
            }
            Self::Close => Self::Plus.draw(pen.turned(PI / 4.0), colour),
            Self::Minus => line(&[(-0.7, 0.0), (0.7, 0.0)]),
            Self::Plus => {
                for angle in [0.0, PI / 2.0] {
                    Self::Minus.draw(pen.turned(angle), colour);
                }
            }
        }
    }
}

pub fn seat_shape(pen: Pen, seat: Seat, colour: Color32) {
    match seat.0 % 8 {
        0 => pen.disc((0.0, 0.0), 0.88, colour),
        1 => pen.part((0.0, 0.22), 1.0).polygon(&regular(3, 1.15), colour),
        2 => pen.slab((0.0, 0.0), (0.78, 0.78), 0.12, colour),
        3 => pen.polygon(&regular(4, 1.05), colour),
        4 => pen.part((0.0, 0.08), 1.15).star(5, 0.48, colour),
        5 => pen.polygon(&regular(6, 0.98), colour),
        6 => {
            for half in [(0.95, 0.33), (0.33, 0.95)] {
                pen.slab((0.0, 0.0), half, 0.08, colour);
            }
        }
        _ => pen.ring((0.0, 0.0), 0.68, 0.45, colour),
    }
}

/// Five petals, one for each game.
pub fn logo(pen: Pen) {
    for petal in 0..5 {
        let angle = TAU * petal as f32 / 5.0;
        let corners =
            [(0.0, -0.2), polar(-TAU * 0.335, 0.8), (0.0, -1.0), polar(-TAU * 0.165, 0.8)];
        pen.turned(angle).polygon(&corners, super::theme::seat_colour(Seat(petal)));
    }
}
