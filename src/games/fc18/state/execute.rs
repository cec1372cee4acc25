//! Checking and carrying out one command.

use super::{Elimination, State};
use crate::game_api::Seat;
use crate::games::fc18::cell::{Cell, Claim};
use crate::games::fc18::decision::{Command, Refusal, Target};
use crate::games::fc18::frame::Event;
use crate::games::fc18::pieces::{Kind, Task, Tower, Unit};
use crate::games::fc18::players;
use crate::games::fc18::rules::{CAP, MAX_COMMANDS, TOWER_RANGE, production};

fn require(holds: bool, otherwise: Refusal) -> Result<(), Refusal> {
    if holds { Ok(()) } else { Err(otherwise) }
}

impl State {
    #[cfg(feature = "gui")]
    pub fn commands_given(&self) -> usize {
        self.events.len()
    }

    /// What a step between two cells costs `unit`, if it may enter the second at all.
    #[inline]
    pub fn step_cost(&self, unit: &Unit, from: Cell, to: Cell) -> Option<i32> {
        let bars = |other: &Unit| {
            other.id != unit.id
                && (other.owner != unit.owner || other.kind.is_fighter() == unit.kind.is_fighter())
        };
        let open = self
            .tower_at(to)
            .map_or_else(|| !self.units_at(to).any(bars), |tower| tower.owner == unit.owner);
        self.ground_cost(from, to).filter(|_| open)
    }

    /// A step's cost if nobody stands in the way.
    pub fn ground_cost(&self, from: Cell, to: Cell) -> Option<i32> {
        Some((self.terrain[from].move_cost()? + self.terrain[to].move_cost()? + 1) / 2)
    }

    pub fn can_pay(&self, move_points: i32, cost: i32) -> bool {
        if self.rules.last_step_free { move_points > 0 } else { cost <= move_points }
    }

    pub fn check(&self, command: Command) -> Result<(), Refusal> {
        require(!self.cut_off && self.events.len() < MAX_COMMANDS, Refusal::NoMoreCommands)?;
        let mover = self.mover();
        let on_own_land = |unit: &Unit| {
            require(self.claims[unit.cell] == Claim::Owned(mover), Refusal::NotYourLand)
        };
        let on_open_ground =
            |unit: &Unit| require(self.tower_at(unit.cell).is_none(), Refusal::TowerInTheWay);
        match command {
            Command::Move(id, direction) => {
                let unit = self.own_unit(id)?;
                let cost =
                    unit.cell.step(direction).and_then(|to| self.step_cost(unit, unit.cell, to));
                require(
                    self.can_pay(unit.move_points, cost.ok_or(Refusal::Blocked)?),
                    Refusal::NoMovePoints,
                )
            }
            Command::Attack(id, target) => {
                let unit = self.ready_unit(id, Kind::is_fighter)?;
                let (_, cell) = self
                    .locate(target)
                    .filter(|&(owner, _)| owner != mover)
                    .ok_or(Refusal::NoTarget)?;
                require(unit.cell.distance(cell) <= unit.kind.range(), Refusal::OutOfRange)
            }
            Command::Build(id) => {
                let unit = self.ready_unit(id, |kind| kind == Kind::Extender)?;
                on_open_ground(unit).and(on_own_land(unit))?;
                require(self.towers_of(mover).count() < CAP, Refusal::AtCap)
            }
            Command::Repair(id) => {
                let unit = self.ready_unit(id, |kind| kind == Kind::Builder)?;
                require(self.garrisoned_in(unit).is_some(), Refusal::NoTowerHere)
            }
            Command::Terraform(id, code) => {
                let unit = self.ready_unit(id, |kind| kind == Kind::Builder)?;
                on_open_ground(unit)?;
                on_own_land(unit)
                    .or_else(|refusal| require(!self.rules.terraform_own_land_only, refusal))?;
                require(
                    self.terrain[unit.cell]
                        .terraformed()
                        .is_some_and(|terrain| terrain.code() == code),
                    Refusal::WrongTerrain,
                )
            }
            Command::Produce(id, task) => {
                self.ready_tower(id)?;
                require(
                    !matches!(task, Task::Make(kind) if self.class_size(mover, kind) >= CAP),
                    Refusal::AtCap,
                )
            }
            Command::Shoot(id, target) => {
                let tower = self.ready_tower(id)?;
                let target = self
                    .units
                    .get(target)
                    .filter(|unit| unit.alive && unit.owner != tower.owner)
                    .ok_or(Refusal::NoTarget)?;
                require(self.garrisoned_in(target).is_none(), Refusal::Garrisoned)?;
                require(tower.cell.distance(target.cell) <= TOWER_RANGE, Refusal::OutOfRange)
            }
            Command::Invalid => Err(Refusal::NoTarget),
        }
    }

    /// The owner and cell of a piece that is still on the board.
    pub fn locate(&self, piece: Target) -> Option<(Seat, Cell)> {
        match piece {
            Target::Unit(id) => {
                self.units.get(id).filter(|unit| unit.alive).map(|unit| (unit.owner, unit.cell))
            }
            Target::Tower(id) => self
                .towers
                .get(id)
                .filter(|tower| tower.standing)
                .map(|tower| (tower.owner, tower.cell)),
        }
    }

    fn own_unit(&self, id: usize) -> Result<&Unit, Refusal> {
        self.units
            .get(id)
            .filter(|unit| unit.alive && unit.owner == self.mover())
            .ok_or(Refusal::NotYours)
    }

    fn ready_unit(&self, id: usize, is_able: fn(Kind) -> bool) -> Result<&Unit, Refusal> {
        let unit = self.own_unit(id)?;
        require(is_able(unit.kind), Refusal::WrongKind)?;
        require(unit.move_points > 0, Refusal::NoMovePoints).and(Ok(unit))
    }

    /// The judge forgets to ask whose tower it is.
    pub fn ready_tower(&self, id: usize) -> Result<&Tower, Refusal> {
        let obeys =
            |tower: &&Tower| tower.standing && (tower.owner == self.mover() || self.rules.defects);
        let tower = self.towers.get(id).filter(obeys).ok_or(Refusal::NotYours)?;
        require(tower.built_in != self.turn && tower.commanded_in != self.turn, Refusal::TowerSpent)
            .and(Ok(tower))
    }

    pub fn execute(&mut self, command: Command) -> Result<(), Refusal> {
        self.check(command)?;
        let turn = self.turn;
        let event = match command {
            Command::Move(unit, direction) => {
                let from = self.units[unit].cell;
                let to = from.step(direction).unwrap_or(from);
                let cost = self.step_cost(&self.units[unit], from, to).unwrap_or(0);
                self.relocate(unit, to);
                let mover = &mut self.units[unit];
                (mover.move_points, mover.changed_in) = ((mover.move_points - cost).max(0), turn);
                Event::Moved { unit, to, direction: Some(direction) }
            }
            Command::Attack(unit, target) => self.attack(unit, target),
            Command::Build(unit) => {
                self.remove_unit(unit);
                Event::Built { unit, tower: self.add_tower(self.mover(), self.units[unit].cell) }
            }
            Command::Repair(unit) => self.repair(unit),
            Command::Terraform(unit, code) => {
                self.set_to_work(unit);
                Event::Terraformed { unit, code }
            }
            Command::Produce(id, task) => {
                let tower = &mut self.towers[id];
                let left = tower.work_left(task) - production(tower.level);
                if let Some((earlier, unfinished)) = tower.task.replace((task, left)) {
                    tower.saved[earlier.code()] = unfinished;
                }
                (tower.commanded_in, tower.changed_in) = (turn, turn);
                Event::Produced { tower: id, task }
            }
            Command::Shoot(tower, unit) => self.shoot(tower, unit),
            Command::Invalid => return Err(Refusal::NoTarget),
        };
        self.events.push(event);
        if matches!(event, Event::Struck { target: Target::Tower(_), .. }) {
            self.eliminate_players_without_towers();
        }
        self.cut_off = self.survivors() <= 1
            || self.rules.short_last_turn && self.is_last_turn()
            || self.has_mover_used_all_pieces();
        Ok(())
    }

    fn set_to_work(&mut self, id: usize) {
        let unit = &mut self.units[id];
        (unit.move_points, unit.changed_in, unit.worked_in) = (0, self.turn, self.turn);
    }

    pub(super) fn spend_labour(&mut self, id: usize) {
        self.units[id].labour -= 1;
        if self.units[id].labour <= 0 {
            self.remove_unit(id);
        }
    }

    fn repair(&mut self, unit: usize) -> Event {
        if let Some(&Tower { id, level, hp, .. }) = self.tower_at(self.units[unit].cell)
            && hp < self.rules.tower_hp(level)
        {
            let most = self.rules.tower_hp(level);
            (self.towers[id].hp, self.towers[id].changed_in) =
                ((hp + most / 3).min(most), self.turn);
        }
        self.set_to_work(unit);
        self.spend_labour(unit);
        Event::Repaired { unit }
    }

    fn eliminate_players_without_towers(&mut self) {
        for seat in players() {
            if self.players[seat.index()].elimination.is_none()
                && self.towers_of(seat).next().is_none()
            {
                self.players[seat.index()].elimination = Some(Elimination {
                    round: self.round(),
                    order: self.players.len() - self.survivors(),
                });
            }
        }
    }

    /// Then only commands to others' towers would be left, and the judge stops listening.
    fn has_mover_used_all_pieces(&self) -> bool {
        self.rules.defects
            && self.units_of(self.mover()).all(|unit| unit.worked_in == self.turn)
            && self.towers_of(self.mover()).all(|tower| tower.commanded_in == self.turn)
    }
}
