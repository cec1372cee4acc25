//! The built-in bots. Each knows the map and the rules, and otherwise only its own sight.

mod easy;
mod hard;
mod normal;
mod planner;

use super::LostSpace;
use super::command::{self, Command};
use super::sight::Sight;
use super::station::Station;
use crate::game::{Bot, Dice, Idle, Level, Setup};

pub fn new(level: Level, setup: &Setup<LostSpace>, dice: Dice) -> Box<dyn Bot<LostSpace>> {
    let station = setup.map.clone();
    match level {
        Level::Idle => Box::new(Idle),
        Level::Random => Box::new(Random { station, dice }),
        Level::Easy => Box::new(easy::Easy::new(setup.rules, station, dice)),
        Level::Normal => Box::new(normal::Normal::new(setup.rules, station, dice)),
        Level::Hard => Box::new(hard::Seer::new(setup.rules, station, dice)),
        Level::Sparring(style) => {
            Box::new(normal::Normal::sparring(style, setup.rules, station, dice))
        }
    }
}

/// Gives any legal command.
struct Random {
    station: Station,
    dice: Dice,
}

impl Bot<LostSpace> for Random {
    fn decide(&mut self, sight: &Sight) -> Command {
        let legal = command::legal(sight, &self.station);
        self.dice.pick(&legal).unwrap_or(Command::Finish)
    }
}
