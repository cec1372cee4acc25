//! The built-in bots.

mod assassin;
mod beliefs;
mod hard;

use super::Stealth;
use super::decision::Order;
use super::frame::Item;
use super::observation::Observation;
use super::router::Router;
use crate::game_api::{Bot, Idle, Level, Rng, Setup};
use assassin::Assassin;

pub fn new(level: Level, setup: &Setup<Stealth>, rng: Rng) -> Box<dyn Bot<Stealth>> {
    let router = Router::new(&setup.map, &setup.rules);
    match level {
        Level::Idle => Box::new(Idle),
        Level::Random => Box::new(Random { router, rng }),
        Level::Easy => Box::new(Assassin::new(setup.rules, router, rng, false)),
        Level::Normal => Box::new(Assassin::new(setup.rules, router, rng, true)),
        Level::Hard => Box::new(hard::HardBot::new(setup.rules, router, setup.seats, rng)),
        Level::Sparring(style) => Box::new(Assassin::sparring(style, setup.rules, router, rng)),
    }
}

struct Random {
    router: Router,
    rng: Rng,
}

impl Bot<Stealth> for Random {
    fn decide(&mut self, observation: &Observation) -> Vec<Order> {
        let (place, rng) = (self.router.random_place(&mut self.rng), &mut self.rng);
        match rng.below(40) {
            0..=2 => vec![Order::Move(place)],
            3 => vec![Order::Buy(Item::Bomb), Order::Use(Item::Bomb, place)],
            4 if rng.chance(20) => {
                vec![Order::Buy(Item::Ward), Order::Use(Item::Ward, observation.me.body.at)]
            }
            5..=12 => Vec::from_iter(
                observation.nearest(|_| true).map(|figure| Order::Attack(figure.alias)),
            ),
            _ => Vec::new(),
        }
    }
}
