//! Kicking: putting an egg down and running into it, which beats wading through the ring with it.

use super::flight::Flight;
use super::movement::Situation;
use super::weights::Weights;
use crate::game_api::{Seat, least_by};
use crate::games::eggs::decision::Order;
use crate::games::eggs::map::{self, GOAL_LINE, Goal, RADIUS};
use crate::games::eggs::rules::{EGG_RADIUS, RUN_SPEED, SAND_SPEED, TOUCH, WALK_SPEED};
use crate::games::eggs::state::Status;
use crate::games::eggs::vector::Vector;
use crate::games::eggs::{BIRDS, TEAM_SIZE, rivals, team_of};

/// A bird's part of the mass of itself and an egg.
const MASS_SHARE: f64 = 50.0 / 80.0;
/// What one round of running takes, and a little.
const KICK_STAMINA: f32 = 0.45;

#[derive(Clone, Copy, PartialEq)]
pub enum KickSkill {
    /// Shoots when the way is free.
    Plain,
    /// Also weighs who could cut the egg off , and clears the egg when pressed.
    Skilled,
}

pub struct Kicker {
    skill: KickSkill,
    /// By slot: the direction of the run that finishes a kick.
    runs: [Option<Vector>; TEAM_SIZE],
}

pub struct Kick {
    flight: Flight,
    running: bool,
}

impl Kick {
    /// How far the egg rolls until it is well over the team's goal line, or stops.
    fn length_to_goal(&self, team: Seat) -> f64 {
        let (goal, flight) = (Goal(team), &self.flight);
        let inward = flight.direction.dot(goal.axis()).max(0.05);
        ((GOAL_LINE + 0.7 - goal.local(flight.from).x) / inward).min(flight.length)
    }

    pub fn seconds_to_goal(&self, team: Seat) -> f64 {
        self.flight.seconds_to(self.length_to_goal(team))
    }
}

impl Kicker {
    pub fn new(skill: KickSkill) -> Self {
        Self { skill, runs: [None; TEAM_SIZE] }
    }

    /// The second round of a running kick.
    pub fn follow_through(&mut self, id: usize) -> Option<Order> {
        self.runs[id % TEAM_SIZE].take().map(|direction| Order::go(direction, true))
    }

    pub fn cancel(&mut self, id: usize) {
        self.runs[id % TEAM_SIZE] = None;
    }

    /// The best kick towards the own goal, if any is better than carrying on.
    pub fn aim(&self, situation: &Situation, id: usize) -> Option<Kick> {
        let (goal, here) = (Goal(team_of(id)), situation.state.birds[id].position);
        if goal.local(here).x > GOAL_LINE - TOUCH {
            return None;
        }
        let aims = (-5..=5).map(|lane| goal.global(GOAL_LINE, f64::from(lane) * 0.8) - here);
        let homeward = goal.global(RADIUS, 0.0) - here;
        let turns: &[f64] =
            match self.skill == KickSkill::Skilled && situation.rules.egg_damping > 0.0 {
                true => &[-1.2, -0.8, -0.5, -0.25, 0.25, 0.5, 0.8, 1.2],
                false => &[],
            };
        let aims = aims.chain(turns.iter().map(|&turn| homeward.rotated(turn)));
        let may_wade = self.skill == KickSkill::Skilled && is_pressed(situation, id, 1.2);
        let wading = map::is_in_sand(here);
        // In the ring a kick is no faster than carrying, so it is not worth a fall.
        let is_idle = Goal::nearest(here) != goal
            || self.skill == KickSkill::Plain && !situation.rules.slip_on_impact;
        if wading && is_idle && !may_wade {
            return None;
        }
        let priced = kicks(situation, id, aims)
            .filter_map(|kick| Some((self.cost(situation, id, &kick)?, kick)));
        let best = least_by(priced, |(cost, _)| *cost).map(|(_, kick)| kick);
        best.or_else(|| may_wade.then(|| nudge(situation, id)).flatten())
    }

    /// Sends the egg out of a rival's goal, wherever it goes.
    pub fn clear(&mut self, situation: &Situation, id: usize) -> Option<Order> {
        let outward = Goal::nearest(situation.state.birds[id].position).axis() * -1.0;
        let aims = (-4..=4).map(|turn| outward.rotated(f64::from(turn) * 0.2));
        let leaves = |kick: &Kick| {
            map::owner(kick.flight.end, situation.rules).is_none()
                && is_free(situation, id, &kick.flight, 6.0)
        };
        let delay = |kick: &Kick| kick.flight.seconds_to(3.0) / kick.flight.direction.dot(outward);
        let kick = least_by(kicks(situation, id, aims).filter(leaves), delay)?;
        Some(self.start(situation, id, &kick))
    }

    /// Roughly the seconds until the egg is home after `kick`; None if it is a bad one.
    fn cost(&self, situation: &Situation, id: usize, kick: &Kick) -> Option<f64> {
        let (flight, team, weights) = (&kick.flight, team_of(id), Weights::of(situation.rules));
        let (goal, to_line) = (Goal(team), kick.length_to_goal(team));
        let way_home = |point: Vector| point.distance(goal.global(RADIUS, 0.0));
        let shortfall = match map::owner(flight.end - goal.axis() * 0.2, situation.rules) {
            Some(owner) if owner == team => 0.0,
            None if flight.end.length() < 17.5
                && way_home(flight.end) < way_home(flight.from) - 4.0 =>
            {
                match self.skill {
                    KickSkill::Plain => 3.0 + way_home(flight.end) / 2.0,
                    KickSkill::Skilled => {
                        weights.seconds_per_short_kick
                            + weights.seconds_per_metre_short * way_home(flight.end)
                    }
                }
            }
            _ => return None,
        };
        if !is_free(situation, id, flight, to_line) {
            return None;
        }
        let seconds =
            if shortfall > 0.0 { flight.length / 3.0 } else { flight.seconds_to(to_line) };
        let off_centre = goal.local(flight.from + flight.direction * to_line).y.abs();
        let cost = seconds + shortfall + 0.1 * off_centre;
        if self.skill == KickSkill::Plain {
            return Some(cost);
        }

        let risk = interceptors(situation, id, flight, to_line);
        Some(cost + weights.seconds_per_interceptor * risk)
    }

    pub fn start(&mut self, situation: &Situation, id: usize, kick: &Kick) -> Order {
        let direction = kick.flight.direction;
        self.runs[id % TEAM_SIZE] = kick.running.then_some(direction);
        // A carrier cannot run, so where eggs bounce it stands for a round, and runs in the next.
        let stands = kick.running && situation.rules.slip_on_impact;
        let order = if stands { Order::default() } else { Order::go(direction, false) };
        Order { drop: Some(direction.angle()), ..order }
    }
}

pub fn is_pressed(situation: &Situation, id: usize, distance: f64) -> bool {
    let here = situation.state.birds[id].position;
    rivals(team_of(id)).map(|rival| situation.state.birds[rival]).any(|rival| {
        rival.egg.is_none()
            && rival.status != Status::Slipped
            && rival.position.distance(here) < distance
    })
}

/// A soft kick that keeps the kicker between the egg and those who would take it.
fn nudge(situation: &Situation, id: usize) -> Option<Kick> {
    let (here, goal) = (situation.state.birds[id].position, Goal(team_of(id)));
    if !situation.rules.slip_on_impact {
        return None;
    }
    let homeward = match goal.local(here).y.abs() < 4.0 && Goal::nearest(here) == goal {
        true => goal.axis(),
        false if here.length() > 17.0 => here.normalised() * -1.0,
        false => (goal.global(RADIUS, 0.0) - here).normalised(),
    };
    let aims = (-4..=4).map(|turn| homeward.rotated(f64::from(turn) * 0.4));
    let is_safe = |kick: &Kick| {
        let reaches =
            |rival: usize| situation.state.birds[rival].position.distance(kick.flight.from) < 0.85;
        !kick.running
            && !rivals(team_of(id)).any(reaches)
            && is_free(situation, id, &kick.flight, 2.0)
    };
    least_by(kicks(situation, id, aims).filter(is_safe), |kick| {
        -kick.flight.direction.dot(homeward)
    })
}

/// The walking and the running kick along each aim in which the egg can be put down.
fn kicks(
    situation: &Situation,
    id: usize,
    aims: impl Iterator<Item = Vector>,
) -> impl Iterator<Item = Kick> {
    let bird = situation.state.birds[id];
    let wading = map::is_in_sand(bird.position);
    let can_run = bird.stamina > KICK_STAMINA && !wading;
    let walk = if wading { SAND_SPEED } else { WALK_SPEED };
    // With no bounce, the egg is pushed along at the kicker's own speed.
    let gain = (MASS_SHARE * (1.0 + f64::from(situation.rules.restitution))).max(1.0);
    let locations = aims.filter_map(move |aim| {
        let location = bird.position + aim.normalised() * TOUCH;
        let fits = map::clearance(location) > EGG_RADIUS
            && situation.state.drop_location(id, aim.angle(), situation.rules).is_ok();
        fits.then_some((location, aim.normalised()))
    });
    locations.flat_map(move |(location, direction)| {
        [(false, walk), (true, RUN_SPEED)]
            .into_iter()
            .filter(move |&(running, _)| can_run || !running)
            .map(move |(running, speed)| Kick {
                flight: Flight::new(location, direction * (speed * gain), situation.rules),
                running,
            })
    })
}

/// Whether nothing stands in the first `length` metres of the flight.
fn is_free(situation: &Situation, id: usize, flight: &Flight, length: f64) -> bool {
    let blocks = |point, gap| flight.meets(point, gap).is_some_and(|along| along < length);
    let in_way = |other: usize| {
        let bird = situation.state.birds[other];
        let distance = bird.position.distance(flight.from);
        let then = bird.position + situation.velocity(other) * flight.seconds_to(distance.min(4.0));
        other != id
            && (distance < 8.0 || bird.status == Status::Stopped)
            && blocks(then, TOUCH + 0.05)
    };
    let mut lying = situation
        .state
        .eggs
        .iter()
        .zip(situation.egg_velocities)
        .filter(|(egg, egg_velocities)| egg.on_ground && egg_velocities.length() < 1.0);
    !(0..BIRDS).any(in_way) && !lying.any(|(egg, _)| blocks(egg.position, 2.0 * EGG_RADIUS + 0.05))
}

/// How many rivals could get to the egg on its way, counting those for whom it is close in part.
fn interceptors(situation: &Situation, id: usize, flight: &Flight, length: f64) -> f64 {
    let chance = |rival: usize| {
        let bird = situation.state.birds[rival];
        let spare =
            |(point, seconds): (Vector, f64)| seconds - situation.seconds_to(rival, point) - 0.3;
        let best = flight.path().take(length as usize + 1).map(spare).fold(f64::MIN, f64::max);
        let keenness = if bird.egg.is_some() { 0.2 } else { 1.0 };
        keenness * (best / 2.0).clamp(0.0, 1.0)
    };
    rivals(team_of(id)).map(chance).sum()
}
