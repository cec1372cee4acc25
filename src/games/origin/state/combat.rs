//! Invasions, analyses and the invasion factor.

use super::{Slot, State};
use crate::games::origin::piece::{Id, Outcome, Team};
use crate::games::origin::rules::{GAIN_ROUNDS, Kind};

/// An analysis costs the drone this much defence.
const ANALYSIS_COST: i64 = 10;

/// The increase of a team's invasion factor that one analysis gives.
pub struct Gain {
    last_round: u32,
    miner_energy: i64,
}

impl State {
    /// Shares a soldier's energy among the units and wrecks within `radius`, and uses it up.
    pub(super) fn invade(&mut self, slot: Slot, radius: i8) {
        let soldier = self.units[slot].piece;
        let (centre, range) = (soldier.cell, radius.into());
        let mut targets: Vec<Slot> = self.occupancy.wrecks_near(centre, range).collect();
        self.occupancy.for_each_near(centre, range, |other| targets.push(other));
        let share = soldier.share(targets.len(), &self.rules);
        let factor = self.current.factors[soldier.team as usize];
        for target in targets {
            let (after, outcome) =
                self.units[target].piece.invaded(&soldier, share, factor, &self.rules);
            match outcome {
                // A wreck changes like any unit, but has no program to end.
                _ if !self.units[target].alive => {}
                Outcome::Stays => {}
                Outcome::Converted => self.end_program(target),
                Outcome::Destroyed => self.destroy(target),
            }
            let unit = &mut self.units[target];
            unit.captures += u32::from(after.team != unit.piece.team);
            unit.piece = after;
        }
        self.current.invasions.push((soldier.team, centre, radius));
        self.destroy(slot);
    }

    /// Destroys `target` if it is a rival's miner within the drone's reach, and raises the
    /// invasion factor of the drone's team.
    pub(super) fn analyse(&mut self, slot: Slot, target: Id) {
        let Some(&miner_slot) = self.slots.get(&target) else {
            return;
        };
        let (drone, miner) = (self.units[slot].piece, self.units[miner_slot].piece);
        let is_allowed = self.rules.analysis_works
            && self.units[miner_slot].alive
            && miner.kind == Kind::Miner
            && miner.team != drone.team
            && miner.cell.distance(drone.cell) <= drone.kind.action_range();
        if !is_allowed {
            return;
        }
        self.add_cooldown(slot);
        self.destroy(miner_slot);
        self.units[slot].piece.defence = (drone.defence - ANALYSIS_COST).max(0);
        let last_round = self.current.round + GAIN_ROUNDS - 1;
        self.gains[drone.team as usize].push(Gain { last_round, miner_energy: miner.energy });
        self.current.analyses.push((drone.team, drone.cell, miner.cell));
        self.update_invasion_factors();
    }

    /// Drops the gains that have expired, and adds up the others.
    pub(super) fn update_invasion_factors(&mut self) {
        for (gains, factor) in self.gains.iter_mut().zip(&mut self.current.factors) {
            gains.retain(|gain| gain.last_round >= self.current.round);
            let energy: i64 = gains.iter().map(|gain| gain.miner_energy).sum();
            *factor = 1.0 + 0.001 * energy as f64;
        }
    }

    /// Ends the program and the standing order of a unit that is converted or destroyed.
    fn end_program(&mut self, slot: Slot) {
        let unit = &mut self.units[slot];
        unit.fresh = true;
        self.orders.0.remove(&unit.piece.id);
        if unit.piece.team != Team::Neutral {
            self.ended_programs.push((unit.piece.team, unit.piece.id));
        }
    }

    fn destroy(&mut self, slot: Slot) {
        self.end_program(slot);
        let unit = &mut self.units[slot];
        unit.alive = false;
        self.occupancy.remove(unit.piece.cell);
        if self.rules.wrecks {
            self.occupancy.add_wreck(unit.piece.cell, slot);
        }
    }
}
