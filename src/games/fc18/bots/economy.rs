//! What towers should make, and where new ones should stand.

use super::attack::worth;
use crate::game_api::Rng;
use crate::games::fc18::cell::{Cell, Claim};
use crate::games::fc18::decision::Command;
use crate::games::fc18::pieces::{Kind, Task, Tower, Unit};
use crate::games::fc18::rules::{CAP, Edition, INFLUENCE, MAX_LEVEL, TOWER_RANGE};
use crate::games::fc18::state::State;

/// A bot's appetite.
#[derive(Clone, Copy)]
pub struct Goals {
    pub towers: usize,
    /// One more fighter is wanted each time this many rounds have passed.
    pub rounds_per_fighter: u32,
    pub level: i32,
    /// With this many fighters it goes on the attack, and stays on it down to half as many.
    pub army: usize,
    /// How much land counts against the walk and the risk.
    pub land_weight: i32,
}

/// At whoever it would hurt most. Engineers are seized, which is best of all.
pub fn best_shot(state: &State, tower: &Tower) -> Option<Command> {
    let in_range =
        |unit: &&Unit| unit.owner != tower.owner && unit.cell.distance(tower.cell) <= TOWER_RANGE;
    let targets =
        state.living_units().filter(in_range).filter(|unit| state.garrisoned_in(unit).is_none());
    let target = targets.max_by_key(|unit| worth(state.forecast_shot(tower, unit.id), i32::MAX))?;
    Some(Command::Shoot(tower.id, target.id))
}

pub fn next_task(state: &State, tower: &Tower, goals: Goals, rng: &mut Rng) -> Option<Task> {
    let is_allowed = |&task: &Task| state.check(Command::Produce(tower.id, task)).is_ok();
    if let Some(task) = tower.task.map(|(task, _)| task).filter(is_allowed) {
        return Some(task);
    }
    let towers = || state.towers_of(tower.owner);
    // Those under way count too, or every tower would start on the same need.
    let count = |wanted: fn(Kind) -> bool| {
        let under_way = towers()
            .filter(|other| matches!(other.task, Some((Task::Make(kind), _)) if wanted(kind)));
        state.units_of(tower.owner).filter(|unit| wanted(unit.kind)).count() + under_way.count()
    };
    let is_raider = |unit: &&Unit| {
        unit.owner != tower.owner
            && unit.kind.is_fighter()
            && state.claims[unit.cell] == Claim::Owned(tower.owner)
    };
    let fighters_wanted = CAP.min(
        (state.round() / goals.rounds_per_fighter) as usize
            + state.living_units().filter(is_raider).count(),
    );
    let lowest = towers().map(|other| other.level).min().unwrap_or(1);
    let is_damaged = |other: &&Tower| other.hp * 3 <= state.rules.tower_hp(other.level) * 2;

    let needs = [
        // An extender costs its tower a level, unless it has none to lose.
        (
            Kind::Extender,
            towers().count() + count(|kind| kind == Kind::Extender) < goals.towers
                && tower.level <= lowest + 1,
        ),
        (choose_fighter(tower, rng), count(Kind::is_fighter) < fighters_wanted),
        (
            Kind::Builder,
            count(|kind| kind == Kind::Builder) < towers().filter(is_damaged).count().min(2),
        ),
    ];
    let needed = needs.into_iter().filter(|&(_, needed)| needed).map(|(kind, _)| Task::Make(kind));
    let upgrade = (tower.level < goals.level.min(MAX_LEVEL)).then_some(Task::Upgrade);
    // In the handbook's edition every unit scores.
    let for_points = (state.rules.edition == Edition::Handbook
        && count(|kind| !kind.is_fighter()) < CAP - 2)
        .then_some(Task::Make(Kind::Builder));
    needed.chain(upgrade).chain(for_points).find(is_allowed)
}

fn choose_fighter(tower: &Tower, rng: &mut Rng) -> Kind {
    match (rng.chance(60), tower.level >= 3) {
        (true, _) => Kind::Archer,
        (false, true) => Kind::Mage,
        (false, false) => Kind::Warrior,
    }
}

/// The own cell where a tower would win the most land for the walk and the risk.
pub fn best_site(
    state: &State,
    extender: &Unit,
    reserved: &[Cell],
    goals: Goals,
    rng: &mut Rng,
) -> Option<Cell> {
    let me = extender.owner;
    let rivals: Vec<Cell> =
        state.standing_towers().filter(|tower| tower.owner != me).map(|tower| tower.cell).collect();
    let shortfall = |cell: Cell| {
        let totals = state.influence[cell];
        (cell, totals.into_iter().max().unwrap_or(0).max(0) - totals[me.index()])
    };
    let within_reach = |&(_, short): &(Cell, i32)| short < INFLUENCE[1];
    let winnable: Vec<(Cell, i32)> = Cell::all()
        .filter(|&cell| state.claims[cell] != Claim::Owned(me))
        .map(shortfall)
        .filter(within_reach)
        .collect();
    let land_value = goals.land_weight * if state.rules.edition == Edition::Final { 4 } else { 1 };
    let value = |site: Cell| {
        let wins = |&&(cell, short): &&(Cell, i32)| {
            INFLUENCE.get(cell.distance(site) as usize).is_some_and(|&gain| gain > short)
        };
        let exposure: i32 = rivals.iter().map(|rival| (4 - rival.distance(site)).max(0) * 8).sum();
        let crowding = state
            .towers_of(me)
            .map(|tower| tower.cell)
            .chain(reserved.iter().copied())
            .filter(|other| other.distance(site) <= 1)
            .count();
        winnable.iter().filter(wins).count() as i32 * land_value
            - 3 * site.distance(extender.cell)
            - exposure
            - 5 * crowding as i32
    };
    let is_free = |&cell: &Cell| {
        state.claims[cell] == Claim::Owned(me)
            && state.tower_at(cell).is_none()
            && state.terrain[cell].move_cost().is_some()
            && !reserved.contains(&cell)
    };
    // Equals are drawn for, since the order of cells would send every seat north.
    extender.cell.around(5).filter(is_free).max_by_key(|&site| (value(site), rng.below(1000)))
}
