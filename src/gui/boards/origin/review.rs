//! The statistics and the turning points of a match.

use super::OriginBoard;
use super::narration::short_number;
use crate::game_api::Seat;
use crate::games::origin::Origin;
use crate::games::origin::frame::Reason;
use crate::games::origin::piece::{Piece, Team};
use crate::games::origin::rules::Kind;
use crate::games::origin::view::{Analysis, Capture, View};
use crate::gui::boards::{Highlight, Review, Statistic};
use crate::gui::locale::t;
use crate::gui::seat_names::tag;

/// At the start, a lead in charge points of this share of the rounds is a strength of 1.
const CLEAR_LEAD: f32 = 0.12;
/// At least this share of the rounds is taken to be left, so that a lead is never infinite.
const LEAST_LEFT: f32 = 0.01;
const STRENGTH_PER_BASE: f32 = 0.4;
/// Energy counts by its ratio. This keeps the small amounts of the opening from having large ones.
const BASE_ENERGY: f32 = 200.0;
const DEFEATED: f32 = -100.0;
const LEAD_IN_ROUNDS: u32 = 20;

impl Review<Origin> for OriginBoard {
    fn statistics(&self, before: &View, after: &View, seat: Seat) -> Vec<Statistic> {
        let team = Team::of(seat);
        let units = || pieces_of(after, team).filter(|piece| piece.kind != Kind::Base);
        let is_new =
            |piece: &&Piece| before.pieces.binary_search_by_key(&piece.id, |it| it.id).is_err();
        let captures = after.captures.iter().filter(|capture| capture.to == team);
        let analyses = after.analyses.iter().filter(|analysis| analysis.team == team);
        vec![
            Statistic::sum("review.origin.bases_taken", captures.count()),
            Statistic::sum("review.origin.units_built", units().filter(is_new).count()),
            Statistic::peak("review.origin.most_units", units().count()),
            Statistic::peak("review.origin.most_energy", energy_of(after, team)),
            Statistic::sum("review.origin.analyses", analyses.count()).not_in_originals(),
            Statistic::peak("review.origin.top_bid", after.top_bids[team as usize].unwrap_or(0))
                .not_in_originals(),
        ]
    }

    fn strength(&self, view: &View, seat: Seat) -> f32 {
        let team = Team::of(seat);
        if early_defeat(view).is_some_and(|(loser, _)| loser == seat) {
            return DEFEATED;
        }
        let economy = STRENGTH_PER_BASE * view.bases_of(team).count() as f32
            + (BASE_ENERGY + energy_of(view, team).max(0) as f32).ln();
        // The judge's replays tell the points only at the end.
        let [Some(a), Some(b)] = view.points else {
            return economy;
        };
        let rounds = self.rules.rounds.max(1) as f32;
        let openness = (1.0 - view.round as f32 / rounds).max(LEAST_LEFT).sqrt();
        let lead = if team == Team::A { a.saturating_sub(b) } else { b.saturating_sub(a) };
        let lead = lead as f32 / (CLEAR_LEAD * rounds * openness);
        match (self.rules.only_b_wins_on_points, team) {
            (true, Team::A) => economy,
            (true, _) => economy + lead,
            // Bases and energy only buy later points, so they count for less as the end nears.
            (false, _) => economy * openness + lead,
        }
    }

    fn highlights(&self, before: &View, after: &View) -> Vec<Highlight> {
        let defeat = early_defeat(after)
            .map(|(loser, key)| Highlight::loss(loser, t!(key, who = tag(loser))));
        let captures = after.captures.iter().filter_map(capture_highlight);
        let analyses = after.analyses.iter().filter_map(analysis_highlight);
        defeat
            .into_iter()
            .chain(captures)
            .chain(analyses)
            .chain(overtaking(before, after))
            .collect()
    }

    fn lead_in(&self) -> u32 {
        LEAD_IN_ROUNDS
    }
}

fn pieces_of(view: &View, team: Team) -> impl Iterator<Item = &Piece> {
    view.pieces.iter().filter(move |piece| piece.team == team)
}

fn energy_of(view: &View, team: Team) -> i64 {
    pieces_of(view, team).map(|piece| piece.energy).sum()
}

/// The seat that has lost before the last round, with the key of the sentence that says how.
fn early_defeat(view: &View) -> Option<(Seat, &'static str)> {
    let (winner, reason) = view.ending?;
    let loser = Seat(1 - winner.seat()?.0);
    match reason {
        Reason::Elimination => Some((loser, "review.origin.wiped_out")),
        Reason::Resignation => Some((loser, "review.origin.resigned")),
        _ => None,
    }
}

fn capture_highlight(&Capture { cell, from, to }: &Capture) -> Option<Highlight> {
    let (gainer, loser) = (to.seat()?, from.seat());
    let key = if loser.is_some() { "origin.log.took" } else { "origin.log.took_neutral" };
    let text = t!(key, who = tag(gainer), x = cell.0, y = cell.1);
    Some(Highlight { text, gainer: Some(gainer), loser })
}

fn analysis_highlight(analysis: &Analysis) -> Option<Highlight> {
    let (seat, energy) = (analysis.team.seat()?, short_number(analysis.energy?));
    Some(Highlight::gain(seat, t!("review.origin.analysed", who = tag(seat), energy = energy)))
}

/// The bid that puts a team ahead in charge points.
fn overtaking(before: &View, after: &View) -> Option<Highlight> {
    let (a, b) = (after.points[0]?, after.points[1]?);
    let was_level = before.points[0]? == before.points[1]?;
    let (seat, ahead, behind) = (Seat(u8::from(b > a)), a.max(b), a.min(b));
    (was_level && ahead > behind && behind > 0).then(|| {
        let text = t!("review.origin.outbid", who = tag(seat), ahead = ahead, behind = behind);
        Highlight::gain(seat, text)
    })
}
