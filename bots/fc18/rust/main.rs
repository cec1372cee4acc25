//! An FC18 starter: spreads towers over its land, upgrades them, and shoots at intruders.
//!
//! Try it:  pentarena play fc18 path/to/this/folder
//! As in the contest, the program is started anew for every turn. With `--switch 0=keep-running`
//! one process plays seat 0 throughout, and so can remember things.
//!
//! Some things that it does not do yet: take more than one step in a turn, repair its towers, or
//! lead its fighters out to attack.

mod board;
mod client;
mod draw;
mod json;
mod wire;

use std::collections::HashSet;
use std::process::ExitCode;

use board::{Owner, Position};
use client::{CAP, Command, Kind, MAX_LEVEL, State, TOWER_RANGE, Task, Tower, Unit};

fn main() -> ExitCode {
    client::run(decide)
}

/// Called once a turn. The commands are carried out in order, so each must allow for the earlier.
fn decide(state: &State) -> Vec<Command> {
    let (mut commands, mut shots) = (Vec::new(), Vec::new());
    let mut plan = Plan::new(state);
    for tower in state.my_towers() {
        match plan.choose_target(tower) {
            Some(target) => shots.push(Command::Shoot(tower.id, target.id)),
            None => commands.push(Command::Produce(tower.id, plan.choose_task(tower))),
        }
    }
    let extenders = state.my_units().filter(|unit| unit.kind == Kind::Extender);
    commands.extend(extenders.filter_map(|unit| plan.settle(unit)));
    // A shot can seize an engineer, which changes what we may produce, so the shots go last.
    commands.extend(shots);
    // Under `original` rules, the match's very last turn takes only one command.
    if state.is_last_turn() {
        commands.truncate(1);
    }
    commands
}

/// What the commands so far will have changed.
struct Plan<'a> {
    state: &'a State,
    towers: usize,
    /// Those that exist, and those being made.
    extenders: usize,
    /// The cells that we have already shot at or moved to.
    used: HashSet<Position>,
}

impl<'a> Plan<'a> {
    fn new(state: &'a State) -> Self {
        let making = Some(Task::Make(Kind::Extender));
        let extenders = state.my_units().filter(|unit| unit.kind == Kind::Extender).count()
            + state.my_towers().filter(|tower| tower.task == making).count();
        Self { state, towers: state.my_towers().count(), extenders, used: HashSet::new() }
    }

    /// A cell is shot at only once, since nobody may be left there for a second tower.
    fn choose_target(&mut self, tower: &Tower) -> Option<&'a Unit> {
        let target = self.state.units.iter().find(|unit| {
            unit.owner != self.state.me
                && unit.position.distance(tower.position) <= TOWER_RANGE
                && self.state.board[unit.position].tower.is_none()
                && !self.used.contains(&unit.position)
        })?;
        self.used.insert(target.position);
        Some(target)
    }

    /// A tower finishes what it began. Then it wants more towers, more levels, and a garrison.
    fn choose_task(&mut self, tower: &Tower) -> Task {
        let state = self.state;
        let (extender, archer) = (Task::Make(Kind::Extender), Task::Make(Kind::Archer));
        if let Some(task) = tower.task.filter(|&task| state.may_produce(task)) {
            task
        } else if self.towers + self.extenders < CAP && state.may_produce(extender) {
            self.extenders += 1;
            extender
        } else if tower.level == MAX_LEVEL && state.may_produce(archer) {
            archer
        } else {
            Task::Upgrade
        }
    }

    /// An extender walks to the nearest cell of our land with no tower beside it, and builds there.
    fn settle(&mut self, unit: &Unit) -> Option<Command> {
        let state = self.state;
        let is_site = |site: Position| {
            state.board[site].owner == Owner::Player(state.me)
                && state.towers.iter().all(|tower| tower.position.distance(site) > 1)
        };
        if self.towers == CAP {
            return None;
        }
        if is_site(unit.position) {
            self.towers += 1;
            return Some(Command::Build(unit.id));
        }
        let is_open = |cell| state.may_enter(unit, cell) && !self.used.contains(&cell);
        let direction = *state.board.route(unit.position, is_open, is_site)?.first()?;
        self.used.insert(unit.position.step(direction)?);
        Some(Command::Move(unit.id, direction))
    }
}
