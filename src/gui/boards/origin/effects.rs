//! Draws what units do to each other: invasions, analyses and captures.

use egui::{Color32, Painter};

use super::art;
use super::coordinates::{pen_at, place, reach};
use super::history::History;
use crate::games::origin::Origin;
use crate::games::origin::piece::Cell;
use crate::games::origin::view::{Blast, Capture};
use crate::gui::boards::Scene;
use crate::gui::camera::Camera;
use crate::gui::motifs;
use crate::gui::pen::{CENTRE, Pen, phase};

/// How many rounds a blast or a beam takes to fade, and how many a capture takes.
const FADE_ROUNDS: f32 = 3.0;
const CAPTURE_ROUNDS: u32 = 7;
/// In a great battle, only the latest blasts are drawn.
const MOST_BLASTS: usize = 8;

/// Paints the events of the last few rounds, which are still fading.
pub fn paint(painter: &Painter, camera: Camera, scene: &Scene<Origin>, history: &History) {
    let (now, visible) = (scene.after.round, camera.visible().expand(4.0));
    let shows = |cell: Cell| visible.contains(place(cell));
    // With reduced motion, an effect has its full size at once and only fades.
    let growth =
        |age: f32| if scene.settings.reduced_motion { 1.0 } else { 1.0 - (1.0 - age).powi(4) };
    let mut blasts = Vec::new();
    for then in now.saturating_sub(CAPTURE_ROUNDS - 1)..=now {
        let Some(round) = history.round(then) else { continue };
        let rounds = (now - then) as f32 + scene.progress;
        for capture in round.captures.iter().filter(|capture| shows(capture.cell)) {
            let age = rounds / CAPTURE_ROUNDS as f32;
            paint_capture(pen_at(painter, camera, capture.cell), capture, age, growth(age));
        }
        let age = rounds / FADE_ROUNDS;
        if age >= 1.0 {
            continue;
        }
        blasts.extend(round.blasts.iter().filter(|it| shows(it.cell)).map(|blast| (blast, age)));
        for analysis in &round.analyses {
            let Some((drone, miner)) = analysis.beam.filter(|beam| shows(beam.1)) else { continue };
            let (pen, from) = (pen_at(painter, camera, miner), place(drone) - place(miner));
            for (width, colour) in [(0.34, art::colour(analysis.team)), (0.13, Color32::WHITE)] {
                pen.line(&[(from.x, from.y), CENTRE], width * (1.0 - age), colour);
            }
            motifs::burst(pen.part(CENTRE, 0.7), age, art::ENERGY);
        }
    }
    for &(blast, age) in blasts.iter().rev().take(MOST_BLASTS) {
        paint_blast(pen_at(painter, camera, blast.cell), blast, age, growth(age));
    }
}

/// A shock wave runs out to the cells that the invasion reaches.
fn paint_blast(pen: Pen, blast: &Blast, age: f32, growth: f32) {
    let (colour, radius) = (art::colour(blast.team), growth * reach(blast.squared_radius.into()));
    let wave = pen.faded(1.0 - age * age);
    wave.disc(CENTRE, radius, colour.gamma_multiply(0.4));
    wave.ring(CENTRE, radius - 0.1, 0.3 * (1.0 - age), colour);
    wave.ring(CENTRE, radius, 0.09, Color32::WHITE);
    let flash = 1.0 - phase(age, 0.1, 0.6);
    pen.faded(flash).part(CENTRE, 0.5 + 0.7 * growth).star(8, 0.4, Color32::WHITE);
    motifs::burst(pen.part(CENTRE, 0.9), age, colour);
}

/// A pillar of light rises from the base, and rings of its new colour spread over the ground.
fn paint_capture(pen: Pen, capture: &Capture, age: f32, growth: f32) {
    let (colour, pen) = (art::colour(capture.to), pen.faded(1.0 - age));
    for (radius, width) in [(4.5, 0.12), (3.2, 0.24)] {
        pen.ring(CENTRE, 1.0 + radius * growth, width, colour);
    }
    for (half, colour) in [(0.55, colour.gamma_multiply(0.6)), (0.2, Color32::WHITE)] {
        pen.polygon(
            &[(-half, -0.7), (0.0, -1.0 - 6.0 * growth), (half, -0.7), (0.0, -0.2)],
            colour,
        );
    }
}
