//! Where one rival may be and with which keys, from how players move and what shows of it.

use super::charts::Chart;
use crate::game::Dice;
use crate::games::lostspace::items::Keys;
use crate::games::lostspace::station::{CELLS, Fixture, Pos, Station};

/// Guesses less likely than this are dropped.
const NEGLIGIBLE: f64 = 1e-5;

/// Guesses and their chances. A key that is being made counts as held.
pub struct Trail(Vec<(Pos, Keys, f64)>);

impl Trail {
    pub fn certain(pos: Pos, keys: Keys) -> Self {
        Self(vec![(pos, keys, 1.0)])
    }

    pub fn guesses(&self) -> impl Iterator<Item = (Pos, Keys, f64)> {
        self.0.iter().copied()
    }

    pub fn draw(&self, dice: &mut Dice) -> Option<(Pos, Keys)> {
        let mut left = dice.fraction();
        let drawn = self.0.iter().find(|guess| {
            left -= guess.2;
            left < 0.0
        });
        drawn.or(self.0.last()).map(|&(pos, keys, _)| (pos, keys))
    }

    /// A turn of the rival's has passed. `is_held_up` is whether it now works a machine or is
    /// stuck, and None where the rules keep that secret.
    pub fn advance(&mut self, is_held_up: Option<bool>, station: &Station, chart: &Chart) {
        let mut next = Vec::new();
        for (pos, keys, chance) in self.guesses() {
            let made = match station.fixture(pos) {
                Fixture::KeyMachine(key) if !keys.has(key) => Some(keys.with(Keys::only(key))),
                _ => None,
            };
            next.extend(made.filter(|_| is_held_up != Some(false)).map(|keys| (pos, keys, chance)));
            let does_otherwise = is_held_up == Some(true) || made.is_some();
            let chance = chance * if does_otherwise { 0.01 } else { 1.0 };
            let lingers = match station.fixture(pos) {
                Fixture::Supply => 0.5,
                // It may have boarded unseen.
                Fixture::Capsule if keys == Keys::ALL && is_held_up.is_none() => 1.0,
                _ => 0.06,
            };
            next.push((pos, keys, chance * lingers));
            let is_onward = |from, to| chart.tour(to, keys) < chart.tour(from, keys);
            let onward = station.exits(pos).filter(|&to| is_onward(pos, to)).count() as f64;
            for to in station.exits(pos) {
                next.push((
                    to,
                    keys,
                    chance * if is_onward(pos, to) { 0.8 / onward } else { 0.07 },
                ));
                let blinks = station.adjacent(to).iter().filter(|&&beyond| is_onward(to, beyond));
                next.extend(blinks.map(|&beyond| (beyond, keys, chance * 0.01)));
            }
        }
        self.settle(next);
    }

    /// The rival has picked up a box that probably held `found`.
    pub fn gain(&mut self, found: Keys) {
        self.settle(
            self.guesses().map(|(pos, keys, chance)| (pos, keys.with(found), chance)).collect(),
        );
    }

    /// Keeps what `fits`. If nothing does, the rival has done something unforeseen.
    pub fn narrow(&mut self, station: &Station, fits: impl Fn(Pos, Keys) -> bool) {
        let attempts = [(false, false), (false, true), (true, false), (true, true)];
        for (anywhere, any_keys) in attempts {
            let mut kept = Vec::new();
            for (pos, keys, chance) in self.guesses().take(if anywhere { 3 } else { usize::MAX }) {
                for &pos in if anywhere { &station.rooms[..] } else { std::slice::from_ref(&pos) } {
                    let sets =
                        Keys::sets().filter(|&set| (any_keys || set == keys) && fits(pos, set));
                    kept.extend(sets.map(|set| (pos, set, chance)));
                }
            }
            if !kept.is_empty() {
                return self.settle(kept);
            }
        }
    }

    /// Merges equal guesses, makes the chances add up to 1, and puts the likeliest first.
    fn settle(&mut self, mut guesses: Vec<(Pos, Keys, f64)>) {
        let total: f64 = guesses.iter().map(|guess| guess.2).sum();
        guesses.sort_by_key(|&(pos, keys, _)| keys.index() * CELLS + pos.index());
        let merge = |same: &[(Pos, Keys, f64)]| {
            (same[0].0, same[0].1, same.iter().map(|guess| guess.2).sum::<f64>() / total)
        };
        self.0 = guesses
            .chunk_by(|a, b| (a.0, a.1) == (b.0, b.1))
            .map(merge)
            .filter(|guess| guess.2 > NEGLIGIBLE)
            .collect();
        self.0.sort_by(|a, b| b.2.total_cmp(&a.2));
    }
}
