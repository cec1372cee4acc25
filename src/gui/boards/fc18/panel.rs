//! Beside the board: the selected piece with its orders, and whatever the pointer is on.

use egui::{Align2, Key, Painter, Rect, Ui, vec2};

use super::control::{Control, Intent};
use super::{art, land, narrate};
use crate::games::fc18::Fc18;
use crate::games::fc18::campaign::{Campaign, Order};
use crate::games::fc18::cell::{Cell, Claim, Terrain};
use crate::games::fc18::command::{Command, Refusal, Target};
use crate::games::fc18::frame::{Frame, TowerView, UnitView};
use crate::games::fc18::pieces::{Kind, Task};
use crate::games::fc18::realm::Realm;
use crate::games::fc18::rules::{Rules, production};
use crate::gui::boards::Scene;
use crate::gui::icons::Icon;
use crate::gui::pen::Pen;
use crate::gui::stage::{Cast, tag};
use crate::gui::tile::{self, Tile};
use crate::gui::widgets::{self, plain};
use crate::gui::words::t;
use crate::gui::{motifs, theme};

const ROW: f32 = 52.0;
const TILE_HEIGHT: f32 = 62.0;

/// Writes entries one below another, for as long as there is room.
struct Sheet<'a> {
    painter: &'a Painter,
    room: Rect,
    cast: &'a Cast,
    rules: &'a Rules,
}

impl Sheet<'_> {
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
            self.cast.sentence(title, 15.0, theme::TEXT),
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
        let name = narrate::terrain_name(terrain);
        let title = if let Claim::Owned(owner) = claim {
            format!("{name}  ·  {}", tag(owner))
        } else {
            name.to_owned()
        };
        self.entry(|pen| land::sample(pen, terrain), &title, &narrate::terrain_facts(terrain));
    }

    fn tower(&mut self, tower: &TowerView) {
        let title =
            format!("{}  ·  {}", t!("fc18.panel.tower", level = tower.level), tag(tower.owner));
        let health =
            t!("fc18.panel.health", hp = tower.hp, most = self.rules.tower_hp(tower.level));
        let task = tower
            .task
            .map(|(task, _)| format!("  ·  {}", narrate::task_name(task)))
            .unwrap_or_default();
        self.entry(
            |pen| art::tower(pen.part((0.0, 0.15), 0.9), tower.owner, tower.level),
            &title,
            &(health + &task),
        );
    }

    fn unit(&mut self, unit: &UnitView) {
        let title =
            format!("{}  ·  {}", narrate::task_name(Task::Make(unit.kind)), tag(unit.owner));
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
    control: &Control,
    (frame, hovered): (&Frame, Option<Cell>),
    rules: &Rules,
) -> Option<Intent> {
    widgets::panel(ui.painter(), rect);
    let mut sheet =
        Sheet { painter: ui.painter(), room: rect.shrink(10.0), cast: scene.cast, rules };
    let intent = show_selection(ui, &mut sheet, control, frame);
    match hovered {
        Some(cell) => {
            frame
                .tower_at(cell)
                .filter(|tower| control.selected != Some(Target::Tower(tower.id)))
                .inspect(|tower| sheet.tower(tower));
            let others = frame.units.iter().filter(|unit| {
                unit.cell == cell && control.selected != Some(Target::Unit(unit.id))
            });
            others.for_each(|unit| sheet.unit(unit));
            sheet.terrain(frame.terrain[cell], frame.claims[cell]);
        }
        None if control.selected.is_none() => {
            let kinds =
                [Terrain::ROAD, Terrain::PLAIN, Terrain::FOREST, Terrain::MOUNTAIN, Terrain::SWAMP];
            kinds.into_iter().for_each(|terrain| sheet.terrain(terrain, Claim::Public));
            let hint = ui.painter().layout(
                t!("fc18.panel.hover").into(),
                theme::font(13.0),
                theme::FAINT,
                sheet.room.width() - 8.0,
            );
            ui.painter().galley(sheet.room.min + vec2(4.0, 6.0), hint, theme::FAINT);
        }
        None => {}
    }
    intent
}

fn show_selection(ui: &Ui, sheet: &mut Sheet, control: &Control, frame: &Frame) -> Option<Intent> {
    let (realm, piece) = (control.realm()?, control.selected?);
    let order = control.campaign()?.order(piece);
    let own = match piece {
        Target::Tower(id) => {
            sheet.tower(frame.tower(id)?);
            show_production(ui, sheet, realm, id, order)
        }
        Target::Unit(id) => {
            sheet.unit(frame.unit(id)?);
            show_works(ui, sheet, realm, id)
        }
    };
    type Habit<'a> = (Order, Key, &'a str, &'a dyn Fn(Pen));
    let habits: [Habit; 2] = [
        (Order::Rest, Key::G, "rest", &|pen| {
            motifs::hourglass(pen.part((0.0, 0.0), 0.8), theme::MUTED)
        }),
        (Order::Delegate, Key::A, "delegate", &|pen| {
            Icon::Gear.draw(pen.part((0.0, 0.0), 0.8), theme::MUTED)
        }),
    ];
    let is_pressed = |&(rect, (habit, key, name, picture)): &(Rect, Habit)| {
        let tile = Tile::new(
            t!(&format!("fc18.actions.{name}")),
            key,
            t!(&format!("fc18.help.{name}")),
            picture,
        );
        Tile { lit: order == Some(habit), ..tile }.is_pressed(ui, rect)
    };
    own.or(sheet
        .tiles(2)
        .into_iter()
        .zip(habits)
        .filter(is_pressed)
        .last()
        .map(|(_, (habit, ..))| Intent::Toggle(habit)))
}

fn show_production(
    ui: &Ui,
    sheet: &mut Sheet,
    realm: &Realm,
    id: usize,
    order: Option<Order>,
) -> Option<Intent> {
    let (tower, mut chosen) = (&realm.towers[id], None);
    for (index, (rect, task)) in sheet.tiles(Task::ALL.len()).into_iter().zip(Task::ALL).enumerate()
    {
        let turns = (tower.work_left(task) + production(tower.level) - 1) / production(tower.level);
        let (help, picture) =
            (narrate::task_help(task, &realm.rules), |pen: Pen| art::task(pen, tower.owner, task));
        let tile = Tile {
            count: Some(t!("fc18.panel.turns", turns = turns)),
            refusal: (!Campaign::is_useful(realm, tower, task))
                .then(|| narrate::refusal(Refusal::AtCap).to_owned()),
            lit: order == Some(Order::Produce(task)),
            ..Tile::new(narrate::task_name(task), widgets::digit_key(index + 1)?, &help, &picture)
        };
        chosen =
            chosen.or(tile.is_pressed(ui, rect).then_some(Intent::Toggle(Order::Produce(task))));
    }
    chosen
}

fn show_works(ui: &Ui, sheet: &mut Sheet, realm: &Realm, id: usize) -> Option<Intent> {
    let unit = realm.units[id];
    let changed = realm.terrain[unit.cell].terraformed().unwrap_or(Terrain::FOREST);
    let works = match unit.kind {
        Kind::Extender => vec![(Command::Build(id), Key::B, "build")],
        Kind::Builder => vec![
            (Command::Repair(id), Key::R, "repair"),
            (Command::Terraform(id, changed.code()), Key::T, "terraform"),
        ],
        _ => return None,
    };
    let mut chosen = None;
    for (rect, (command, key, name)) in sheet.tiles(works.len()).into_iter().zip(works) {
        let picture = |pen: Pen| match command {
            Command::Terraform(..) => land::sample(pen.part((0.0, 0.0), 0.85), changed),
            _ => art::tower(pen, unit.owner, 1),
        };
        let tile = Tile {
            refusal: realm.check(command).err().map(|refusal| narrate::refusal(refusal).to_owned()),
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
