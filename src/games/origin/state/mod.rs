//! The state of a match in progress. The cost of a turn does not grow with the size of the map or
//! the number of units.

mod bidding;
mod combat;
mod commands;
mod dropped;
mod ending;
mod occupancy;
mod sensing;
mod upkeep;

use std::collections::HashMap;
use std::sync::Arc;

use super::frame::Frame;
use super::map::Map;
use super::orders::{Directive, Orders};
use super::piece::{Cell, Id, Piece, Team};
use super::rules::{Kind, MAX_ENERGY, Rules, miner_income};
use bidding::Bid;
use combat::Gain;
use occupancy::OccupancyGrid;

/// A unit's index in [`State::units`]. It never changes, because destroyed units stay there.
pub type Slot = usize;

/// A unit, with the details that frames and observations leave out.
pub struct Unit {
    pub piece: Piece,
    pub cooldown: f64,
    pub alive: bool,
    /// The unit has not had a turn since it was built or converted.
    fresh: bool,
    /// The unit's index in this round's turn order.
    turn_index: usize,
    /// The round in which the unit was built.
    built_in: u32,
    /// The base that built the unit. A base counts as its own builder.
    builder: Slot,
    /// What the unit pays in each round, if it is a miner.
    income: i64,
    /// How many times the unit has changed teams.
    captures: u32,
    /// How many times its builder had changed teams when the unit was built.
    builder_captures: u32,
}

impl Unit {
    fn is_ready(&self) -> bool {
        self.cooldown < 1.0
    }
}

struct NewUnit {
    id: Id,
    team: Team,
    lineage: u8,
    kind: Kind,
    cell: Cell,
    energy: i64,
    builder: Slot,
}

pub struct State {
    pub rules: Rules,
    map: Arc<Map>,
    /// Every unit that has ever existed. The starting bases come first.
    pub units: Vec<Unit>,
    pub slots: HashMap<Id, Slot>,
    occupancy: OccupancyGrid,
    /// The order of this round's turns. A unit that is built joins at the end.
    turn_order: Vec<Slot>,
    next_turn_index: usize,
    /// This round's frame so far. [`Self::frame`] adds the pieces and the standing orders.
    current: Frame,
    pub orders: Orders,
    bids: Vec<Bid>,
    /// The analyses that still raise each team's invasion factor.
    gains: [Vec<Gain>; 2],
    resigned: [bool; 2],
    /// The units whose programs have ended, each with the team that it had. The caller drains it.
    pub ended_programs: Vec<(Team, Id)>,
}

impl State {
    pub fn new(rules: Rules, map: &Map, base_ids: impl IntoIterator<Item = Id>) -> Self {
        let mut state = Self {
            rules,
            map: Arc::new(map.clone()),
            units: Vec::new(),
            slots: HashMap::new(),
            occupancy: OccupancyGrid::new(),
            turn_order: Vec::new(),
            next_turn_index: 0,
            current: Frame { factors: [1.0; 2], ..Frame::default() },
            orders: Orders::default(),
            bids: Vec::new(),
            gains: Default::default(),
            resigned: [false; 2],
            ended_programs: Vec::new(),
        };
        for (slot, (base, id)) in map.bases.iter().zip(base_ids).enumerate() {
            state.add_unit(NewUnit {
                id,
                team: base.team,
                lineage: if rules.lineages { slot as u8 } else { base.team as u8 },
                kind: Kind::Base,
                cell: base.cell(),
                energy: base.energy,
                builder: slot,
            });
        }
        state
    }

    pub fn round(&self) -> u32 {
        self.current.round
    }

    pub fn points(&self) -> [u32; 2] {
        self.current.points
    }

    /// Changes standing orders. A directive is ignored unless it is for a living unit of `team`.
    pub fn apply_directives(&mut self, team: Team, directives: &[Directive]) {
        for directive @ (id, _) in directives {
            let unit = self.slots.get(id).map(|&slot| &self.units[slot]);
            if unit.is_some_and(|unit| unit.alive && unit.piece.team == team) {
                self.orders.apply(directive);
            }
        }
    }

    /// Begins the turn of the next unit that has a program. Returns None at the end of the round.
    pub fn next_turn(&mut self) -> Option<&Unit> {
        loop {
            let slot = *self.turn_order.get(self.next_turn_index)?;
            let Unit { alive, piece, .. } = self.units[slot];
            self.next_turn_index += 1;
            self.current.turns += u32::from(alive);
            if piece.team == Team::Neutral {
                self.current.neutral_turns.push(self.current.turns - 1);
            } else if alive {
                if self.rules.unmasking && piece.kind.mistakes_miners() {
                    self.unmask_miners(&piece);
                }
                return Some(&self.units[slot]);
            }
        }
    }

    /// Returns the slot of the unit whose turn has begun.
    fn acting_slot(&self) -> Slot {
        self.turn_order[self.next_turn_index - 1]
    }

    pub fn frame(&self) -> Frame {
        let units = self.turn_order.iter().map(|&slot| &self.units[slot]);
        let mut pieces: Vec<Piece> = units
            .filter(|unit| unit.alive)
            .map(|unit| Piece { cooldown: unit.cooldown as i16, ..unit.piece })
            .collect();
        pieces.shrink_to_fit();
        Frame { pieces, orders: self.orders.clone(), ..self.current.clone() }
    }

    /// Changes a base's energy, and with it its defence. `amount` may be negative.
    fn add_energy(&mut self, base: Slot, amount: i64) {
        let base = &mut self.units[base].piece;
        base.energy = (base.energy + amount).min(MAX_ENERGY);
        base.defence = base.energy;
    }

    fn add_unit(&mut self, NewUnit { id, team, lineage, kind, cell, energy, builder }: NewUnit) {
        let slot = self.units.len();
        let builder_captures = self.units.get(builder).map_or(0, |base| base.captures);
        let defence = kind.starting_defence(energy);
        self.units.push(Unit {
            piece: Piece { id, team, lineage, kind, cell, energy, defence, flag: 0, cooldown: 0 },
            cooldown: kind.starting_cooldown(),
            alive: true,
            fresh: true,
            turn_index: self.turn_order.len(),
            built_in: self.current.round,
            builder,
            captures: 0,
            builder_captures,
            income: miner_income(energy),
        });
        self.slots.insert(id, slot);
        self.turn_order.push(slot);
        self.occupancy.insert(cell, slot);
    }
}

/// The test of secrets changes these.
#[cfg(test)]
impl State {
    pub fn map_mut(&mut self) -> &mut Map {
        Arc::make_mut(&mut self.map)
    }

    pub fn points_mut(&mut self) -> &mut [u32; 2] {
        &mut self.current.points
    }
}
