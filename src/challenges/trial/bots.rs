//! The built-in bots as stand-ins, in the games where a person decides all that a bot does.

use super::{Imitated, Person};
use crate::challenges::Stage;
use crate::config::MatchConfig;
use crate::game_api::{Bot, Game, Level, Rng};
use crate::games::fc18::Fc18;
use crate::games::lostspace::LostSpace;
use crate::games::stealth::Stealth;
use crate::games::stealth::pilot::Pilot;

/// Each bot plays with this many random streams, as a person would try a stage several times.
const ATTEMPTS: u64 = 4;

impl Imitated for LostSpace {}

impl Imitated for Fc18 {}

impl Imitated for Stealth {
    fn idle_person(config: &MatchConfig<Self>) -> Person<Self> {
        let mut pilot = Pilot::new(&config.setup.rules, &config.setup.map, Stage::SEAT);
        Box::new(move |observation, _| pilot.orders(observation))
    }
}

/// Every attempt of every bot that tries to win.
pub fn all<G: Game>(config: &MatchConfig<G>) -> impl Iterator<Item = Box<dyn Bot<G>>> {
    let levels = [Level::Easy, Level::Normal, Level::Hard].into_iter().chain(Level::SPARRING);
    levels.flat_map(move |level| {
        (0..ATTEMPTS).map(move |seed| G::bot(level, &config.setup, Stage::SEAT, Rng::new(seed)))
    })
}

pub fn as_person<G: Game>(mut bot: Box<dyn Bot<G>>) -> Person<G> {
    Box::new(move |observation, _| bot.decide(observation))
}
