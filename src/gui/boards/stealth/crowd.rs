//! Draws a view's figures, corpses and wards.

use egui::emath::GuiRounding;
use egui::{Painter, Pos2, Rect, Vec2, pos2, vec2};

use super::art::{self, Pose};
use super::hud::round_seconds;
use super::projection::Projection;
use crate::game_api::Seat;
use crate::games::stealth::point::Point;
use crate::games::stealth::rules::{FULL_HP, Rules, WARD_RADIUS};
use crate::games::stealth::view::{CorpseView, View, Walker, WardView};
use crate::gui::icons::seat_shape;
use crate::gui::pen::{self, phase};
use crate::gui::theme::{self, mix, seat_colour};

const FIGURE_SIZE: f32 = 1.45;
/// How far the middle of a figure is above its feet, in the map's units.
pub const WAIST: f32 = 0.95 * FIGURE_SIZE;
/// What a figure covers of the picture when its feet are at the origin.
pub const FIGURE_EXTENT: Rect = Rect::from_min_max(pos2(-0.95, -2.95), pos2(0.95, 0.2));
const FALL_SECONDS: f32 = 0.25;

pub fn position_of(walker: &Walker, progress: f32) -> Point {
    walker.from + (walker.to - walker.from) * progress
}

/// Returns where the viewer's own figure is drawn, if the viewer is a living player.
pub fn own_position(view: &View, progress: f32) -> Option<Point> {
    let seat = view.viewer.seat()?;
    let me = view.walkers.iter().find(|walker| seat_of(walker) == Some(seat))?;
    Some(position_of(me, progress))
}

/// Returns what a figure that stands at `at` covers of the screen.
pub fn extent(projection: Projection, at: Point) -> Rect {
    (FIGURE_EXTENT * projection.camera.scale).translate(projection.place(at).to_vec2())
}

fn seat_of(walker: &Walker) -> Option<Seat> {
    walker.identity?.seat
}

pub fn paint_ground(
    painter: &Painter,
    projection: Projection,
    view: &View,
    progress: f32,
    rules: &Rules,
) {
    for &CorpseView { at, time_left } in &view.corpses {
        let rounds = (1.0 - time_left) * rules.corpse_life as f32 + progress;
        let pen = projection.pen(painter, at).part((0.0, -0.5), FIGURE_SIZE);
        let fallen = phase(rounds * round_seconds(rules), 0.0, FALL_SECONDS);
        art::falling(pen.faded(phase(time_left, -0.05, 0.25)), fallen);
    }
    for &WardView { at, time_left, owner } in &view.wards {
        projection.ring(painter, at, WARD_RADIUS, 1.5, seat_colour(owner).gamma_multiply(0.7));
        let pen = projection.pen(painter, at);
        pen.disc((0.0, 0.0), 1.35, art::INK.gamma_multiply(0.8));
        pen.arc((0.0, 0.0), 1.2, (-0.25, time_left - 0.25), 0.3, seat_colour(owner));
        art::ward(pen.part((0.0, 0.0), 0.85));
    }
}

/// `seconds` is the match's own time, so that nobody walks on the spot while it is paused.
pub fn paint_figures(
    painter: &Painter,
    projection: Projection,
    view: &View,
    progress: f32,
    seconds: f32,
    darkness: f32,
) {
    let feet = |walker: &Walker| projection.place(position_of(walker, progress));
    let shown = painter.clip_rect().expand(5.0 * projection.camera.scale);
    let mut walkers = Vec::from_iter(view.walkers.iter().filter(|it| shown.contains(feet(it))));
    walkers.sort_by(|a, b| feet(a).y.total_cmp(&feet(b).y));
    // A figure whose seat the viewer knows is never lost behind a stranger.
    walkers.sort_by_key(|walker| seat_of(walker).is_some());

    for walker in &walkers {
        if let Some(seat) = seat_of(walker) {
            let at = position_of(walker, progress);
            projection.disc(painter, at, 1.45, seat_colour(seat).gamma_multiply(0.4));
            projection.ring(painter, at, 1.45, 2.0, seat_colour(seat));
        }
    }
    // A cloak is dark against the day's paving, and pale against the night's.
    let cloak = mix(art::CLOAK, art::MOONLIT_CLOAK, darkness);
    for walker in &walkers {
        let at = position_of(walker, progress);
        let step = projection.to_picture(walker.to) - projection.to_picture(walker.from);
        let pen = projection.pen(painter, at).part((0.0, -WAIST), FIGURE_SIZE);
        let pose = pose(projection.to_picture(at), step, seconds);
        art::figure(pen, seat_of(walker).map_or(cloak, seat_colour), pose);
    }
    for walker in walkers {
        paint_badges(painter, projection, walker, position_of(walker, progress));
    }
}

/// A pose depends only on what any onlooker sees, so that it cannot identify a figure.
fn pose(at: Pos2, step: Vec2, seconds: f32) -> Pose {
    if step.length() < 0.01 {
        return Pose::default();
    }
    Pose { heading: step.normalized(), stride: (seconds * 13.0 + 0.2 * (at.x + at.y)).sin() }
}

/// Draws the seat's shape and the health of a figure whose identity the viewer knows.
fn paint_badges(painter: &Painter, projection: Projection, walker: &Walker, at: Point) {
    let pen = projection.pen(painter, at);
    if let Some(seat) = seat_of(walker) {
        seat_shape(pen.part((0.0, -3.85), 0.78), seat, art::INK);
        seat_shape(pen.part((0.0, -3.85), 0.54), seat, seat_colour(seat));
    }
    if let Some(hp) = walker.identity.map(|identity| identity.hp).filter(|&hp| hp < FULL_HP) {
        let size = (vec2(1.7, 0.24) * projection.camera.scale).max(vec2(14.0, 3.0));
        let bar = Rect::from_center_size(pen.place((0.0, 0.65)), size);
        paint_health(painter, bar, hp);
    }
}

/// A crowd has many of these bars, and round corners would cost more triangles than its figures.
pub fn paint_health(painter: &Painter, bar: Rect, hp: i32) {
    let colour = match hp {
        ..=25 => theme::DANGER,
        26..=50 => theme::WARNING,
        _ => theme::GOOD,
    };
    let bar = bar.round_to_pixels(painter.pixels_per_point());
    let filled = bar.with_max_x(bar.left() + bar.width() * hp as f32 / FULL_HP as f32);
    pen::gradient(painter, bar.expand(1.0), theme::NIGHT, theme::NIGHT);
    pen::gradient(painter, filled, colour, mix(colour, theme::NIGHT, 0.2));
}
