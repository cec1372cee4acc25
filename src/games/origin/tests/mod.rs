//! Origin's unit tests, and the small scenario that most of them start from.

mod formats;
mod playthrough;
mod rule_sets;
mod secrets;
mod standing_orders;

use super::decision::{Build, Turn};
use super::frame::Frame;
use super::map::{Base, Map};
use super::observation::Observation;
use super::piece::{Cell, Id, Piece, Team};
use super::rules::{Kind, Rules};
use super::state::State;
use crate::game_api::RuleSet;

/// The ids of the first two bases of a scene.
const A: Id = 1;
const B: Id = 2;

fn map(passability: f64, bases: &[(i32, i32, Team, i64)]) -> Map {
    let bases = bases.iter().map(|&(x, y, team, energy)| Base { x, y, team, energy }).collect();
    Map::new(vec![vec![passability; 40]; 32], bases)
}

/// A match that a test plays round by round. Units act in the order of their ids, which count from
/// 1.
struct Scene {
    state: State,
    last_id: Id,
}

impl Scene {
    fn new(set: RuleSet, passability: f64, bases: &[(i32, i32, Team, i64)]) -> Self {
        Self {
            state: State::new(Rules::of(set), &map(passability, bases), 1..),
            last_id: bases.len() as Id,
        }
    }

    /// Starts with a rich base for each team, three cells apart.
    fn close(set: RuleSet) -> Self {
        Self::new(set, 1.0, &[(10, 10, Team::A, 1000), (13, 10, Team::B, 1000)])
    }

    fn round(&mut self, mut play: impl FnMut(&Observation) -> Turn) -> Frame {
        self.state.begin_round(|_| {});
        while self.state.next_turn().is_some() {
            self.state.play(&play(&self.state.observation()), || {
                self.last_id += 1;
                self.last_id
            });
        }
        self.state.end_round();
        self.state.frame()
    }

    /// Plays a round in which only the unit `id` does anything.
    fn act(&mut self, id: Id, turn: Turn) -> Frame {
        self.round(
            |observation| if observation.me.id == id { turn.clone() } else { Turn::default() },
        )
    }

    /// Plays idle rounds until `round` is the next one.
    fn wait_for(&mut self, round: u32) {
        while self.state.round() + 1 < round {
            self.act(0, Turn::default());
        }
    }

    /// Builds a unit and returns its id. This takes two rounds, so that the base is ready again.
    fn build(&mut self, base: Id, kind: Kind, offset: (i8, i8), energy: i64) -> Id {
        self.act(
            base,
            Turn { build: Some(Build(kind, Cell(offset.0, offset.1), energy)), ..Turn::default() },
        );
        self.act(0, Turn::default());
        self.last_id
    }

    fn invade(&mut self, soldier: Id, radius: i8) -> Frame {
        self.act(soldier, Turn { invade: Some(radius), ..Turn::default() })
    }

    fn analyse(&mut self, drone: Id, miner: Id) -> Frame {
        self.act(drone, Turn { analyze: Some(miner), ..Turn::default() })
    }

    fn piece(&self, id: Id) -> Piece {
        self.state.units[self.state.slots[&id]].piece
    }
}

/// Returns what `outcome` gives under `published` and under `original`.
fn both<T>(outcome: impl Fn(RuleSet) -> T) -> (T, T) {
    (outcome(RuleSet::Published), outcome(RuleSet::Original))
}
