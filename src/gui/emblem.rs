//! The window's icon: a ring of five seats' colours.

use std::f32::consts::TAU;

use macroquad::miniquad::conf::Icon;

use super::theme::seat_colour;
use crate::game_api::Seat;

pub fn icon() -> Icon {
    Icon { small: pixels(), medium: pixels(), big: pixels() }
}

/// Returns the icon as a square of RGBA pixels.
fn pixels<const BYTES: usize>() -> [u8; BYTES] {
    let side = (BYTES / 4).isqrt();
    std::array::from_fn(|byte| {
        let [x, y] = [byte / 4 % side, byte / 4 / side]
            .map(|along| (2 * along + 1) as f32 / side as f32 - 1.0);
        let fifths = (x.atan2(-y) / TAU * 5.0).rem_euclid(5.0);
        let depth = x.hypot(y) * ((fifths.fract() - 0.5) * TAU / 5.0).cos();
        let cover = ((0.8 - depth).min(depth - 0.3) * side as f32 / 2.0).clamp(0.0, 1.0);
        let [red, green, blue, _] = seat_colour(Seat(fifths as u8)).to_array();
        [red, green, blue, (255.0 * cover) as u8][byte % 4]
    })
}
