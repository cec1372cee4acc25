//! Units, towers and what towers make.

use serde::{Deserialize, Serialize};

use super::cell::Cell;
use crate::game_api::Seat;

/// In the order of the wire's codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Warrior,
    Archer,
    Mage,
    Builder,
    Extender,
}

impl Kind {
    pub const ALL: [Self; 5] =
        [Self::Warrior, Self::Archer, Self::Mage, Self::Builder, Self::Extender];

    pub fn is_fighter(self) -> bool {
        matches!(self, Self::Warrior | Self::Archer | Self::Mage)
    }

    /// It takes blows in return, and advances on what it kills.
    pub fn is_melee(self) -> bool {
        matches!(self, Self::Warrior | Self::Mage)
    }

    pub fn max_hp(self) -> i32 {
        [60, 50, 70, 0, 0][self as usize]
    }

    pub fn strength(self) -> i32 {
        [36, 30, 44, 0, 0][self as usize]
    }

    pub fn range(self) -> i32 {
        [1, 2, 1, 0, 0][self as usize]
    }

    /// The tenths of its damage that a tower takes.
    pub fn siege_tenths(self) -> i32 {
        [4, 7, 5, 0, 0][self as usize]
    }

    pub fn labour(self) -> i32 {
        if self == Self::Builder { 3 } else { 0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Task {
    Make(Kind),
    Upgrade,
}

impl Task {
    pub const ALL: [Self; 6] = [
        Self::Make(Kind::Warrior),
        Self::Make(Kind::Archer),
        Self::Make(Kind::Mage),
        Self::Make(Kind::Builder),
        Self::Make(Kind::Extender),
        Self::Upgrade,
    ];

    pub fn code(self) -> usize {
        match self {
            Self::Make(kind) => kind as usize,
            Self::Upgrade => Kind::ALL.len(),
        }
    }

    pub fn from_code(code: i64) -> Option<Self> {
        Self::ALL.get(usize::try_from(code).ok()?).copied()
    }

    pub fn cost(self, level: i32) -> i32 {
        [40, 60, 100, 40, 40, 40 * level][self.code()]
    }
}

/// Its id is its index among all units ever made.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    pub id: usize,
    pub alive: bool,
    pub owner: Seat,
    pub kind: Kind,
    pub cell: Cell,
    pub hp: i32,
    pub labour: i32,
    pub move_points: i32,
    pub made_in: u32,
    /// The last turn in which it did or suffered something that the original replay spells out.
    pub(super) changed_in: u32,
    /// The last turn in which it repaired or terraformed.
    pub(super) worked_in: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tower {
    pub id: usize,
    pub standing: bool,
    pub owner: Seat,
    pub cell: Cell,
    pub level: i32,
    pub hp: i32,
    /// With the work that is left of it.
    pub task: Option<(Task, i32)>,
    /// The work left of each task that was put aside, by its code.
    pub(super) saved: [i32; 6],
    pub built_in: u32,
    pub commanded_in: u32,
    pub(super) changed_in: u32,
}

impl Tower {
    /// The work that `task` would take from now.
    pub fn work_left(&self, task: Task) -> i32 {
        let saved = self
            .task
            .filter(|&(current, _)| current == task)
            .map_or(self.saved[task.code()], |(_, left)| left);
        if saved > 0 { saved } else { task.cost(self.level) }
    }
}
