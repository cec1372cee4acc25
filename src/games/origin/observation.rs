//! What a unit knows in its turn.

use std::sync::Arc;

use super::map::Map;
use super::orders::Order;
use super::piece::{Cell, Id, Piece};

#[derive(Clone, Debug, PartialEq)]
pub struct Observation {
    pub round: u32,
    pub me: Piece,
    pub cooldown: f64,
    /// The unit was just built or converted, so its program starts with no memory.
    pub fresh: bool,
    /// The other units within sensing range, in this round's turn order.
    pub sensed: Vec<Piece>,
    /// The cells of the units that are detected but not sensed. Each comes with the number of
    /// sensed units that precede it in the turn order.
    pub blips: Vec<(usize, Cell)>,
    /// The flags of the bases that it does not sense, where the rules let it read them.
    pub base_flags: Vec<(Id, u32)>,
    /// The charge points of the unit's team.
    pub points: u32,
    /// The invasion factors of teams A and B.
    pub factors: [f64; 2],
    /// The standing order from the unit's commander, if there is one.
    pub order: Option<Order>,
    pub ground: SensedGround,
}

/// The ground within a unit's sensing range. Sharing the map is faster than copying that part of
/// it in every turn, and the private fields keep the rest out of reach.
#[derive(Clone, Debug)]
pub struct SensedGround {
    map: Arc<Map>,
    centre: Cell,
    range: i32,
}

impl SensedGround {
    pub fn around(unit: &Piece, map: &Arc<Map>) -> Self {
        Self { map: Arc::clone(map), centre: unit.cell, range: unit.kind.sensing_range() }
    }

    fn get(&self, cell: Cell) -> Option<f64> {
        self.map.passability_at(cell).filter(|_| cell.distance(self.centre) <= self.range)
    }
}

impl PartialEq for SensedGround {
    fn eq(&self, other: &Self) -> bool {
        self.map.cells().chain(other.map.cells()).all(|cell| self.get(cell) == other.get(cell))
    }
}

impl Observation {
    pub fn is_ready(&self) -> bool {
        self.cooldown < 1.0
    }

    /// Returns a cell's passability, or None if it is off the map or beyond sensing range.
    pub fn passability_at(&self, cell: Cell) -> Option<f64> {
        self.ground.get(cell)
    }

    /// Returns another unit's flag, if this unit can read it.
    pub fn flag_of(&self, id: Id) -> Option<u32> {
        let distant = self.base_flags.iter().find(|base| base.0 == id).map(|base| base.1);
        distant.or_else(|| self.sensed.iter().find(|piece| piece.id == id).map(|piece| piece.flag))
    }
}
