//! The log's sentences and the rules page.

use super::{StealthBoard, art, hud};
use crate::game_api::{Seat, Viewer};
use crate::games::stealth::Stealth;
use crate::games::stealth::rules::Rules;
use crate::games::stealth::view::{PlayerEvent, View};
use crate::gui::boards::{Narration, RuleTopic, Sentence};
use crate::gui::icons::Icon;
use crate::gui::locale::{clock_face, t};
use crate::gui::seat_names::tag;
use crate::gui::theme;

impl Narration<Stealth> for StealthBoard {
    fn narrate(&self, _: &View, view: &View) -> Vec<Sentence> {
        view.events.iter().filter_map(|&event| sentence(event, view.viewer)).collect()
    }

    fn clock_time(&self, round: u32) -> Option<String> {
        Some(clock_face(hud::seconds(&self.rules, self.rules.rounds.saturating_sub(round))))
    }

    fn result_text(&self, last: &View, seat: Seat) -> String {
        let player = last.players[seat.index()].details.unwrap_or_default();
        t!(
            "stealth.result_text",
            players = player.players_killed,
            villagers = player.villagers_killed,
            gold = player.gold
        )
    }

    fn rule_topics(&self) -> Vec<RuleTopic> {
        topics(&self.rules)
    }
}

fn sentence(event: PlayerEvent, viewer: Viewer) -> Option<Sentence> {
    let about = |key: &str, seat, important| Sentence { text: t!(key, who = tag(seat)), important };
    Some(match event {
        PlayerEvent::Scored { seat, points } => Sentence {
            text: t!("stealth.log.scored", who = tag(seat), points = points),
            important: true,
        },
        PlayerEvent::Died(seat) => about("stealth.log.died", seat, true),
        PlayerEvent::KilledVillager(seat) => about("stealth.log.villager", seat, false),
        PlayerEvent::Threw(seat) => about("stealth.log.threw", seat, false),
        // The hits on every player would crowd a spectator's log.
        PlayerEvent::WasHit(_) if viewer == Viewer::Spectator => return None,
        PlayerEvent::WasHit(seat) => about("stealth.log.hit", seat, true),
    })
}

fn topics(rules: &Rules) -> Vec<RuleTopic> {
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
