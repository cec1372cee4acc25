//! Decides when the match ends, and who wins.

use std::cmp::Ordering;

use super::State;
use crate::games::origin::frame::Reason;
use crate::games::origin::piece::{Piece, Team};
use crate::games::origin::rules::Kind;

impl State {
    /// Returns the winner and the reason if this round is the last. A draw's winner is `Neutral`.
    pub(super) fn ending(&self) -> Option<(Team, Reason)> {
        let eliminated = Team::PLAYING.map(|team| self.counted_pieces(team).next().is_none());
        match (self.resigned, eliminated) {
            ([true, true], _) => Some((Team::Neutral, Reason::BothResigned)),
            ([true, false], _) => Some((Team::B, Reason::Resignation)),
            ([false, true], _) => Some((Team::A, Reason::Resignation)),
            (_, [true, false]) => Some((Team::B, Reason::Elimination)),
            (_, [false, true]) => Some((Team::A, Reason::Elimination)),
            _ if self.current.round < self.rules.rounds => None,
            _ => Some(self.winner_at_round_limit()),
        }
    }

    /// Compares the charge points, and breaks a tie by bases and then by total energy.
    fn winner_at_round_limit(&self) -> (Team, Reason) {
        let bases =
            |team| self.counted_pieces(team).filter(|piece| piece.kind == Kind::Base).count();
        let energy =
            |team| self.counted_pieces(team).map(|piece| i128::from(piece.energy)).sum::<i128>();
        let mut points = self.current.points[0].cmp(&self.current.points[1]);
        if self.rules.only_b_wins_on_points && points.is_gt() {
            points = Ordering::Equal;
        }
        let comparisons = [
            (points, Reason::Points),
            (bases(Team::A).cmp(&bases(Team::B)), Reason::Bases),
            (energy(Team::A).cmp(&energy(Team::B)), Reason::Energy),
        ];
        for (a_against_b, reason) in comparisons {
            match a_against_b {
                Ordering::Greater => return (Team::A, reason),
                Ordering::Less => return (Team::B, reason),
                Ordering::Equal => {}
            }
        }
        (Team::Neutral, Reason::Draw)
    }

    /// Returns the team's living units, and its wrecks where the rules have them.
    fn counted_pieces(&self, team: Team) -> impl Iterator<Item = &Piece> {
        let counted = self.units.iter().filter(|unit| unit.alive || self.rules.wrecks);
        counted.map(|unit| &unit.piece).filter(move |piece| piece.team == team)
    }
}
