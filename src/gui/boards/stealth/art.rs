//! The pictures of figures, items, sun and moon, and of the cover.

use egui::Color32;

use crate::gui::pen::Pen;
use crate::gui::theme::{mix, rgb};

pub const CLOAK: Color32 = rgb(0x6d4f8f);
pub const INK: Color32 = rgb(0x1a1226);
pub const FLAME: Color32 = rgb(0xffc46b);
pub const BLOOD: Color32 = rgb(0xb8323f);
pub const WARD: Color32 = rgb(0x7fe8ff);

/// `facing` is -1 to 1 from left to right, and `stride` the swing of its feet.
pub fn figure(pen: Pen, cloak: Color32, facing: f32, stride: f32) {
    pen.oval((0.0, 0.95), (0.7, 0.24), Color32::from_black_alpha(70));
    for side in [-1.0, 1.0] {
        pen.oval((0.22 * side + 0.25 * stride * side, 0.9), (0.2, 0.13), INK);
    }
    let pen = pen.part((0.0, -0.08 * stride.abs()), 1.0).turned(0.08 * stride);
    pen.polygon(&[(-0.38, -0.35), (0.38, -0.35), (0.7, 0.88), (-0.7, 0.88)], INK);
    pen.disc((0.0, -0.5), 0.54, INK);
    pen.polygon(&[(-0.28, -0.3), (0.28, -0.3), (0.57, 0.78), (-0.57, 0.78)], cloak);
    pen.disc((0.0, -0.5), 0.44, mix(cloak, Color32::WHITE, 0.18));
    pen.oval((0.13 * facing, -0.46), (0.27, 0.27), INK);
    for side in [-0.11, 0.11] {
        pen.disc((0.16 * facing + side, -0.47), 0.06, FLAME);
    }
}

pub fn stranger(pen: Pen) {
    figure(pen, CLOAK, 0.0, 0.0);
}

pub fn corpse(pen: Pen) {
    pen.oval((0.1, 0.45), (1.1, 0.55), BLOOD.gamma_multiply(0.85));
    let pen = pen.part((0.0, 0.25), 0.85).turned(1.45);
    pen.polygon(&[(-0.3, -0.3), (0.3, -0.3), (0.55, 0.9), (-0.55, 0.9)], mix(CLOAK, INK, 0.5));
    pen.disc((0.0, -0.5), 0.44, mix(CLOAK, INK, 0.35));
}

pub fn bomb(pen: Pen) {
    pen.line(&[(0.3, -0.4), (0.55, -0.75)], 0.14, rgb(0xd8c39a));
    pen.disc((0.0, 0.15), 0.76, rgb(0x8d93ad));
    pen.disc((0.0, 0.15), 0.68, rgb(0x23202e));
    pen.disc((-0.25, -0.1), 0.16, rgb(0x8d93ad));
    pen.part((0.62, -0.8), 0.38).star(6, 0.45, FLAME);
}

pub fn ward(pen: Pen) {
    pen.glow((0.0, 0.0), 1.3, WARD.gamma_multiply(0.5));
    pen.polygon(
        &[(-1.0, 0.0), (-0.45, -0.5), (0.45, -0.5), (1.0, 0.0), (0.45, 0.5), (-0.45, 0.5)],
        Color32::WHITE,
    );
    pen.disc((0.0, 0.0), 0.44, rgb(0x1d9cc4));
    pen.disc((0.0, 0.0), 0.2, INK);
}

pub fn dagger(pen: Pen) {
    let pen = pen.turned(0.7);
    pen.polygon(
        &[(0.0, -1.1), (0.22, -0.6), (0.18, 0.35), (-0.18, 0.35), (-0.22, -0.6)],
        rgb(0xe6ebf7),
    );
    pen.slab((0.0, 0.7), (0.12, 0.32), 0.08, BLOOD);
    pen.slab((0.0, 0.38), (0.45, 0.09), 0.08, FLAME);
}

pub fn sun(pen: Pen) {
    pen.star(10, 0.68, rgb(0xffb23e));
    pen.disc((0.0, 0.0), 0.58, rgb(0xffe27a));
}

pub fn moon(pen: Pen) {
    pen.disc((0.0, 0.0), 0.8, rgb(0xe9e6cf));
    for (at, radius) in [((-0.25, -0.2), 0.2), ((0.3, 0.15), 0.14), ((-0.1, 0.42), 0.1)] {
        pen.disc(at, radius, rgb(0xc4c0a6));
    }
}

pub fn mark(pen: Pen) {
    pen.disc((0.0, 0.0), 1.0, INK);
    pen.disc((0.0, 0.0), 0.82, rgb(0xff5a5a));
    pen.slab((0.0, -0.18), (0.12, 0.34), 0.1, Color32::WHITE);
    pen.disc((0.0, 0.42), 0.14, Color32::WHITE);
}

pub fn cover(pen: Pen, sway: f32) {
    moon(pen.part((0.5, -0.9), 0.28));
    for (x, width, height) in
        [(-0.85, 0.3, 0.55), (-0.25, 0.28, 0.3), (0.35, 0.3, 0.15), (0.92, 0.26, 0.45)]
    {
        let shade = rgb(0x171027);
        pen.polygon(
            &[
                (x - width, 2.0),
                (x - width, -height),
                (x, -height - 0.25),
                (x + width, -height),
                (x + width, 2.0),
            ],
            shade,
        );
        pen.slab((x, 0.1 - height), (0.05, 0.07), 0.01, FLAME);
    }
    pen.glow((0.0, 0.6), 1.2, FLAME.gamma_multiply(0.55));
    for (at, size, facing) in [
        ((-0.62, 0.3), 0.27, 1.0),
        ((0.65, 0.32), 0.27, -1.0),
        ((-0.36, 0.58), 0.33, -1.0),
        ((0.2, 0.72), 0.44, 0.0),
    ] {
        figure(
            pen.part((at.0 + 0.1 * facing * sway, at.1), size),
            CLOAK,
            (facing + sway).clamp(-1.0, 1.0),
            facing * sway,
        );
    }
    dagger(pen.part((0.58, 0.8), 0.2).turned(0.5 * sway));
}
