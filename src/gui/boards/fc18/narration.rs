//! Things, refusals and turns in words, and the rules page.

use super::Fc18Board;
use super::{art, hud, terrain};
use crate::game_api::Seat;
use crate::games::fc18::Fc18;
use crate::games::fc18::cell::Terrain;
use crate::games::fc18::decision::Refusal;
use crate::games::fc18::frame::{Event, mover_of};
use crate::games::fc18::pieces::{Kind, Task};
use crate::games::fc18::players;
use crate::games::fc18::rules::{CAP, Edition, MAX_LEVEL, Rules};
use crate::games::fc18::view::View;
use crate::gui::boards::{Narration, RuleTopic, Sentence};
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::seat_names::tag;
use crate::gui::{motifs, theme};

impl Narration<Fc18> for Fc18Board {
    /// The sentences come from what changed, which works for the contest's own replays too.
    fn narrate(&self, before: &View, after: &View) -> Vec<Sentence> {
        let (mover, mut lines) = (mover_of(after.turn), Vec::new());
        let mut say = |text, important| lines.push(Sentence { text, important });
        if after.events.iter().any(|event| matches!(event, Event::Struck { .. })) {
            let spent_unit = |event: &Event| match *event {
                Event::Built { unit, .. } | Event::Repaired { unit } => Some(unit),
                Event::Terraformed { unit, .. } => Some(unit),
                _ => None,
            };
            let was_spent = |id| after.events.iter().any(|event| spent_unit(event) == Some(id));
            for unit in before.units.iter().filter(|unit| !was_spent(unit.id)) {
                let (victim, kind) = (tag(unit.owner), task_name(Task::Make(unit.kind)));
                match after.unit(unit.id) {
                    None => say(t!("fc18.log.lost", who = victim, unit = kind), false),
                    Some(later) if later.owner != unit.owner => say(
                        t!("fc18.log.seized", who = tag(later.owner), victim = victim, unit = kind),
                        false,
                    ),
                    Some(_) => {}
                }
            }
        }
        for tower in &before.towers {
            match after.tower(tower.id) {
                None => {
                    say(t!("fc18.log.razed", who = tag(mover), victim = tag(tower.owner)), true)
                }
                Some(later) if later.owner != tower.owner => say(
                    t!("fc18.log.captured", who = tag(later.owner), victim = tag(tower.owner)),
                    true,
                ),
                Some(later) if later.level == MAX_LEVEL && tower.level < MAX_LEVEL => {
                    say(t!("fc18.log.topped", who = tag(tower.owner)), false)
                }
                Some(_) => {}
            }
        }
        for tower in after.towers.iter().filter(|tower| before.tower(tower.id).is_none()) {
            say(t!("fc18.log.built", who = tag(tower.owner)), false);
        }
        for (seat, (was, is)) in players().zip(before.players.iter().zip(&after.players)) {
            if is.fell_in != was.fell_in {
                say(t!("fc18.log.fell", who = tag(seat)), true);
            } else if is.unasked && !was.unasked {
                say(t!("fc18.log.silenced", who = tag(seat)), true);
            }
        }
        lines
    }

    fn result_text(&self, last: &View, seat: Seat) -> String {
        match last.players[seat.index()].fell_in {
            Some(round) => t!("fc18.result_text.fell", round = round),
            None => hud::holdings(last, seat),
        }
    }

    fn rule_topics(&self) -> Vec<RuleTopic> {
        let rules = &self.rules;
        let topic = RuleTopic::maker("fc18");
        let unit = |picture: fn(Pen), kind| RuleTopic {
            picture,
            title: task_name(Task::Make(kind)),
            text: task_help(Task::Make(kind), rules),
        };
        let scoring = if rules.edition == Edition::Final {
            "fc18.rules.land_score"
        } else if rules.only_fighters_count {
            "fc18.rules.handbook_score_fighters"
        } else {
            "fc18.rules.handbook_score"
        };
        let claiming =
            if rules.late_influence { "fc18.rules.land_late" } else { "fc18.rules.land" };
        let sieges = if rules.engineers_garrison {
            "fc18.rules.sieges_engineers"
        } else {
            "fc18.rules.sieges"
        };
        let moving = if rules.last_step_free {
            t!("fc18.rules.moving_free")
        } else {
            t!("fc18.rules.moving")
        };
        let mut topics = vec![
            topic(
                |pen| Icon::Trophy.draw(pen, theme::ACCENT),
                "winning",
                t!(scoring, rounds = rules.rounds),
            ),
            topic(
                |pen| art::tower(pen, Seat(0), 5, 0),
                "towers",
                t!("fc18.rules.towers", cap = CAP),
            ),
            topic(|pen| terrain::sample(pen, Terrain::PLAIN), "land", t!(claiming).into()),
            topic(|pen| terrain::sample(pen, Terrain::MOUNTAIN), "moving", moving.into()),
            topic(
                |pen| motifs::crosshair(pen, theme::DANGER),
                "fighting",
                t!("fc18.rules.fighting").into(),
            ),
            topic(
                |pen| {
                    art::tower(pen, Seat(1), 6, 0);
                    art::flames(pen);
                },
                "sieges",
                t!(sieges).into(),
            ),
            unit(|pen| art::figure(pen, Seat(0), Kind::Warrior), Kind::Warrior),
            unit(|pen| art::figure(pen, Seat(1), Kind::Archer), Kind::Archer),
            unit(|pen| art::figure(pen, Seat(2), Kind::Mage), Kind::Mage),
            unit(|pen| art::figure(pen, Seat(3), Kind::Builder), Kind::Builder),
            unit(|pen| art::figure(pen, Seat(0), Kind::Extender), Kind::Extender),
            topic(
                |pen| Icon::Gear.draw(pen, theme::MUTED),
                "controls",
                t!("fc18.rules.controls").into(),
            ),
        ];
        topics.extend(rules.defects.then(|| {
            topic(
                |pen| motifs::hourglass(pen, theme::WARNING),
                "defects",
                t!("fc18.rules.defects").into(),
            )
        }));
        topics
    }
}

pub fn task_name(task: Task) -> &'static str {
    t!(&format!("fc18.tasks.{}", task.code()))
}

pub fn task_help(task: Task, rules: &Rules) -> String {
    let Task::Make(kind) = task else {
        return t!("fc18.task_help.5", most = MAX_LEVEL);
    };
    let key = format!("fc18.task_help.{}", task.code());
    t!(&key, hp = kind.max_hp(), strength = kind.strength(), moves = rules.move_points(kind))
}

pub fn terrain_name(terrain: Terrain) -> &'static str {
    t!(&format!("fc18.terrain.{}", terrain.code().min(6)))
}

pub fn terrain_facts(terrain: Terrain) -> String {
    match (terrain.move_cost(), terrain.strength_bonus()) {
        (None, _) => t!("fc18.panel.impassable").to_owned(),
        (Some(cost), 0) => t!("fc18.panel.cost", cost = cost),
        (Some(cost), bonus) => {
            t!("fc18.panel.cost_and_bonus", cost = cost, bonus = format!("{bonus:+}"))
        }
    }
}

pub fn refusal(refusal: Refusal) -> &'static str {
    t!(match refusal {
        Refusal::NotYours | Refusal::WrongKind => "fc18.refusal.cannot",
        Refusal::NoMovePoints => "fc18.refusal.no_moves",
        Refusal::Blocked => "fc18.refusal.blocked",
        Refusal::NoTarget => "fc18.refusal.no_target",
        Refusal::OutOfRange => "fc18.refusal.out_of_range",
        Refusal::Garrisoned => "fc18.refusal.garrisoned",
        Refusal::NotYourLand => "fc18.refusal.not_your_land",
        Refusal::TowerInTheWay => "fc18.refusal.tower_here",
        Refusal::NoTowerHere => "fc18.refusal.no_tower_here",
        Refusal::WrongTerrain => "fc18.refusal.wrong_terrain",
        Refusal::AtCap => "fc18.refusal.at_cap",
        Refusal::TowerSpent => "fc18.refusal.tower_spent",
        Refusal::NoMoreCommands => "fc18.refusal.no_more",
    })
}
