//! The bar below the town: one person's action tiles, or the keys of several.

use egui::{Align2, Color32, Key, Painter, Rect, Ui, Vec2, vec2};

use super::art;
use super::cards::Cards;
use super::hud::seconds;
use super::input::{InputState, STRIKE, THROW};
use crate::games::stealth::Stealth;
use crate::games::stealth::frame::{Item, Player};
use crate::games::stealth::pilot::Task;
use crate::games::stealth::rules::Rules;
use crate::gui::boards::Scene;
use crate::gui::locale::t;
use crate::gui::seat_names::tag;
use crate::gui::tile::{self, Tile};
use crate::gui::widgets::{self, plain};
use crate::gui::{motifs, theme};

const TILES: usize = 5;
const TILES_WIDTH: f32 = 590.0;
pub const WANDER_TILE: usize = 0;
pub const BOMB_TILE: usize = 3;

/// The bar is low, so that it lies over the canal and not over the streets.
pub fn size(people: usize) -> Vec2 {
    let (columns, rows) = card_grid(people);
    vec2(if people > 1 { 330.0 * columns as f32 } else { 980.0 }, tile::column_height(62.0, rows))
}

/// The columns and rows of the people's cards. More than four in a row would cut their words.
fn card_grid(people: usize) -> (usize, usize) {
    let rows = people.div_ceil(4).max(1);
    (people.div_ceil(rows), rows)
}

/// Returns the places of one person's tiles, which stand to the right of the advice.
pub fn places(bar: Rect) -> Vec<Rect> {
    tile::grid(bar.with_min_x(bar.right() - TILES_WIDTH).shrink(5.0), TILES, 1)
}

/// Says why `item` cannot be used now, if it cannot. The dead are given no reason.
fn item_refusal(player: &Player, item: Item, rules: &Rules) -> Option<String> {
    match player.cooldowns[item as usize] {
        _ if !player.is_alive() => Some(String::new()),
        0 => (player.gold < rules.price(item))
            .then(|| t!("stealth.too_poor", price = rules.price(item))),
        rounds => Some(t!("stealth.cooling", seconds = seconds(rules, rounds))),
    }
}

pub fn show(
    ui: &Ui,
    bar: Rect,
    player: &Player,
    round: u32,
    input: &mut InputState,
    rules: &Rules,
) {
    let Some(pilot) = input.people.first_mut().map(|person| &mut person.pilot) else {
        return;
    };
    let (advice, ink): (&str, Color32) = match (input.aiming, pilot.task) {
        _ if !player.is_alive() => ("dead", theme::MUTED),
        (Some(Item::Bomb), _) => {
            (if rules.own_bomb_hurts { "aim_with_care" } else { "aim" }, theme::ACCENT)
        }
        (Some(Item::Ward), _) => ("plant", theme::ACCENT),
        (_, Task::Hunt(_)) => ("hunting", theme::TEXT),
        _ if rules.is_day(round) && player.body.hp <= 40 => ("hungry", theme::WARNING),
        _ if pilot.is_conspicuous() => ("conspicuous", theme::WARNING),
        (_, Task::Wander) => ("wandering", theme::TEXT),
        _ => ("walking", theme::TEXT),
    };
    let (painter, places) = (ui.painter(), places(bar));
    widgets::panel(painter, bar);
    let mut advice = plain(t!(&format!("stealth.advice.{advice}")), 15.0, ink);
    (advice.wrap.max_width, advice.wrap.max_rows) = (bar.width() - TILES_WIDTH - 24.0, 3);
    let advice = painter.layout_job(advice);
    painter.galley(bar.left_center() + vec2(16.0, -advice.size().y / 2.0), advice, ink);
    let tile = |name: &str, key, picture| {
        Tile::new(
            t!(&format!("stealth.actions.{name}")),
            key,
            t!(&format!("stealth.hints.{name}")),
            picture,
        )
    };
    let waiting =
        |rounds: u32| (rounds > 0).then(|| t!("stealth.wait", seconds = seconds(rules, rounds)));

    let wander = Tile {
        lit: pilot.task == Task::Wander,
        ..tile("wander", Key::W, &|pen| motifs::footsteps(pen, theme::TEXT))
    };
    if wander.is_pressed(ui, places[WANDER_TILE]) {
        pilot.assign(Task::Wander);
    }
    if tile("stop", Key::S, &art::stranger).is_pressed(ui, places[1]) {
        pilot.assign(Task::Stand);
    }
    let refusal = (player.attack_cooldown > 0 || !player.is_alive()).then(String::new);
    let count = waiting(player.attack_cooldown);
    let strike = Tile { count, refusal, ..tile("strike", Key::Space, &art::dagger) };
    if strike.is_pressed(ui, places[2]) {
        pilot.strike();
    }
    let items = [
        (Item::Bomb, tile("bomb", Key::Q, &art::bomb)),
        (Item::Ward, tile("ward", Key::E, &art::ward)),
    ];
    for ((item, tile), &place) in items.into_iter().zip(&places[BOMB_TILE..]) {
        let count = waiting(player.cooldowns[item as usize])
            .or(Some(t!("stealth.price", gold = rules.price(item))));
        let tile = Tile {
            count,
            refusal: item_refusal(player, item, rules),
            lit: input.aiming == Some(item),
            ..tile
        };
        if tile.is_pressed(ui, place) {
            input.aiming = (!tile.lit && tile.refusal.is_none()).then_some(item);
        }
    }
    input.aiming = input.aiming.filter(|_| player.is_alive());
}

/// Nothing here may depend on where a figure is or how it moves, or it would give the figure away.
pub fn paint_shared_keys(
    painter: &Painter,
    bar: Rect,
    scene: &Scene<Stealth>,
    input: &InputState,
    cards: &Cards,
    rules: &Rules,
) {
    let (columns, rows) = card_grid(input.people.len());
    let places = tile::grid(bar, columns, rows);
    for (card, (person, keys)) in places.into_iter().zip(input.people.iter().zip(scene.controls)) {
        widgets::panel(painter, card);
        let cells = tile::grid(card.shrink2(vec2(10.0, 7.0)), 2, 2);
        let has_bomb = cards
            .report(person.seat)
            .is_some_and(|player| item_refusal(&player, Item::Bomb, rules).is_none());
        let line = t!(
            if has_bomb { "stealth.bomb_ready" } else { "stealth.no_bomb" },
            who = tag(person.seat)
        );
        widgets::fitted(
            painter,
            cells[0].left_center(),
            Align2::LEFT_CENTER,
            scene.names.sentence(&line, 14.0, theme::TEXT),
            cells[0].width() + tile::GAP,
        );
        let legend = [
            (keys.movement_label(), t!("stealth.actions.walk")),
            (keys.label(STRIKE), t!("stealth.actions.strike")),
            (keys.label(THROW), t!("stealth.actions.bomb")),
        ];
        for (entry, cell) in legend.chunks(1).zip([cells[2], cells[3], cells[1]]) {
            widgets::legend(painter, cell, entry);
        }
    }
}
