//! The log's sentences and the rules page.

use egui::vec2;

use super::art::{self, Pose};
use super::{EggsBoard, hud, scoreboard, terrain};
use crate::game_api::Seat;
use crate::games::eggs::Eggs;
use crate::games::eggs::frame::Event;
use crate::games::eggs::rules::{MIN_VALUE, carrying_speed};
use crate::games::eggs::team_of;
use crate::games::eggs::view::View;
use crate::gui::boards::{Narration, RuleTopic, Sentence};
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::seat_names::tag;
use crate::gui::theme;

impl Narration<Eggs> for EggsBoard {
    fn narrate(&self, _: &View, view: &View) -> Vec<Sentence> {
        let sentence = |event: &Event| {
            let text = match *event {
                Event::Robbed { robber, victim, .. } if team_of(robber) == team_of(victim) => {
                    return None;
                }
                Event::Robbed { robber, victim, egg } => {
                    t!(
                        "eggs.log.robbed",
                        who = tag(team_of(robber)),
                        victim = tag(team_of(victim)),
                        value = view.values[egg]
                    )
                }
                Event::Scored { team, egg } => {
                    t!("eggs.log.scored", who = tag(team), value = view.values[egg])
                }
                Event::Unscored { team, egg } => {
                    match view.last().holder(egg).map(team_of).filter(|&raider| raider != team) {
                        Some(raider) => t!(
                            "eggs.log.raided",
                            who = tag(raider),
                            victim = tag(team),
                            value = view.values[egg]
                        ),
                        None => t!("eggs.log.unscored", who = tag(team), value = view.values[egg]),
                    }
                }
                Event::Lost { egg } => t!("eggs.log.lost", value = view.values[egg]),
            };
            Some(Sentence {
                text,
                important: matches!(event, Event::Scored { .. } | Event::Unscored { .. }),
            })
        };
        view.events.iter().filter_map(sentence).collect()
    }

    fn clock_time(&self, round: u32) -> Option<String> {
        Some(hud::clock(self.rules.rounds.saturating_sub(round), &self.rules))
    }

    fn result_text(&self, last: &View, seat: Seat) -> String {
        t!("eggs.result_text", eggs = scoreboard::eggs_of(last, &self.rules, seat).count())
    }

    fn rule_topics(&self) -> Vec<RuleTopic> {
        let rules = &self.rules;
        fn bird(pen: Pen, team: u8, waddle: f32, carrying: bool) {
            art::bird(
                pen,
                Seat(team),
                Pose { facing: vec2(0.8, 0.3), waddle, carrying, dazed: false },
            );
        }
        let topic = RuleTopic::maker("eggs");
        let either =
            |published: bool, yes: &str, no: &str| t!(if published { yes } else { no }).to_owned();
        let slowest = format!("{:.1}", carrying_speed(rules.max_value));
        vec![
            topic(
                |pen| Icon::Trophy.draw(pen, art::GOLD),
                "winning",
                t!("eggs.help.winning", seconds = rules.rounds / hud::rounds_per_second(rules)),
            ),
            topic(
                |pen| art::egg(pen, Some(17)),
                "eggs",
                t!("eggs.help.eggs", least = MIN_VALUE, most = rules.max_value, slowest = slowest),
            ),
            topic(
                |pen| bird(pen, 0, 1.0, false),
                "running",
                either(rules.carriers_recover, "eggs.help.running_always", "eggs.help.running"),
            ),
            topic(
                |pen| pen.ring((0.0, 0.0), 0.8, 0.45, terrain::SAND),
                "ring",
                t!("eggs.help.ring").into(),
            ),
            topic(|pen| bird(pen, 1, 0.0, true), "robbing", t!("eggs.help.robbing").into()),
            topic(
                |pen| art::bird(pen.turned(1.4), Seat(2), Pose { dazed: true, ..Pose::default() }),
                "tumbling",
                either(rules.slip_on_impact, "eggs.help.impact", "eggs.help.parting"),
            ),
            topic(
                |pen| art::egg(pen.turned(0.9), None),
                "kicking",
                either(rules.egg_damping > 0.0, "eggs.help.kicking", "eggs.help.kicking_forever"),
            ),
            topic(
                |pen| Icon::Gear.draw(pen, theme::MUTED),
                "controls",
                t!("eggs.help.controls").into(),
            ),
        ]
    }
}
