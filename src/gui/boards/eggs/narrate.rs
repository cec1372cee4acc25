//! The log's sentences and the rules page.

use egui::vec2;

use super::art::{self, Pose};
use crate::game::Seat;
use crate::games::eggs::frame::{Event, Frame};
use crate::games::eggs::rules::{MIN_VALUE, Rules, carrying_speed};
use crate::games::eggs::team_of;
use crate::gui::boards::RuleTopic;
use crate::gui::icons::Icon;
use crate::gui::pen::Pen;
use crate::gui::stage::{Sentence, tag};
use crate::gui::theme::{self, rgb};
use crate::gui::words::t;

pub fn sentences(frame: &Frame) -> Vec<Sentence> {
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
                    value = frame.values[egg]
                )
            }
            Event::Scored { team, egg } => {
                t!("eggs.log.scored", who = tag(team), value = frame.values[egg])
            }
            Event::Unscored { team, egg } => {
                match frame.last().holder(egg).map(team_of).filter(|&raider| raider != team) {
                    Some(raider) => t!(
                        "eggs.log.raided",
                        who = tag(raider),
                        victim = tag(team),
                        value = frame.values[egg]
                    ),
                    None => t!("eggs.log.unscored", who = tag(team), value = frame.values[egg]),
                }
            }
            Event::Lost { egg } => t!("eggs.log.lost", value = frame.values[egg]),
        };
        Some(Sentence {
            text,
            important: matches!(event, Event::Scored { .. } | Event::Unscored { .. }),
        })
    };
    frame.events.iter().filter_map(sentence).collect()
}

pub fn topics(rules: &Rules) -> Vec<RuleTopic> {
    fn bird(pen: Pen, team: u8, waddle: f32, carrying: bool) {
        art::bird(pen, Seat(team), Pose { facing: vec2(0.8, 0.3), waddle, carrying, dazed: false });
    }
    let topic = RuleTopic::maker("eggs");
    let either =
        |published: bool, yes: &str, no: &str| t!(if published { yes } else { no }).to_owned();
    let slowest = format!("{:.1}", carrying_speed(rules.max_value));
    vec![
        topic(
            |pen| Icon::Trophy.draw(pen, art::GOLD),
            "winning",
            t!("eggs.help.winning", seconds = rules.rounds / 10),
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
            |pen| pen.ring((0.0, 0.0), 0.8, 0.45, rgb(0xf0dba4)),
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
