//! Weighing an invasion, for a soldier and for its commander's preview alike.

use super::piece::{Cell, Fate, Piece};
use super::rules::{Kind, Rules};

/// The squared radii that differ in the cells that they cover.
const RADII: [i8; 6] = [1, 2, 4, 5, 8, 9];

/// A soldier, and all that it knows of those around it.
pub struct Invasion<'a> {
    pub soldier: Piece,
    pub others: &'a [Piece],
    pub factor: f64,
    pub rules: &'a Rules,
}

impl Invasion<'_> {
    /// Each target before and after, and its fate.
    pub fn effects(&self, radius: i8) -> impl Iterator<Item = (&Piece, Piece, Fate)> {
        let targets = self.others.iter().filter(move |other| {
            other.id != self.soldier.id && other.cell.distance(self.soldier.cell) <= radius.into()
        });
        let share = self.soldier.share(targets.clone().count(), self.rules);
        targets.map(move |target| {
            let (after, fate) = target.invaded(&self.soldier, share, self.factor, self.rules);
            (target, after, fate)
        })
    }

    /// In energy.
    pub fn worth(&self, radius: i8) -> i64 {
        let worth = |(before, after, fate): (&Piece, Piece, Fate)| match (
            before.team == self.soldier.team,
            before.kind,
            fate,
        ) {
            (true, Kind::Base, Fate::Stays) => (after.defence - before.defence).min(0),
            (true, ..) => (after.defence - before.defence).min(0) - 1,
            (false, Kind::Base, Fate::Converted) => before.defence + after.defence + 1000,
            (false, Kind::Base, _) => before.defence - after.defence,
            (false, _, Fate::Converted) => before.energy + after.defence + 10,
            (false, _, Fate::Destroyed) => before.energy + 15,
            (false, _, Fate::Stays) => (before.defence - after.defence) / 2,
        };
        self.effects(radius).map(worth).sum()
    }

    /// The smallest of the best radii that reach `cell`, and its worth.
    pub fn best(&self, cell: Cell) -> Option<(i8, i64)> {
        let reaching = RADII
            .into_iter()
            .rev()
            .filter(|&radius| cell.distance(self.soldier.cell) <= radius.into());
        reaching.map(|radius| (radius, self.worth(radius))).max_by_key(|&(_, worth)| worth)
    }
}
