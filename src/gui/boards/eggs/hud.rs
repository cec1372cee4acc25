//! The clock, and each person's keys and next step.

use egui::{Align2, Painter, Rect, Stroke, StrokeKind, vec2};

use super::input::{GRAB, InputState, Person, SPRINT, SWITCH};
use super::{art, objectives};
use crate::game_api::Game;
use crate::games::eggs::rules::Rules;
use crate::games::eggs::view::View;
use crate::games::eggs::{Eggs, team_of};
use crate::gui::boards::Scene;
use crate::gui::locale::{clock_face, t};
use crate::gui::seat_names::tag;
use crate::gui::widgets::{self, plain};
use crate::gui::{pen, theme, tile};

const FINAL_ROUNDS: u32 = 100;

pub fn rounds_per_second(rules: &Rules) -> u32 {
    Eggs::round_duration(rules).as_secs_f64().recip().round() as u32
}

pub fn clock(rounds_left: u32, rules: &Rules) -> String {
    clock_face(rounds_left.div_ceil(rounds_per_second(rules)))
}

pub fn headline(painter: &Painter, area: Rect, view: &View, rules: &Rules) {
    let left = rules.rounds.saturating_sub(view.round);
    let is_ending = left <= FINAL_ROUNDS;
    let (ink, colour) =
        if is_ending { (theme::DANGER, theme::DANGER) } else { (theme::TEXT, art::GOLD) };
    let plate = Rect::from_center_size(area.center(), vec2(132.0, area.height()));
    widgets::player_card(painter, plate, is_ending.then_some(colour));
    let middle = plate.center() - vec2(0.0, 4.0);
    pen::bold(painter, middle, Align2::CENTER_CENTER, &clock(left, rules), 27.0, ink);
    let track = Rect::from_center_size(plate.center_bottom() - vec2(0.0, 7.0), vec2(104.0, 4.0));
    widgets::gauge(painter, track, left as f32 / rules.rounds as f32, colour);
    if is_ending && left > 0 {
        let warning = t!("eggs.final_seconds", seconds = left.div_ceil(rounds_per_second(rules)));
        let below = plate.center_bottom() + vec2(0.0, 24.0);
        widgets::pill(painter, below, plain(&warning, 17.0, theme::TEXT), theme::DANGER);
    }
}

pub fn people(painter: &Painter, scene: &Scene<Eggs>, input: &InputState, rules: &Rules) {
    let Some(bar) = scene.areas.actions else {
        return;
    };
    let cards = tile::grid(bar, input.people.len(), 1);
    for ((person, keys), card) in input.people.iter().zip(scene.controls).zip(cards) {
        widgets::panel(painter, card);
        let body = card.shrink2(vec2(12.0, 8.0));
        let (hint, urgent) = hint(person, scene.after, input, rules);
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
        widgets::legend(painter, body.with_min_y(body.top() + 24.0), &legend);
        let edge = Stroke::new(1.5, theme::seat_colour(person.team));
        painter.rect_stroke(card, theme::ROUNDING, edge, StrokeKind::Inside);
    }
}

/// Where the switch key is in the bar of somebody who plays alone: last in a row of four.
pub fn switch_key(bar: Rect) -> Rect {
    let legend = bar.shrink2(vec2(12.0, 8.0));
    let corner = legend.right_bottom() - vec2(legend.width() / 4.0, 24.0);
    Rect::from_min_size(corner, vec2(100.0, 22.0))
}

/// What to do next, and whether that is to press the key.
fn hint(person: &Person, view: &View, input: &InputState, rules: &Rules) -> (&'static str, bool) {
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
        (None, Some(egg)) if tick.owner(egg, rules) != Some(person.team) => {
            (t!("eggs.hints.grab"), true)
        }
        (None, _) if objectives::is_raided(person.team, tick, rules) => {
            (t!("eggs.hints.raided"), true)
        }
        (None, _) => (t!("eggs.hints.seek"), false),
    }
}
