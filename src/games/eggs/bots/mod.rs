//! The built-in bots.

mod easy;
mod flight;
mod hard;
mod kick;
pub mod movement;
mod normal;
mod weights;

pub use easy::Easy;
pub use hard::Hard;
pub use normal::Normal;

use super::decision::{Order, Orders};
use super::rules::Rules;
use super::state::{State, Status};
use super::vector::Vector;
use super::{EGGS, Eggs, members};
use crate::game_api::{Bot, Idle, Level, Rng, Seat};

pub fn new(level: Level, rules: Rules, team: Seat, rng: Rng) -> Box<dyn Bot<Eggs>> {
    match level {
        Level::Idle => Box::new(Idle),
        Level::Random => Box::new(Random { team, rng, orders: Orders::default() }),
        Level::Easy => Box::new(Easy::new(rules, team, rng)),
        Level::Normal => Box::new(Normal::new(rules, team, rng)),
        Level::Hard => Box::new(Hard::new(rules, team, rng)),
        Level::Sparring(style) => Box::new(Normal::sparring(style, rules, team, rng)),
    }
}

/// Blunders about, snatching at whatever is nearest and dropping it anywhere.
struct Random {
    team: Seat,
    rng: Rng,
    orders: Orders,
}

impl Bot<Eggs> for Random {
    fn decide(&mut self, state: &State) -> Orders {
        let rng = &mut self.rng;
        for (order, bird) in self.orders.iter_mut().zip(&state.birds[members(self.team)]) {
            let mut any_angle = || rng.fraction() * std::f64::consts::TAU;
            let (heading, aside) = (any_angle(), any_angle());
            if rng.chance(4) || state.round == 0 {
                let action =
                    rng.pick(&[Status::Stopped, Status::Walking, Status::Walking, Status::Running]);
                *order = Order {
                    action: action.unwrap_or_default(),
                    ..Order::go(Vector::polar(heading, 1.0), false)
                };
            }
            let distance = |&egg: &usize| state.eggs[egg].position.distance(bird.position);
            order.grab = (0..EGGS).min_by(|a, b| distance(a).total_cmp(&distance(b)));
            order.drop = rng.chance(2).then_some(aside);
        }
        self.orders
    }
}
