//! A commander's action bar: orders for the selected units or base, and the pace of the match.

use egui::{Key, Rect, Ui};

use super::commander::{Aim, Commander};
use super::narration::{kind_name, short_number};
use super::{art, figures};
use crate::games::origin::Origin;
use crate::games::origin::orders::{Change, Order, Orders};
use crate::games::origin::piece::{Piece, Team};
use crate::games::origin::rules::Kind;
use crate::gui::boards::Scene;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::tile::{self, Tile};
use crate::gui::widgets::plain;
use crate::gui::{motifs, theme};

fn action<'a>(name: &str, key: Key, picture: &'a dyn Fn(Pen)) -> Tile<'a> {
    Tile::new(
        t!(&format!("origin.actions.{name}")),
        key,
        t!(&format!("origin.hints.{name}")),
        picture,
    )
}

/// The places of the tiles that the guide points at.
pub const SOLDIER_TILE: usize = 0;
pub const MINER_TILE: usize = 1;
pub const NEXT_BASE_TILE: usize = 6;

pub struct Shown {
    pub places: Vec<Rect>,
    /// Whether one of two people has ended their turn.
    pub is_done: bool,
}

pub fn show(
    ui: &Ui,
    bar: Rect,
    scene: &Scene<Origin>,
    commanded: Option<Team>,
    commander: &mut Commander,
) -> Shown {
    let view = scene.after;
    let orders = &commander.current_orders(view);
    let own = commander.selected_of(&view.pieces, commanded);
    let base = own.first().filter(|_| own.iter().all(|piece| piece.kind == Kind::Base));
    let advice = match (commander.aim, base) {
        _ if commanded.is_none() => "watching",
        (Some(_), _) => "aim",
        (_, Some(_)) => "base",
        _ if own.is_empty() => "select",
        _ => "units",
    };
    let mut places =
        tile::bar(ui, bar, plain(t!(&format!("origin.advice.{advice}")), 14.0, theme::TEXT), 10);
    // The last tile is twice as wide, to leave room for the name of the space bar.
    places[8] = places[8].union(places[9]);
    match base {
        Some(base) => base_tiles(ui, &places, base, orders, commander),
        None => unit_tiles(ui, &places, &own, commander),
    }
    let picture = |pen: Pen| figures::unit(pen, Kind::Base, commanded.unwrap_or(Team::Neutral));
    if action("bases", Key::B, &picture).is_pressed(ui, places[NEXT_BASE_TILE]) {
        // Each press selects the next base, in the order of their ids.
        let bases = Vec::from_iter(commanded.into_iter().flat_map(|team| view.bases_of(team)));
        let next = bases.iter().find(|next| base.is_some_and(|base| next.id > base.id));
        let next = next.or(bases.first());
        commander.selected = Vec::from_iter(next.map(|base| base.id));
        commander.sought = next.map(|base| base.cell);
    }
    let is_done = pace_tiles(ui, &places[7..], scene, commander);
    Shown { places, is_done }
}

fn pace_tiles(ui: &Ui, places: &[Rect], scene: &Scene<Origin>, commander: &mut Commander) -> bool {
    let (asked, takes_turns) =
        (scene.questions.first().map(|question| question.0), commander.takes_turns());
    let pace = match takes_turns {
        true => Tile {
            count: Some(commander.turn_length().to_string()),
            refusal: asked.is_none_or(|seat| seat.0 > 0).then(|| t!("origin.first_chooses").into()),
            ..action("stint", Key::F, &|pen| {
                motifs::hourglass(pen.part((0.0, 0.0), 0.8), theme::TEXT)
            })
        },
        false => Tile {
            count: Some(format!("{}×", commander.speed())),
            ..action("speed", Key::F, &|pen| Icon::StepForward.draw(pen, theme::TEXT))
        },
    };
    if pace.is_pressed(ui, places[0]) && pace.refusal.is_none() {
        commander.next_pace();
    }
    let (name, icon) = match (takes_turns, commander.paused) {
        (true, _) => ("done", Icon::Play),
        (_, true) => ("resume", Icon::Play),
        _ => ("pause", Icon::Pause),
    };
    let picture = |pen: Pen| icon.draw(pen, theme::ACCENT);
    let pressed = Tile { lit: commander.paused, ..action(name, Key::Space, &picture) }
        .is_pressed(ui, places[1]);
    commander.paused ^= pressed && !takes_turns;
    pressed && takes_turns
}

fn unit_tiles(ui: &Ui, places: &[Rect], own: &[&Piece], commander: &mut Commander) {
    let tiles = [
        action("go", Key::Num1, &|pen| art::flag(pen, theme::TEXT)),
        action("guard", Key::Num2, &|pen| art::flag(pen, theme::GOOD)),
        action("invade", Key::Num3, &|pen| motifs::crosshair(pen, theme::DANGER)),
        action("scout", Key::Num4, &art::radar),
        action("hunt", Key::Num5, &|pen| {
            figures::unit(pen.part((0.0, 0.0), 0.9), Kind::Miner, Team::Neutral)
        }),
        action("free", Key::Num6, &|pen| Icon::Gear.draw(pen, theme::MUTED)),
    ];
    for (index, tile) in tiles.into_iter().enumerate() {
        let aim = [Aim::Go, Aim::Guard, Aim::Invade].get(index).copied();
        let tile = Tile {
            lit: aim.is_some() && aim == commander.aim,
            refusal: own.is_empty().then(String::new),
            ..tile
        };
        match (tile.is_pressed(ui, places[index]) && !own.is_empty(), index) {
            (false, _) => {}
            (true, ..3) => commander.aim = aim.filter(|_| !tile.lit),
            (true, _) => commander.order(own, [Order::Scout, Order::Hunt].get(index - 3).cloned()),
        }
    }
}

fn base_tiles(ui: &Ui, places: &[Rect], base: &Piece, orders: &Orders, commander: &mut Commander) {
    let base_orders = orders.base_orders(base.id);
    for (index, (kind, key)) in
        [(Kind::Soldier, Key::Num1), (Kind::Miner, Key::Num2), (Kind::Drone, Key::Num3)]
            .into_iter()
            .enumerate()
    {
        let picture = |pen: Pen| figures::unit(pen.part((-0.1, 0.2), 0.76), kind, base.team);
        let tile =
            Tile::new(kind_name(kind), key, t!(&format!("origin.roles.{}", kind.name())), &picture);
        if (Tile { count: Some(short_number(commander.energy)), ..tile })
            .is_pressed(ui, places[index])
        {
            commander.give(base.id, Change::Enqueue(kind, commander.energy));
        }
    }
    let gear = |pen: Pen| Icon::Gear.draw(pen, theme::MUTED);
    let tiles = [
        (
            Change::ClearQueue,
            Tile {
                refusal: base_orders.queue.is_empty().then(String::new),
                ..action("clear", Key::Num4, &|pen| Icon::Close.draw(pen, theme::TEXT))
            },
        ),
        (
            Change::Save(!base_orders.saving),
            Tile { lit: !base_orders.saving, ..action("auto_build", Key::Num5, &gear) },
        ),
        (
            Change::Bid(base_orders.bid.is_none().then_some(0)),
            Tile { lit: base_orders.bid.is_none(), ..action("auto_bid", Key::Num6, &art::bolt) },
        ),
    ];
    for ((change, tile), &place) in tiles.into_iter().zip(&places[3..]) {
        if tile.is_pressed(ui, place) {
            commander.give(base.id, change);
        }
    }
}
