//! Carries out the commands of one unit's turn. Moving and building are also here.

use super::{NewUnit, Slot, State};
use crate::games::origin::decision::{Build, Turn};
use crate::games::origin::frame::Remark;
use crate::games::origin::piece::{Cell, Id};
use crate::games::origin::rules::{INVASION_RADII, Kind, MAX_FLAG};

/// The squared distance to a diagonal neighbour.
const NEIGHBOUR_RANGE: i32 = 2;

impl State {
    /// Plays the turn that [`Self::next_turn`] began, and skips any command that the rules do not
    /// allow. `new_id` is called only if a unit is built.
    pub fn play(&mut self, turn: &Turn, new_id: impl FnOnce() -> Id) {
        let slot = self.acting_slot();
        let me = self.units[slot].piece;
        self.units[slot].fresh = false;
        if let Some(note) = &turn.note {
            self.current.remarks.push(Remark {
                turn: self.current.turns - 1,
                unit: me.id,
                note: (**note).clone(),
            });
            // A unit whose program failed loses its whole turn.
            if note.error.is_some() {
                return;
            }
        }
        self.resigned[me.team as usize] |= turn.resign;
        if self.units[slot].is_ready() {
            self.act(slot, turn, new_id);
        }
        if let (Kind::Base, Some(amount)) = (me.kind, turn.charge) {
            self.place_bid(slot, amount);
        }
        self.units[slot].piece.flag = turn.flag.filter(|&flag| flag <= MAX_FLAG).unwrap_or(me.flag);
    }

    /// Takes a ready unit's one action. A unit that is told to invade or analyse does not move,
    /// even if that command fails.
    fn act(&mut self, slot: Slot, turn: &Turn, new_id: impl FnOnce() -> Id) {
        match (self.units[slot].piece.kind, turn) {
            (Kind::Base, &Turn { build: Some(build), .. }) => self.build(slot, build, new_id),
            (Kind::Base, _) => {}
            (Kind::Soldier, &Turn { invade: Some(radius), .. })
                if INVASION_RADII.contains(&radius) =>
            {
                self.invade(slot, radius);
            }
            (Kind::Soldier, Turn { invade: Some(_), .. }) => {}
            (Kind::Drone, &Turn { analyze: Some(target), .. }) => self.analyse(slot, target),
            (_, &Turn { step: Some(offset), .. }) => self.move_unit(slot, offset),
            _ => {}
        }
    }

    fn move_unit(&mut self, slot: Slot, offset: Cell) {
        let from = self.units[slot].piece.cell;
        if let Some(to) = self.free_cell(from, offset) {
            self.add_cooldown(slot);
            self.occupancy.remove(from);
            self.occupancy.insert(to, slot);
            self.units[slot].piece.cell = to;
        }
    }

    fn build(&mut self, slot: Slot, build: Build, new_id: impl FnOnce() -> Id) {
        let Build(kind, offset, energy) = build;
        let base = self.units[slot].piece;
        let Some(cell) = self.free_cell(base.cell, offset) else {
            return;
        };
        if kind == Kind::Base || !(1..=base.energy).contains(&energy) {
            return;
        }
        self.add_energy(slot, -energy);
        self.add_cooldown(slot);
        let (team, lineage) = (base.team, base.lineage);
        self.add_unit(NewUnit { id: new_id(), team, lineage, kind, cell, energy, builder: slot });
        self.orders.dequeue_built(base.id, (kind, energy));
    }

    /// Returns the cell at `offset` from `from`, if a unit may move or build there.
    pub(super) fn free_cell(&self, from: Cell, offset: Cell) -> Option<Cell> {
        let to = from.plus(offset);
        let in_reach = self.rules.any_offset || from.distance(to) <= NEIGHBOUR_RANGE;
        (in_reach && self.map.passability_at(to).is_some() && self.occupancy.is_free(to))
            .then_some(to)
    }

    /// Adds the cooldown for one action, which depends on the passability of the unit's cell.
    pub(super) fn add_cooldown(&mut self, slot: Slot) {
        let unit = &mut self.units[slot];
        let passability = self.map.passability_at(unit.piece.cell).unwrap_or(1.0);
        unit.cooldown += unit.piece.kind.action_cost() / passability;
    }
}
