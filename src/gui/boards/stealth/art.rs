//! The pictures of figures, items, sun and moon, and of the cover.

use egui::{Color32, Vec2, vec2};

use crate::gui::pen::{Pen, Point};
use crate::gui::theme::{mix, rgb};

pub const CLOAK: Color32 = rgb(0x6544a8);
pub const MOONLIT_CLOAK: Color32 = rgb(0xa98be8);
pub const INK: Color32 = rgb(0x1a1226);
pub const FLAME: Color32 = rgb(0xffc46b);
pub const BLOOD: Color32 = rgb(0xb8323f);
pub const WARD: Color32 = rgb(0x7fe8ff);
const PORCELAIN: Color32 = rgb(0xfff8ea);

// A crowd is drawn in every frame, so a figure's parts are polygons with few corners.
const SHADOW: [Point; 6] =
    [(-0.6, 0.95), (-0.3, 0.76), (0.55, 0.78), (0.92, 1.0), (0.6, 1.17), (-0.25, 1.14)];
const ROBE: [Point; 7] = [
    (-0.3, -0.25),
    (0.3, -0.25),
    (0.5, 0.15),
    (0.58, 0.72),
    (0.0, 0.84),
    (-0.58, 0.72),
    (-0.5, 0.15),
];
const HOOD: [Point; 9] = [
    (0.0, -1.0),
    (0.3, -0.86),
    (0.46, -0.58),
    (0.44, -0.26),
    (0.2, -0.06),
    (-0.2, -0.06),
    (-0.44, -0.26),
    (-0.46, -0.58),
    (-0.3, -0.86),
];
const MASK: [Point; 7] = [
    (-0.6, -0.85),
    (0.6, -0.85),
    (1.0, -0.35),
    (0.75, 0.5),
    (0.0, 1.05),
    (-0.75, 0.5),
    (-1.0, -0.35),
];

/// The default is a figure that stands and faces the viewer.
#[derive(Clone, Copy, Default)]
pub struct Pose {
    /// The way that it walks on screen.
    pub heading: Vec2,
    /// The swing of its feet, from -1 to 1.
    pub stride: f32,
}

pub fn figure(pen: Pen, cloak: Color32, pose: Pose) {
    pen.polygon(&SHADOW, INK.gamma_multiply(0.3));
    for side in [-1.0, 1.0] {
        let step = pose.heading * vec2(0.3, 0.12) * pose.stride * side;
        pen.disc((0.2 * side + step.x, 0.86 + step.y), 0.16, INK);
    }
    body(pen.part((0.0, -0.07 * pose.stride.abs()), 1.0).turned(0.06 * pose.stride), cloak, pose);
}

fn body(pen: Pen, cloak: Color32, Pose { heading, .. }: Pose) {
    // The hem trails behind a figure that walks.
    let robe = ROBE.map(|(x, y)| (x - 0.08 * heading.x * y, y));
    pen.polygon(&robe.map(|(x, y)| (1.14 * x, 1.14 * y - 0.04)), INK);
    pen.polygon(&robe, cloak);
    pen.polygon(&[(0.1, -0.2), robe[1], robe[2], robe[3], (0.2, 0.79)], mix(cloak, INK, 0.3));
    let head = pen.part((0.05 * heading.x, 0.0), 1.0);
    head.polygon(&HOOD.map(|(x, y)| (1.17 * x, 1.16 * y + 0.08)), INK);
    head.polygon(&HOOD, mix(cloak, Color32::WHITE, 0.16));
    if heading.y > -0.75 {
        let face = head.part((0.12 * heading.x, -0.44), 1.0);
        face.disc((0.0, 0.0), 0.34, INK);
        mask(face.part((0.03 * heading.x, 0.0), 0.29));
        pen.disc((0.14 * heading.x, 0.08), 0.08, FLAME);
    } else {
        head.polygon(&[(-0.22, -0.5), (0.22, -0.5), (0.0, 0.2)], mix(cloak, INK, 0.3));
    }
}

pub fn mask(pen: Pen) {
    pen.polygon(&MASK, PORCELAIN);
    for side in [-0.42, 0.42] {
        pen.disc((side, -0.15), 0.25, INK);
    }
}

pub fn stranger(pen: Pen) {
    figure(pen, mix(CLOAK, MOONLIT_CLOAK, 0.4), Pose::default());
}

/// Draws a figure that is `share` of the way through its fall.
pub fn falling(pen: Pen, share: f32) {
    pen.part((0.1, 0.45), share).oval((0.0, 0.0), (1.1, 0.52), BLOOD.gamma_multiply(0.85));
    let pen = pen.part((0.0, 0.8 * share - 0.6), 1.0 - 0.15 * share).turned(1.5 * share * share);
    for side in [-0.24, 0.24] {
        pen.disc((side, 0.98), 0.17, INK);
    }
    body(pen, mix(CLOAK, rgb(0x59545f), 0.45 * share), Pose { heading: Vec2::UP, stride: 0.0 });
}

pub fn corpse(pen: Pen) {
    falling(pen, 1.0);
}

pub fn coin(pen: Pen) {
    pen.disc((0.0, 0.0), 1.0, rgb(0xd99a2b));
    pen.disc((-0.1, -0.1), 0.65, rgb(0xffe27a));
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
    let houses =
        [(-1.45, 0.3), (-0.85, 0.5), (-0.25, 0.28), (0.35, 0.15), (0.95, 0.4), (1.55, 0.2)];
    for (index, (x, height)) in houses.into_iter().enumerate() {
        let (wall, roof) = [(0x4a4572, 0x7a3a48), (0x3b3a66, 0x35507a)][index % 2];
        let (left, right, peak) = (x - 0.3, x + 0.3, (x, -height - 0.25));
        pen.polygon(
            &[(left, 0.4), (left, -height), peak, (right, -height), (right, 0.4)],
            rgb(wall),
        );
        pen.line(&[(left, -height), peak, (right, -height)], 0.09, rgb(roof));
        for side in [-0.12, 0.12] {
            pen.slab((x + side, 0.12 - height), (0.05, 0.07), 0.01, FLAME);
        }
    }
    pen.slab((0.0, 1.3), (3.0, 1.0), 0.0, rgb(0x30305a));
    pen.glow((0.0, 0.6), 1.2, FLAME.gamma_multiply(0.55));
    for (at, size, facing) in [
        ((-0.62, 0.3), 0.27, 1.0),
        ((0.65, 0.32), 0.27, -1.0),
        ((-0.36, 0.58), 0.33, -1.0),
        ((0.2, 0.66), 0.44, 0.0),
    ] {
        let heading = vec2(f32::clamp(facing + sway, -1.0, 1.0), 0.0);
        let pen = pen.part((at.0 + 0.1 * facing * sway, at.1), size);
        figure(pen, mix(CLOAK, MOONLIT_CLOAK, 0.4), Pose { heading, stride: facing * sway });
    }
    dagger(pen.part((0.58, 0.8), 0.2).turned(0.5 * sway));
}
