//! The arena is seen from the south and above, so that it is wide like a window and things can
//! stand up in it. The camera's world is that picture, with y growing downwards.

use egui::{Pos2, Rect, pos2};

use crate::games::eggs::vector::Vector;
use crate::gui::pen::Point;

/// How long a metre from south to north looks, against a metre from west to east.
pub const TILT: f32 = 0.75;
/// The arena, with enough of the farm around it to lie under the panels.
pub const WORLD: Rect = Rect::from_min_max(pos2(-34.8, -20.6), pos2(30.8, 20.4));
/// The arena and its goals.
pub const ARENA: Rect = Rect::from_min_max(pos2(-26.0, -19.0), pos2(22.0, 19.0));
/// Where the people's camera may go. It is deeper, so that their bar need not hide a goal.
pub const PLAYERS_WORLD: Rect = Rect::from_min_max(WORLD.min, pos2(WORLD.max.x, 24.4));

pub fn to_world(point: impl Into<Vector>) -> Pos2 {
    let [x, y] = point.into().to_f32();
    pos2(x, -y * TILT)
}

/// Like [`to_world`], for a pen whose unit is that of the world.
pub fn to_point(point: Vector) -> Point {
    to_world(point).into()
}

pub fn to_arena(point: Pos2) -> Vector {
    [point.x, -point.y / TILT].into()
}
