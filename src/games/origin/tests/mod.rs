mod formats;
mod rule_sets;
mod standing_orders;

use super::frame::Frame;
use super::map::{Base, Map};
use super::piece::{Cell, Id, Piece, Team};
use super::rules::{Kind, Rules};
use super::turn::{Build, Turn, View};
use super::war::War;
use crate::game::RuleSet;

const A: Id = 1;
const B: Id = 2;

fn map(passability: f64, bases: &[(i32, i32, Team, i64)]) -> Map {
    let bases = bases.iter().map(|&(x, y, team, energy)| Base { x, y, team, energy }).collect();
    Map::new(vec![vec![passability; 40]; 32], bases)
}

/// Units act in the order of their ids, which count from 1.
struct Scene {
    war: War,
    last_id: Id,
}

impl Scene {
    fn new(set: RuleSet, passability: f64, bases: &[(i32, i32, Team, i64)]) -> Self {
        Self {
            war: War::new(Rules::of(set), &map(passability, bases), 1..),
            last_id: bases.len() as Id,
        }
    }

    /// With a rich base for each team, side by side.
    fn close(set: RuleSet) -> Self {
        Self::new(set, 1.0, &[(10, 10, Team::A, 1000), (13, 10, Team::B, 1000)])
    }

    fn round(&mut self, mut play: impl FnMut(&View) -> Turn) -> Frame {
        self.war.begin_round(|_| {});
        while self.war.next_turn().is_some() {
            self.war.play(&play(&self.war.view()), || {
                self.last_id += 1;
                self.last_id
            });
        }
        self.war.end_round();
        self.war.frame()
    }

    fn act(&mut self, id: Id, turn: Turn) -> Frame {
        self.round(|view| if view.me.id == id { turn.clone() } else { Turn::default() })
    }

    fn wait_for(&mut self, round: u32) {
        while self.war.round() + 1 < round {
            self.act(0, Turn::default());
        }
    }

    /// Takes two rounds, so that the base is ready again.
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
        self.war.units[self.war.slots[&id]].piece
    }
}

/// What `outcome` gives under `published`, and under `original`.
fn both<T>(outcome: impl Fn(RuleSet) -> T) -> (T, T) {
    (outcome(RuleSet::Published), outcome(RuleSet::Original))
}
