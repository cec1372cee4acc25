//! What moves in the town besides its people. It is all drawn beneath them.

use std::f32::consts::TAU;

use egui::{Color32, Pos2, Rect, Vec2, pos2, vec2};

use super::brush::{Brush, SHADOW, cell_noise, cells, darker, lighter, standing};
use super::outskirts::waterline;
use super::props::{LAMP, WATER};
use super::town::{Square, Town};
use crate::gui::pen::{ease, noise, phase};
use crate::gui::theme::rgb;

const FLOCK: usize = 5;
/// A pigeon flutters up when a figure is nearer than this.
const SHY_DISTANCE: f32 = 4.5;
const MOST_SMOKING: usize = 12;

/// `clearness` says how well a place is seen, from 0 to 1. Nothing moves where it is not.
pub fn paint(
    brush: Brush,
    town: &Town,
    figures: &[Pos2],
    time: f64,
    clearness: &dyn Fn(Pos2) -> f32,
) {
    if !brush.is_detailed() {
        return;
    }
    // The time wraps round, so that it keeps its precision.
    let time = (time % 3600.0) as f32;
    let opacity = |at| {
        let is_shown = brush.shows(Rect::from_center_size(at, Vec2::splat(8.0)));
        Some(clearness(at)).filter(|&opacity| is_shown && opacity > 0.0)
    };
    let smoking = town.lots.iter().filter(|lot| lot.noise(17) < 0.4).filter_map(|it| it.chimney());
    for (foot, opacity) in smoking.filter_map(|at| Some((at, opacity(at)?))).take(MOST_SMOKING) {
        paint_smoke(brush, foot - vec2(0.0, 1.5), time + foot.x, opacity);
    }
    for (index, &Square { centre, radius }) in town.squares.iter().enumerate() {
        let flock = centre + Vec2::angled(TAU * noise(index)) * radius * 0.35;
        for seed in (0..FLOCK).map(|bird| 40 * index + 4 * bird) {
            let home =
                flock + vec2(noise(seed + 9) - 0.5, 0.7 * noise(seed + 10) - 0.35) * radius * 0.7;
            let time = time + 9.0 * noise(seed);
            match opacity(home) {
                Some(opacity) if brush.is_night => paint_firefly(brush, home, time, opacity),
                Some(opacity) => paint_pigeon(brush, home, figures, time, opacity),
                None => {}
            }
        }
    }
    for column in cells(brush.camera.visible().x_range(), 3.0) {
        let noise = |feature| cell_noise(column, 0, feature);
        let age = (0.35 * time + noise(0)).fract();
        let at = pos2(3.0 * column as f32 + age, waterline(town) + 2.9 + 1.5 * noise(1));
        if let Some(opacity) = opacity(at) {
            let glint = lighter(WATER, 0.7).gamma_multiply(opacity * 4.0 * age * (1.0 - age));
            brush.rect(standing(at, 1.1, 0.1), glint);
        }
    }
}

fn paint_smoke(brush: Brush, mouth: Pos2, time: f32, opacity: f32) {
    for puff in 0..4 {
        let age = (0.22 * time + puff as f32 / 4.0).fract();
        let at = mouth + vec2(1.5 * age * age + 0.12 * (9.0 * age).sin(), -2.0 * age);
        let thickness = 0.6 * opacity * phase(age, 0.0, 0.1) * (1.0 - age);
        brush.disc(at, 0.22 + 0.36 * age, Color32::WHITE.gamma_multiply(thickness));
    }
}

fn paint_firefly(brush: Brush, home: Pos2, time: f32, opacity: f32) {
    let at = home + vec2(2.0 * (0.4 * time).sin(), 1.2 * (0.63 * time).cos());
    let light = opacity * (0.55 + 0.45 * (2.0 * time).sin());
    brush.shining().disc(at, 0.34, LAMP.gamma_multiply(0.2 * light));
    brush.shining().disc(at, 0.11, LAMP.gamma_multiply(light));
}

/// Pigeons are given only positions, so they shy from players and villagers alike.
fn paint_pigeon(brush: Brush, home: Pos2, figures: &[Pos2], time: f32, opacity: f32) {
    let home = home + vec2(0.6 * (0.5 * time).sin(), 0.2 * (0.3 * time).cos());
    let (mut fright, mut escape) = (0.0_f32, Vec2::ZERO);
    for &figure in figures {
        let fear = ease(phase(figure.distance(home), SHY_DISTANCE, 1.5));
        fright = fright.max(fear);
        escape += (home - figure) * fear * 0.6;
    }
    let ground = home + escape.clamp(Vec2::splat(-1.5), Vec2::splat(1.5));
    let (body, facing) = (ground - vec2(0.0, 0.25 + 2.0 * fright), (0.5 * time).cos().signum());
    let [feathers, dark] =
        [rgb(0x9aa3b8), darker(rgb(0x9aa3b8), 0.4)].map(|colour| colour.gamma_multiply(opacity));
    let part = |x: f32, y: f32| body + vec2(x * facing, y);
    brush.rect(standing(ground + vec2(0.05, 0.08), 0.55, 0.12), SHADOW.gamma_multiply(opacity));
    brush.polygon(&[part(-0.6, -0.18), part(0.0, -0.15), part(0.0, 0.2)], dark);
    brush.disc(body, 0.24, feathers);
    let peck = f32::from(fright == 0.0 && (5.0 * time).sin() > 0.6);
    brush.disc(part(0.24 + 0.1 * peck, -0.22 + 0.3 * peck), 0.14, dark);
    if fright > 0.05 {
        for side in [-1.0, 1.0] {
            let tip = part(0.75 * side, -0.25 + 0.45 * (28.0 * time).sin());
            let wing = lighter(rgb(0x9aa3b8), 0.6).gamma_multiply(opacity);
            brush.polygon(&[part(0.0, -0.2), tip, part(0.0, 0.15)], wing);
        }
    }
}
