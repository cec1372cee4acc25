//! Teams, cells, and a unit as it shows.

use serde::{Deserialize, Serialize};

use super::rules::{INVASION_TAX, Kind, MAX_ENERGY, Rules};
use crate::game::Seat;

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
    /// Clockwise from north.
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

    /// Squared, like every distance in this game.
    pub fn distance(self, other: Self) -> i32 {
        (i32::from(self.0) - i32::from(other.0)).pow(2)
            + (i32::from(self.1) - i32::from(other.1)).pow(2)
    }

    pub fn plus(self, offset: Self) -> Self {
        Self(self.0.saturating_add(offset.0), self.1.saturating_add(offset.1))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "Record", into = "Record")]
pub struct Piece {
    pub id: Id,
    pub team: Team,
    /// Friends have the same. It is the index of a starting base, or else of the team.
    pub lineage: u8,
    pub kind: Kind,
    pub cell: Cell,
    pub energy: i64,
    pub defence: i64,
    pub flag: u32,
    /// Cut to a whole number.
    pub cooldown: i16,
}

type Record = (Id, Team, u8, Kind, i8, i8, i64, i64, u32, i16);

impl From<Record> for Piece {
    fn from((id, team, lineage, kind, x, y, energy, defence, flag, cooldown): Record) -> Self {
        Self { id, team, lineage, kind, cell: Cell(x, y), energy, defence, flag, cooldown }
    }
}

impl From<Piece> for Record {
    fn from(
        Piece { id, team, lineage, kind, cell, energy, defence, flag, cooldown }: Piece,
    ) -> Self {
        (id, team, lineage, kind, cell.0, cell.1, energy, defence, flag, cooldown)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    Stays,
    Converted,
    Destroyed,
}

impl Piece {
    /// What each of the `targets` gets of this soldier's invasion.
    pub fn share(&self, targets: usize, rules: &Rules) -> i64 {
        let share = (self.energy - INVASION_TAX).div_euclid(targets.max(1) as i64);
        if rules.negative_shares { share } else { share.max(0) }
    }

    /// This unit after an invasion, and what becomes of it.
    pub fn invaded(mut self, by: &Self, share: i64, factor: f64, rules: &Rules) -> (Self, Fate) {
        let amount = rules.amplified(share, factor);
        let is_friend = self.lineage == by.lineage;
        let cap = match (rules.swapped_healing_caps, self.kind) {
            (true, Kind::Drone) => self.energy,
            (true, _) => (self.energy as f64 * 0.7) as i64,
            (false, kind) => kind.first_defence(self.energy),
        };
        self.defence = match (is_friend, self.kind) {
            (true, Kind::Base) => self.defence + share,
            (true, _) => (self.defence + amount).min(cap),
            (false, _) => self.defence - amount,
        };
        self.defence = self.defence.clamp(-MAX_ENERGY, MAX_ENERGY);
        let fate = match self.kind {
            _ if is_friend || self.defence >= 0 => Fate::Stays,
            Kind::Base | Kind::Soldier => Fate::Converted,
            Kind::Miner | Kind::Drone => Fate::Destroyed,
        };
        if fate == Fate::Converted {
            let most = if self.kind == Kind::Base { MAX_ENERGY } else { self.energy };
            (self.team, self.lineage, self.flag, self.defence) =
                (by.team, by.lineage, 0, (-self.defence).min(most));
        }
        if self.kind == Kind::Base {
            self.energy = self.defence;
        }
        (self, fate)
    }
}
