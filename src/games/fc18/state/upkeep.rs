//! A turn's start and end: move points, terraforming, production, scores and ranks.

use std::cmp::Reverse;

use super::State;
use crate::game_api::Rng;
use crate::games::fc18::cell::{Claim, Terrain};
use crate::games::fc18::frame::Event;
use crate::games::fc18::pieces::{Kind, Task, Tower};
use crate::games::fc18::rules::{CAP, Edition, MAX_LEVEL};
use crate::games::fc18::{PLAYERS, players};

impl State {
    pub(in crate::games::fc18) fn begin_turn(&mut self) {
        (self.turn, self.cut_off) = (self.turn + 1, false);
        self.events.clear();
        self.units.retire(|unit| !unit.alive);
        self.towers.retire(|tower| !tower.standing);
        let mover = self.mover();
        for &id in &self.arrivals {
            let unit = &mut self.units[id];
            let full = self.rules.move_points(unit.kind);
            if unit.owner == mover && unit.move_points < full {
                (unit.move_points, unit.changed_in) = (full, self.turn);
            }
        }
    }

    pub(in crate::games::fc18) fn end_turn(&mut self, rng: &mut Rng) {
        for index in 0..self.events.len() {
            if let Event::Terraformed { unit, code } = self.events[index]
                && let Some(terrain) =
                    Terrain::from_code(code.into()).filter(|_| self.units[unit].alive)
            {
                self.terrain[self.units[unit].cell] = terrain;
                self.spend_labour(unit);
            }
            if let Event::Built { tower, .. } = self.events[index]
                && self.rules.late_influence
            {
                self.add_influence(self.towers[tower].owner, self.towers[tower].cell, 1);
            }
        }
        for index in 0..self.towers.active().len() {
            let tower = self.towers.active()[index];
            if tower.standing
                && tower.owner == self.mover()
                && tower.task.is_none_or(|(_, left)| left <= 0)
            {
                self.complete(tower.id);
            }
        }
        self.update_scores();
        self.update_ranks(rng);
    }

    fn complete(&mut self, id: usize) {
        let Tower { owner, cell, level, hp, task, .. } = self.towers[id];
        let new_level = match task {
            Some((Task::Upgrade, _)) => (level + 1).min(MAX_LEVEL),
            Some((Task::Make(kind), _)) if self.class_size(owner, kind) < CAP => {
                self.add_unit(owner, kind, cell);
                if kind == Kind::Extender { (level - 1).max(1) } else { level }
            }
            _ => level,
        };
        let tower = &mut self.towers[id];
        if let Some((task, _)) = tower.task.take() {
            tower.saved[task.code()] = 0;
        }
        tower.hp = hp * self.rules.tower_hp(new_level) / self.rules.tower_hp(level);
        (tower.level, tower.changed_in) = (new_level, self.turn);
    }

    pub(super) fn update_scores(&mut self) {
        for seat in players() {
            let player = self.players[seat.index()];
            self.players[seat.index()].score = match (player.elimination, self.rules.edition) {
                (Some(_), _) if self.rules.eliminated_in_order => 0,
                (Some(elimination), _) => elimination.round as i32 - self.rules.rounds as i32,
                (None, Edition::Final) => {
                    self.claims.0.iter().filter(|&&claim| claim == Claim::Owned(seat)).count()
                        as i32
                }
                (None, Edition::Handbook) => {
                    let levels: i32 = self.towers_of(seat).map(|tower| tower.level).sum();
                    10 * levels
                        + 4 * self.units_of(seat).count() as i32
                        + 5 * (player.conquests + player.kills + player.captures)
                }
            };
        }
    }

    /// What is still tied is drawn anew each turn.
    fn update_ranks(&mut self, rng: &mut Rng) {
        let mut order: [_; PLAYERS] = std::array::from_fn(|index| {
            let player = self.players[index];
            let lasted = player
                .elimination
                .filter(|_| self.rules.eliminated_in_order)
                .map_or(PLAYERS, |elimination| elimination.order);
            (
                Reverse((lasted, player.score, player.conquests, player.kills, player.captures)),
                rng.below(1 << 30),
                index,
            )
        });
        order.sort_unstable();
        for (rank, (.., index)) in (1..).zip(order) {
            self.players[index].rank = rank;
        }
    }
}
