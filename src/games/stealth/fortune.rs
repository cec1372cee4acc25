//! Every random outcome, behind a trait so that a recording can supply its own.

use std::ops::RangeInclusive;

use super::frame::{Body, Id};
use super::point::Point;
use super::router::Router;
use super::rules::ALIASES;
use crate::game::{Dice, Seat};

pub const BIRTH_TRIAL_RANGE: f32 = 362_880.0;

pub trait Fortune {
    /// Where a unit appears, or a villager goes.
    fn place(&mut self, unit: Id, router: &Router) -> Point;

    fn wait(&mut self, villager: Id, range: RangeInclusive<u32>) -> u32;

    /// Which of the villagers, of whom there are some, a player returns as.
    fn host(&mut self, player: Id, villagers: &[Body]) -> usize;

    fn birth_trial(&mut self) -> f32;

    /// A candidate. If it is taken, the next free one serves.
    fn alias(&mut self, viewer: Seat, unit: Id) -> usize;

    fn mingle(&mut self, crowd: &mut [Body]);
}

impl Fortune for Dice {
    fn place(&mut self, _: Id, router: &Router) -> Point {
        router.random_place(self)
    }

    fn wait(&mut self, _: Id, range: RangeInclusive<u32>) -> u32 {
        self.among(range)
    }

    fn host(&mut self, _: Id, villagers: &[Body]) -> usize {
        self.below(villagers.len())
    }

    fn birth_trial(&mut self) -> f32 {
        self.fraction() as f32 * BIRTH_TRIAL_RANGE
    }

    fn alias(&mut self, _: Seat, _: Id) -> usize {
        self.below(ALIASES)
    }

    fn mingle(&mut self, crowd: &mut [Body]) {
        self.shuffle(crowd);
    }
}
