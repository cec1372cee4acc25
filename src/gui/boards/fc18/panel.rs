//! The selected piece, with the orders that it can be given.

use egui::{Key, Rect, Ui, vec2};

use super::buttons::Buttons;
use super::entry::Entry;
use super::input::{InputState, Intent};
use super::{art, narration, terrain};
use crate::games::fc18::cell::Terrain;
use crate::games::fc18::decision::{Command, Refusal, Target};
use crate::games::fc18::pieces::{Kind, Task, Tower};
use crate::games::fc18::planner::{Order, Planner};
use crate::games::fc18::rules::production;
use crate::games::fc18::state::State;
use crate::games::fc18::view::View;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::seat_names::SeatNames;
use crate::gui::tile::{self, Tile};
use crate::gui::{motifs, theme, widgets};

pub const HEIGHT: f32 = 190.0;
const PADDING: f32 = 8.0;
const STANDING_ORDERS_WIDTH: f32 = 166.0;

/// The tile for an order that any piece can be given.
struct OrderTile {
    order: Order,
    key: Key,
    /// The last part of the locale keys of its label and its help.
    name: &'static str,
    picture: fn(Pen),
}

const STANDING_ORDERS: [OrderTile; 2] = [
    OrderTile {
        order: Order::Rest,
        key: Key::G,
        name: "rest",
        picture: |pen| motifs::hourglass(pen.part((0.0, 0.0), 0.8), theme::MUTED),
    },
    OrderTile {
        order: Order::Delegate,
        key: Key::A,
        name: "delegate",
        picture: |pen| Icon::Gear.draw(pen.part((0.0, 0.0), 0.8), theme::MUTED),
    },
];

/// The tile for a command that only an engineer can be given.
struct CommandTile {
    command: Command,
    key: Key,
    name: &'static str,
}

pub fn show(
    ui: &Ui,
    rect: Rect,
    names: &SeatNames,
    input: &InputState,
    view: &View,
    buttons: &mut Buttons,
) -> Option<Intent> {
    widgets::panel(ui.painter(), rect);
    let (state, piece) = (input.state()?, input.selected?);
    let order = input.planner()?.order(piece);
    let rows = tile::grid(rect.shrink(PADDING), 1, 3);
    let (title, orders) = rows[0].split_left_right_at_x(rows[0].right() - STANDING_ORDERS_WIDTH);
    let (entry, mut pressed) = match piece {
        Target::Tower(id) => (
            view.tower(id).map(|&tower| Entry::tower(tower, &state.rules)),
            show_production(ui, rows[1].union(rows[2]), state, id, order, buttons),
        ),
        Target::Unit(id) => {
            let kind = state.units[id].kind;
            let help = narration::task_help(Task::Make(kind), &state.rules);
            paint_help(ui, rows[1], help);
            let cell = state.units[id].cell;
            if kind.is_fighter() {
                Entry::terrain(view.terrain[cell], view.claims[cell]).paint(
                    ui.painter(),
                    rows[2],
                    names,
                );
            }
            (
                view.unit(id).copied().map(Entry::unit),
                show_engineer_actions(ui, rows[2], state, id, buttons),
            )
        }
    };
    if let Some(entry) = entry {
        entry.paint(ui.painter(), title, names);
    }
    for (rect, standing) in tile::grid(orders, 2, 1).into_iter().zip(&STANDING_ORDERS) {
        let name = standing.name;
        let tile = Tile::new(
            t!(&format!("fc18.actions.{name}")),
            standing.key,
            t!(&format!("fc18.help.{name}")),
            &standing.picture,
        );
        let tile = Tile { lit: order == Some(standing.order), ..tile };
        pressed = pressed.or(buttons.show(ui, rect, &tile, Intent::Toggle(standing.order)));
    }
    pressed
}

fn paint_help(ui: &Ui, rect: Rect, help: String) {
    let text = ui.painter().layout(help, theme::font(14.0), theme::MUTED, rect.width() - 8.0);
    ui.painter().galley(rect.left_center() + vec2(4.0, -text.size().y / 2.0), text, theme::MUTED);
}

/// How many turns of work `task` would take from now.
pub fn turns_for(tower: &Tower, task: Task) -> i32 {
    (tower.work_left(task) + production(tower.level) - 1) / production(tower.level)
}

fn show_production(
    ui: &Ui,
    area: Rect,
    state: &State,
    id: usize,
    order: Option<Order>,
    buttons: &mut Buttons,
) -> Option<Intent> {
    let (tower, mut pressed) = (&state.towers[id], None);
    for (index, (rect, task)) in tile::grid(area, 3, 2).into_iter().zip(Task::ALL).enumerate() {
        let turns = turns_for(tower, task);
        let help = narration::task_help(task, &state.rules);
        let picture = |pen: Pen| art::task(pen.part((0.0, 0.0), 1.15), tower.owner, task);
        let tile = Tile {
            count: Some(t!("fc18.panel.turns", turns = turns)),
            refusal: (!Planner::is_useful(state, tower, task))
                .then(|| narration::refusal(Refusal::AtCap).to_owned()),
            lit: order == Some(Order::Produce(task)),
            ..Tile::new(narration::task_name(task), widgets::digit_key(index + 1)?, &help, &picture)
        };
        pressed = pressed.or(buttons.show(ui, rect, &tile, Intent::Toggle(Order::Produce(task))));
    }
    pressed
}

fn show_engineer_actions(
    ui: &Ui,
    area: Rect,
    state: &State,
    id: usize,
    buttons: &mut Buttons,
) -> Option<Intent> {
    let unit = state.units[id];
    let changed = state.terrain[unit.cell].terraformed().unwrap_or(Terrain::FOREST);
    let actions = match unit.kind {
        Kind::Extender => {
            vec![CommandTile { command: Command::Build(id), key: Key::B, name: "build" }]
        }
        Kind::Builder => vec![
            CommandTile { command: Command::Repair(id), key: Key::R, name: "repair" },
            CommandTile {
                command: Command::Terraform(id, changed.code()),
                key: Key::T,
                name: "terraform",
            },
        ],
        _ => return None,
    };
    let mut pressed = None;
    for (rect, CommandTile { command, key, name }) in
        tile::grid(area, actions.len(), 1).into_iter().zip(actions)
    {
        let picture = |pen: Pen| match command {
            Command::Terraform(..) => terrain::sample(pen.part((0.0, 0.0), 0.85), changed),
            _ => art::tower(pen.part((0.0, 0.0), 1.2), unit.owner, 2, 0),
        };
        let tile = Tile {
            refusal: state
                .check(command)
                .err()
                .map(|refusal| narration::refusal(refusal).to_owned()),
            ..Tile::new(
                t!(&format!("fc18.actions.{name}")),
                key,
                t!(&format!("fc18.help.{name}")),
                &picture,
            )
        };
        pressed = pressed.or(buttons.show(ui, rect, &tile, Intent::Give(command)));
    }
    pressed
}
