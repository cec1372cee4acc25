//! The log's sentences and the rules page.

use super::{art, hud};
use crate::game::Seat;
use crate::games::stealth::frame::{Event, Frame};
use crate::games::stealth::rules::{Rules, VILLAGER_BOUNTY};
use crate::games::stealth::view::Lens;
use crate::gui::boards::RuleTopic;
use crate::gui::icons::Icon;
use crate::gui::stage::{Sentence, tag};
use crate::gui::theme;
use crate::gui::words::t;

pub fn sentences(frame: &Frame, lens: Lens) -> Vec<Sentence> {
    let known =
        |id| frame.seat_of(id).filter(|&seat| lens == Lens::Everything || lens == Lens::Eyes(seat));
    let about = |key: &str, seat: Option<Seat>, important| {
        Some(Sentence { text: t!(key, who = tag(seat?)), important })
    };
    let sentence = |event: &Event| match *event {
        Event::Score(id, points) => Some(Sentence {
            text: t!("stealth.log.scored", who = tag(frame.seat_of(id)?), points = points),
            important: true,
        }),
        Event::Died { unit, .. } => about("stealth.log.died", known(unit), true),
        Event::Gold(id, VILLAGER_BOUNTY) => about("stealth.log.villager", known(id), false),
        Event::Threw { player, .. } => about("stealth.log.threw", known(player), false),
        Event::Hp(id, ..=-20) if lens != Lens::Everything => {
            about("stealth.log.hit", known(id), true)
        }
        _ => None,
    };
    frame.events.iter().filter_map(sentence).collect()
}

pub fn topics(rules: &Rules) -> Vec<RuleTopic> {
    let topic = RuleTopic::maker("stealth");
    let seconds = |rounds| hud::seconds(rules, rounds);
    let bombs = if rules.own_bomb_hurts { "stealth.help.bombs_hurt" } else { "stealth.help.bombs" };
    let death =
        if rules.judge_villagers { "stealth.help.death_as_villager" } else { "stealth.help.death" };
    vec![
        topic(
            |pen| Icon::Trophy.draw(pen, theme::ACCENT),
            "winning",
            t!("stealth.help.winning", score = rules.winning_score),
        ),
        topic(
            art::stranger,
            "villagers",
            t!(
                "stealth.help.villagers",
                least = seconds(rules.shortest_rest),
                most = seconds(rules.longest_rest)
            ),
        ),
        topic(
            art::sun,
            "day",
            t!(
                "stealth.help.day",
                seconds = seconds(rules.day),
                burn = rules.burn,
                period = seconds(rules.burn_period)
            ),
        ),
        topic(
            art::moon,
            "night",
            t!("stealth.help.night", seconds = seconds(rules.night), sight = rules.night_sight),
        ),
        topic(
            art::dagger,
            "strike",
            t!(
                "stealth.help.strike",
                damage = rules.attack_damage,
                heal = rules.attack_heal,
                seconds = seconds(rules.attack_cooldown)
            ),
        ),
        topic(
            art::bomb,
            "bombs",
            t!(bombs, price = rules.bomb_price, seconds = seconds(rules.bomb_cooldown)),
        ),
        topic(art::ward, "wards", t!("stealth.help.wards", seconds = seconds(rules.ward_life))),
        topic(
            art::corpse,
            "death",
            t!(
                death,
                seconds = seconds(rules.rounds_dead),
                percent = 10 * rules.tenths_of_gold_kept
            ),
        ),
        topic(
            art::mark,
            "gold",
            t!("stealth.help.gold", seconds = seconds(10 * rules.income_period)),
        ),
        topic(
            |pen| Icon::Gear.draw(pen, theme::MUTED),
            "sharing",
            t!("stealth.help.sharing").into(),
        ),
    ]
}
