//! The built-in bots. Each plans its turn on a copy of the realm.

mod general;
mod hard;
mod steward;
mod tactics;

pub use general::General;
pub use tactics::{Strike, strikes};

use super::Fc18;
use super::cell::Direction;
use super::command::Command;
use super::pieces::Task;
use super::plan::Plan;
use super::realm::Realm;
use crate::game::{Bot, Dice, Idle, Level};

pub fn new(level: Level, dice: Dice) -> Box<dyn Bot<Fc18>> {
    match level {
        Level::Idle => Box::new(Idle),
        Level::Random => Box::new(Random(dice)),
        Level::Easy => Box::new(General::easy(dice)),
        Level::Normal => Box::new(General::normal(dice)),
        Level::Hard => Box::new(hard::Marshal::new(dice)),
        Level::Sparring(style) => Box::new(General::sparring(style, dice)),
    }
}

/// Gives each piece a few commands at random, and keeps those that work.
struct Random(Dice);

impl Bot<Fc18> for Random {
    fn decide(&mut self, realm: &Realm) -> Vec<Command> {
        let (mut plan, dice) = (Plan::new(realm), &mut self.0);
        for tower in realm.towers_of(realm.mover()) {
            let task = tower
                .task
                .map(|(task, _)| task)
                .filter(|_| dice.chance(70))
                .or(dice.pick(&Task::ALL));
            let _ = task.map(|task| plan.give(Command::Produce(tower.id, task)));
        }
        for unit in realm.units_of(realm.mover()) {
            let (id, terrain) = (
                unit.id,
                realm.terrain[unit.cell].terraformed().map_or(0, |terrain| terrain.code()),
            );
            let mut options = Direction::ALL.map(|direction| Command::Move(id, direction)).to_vec();
            options.extend([
                Command::Build(id),
                Command::Repair(id),
                Command::Terraform(id, terrain),
            ]);
            let in_place = strikes(&plan.realm, &plan.realm.units[id])
                .into_iter()
                .filter(|strike| strike.path.is_empty());
            options.extend(in_place.map(|strike| Command::Attack(id, strike.target)));
            let _ = dice.pick(&options).map(|command| plan.give(command));
        }
        plan.commands
    }
}
