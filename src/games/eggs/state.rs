//! The state of play, all of which everybody sees.

use serde::{Deserialize, Serialize};

use super::rules::{self, EGG_RADIUS, MAX_STAMINA, ROUND_SECONDS, Rules, TOUCH};
use super::vector::Vector;
use super::{BIRDS, EGGS, TEAMS, map};
use crate::game_api::Seat;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    #[default]
    Stopped,
    Walking,
    Running,
    Slipped,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bird {
    pub position: Vector,
    pub facing: Vector,
    pub status: Status,
    pub stamina: f32,
    pub egg: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Egg {
    /// A carried egg is at its carrier's centre; a lost one stays where it was lost.
    pub position: Vector,
    pub value: u8,
    pub on_ground: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct State {
    /// Counted from 0, as on the wire.
    pub round: u32,
    pub birds: [Bird; BIRDS],
    pub eggs: [Egg; EGGS],
}

/// Why an egg cannot be put down somewhere.
#[derive(Debug, PartialEq)]
pub enum Obstacle {
    Wall,
    Body,
}

impl State {
    pub fn seconds_left(&self, rules: &Rules) -> f64 {
        f64::from(rules.rounds - self.round) * ROUND_SECONDS
    }

    /// How many teams' replies count before this one's. The original judge took them as they
    /// came; taking turns at being first is fair.
    pub fn reply_position(&self, team: Seat) -> usize {
        (team.index() + TEAMS - self.round as usize % TEAMS) % TEAMS
    }

    pub fn new(values: [u8; EGGS]) -> Self {
        let bird = |id| Bird {
            position: map::bird_start(id).to_f32().into(),
            facing: Vector::ZERO,
            status: Status::Stopped,
            stamina: MAX_STAMINA,
            egg: None,
        };
        let egg = |id| Egg {
            position: map::egg_start(id).to_f32().into(),
            value: values[id],
            on_ground: true,
        };
        Self { round: 0, birds: std::array::from_fn(bird), eggs: std::array::from_fn(egg) }
    }

    pub fn holder(&self, egg: usize) -> Option<usize> {
        self.birds.iter().position(|bird| bird.egg == Some(egg))
    }

    /// The position of an egg, or of its carrier. It is None if the egg is lost.
    pub fn egg_position(&self, egg: usize) -> Option<Vector> {
        let Egg { position, on_ground, .. } = *self.eggs.get(egg)?;
        if on_ground { Some(position) } else { Some(self.birds[self.holder(egg)?].position) }
    }

    /// The speed of a bird that is not running.
    pub fn walking_speed(&self, bird: usize) -> f64 {
        self.birds[bird]
            .egg
            .map_or(rules::WALK_SPEED, |egg| rules::carrying_speed(self.eggs[egg].value))
    }

    pub fn drop_location(
        &self,
        bird: usize,
        angle: f64,
        rules: &Rules,
    ) -> Result<Vector, Obstacle> {
        let location = self.birds[bird].position + Vector::polar(angle, TOUCH);
        let is_inside = if rules.safe_drops {
            map::holds_disc(location, EGG_RADIUS)
        } else {
            map::contains(location)
        };
        if !is_inside {
            return Err(Obstacle::Wall);
        }
        let on_egg = self
            .eggs
            .iter()
            .any(|egg| egg.on_ground && egg.position.distance(location) <= 2.0 * EGG_RADIUS);
        let on_bird =
            (0..BIRDS).any(|id| id != bird && self.birds[id].position.distance(location) <= TOUCH);
        if on_egg || on_bird { Err(Obstacle::Body) } else { Ok(location) }
    }
}
