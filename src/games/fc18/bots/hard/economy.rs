//! What the towers make, and what the engineers do.

use super::threats::Threats;
use super::weights::Weights;
use crate::game_api::{Rng, least_by, most_by};
use crate::games::fc18::cell::{CELLS, Cell, Claim, SIDE};
use crate::games::fc18::decision::Command;
use crate::games::fc18::layer::Layer;
use crate::games::fc18::paths::Paths;
use crate::games::fc18::pieces::{Kind, Task, Tower, Unit};
use crate::games::fc18::planned_turn::PlannedTurn;
use crate::games::fc18::players;
use crate::games::fc18::rules::{CAP, Edition, INFLUENCE, MAX_LEVEL, production};
use crate::games::fc18::state::State;

/// Gives each tower that has not shot its work. `distances` is each cell's way to the front.
pub fn produce(planned: &mut PlannedTurn, distances: &Layer<i32>, rng: &mut Rng) {
    let (state, me) = (&planned.state, planned.state.mover());
    let wanted_units = wanted_units(state);
    let mut free: Vec<Tower> =
        state.towers_of(me).filter(|tower| state.ready_tower(tower.id).is_ok()).copied().collect();
    rng.shuffle(&mut free);
    for kind in wanted_units {
        let (state, task) = (&planned.state, Task::Make(kind));
        let delay = |tower: &Tower| {
            let turns = f64::from(tower.work_left(task)) / f64::from(production(tower.level));
            let way =
                f64::from(distances[tower.cell].min(60)) / f64::from(state.rules.move_points(kind));
            turns
                + match kind {
                    Kind::Extender => f64::from(tower.level - 1).min(3.0) + 0.3 * way,
                    Kind::Builder => {
                        8.0 * f64::from(tower.hp) / f64::from(state.rules.tower_hp(tower.level))
                    }
                    _ => way * 0.5,
                }
        };
        if let Some(index) = least_by(0..free.len(), |&index| delay(&free[index]))
            && planned.give(Command::Produce(free[index].id, task)).is_ok()
        {
            free.remove(index);
        }
    }
    for tower in free {
        // Work that is put aside keeps, so an idle tower gets its next fighter nearly ready.
        let ahead = Task::Make(Kind::Mage);
        let task = match tower.level < MAX_LEVEL {
            true => Some(Task::Upgrade),
            false => (tower.work_left(ahead) > production(tower.level)).then_some(ahead),
        };
        if let Some(task) = task {
            let _ = planned.give(Command::Produce(tower.id, task));
        }
    }
}

pub fn is_damaged(state: &State, tower: &Tower) -> bool {
    tower.hp * 4 <= state.rules.tower_hp(tower.level) * 3
}

/// Whether the match is about to end under rules that score every unit.
pub fn is_closing(state: &State) -> bool {
    state.rules.edition == Edition::Handbook
        && state.rules.rounds - state.round().min(state.rules.rounds) < 12
}

/// The units to make, the most needed first.
fn wanted_units(state: &State) -> Vec<Kind> {
    let me = state.mover();
    let count = |kind| state.units_of(me).filter(|unit| unit.kind == kind).count();
    let towers = state.towers_of(me).count();
    let builders = if is_closing(state) {
        CAP
    } else {
        state.towers_of(me).filter(|tower| is_damaged(state, tower)).count().min(5)
    };
    let raiders = state.living_units().filter(|unit| {
        unit.owner != me && unit.kind.is_fighter() && state.claims[unit.cell] == Claim::Owned(me)
    });
    let fighters = CAP.min(raiders.count() + 2 * state.round().saturating_sub(7) as usize);

    let mut wanted_units = vec![Kind::Extender; CAP.saturating_sub(towers + count(Kind::Extender))];
    // Archers strike without being struck back. One mage runs down what they cannot reach.
    let army = state.class_size(me, Kind::Mage);
    let kind =
        |index| if index == army && count(Kind::Mage) == 0 { Kind::Mage } else { Kind::Archer };
    wanted_units.extend((army..fighters).map(kind));
    wanted_units.extend(vec![Kind::Builder; builders.saturating_sub(count(Kind::Builder))]);
    wanted_units
}

/// Returns the cell that each engineer heads for.
pub fn command_engineers(
    planned: &mut PlannedTurn,
    threats: &Threats,
    front: Option<Cell>,
) -> Vec<(usize, Cell)> {
    let engineers =
        planned.state.units_of(planned.state.mover()).filter(|unit| !unit.kind.is_fighter());
    let (mut sites, mut goals) = (Vec::new(), Vec::new());
    for unit in Vec::from_iter(engineers.copied().filter(|unit| unit.move_points > 0)) {
        let has_room = planned.state.towers_of(unit.owner).count() + sites.len() < CAP;
        let goal = match unit.kind {
            Kind::Extender if has_room => {
                build_tower(planned, threats, unit, &sites, front).inspect(|&site| sites.push(site))
            }
            _ => repair_towers(planned, threats, unit),
        };
        goals.extend(goal.map(|goal| (unit.id, goal)));
    }
    goals
}

/// Returns the site, if the extender is still on its way there.
fn build_tower(
    planned: &mut PlannedTurn,
    threats: &Threats,
    unit: Unit,
    reserved: &[Cell],
    front: Option<Cell>,
) -> Option<Cell> {
    let (state, me, weights) = (&planned.state, unit.owner, Weights::of(&planned.state));
    let paths = Paths::search(state, &unit, weights.range, |_| false);
    let land = InfluenceLead::new(state, reserved);
    let is_free = |cell: &&Cell| {
        state.claims[**cell] == Claim::Owned(me)
            && state.tower_at(**cell).is_none()
            && !reserved.contains(cell)
    };
    let walking_turn = if state.towers_of(me).count() < 5 { 1.1 } else { weights.walking_turn };
    let worth = |&&site: &&Cell| {
        let turns = paths
            .arrival(site)
            .map_or(0, |arrival| arrival.turn + u8::from(arrival.moves_left.0 == 0));
        let middle = f64::from((site.x() - SIDE / 2).pow(2) + (site.y() - SIDE / 2).pow(2)).sqrt();
        let threat = threats.at(site).count().min(4) as f64;
        let to_front = front.map_or(0, |front| front.distance(site));
        land.gain(site)
            - weights.crowding
                * state.towers_of(me).filter(|tower| tower.cell.distance(site) <= 1).count() as f64
            - walking_turn * f64::from(turns)
            - 0.09 * middle
            - 0.38 * f64::from(to_front)
            - weights.threat * threat
    };
    let site = *most_by(paths.reached.iter().filter(is_free), worth)?;
    advance(planned, threats, unit, &paths, site);
    let built =
        planned.state.units[unit.id].cell == site && planned.give(Command::Build(unit.id)).is_ok();
    (!built).then_some(site)
}

/// Returns the cell of the tower that the engineer heads for.
fn repair_towers(planned: &mut PlannedTurn, threats: &Threats, unit: Unit) -> Option<Cell> {
    let state = &planned.state;
    let need = |tower: &Tower| {
        let missing = 1.0 - f64::from(tower.hp) / f64::from(state.rules.tower_hp(tower.level));
        if unit.kind == Kind::Builder && missing >= 0.2 { 5.0 + 6.0 * missing } else { 0.0 }
    };
    let towers = state.towers_of(unit.owner);
    let tower = most_by(towers, |tower| need(tower) - f64::from(tower.cell.distance(unit.cell)))?;
    let (goal, is_needed) = (tower.cell, need(tower) > 0.0);
    if goal != unit.cell {
        let paths = Paths::search(state, &unit, 12, |cell| cell == goal);
        advance(planned, threats, unit, &paths, goal);
    }
    if is_needed && planned.state.units[unit.id].cell == goal {
        let _ = planned.give(Command::Repair(unit.id));
    }
    Some(goal)
}

/// Walks an engineer as far towards `goal` as it can go without being seized there.
fn advance(planned: &mut PlannedTurn, threats: &Threats, unit: Unit, paths: &Paths, goal: Cell) {
    let state = &planned.state;
    let mut way = paths.to(goal);
    way.retain(|&cell| paths.arrival(cell).is_some_and(|arrival| arrival.turn == 0));
    let is_safe = |cell: Cell| {
        let is_covered = state.tower_at(cell).is_some()
            || state.units_at(cell).any(|other| other.kind.is_fighter());
        is_covered || threats.at(cell).next().is_none() || cell == goal && paths.can_act_at(cell)
    };
    let safe = way.iter().rposition(|&cell| is_safe(cell)).map(|index| index + 1);
    way.truncate(safe.unwrap_or(if is_safe(unit.cell) { 0 } else { way.len() }));
    planned.walk(unit.id, &way);
}

/// By how much each cell is ours, allowing for the towers that rivals have yet to build.
struct InfluenceLead(Layer<f64>);

impl InfluenceLead {
    fn new(state: &State, planned: &[Cell]) -> Self {
        let me = state.mover();
        let mut lead = Layer([0.0; CELLS]);
        let towers: Vec<f64> =
            players().map(|seat| state.towers_of(seat).count().max(1) as f64).collect();
        let growth = |seat: usize| (towers[me.index()].max(4.0) / towers[seat]).max(1.0).sqrt();
        let growth = [0, 1, 2, 3].map(growth);
        for cell in Cell::all() {
            let grown = |seat: usize| f64::from(state.influence[cell][seat]) * growth[seat];
            let rivals =
                (0..growth.len()).filter(|&seat| seat != me.index()).map(grown).fold(0.0, f64::max);
            let planned: f64 = planned.iter().map(|site| influence(site.distance(cell))).sum();
            lead[cell] = grown(me.index()) + planned - rivals;
        }
        Self(lead)
    }

    /// Roughly the cells that a tower at `site` would win or make safe.
    fn gain(&self, site: Cell) -> f64 {
        let held = |lead: f64| 0.5 * lead / (lead.abs() + 140.0);
        let gain =
            |cell: Cell| held(self.0[cell] + influence(site.distance(cell))) - held(self.0[cell]);
        site.around(INFLUENCE.len() as i32 - 1).map(gain).sum()
    }
}

fn influence(distance: i32) -> f64 {
    INFLUENCE.get(distance as usize).map_or(0.0, |&influence| influence.into())
}
