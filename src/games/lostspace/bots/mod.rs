//! The built-in bots. Each knows the map and the rules, and otherwise only its own observations.

mod easy;
mod hard;
mod normal;

#[cfg(feature = "gui")]
pub use hard::hint;

use super::LostSpace;
use super::decision::{self, Command};
use super::map::Map;
use super::observation::Observation;
use crate::game_api::{Bot, Idle, Level, Rng, Setup};

pub fn new(level: Level, setup: &Setup<LostSpace>, rng: Rng) -> Box<dyn Bot<LostSpace>> {
    let map = setup.map.clone();
    match level {
        Level::Idle => Box::new(Idle),
        Level::Random => Box::new(Random { map, rng }),
        Level::Easy => Box::new(easy::Easy::new(setup.rules, map, rng)),
        Level::Normal => Box::new(normal::Normal::new(setup.rules, map, rng)),
        Level::Hard => Box::new(hard::Hard::new(setup.rules, map, rng)),
        Level::Sparring(style) => Box::new(normal::Normal::sparring(style, setup.rules, map, rng)),
    }
}

/// A bot that picks any legal command.
struct Random {
    map: Map,
    rng: Rng,
}

impl Bot<LostSpace> for Random {
    fn decide(&mut self, observation: &Observation) -> Command {
        let legal = decision::legal(observation, &self.map);
        self.rng.pick(&legal).unwrap_or(Command::Finish)
    }
}
