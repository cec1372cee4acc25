//! Draws the units, their orders, and what they do to each other.

use std::collections::HashMap;

use egui::{Color32, Painter, Pos2, Rect, Stroke, vec2};

use super::art;
use super::history::History;
use super::narration::short_number;
use super::terrain::{self, place};
use crate::games::origin::Origin;
use crate::games::origin::invasion::Invasion;
use crate::games::origin::orders::Order;
use crate::games::origin::piece::{Cell, Outcome, Piece, Team};
use crate::games::origin::rules::Kind;
use crate::gui::boards::Scene;
use crate::gui::camera::Camera;
use crate::gui::locale::t;
use crate::gui::pen::{Pen, ease};
use crate::gui::{motifs, theme, widgets};

/// From these scales on, in points for each cell, units are drawn in detail and show their energy.
const DETAILED_FROM: f32 = 13.0;
const NUMBERED_FROM: f32 = 34.0;
/// How many rounds a blast or a beam takes to fade.
const FADE_ROUNDS: u32 = 3;

/// The radius of a circle that covers the cells within a squared distance.
fn radius(squared: i32) -> f32 {
    (squared as f32).sqrt() + 0.35
}

pub fn paint(painter: &Painter, camera: Camera, scene: &Scene<Origin>, history: &History) {
    let &Scene { before, after: view, progress, .. } = scene;
    let time = scene.ambient_time() as f32;
    let earlier: HashMap<_, _> = before.pieces.iter().map(|piece| (piece.id, piece)).collect();
    let visible = camera.visible().expand(2.0);
    for cell in history.remembered_bases(view) {
        art::token(
            terrain::pen(painter, camera, place(cell)).part((0.0, 0.0), 0.75).faded(0.3),
            Kind::Base,
            Team::Neutral,
        );
    }
    for &cell in &view.blips {
        terrain::pen(painter, camera, place(cell)).ring((0.0, 0.0), 0.28, 0.1, theme::WARNING);
    }
    let mut pieces: Vec<&Piece> =
        view.pieces.iter().filter(|piece| visible.contains(place(piece.cell))).collect();
    pieces.sort_by_key(|piece| (piece.kind == Kind::Base, piece.id));
    for piece in pieces {
        let (was, size) = (earlier.get(&piece.id), art::size(piece.kind, piece.energy));
        let from =
            was.filter(|was| was.cell.distance(piece.cell) <= 2).map_or(piece.cell, |was| was.cell);
        let pen = terrain::pen(painter, camera, place(from).lerp(place(piece.cell), progress));
        let figure = pen.part((0.0, 0.0), size * if was.is_none() { ease(progress) } else { 1.0 });
        if camera.scale < DETAILED_FROM && piece.kind != Kind::Base {
            art::token(figure.part((0.0, 0.0), 1.15), piece.kind, piece.team);
            continue;
        }
        art::unit(figure, piece.kind, piece.team, time);
        if was.is_some_and(|was| was.team != piece.team) {
            pen.ring(
                (0.0, 0.0),
                0.6 + 1.4 * progress,
                0.2,
                art::colour(piece.team).gamma_multiply(1.0 - progress),
            );
        }
        let full_defence = piece.kind.starting_defence(piece.energy);
        if piece.defence < full_defence {
            let bar = Rect::from_center_size(pen.place((0.0, -0.6)), vec2(0.8 * camera.scale, 3.0));
            widgets::gauge(
                painter,
                bar,
                piece.defence as f32 / full_defence.max(1) as f32,
                theme::WARNING,
            );
        }
        if piece.kind == Kind::Base || camera.scale > NUMBERED_FROM {
            let label = Pen::new(painter, pen.place((0.0, size)), 1.0);
            label.shout(
                (0.0, 6.0),
                if piece.kind == Kind::Base { 13.0 } else { 11.0 },
                &short_number(piece.energy),
                Color32::WHITE,
            );
        }
    }
}

/// Paints the invasions and analyses of the last few rounds, which are still fading.
pub fn paint_effects(painter: &Painter, camera: Camera, scene: &Scene<Origin>, history: &History) {
    let now = scene.after.round;
    for then in now.saturating_sub(FADE_ROUNDS - 1)..=now {
        let Some(round) = history.round(then) else { continue };
        let age = ((now - then) as f32 + scene.progress) / FADE_ROUNDS as f32;
        for blast in &round.blasts {
            let pen = terrain::pen(painter, camera, place(blast.cell)).faded(1.0 - age);
            let (colour, reach) = (art::colour(blast.team), radius(blast.squared_radius.into()));
            pen.disc((0.0, 0.0), reach * ease((age * 3.0).min(1.0)), colour.gamma_multiply(0.55));
            pen.ring((0.0, 0.0), reach, 0.12, Color32::WHITE);
            motifs::burst(pen.part((0.0, 0.0), reach), age, colour);
        }
        for analysis in &round.analyses {
            let Some((drone, miner)) = analysis.beam else { continue };
            let ends = [drone, miner].map(|cell| camera.to_screen(place(cell)));
            painter.line_segment(ends, Stroke::new(4.0 * (1.0 - age), art::ENERGY));
            let pen = terrain::pen(painter, camera, place(miner));
            motifs::burst(pen, age, art::colour(analysis.team));
        }
    }
}

/// Highlights a unit, and shows where its order leads.
pub fn paint_selected(
    painter: &Painter,
    camera: Camera,
    piece: &Piece,
    order: Option<&Order>,
    with_ranges: bool,
) {
    let pen = terrain::pen(painter, camera, place(piece.cell));
    pen.disc(
        (0.0, 0.0),
        art::size(piece.kind, piece.energy) + 0.28,
        Color32::from_white_alpha(150),
    );
    if with_ranges {
        pen.ring(
            (0.0, 0.0),
            radius(piece.kind.sensing_range()),
            0.06,
            art::ENERGY.gamma_multiply(0.7),
        );
        if matches!(piece.kind, Kind::Soldier | Kind::Drone) {
            pen.ring((0.0, 0.0), radius(piece.kind.action_range()), 0.06, theme::DANGER);
        }
    }
    let (goal, colour) = match order {
        Some(&Order::Go(goal)) => (goal, Color32::WHITE),
        Some(&Order::Guard(goal)) => (goal, theme::GOOD),
        Some(&Order::Invade(goal)) => (goal, theme::DANGER),
        _ => return,
    };
    let ends: [Pos2; 2] = [piece.cell, goal].map(|cell| camera.to_screen(place(cell)));
    painter.extend(egui::Shape::dashed_line(&ends, Stroke::new(1.5, colour), 5.0, 5.0));
    art::flag(terrain::pen(painter, camera, place(goal)).part((0.2, -0.4), 0.55), colour);
}

/// Shows what the invasion would do to `goal` and its neighbours, if nobody moved.
pub fn paint_preview(
    painter: &Painter,
    camera: Camera,
    invasion: &Invasion,
    goal: Cell,
) -> Option<()> {
    let (squared, _) = invasion.best_radius(goal)?;
    let pen = terrain::pen(painter, camera, place(invasion.soldier.cell));
    pen.disc((0.0, 0.0), radius(squared.into()), theme::DANGER.gamma_multiply(0.22));
    art::unit(pen.part((0.0, 0.0), 0.45).faded(0.6), Kind::Soldier, invasion.soldier.team, 0.0);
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
        let at = camera.to_screen(place(before.cell)) - vec2(0.0, camera.scale * 0.8 + 14.0);
        widgets::pill(painter, at, widgets::plain(&text, 13.0, colour), colour);
    }
    Some(())
}
