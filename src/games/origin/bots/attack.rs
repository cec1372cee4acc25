//! Attacks by soldiers and drones.

use super::TurnContext;
use super::movement::move_turn;
use crate::games::origin::decision::Turn;
use crate::games::origin::invasion::Invasion;
use crate::games::origin::piece::Cell;
use crate::games::origin::rules::{INVASION_COST, Kind};

impl TurnContext<'_> {
    /// Returns the radius of this soldier's best invasion that reaches `cell`, and what that
    /// invasion is worth in energy.
    pub fn best_invasion(&self, cell: Cell) -> Option<(i8, i64)> {
        let observation = self.observation;
        Invasion {
            soldier: observation.me,
            others: &observation.sensed,
            factor: observation.factors[observation.me.team as usize],
            rules: self.rules,
        }
        .best_radius(cell)
    }

    /// Invades the nearest enemy if that is worth at least `min_percent` of this soldier's energy.
    /// Otherwise steps towards that enemy, if it is beatable and worth the soldier.
    pub fn attack_nearest(&mut self, min_percent: i64) -> Option<Turn> {
        let (me, enemy) = (self.observation.me, self.nearest_enemy(|_| true)?);
        if me.energy <= INVASION_COST {
            return None;
        }
        match self.best_invasion(enemy.cell) {
            Some((radius, worth)) if worth > 0 && worth * 100 >= me.energy * min_percent => {
                Some(Turn { invade: Some(radius), ..Turn::default() })
            }
            _ => {
                let is_beatable = enemy.defence < me.energy - INVASION_COST
                    && (enemy.kind == Kind::Base
                        || (enemy.energy + 15) * 100 >= me.energy * min_percent);
                is_beatable.then(|| move_turn(self.step_towards(enemy.cell)))
            }
        }
    }

    /// Makes this drone analyze the nearest enemy miner, or step towards it if it is out of reach.
    /// Returns `None` if no miner is in sight, or if analysis has no effect under these rules.
    pub fn hunt_miner(&mut self) -> Option<Turn> {
        let miner = self
            .nearest_enemy(|other| other.kind == Kind::Miner)
            .filter(|_| self.rules.analysis_works)?;
        Some(match miner.cell.distance(self.observation.me.cell) <= Kind::Drone.action_range() {
            true => Turn { analyze: Some(miner.id), ..Turn::default() },
            false => move_turn(self.step_towards(miner.cell)),
        })
    }
}
