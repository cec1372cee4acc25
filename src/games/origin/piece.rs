//! Teams, cells, the visible part of a unit, and what an invasion does to a unit.

use serde::{Deserialize, Serialize};

use super::rules::{INVASION_COST, Kind, MAX_ENERGY, Rules};
use crate::game_api::Seat;

pub type Id = u32;
pub const FIRST_ID: Id = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Team {
    A,
    B,
    Neutral,
}

impl Team {
    pub const PLAYING: [Self; 2] = [Self::A, Self::B];

    pub fn of(seat: Seat) -> Self {
        if seat.0 == 0 { Self::A } else { Self::B }
    }

    pub fn seat(self) -> Option<Seat> {
        (self != Self::Neutral).then_some(Seat(self as u8))
    }

    pub fn name(self) -> &'static str {
        ["A", "B", "Neutral"][self as usize]
    }
}

/// A cell, or an offset between two. North is +y.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cell(pub i8, pub i8);

impl Cell {
    /// The offsets of the eight neighbouring cells, clockwise from north.
    pub const STEPS: [Self; 8] = [
        Self(0, 1),
        Self(1, 1),
        Self(1, 0),
        Self(1, -1),
        Self(0, -1),
        Self(-1, -1),
        Self(-1, 0),
        Self(-1, 1),
    ];

    /// Returns the squared distance. Every distance in this game is squared.
    pub fn distance(self, other: Self) -> i32 {
        (i32::from(self.0) - i32::from(other.0)).pow(2)
            + (i32::from(self.1) - i32::from(other.1)).pow(2)
    }

    pub fn plus(self, offset: Self) -> Self {
        Self(self.0.saturating_add(offset.0), self.1.saturating_add(offset.1))
    }
}

/// A unit as it appears in frames and observations.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "StoredPiece", into = "StoredPiece")]
pub struct Piece {
    pub id: Id,
    pub team: Team,
    /// An invasion treats units of the same lineage as friends. It is the index of a starting base
    /// under the rule `lineages`, and otherwise the index of the team.
    pub lineage: u8,
    pub kind: Kind,
    pub cell: Cell,
    pub energy: i64,
    pub defence: i64,
    pub flag: u32,
    /// The cooldown without its fraction. It is 0 in observations.
    pub cooldown: i16,
}

/// A replay stores a piece as a list of its fields.
type StoredPiece = (Id, Team, u8, Kind, i8, i8, i64, i64, u32, i16);

impl From<StoredPiece> for Piece {
    fn from((id, team, lineage, kind, x, y, energy, defence, flag, cooldown): StoredPiece) -> Self {
        Self { id, team, lineage, kind, cell: Cell(x, y), energy, defence, flag, cooldown }
    }
}

impl From<Piece> for StoredPiece {
    fn from(
        Piece { id, team, lineage, kind, cell, energy, defence, flag, cooldown }: Piece,
    ) -> Self {
        (id, team, lineage, kind, cell.0, cell.1, energy, defence, flag, cooldown)
    }
}

/// What an invasion does to one of its targets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    /// The unit survives and keeps its team.
    Stays,
    Converted,
    Destroyed,
}

impl Piece {
    /// Returns each target's share of this soldier's invasion, before the invasion factor.
    pub fn share(&self, targets: usize, rules: &Rules) -> i64 {
        let share = (self.energy - INVASION_COST).div_euclid(targets.max(1) as i64);
        if rules.negative_shares { share } else { share.max(0) }
    }

    /// Returns this unit as it is after it gets `share` of an invasion, and the outcome.
    pub fn invaded(
        mut self,
        invader: &Self,
        share: i64,
        factor: f64,
        rules: &Rules,
    ) -> (Self, Outcome) {
        let amount = rules.amplified(share, factor);
        let is_friend = self.lineage == invader.lineage;
        let healing_cap = match (rules.swapped_healing_caps, self.kind) {
            (true, Kind::Drone) => self.energy,
            (true, _) => (self.energy as f64 * 0.7) as i64,
            (false, kind) => kind.starting_defence(self.energy),
        };
        self.defence = match (is_friend, self.kind) {
            (true, Kind::Base) => self.defence + share,
            (true, _) => (self.defence + amount).min(healing_cap),
            (false, _) => self.defence - amount,
        };
        self.defence = self.defence.clamp(-MAX_ENERGY, MAX_ENERGY);
        let outcome = match self.kind {
            _ if is_friend || self.defence >= 0 => Outcome::Stays,
            Kind::Base | Kind::Soldier => Outcome::Converted,
            Kind::Miner | Kind::Drone => Outcome::Destroyed,
        };
        if outcome == Outcome::Converted {
            // The leftover damage becomes the converted unit's defence.
            let max_defence = if self.kind == Kind::Base { MAX_ENERGY } else { self.energy };
            self.defence = (-self.defence).min(max_defence);
            self.team = invader.team;
            self.lineage = invader.lineage;
            self.flag = 0;
        }
        if self.kind == Kind::Base {
            self.energy = self.defence;
        }
        (self, outcome)
    }
}
