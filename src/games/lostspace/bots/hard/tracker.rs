//! Tracks where one rival may be and with which keys, from how players usually move and what the
//! bot sees.

use super::distances::DistanceTable;
use crate::game_api::Rng;
use crate::games::lostspace::items::Keys;
use crate::games::lostspace::map::{CELLS, Fixture, Map, Pos};

/// Guesses less likely than this are dropped.
const NEGLIGIBLE: f64 = 1e-5;

/// A probability distribution over one rival's room and keys, likeliest first.
pub struct Tracker(Vec<Guess>);

#[derive(Clone, Copy)]
pub struct Guess {
    pub pos: Pos,
    /// A key that is being made counts as held.
    pub keys: Keys,
    pub chance: f64,
}

impl Tracker {
    pub fn certain(pos: Pos, keys: Keys) -> Self {
        Self(vec![Guess { pos, keys, chance: 1.0 }])
    }

    pub fn guesses(&self) -> impl Iterator<Item = Guess> {
        self.0.iter().copied()
    }

    pub fn draw(&self, rng: &mut Rng) -> Option<(Pos, Keys)> {
        let mut left = rng.fraction();
        let drawn = self.0.iter().find(|guess| {
            left -= guess.chance;
            left < 0.0
        });
        drawn.or(self.0.last()).map(|guess| (guess.pos, guess.keys))
    }

    /// Moves the guesses on by one of the rival's turns. `is_held_up` says whether it is now at a
    /// machine or in slime, and is None where the rules keep that secret.
    pub fn advance(&mut self, is_held_up: Option<bool>, map: &Map, table: &DistanceTable) {
        let mut next = Vec::new();
        for Guess { pos, keys, chance } in self.guesses() {
            let made = match map.fixture(pos) {
                Fixture::KeyMachine(key) if !keys.has(key) => Some(keys.with(Keys::only(key))),
                _ => None,
            };
            next.extend(made.filter(|_| is_held_up != Some(false)).map(|keys| Guess {
                pos,
                keys,
                chance,
            }));
            let does_otherwise = is_held_up == Some(true) || made.is_some();
            let chance = chance * if does_otherwise { 0.01 } else { 1.0 };
            let lingers = match map.fixture(pos) {
                Fixture::Supply => 0.5,
                // It may have boarded unseen.
                Fixture::Capsule if keys == Keys::ALL && is_held_up.is_none() => 1.0,
                _ => 0.06,
            };
            next.push(Guess { pos, keys, chance: chance * lingers });
            let is_onward = |from, to| table.tour(to, keys) < table.tour(from, keys);
            let onward = map.exits(pos).filter(|&to| is_onward(pos, to)).count() as f64;
            for to in map.exits(pos) {
                let share = if is_onward(pos, to) { 0.8 / onward } else { 0.07 };
                next.push(Guess { pos: to, keys, chance: chance * share });
                let blinks = map.adjacent(to).iter().filter(|&&beyond| is_onward(to, beyond));
                next.extend(blinks.map(|&beyond| Guess {
                    pos: beyond,
                    keys,
                    chance: chance * 0.01,
                }));
            }
        }
        self.normalise(next);
    }

    /// Notes that the rival has picked up a box that probably held `found`.
    pub fn gain(&mut self, found: Keys) {
        self.normalise(
            self.guesses().map(|guess| Guess { keys: guess.keys.with(found), ..guess }).collect(),
        );
    }

    /// Keeps the guesses that fit. If none does, the rival has done something unforeseen, so other
    /// keys and then other rooms are tried.
    pub fn narrow(&mut self, map: &Map, fits: impl Fn(Pos, Keys) -> bool) {
        let attempts = [(false, false), (false, true), (true, false), (true, true)];
        for (anywhere, any_keys) in attempts {
            let mut kept = Vec::new();
            for Guess { pos, keys, chance } in
                self.guesses().take(if anywhere { 3 } else { usize::MAX })
            {
                for &pos in if anywhere { &map.rooms[..] } else { std::slice::from_ref(&pos) } {
                    let sets =
                        Keys::sets().filter(|&set| (any_keys || set == keys) && fits(pos, set));
                    kept.extend(sets.map(|set| Guess { pos, keys: set, chance }));
                }
            }
            if !kept.is_empty() {
                return self.normalise(kept);
            }
        }
    }

    /// Merges equal guesses, makes the chances add up to 1, and puts the likeliest first.
    fn normalise(&mut self, mut guesses: Vec<Guess>) {
        let sum = |guesses: &[Guess]| guesses.iter().map(|guess| guess.chance).sum::<f64>();
        let total = sum(&guesses);
        guesses.sort_by_key(|guess| guess.keys.index() * CELLS + guess.pos.index());
        self.0 = guesses
            .chunk_by(|a, b| (a.pos, a.keys) == (b.pos, b.keys))
            .map(|same| Guess { chance: sum(same) / total, ..same[0] })
            .filter(|guess| guess.chance > NEGLIGIBLE)
            .collect();
        self.0.sort_by(|a, b| b.chance.total_cmp(&a.chance));
    }
}
