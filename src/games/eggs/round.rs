//! A round: the teams' orders, then six ticks of driving and physics.

use super::decision::Orders;
use super::frame::{Frame, Tick};
use super::physics::{BodyId, Physics, Trip};
use super::rules::{
    MAX_STAMINA, RUN_SPEED, Rules, SAND_SPEED, SLIP_TICKS, TICKS_PER_ROUND, TICKS_PER_SECOND,
};
use super::state::{State, Status};
use super::vector::Vector;
use super::{BIRDS, EGGS, Eggs, map};
use crate::game_api::Seat;

/// Stamina for one tick. The judge keeps these in f32.
const RUNNING_COST: f32 = 4.0 / TICKS_PER_SECOND as f32;
const WALKING_GAIN: f32 = 0.5 / TICKS_PER_SECOND as f32;
const RESTING_GAIN: f32 = 1.0 / TICKS_PER_SECOND as f32;

impl Eggs {
    pub(super) fn new(rules: Rules, values: [u8; EGGS]) -> Self {
        Self::from_state(State::new(values), rules)
    }

    /// Round 0 is decided after one idle tick.
    pub(super) fn from_state(state: State, rules: Rules) -> Self {
        let mut game = Self {
            rules,
            physics: Physics::new(&state, rules),
            last_shown: Tick::of(&state),
            state,
            ticks_until_up: [0; BIRDS],
            just_dropped: [None; BIRDS],
        };
        game.tick();
        game
    }

    pub(super) fn state(&self) -> &State {
        &self.state
    }

    pub(super) fn is_over(&self) -> bool {
        self.state.round >= self.rules.rounds
    }

    pub(super) fn opening_frame(&self) -> Frame {
        Frame::opening(self.values(), self.last_shown)
    }

    fn values(&self) -> [u8; EGGS] {
        self.state.eggs.map(|egg| egg.value)
    }

    /// `replies` has each team's orders. They are applied from first to last.
    pub(super) fn play_round(&mut self, replies: &[(Seat, Orders)]) -> Frame {
        self.just_dropped = [None; BIRDS];
        self.apply(replies);
        let mut ticks = vec![Tick::of(&self.state)];
        for _ in 1..TICKS_PER_ROUND {
            self.tick();
            ticks.push(Tick::of(&self.state));
        }
        self.state.round += 1;
        let frame =
            Frame::new(self.state.round, self.values(), &self.last_shown, ticks, &self.rules);
        self.last_shown = *frame.last();
        if !self.is_over() {
            self.tick();
        }
        frame
    }

    fn tick(&mut self) {
        for id in 0..BIRDS {
            self.drive(id);
            if self.ticks_until_up[id] > 0 {
                self.ticks_until_up[id] -= 1;
                if self.ticks_until_up[id] == 0 {
                    self.state.birds[id].status = Status::Stopped;
                }
            }
        }
        self.physics.step();
        self.apply_trips();
        for (id, egg) in self.state.eggs.iter_mut().enumerate() {
            egg.position = self.physics.egg_position(id).unwrap_or(egg.position);
        }
        for (id, bird) in self.state.birds.iter_mut().enumerate() {
            if self.rules.fallen_stay_put && bird.status == Status::Slipped {
                self.physics.set_velocity(id, Vector::ZERO);
            }
            bird.position = self.physics.position(id);
            bird.facing = self.physics.velocity(id).normalised();
            if let Some(egg) = bird.egg {
                self.state.eggs[egg].position = bird.position;
            }
        }
    }

    fn drive(&mut self, id: usize) {
        let walking_speed = self.state.walking_speed(id);
        let bird = &mut self.state.birds[id];
        if bird.status == Status::Running && (bird.stamina <= RUNNING_COST || bird.egg.is_some()) {
            bird.status = Status::Walking;
        }
        let recovers = bird.egg.is_none() || self.rules.carriers_recover;
        let effort = match bird.status {
            Status::Running => Some((bird.facing * RUN_SPEED, -RUNNING_COST)),
            Status::Walking => {
                Some((bird.facing * walking_speed, if recovers { WALKING_GAIN } else { 0.0 }))
            }
            Status::Stopped => Some((Vector::ZERO, RESTING_GAIN)),
            Status::Slipped => None,
        };
        if let Some((velocity, stamina)) = effort {
            bird.stamina = (bird.stamina + stamina).min(MAX_STAMINA);
            self.physics.set_velocity(id, velocity);
        }
        if map::is_in_sand(bird.position) {
            // The judge computes the speed in f32, and sets the velocity even below the limit.
            let velocity = self.physics.velocity(id);
            let [x, y] = velocity.to_f32();
            let speed = f64::from((x * x + y * y).sqrt()).min(SAND_SPEED);
            self.physics.set_velocity(id, velocity.normalised() * speed);
        }
    }

    pub(super) fn apply_trips(&mut self) {
        for Trip { bird, on } in self.physics.take_trips() {
            if self.rules.slip_on_impact {
                // A hit does not keep a fallen bird down, so nobody stays stuck. Nor does an egg
                // trip the bird that dropped it in this round.
                let fallen = self.state.birds[bird].status == Status::Slipped;
                if fallen || Some(on) == self.just_dropped[bird].map(BodyId::Egg) {
                    continue;
                }
                self.physics.set_velocity(bird, Vector::ZERO);
            }
            self.state.birds[bird].status = Status::Slipped;
            self.ticks_until_up[bird] = SLIP_TICKS;
        }
    }
}
