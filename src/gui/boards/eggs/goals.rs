//! The goals and the fence.

use egui::{Color32, Painter, Pos2, Vec2, vec2};

use super::art;
use super::projection::{to_point, to_world};
use super::terrain::Ground;
use crate::game_api::Seat;
use crate::games::eggs::TEAMS;
use crate::games::eggs::map::{GOAL_DEPTH, GOAL_HALF_WIDTH, GOAL_LINE, Goal, RADIUS};
use crate::games::eggs::rules::Rules;
use crate::games::eggs::vector::Vector;
use crate::gui::camera::Camera;
use crate::gui::icons::seat_shape;
use crate::gui::pen::{CENTRE, Pen, noise};
use crate::gui::theme::{mix, rgb, seat_colour};

pub const WOOD: Color32 = rgb(0xc58b4e);
pub const DARK_WOOD: Color32 = rgb(0x5c3a22);
pub const STRAW: Color32 = rgb(0xf0cb62);
/// The fence stands this far outside the real wall, since birds are drawn larger than they are.
const SET_BACK: f64 = 0.35;
const POLE_HEIGHT: f32 = 2.5;
/// How many tiles a goal's floor has in depth and in width.
const TILES: [u8; 2] = [4, 8];

/// The floor begins where an egg begins to count.
pub fn paint_floor(ground: Ground, goal: Goal, rules: &Rules) {
    if ground.at(to_world(goal.global(GOAL_LINE, 0.0)), 8.0).is_none() {
        return;
    }
    let (pen, colour, back) = (ground.pen, seat_colour(goal.0), GOAL_LINE + GOAL_DEPTH + SET_BACK);
    let corner = |row: u8, column: u8| {
        let across =
            (GOAL_HALF_WIDTH + SET_BACK) * (2.0 * f64::from(column) / f64::from(TILES[1]) - 1.0);
        let on_circle = (RADIUS * RADIUS - across * across).sqrt();
        let front = if rules.whole_goal_counts { GOAL_LINE } else { on_circle };
        let depth = front + (back - front) * f64::from(row) / f64::from(TILES[0]);
        to_point(goal.global(depth, across))
    };
    for column in 0..TILES[1] {
        for row in 0..TILES[0] {
            let tile = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(r, c)| corner(row + r, column + c));
            let paleness = if (row + column) % 2 == 0 { 0.3 } else { 0.45 };
            pen.polygon(&tile, mix(colour, art::CREAM, paleness));
        }
    }
    let middle = to_point(goal.global(GOAL_LINE + GOAL_DEPTH * 0.55, 0.0));
    seat_shape(pen.part(middle, 1.25), goal.0, mix(colour, art::CREAM, 0.7));
    for stalk in 0..50 {
        let depth = back - 0.3 - 1.3 * f64::from(noise(stalk)).powi(2);
        let across = GOAL_HALF_WIDTH * (2.0 * f64::from(noise(stalk + 100)) - 1.0);
        let pen = pen.part(to_point(goal.global(depth, across)), 1.0).turned(stalk as f32);
        pen.slab(CENTRE, (0.3, 0.035), 0.0, mix(STRAW, art::CREAM, 0.7 * noise(stalk + 200)));
    }
    let line = Vec::from_iter((0..=TILES[1]).map(|column| corner(0, column)));
    pen.line(&line, 0.3, mix(colour, art::INK, 0.25));
    pen.line(&line, 0.18, Color32::WHITE);
}

/// A goal's two poles, and between them the back corners of its pen.
fn pen_corners(goal: Goal) -> [Vector; 4] {
    let (back, side) = (GOAL_LINE + GOAL_DEPTH + SET_BACK, GOAL_HALF_WIDTH + SET_BACK);
    let front = ((RADIUS + SET_BACK).powi(2) - side * side).sqrt();
    [(front, -side), (back, -side), (back, side), (front, side)].map(|(x, y)| goal.global(x, y))
}

/// The fence's posts all the way round, each with the team whose goal the next span belongs to.
fn posts() -> Vec<(Pos2, Option<Seat>)> {
    let mut posts = Vec::new();
    for team in Seat::first(TEAMS) {
        let corners = pen_corners(Goal(team));
        for (side, spans) in corners.windows(2).zip([4, 8, 4]) {
            let post = |span| side[0] + (side[1] - side[0]) * (f64::from(span) / f64::from(spans));
            posts.extend((0..spans).map(|span| (to_world(post(span)), Some(team))));
        }
        let goal_angle = 2.0 * Goal(team).local(corners[3]).angle();
        let step = (std::f64::consts::TAU / TEAMS as f64 - goal_angle) / 18.0;
        let post = |span: u8| to_world(corners[3].rotated(step * f64::from(span)));
        posts.extend((0..18).map(|span| (post(span), None)));
    }
    posts
}

pub fn paint_fence(ground: Ground) {
    let mut posts = posts();
    for (index, &(post, team)) in posts.iter().enumerate() {
        if let Some(pen) = ground.at(post, 3.0) {
            paint_span(pen, posts[(index + 1) % posts.len()].0 - post, team, index);
        }
    }
    posts.sort_by(|a, b| a.0.y.total_cmp(&b.0.y));
    for (post, team) in posts {
        if let Some(pen) = ground.at(post, 1.5) {
            paint_post(pen, 0.95, team.map_or(WOOD, seat_colour));
        }
    }
    for (_, pole) in poles() {
        if let Some(pen) = ground.at(pole, 3.5) {
            paint_post(pen, POLE_HEIGHT, art::CREAM);
            pen.disc((0.0, -POLE_HEIGHT), 0.25, DARK_WOOD);
            pen.disc((0.0, -POLE_HEIGHT), 0.19, art::GOLD);
        }
    }
}

/// Two rails from the pen's post to the next. Between the goals, bunting hangs from the upper one.
fn paint_span(pen: Pen, span: Vec2, team: Option<Seat>, index: usize) {
    let rail = |offset: Vec2, width: f32, colour| {
        let pen = pen.part((span / 2.0 + offset).into(), 1.0).turned(span.angle());
        pen.slab(CENTRE, (span.length() / 2.0, width / 2.0), 0.0, colour);
    };
    rail(vec2(0.25, 0.14), 0.14, art::SHADOW);
    for height in [0.3, 0.68] {
        rail(vec2(0.0, -height), 0.22, DARK_WOOD);
        rail(vec2(0.0, -height - 0.015), 0.13, if team.is_some() { art::CREAM } else { WOOD });
    }
    if team.is_none() {
        for (flag, share) in [0.3, 0.7].into_iter().enumerate() {
            let (at, half) = (span * share - vec2(0.0, 0.72), span * 0.15);
            let corners = [at - half, at + half, at + vec2(0.0, 0.55)].map(Into::into);
            let colours = [art::COMB, art::CREAM, rgb(0x7d6be0), art::CREAM];
            pen.polygon(&corners, colours[(2 * index + flag) % colours.len()]);
        }
    }
}

fn paint_post(pen: Pen, height: f32, colour: Color32) {
    pen.polygon(&[(-0.1, 0.06), (0.1, -0.08), (0.5 * height, 0.2 * height)], art::SHADOW);
    for (half, top, colour) in [(0.17, -height, DARK_WOOD), (0.11, 0.07 - height, colour)] {
        let (shoulder, foot) = (top + 0.12, half - 0.11);
        let outline =
            [(-half, foot), (-half, shoulder), (0.0, top), (half, shoulder), (half, foot)];
        pen.polygon(&outline, colour);
    }
}

fn poles() -> impl Iterator<Item = (Seat, Pos2)> {
    Seat::first(TEAMS).flat_map(|team| {
        let [first, .., second] = pen_corners(Goal(team));
        [(team, to_world(first)), (team, to_world(second))]
    })
}

/// The flags on the goals' poles wave, so they are not part of the still terrain.
pub fn paint_flags(painter: &Painter, camera: Camera, time: f64) {
    let ground = Ground::new(painter, camera);
    for (team, pole) in poles() {
        let Some(pen) = ground.at(pole, 3.5) else { continue };
        let pen = pen.part((0.14, 0.75 - POLE_HEIGHT), 1.0);
        let wave = 0.16 * (time * 4.0 + f64::from(pole.y)).sin() as f32;
        pen.polygon(&[(0.0, -0.56), (1.65, wave), (0.0, 0.56)], DARK_WOOD);
        pen.polygon(&[(0.04, -0.47), (1.45, 0.9 * wave), (0.04, 0.47)], seat_colour(team));
        seat_shape(pen.part((0.4, 0.25 * wave), 0.2), team, art::CREAM);
    }
}
