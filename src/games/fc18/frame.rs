//! What is shown and exported: one turn's deeds, and the board after it.

use serde::{Deserialize, Serialize};

use super::PLAYERS;
use super::cell::{Cell, Claim, Direction, Terrain};
use super::decision::Target;
use super::layer::Layer;
use super::pieces::{Kind, Task};
use super::rules::MAX_ROUNDS;
use crate::game_api::Seat;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    /// Counted from 1; 0 is the start.
    pub turn: u32,
    #[serde(rename = "deeds")]
    pub events: Vec<Event>,
    /// Ascending by id, like the towers.
    pub units: Vec<UnitSnapshot>,
    pub towers: Vec<TowerSnapshot>,
    pub terrain: Layer<Terrain>,
    pub claims: Layer<Claim>,
    pub players: [PlayerSnapshot; PLAYERS],
}

/// A successful command.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Event {
    /// The oldest replays give no direction.
    Moved {
        unit: usize,
        to: Cell,
        direction: Option<Direction>,
    },
    /// A tower's shot, or a unit's attack.
    Struck {
        by: Target,
        target: Target,
        at: Cell,
        target_gone: bool,
        attacker_dead: bool,
    },
    Built {
        unit: usize,
        tower: usize,
    },
    Repaired {
        unit: usize,
    },
    Terraformed {
        unit: usize,
        code: u8,
    },
    Produced {
        tower: usize,
        task: Task,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct UnitSnapshot {
    pub id: usize,
    pub cell: Cell,
    pub owner: Seat,
    pub kind: Kind,
    /// A fighter's health, or an engineer's labour.
    pub hp: i32,
    pub moves: i32,
    pub strength: i32,
    pub form: ListingForm,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct TowerSnapshot {
    pub id: usize,
    pub cell: Cell,
    pub owner: Seat,
    pub level: i32,
    pub hp: i32,
    /// With the work that is left of it.
    pub task: Option<(Task, i32)>,
    pub form: ListingForm,
}

/// How the original replay lists a piece in this turn.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ListingForm {
    Short,
    Long,
    New,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PlayerSnapshot {
    pub score: i32,
    pub rank: u32,
    pub fell_in: Option<u32>,
    /// It will never be asked for commands again.
    pub unasked: bool,
}

pub fn round_of(turn: u32) -> u32 {
    turn.div_ceil(PLAYERS as u32)
}

pub fn mover_of(turn: u32) -> Seat {
    Seat((turn.saturating_sub(1) % PLAYERS as u32) as u8)
}

impl Frame {
    pub fn round(&self) -> u32 {
        round_of(self.turn)
    }

    pub fn unit(&self, id: usize) -> Option<&UnitSnapshot> {
        self.units.iter().find(|unit| unit.id == id)
    }

    pub fn tower(&self, id: usize) -> Option<&TowerSnapshot> {
        self.towers.iter().find(|tower| tower.id == id)
    }

    pub fn tower_at(&self, cell: Cell) -> Option<&TowerSnapshot> {
        self.towers.iter().find(|tower| tower.cell == cell)
    }

    pub fn is_sound(&self) -> bool {
        let plausible = |number: i32| (-100_000..100_000).contains(&number);
        self.round() <= MAX_ROUNDS
            && self.units.iter().all(|unit| unit.owner.index() < PLAYERS && plausible(unit.hp))
            && self.towers.iter().all(|tower| {
                let work = tower.task.map_or(0, |(_, left)| left);
                tower.owner.index() < PLAYERS
                    && (1..=99).contains(&tower.level)
                    && plausible(tower.hp)
                    && plausible(work)
            })
    }
}
