//! The built-in bots.

mod easy;
mod flight;
mod hard;
mod kick;
mod normal;
pub mod skills;
mod weights;

pub use normal::Normal;

use super::field::{Field, Status};
use super::orders::{Order, Orders};
use super::rules::Rules;
use super::vector::Vector;
use super::{EGGS, Eggs, members};
use crate::game::{Bot, Dice, Idle, Level, Seat};

pub fn new(level: Level, rules: Rules, team: Seat, dice: Dice) -> Box<dyn Bot<Eggs>> {
    match level {
        Level::Idle => Box::new(Idle),
        Level::Random => Box::new(Random { team, dice, orders: Orders::default() }),
        Level::Easy => Box::new(easy::Easy::new(rules, team, dice)),
        Level::Normal => Box::new(Normal::new(rules, team, dice)),
        Level::Hard => Box::new(hard::Hard::new(rules, team, dice)),
        Level::Sparring(style) => Box::new(Normal::sparring(style, rules, team, dice)),
    }
}

/// Blunders about, snatching at whatever is nearest and dropping it anywhere.
struct Random {
    team: Seat,
    dice: Dice,
    orders: Orders,
}

impl Bot<Eggs> for Random {
    fn decide(&mut self, field: &Field) -> Orders {
        let dice = &mut self.dice;
        for (order, runner) in self.orders.iter_mut().zip(&field.runners[members(self.team)]) {
            let mut any_angle = || dice.fraction() * std::f64::consts::TAU;
            let (heading, aside) = (any_angle(), any_angle());
            if dice.chance(4) || field.round == 0 {
                let action = dice.pick(&[
                    Status::Stopped,
                    Status::Walking,
                    Status::Walking,
                    Status::Running,
                ]);
                *order = Order {
                    action: action.unwrap_or_default(),
                    ..Order::go(Vector::polar(heading, 1.0), false)
                };
            }
            let distance = |&egg: &usize| field.eggs[egg].position.distance(runner.position);
            order.grab = (0..EGGS).min_by(|a, b| distance(a).total_cmp(&distance(b)));
            order.drop = dice.chance(2).then_some(aside);
        }
        self.orders
    }
}
