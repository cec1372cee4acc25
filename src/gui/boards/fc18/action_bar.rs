//! A person's advice, and the buttons that concern the whole turn.

use egui::{Color32, Key, Rect, Ui, vec2};

use super::buttons::Buttons;
use super::input::{InputState, Intent};
use crate::games::fc18::decision::Target;
use crate::games::fc18::pieces::Kind;
use crate::games::fc18::planner::Planner;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::seat_names::{SeatNames, tag};
use crate::gui::tile::{self, Tile};
use crate::gui::{motifs, theme, widgets};

pub const HEIGHT: f32 = 114.0;
const TILE_HEIGHT: f32 = 56.0;
/// The shares of the width. The last two tiles have long labels.
const TILE_WIDTHS: [f32; 4] = [0.22, 0.19, 0.3, 0.29];

pub fn show(
    ui: &Ui,
    bar: Rect,
    names: &SeatNames,
    input: &InputState,
    buttons: &mut Buttons,
) -> Option<Intent> {
    widgets::panel(ui.painter(), bar);
    let body = bar.shrink(8.0);
    let (top, row) = body.split_top_bottom_at_y(body.bottom() - TILE_HEIGHT);
    paint_advice(ui, top, names, input);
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
    let (mut left, mut pressed) = (row.left(), None);
    for (share, (intent, tile)) in TILE_WIDTHS.into_iter().zip(tiles) {
        let width = share * (row.width() + tile::GAP);
        let rect = row.with_min_x(left).with_max_x(left + width - tile::GAP);
        pressed = pressed.or(buttons.show(ui, rect, &tile, intent));
        left += width;
    }
    pressed
}

fn paint_advice(ui: &Ui, rect: Rect, names: &SeatNames, input: &InputState) {
    let (advice, ink) = advice(input);
    let whose = input
        .state()
        .filter(|_| names.people().len() > 1)
        .map(|state| format!("{}{}", tag(state.mover()), t!("common.colon")));
    let mut job = names.sentence(&(whose.unwrap_or_default() + advice), 14.0, ink);
    (job.wrap.max_width, job.wrap.max_rows, job.halign) = (rect.width(), 2, egui::Align::Center);
    let galley = ui.painter().layout_job(job);
    ui.painter().galley(rect.center() - vec2(0.0, galley.size().y / 2.0 + 3.0), galley, ink);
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
