//! Predicts and scores an invasion, for the bots and for the window's preview.

use super::piece::{Cell, Outcome, Piece};
use super::rules::{Kind, Rules};

/// The squared radii that differ in the cells that they cover.
const RADII: [i8; 6] = [1, 2, 4, 5, 8, 9];

/// A possible invasion by `soldier`. `others` are the units around it that it knows of.
pub struct Invasion<'a> {
    pub soldier: Piece,
    pub others: &'a [Piece],
    /// The invasion factor of the soldier's team.
    pub factor: f64,
    pub rules: &'a Rules,
}

impl Invasion<'_> {
    /// Returns each target as it is before and after the invasion, and its outcome.
    pub fn effects(&self, radius: i8) -> impl Iterator<Item = (&Piece, Piece, Outcome)> {
        let targets = self.others.iter().filter(move |other| {
            other.id != self.soldier.id && other.cell.distance(self.soldier.cell) <= radius.into()
        });
        let share = self.soldier.share(targets.clone().count(), self.rules);
        targets.map(move |target| {
            let (after, outcome) = target.invaded(&self.soldier, share, self.factor, self.rules);
            (target, after, outcome)
        })
    }

    /// Estimates what the invasion gains for the soldier's team, measured in energy.
    pub fn worth(&self, radius: i8) -> i64 {
        let target_worth = |(before, after, outcome): (&Piece, Piece, Outcome)| match (
            before.team == self.soldier.team,
            before.kind,
            outcome,
        ) {
            (true, Kind::Base, Outcome::Stays) => (after.defence - before.defence).min(0),
            (true, ..) => (after.defence - before.defence).min(0) - 1,
            (false, Kind::Base, Outcome::Converted) => before.defence + after.defence + 1000,
            (false, Kind::Base, _) => before.defence - after.defence,
            (false, _, Outcome::Converted) => before.energy + after.defence + 10,
            (false, _, Outcome::Destroyed) => before.energy + 15,
            (false, _, Outcome::Stays) => (before.defence - after.defence) / 2,
        };
        self.effects(radius).map(target_worth).sum()
    }

    /// Returns the best radius that reaches `cell`, and its worth.
    pub fn best_radius(&self, cell: Cell) -> Option<(i8, i64)> {
        // `max_by_key` takes the last of equals, so reversing prefers the smaller radius.
        let reaching = RADII
            .into_iter()
            .rev()
            .filter(|&radius| cell.distance(self.soldier.cell) <= radius.into());
        reaching.map(|radius| (radius, self.worth(radius))).max_by_key(|&(_, worth)| worth)
    }
}
