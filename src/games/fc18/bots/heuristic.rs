//! The `easy` and `normal` bots: expand, upgrade, escort the engineers, drive off raiders, and
//! besiege the nearest weak tower once the army is large enough. A person's pieces can be handed
//! to it one by one.

use std::collections::BTreeMap;

use super::attack::{strikes, worth};
use super::economy::{self, Goals};
use crate::game_api::{Bot, Rng, Style};
use crate::games::fc18::Fc18;
use crate::games::fc18::cell::{Cell, Claim};
use crate::games::fc18::decision::{Command, Target};
use crate::games::fc18::paths::Paths;
use crate::games::fc18::pieces::{Kind, Tower, Unit};
use crate::games::fc18::planned_turn::PlannedTurn;
use crate::games::fc18::rules::{CAP, MAX_LEVEL};
use crate::games::fc18::state::State;

/// A unit that found no way waits this long before it looks again.
const REPLAN_ROUNDS: u32 = 4;

pub struct HeuristicBot {
    rng: Rng,
    goals: Goals,
    /// How often, in 100, it forgets a piece for a turn.
    skip_percent: usize,
    escorts: bool,
    besieged: Option<usize>,
    /// Where each extender means to build.
    sites: BTreeMap<usize, Cell>,
    marches: BTreeMap<usize, March>,
}

/// A way that is kept from turn to turn, since finding one is the costliest thing here.
struct March {
    goal: Cell,
    path: Vec<Cell>,
    planned_in: u32,
}

impl Bot<Fc18> for HeuristicBot {
    fn decide(&mut self, state: &State) -> Vec<Command> {
        let mut planned = PlannedTurn::new(state);
        self.review(state);
        for tower in state.towers_of(state.mover()) {
            if !self.rng.chance(self.skip_percent) {
                self.command_tower(&mut planned, tower.id);
            }
        }
        // Archers soften what the others finish, and escorts follow where their engineers went.
        let mut units: Vec<&Unit> = state.units_of(state.mover()).collect();
        units.sort_by_key(|unit| (unit.kind.is_fighter(), unit.kind.is_melee(), unit.id));
        for unit in units {
            if !self.rng.chance(self.skip_percent) {
                self.command_unit(&mut planned, unit.id);
            }
        }
        planned.commands
    }
}

impl HeuristicBot {
    pub fn normal(mut rng: Rng) -> Self {
        let goals = Goals {
            towers: CAP,
            rounds_per_fighter: 5 + rng.below(4) as u32,
            level: MAX_LEVEL,
            army: 7,
            land_weight: 1,
        };
        Self {
            rng,
            goals,
            skip_percent: 0,
            escorts: true,
            besieged: None,
            sites: BTreeMap::new(),
            marches: BTreeMap::new(),
        }
    }

    pub fn easy(rng: Rng) -> Self {
        let normal = Self::normal(rng);
        let goals = Goals { towers: 5, rounds_per_fighter: 22, level: 6, ..normal.goals };
        Self { goals, skip_percent: 25, escorts: false, ..normal }
    }

    pub fn sparring(style: Style, rng: Rng) -> Self {
        let normal = Self::normal(rng);
        let goals = match style {
            Style::Rush => Goals { rounds_per_fighter: 2, army: 5, ..normal.goals },
            Style::Turtle => Goals { army: CAP + 1, ..normal.goals },
            Style::Thief => Goals { rounds_per_fighter: 10, land_weight: 5, ..normal.goals },
        };
        Self { goals, ..normal }
    }

    /// Once a turn, before any piece is commanded.
    pub fn review(&mut self, state: &State) {
        let me = state.mover();
        let is_mine = |id: &usize| state.units[*id].alive && state.units[*id].owner == me;
        self.sites.retain(|id, &mut site| {
            is_mine(id) && state.claims[site] == Claim::Owned(me) && state.tower_at(site).is_none()
        });
        self.marches.retain(|id, _| is_mine(id));

        let army: Vec<Cell> = state
            .units_of(me)
            .filter(|unit| unit.kind.is_fighter())
            .map(|unit| unit.cell)
            .collect();
        let needed = self.goals.army / if self.besieged.is_some() { 2 } else { 1 };
        let still_hostile = self.besieged.filter(|&id| {
            state.towers[id].standing
                && state.towers[id].owner != me
                && !would_cost_own_turns(state, id)
        });
        let easiest = || {
            let effort = |tower: &&_| -> i32 {
                let Tower { cell, hp, owner, .. } = **tower;
                let support =
                    state.towers_of(owner).filter(|other| other.cell.distance(cell) <= 2).count()
                        as i32;
                army.iter().map(|fighter| fighter.distance(cell)).sum::<i32>() * 25
                    / army.len() as i32
                    + hp / 2
                    + 12 * support
            };
            state
                .standing_towers()
                .filter(|tower| tower.owner != me && !would_cost_own_turns(state, tower.id))
                .min_by_key(effort)
                .map(|tower| tower.id)
        };
        self.besieged = (army.len() >= needed).then(|| still_hostile.or_else(easiest)).flatten();
    }

    pub fn command_tower(&mut self, planned: &mut PlannedTurn, id: usize) {
        let (state, tower) = (&planned.state, &planned.state.towers[id]);
        let produce = || {
            economy::next_task(state, tower, self.goals, &mut self.rng)
                .map(|task| Command::Produce(id, task))
        };
        if let Some(command) = economy::best_shot(state, tower).or_else(produce) {
            let _ = planned.give(command);
        }
    }

    pub fn command_unit(&mut self, planned: &mut PlannedTurn, id: usize) {
        match planned.state.units[id] {
            unit if !unit.alive || unit.owner != planned.state.mover() => {}
            unit if unit.kind == Kind::Extender => self.build_tower(planned, unit),
            unit if unit.kind == Kind::Builder => self.repair_towers(planned, unit),
            unit => self.fight(planned, unit),
        }
    }

    fn build_tower(&mut self, planned: &mut PlannedTurn, unit: Unit) {
        if planned.state.towers_of(unit.owner).count() >= CAP {
            return self.take_shelter(planned, unit);
        }
        let reserved: Vec<Cell> = self.sites.values().copied().collect();
        let Some(site) = self.sites.get(&unit.id).copied().or_else(|| {
            economy::best_site(&planned.state, &unit, &reserved, self.goals, &mut self.rng)
        }) else {
            return self.take_shelter(planned, unit);
        };
        self.sites.insert(unit.id, site);
        if !self.march(planned, unit.id, site, 0) {
            let _ = planned.give(Command::Build(unit.id));
        }
    }

    fn repair_towers(&mut self, planned: &mut PlannedTurn, unit: Unit) {
        let state = &planned.state;
        let damaged = state
            .towers_of(unit.owner)
            .filter(|tower| tower.hp * 4 <= state.rules.tower_hp(tower.level) * 3);
        match damaged.min_by_key(|tower| tower.cell.distance(unit.cell)).map(|tower| tower.cell) {
            Some(cell) => {
                self.march(planned, unit.id, cell, 0);
                if planned.state.units[unit.id].cell == cell {
                    let _ = planned.give(Command::Repair(unit.id));
                }
            }
            None => self.take_shelter(planned, unit),
        }
    }

    fn take_shelter(&mut self, planned: &mut PlannedTurn, unit: Unit) {
        let nearest = planned
            .state
            .towers_of(unit.owner)
            .map(|tower| tower.cell)
            .min_by_key(|cell| cell.distance(unit.cell));
        if let Some(cell) = nearest {
            self.march(planned, unit.id, cell, 0);
        }
    }

    fn fight(&mut self, planned: &mut PlannedTurn, unit: Unit) {
        let value =
            |strike: &super::Strike| worth(strike.forecast, unit.hp) - strike.path.len() as i32;
        let is_wise = |strike: &super::Strike| match strike.forecast.defender {
            Target::Tower(id) => !would_cost_own_turns(&planned.state, id),
            Target::Unit(_) => true,
        };
        let best = strikes(&planned.state, &unit).into_iter().filter(is_wise).max_by_key(value);
        // In a siege, a fighter that waits for a fair fight is only shot for nothing.
        let least = if self.besieged.is_some() { -45 } else { 0 };
        if let Some(strike) = best.filter(|strike| value(strike) > least) {
            planned.walk(unit.id, &strike.path);
            let _ = planned.give(Command::Attack(unit.id, strike.target));
        } else if let Some((goal, range)) = self.destination(&planned.state, &unit) {
            self.march(planned, unit.id, goal, range);
        }
    }

    /// Where a fighter with nothing to hit is wanted, and how near to it.
    fn destination(&self, state: &State, unit: &Unit) -> Option<(Cell, i32)> {
        let (me, distance) = (unit.owner, |cell: &Cell| cell.distance(unit.cell));
        let foes = || {
            state
                .living_units()
                .filter(|other| other.owner != me && state.garrisoned_in(other).is_none())
        };
        let raider = foes()
            .map(|foe| foe.cell)
            .filter(|cell| state.claims[*cell] == Claim::Owned(me) && distance(cell) <= 5)
            .min_by_key(distance);
        let is_exposed = |engineer: &&Unit| {
            let guarded = state
                .units_at(engineer.cell)
                .any(|other| other.kind.is_fighter() && other.id != unit.id);
            self.escorts
                && !engineer.kind.is_fighter()
                && distance(&engineer.cell) <= 3
                && state.garrisoned_in(engineer).is_none()
                && !guarded
        };
        let engineer = || {
            state.units_of(me).filter(is_exposed).map(|engineer| engineer.cell).min_by_key(distance)
        };
        let front = || {
            let danger = |cell: &Cell| {
                state
                    .standing_towers()
                    .filter(|tower| tower.owner != me)
                    .map(|tower| tower.cell.distance(*cell))
                    .min()
            };
            let is_full = |cell: &Cell| {
                state.units_at(*cell).filter(|other| other.id != unit.id).count() >= 2
            };
            state
                .towers_of(me)
                .map(|tower| tower.cell)
                .filter(|cell| !is_full(cell))
                .min_by_key(|cell| (danger(cell), distance(cell)))
        };
        let in_range = |cell| (cell, unit.kind.range());
        (raider.map(in_range))
            .or_else(|| engineer().map(|cell| (cell, 0)))
            .or_else(|| self.besieged.map(|id| in_range(state.towers[id].cell)))
            .or_else(|| front().map(|cell| (cell, 0)))
    }

    /// Returns whether there is still some way to go.
    fn march(&mut self, planned: &mut PlannedTurn, id: usize, goal: Cell, range: i32) -> bool {
        let (state, unit) = (&planned.state, planned.state.units[id]);
        if unit.cell.distance(goal) <= range {
            return false;
        }
        let still_good = |march: &March| match march.path.first() {
            _ if march.goal != goal => false,
            Some(&next) => {
                unit.cell.direction_to(next).is_some()
                    && state.step_cost(&unit, unit.cell, next).is_some()
            }
            None => state.round() < march.planned_in + REPLAN_ROUNDS,
        };
        let kept = self.marches.remove(&id).filter(still_good);
        let mut march = kept.unwrap_or_else(|| March {
            goal,
            path: Paths::approach(state, &unit, goal, range),
            planned_in: state.round(),
        });
        let walked = planned.walk(id, &march.path);
        march.path.drain(..walked);
        let going_on = !march.path.is_empty();
        self.marches.insert(id, march);
        going_on
    }
}

/// The judge stops asking whoever sits just before an eliminated player.
fn would_cost_own_turns(state: &State, tower: usize) -> bool {
    let owner = state.towers[tower].owner;
    state.rules.defects && owner.0 == state.mover().0 + 1 && state.towers_of(owner).count() == 1
}
