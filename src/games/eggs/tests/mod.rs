//! Small scenes, played through the real engine.

mod formats;
#[cfg(feature = "gui")]
mod pilot;
mod play;
mod playthrough;
mod released;
mod rule_sets;
mod secrets;

use super::decision::{Order, Orders};
use super::frame::Frame;
use super::rules::Rules;
use super::state::{Bird, State, Status};
use super::vector::Vector;
use super::*;

const EAST: Vector = Vector::new(1.0, 0.0);

struct Scenario(Eggs);

impl Scenario {
    /// Egg 0 and those whom `arrange` moves have the middle of the arena to themselves.
    fn new(rule_set: RuleSet, arrange: impl FnOnce(&mut State)) -> Self {
        Self::under(Rules::of(rule_set), arrange)
    }

    fn under(rules: Rules, arrange: impl FnOnce(&mut State)) -> Self {
        let mut state = State::new([10; EGGS]);
        for (id, egg) in state.eggs.iter_mut().enumerate() {
            egg.position = Vector::new(id as f64 - 7.0, -14.0);
        }
        state.eggs[0].position = Vector::ZERO;
        arrange(&mut state);
        Self(Eggs::from_state(state, rules))
    }

    /// Whoever has no order stands still.
    fn play(&mut self, given: &[(usize, Order)]) -> Frame {
        let mut orders = [Orders::default(); TEAMS];
        for &(id, order) in given {
            orders[id / TEAM_SIZE][id % TEAM_SIZE] = order;
        }
        let inputs: Vec<_> = Seat::first(TEAMS).zip(orders.map(Input::Decision)).collect();
        let mut output = Output::default();
        self.0.step(&inputs, &mut output);
        output.frames.remove(0)
    }

    fn repeat(&mut self, rounds: usize, given: &[(usize, Order)]) {
        for _ in 0..rounds {
            self.play(given);
        }
    }

    fn bird(&self, id: usize) -> Bird {
        self.0.state().birds[id]
    }

    fn egg(&self, id: usize) -> Vector {
        self.0.state().eggs[id].position
    }
}

fn place(state: &mut State, id: usize, x: f64, y: f64) {
    state.birds[id].position = Vector::new(x, y);
}

fn give(state: &mut State, id: usize, egg: usize) {
    (state.birds[id].egg, state.eggs[egg].on_ground) = (Some(egg), false);
}

fn grab(egg: usize) -> Order {
    Order { grab: Some(egg), ..Order::default() }
}
