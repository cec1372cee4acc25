//! The rules page, with the numbers of the rule set in play.

use super::{art, narration};
use crate::game_api::Seat;
use crate::games::lostspace::items::Item;
use crate::games::lostspace::map::{Fixture, Map};
use crate::games::lostspace::rules::{
    DEATH_SCORE, KEY_SCORE, KILL_SCORE, Rules, SUPPLY_STOCK, carry_limit,
};
use crate::gui::boards::RuleTopic;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::motifs;
use crate::gui::pen::Pen;
use crate::gui::theme;

pub fn all(rules: &Rules, map: &Map) -> Vec<RuleTopic> {
    let topic = RuleTopic::maker("lostspace");
    let item = |item: Item, picture: fn(Pen)| RuleTopic {
        picture,
        title: narration::item_name(item),
        text: item_help(item, rules),
    };
    let secrets = [
        Some(t!("lostspace.help.sight")),
        rules.secret_keys.then(|| t!("lostspace.help.secret_keys")),
        rules.local_health.then(|| t!("lostspace.help.local_health")),
        rules.secret_status.then(|| t!("lostspace.help.secret_status")),
    ];
    let ties = if rules.same_round_by_score { t!("lostspace.help.ties_by_score") } else { "" };
    let ranking = t!(
        "lostspace.help.ranking",
        rounds = rules.rounds,
        key = KEY_SCORE,
        kill = KILL_SCORE,
        death = DEATH_SCORE
    );
    vec![
        topic(|pen| art::capsule(pen, 0.0), "escape", fixture_help(Fixture::Capsule, rules)),
        topic(|pen| motifs::footsteps(pen, theme::TEXT), "turn", t!("lostspace.help.turn").into()),
        topic(
            |pen| art::fixture(pen, Fixture::KeyMachine(Seat(1))),
            "keys",
            t!("lostspace.help.keys").into(),
        ),
        topic(|pen| motifs::crosshair(pen, theme::DANGER), "attack", attack_help(rules)),
        topic(
            art::key_box,
            "death",
            t!("lostspace.help.death", turns = rules.respawn_wait, overtime = rules.overtime_from),
        ),
        topic(
            |pen| Icon::Eye.draw(pen, theme::TEXT),
            "sight",
            secrets.into_iter().flatten().collect::<Vec<_>>().join(t!("common.space")),
        ),
        topic(
            |pen| art::fixture(pen, Fixture::Supply),
            "supply",
            fixture_help(Fixture::Supply, rules),
        ),
        topic(
            |pen| art::fixture(pen, Fixture::Elevator),
            "elevator",
            fixture_help(Fixture::Elevator, rules),
        ),
        item(Item::Kit, |pen| art::item(pen, Item::Kit)),
        item(Item::Blink, |pen| art::item(pen, Item::Blink)),
        item(Item::Mine, |pen| art::item(pen, Item::Mine)),
        item(Item::Slime, |pen| art::item(pen, Item::Slime)),
        topic(art::radar, "detect", detect_help(rules)),
        topic(
            |pen| Icon::Trophy.draw(pen, theme::ACCENT),
            "ranking",
            [&ranking, ties].join(t!("common.space")),
        ),
        topic(
            art::hazard,
            "zones",
            format!("{}\n{}", t!("lostspace.help.zones"), narration::schedule(rules, map)),
        ),
        topic(
            |pen| Icon::Gear.draw(pen, theme::MUTED),
            "controls",
            t!("lostspace.help.controls").into(),
        ),
    ]
}

pub fn item_help(item: Item, rules: &Rules) -> String {
    let limit = carry_limit(item);
    match item {
        Item::Kit => t!("lostspace.help.kit", healing = rules.kit_healing, limit = limit),
        Item::Blink => t!("lostspace.help.blink", limit = limit),
        Item::Mine => t!("lostspace.help.mine", damage = rules.mine_damage, limit = limit),
        Item::Slime => {
            t!("lostspace.help.slime", turns = rules.slime_wait.saturating_sub(1), limit = limit)
        }
    }
}

pub fn fixture_help(fixture: Fixture, rules: &Rules) -> String {
    match fixture {
        Fixture::Plain => String::new(),
        Fixture::KeyMachine(key) => t!("lostspace.help.machine", key = narration::key_name(key)),
        Fixture::Supply => {
            t!("lostspace.help.supply", stock = SUPPLY_STOCK, rounds = rules.refill_rounds)
        }
        Fixture::Elevator => t!("lostspace.help.elevator").into(),
        Fixture::Capsule => t!("lostspace.help.capsule", turns = rules.escape_wait),
    }
}

pub fn attack_help(rules: &Rules) -> String {
    t!("lostspace.help.attack", damage = rules.attack_damage, hp = rules.max_hp)
}

pub fn detect_help(rules: &Rules) -> String {
    t!("lostspace.help.detect", rounds = rules.detect_cooldown)
}
