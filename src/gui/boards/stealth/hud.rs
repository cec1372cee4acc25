//! The clock, the players' cards, and the people's actions.

use egui::{Align2, Color32, Key, Painter, Rect, Ui, vec2};

use super::art;
use super::control::{Control, STRIKE, THROW};
use super::crowd::health_colour;
use crate::games::stealth::Stealth;
use crate::games::stealth::frame::{Item, Player};
use crate::games::stealth::pilot::Errand;
use crate::games::stealth::rules::{FULL_HP, Rules};
use crate::games::stealth::view::Lens;
use crate::gui::boards::Scene;
use crate::gui::icons::seat_shape;
use crate::gui::motifs;
use crate::gui::pen::{self, Pen};
use crate::gui::stage::{clock_face, tag};
use crate::gui::theme::{self, seat_colour};
use crate::gui::tile::{self, Tile};
use crate::gui::widgets::{self, plain};
use crate::gui::words::t;

/// Either rule set's speed comes out at a brisk walk.
pub fn round_seconds(rules: &Rules) -> f32 {
    (rules.speed / 8.0).clamp(0.1, 0.25)
}

pub fn seconds(rules: &Rules, rounds: u32) -> u32 {
    (rounds as f32 * round_seconds(rules) - 0.001).ceil() as u32
}

pub fn headline(painter: &Painter, scene: &Scene<Stealth>, rules: &Rules) {
    let (rect, round) = (scene.areas.headline, scene.after.round + 1);
    let left = clock_face(seconds(rules, (rules.rounds + 1).saturating_sub(round)));
    pen::bold(painter, rect.left_center(), Align2::LEFT_CENTER, &left, 30.0, theme::TEXT);
    let (is_day, time) = (rules.is_day(round), rules.time_of_day(round));
    let (until, length) =
        if is_day { (rules.day, rules.day) } else { (rules.cycle(), rules.night) };
    (if is_day { art::sun } else { art::moon })(Pen::new(
        painter,
        rect.left_center() + vec2(108.0, 0.0),
        17.0,
    ));
    let text = t!(
        if is_day { "stealth.day" } else { "stealth.night" },
        seconds = seconds(rules, until - time)
    );
    widgets::progress(
        painter,
        rect.with_min_x(rect.left() + 134.0),
        &text,
        (until - time) as f32 / length as f32,
    );
}

pub fn players(
    painter: &Painter,
    scene: &Scene<Stealth>,
    rules: &Rules,
    lens: Lens,
    control: &Control,
) {
    let cards = tile::grid(scene.areas.players, 1, scene.after.players.len());
    for (card, (seat, player)) in
        cards.into_iter().zip(scene.cast.seats().zip(&scene.after.players))
    {
        widgets::panel(painter, card);
        seat_shape(
            Pen::new(painter, card.left_center() + vec2(20.0, 0.0), 9.0),
            seat,
            seat_colour(seat),
        );
        let is_here = control.people.iter().any(|person| person.seat == seat);
        let is_known = is_here || lens == Lens::Everything || lens == Lens::Eyes(seat);
        let at = card.left_center() + vec2(38.0, if is_known { -9.0 } else { 0.0 });
        widgets::fitted(
            painter,
            at,
            Align2::LEFT_CENTER,
            scene.cast.name_and_role(seat, 15.0),
            card.width() - 105.0,
        );
        let goal = painter.text(
            card.right_center() + vec2(-10.0, 3.0),
            Align2::RIGHT_CENTER,
            format!("/{}", rules.winning_score),
            theme::font(12.0),
            theme::FAINT,
        );
        pen::bold(
            painter,
            goal.left_center() - vec2(2.0, 3.0),
            Align2::RIGHT_CENTER,
            &player.score.to_string(),
            22.0,
            theme::TEXT,
        );
        if !is_known {
            continue;
        }
        let bar = Rect::from_min_size(at + vec2(0.0, 16.0), vec2(56.0, 7.0));
        widgets::gauge(
            painter,
            bar,
            player.body.hp as f32 / FULL_HP as f32,
            health_colour(player.body.hp),
        );
        let state = match player.returns_in {
            Some(round) => t!(
                "stealth.dead",
                seconds = seconds(rules, round.saturating_sub(scene.after.round))
            ),
            None => t!("stealth.purse", hp = player.body.hp, gold = player.gold),
        };
        widgets::fitted(
            painter,
            bar.right_center() + vec2(8.0, 0.0),
            Align2::LEFT_CENTER,
            plain(&state, 12.5, theme::MUTED),
            card.width() - 150.0,
        );
    }
}

fn item_refusal(player: &Player, item: Item, rules: &Rules) -> Option<String> {
    match player.cooldowns[item as usize] {
        _ if !player.is_alive() => Some(String::new()),
        0 => (player.gold < rules.price(item))
            .then(|| t!("stealth.too_poor", price = rules.price(item))),
        rounds => Some(t!("stealth.cooling", seconds = seconds(rules, rounds))),
    }
}

pub fn action_bar(
    ui: &Ui,
    bar: Rect,
    player: &Player,
    round: u32,
    control: &mut Control,
    rules: &Rules,
) {
    let Some(pilot) = control.people.first_mut().map(|person| &mut person.pilot) else {
        return;
    };
    let (advice, ink): (&str, Color32) = match (control.aiming, pilot.errand) {
        _ if !player.is_alive() => ("dead", theme::MUTED),
        (Some(Item::Bomb), _) => {
            (if rules.own_bomb_hurts { "aim_with_care" } else { "aim" }, theme::ACCENT)
        }
        (Some(Item::Ward), _) => ("plant", theme::ACCENT),
        (_, Errand::Hunt(_)) => ("hunting", theme::TEXT),
        _ if rules.is_day(round) && player.body.hp <= 40 => ("hungry", theme::WARNING),
        _ if pilot.is_conspicuous() => ("conspicuous", theme::WARNING),
        (_, Errand::Wander) => ("wandering", theme::TEXT),
        _ => ("walking", theme::TEXT),
    };
    let places = tile::bar(ui, bar, plain(t!(&format!("stealth.advice.{advice}")), 15.0, ink), 5);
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
        lit: pilot.errand == Errand::Wander,
        ..tile("wander", Key::W, &|pen| motifs::footsteps(pen, theme::TEXT))
    };
    if wander.is_pressed(ui, places[0]) {
        pilot.send(Errand::Wander);
    }
    if tile("stop", Key::S, &art::stranger).is_pressed(ui, places[1]) {
        pilot.send(Errand::Stand);
    }
    let refusal = (player.attack_cooldown > 0 || !player.is_alive()).then(String::new);
    if (Tile {
        count: waiting(player.attack_cooldown),
        refusal,
        ..tile("strike", Key::Space, &art::dagger)
    })
    .is_pressed(ui, places[2])
    {
        pilot.strike();
    }
    let items = [
        (Item::Bomb, tile("bomb", Key::Q, &art::bomb)),
        (Item::Ward, tile("ward", Key::E, &art::ward)),
    ];
    for ((item, tile), &place) in items.into_iter().zip(&places[3..]) {
        let count = waiting(player.cooldowns[item as usize])
            .or(Some(t!("stealth.price", gold = rules.price(item))));
        let tile = Tile {
            count,
            refusal: item_refusal(player, item, rules),
            lit: control.aiming == Some(item),
            ..tile
        };
        if tile.is_pressed(ui, place) {
            control.aiming = (!tile.lit && tile.refusal.is_none()).then_some(item);
        }
    }
    control.aiming = control.aiming.filter(|_| player.is_alive());
}

/// Nothing here may change with where a figure is or how it moves.
pub fn shared_keys(
    painter: &Painter,
    bar: Rect,
    scene: &Scene<Stealth>,
    control: &Control,
    rules: &Rules,
) {
    let cards = tile::grid(bar, control.people.len(), 1);
    for (card, (person, keys)) in
        cards.into_iter().zip(control.people.iter().zip(&scene.settings.keys))
    {
        widgets::panel(painter, card);
        let body = card.shrink2(vec2(10.0, 8.0));
        let has_bomb =
            item_refusal(&scene.after.players[person.seat.index()], Item::Bomb, rules).is_none();
        let line = t!(
            if has_bomb { "stealth.bomb_ready" } else { "stealth.no_bomb" },
            who = tag(person.seat)
        );
        widgets::fitted(
            painter,
            body.center_top(),
            Align2::CENTER_TOP,
            scene.cast.sentence(&line, 15.0, theme::TEXT),
            body.width(),
        );
        let legend = [
            (keys.movement_label(), t!("stealth.actions.walk")),
            (keys.label(STRIKE), t!("stealth.actions.strike")),
            (keys.label(THROW), t!("stealth.actions.bomb")),
        ];
        widgets::legend(painter, body.with_min_y(body.top() + 28.0), &legend);
    }
}
