//! The clock, the teams' cards, the minimap, and each person's keys.

use egui::{Align2, Color32, Painter, Rect, Stroke, StrokeKind, vec2};

use super::art::{self, Pose};
use super::drawing::WORLD;
use super::input::{GRAB, InputState, Person, SPRINT, SWITCH};
use super::sprites::{Sprites, stamina_colour};
use super::terrain;
use crate::game_api::{Game, Seat};
use crate::games::eggs::rules::Rules;
use crate::games::eggs::view::View;
use crate::games::eggs::{EGGS, Eggs, RUNNERS, members, team_of};
use crate::gui::boards::Scene;
use crate::gui::camera::Camera;
use crate::gui::icons::seat_shape;
use crate::gui::locale::clock_face;
use crate::gui::locale::t;
use crate::gui::pen::{self, Pen};
use crate::gui::seat_names::tag;
use crate::gui::theme::{self, seat_colour};
use crate::gui::tile;
use crate::gui::widgets::{self, plain};

const FINAL_ROUNDS: u32 = 100;

pub fn rounds_per_second(rules: &Rules) -> u32 {
    Eggs::round_duration(rules).as_secs_f64().recip().round() as u32
}

pub fn clock(rounds_left: u32, rules: &Rules) -> String {
    clock_face(rounds_left.div_ceil(rounds_per_second(rules)))
}

pub fn eggs_of<'a>(
    view: &'a View,
    rules: &'a Rules,
    team: Seat,
) -> impl Iterator<Item = usize> + 'a {
    (0..EGGS).filter(move |&egg| view.last().owner(egg, rules) == Some(team))
}

pub fn headline(painter: &Painter, scene: &Scene<Eggs>, rules: &Rules) {
    let (rect, left) = (
        scene.areas.headline.unwrap_or(egui::Rect::ZERO),
        rules.rounds.saturating_sub(scene.after.round),
    );
    let colour = if left <= FINAL_ROUNDS { theme::DANGER } else { theme::TEXT };
    pen::bold(painter, rect.left_center(), Align2::LEFT_CENTER, &clock(left, rules), 30.0, colour);
    let track = Rect::from_x_y_ranges(
        rect.left() + 80.0..=rect.right(),
        rect.center().y - 5.0..=rect.center().y + 5.0,
    );
    painter.rect_filled(track.expand(1.5), 6, theme::RAISED);
    widgets::gauge(
        painter,
        track,
        left as f32 / rules.rounds as f32,
        if left <= FINAL_ROUNDS { colour } else { art::GOLD },
    );
    if (1..=FINAL_ROUNDS).contains(&left) {
        let warning = plain(
            &t!("eggs.final_seconds", seconds = left.div_ceil(rounds_per_second(rules))),
            18.0,
            theme::TEXT,
        );
        widgets::pill(
            painter,
            scene.areas.board.center_top() + vec2(0.0, 30.0),
            warning,
            theme::DANGER,
        );
    }
}

pub fn teams(painter: &Painter, scene: &Scene<Eggs>, rules: &Rules, input: &InputState) {
    let (area, view) = (scene.areas.players.unwrap_or(egui::Rect::ZERO), scene.after);
    let totals = view.totals(rules);
    for ((team, total), card) in
        scene.names.seats().zip(totals).zip(tile::grid(area, 1, totals.len()))
    {
        let leads = total > 0 && totals.iter().all(|&other| other <= total);
        widgets::player_card(painter, card, leads.then_some(art::GOLD));
        let body = card.shrink2(vec2(14.0, 10.0));
        let name = scene.names.name_and_role(team, 17.0);
        widgets::fitted(painter, body.left_top(), Align2::LEFT_TOP, name, body.width() - 70.0);
        pen::bold(
            painter,
            body.right_top() + vec2(0.0, 28.0),
            Align2::RIGHT_CENTER,
            &total.to_string(),
            38.0,
            seat_colour(team),
        );

        for (slot, id) in members(team).enumerate() {
            let (tick, at) = (view.last(), body.left_top() + vec2(16.0 + 42.0 * slot as f32, 44.0));
            let pen = Pen::new(painter, at, 11.0);
            if input.steered().any(|steered| steered == id) {
                pen.slab((0.0, 0.25), (1.7, 1.7), 0.6, theme::HOVERED);
            }
            let pose = Pose { dazed: tick.has_slipped(id), ..Pose::default() };
            art::bird(pen.turned(if pose.dazed { 1.4 } else { 0.0 }), team, pose);
            if tick.held_by(id).is_some() {
                art::egg(pen.part((0.95, -0.5), 0.62), None);
            }
            let share = f32::from(tick.stamina[id]) / 255.0;
            widgets::gauge(
                painter,
                Rect::from_center_size(at + vec2(0.0, 17.0), vec2(28.0, 4.0)),
                share,
                stamina_colour(share),
            );
        }
        let count = eggs_of(view, rules, team).count() as f32;
        for (slot, egg) in eggs_of(view, rules, team).enumerate() {
            let along = 10.0 + slot as f32 * ((body.width() - 20.0) / (count - 1.0)).min(22.0);
            art::egg(
                Pen::new(painter, body.left_bottom() + vec2(along, -11.0), 11.0),
                Some(view.values[egg]),
            );
        }
        if count == 0.0 {
            painter.text(
                body.left_bottom() - vec2(0.0, 11.0),
                Align2::LEFT_CENTER,
                t!("eggs.empty_goal"),
                theme::font(13.0),
                theme::FAINT,
            );
        }
    }
}

pub fn minimap(
    painter: &Painter,
    rect: Rect,
    main_camera: Camera,
    rules: &Rules,
    sprites: &Sprites,
    input: &InputState,
) {
    painter.rect_filled(rect, 10, theme::NIGHT.gamma_multiply(0.6));
    let camera = Camera::fitting(rect.shrink(3.0), WORLD);
    terrain::paint(painter, camera, rules, None);
    let seen = Rect::from_two_pos(
        camera.to_screen(main_camera.visible().min),
        camera.to_screen(main_camera.visible().max),
    );
    painter.rect_stroke(
        seen.intersect(rect),
        3,
        Stroke::new(1.0, Color32::WHITE),
        StrokeKind::Inside,
    );
    for egg in sprites.lying_eggs() {
        painter.circle(camera.to_screen(egg), 2.0, art::GOLD, Stroke::new(1.0, art::INK));
    }
    for id in 0..RUNNERS {
        let is_steered = input.steered().any(|steered| steered == id);
        let pen = Pen::new(
            painter,
            camera.to_screen(sprites.position(id)),
            if is_steered { 4.5 } else { 2.8 },
        );
        seat_shape(
            pen.part((0.0, 0.0), 1.5),
            team_of(id),
            if is_steered { Color32::WHITE } else { art::INK },
        );
        seat_shape(pen, team_of(id), seat_colour(team_of(id)));
    }
}

pub fn people(painter: &Painter, scene: &Scene<Eggs>, input: &InputState) {
    let Some(bar) = scene.areas.actions else {
        return;
    };
    let cards = tile::grid(bar, input.people.len(), 1);
    for ((person, keys), card) in input.people.iter().zip(&scene.settings.keys).zip(cards) {
        widgets::panel(painter, card);
        let body = card.shrink2(vec2(12.0, 8.0));
        let (hint, urgent) = hint(person, scene.after, input);
        let line = format!("{}{}{hint}", tag(person.team), t!("common.colon"));
        let line =
            scene.names.sentence(&line, 15.0, if urgent { theme::ACCENT } else { theme::TEXT });
        widgets::fitted(painter, body.center_top(), Align2::CENTER_TOP, line, body.width());
        let legend = [
            (keys.movement_label(), t!("eggs.keys.move")),
            (keys.label(GRAB), t!("eggs.keys.grab")),
            (keys.label(SPRINT), t!("eggs.keys.sprint")),
            (keys.label(SWITCH), t!("eggs.keys.switch")),
        ];
        widgets::legend(painter, body.with_min_y(body.top() + 28.0), &legend);
    }
}

/// What to do next, and whether that is to press the key.
fn hint(person: &Person, view: &View, input: &InputState) -> (&'static str, bool) {
    let (id, tick, observation) = (person.pilot.steered(), view.last(), input.observation.as_ref());
    let target = observation.and_then(|observation| person.pilot.target(observation));
    match (tick.held_by(id), target) {
        _ if tick.has_slipped(id) => (t!("eggs.hints.fallen"), false),
        (Some(_), _)
            if observation.is_some_and(|observation| person.pilot.can_score(observation)) =>
        {
            (t!("eggs.hints.score"), true)
        }
        (Some(_), _) => (t!("eggs.hints.carry"), false),
        (None, Some(egg))
            if tick.holder(egg).is_some_and(|carrier| team_of(carrier) != person.team) =>
        {
            (t!("eggs.hints.rob"), true)
        }
        (None, Some(_)) => (t!("eggs.hints.grab"), true),
        (None, None) => (t!("eggs.hints.seek"), false),
    }
}
