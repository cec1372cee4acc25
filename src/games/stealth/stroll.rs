//! Walking and resting as a villager does.

use std::ops::RangeInclusive;

use super::point::Point;
use super::router::Router;
use super::rules::Rules;
use super::sight::Sight;
use crate::game::Dice;

pub struct Stroll {
    rests: RangeInclusive<u32>,
    /// For how many sights the player has stood still.
    pub rested: u32,
    planned: u32,
}

impl Stroll {
    pub fn new(rules: &Rules, dice: &mut Dice) -> Self {
        let pause = rules.first_pause(|range| dice.among(range));
        // At the start, any pause at all is one that a villager could make.
        let rested = rules.shortest_rest;
        Self { rests: rules.shortest_rest..=rules.longest_rest, rested, planned: rested + pause }
    }

    pub fn resting(self, rests: RangeInclusive<u32>) -> Self {
        Self { rests, ..self }
    }

    /// Call it once a round.
    pub fn follow(&mut self, sight: &Sight, dice: &mut Dice) {
        if sight.me.is_alive() && sight.me.body.velocity == Point::ZERO {
            self.rested += 1;
        } else if self.rested > 0 {
            self.set_off(dice);
        }
    }

    pub fn set_off(&mut self, dice: &mut Dice) {
        (self.rested, self.planned) = (0, dice.among(self.rests.clone()));
    }

    pub fn may_leave(&self) -> bool {
        self.rested > *self.rests.start()
    }

    pub fn is_due(&self) -> bool {
        self.rested > self.planned
    }
}

/// A goal that ends a walk within this round, with a last step as uneven as a villager's.
pub fn halt(sight: &Sight, router: &Router, dice: &mut Dice) -> Option<Point> {
    let body = sight.me.body;
    let goal = body.at + body.velocity * (0.2 + 0.7 * dice.fraction() as f32);
    (router.route(body.at, goal).len() == 1).then_some(goal)
}
