//! Every random outcome, behind a trait so that a recording can supply its own.

use std::ops::RangeInclusive;

use super::frame::{Body, Id};
use super::point::Point;
use super::router::Router;
use super::rules::ALIASES;
use crate::game_api::{Rng, Seat};

pub const BIRTH_TRIAL_RANGE: f32 = 362_880.0;

pub trait RandomSource {
    /// Draws the place where a unit appears, or where a villager goes.
    fn place(&mut self, unit: Id, router: &Router) -> Point;

    /// Draws the number of rounds for which a villager stands still.
    fn rest(&mut self, villager: Id, range: RangeInclusive<u32>) -> u32;

    /// Draws the index of the villager that a player returns as. There is at least one.
    fn villager_to_replace(&mut self, player: Id, villagers: &[Body]) -> usize;

    /// Draws a number below [`BIRTH_TRIAL_RANGE`]. A low one means a birth.
    fn birth_trial(&mut self) -> f32;

    /// Draws an alias. If it is taken, the next free one is used.
    fn alias(&mut self, seat: Seat, unit: Id) -> usize;

    fn shuffle_figures(&mut self, crowd: &mut [Body]);
}

impl RandomSource for Rng {
    fn place(&mut self, _: Id, router: &Router) -> Point {
        router.random_place(self)
    }

    fn rest(&mut self, _: Id, range: RangeInclusive<u32>) -> u32 {
        self.among(range)
    }

    fn villager_to_replace(&mut self, _: Id, villagers: &[Body]) -> usize {
        self.below(villagers.len())
    }

    fn birth_trial(&mut self) -> f32 {
        self.fraction() as f32 * BIRTH_TRIAL_RANGE
    }

    fn alias(&mut self, _: Seat, _: Id) -> usize {
        self.below(ALIASES)
    }

    fn shuffle_figures(&mut self, crowd: &mut [Body]) {
        self.shuffle(crowd);
    }
}
