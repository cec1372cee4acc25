//! What sets a steered bird apart: a ring, a marker, its stamina and the way to its objective.

use egui::{Color32, Vec2, vec2};

use super::objectives::{Focus, Objective, metres_between};
use super::{art, terrain};
use crate::games::eggs::frame::Tick;
use crate::gui::pen::{CENTRE, Pen, phase};
use crate::gui::theme::{self, mix, seat_colour};

/// Draws what lies on the ground. The pen is the bird's.
pub fn paint_underfoot(pen: Pen, focus: &Focus, time: f32) {
    let colour = seat_colour(focus.team());
    pen.oval((0.0, 0.7), (1.7, 0.95), Color32::WHITE);
    pen.oval((0.0, 0.7), (1.45, 0.76), mix(colour, terrain::LAWN, 0.25));
    let Some((objective, position)) = focus.objective else { return };
    // Arrows that point up must start beyond the marker, and the egg if there is one.
    let (count, colour, tallness) = match objective {
        Objective::Goal(_) => (3, colour, 2.4),
        Objective::Egg(_) => (2, Color32::WHITE, 1.0),
    };
    let direction = (position - focus.position).normalized();
    let start = 2.9 + tallness * direction.dot(Vec2::UP).max(0.0).powi(2);
    for index in 0..count {
        let (along, swell) = (start + 1.05 * index as f32, (time * 7.0 - index as f32).sin());
        // Each arrow shrinks away before it would reach the objective.
        let size = phase(metres_between(focus.position, position) - 0.6 * along, 0.5, 1.5);
        if size > 0.0 {
            let at = direction * (along + 0.15 * swell) + vec2(0.0, 0.2);
            paint_chevron(pen.part(at.into(), 0.55 * size).turned(direction.angle()), colour);
        }
    }
}

fn paint_chevron(pen: Pen, colour: Color32) {
    for (width, colour) in [(0.8, art::INK), (0.48, colour)] {
        for side in [-1.0, 1.0] {
            pen.line(&[(-0.45, 0.85 * side), (0.45, 0.0)], width, colour);
        }
    }
}

/// Draws what no other bird may hide.
pub fn paint_overhead(pen: Pen, focus: &Focus, tick: &Tick, time: f32) {
    // The marker would hide the tumble, and the ring is enough meanwhile.
    if tick.has_slipped(focus.bird) {
        return;
    }
    let lift = if tick.held_by(focus.bird).is_some() { 3.6 } else { 2.3 };
    let marker = pen.part((0.0, 0.15 * (time * 6.0).sin() - lift), 0.55);
    let layers = [(1.45, art::INK), (1.15, Color32::WHITE), (0.7, seat_colour(focus.team()))];
    for (size, colour) in layers {
        marker.polygon(&[(-size, -size * 0.6), (size, -size * 0.6), (0.0, size * 0.9)], colour);
    }
    let stamina = f32::from(tick.stamina[focus.bird]) / 255.0;
    if stamina < 0.96 {
        let bar = pen.part((0.0, 2.05), 1.0);
        let colour = if stamina < 0.2 { theme::DANGER } else { Color32::WHITE };
        bar.slab(CENTRE, (1.2, 0.22), 0.22, art::INK);
        bar.slab((1.1 * (stamina - 1.0), 0.0), (1.1 * stamina, 0.13), 0.0, colour);
    }
}
