//! Where a rolling egg will be, if it meets nothing but the wall.

use crate::games::eggs::map::{self, GOAL_DEPTH, GOAL_LINE, Goal};
use crate::games::eggs::rules::{EGG_RADIUS, Rules};
use crate::games::eggs::vector::Vector;

/// Slower than this, an egg is as good as at rest.
const RESTING_SPEED: f64 = 0.2;
/// An egg's centre gets no deeper into a goal.
const BACK: f64 = GOAL_LINE + GOAL_DEPTH - EGG_RADIUS;

#[derive(Clone, Copy)]
pub struct Flight {
    pub from: Vector,
    pub direction: Vector,
    speed: f64,
    damping: f64,
    /// How far it rolls before it stops or meets the wall.
    pub length: f64,
    pub end: Vector,
}

impl Flight {
    pub fn new(from: Vector, velocity: Vector, rules: &Rules) -> Self {
        let (speed, direction) = (velocity.length(), velocity.normalised());
        let damping = f64::from(rules.egg_damping).max(1e-4);
        let range = ((speed - RESTING_SPEED) / damping).max(0.0);
        // An egg that lies against the wall may still roll along it or away from it.
        let needed = (EGG_RADIUS + 0.1).min(map::clearance(from) - 0.03);
        let mut length = 0.0;
        while length < range {
            let room = map::clearance(from + direction * length) - needed;
            if room < 0.0 {
                break;
            }
            length = (length + room.max(0.2)).min(range);
        }
        let mut end = from + direction * length;
        let goal = Goal::nearest(end);
        let (local, inward) = (goal.local(end), direction.dot(goal.axis()));
        if length < range && local.x > GOAL_LINE + 0.3 && inward > 0.0 {
            let depth = local.x + (range - length) * inward;
            let rebound = (depth - BACK).max(0.0) * f64::from(rules.restitution);
            end = goal.global((depth.min(BACK) - rebound).max(0.0), local.y);
        }
        Self { from, direction, speed, damping, length, end }
    }

    pub fn seconds_to(&self, distance: f64) -> f64 {
        -(1.0 - distance * self.damping / self.speed.max(RESTING_SPEED)).max(0.01).ln()
            / self.damping
    }

    /// Points on the way, about a metre apart, each with the seconds until the egg is there.
    pub fn path(&self) -> impl Iterator<Item = (Vector, f64)> {
        let distances = (0..self.length.ceil() as u32).map(f64::from);
        distances.map(|distance| (self.from + self.direction * distance, self.seconds_to(distance)))
    }

    /// How far it has rolled when it passes within `gap` of `point`, if it does.
    pub fn meets(&self, point: Vector, gap: f64) -> Option<f64> {
        let along = (point - self.from).dot(self.direction);
        let nearest = self.from + self.direction * along.min(self.length);
        (along > 0.0 && nearest.distance(point) < gap).then_some(along)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game_api::{RuleSet, Seat};

    #[test]
    fn drag_stops_an_egg_that_would_otherwise_reach_the_back_of_the_goal() {
        let goal = Goal(Seat(0));
        let depth =
            |set| goal.local(Flight::new(Vector::ZERO, goal.axis() * 4.0, &Rules::of(set)).end).x;
        assert!((depth(RuleSet::Published) - 15.2).abs() < 1e-6);
        assert!((depth(RuleSet::Original) - BACK).abs() < 1e-6);
    }
}
