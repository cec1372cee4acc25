//! The fronts of the houses, and their shadows.

use egui::{Color32, Pos2, Rect, pos2, vec2};

use super::brush::{Brush, SHADOW, darker, lighter, standing};
use super::props::{self, FESTIVE, LAMP, WOOD};
use super::town::{Kind, LOW_WALL, Lot};
use crate::gui::theme::rgb;

const PLASTERS: [u32; 7] = [0xf4e3c1, 0xf0c987, 0xeeb29a, 0xf6ecd8, 0xbfd6cf, 0xe8a878, 0xf2d6a6];
const SHUTTERS: [u32; 4] = [0x3f8a7c, 0x4a78a8, 0x9c4a3c, 0x6b8a45];
pub const MARBLE: Color32 = rgb(0xf3ecdd);
/// How far a roof reaches beyond its walls.
pub const EAVES: f32 = 0.25;
const BAY: f32 = 1.9;

pub fn plaster(lot: &Lot) -> Color32 {
    if lot.kind == Kind::Hall { MARBLE } else { rgb(lot.choose(4, &PLASTERS)) }
}

pub fn paint_shadow(brush: Brush, lot: &Lot) {
    let (walls, cast) = (lot.rect.shrink2(vec2(EAVES, 0.0)), vec2(0.62, 0.3) * lot.wall_height());
    let back = walls.right_top() + vec2(0.0, 1.2);
    let (right, left) = (walls.right_bottom(), walls.left_bottom());
    brush.polygon(&[back, back + cast, right + cast, left + cast, left], SHADOW);
}

pub fn paint_front(brush: Brush, lot: &Lot) {
    let wall = lot.rect.with_min_y(lot.roof().bottom() - 0.1).shrink2(vec2(EAVES, 0.0));
    let colour = plaster(lot);
    brush.rect(wall.expand(0.09), darker(colour, 0.7));
    brush.gradient(wall, colour, darker(colour, 0.1));
    brush.rect(wall.with_min_y(wall.bottom() - 0.45), darker(rgb(0xc9bba6), 0.15));
    brush.rect(wall.with_min_x(wall.right() - 0.25), SHADOW);
    if lot.kind == Kind::Hall {
        paint_colonnade(brush, wall);
    } else {
        paint_bays(brush, lot, wall);
    }
    if lot.kind != Kind::Gabled {
        brush.gradient(
            wall.with_max_y(wall.top() + 0.9),
            SHADOW.gamma_multiply(1.6),
            Color32::TRANSPARENT,
        );
    }
}

fn paint_bays(brush: Brush, lot: &Lot, wall: Rect) {
    let bays = (wall.width() / BAY).floor().max(1.0);
    let (pitch, door) = (wall.width() / bays, (lot.noise(5) * bays) as usize);
    let foot = |bay: f32| pos2(wall.left() + bay * pitch, wall.bottom());
    let is_high = lot.wall_height() > LOW_WALL;
    let is_shop = lot.faces_street && bays > 1.0 && lot.noise(6) < 0.45;
    if lot.noise(7) < 0.35 {
        for post in 0..=bays as usize {
            brush.rect(standing(foot(post as f32), 0.22, wall.height()).intersect(wall), WOOD);
        }
    }
    if is_high {
        brush.rect(standing(wall.center_bottom() - vec2(0.0, 2.6), wall.width(), 0.2), WOOD);
    }
    for bay in 0..bays as usize {
        let foot = foot(bay as f32 + 0.5);
        if is_high {
            paint_window(brush, lot, foot - vec2(0.0, 3.15), 20 + bay);
        }
        if bay == door && lot.faces_street {
            paint_door(brush, foot, rgb(lot.choose(8, &[0x9a6238, 0x3f8a7c, 0xb0553f])));
        } else if is_shop {
            props::counter(
                brush,
                standing(foot + vec2(0.0, 0.3), pitch - 0.3, 2.3),
                lot.noise(30 + bay),
            );
        } else {
            paint_window(brush, lot, foot - vec2(0.0, 1.1), 40 + bay);
            if lot.faces_street {
                props::clutter(
                    brush,
                    foot + vec2(lot.noise(50 + bay) - 0.5, 0.5),
                    lot.noise(60 + bay),
                );
            }
        }
    }
    if is_shop {
        let awning = standing(wall.center_bottom() - vec2(0.0, 1.85), wall.width() + 0.2, 0.85);
        props::awning(brush, awning, lot.choose(9, &FESTIVE));
    } else if lot.faces_street {
        let beside = if door == 0 { 1.0 } else { door as f32 };
        props::lantern(brush, foot(beside.min(bays - 0.1)) - vec2(0.0, 1.75));
    }
    if lot.noise(10) < 0.5 && !is_shop {
        let down = vec2(0.0, if is_high { 2.0 } else { 0.25 });
        props::bunting(brush, wall.left_top() + down, wall.right_top() + down);
    }
}

fn paint_door(brush: Brush, foot: Pos2, colour: Color32) {
    brush.arch(standing(foot, 1.5, 2.25), lighter(rgb(0xc9bba6), 0.3));
    brush.arch(standing(foot, 1.15, 2.05), darker(colour, 0.45));
    brush.arch(standing(foot, 0.98, 1.95), colour);
    brush.rect(standing(foot, 0.06, 1.95), darker(colour, 0.35));
    brush.disc(foot + vec2(0.25, -0.9), 0.08, LAMP);
    brush.block(standing(foot + vec2(0.0, 0.3), 1.5, 0.25), rgb(0xd5c9b4));
}

/// Draws a window above `sill`. Most are lit at night.
pub fn paint_window(brush: Brush, lot: &Lot, sill: Pos2, feature: usize) {
    let pane = standing(sill, 0.72, 1.05);
    brush.block(pane.expand2(vec2(0.34, 0.0)), rgb(lot.choose(11, &SHUTTERS)));
    brush.rect(pane.expand(0.07), MARBLE);
    if brush.is_night && lot.noise(feature) < 0.75 {
        brush.glow(pane.center(), 1.9, 0.6);
        brush.shining().gradient(pane, LAMP, rgb(0xffa843));
    } else {
        brush.gradient(pane, rgb(0x34405f), rgb(0x6f93b0));
    }
    brush.rect(standing(sill, 0.07, pane.height()), WOOD);
    brush.rect(Rect::from_center_size(pane.center(), vec2(pane.width(), 0.07)), WOOD);
    if lot.noise(feature + 100) < 0.45 && brush.is_detailed() {
        brush.rect(standing(sill + vec2(0.0, 0.34), 1.1, 0.28), WOOD);
        brush.rect(standing(sill + vec2(0.0, 0.1), 1.1, 0.2), rgb(0x4f8f4a));
        for x in [-0.36, 0.0, 0.36] {
            brush.disc(sill + vec2(x, -0.08), 0.14, lot.choose(12, &[FESTIVE[0], rgb(0xf58fb4)]));
        }
    }
}

fn paint_colonnade(brush: Brush, wall: Rect) {
    let arches = (wall.width() / 1.6).floor();
    for arch in 0..arches as usize {
        let foot = wall.lerp_inside(vec2((arch as f32 + 0.5) / arches, 1.0));
        brush.arch(standing(foot, 1.3, 2.45), darker(MARBLE, 0.25));
        if brush.is_night {
            brush.shining().arch(standing(foot, 1.0, 2.25), rgb(0xe89a45));
        } else {
            brush.arch(standing(foot, 1.0, 2.25), rgb(0xa08a7c));
        }
    }
    for (step, drop) in [(0.0, 0.25), (0.4, 0.55)] {
        let foot = wall.center_bottom() + vec2(0.0, drop);
        brush.block(standing(foot, wall.width() + step, 0.25), darker(MARBLE, 0.06));
    }
}
