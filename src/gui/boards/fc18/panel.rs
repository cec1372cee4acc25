//! Beside the board: the selected piece with its orders, and whatever the pointer is on.

use egui::{Align2, Key, Painter, Rect, Ui, vec2};

use super::input::{InputState, Intent};
use super::{art, narration, terrain};
use crate::games::fc18::Fc18;
use crate::games::fc18::cell::{Cell, Claim, Terrain};
use crate::games::fc18::decision::{Command, Refusal, Target};
use crate::games::fc18::frame::{TowerSnapshot, UnitSnapshot};
use crate::games::fc18::pieces::{Kind, Task};
use crate::games::fc18::planner::{Order, Planner};
use crate::games::fc18::rules::{Rules, production};
use crate::games::fc18::state::State;
use crate::games::fc18::view::View;
use crate::gui::boards::Scene;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::seat_names::{SeatNames, tag};
use crate::gui::tile::{self, Tile};
use crate::gui::widgets::{self, plain};
use crate::gui::{motifs, theme};

const ROW: f32 = 52.0;
const TILE_HEIGHT: f32 = 62.0;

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

/// Writes entries one below another, for as long as there is room.
struct Column<'a> {
    painter: &'a Painter,
    room: Rect,
    names: &'a SeatNames,
    rules: &'a Rules,
}

impl Column<'_> {
    fn take(&mut self, height: f32) -> Option<Rect> {
        let taken = self.room.with_max_y(self.room.top() + height);
        self.room.min.y += height + tile::GAP;
        (taken.bottom() <= self.room.bottom()).then_some(taken)
    }

    fn entry(&mut self, picture: impl FnOnce(Pen), title: &str, detail: &str) -> Option<()> {
        let rect = self.take(ROW - tile::GAP)?;
        picture(Pen::new(self.painter, rect.left_center() + vec2(22.0, 2.0), 18.0));
        let (at, width) = (rect.left_center() + vec2(52.0, 0.0), rect.width() - 52.0);
        widgets::fitted(
            self.painter,
            at,
            Align2::LEFT_BOTTOM,
            self.names.sentence(title, 15.0, theme::TEXT),
            width,
        );
        widgets::fitted(
            self.painter,
            at,
            Align2::LEFT_TOP,
            plain(detail, 13.0, theme::MUTED),
            width,
        );
        None
    }

    fn terrain(&mut self, terrain: Terrain, claim: Claim) {
        let name = narration::terrain_name(terrain);
        let title = if let Claim::Owned(owner) = claim {
            format!("{name}  ·  {}", tag(owner))
        } else {
            name.to_owned()
        };
        self.entry(|pen| terrain::sample(pen, terrain), &title, &narration::terrain_facts(terrain));
    }

    fn tower(&mut self, tower: &TowerSnapshot) {
        let title =
            format!("{}  ·  {}", t!("fc18.panel.tower", level = tower.level), tag(tower.owner));
        let health =
            t!("fc18.panel.health", hp = tower.hp, most = self.rules.tower_hp(tower.level));
        let task = tower
            .task
            .map(|(task, _)| format!("  ·  {}", narration::task_name(task)))
            .unwrap_or_default();
        self.entry(
            |pen| art::tower(pen.part((0.0, 0.15), 0.9), tower.owner, tower.level),
            &title,
            &(health + &task),
        );
    }

    fn unit(&mut self, unit: &UnitSnapshot) {
        let title =
            format!("{}  ·  {}", narration::task_name(Task::Make(unit.kind)), tag(unit.owner));
        let detail = match unit.kind {
            Kind::Builder => t!("fc18.panel.builder", labour = unit.hp, moves = unit.moves),
            Kind::Extender => t!("fc18.panel.extender", moves = unit.moves),
            _ => {
                t!("fc18.panel.fighter", hp = unit.hp, strength = unit.strength, moves = unit.moves)
            }
        };
        self.entry(|pen| art::figure(pen, unit.owner, unit.kind), &title, &detail);
    }

    fn tiles(&mut self, count: usize) -> Vec<Rect> {
        let rows = count.div_ceil(2);
        self.take(tile::column_height(TILE_HEIGHT, rows))
            .map_or(Vec::new(), |area| tile::grid(area, 2, rows))
    }
}

pub fn show(
    ui: &Ui,
    rect: Rect,
    scene: &Scene<Fc18>,
    input: &InputState,
    view: &View,
    hovered: Option<Cell>,
    rules: &Rules,
) -> Option<Intent> {
    widgets::panel(ui.painter(), rect);
    let mut column =
        Column { painter: ui.painter(), room: rect.shrink(10.0), names: scene.names, rules };
    let intent = show_selection(ui, &mut column, input, view);
    match hovered {
        Some(cell) => {
            if let Some(tower) = view.tower_at(cell)
                && input.selected != Some(Target::Tower(tower.id))
            {
                column.tower(tower);
            }
            let others = view
                .units
                .iter()
                .filter(|unit| unit.cell == cell && input.selected != Some(Target::Unit(unit.id)));
            for unit in others {
                column.unit(unit);
            }
            column.terrain(view.terrain[cell], view.claims[cell]);
        }
        None if input.selected.is_none() => {
            let kinds =
                [Terrain::ROAD, Terrain::PLAIN, Terrain::FOREST, Terrain::MOUNTAIN, Terrain::SWAMP];
            for terrain in kinds {
                column.terrain(terrain, Claim::Public);
            }
            let hint = ui.painter().layout(
                t!("fc18.panel.hover").into(),
                theme::font(13.0),
                theme::FAINT,
                column.room.width() - 8.0,
            );
            ui.painter().galley(column.room.min + vec2(4.0, 6.0), hint, theme::FAINT);
        }
        None => {}
    }
    intent
}

fn show_selection(ui: &Ui, column: &mut Column, input: &InputState, view: &View) -> Option<Intent> {
    let (state, piece) = (input.state()?, input.selected?);
    let order = input.planner()?.order(piece);
    let own = match piece {
        Target::Tower(id) => {
            column.tower(view.tower(id)?);
            show_production(ui, column, state, id, order)
        }
        Target::Unit(id) => {
            column.unit(view.unit(id)?);
            show_engineer_actions(ui, column, state, id)
        }
    };
    let mut chosen = None;
    for (rect, standing) in column.tiles(STANDING_ORDERS.len()).into_iter().zip(&STANDING_ORDERS) {
        let name = standing.name;
        let tile = Tile::new(
            t!(&format!("fc18.actions.{name}")),
            standing.key,
            t!(&format!("fc18.help.{name}")),
            &standing.picture,
        );
        if (Tile { lit: order == Some(standing.order), ..tile }).is_pressed(ui, rect) {
            chosen = Some(Intent::Toggle(standing.order));
        }
    }
    own.or(chosen)
}

fn show_production(
    ui: &Ui,
    column: &mut Column,
    state: &State,
    id: usize,
    order: Option<Order>,
) -> Option<Intent> {
    let (tower, mut chosen) = (&state.towers[id], None);
    for (index, (rect, task)) in
        column.tiles(Task::ALL.len()).into_iter().zip(Task::ALL).enumerate()
    {
        let turns = (tower.work_left(task) + production(tower.level) - 1) / production(tower.level);
        let (help, picture) = (narration::task_help(task, &state.rules), |pen: Pen| {
            art::task(pen, tower.owner, task)
        });
        let tile = Tile {
            count: Some(t!("fc18.panel.turns", turns = turns)),
            refusal: (!Planner::is_useful(state, tower, task))
                .then(|| narration::refusal(Refusal::AtCap).to_owned()),
            lit: order == Some(Order::Produce(task)),
            ..Tile::new(narration::task_name(task), widgets::digit_key(index + 1)?, &help, &picture)
        };
        chosen =
            chosen.or(tile.is_pressed(ui, rect).then_some(Intent::Toggle(Order::Produce(task))));
    }
    chosen
}

fn show_engineer_actions(ui: &Ui, column: &mut Column, state: &State, id: usize) -> Option<Intent> {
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
    let mut chosen = None;
    for (rect, CommandTile { command, key, name }) in
        column.tiles(actions.len()).into_iter().zip(actions)
    {
        let picture = |pen: Pen| match command {
            Command::Terraform(..) => terrain::sample(pen.part((0.0, 0.0), 0.85), changed),
            _ => art::tower(pen, unit.owner, 1),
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
        chosen = chosen.or(tile.is_pressed(ui, rect).then_some(Intent::Give(command)));
    }
    chosen
}
