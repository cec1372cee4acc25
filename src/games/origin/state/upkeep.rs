//! The start and the end of a round: the turn order, income and cooldowns.

use super::{Slot, State, Unit};
use crate::games::origin::frame::Frame;
use crate::games::origin::rules::{Kind, MINER_EVOLVES_AT, MINER_PAYS_FROM, base_income};

impl State {
    /// Starts the next round and pays income. `shuffle` puts the living units in turn order.
    pub fn begin_round(&mut self, shuffle: impl FnOnce(&mut Vec<Slot>)) {
        let round = self.current.round + 1;
        self.current = Frame { round, points: self.current.points, ..Frame::default() };
        self.next_turn_index = 0;
        self.update_invasion_factors();
        self.turn_order.retain(|&slot| self.units[slot].alive);
        shuffle(&mut self.turn_order);
        for turn_index in 0..self.turn_order.len() {
            let slot = self.turn_order[turn_index];
            self.units[slot].turn_index = turn_index;
            match self.units[slot].piece.kind {
                Kind::Base => self.add_energy(slot, base_income(round)),
                Kind::Miner => self.pay_and_evolve_miner(slot),
                Kind::Soldier | Kind::Drone => {}
            }
        }
    }

    /// Pays a miner's income to the base that built it, and turns an old miner into a soldier.
    fn pay_and_evolve_miner(&mut self, slot: Slot) {
        let Unit { piece, built_in, builder, builder_captures, income, .. } = self.units[slot];
        let age = self.current.round - built_in;
        if age < MINER_PAYS_FROM {
            return;
        }
        let base = &self.units[builder];
        let is_cut_off = self.rules.capture_ends_income && base.captures != builder_captures;
        let pays = base.piece.team == piece.team && !is_cut_off;
        if pays {
            self.add_energy(builder, income);
        }
        if age >= MINER_EVOLVES_AT && (pays || !self.rules.evolves_only_if_paying) {
            self.units[slot].piece.kind = Kind::Soldier;
        }
    }

    /// Lowers the cooldowns and settles the bids. Returns whether the match is over.
    pub fn end_round(&mut self) -> bool {
        let floor = if self.rules.cooldown_banks { f64::NEG_INFINITY } else { 0.0 };
        for &slot in &self.turn_order {
            self.units[slot].cooldown = (self.units[slot].cooldown - 1.0).max(floor);
        }
        self.settle_bids();
        self.current.ending = self.ending();
        self.current.ending.is_some()
    }
}
