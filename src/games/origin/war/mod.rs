//! A match in progress. No turn costs more on a larger map or among more units.

mod commands;
mod ground;
mod upkeep;

use std::collections::HashMap;
use std::sync::Arc;

use super::frame::Frame;
use super::map::Map;
use super::orders::{Directive, Orders};
use super::piece::{Cell, Id, Piece, Team};
use super::rules::{Kind, Rules};
use super::turn::View;
use ground::Ground;

/// A unit's index among all that ever were.
pub type Slot = usize;

pub struct Unit {
    pub piece: Piece,
    pub cooldown: f64,
    pub alive: bool,
    fresh: bool,
    /// In this round's order.
    place: usize,
    born: u32,
    builder: Slot,
    /// A miner's, for each round.
    income: i64,
    /// How many times it has changed teams.
    captures: u32,
    /// How many times its builder had changed teams when it was built.
    builder_captures: u32,
}

pub struct War {
    pub rules: Rules,
    map: Arc<Map>,
    /// The starting bases come first.
    pub units: Vec<Unit>,
    pub slots: HashMap<Id, Slot>,
    ground: Ground,
    /// This round's order, and how many of its turns are over.
    pub order: Vec<Slot>,
    done: usize,
    /// This round's frame so far.
    now: Frame,
    pub orders: Orders,
    bids: Vec<(Slot, i64)>,
    /// For each team: the last round and the energy of each analysis that still counts.
    gains: [Vec<(u32, i64)>; 2],
    resigned: [bool; 2],
    /// The programs that have ended since this was last emptied.
    pub departed: Vec<(Team, Id)>,
}

impl War {
    pub fn new(rules: Rules, map: &Map, base_ids: impl IntoIterator<Item = Id>) -> Self {
        let mut war = Self {
            rules,
            map: Arc::new(map.clone()),
            units: Vec::new(),
            slots: HashMap::new(),
            ground: Ground::new(),
            order: Vec::new(),
            done: 0,
            now: Frame { factors: [1.0; 2], ..Frame::default() },
            orders: Orders::default(),
            bids: Vec::new(),
            gains: Default::default(),
            resigned: [false; 2],
            departed: Vec::new(),
        };
        for (index, (base, id)) in map.bases.iter().zip(base_ids).enumerate() {
            let lineage = if rules.lineages { index as u8 } else { base.team as u8 };
            war.add(id, (base.team, lineage), Kind::Base, base.cell(), base.energy, index);
        }
        war
    }

    pub fn round(&self) -> u32 {
        self.now.round
    }

    pub fn points(&self) -> [u32; 2] {
        self.now.points
    }

    pub fn direct(&mut self, team: Team, directives: &[Directive]) {
        for directive in directives {
            let unit = self.slots.get(&directive.0).map(|&slot| &self.units[slot]);
            if unit.is_some_and(|unit| unit.alive && unit.piece.team == team) {
                self.orders.apply(directive);
            }
        }
    }

    /// Goes on to the next unit that has a program, and begins its turn. None at the round's end.
    pub fn next_turn(&mut self) -> Option<&Unit> {
        loop {
            let slot = *self.order.get(self.done)?;
            let Unit { alive, piece, .. } = self.units[slot];
            self.done += 1;
            self.now.turns += u32::from(alive);
            if piece.team == Team::Neutral {
                self.now.neutral_turns.push(self.now.turns - 1);
            } else if alive {
                if self.rules.unmasking && piece.kind.is_fooled() {
                    let units = &mut self.units;
                    self.ground.visit(piece.cell, piece.kind.detection(), |other| {
                        if units[other].piece.kind == Kind::Miner {
                            units[other].piece.kind = Kind::Soldier;
                        }
                    });
                }
                return Some(&self.units[slot]);
            }
        }
    }

    fn acting(&self) -> Slot {
        self.order[self.done - 1]
    }

    /// Of the unit whose turn has begun.
    pub fn view(&self) -> View {
        let &Unit { piece: me, cooldown, fresh, .. } = &self.units[self.acting()];
        let mut near = Vec::with_capacity(32);
        self.ground.visit(me.cell, me.kind.detection(), |slot| near.push(self.units[slot].place));
        near.sort_unstable();
        let (mut sensed, mut blips) = (Vec::with_capacity(near.len()), Vec::new());
        for piece in near.into_iter().map(|place| self.units[self.order[place]].piece) {
            if piece.cell.distance(me.cell) > me.kind.sensing() {
                blips.push((sensed.len(), piece.cell));
            } else {
                let is_masked = piece.kind == Kind::Miner && me.kind.is_fooled();
                sensed.push(Piece {
                    kind: if is_masked { Kind::Soldier } else { piece.kind },
                    cooldown: 0,
                    ..piece
                });
            }
        }
        let beyond =
            if self.rules.flag_blind_spot { me.kind.detection() } else { me.kind.sensing() };
        let bases = self.units[..self.map.bases.len()].iter().map(|base| &base.piece);
        View {
            round: self.now.round,
            me,
            cooldown,
            fresh,
            sensed,
            blips,
            base_flags: bases
                .filter(|base| {
                    !self.rules.flags_need_sensing && base.cell.distance(me.cell) > beyond
                })
                .map(|base| (base.id, base.flag))
                .collect(),
            points: self.now.points[me.team as usize],
            factors: self.now.factors,
            order: self.orders.0.get(&me.id).cloned(),
            map: Arc::clone(&self.map),
        }
    }

    pub fn frame(&self) -> Frame {
        let living = self.order.iter().map(|&slot| &self.units[slot]).filter(|unit| unit.alive);
        let mut pieces: Vec<Piece> =
            living.map(|unit| Piece { cooldown: unit.cooldown as i16, ..unit.piece }).collect();
        pieces.shrink_to_fit();
        Frame { pieces, orders: self.orders.clone(), ..self.now.clone() }
    }

    fn add(
        &mut self,
        id: Id,
        (team, lineage): (Team, u8),
        kind: Kind,
        cell: Cell,
        energy: i64,
        builder: Slot,
    ) {
        let slot = self.units.len();
        let builder_captures = self.units.get(builder).map_or(0, |base| base.captures);
        self.units.push(Unit {
            piece: Piece {
                id,
                team,
                lineage,
                kind,
                cell,
                energy,
                defence: kind.first_defence(energy),
                flag: 0,
                cooldown: 0,
            },
            cooldown: kind.first_cooldown(),
            alive: true,
            fresh: true,
            place: self.order.len(),
            born: self.now.round,
            builder,
            captures: 0,
            builder_captures,
            income: super::rules::miner_income(energy),
        });
        self.slots.insert(id, slot);
        self.order.push(slot);
        self.ground.put(cell, slot);
    }
}
