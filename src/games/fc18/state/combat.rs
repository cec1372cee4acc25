//! Fights, seizures and sieges.

use super::State;
use crate::game_api::Seat;
use crate::games::fc18::cell::Cell;
use crate::games::fc18::decision::Target;
use crate::games::fc18::frame::Event;
use crate::games::fc18::pieces::{Kind, Tower, Unit};
use crate::games::fc18::rules::{CAP, Exchange, exchange};

const LEVELS_LOST_IN_A_FALL: i32 = 4;

/// What an attack would come to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Forecast {
    /// The tower or the escort, if the target has one.
    pub defender: Target,
    /// What the defender has left; 0 for an engineer, who is seized.
    pub defender_hp: i32,
    pub dealt: i32,
    pub taken: i32,
}

impl State {
    /// `attacker` may be a unit as it would be after a move.
    pub fn forecast(&self, attacker: &Unit, target: Target) -> Forecast {
        self.forecast_against(self.unit_strength(attacker), Some(attacker.kind), target)
    }

    pub fn forecast_shot(&self, tower: &Tower, unit: usize) -> Forecast {
        self.forecast_against(self.tower_strength(tower), None, Target::Unit(unit))
    }

    fn forecast_against(&self, strength: i32, attacker: Option<Kind>, target: Target) -> Forecast {
        let defender = self.defender_of(target);
        let (defence, defender_hp, tenths) = match defender {
            Target::Unit(id) if !self.units[id].kind.is_fighter() => {
                return Forecast { defender, defender_hp: 0, dealt: 0, taken: 0 };
            }
            Target::Unit(id) => (self.unit_strength(&self.units[id]), self.units[id].hp, 10),
            Target::Tower(id) => (
                self.tower_strength(&self.towers[id]),
                self.towers[id].hp,
                attacker.map_or(0, Kind::siege_tenths),
            ),
        };
        let Exchange { to_defender, to_attacker } = exchange(strength - defence);
        Forecast {
            defender,
            defender_hp,
            dealt: to_defender * tenths / 10,
            taken: if attacker.is_some_and(Kind::is_melee) { to_attacker } else { 0 },
        }
    }

    fn defender_of(&self, target: Target) -> Target {
        let Target::Unit(id) = target else {
            return target;
        };
        let unit = &self.units[id];
        if let Some(tower) = self.garrisoned_in(unit) {
            return Target::Tower(tower.id);
        }
        let is_escort = |other: &&Unit| {
            !unit.kind.is_fighter() && other.kind.is_fighter() && other.owner == unit.owner
        };
        Target::Unit(
            self.units_at(unit.cell).filter(is_escort).last().map_or(id, |escort| escort.id),
        )
    }

    pub(super) fn attack(&mut self, id: usize, target: Target) -> Event {
        let attacker = self.units[id];
        let Forecast { defender, dealt, taken, .. } = self.forecast(&attacker, target);
        let (opponent, at) = self.locate(defender).unwrap_or((attacker.owner, attacker.cell));
        (self.units[id].move_points, self.units[id].changed_in) = (0, self.turn);
        let survived = !self.wound(id, taken, opponent);
        let (target, way_is_clear) = match defender {
            Target::Tower(tower) => {
                (defender, self.besiege(tower, dealt, attacker.owner, survived))
            }
            Target::Unit(unit) => (target, self.strike(unit, dealt, attacker.owner, survived)),
        };
        if way_is_clear && survived && attacker.kind.is_melee() {
            self.relocate(id, at);
        }
        Event::Struck {
            by: Target::Unit(id),
            target,
            at,
            target_gone: self.locate(target).is_none(),
            attacker_dead: !survived,
        }
    }

    pub(super) fn shoot(&mut self, id: usize, unit: usize) -> Event {
        let (tower, at) = (self.towers[id], self.units[unit].cell);
        self.towers[id].commanded_in = self.turn;
        if let Forecast { defender: Target::Unit(defender), dealt, .. } =
            self.forecast_shot(&tower, unit)
        {
            self.strike(defender, dealt, tower.owner, true);
        }
        Event::Struck {
            by: Target::Tower(id),
            target: Target::Unit(unit),
            at,
            target_gone: !self.units[unit].alive,
            attacker_dead: false,
        }
    }

    /// Returns whether the fighter died.
    fn wound(&mut self, id: usize, damage: i32, by: Seat) -> bool {
        (self.units[id].hp, self.units[id].changed_in) = (self.units[id].hp - damage, self.turn);
        let dies = self.units[id].hp <= 0;
        if dies {
            self.kill(id, by);
        }
        dies
    }

    fn kill(&mut self, id: usize, by: Seat) {
        self.remove_unit(id);
        if self.units[id].kind.is_fighter() || !self.rules.only_fighters_count {
            self.players[by.index()].kills += 1;
        }
    }

    /// Returns whether the defender died.
    fn strike(&mut self, id: usize, damage: i32, by: Seat, attacker_lives: bool) -> bool {
        let Unit { owner, cell, kind, .. } = self.units[id];
        if !kind.is_fighter() {
            return self.seize(id, by);
        }
        let died = self.wound(id, damage, by);
        if died && attacker_lives {
            let mut present = self.ids_at(cell).into_iter();
            while let Some(other) = present.next() {
                let is_prize =
                    self.units[other].owner == owner && !self.units[other].kind.is_fighter();
                if is_prize && self.seize(other, by) && self.rules.defects {
                    // The judge removes from the list that it is walking.
                    present.next();
                }
            }
        }
        died
    }

    /// Returns whether the engineer died instead, because its captor has too many.
    fn seize(&mut self, id: usize, by: Seat) -> bool {
        let dies = self.class_size(by, Kind::Builder) >= CAP;
        if dies {
            self.kill(id, by);
        } else {
            (self.units[id].owner, self.units[id].changed_in) = (by, self.turn);
            self.players[by.index()].captures += 1;
        }
        dies
    }

    /// Returns whether the tower fell.
    fn besiege(&mut self, id: usize, damage: i32, by: Seat, attacker_lives: bool) -> bool {
        let has_room = self.towers_of(by).count() < CAP;
        let tower = &mut self.towers[id];
        (tower.hp, tower.changed_in) = (tower.hp - damage, self.turn);
        if tower.hp > 0 {
            return false;
        }
        tower.level -= LEVELS_LOST_IN_A_FALL;
        tower.standing = tower.level >= 1 && has_room;
        let Tower { owner, cell, standing, .. } = *tower;
        if standing {
            tower.hp = self.rules.tower_hp(tower.level);
            tower.owner = if attacker_lives { by } else { owner };
        } else {
            self.tower_ids[cell] = None;
        }
        if !standing || attacker_lives {
            self.players[by.index()].conquests += 1;
            self.add_influence(owner, cell, -1);
        }
        if standing && attacker_lives {
            self.add_influence(by, cell, 1);
        }
        self.kill_garrison(cell, owner, by);
        true
    }

    /// The judge walks the list by its first length while removing from it, so it passes over
    /// some entries and then reads the last one again and again.
    fn kill_garrison(&mut self, cell: Cell, owner: Seat, by: Seat) {
        let at_first = self.ids_at(cell);
        for (index, &id) in at_first.iter().enumerate() {
            let misread = self.ids_at(cell).get(index).or(at_first.last()).copied();
            let id = misread.filter(|_| self.rules.defects).unwrap_or(id);
            if self.units[id].owner == owner {
                self.kill(id, by);
            }
        }
    }

    fn ids_at(&self, cell: Cell) -> Vec<usize> {
        self.units_at(cell).map(|unit| unit.id).collect()
    }
}

impl Tower {
    /// The level that its production and strength go by: a razed tower keeps its last ones.
    pub fn rated_level(&self) -> i32 {
        if self.standing { self.level } else { self.level + LEVELS_LOST_IN_A_FALL }
    }
}
