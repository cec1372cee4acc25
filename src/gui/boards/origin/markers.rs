//! Marks the selected units' ranges and orders, and previews an invasion.

use egui::{Color32, Painter, Stroke, vec2};

use super::coordinates::{pen_at, place, reach};
use super::narration::short_number;
use super::{art, figures, pieces};
use crate::games::origin::invasion::Invasion;
use crate::games::origin::orders::{Order, Orders};
use crate::games::origin::piece::{Cell, Outcome, Piece};
use crate::games::origin::rules::Kind;
use crate::gui::camera::Camera;
use crate::gui::locale::t;
use crate::gui::pen::{CENTRE, Pen};
use crate::gui::{theme, widgets};

/// Shows where the orders of the selected units lead, and the ranges of a single one.
pub fn paint_selected(painter: &Painter, camera: Camera, selected: &[&Piece], orders: &Orders) {
    if let [piece] = selected
        && piece.kind != Kind::Base
    {
        let ring = |squared, colour: Color32| {
            let (centre, radius) = (camera.to_screen(place(piece.cell)), reach(squared));
            painter.circle_stroke(centre, radius * camera.scale, (1.5, colour.gamma_multiply(0.8)));
        };
        ring(piece.kind.sensing_range(), art::ENERGY);
        if piece.kind != Kind::Miner {
            ring(piece.kind.action_range(), theme::DANGER);
        }
    }
    let mut flags = Vec::new();
    for piece in selected {
        let (goal, colour) = match orders.0.get(&piece.id) {
            Some(&Order::Go(goal)) => (goal, Color32::WHITE),
            Some(&Order::Guard(goal)) => (goal, theme::GOOD),
            Some(&Order::Invade(goal)) => (goal, theme::DANGER),
            _ => continue,
        };
        let ends = [piece.cell, goal].map(|cell| camera.to_screen(place(cell)));
        painter.line_segment(ends, Stroke::new(2.0, colour.gamma_multiply(0.75)));
        if !flags.contains(&(goal, colour)) {
            flags.push((goal, colour));
        }
    }
    for (goal, colour) in flags {
        paint_flag(painter, camera, goal, colour);
    }
}

pub fn paint_flag(painter: &Painter, camera: Camera, cell: Cell, colour: Color32) {
    let pen = Pen::new(painter, camera.to_screen(place(cell)), (0.5 * camera.scale).max(11.0));
    art::flag(pen.part((0.4, -0.9), 1.0), colour);
}

/// Shows what the invasion would do to `goal` and its neighbours, if nobody moved.
pub fn paint_preview(painter: &Painter, camera: Camera, invasion: &Invasion, goal: Cell) {
    let Some((squared, _)) = invasion.best_radius(goal) else { return };
    let pen = pen_at(painter, camera, invasion.soldier.cell);
    pen.disc(CENTRE, reach(squared.into()), theme::DANGER.gamma_multiply(0.25));
    pen.ring(CENTRE, reach(squared.into()), 0.05, theme::DANGER);
    figures::token(pen.part(CENTRE, 0.36).faded(0.8), Kind::Soldier, invasion.soldier.team);
    for (before, after, outcome) in invasion.effects(squared) {
        let (text, colour) = match outcome {
            Outcome::Converted => {
                (t!("origin.preview.converted", left = short_number(after.defence)), theme::GOOD)
            }
            Outcome::Destroyed => (t!("origin.preview.destroyed").into(), theme::GOOD),
            Outcome::Stays => (
                format!("{} → {}", short_number(before.defence), short_number(after.defence)),
                theme::WARNING,
            ),
        };
        let above = 1.5 * pieces::radius(before, camera.scale) + 24.0;
        let at = camera.to_screen(place(before.cell)) - vec2(0.0, above);
        widgets::pill(painter, at, widgets::plain(&text, 13.0, colour), colour);
    }
}
