//! The log's sentences, how a match ended, and the rules page.

use super::art;
use super::troops::brief;
use crate::game::Seat;
use crate::games::origin::frame::{Frame, Reason};
use crate::games::origin::piece::{Piece, Team};
use crate::games::origin::rules::{Kind, Rules};
use crate::gui::boards::RuleTopic;
use crate::gui::icons::Icon;
use crate::gui::pen::Pen;
use crate::gui::stage::{Sentence, tag};
use crate::gui::words::t;
use crate::gui::{motifs, theme};

pub fn sentences(before: &Frame, after: &Frame, eyes: Option<Seat>) -> Vec<Sentence> {
    let concerns = |team: Team| eyes.is_none() || team.seat() == eyes;
    let bases = |frame: &Frame| {
        Vec::from_iter(frame.pieces.iter().copied().filter(|piece| piece.kind == Kind::Base))
    };
    let earlier = bases(before);
    let taken = |base: Piece| {
        let was = earlier.iter().find(|was| was.cell == base.cell && was.team != base.team)?;
        let key =
            if was.team == Team::Neutral { "origin.log.took_neutral" } else { "origin.log.took" };
        let text = t!(key, who = tag(base.team.seat()?), x = base.cell.0, y = base.cell.1);
        (concerns(base.team) || concerns(was.team)).then_some(Sentence { text, important: true })
    };
    let analysed = |&(team, _, cell): &(Team, _, _)| {
        let miner = before.pieces.iter().find(|piece| {
            piece.kind == Kind::Miner && piece.team != team && piece.cell.distance(cell) <= 2
        })?;
        Some(Sentence {
            text: t!("origin.log.analysed", who = tag(team.seat()?), energy = brief(miner.energy)),
            important: false,
        })
    };
    bases(after)
        .into_iter()
        .filter_map(taken)
        .chain(after.analyses.iter().filter_map(analysed))
        .collect()
}

pub fn fate(last: &Frame, seat: Seat) -> String {
    let team = Team::of(seat);
    let bases = last.of(team).filter(|piece| piece.kind == Kind::Base).count();
    let reason = match last
        .ending
        .filter(|&(winner, _)| winner == team || winner == Team::Neutral)
        .map(|ending| ending.1)
    {
        Some(Reason::Resignation) => "resignation",
        Some(Reason::Elimination) => "elimination",
        Some(Reason::Points) => "points",
        Some(Reason::Bases) => "bases",
        Some(Reason::Energy) => "energy",
        Some(Reason::BothResigned | Reason::Level) => "draw",
        None => "none",
    };
    t!(&format!("origin.fates.{reason}"), bases = bases)
}

pub fn topics(rules: &Rules) -> Vec<RuleTopic> {
    let topic = |picture: fn(Pen), name: &str, as_judged: bool| {
        let help = format!("origin.help.{name}{}", if as_judged { "_judged" } else { "" });
        RuleTopic::maker("origin")(picture, name, t!(&help, rounds = rules.rounds))
    };
    vec![
        topic(|pen| Icon::Trophy.draw(pen, theme::ACCENT), "winning", rules.only_b_wins_on_points),
        topic(art::bolt, "bidding", false),
        topic(|pen| art::unit(pen, Kind::Base, Team::A, 0.0), "bases", false),
        topic(|pen| art::unit(pen, Kind::Soldier, Team::A, 0.0), "soldiers", rules.lineages),
        topic(|pen| art::unit(pen, Kind::Miner, Team::A, 0.0), "miners", rules.unmasking),
        topic(|pen| art::unit(pen, Kind::Drone, Team::A, 0.0), "drones", !rules.analysis_works),
        topic(|pen| motifs::footsteps(pen, theme::TEXT), "ground", rules.cooldown_banks),
        topic(|pen| art::flag(pen, theme::GOOD), "orders", false),
    ]
}
