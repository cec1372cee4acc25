//! The log's sentences, how a match ended, and the rules page.

use super::{OriginBoard, art, figures};
use crate::game_api::Seat;
use crate::games::origin::Origin;
use crate::games::origin::frame::Reason;
use crate::games::origin::piece::Team;
use crate::games::origin::rules::Kind;
use crate::games::origin::view::{Analysis, Capture, View};
use crate::gui::boards::{Narration, RuleTopic, Sentence};
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::seat_names::tag;
use crate::gui::{motifs, theme};

impl Narration<Origin> for OriginBoard {
    fn narrate(&self, _: &View, view: &View) -> Vec<Sentence> {
        let captures = view.captures.iter().filter_map(capture_sentence);
        captures.chain(view.analyses.iter().filter_map(analysis_sentence)).collect()
    }

    fn result_text(&self, last: &View, seat: Seat) -> String {
        let team = Team::of(seat);
        let unless_lost = last.ending.filter(|(winner, _)| [team, Team::Neutral].contains(winner));
        let reason = match unless_lost.map(|(_, reason)| reason) {
            Some(Reason::Resignation) => "resignation",
            Some(Reason::Elimination) => "elimination",
            Some(Reason::Points) => "points",
            Some(Reason::Bases) => "bases",
            Some(Reason::Energy) => "energy",
            Some(Reason::BothResigned | Reason::Draw) => "draw",
            None => "none",
        };
        t!(&format!("origin.fates.{reason}"), bases = last.bases_of(team).count())
    }

    fn rule_topics(&self) -> Vec<RuleTopic> {
        let rules = &self.rules;
        // A topic has a second text if the contest's judge differed from the rule book.
        let topic = |picture: fn(Pen), name: &str, as_judged: bool| {
            let help = format!("origin.help.{name}{}", if as_judged { "_judged" } else { "" });
            RuleTopic::maker("origin")(picture, name, t!(&help, rounds = rules.rounds))
        };
        vec![
            topic(
                |pen| Icon::Trophy.draw(pen, theme::ACCENT),
                "winning",
                rules.only_b_wins_on_points,
            ),
            topic(art::bolt, "bidding", false),
            topic(|pen| figures::unit(pen, Kind::Base, Team::A), "bases", false),
            topic(|pen| figures::unit(pen, Kind::Soldier, Team::A), "soldiers", rules.lineages),
            topic(|pen| figures::unit(pen, Kind::Miner, Team::A), "miners", rules.unmasking),
            topic(|pen| figures::unit(pen, Kind::Drone, Team::A), "drones", !rules.analysis_works),
            topic(|pen| motifs::footsteps(pen, theme::TEXT), "ground", rules.cooldown_banks),
            topic(|pen| art::flag(pen, theme::GOOD), "orders", false),
        ]
    }
}

fn capture_sentence(&Capture { cell, from, to }: &Capture) -> Option<Sentence> {
    let key = if from == Team::Neutral { "origin.log.took_neutral" } else { "origin.log.took" };
    let text = t!(key, who = tag(to.seat()?), x = cell.0, y = cell.1);
    Some(Sentence { text, important: true })
}

fn analysis_sentence(analysis: &Analysis) -> Option<Sentence> {
    let (who, energy) = (tag(analysis.team.seat()?), short_number(analysis.energy?));
    Some(Sentence { text: t!("origin.log.analysed", who = who, energy = energy), important: false })
}

pub fn kind_name(kind: Kind) -> &'static str {
    t!(&format!("origin.kinds.{}", kind.name()))
}

/// Writes an amount short enough to fit on a cell.
pub fn short_number(amount: i64) -> String {
    match amount.abs() {
        ..10_000 => amount.to_string(),
        10_000..10_000_000 => format!("{}k", amount / 1000),
        _ => format!("{}M", amount / 1_000_000),
    }
}
