//! Small scenes, played through the real engine.

mod formats;
mod play;
mod released;
mod rule_sets;

use super::field::{Field, Runner, Status};
use super::frame::Frame;
use super::orders::{Order, Orders};
use super::rules::Rules;
use super::vector::Vector;
use super::*;

const EAST: Vector = Vector::new(1.0, 0.0);

struct Scene(Eggs);

impl Scene {
    /// Egg 0 and those whom `arrange` moves have the middle of the arena to themselves.
    fn new(rule_set: RuleSet, arrange: impl FnOnce(&mut Field)) -> Self {
        Self::under(Rules::of(rule_set), arrange)
    }

    fn under(rules: Rules, arrange: impl FnOnce(&mut Field)) -> Self {
        let mut field = Field::new([10; EGGS]);
        for (id, egg) in field.eggs.iter_mut().enumerate() {
            egg.position = Vector::new(id as f64 - 7.0, -14.0);
        }
        field.eggs[0].position = Vector::ZERO;
        arrange(&mut field);
        Self(Eggs::on(field, rules))
    }

    /// Whoever has no order stands still.
    fn play(&mut self, given: &[(usize, Order)]) -> Frame {
        let mut orders = [Orders::default(); TEAMS];
        given.iter().for_each(|&(id, order)| orders[id / TEAM_SIZE][id % TEAM_SIZE] = order);
        let inputs: Vec<_> = Seat::first(TEAMS).zip(orders.map(Input::Decision)).collect();
        let mut output = Output::default();
        self.0.step(&inputs, &mut output);
        output.frames.remove(0)
    }

    fn repeat(&mut self, rounds: usize, given: &[(usize, Order)]) {
        (0..rounds).for_each(|_| drop(self.play(given)));
    }

    fn runner(&self, id: usize) -> Runner {
        self.0.field().runners[id]
    }

    fn egg(&self, id: usize) -> Vector {
        self.0.field().eggs[id].position
    }
}

fn place(field: &mut Field, id: usize, x: f64, y: f64) {
    field.runners[id].position = Vector::new(x, y);
}

fn give(field: &mut Field, id: usize, egg: usize) {
    (field.runners[id].egg, field.eggs[egg].on_ground) = (Some(egg), false);
}

fn grab(egg: usize) -> Order {
    Order { grab: Some(egg), ..Order::default() }
}
