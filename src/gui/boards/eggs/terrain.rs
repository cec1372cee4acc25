//! The ground: lawn, slow ring, goals and fence.

use std::f32::consts::TAU;

use egui::{Color32, Painter, Pos2, Shape, Stroke};

use super::art;
use super::drawing::to_world;
use crate::game_api::Seat;
use crate::games::eggs::TEAMS;
use crate::games::eggs::map::{GOAL_DEPTH, GOAL_LINE, Goal, RADIUS, RING_RADIUS, WALL};
use crate::games::eggs::rules::Rules;
use crate::games::eggs::vector::Vector;
use crate::gui::camera::Camera;
use crate::gui::icons::seat_shape;
use crate::gui::pen::{CENTRE, Pen, noise, polar};
use crate::gui::theme::{mix, rgb, seat_colour};

pub const OUTSIDE: Color32 = rgb(0x4f9a4b);
const LAWN: [Color32; 2] = [rgb(0xa9dd6e), rgb(0x9ed563)];
const SAND: Color32 = rgb(0xf0dba4);
const WOOD: Color32 = rgb(0x8b5a33);

/// With `totals`, in full detail; without, as a minimap.
pub fn paint(painter: &Painter, camera: Camera, rules: &Rules, totals: Option<[u32; TEAMS]>) {
    let pen = Pen::new(painter, camera.to_screen(Pos2::ZERO), camera.scale);
    let at = |point: Vector| camera.to_screen(to_world(point));
    for team in Seat::first(TEAMS) {
        let floor = mix(seat_colour(team), Color32::WHITE, 0.35);
        painter.add(Shape::convex_polygon(
            Goal(team).corners().map(at).into(),
            floor,
            Stroke::NONE,
        ));
    }
    pen.disc(CENTRE, RADIUS as f32, SAND);
    pen.disc(CENTRE, RING_RADIUS as f32, LAWN[0]);
    let Some(totals) = totals else {
        return;
    };
    for radius in [15.75, 9.75, 3.75] {
        pen.ring(CENTRE, radius, 3.0, LAWN[1]);
    }
    pen.ring(CENTRE, RING_RADIUS as f32, 0.16, mix(SAND, WOOD, 0.25));
    paint_scenery(pen, camera);
    for (team, total) in Seat::first(TEAMS).zip(totals) {
        paint_goal(painter, camera, Goal(team), rules, total);
    }
    let fence: Vec<Pos2> = WALL.iter().map(|&corner| at(corner * 1.008)).collect();
    painter
        .add(Shape::closed_line(fence.clone(), Stroke::new((camera.scale * 0.34).max(4.0), WOOD)));
    for post in fence.into_iter().step_by(5) {
        let post = Pen::new(painter, post, camera.scale.max(12.0));
        post.disc(CENTRE, 0.3, WOOD);
        post.disc(CENTRE, 0.19, mix(WOOD, SAND, 0.6));
    }
}

fn paint_goal(painter: &Painter, camera: Camera, goal: Goal, rules: &Rules, total: u32) {
    let at = |point: Vector| camera.to_screen(to_world(point));
    let (colour, [first, .., second]) = (seat_colour(goal.0), goal.corners());
    // The line is drawn where an egg begins to count.
    let on_circle = (0..=12)
        .map(|step| (first + (second - first) * (f64::from(step) / 12.0)).normalised() * RADIUS);
    let mut line: Vec<Pos2> = on_circle.map(at).collect();
    if rules.whole_goal_counts {
        painter.add(Shape::convex_polygon(
            line,
            mix(mix(colour, Color32::WHITE, 0.35), SAND, 0.3),
            Stroke::NONE,
        ));
        line = vec![at(first), at(second)];
    }
    painter.add(Shape::line(line, Stroke::new(camera.scale * 0.16, Color32::WHITE)));
    let sign = |across| {
        Pen::new(painter, at(goal.global(GOAL_LINE + GOAL_DEPTH * 0.62, across)), camera.scale)
    };
    for across in [-3.4, 3.4] {
        seat_shape(sign(across).part(CENTRE, 0.75), goal.0, Color32::WHITE.gamma_multiply(0.6));
    }
    // In steps, since every size of a font has to be drawn anew.
    let height = (camera.scale * 2.2 / 12.0).round().min(6.0) * 12.0;
    Pen::new(painter, sign(0.0).place(CENTRE), 1.0).text(
        CENTRE,
        height,
        &total.to_string(),
        mix(colour, art::INK, 0.55),
    );
}

fn paint_scenery(pen: Pen, camera: Camera) {
    let in_view = |(x, y): (f32, f32)| camera.visible().expand(2.0).contains(Pos2::new(x, y));
    for index in 0..110 {
        let at = polar(TAU * noise(index * 2), 17.5 * noise(index * 2 + 1).sqrt());
        let tuft = pen.part(at, 0.2);
        match index % 3 {
            _ if !in_view(at) => {}
            0 => {
                tuft.disc(CENTRE, 0.7, Color32::WHITE.gamma_multiply(0.8));
                tuft.disc(CENTRE, 0.28, rgb(0xf7b6c8));
            }
            _ => {
                for x in [-0.6, 0.0, 0.6] {
                    tuft.polygon(
                        &[(x - 0.25, 0.5), (x * 1.6, -0.7), (x + 0.25, 0.5)],
                        rgb(0x86c152),
                    );
                }
            }
        }
    }
    for index in 0..120 {
        let at = polar(TAU * index as f32 / 120.0, 18.4 + 1.2 * noise(index + 500));
        if in_view(at) {
            pen.disc(at, 0.07 + 0.06 * noise(index + 900), mix(SAND, WOOD, 0.25));
        }
    }
    for index in 0..150 {
        let at = polar(TAU * noise(index + 2000), 22.5 + 20.0 * noise(index + 3000));
        let point = Vector::new(at.0.into(), (-at.1).into());
        let by_goal = Goal::nearest(point).local(point);
        if in_view(at) && (by_goal.y.abs() > 7.2 || by_goal.x > 26.5) {
            let bush = pen.part(at, 0.8 + 0.7 * noise(index + 4000));
            bush.disc((0.1, 0.2), 1.0, mix(OUTSIDE, art::INK, 0.2));
            bush.disc(CENTRE, 0.92, rgb(0x5fae54));
            bush.disc((-0.25, -0.25), 0.5, rgb(0x70bd5e));
        }
    }
}
