//! The round, the players' cards and the action bar.

use egui::{Align2, Color32, Key, Rect, Ui, vec2};

use super::art;
use super::input::{InputState, Intent};
use crate::game_api::Seat;
use crate::games::fc18::Fc18;
use crate::games::fc18::cell::Claim;
use crate::games::fc18::decision::Target;
use crate::games::fc18::frame::{mover_of, round_of};
use crate::games::fc18::pieces::Kind;
use crate::games::fc18::planner::Planner;
use crate::games::fc18::rules::Rules;
use crate::games::fc18::view::View;
use crate::gui::boards::Scene;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::motifs;
use crate::gui::pen::{self, Pen};
use crate::gui::seat_names::tag;
use crate::gui::theme::{self, seat_colour};
use crate::gui::tile::{self, Tile};
use crate::gui::widgets::{self, plain};

pub fn holdings(view: &View, seat: Seat) -> String {
    t!(
        "fc18.holdings",
        towers = view.towers.iter().filter(|tower| tower.owner == seat).count(),
        units = view.units.iter().filter(|unit| unit.owner == seat).count(),
        cells = view.claims.0.iter().filter(|&&claim| claim == Claim::Owned(seat)).count(),
    )
}

pub fn show(ui: &Ui, scene: &Scene<Fc18>, view: &View, rules: &Rules) {
    let painter = ui.painter();
    let turn = scene.questions.first().map_or(scene.after.turn, |(_, state)| state.turn);
    let round = round_of(turn).max(1);
    widgets::progress(
        painter,
        scene.areas.headline.unwrap_or(egui::Rect::ZERO),
        &t!("match.round_of", round = round, rounds = rules.rounds),
        round as f32 / rules.rounds as f32,
    );

    for (card, (seat, player)) in
        tile::grid(scene.areas.players.unwrap_or(egui::Rect::ZERO), 1, view.players.len())
            .into_iter()
            .zip(scene.names.seats().zip(view.players))
    {
        let has_turn = !scene.questions.is_empty() && mover_of(turn) == seat;
        widgets::player_card(painter, card, has_turn.then(|| seat_colour(seat)));
        let best =
            view.towers.iter().filter(|tower| tower.owner == seat).map(|tower| tower.level).max();
        art::tower(
            Pen::new(painter, card.left_center() + vec2(28.0, 6.0), 19.0)
                .faded(if best.is_some() { 1.0 } else { 0.25 }),
            seat,
            best.unwrap_or(1),
        );
        let at = card.left_center() + vec2(56.0, 0.0);
        widgets::fitted(
            painter,
            at,
            Align2::LEFT_BOTTOM,
            scene.names.name_and_role(seat, 16.0),
            card.width() - 140.0,
        );
        let status = match player.fell_in {
            Some(round) => plain(&t!("fc18.result_text.fell", round = round), 13.0, theme::DANGER),
            None if player.unasked => plain(t!("fc18.result_text.silenced"), 13.0, theme::WARNING),
            None => plain(&holdings(view, seat), 13.0, theme::MUTED),
        };
        widgets::fitted(
            painter,
            at + vec2(0.0, 3.0),
            Align2::LEFT_TOP,
            status,
            card.width() - 66.0,
        );
        let ink = if player.rank == 1 && view.turn > 0 { theme::ACCENT } else { theme::TEXT };
        pen::bold(
            painter,
            card.right_center() + vec2(-12.0, 3.0),
            Align2::RIGHT_BOTTOM,
            &player.score.to_string(),
            22.0,
            ink,
        );
    }
}

pub fn action_bar(ui: &Ui, bar: Rect, scene: &Scene<Fc18>, input: &InputState) -> Option<Intent> {
    let (advice, ink) = advice(input);
    let whose = input
        .state()
        .filter(|_| scene.names.people().len() > 1)
        .map(|state| format!("{}{}", tag(state.mover()), t!("common.colon")));
    let places = tile::bar(
        ui,
        bar,
        scene.names.sentence(&(whose.unwrap_or_default() + advice), 15.0, ink),
        4,
    );
    let unless = |allowed: bool| (!allowed).then(String::new);
    let (in_turn, passing) = (input.state().is_some(), input.auto_pass == Some(true));
    let commands_left = input
        .planner()
        .and_then(Planner::planned)
        .map(|planned| planned.commands_left())
        .filter(|&left| left < 15);
    let tiles = [
        (
            Intent::NextIdle,
            Tile {
                count: in_turn.then(|| input.idle.len().to_string()),
                refusal: unless(in_turn && !input.idle.is_empty()),
                ..Tile::new(t!("fc18.actions.next"), Key::N, t!("fc18.help.next"), &|pen| {
                    motifs::footsteps(pen, theme::TEXT)
                })
            },
        ),
        (
            Intent::Undo,
            Tile {
                refusal: unless(input.planner().is_some_and(Planner::can_undo)),
                ..Tile::new(t!("fc18.actions.undo"), Key::Z, t!("fc18.help.undo"), &|pen| {
                    Icon::Back.draw(pen, theme::TEXT)
                })
            },
        ),
        (
            Intent::ToggleAutoPass,
            Tile {
                count: Some(if passing { t!("common.on") } else { t!("common.off") }.to_owned()),
                ..Tile::new(t!("fc18.actions.pass"), Key::P, t!("fc18.help.pass"), &|pen| {
                    Icon::StepForward.draw(pen, theme::TEXT)
                })
            },
        ),
        (
            Intent::EndTurn,
            Tile {
                count: commands_left.map(|left| t!("fc18.commands_left", left = left)),
                refusal: unless(in_turn),
                lit: in_turn && input.idle.is_empty(),
                ..Tile::new(t!("fc18.actions.end"), Key::Space, t!("fc18.help.end"), &|pen| {
                    motifs::hourglass(pen, theme::ACCENT)
                })
            },
        ),
    ];
    places
        .into_iter()
        .zip(tiles)
        .filter(|(rect, (_, tile))| tile.is_pressed(ui, *rect))
        .last()
        .map(|(_, (intent, _))| intent)
}

fn advice(input: &InputState) -> (&'static str, Color32) {
    let Some(state) = input.state() else {
        return (
            if input.auto_pass == Some(true) {
                t!("fc18.advice.passing")
            } else {
                t!("fc18.advice.waiting")
            },
            theme::FAINT,
        );
    };
    let key = match input.selected {
        _ if let Some(refusal_text) = input.refusal_text => return (refusal_text, theme::WARNING),
        None => "fc18.advice.done",
        Some(tower @ Target::Tower(_)) if !Planner::targets(state, tower).is_empty() => {
            "fc18.advice.shoot"
        }
        Some(Target::Tower(_))
            if state.towers_of(state.mover()).count() == 1 && state.round() < 5 =>
        {
            "fc18.advice.opening"
        }
        Some(Target::Tower(_)) => "fc18.advice.produce",
        Some(Target::Unit(id)) => match state.units[id].kind {
            Kind::Extender => "fc18.advice.extender",
            Kind::Builder => "fc18.advice.builder",
            _ => "fc18.advice.fighter",
        },
    };
    (t!(key), theme::TEXT)
}
