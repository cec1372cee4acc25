//! The built-in bots. Each plans its turn on a copy of the state.

mod attack;
mod economy;
mod hard;
mod heuristic;

pub use attack::{Strike, strikes};
pub use heuristic::HeuristicBot;

#[cfg(feature = "gui")]
pub use hard::hint;

use super::Fc18;
use super::cell::Direction;
use super::decision::Command;
use super::pieces::Task;
use super::planned_turn::PlannedTurn;
use super::state::State;
use crate::game_api::{Bot, Idle, Level, Rng};

pub fn new(level: Level, rng: Rng) -> Box<dyn Bot<Fc18>> {
    match level {
        Level::Idle => Box::new(Idle),
        Level::Random => Box::new(Random(rng)),
        Level::Easy => Box::new(HeuristicBot::easy(rng)),
        Level::Normal => Box::new(HeuristicBot::normal(rng)),
        Level::Hard => Box::new(hard::Hard::new(rng)),
        Level::Sparring(style) => Box::new(HeuristicBot::sparring(style, rng)),
    }
}

/// Gives each piece a few commands at random, and keeps those that work.
struct Random(Rng);

impl Bot<Fc18> for Random {
    fn decide(&mut self, state: &State) -> Vec<Command> {
        let (mut planned, rng) = (PlannedTurn::new(state), &mut self.0);
        for tower in state.towers_of(state.mover()) {
            let task = tower
                .task
                .map(|(task, _)| task)
                .filter(|_| rng.chance(70))
                .or(rng.pick(&Task::ALL));
            if let Some(task) = task {
                let _ = planned.give(Command::Produce(tower.id, task));
            }
        }
        for unit in state.units_of(state.mover()) {
            let (id, terrain) = (
                unit.id,
                state.terrain[unit.cell].terraformed().map_or(0, |terrain| terrain.code()),
            );
            let mut options = Direction::ALL.map(|direction| Command::Move(id, direction)).to_vec();
            options.extend([
                Command::Build(id),
                Command::Repair(id),
                Command::Terraform(id, terrain),
            ]);
            let in_place = strikes(&planned.state, &planned.state.units[id])
                .into_iter()
                .filter(|strike| strike.path.is_empty());
            options.extend(in_place.map(|strike| Command::Attack(id, strike.target)));
            if let Some(command) = rng.pick(&options) {
                let _ = planned.give(command);
            }
        }
        planned.commands
    }
}
