//! The built-in bots.

mod assassin;
mod hard;
mod watch;

use super::Stealth;
use super::frame::Item;
use super::router::Router;
use super::sight::{Order, Sight};
use crate::game::{Bot, Dice, Idle, Level, Setup};
use assassin::Assassin;

pub fn new(level: Level, setup: &Setup<Stealth>, dice: Dice) -> Box<dyn Bot<Stealth>> {
    let router = Router::new(&setup.map, &setup.rules);
    match level {
        Level::Idle => Box::new(Idle),
        Level::Random => Box::new(Random { router, dice }),
        Level::Easy => Box::new(Assassin::new(setup.rules, router, dice, false)),
        Level::Normal => Box::new(Assassin::new(setup.rules, router, dice, true)),
        Level::Hard => Box::new(hard::Shadow::new(setup.rules, router, setup.seats, dice)),
        Level::Sparring(style) => Box::new(Assassin::sparring(style, setup.rules, router, dice)),
    }
}

struct Random {
    router: Router,
    dice: Dice,
}

impl Bot<Stealth> for Random {
    fn decide(&mut self, sight: &Sight) -> Vec<Order> {
        let (place, dice) = (self.router.random_place(&mut self.dice), &mut self.dice);
        match dice.below(40) {
            0..=2 => vec![Order::Move(place)],
            3 => vec![Order::Buy(Item::Bomb), Order::Use(Item::Bomb, place)],
            4 if dice.chance(20) => {
                vec![Order::Buy(Item::Ward), Order::Use(Item::Ward, sight.me.body.at)]
            }
            5..=12 => {
                Vec::from_iter(sight.nearest(|_| true).map(|figure| Order::Attack(figure.alias)))
            }
            _ => Vec::new(),
        }
    }
}
