//! What grows and stands on each terrain. `seed` makes each cell differ from its neighbours.

use egui::Color32;

use super::{SHADOW, corners, inked, lit, shaded};
use crate::gui::pen::{Pen, noise};
use crate::gui::theme::{mix, rgb};

pub const GRASS: Color32 = rgb(0x86ad55);
pub const PAVING: Color32 = rgb(0xcfc0a0);

/// The `index`th of a cell's numbers, which lie between -1 and 1.
fn vary(seed: usize, index: usize) -> f32 {
    noise(seed * 32 + index) * 2.0 - 1.0
}

pub fn meadow(pen: Pen, seed: usize) {
    let spot = |index: usize| (vary(seed, index) * 0.7, vary(seed, index + 1) * 0.7);
    for (index, colour) in [(0, rgb(0x6f9846)), (2, rgb(0x6f9846)), (4, rgb(0x9fc468))] {
        let tuft = pen.part(spot(index), 0.12);
        for x in [-0.7, 0.0, 0.7] {
            tuft.polygon(&[(x - 0.4, 0.8), (x * 1.6, x.abs() - 1.1), (x + 0.4, 0.8)], colour);
        }
    }
    if vary(seed, 6) > 0.45 {
        let petals = if vary(seed, 7) > 0.0 { rgb(0xf7f3df) } else { rgb(0xf2dd74) };
        for at in [(-0.12, 0.04), (0.06, -0.1), (0.14, 0.1)] {
            pen.part(spot(8), 1.0).disc(at, 0.04, petals);
        }
    }
}

pub fn cobbles(pen: Pen, seed: usize) {
    let stones = [(-0.42, -0.5), (0.2, -0.52), (-0.12, -0.16), (0.46, -0.14), (-0.44, 0.2)];
    let stones = stones.into_iter().chain([(0.16, 0.18), (-0.14, 0.52), (0.44, 0.52)]);
    for (index, (x, y)) in stones.enumerate().filter(|&(index, _)| vary(seed, index) > -0.3) {
        let (half, tone) = (0.2 + 0.04 * vary(seed, index + 8), vary(seed, index + 16));
        let colour = mix(PAVING, if tone > 0.2 { rgb(0xe6dabd) } else { rgb(0xb3a383) }, 0.6);
        let (left, right) = (x - half, x + half);
        let stone = [(left, y), (left + 0.06, y - 0.11), (right - 0.04, y - 0.11), (right, y)];
        let foot = [(right - 0.05, y + 0.11), (left + 0.04, y + 0.11)];
        pen.polygon(&[&stone[..], &foot].concat(), colour);
    }
}

pub fn wood(pen: Pen, seed: usize) {
    let places = [(-0.4, -0.36), (0.36, -0.4), (0.0, 0.04), (-0.5, 0.36), (0.48, 0.34)];
    for (index, (x, y)) in places.into_iter().enumerate() {
        let at = (x + 0.07 * vary(seed, index), y + 0.05 * vary(seed, index + 5));
        let (tree, tone) =
            (pen.part(at, 0.46 + 0.05 * vary(seed, index + 10)), noise(seed + index));
        if vary(seed, index + 15) > 0.6 { oak(tree, tone) } else { pine(tree, tone) }
    }
}

/// `tone` is from 0 for the darkest green to 1 for the lightest.
pub fn pine(pen: Pen, tone: f32) {
    let green = mix(rgb(0x2c6e3f), rgb(0x4b8f45), tone);
    pen.polygon(&corners(-0.12, 0.6, 0.12, 1.0), rgb(0x4d3423));
    for (top, bottom, half) in [(-0.5, 0.7, 0.78), (-1.05, 0.12, 0.58)] {
        pen.polygon(
            &[(0.0, top), (half, bottom), (-half, bottom)],
            mix(green, rgb(0x10302c), 0.55),
        );
        pen.polygon(&[(0.0, top), (0.1, bottom - 0.1), (-half + 0.04, bottom - 0.08)], green);
    }
}

fn oak(pen: Pen, tone: f32) {
    let green = mix(rgb(0x4f8f3c), rgb(0x7da63e), tone);
    pen.polygon(&corners(-0.13, 0.3, 0.13, 1.0), rgb(0x4d3423));
    pen.disc((0.0, -0.08), 0.74, mix(green, rgb(0x10302c), 0.55));
    pen.disc((-0.1, -0.2), 0.58, green);
    pen.disc((-0.26, -0.38), 0.24, mix(green, lit(green), 0.6));
}

pub fn range(pen: Pen, seed: usize) {
    let side = vary(seed, 0).signum();
    if vary(seed, 4) > 0.0 {
        peak(pen.part((0.38 * side, -0.2), 0.52), 0.1 * vary(seed, 1));
        peak(pen.part((-0.12 * side, 0.1), 0.74), 0.2 * vary(seed, 3));
    } else {
        peak(pen.part((-0.06 * side, -0.08), 0.78), 0.2 * vary(seed, 3));
        peak(pen.part((0.44 * side, 0.44), 0.42), 0.1 * vary(seed, 1));
    }
}

/// `lean` moves the summit to the right.
pub fn peak(pen: Pen, lean: f32) {
    let (summit, foot) = ((lean, -1.0), (0.2, 0.86));
    let (left, right) = ([(-1.0, 0.72), (-0.5, -0.26)], [(0.56, -0.16), (1.0, 0.72)]);
    let whole = [left[0], left[1], summit, right[0], right[1], foot];
    pen.part((0.0, 0.0), 1.06).polygon(&whole, rgb(0x484658));
    pen.polygon(&whole, rgb(0xaaa7ad));
    pen.polygon(&[summit, right[0], right[1], foot], rgb(0x73728a));
    pen.polygon(&[(-0.3, 0.1), (-0.12, 0.8), (-0.56, 0.76)], rgb(0x94929e));
    let ridge = (lean + (foot.0 - lean) * 0.45, -0.16);
    let snow_line = |(x, y): (f32, f32)| (lean + (x - lean) * 0.72, -1.0 + (y + 1.0) * 0.72);
    pen.polygon(&[summit, ridge, (-0.16, -0.4), snow_line(left[1])], rgb(0xfbfbf8));
    pen.polygon(&[summit, snow_line(right[0]), ridge], rgb(0xc6cde6));
}

pub fn marsh(pen: Pen, seed: usize) {
    let side = vary(seed, 0).signum();
    for (x, y, size) in [(-0.2, 0.34, 0.56), (0.3, -0.38, 0.44)] {
        let pool = pen.part((x * side, y + 0.06 * vary(seed, 1)), size);
        pool.oval((0.0, -0.06), (1.06, 0.56), rgb(0x2b3a44));
        pool.oval((0.0, 0.02), (1.0, 0.48), rgb(0x4f8088));
        pool.polygon(&corners(-0.55, -0.12, 0.05, -0.04), rgb(0x9cc6c4));
        pool.oval((0.42, 0.14), (0.24, 0.14), rgb(0x8db85a));
    }
    for (x, y) in [(-0.56, -0.2), (0.6, 0.56)] {
        let reeds = pen.part((x * side, y), 0.5);
        for (lean, height) in [(-0.3, 0.7), (0.02, 1.0), (0.3, 0.6)] {
            reeds.polygon(
                &[(lean * 0.4 - 0.08, 0.1), (lean, -height), (lean * 0.4 + 0.08, 0.1)],
                rgb(0xb4bf6a),
            );
        }
        reeds.line(&[(0.02, -0.72), (0.02, -0.98)], 0.17, rgb(0x7d4a26));
    }
}

/// One cell of a landmark: a hall, some of which have a second storey.
pub fn hall(pen: Pen, seed: usize) {
    let (wall, tiles) = (rgb(0xd9d0bd), mix(rgb(0x5d6474), rgb(0x86625a), noise(seed)));
    let storey = |pen: Pen| {
        inked(pen, &corners(-0.74, 0.1, 0.74, 0.72), wall);
        pen.polygon(&corners(-0.74, 0.1, 0.74, 0.28), shaded(wall));
        for x in [-0.46, 0.0, 0.46] {
            pen.polygon(&corners(x - 0.1, 0.34, x + 0.1, 0.72), rgb(0x7c4a40));
        }
        inked(pen, &[(-0.56, -0.46), (0.56, -0.46), (0.88, 0.12), (-0.88, 0.12)], tiles);
        pen.polygon(&corners(-0.56, -0.46, 0.56, -0.36), lit(tiles));
    };
    pen.polygon(&corners(-0.74, 0.6, 0.9, 0.86), SHADOW);
    storey(pen);
    if vary(seed, 0) > 0.1 {
        storey(pen.part((0.0, -0.58), 0.62));
    }
}
