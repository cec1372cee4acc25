//! Walking and resting as a villager does.

use std::ops::RangeInclusive;

use super::point::Point;

use super::observation::Observation;
use super::rules::Rules;
use crate::game_api::Rng;

pub struct Stroll {
    rests: RangeInclusive<u32>,
    /// The number of observations in a row in which the player has stood still.
    pub rested: u32,
    /// The length of the rest that was drawn.
    planned: u32,
}

impl Stroll {
    pub fn new(rules: &Rules, rng: &mut Rng) -> Self {
        let pause = rules.first_pause(|range| rng.among(range));
        // At the start, any pause at all is one that a villager could make.
        let rested = rules.shortest_rest;
        Self { rests: rules.shortest_rest..=rules.longest_rest, rested, planned: rested + pause }
    }

    pub fn resting(self, rests: RangeInclusive<u32>) -> Self {
        Self { rests, ..self }
    }

    /// Counts the rest. This must be called once a round.
    pub fn follow(&mut self, observation: &Observation, rng: &mut Rng) {
        if observation.me.is_alive() && observation.me.body.velocity == Point::ZERO {
            self.rested += 1;
        } else if self.rested > 0 {
            self.set_off(rng);
        }
    }

    pub fn set_off(&mut self, rng: &mut Rng) {
        (self.rested, self.planned) = (0, rng.among(self.rests.clone()));
    }

    pub fn may_leave(&self) -> bool {
        self.rested > *self.rests.start()
    }

    pub fn is_due(&self) -> bool {
        self.rested > self.planned
    }
}
