//! One bird's skills: getting somewhere without a collision, grabbing, and dropping.

use crate::games::eggs::decision::Order;
use crate::games::eggs::map::{self, GOAL_HALF_WIDTH, GOAL_LINE, Goal, RADIUS, RING_RADIUS};
use crate::games::eggs::rules::{
    BIRD_RADIUS, EGG_RADIUS, REACH, ROUND_SECONDS, RUN_SPEED, Rules, SAND_SPEED, TOUCH,
};
use crate::games::eggs::state::{Bird, State, Status};
use crate::games::eggs::vector::Vector;
use crate::games::eggs::{BIRDS, EGGS, team_of};

/// Midway between touching an egg, which trips, and being out of reach.
const GRAB_DISTANCE: f64 = (TOUCH + REACH) / 2.0;
const LOOK_AHEAD_SECONDS: f64 = 0.45;
/// How far across a goal's mouth it is safe to pass.
const LANE: f64 = GOAL_HALF_WIDTH - 0.9;
/// Just inside the slow ring.
const FAST_RADIUS: f64 = RING_RADIUS - 0.25;

/// The field, and how its eggs have moved since the round before.
pub struct Situation<'a> {
    pub state: &'a State,
    pub rules: &'a Rules,
    pub egg_velocities: [Vector; EGGS],
}

impl<'a> Situation<'a> {
    pub fn new(state: &'a State, before: Option<&State>, rules: &'a Rules) -> Self {
        let egg_velocities = |egg: usize| match before.map(|before| before.eggs[egg]) {
            Some(was) if was.on_ground && state.eggs[egg].on_ground => {
                (state.eggs[egg].position - was.position) * (1.0 / ROUND_SECONDS)
            }
            _ => Vector::ZERO,
        };
        Self { state, rules, egg_velocities: std::array::from_fn(egg_velocities) }
    }

    pub fn speed(&self, id: usize, running: bool) -> f64 {
        match self.state.birds[id] {
            bird if map::is_in_sand(bird.position) => SAND_SPEED,
            bird if running && bird.egg.is_none() => RUN_SPEED,
            _ => self.state.walking_speed(id),
        }
    }

    pub fn velocity(&self, id: usize) -> Vector {
        match self.state.birds[id] {
            Bird { status: Status::Stopped | Status::Slipped, .. } => Vector::ZERO,
            Bird { facing, status, .. } => facing * self.speed(id, status == Status::Running),
        }
    }

    fn egg_velocity(&self, egg: usize) -> Vector {
        self.state.holder(egg).map_or(self.egg_velocities[egg], |carrier| self.velocity(carrier))
    }

    /// Roughly how soon a bird can have `point` in reach, spending its stamina on it.
    pub fn seconds_to(&self, id: usize, point: Vector) -> f64 {
        let bird = self.state.birds[id];
        let speed = self.state.walking_speed(id);
        let distance = (bird.position.distance(point) - REACH).max(0.0);
        let edge = bird.position + (point - bird.position).normalised() * distance;
        let sprint = if bird.egg.is_some() { 0.0 } else { f64::from(bird.stamina).min(distance) };
        let getting_up = if bird.status == Status::Slipped { 0.8 } else { 0.0 };
        getting_up + travel_seconds(bird.position, edge, speed) - sprint / RUN_SPEED
    }

    /// Heads for `target` by the quickest way, round whatever is in it.
    pub fn walk_to(&self, id: usize, target: Vector, running: bool) -> Order {
        let here = self.state.birds[id].position;
        self.dodge(id, (waypoint(here, target) - here).normalised(), running, None)
    }

    /// Goes after an egg, lying or carried, and grabs it without touching anything.
    pub fn fetch(&self, id: usize, egg: usize, may_run: bool) -> Order {
        let here = self.state.birds[id].position;
        let Some(there) = self.state.egg_position(egg) else {
            return Order::default();
        };
        let distance = here.distance(there);
        if distance <= REACH {
            // A grab sets the bird walking, which must not be into the one it robbed.
            let homeward = (Goal(team_of(id)).global(RADIUS, 0.0) - here).normalised();
            let facing =
                if self.state.eggs[egg].on_ground { homeward } else { (here - there).normalised() };
            return Order { grab: Some(egg), ..Order::go(facing, false) };
        }
        let velocity = self.egg_velocity(egg);
        let next = there + velocity * ROUND_SECONDS;
        // The last step is walked, unless the egg is getting away.
        let running = may_run && (distance > 1.3 || velocity.dot(there - here) > 0.5);
        let step = self.speed(id, running) * ROUND_SECONDS;
        let gap = here.distance(next);
        if gap - step < GRAB_DISTANCE {
            // There is no short step, but a slanting one ends at the right distance.
            let cosine =
                (gap * gap + step * step - GRAB_DISTANCE.powi(2)) / (2.0 * gap * step).max(1e-9);
            let slanted = [1.0, -1.0].map(|side| {
                (next - here).normalised().rotated(side * cosine.clamp(-1.0, 1.0).acos())
            });
            let room = |facing: Vector| {
                self.room(id, facing * (step / ROUND_SECONDS), ROUND_SECONDS, Some(egg))
            };
            return Order::go(
                if room(slanted[0]) >= room(slanted[1]) { slanted[0] } else { slanted[1] },
                running,
            );
        }
        let lead = (distance / self.speed(id, running)).min(2.5) * 0.7;
        let meeting = Some(there + velocity * lead)
            .filter(|&point| map::clearance(point) > 0.2)
            .unwrap_or(there);
        let aim = if distance < 1.5 { next } else { waypoint(here, meeting) };
        self.dodge(id, (aim - here).normalised(), running, Some(egg))
    }

    /// Carries the egg into the own goal, and puts it down as soon as it would count.
    pub fn deliver(&self, id: usize) -> Order {
        if let Some(angle) = self.scoring_drop(id) {
            return Order { drop: Some(angle), ..Order::default() };
        }
        let (goal, here) = (Goal(team_of(id)), self.state.birds[id].position);
        let local = goal.local(here);
        let crowding = |across: f64| {
            let location = goal.global(RADIUS + 0.2, across);
            self.state
                .eggs
                .iter()
                .filter(|egg| egg.on_ground && egg.position.distance(location) < 1.0)
                .count() as f64
        };
        let cost = |&across: &f64| (across - local.y).abs() + 3.0 * crowding(across);
        let lanes = (-4..=4).map(|lane| f64::from(lane) * LANE / 4.0);
        let lane = lanes.min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or(0.0);
        self.walk_to(id, goal.global(GOAL_LINE + 3.5, lane), false)
    }

    /// A direction in which a drop would count for the bird's team.
    pub fn scoring_drop(&self, id: usize) -> Option<f64> {
        let goal = Goal(team_of(id));
        if goal.local(self.state.birds[id].position).x < GOAL_LINE - TOUCH {
            return None;
        }
        // The margin keeps a nudge from putting it out again.
        self.find_drop(id, goal.angle(), |location| {
            map::owner(location - goal.axis() * 0.05, self.rules) == Some(goal.0)
        })
    }

    /// The allowed drop that is nearest to `angle`, lands on a `wanted` spot and trips nobody.
    pub fn find_drop(&self, id: usize, angle: f64, wanted: impl Fn(Vector) -> bool) -> Option<f64> {
        let here = self.state.birds[id].position;
        let turns =
            (0..48).map(|n: i32| f64::from((n + 1) / 2 * if n % 2 == 0 { 1 } else { -1 }) * 0.13);
        turns.map(|turn| angle + turn).find(|&angle| {
            let location = here + Vector::polar(angle, TOUCH);
            wanted(location)
                && map::clearance(location) > EGG_RADIUS
                && (self.rules.slip_on_impact || !would_touch(here, location))
                && self.state.drop_location(id, angle, self.rules).is_ok()
        })
    }

    /// The heading nearest to `wanted` that runs into nothing but `target_egg`.
    fn dodge(&self, id: usize, wanted: Vector, running: bool, target_egg: Option<usize>) -> Order {
        let speed = self.speed(id, running);
        let distance_left =
            |egg| Some(self.state.egg_position(egg)?.distance(self.state.birds[id].position));
        // Whatever lies beyond the quarry is not in the way.
        let ahead = target_egg
            .and_then(distance_left)
            .map_or(f64::MAX, |left| (left - GRAB_DISTANCE) / speed);
        let seconds = ahead.clamp(ROUND_SECONDS, LOOK_AHEAD_SECONDS);
        let mut best = (f64::MIN, wanted);
        for turn in [0.0, -0.35, 0.35, -0.7, 0.7, -1.1, 1.1, -1.55, 1.55, -2.1, 2.1, -2.7, 2.7] {
            let facing = wanted.rotated(turn);
            let room = self.room(id, facing * speed, seconds, target_egg);
            if room > 0.0 {
                return Order::go(facing, running);
            }
            if room > best.0 {
                best = (room, facing);
            }
        }
        Order::go(best.1, false)
    }

    /// The least room to spare while moving at `velocity` for `seconds`.
    fn room(&self, id: usize, velocity: Vector, seconds: f64, target_egg: Option<usize>) -> f64 {
        let here = self.state.birds[id].position;
        let spare = |other: Vector, its_velocity: Vector, contact: f64, margin: f64| {
            let (offset, closing) = (other - here, (velocity - its_velocity) * seconds);
            // Somebody who is already too close may still move away.
            offset.distance_to_segment(Vector::ZERO, closing)
                - (contact + margin).min(offset.length() - 1e-6)
        };
        let near = |point: Vector| (point - here).dot(point - here) < 16.0;
        let victim = target_egg.and_then(|egg| self.state.holder(egg));
        let birds = (0..BIRDS).filter(|&other| {
            other != id && Some(other) != victim && near(self.state.birds[other].position)
        });
        let birds = birds.map(|other| {
            spare(self.state.birds[other].position, self.velocity(other), 2.0 * BIRD_RADIUS, 0.2)
        });
        let eggs = self.state.eggs.iter().enumerate().filter(|&(egg, found)| {
            found.on_ground && Some(egg) != target_egg && near(found.position)
        });
        let eggs =
            eggs.map(|(egg, found)| spare(found.position, self.egg_velocities[egg], TOUCH, 0.06));
        let wall = map::clearance(here + velocity * seconds.min(0.25))
            - (BIRD_RADIUS + 0.08).min(map::clearance(here));
        birds.chain(eggs).fold(wall, f64::min)
    }
}

/// Box2D's own test, in f32. A dropped egg is exactly tangent, so rounding decides.
fn would_touch(bird: Vector, egg: Vector) -> bool {
    let ([x, y], [egg_x, egg_y]) = (bird.to_f32(), egg.to_f32());
    let reach = BIRD_RADIUS as f32 + EGG_RADIUS as f32;
    (egg_x - x) * (egg_x - x) + (egg_y - y) * (egg_y - y) <= reach * reach
}

/// Where to cross the slow ring on the way to or from `point`, which is beyond it.
fn crossing(point: Vector) -> Vector {
    let goal = Goal::nearest(point);
    let local = goal.local(point);
    if local.y.abs() > GOAL_HALF_WIDTH {
        return point.normalised() * FAST_RADIUS;
    }
    let across = local.y.clamp(-LANE, LANE);
    goal.global((FAST_RADIUS * FAST_RADIUS - across * across).sqrt(), across)
}

/// The next point to make for, crossing the slow ring squarely and keeping clear of the posts.
fn waypoint(here: Vector, target: Vector) -> Vector {
    let beyond = |point: Vector| point.length() >= RING_RADIUS;
    match (beyond(here), beyond(target)) {
        _ if here.distance(target) < 1.5 => target,
        (false, true) if here.distance(crossing(target)) > 0.8 => crossing(target),
        (true, true) if crossing(here).distance(crossing(target)) < 3.0 => target,
        (true, true)
            if here.length().min(target.length()) > RADIUS
                && Goal::nearest(here) == Goal::nearest(target) =>
        {
            target
        }
        (true, _) => crossing(here) * 0.98,
        (false, _) => target,
    }
}

/// Roughly how many seconds the way takes at `speed`.
pub fn travel_seconds(from: Vector, to: Vector, speed: f64) -> f64 {
    let wading = |point: Vector| (point.length() - RING_RADIUS).clamp(0.0, RADIUS - RING_RADIUS);
    let distance = from.distance(to);
    let in_sand =
        if distance < 6.0 { (wading(from) - wading(to)).abs() } else { wading(from) + wading(to) };
    (distance - in_sand).max(0.0) / speed + in_sand / SAND_SPEED
}
