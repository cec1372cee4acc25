//! Fixed patterns over the map, which give the ground and the clouds their variety.

use egui::{Pos2, lerp, pos2};

use crate::gui::pen::{ease, noise};

/// A number from 0 to 1 for a point with whole coordinates. Each `salt` gives another pattern.
pub fn speckle(at: Pos2, salt: usize) -> f32 {
    let index = |along: f32| (along as i32).rem_euclid(256) as usize;
    noise((salt * 256 + index(at.x)) * 256 + index(at.y))
}

/// Rises and falls smoothly between 0 and 1, over about `span` cells.
pub fn hills(at: Pos2, span: f32) -> f32 {
    let at = at / span;
    let corner = at.floor();
    let row = |y: f32| {
        let [left, right] = [0.0, 1.0].map(|x| speckle(pos2(corner.x + x, corner.y + y), 0));
        lerp(left..=right, ease(at.x - corner.x))
    };
    lerp(row(0.0)..=row(1.0), ease(at.y - corner.y))
}

/// Round bumps about `span` cells apart, which are 1 at the top and about 0 where they meet.
pub fn bumps(at: Pos2, span: f32) -> f32 {
    let at = at / span;
    let corner = at.floor();
    let mut nearest = f32::MAX;
    for (x, y) in [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)] {
        let node = pos2(corner.x + x, corner.y + y);
        let top =
            pos2(node.x + 0.5 * speckle(node, 1) - 0.25, node.y + 0.5 * speckle(node, 2) - 0.25);
        nearest = nearest.min(top.distance_sq(at));
    }
    1.0 - 2.5 * nearest
}
