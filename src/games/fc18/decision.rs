use serde::{Deserialize, Serialize};

use super::cell::Direction;
use super::pieces::Task;

/// The first number is the id of the unit or tower that acts.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Command {
    Move(usize, Direction),
    Attack(usize, Target),
    Build(usize),
    Repair(usize),
    /// With the code of the terrain wanted.
    Terraform(usize, u8),
    Produce(usize, Task),
    /// At a unit.
    Shoot(usize, usize),
    /// Not a command, but it counts towards the limit.
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Target {
    Unit(usize),
    Tower(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Refusal {
    NotYours,
    NoMovePoints,
    Blocked,
    NoTarget,
    OutOfRange,
    Garrisoned,
    WrongKind,
    NotYourLand,
    TowerInTheWay,
    NoTowerHere,
    WrongTerrain,
    AtCap,
    TowerSpent,
    /// The turn's list is full, or has been cut off.
    NoMoreCommands,
}

impl Refusal {
    pub fn reason(self) -> &'static str {
        match self {
            Self::NotYours => "you have no such piece",
            Self::NoMovePoints => "it has too few move points",
            Self::Blocked => "that cell cannot be entered",
            Self::NoTarget => "there is no such enemy",
            Self::OutOfRange => "the target is out of range",
            Self::Garrisoned => "the target is inside a tower",
            Self::WrongKind => "this kind of unit cannot do that",
            Self::NotYourLand => "that is not your land",
            Self::TowerInTheWay => "a tower stands there",
            Self::NoTowerHere => "it is not in a tower of yours",
            Self::WrongTerrain => "that terrain cannot be made there",
            Self::AtCap => "you have as many as are allowed",
            Self::TowerSpent => "that tower cannot act again in this turn",
            Self::NoMoreCommands => "the turn takes no more commands",
        }
    }
}
