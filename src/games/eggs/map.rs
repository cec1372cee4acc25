//! The round arena, its three goals and the places where everything starts.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use super::rules::Rules;
use super::vector::Vector;
use super::{TEAM_SIZE, TEAMS};
use crate::game_api::Seat;

/// Every match is played in the same arena, so a map holds no data and there are no map files.
pub type Map = ();

pub const RADIUS: f64 = 20.0;
/// From here out to the wall, birds wade.
pub const RING_RADIUS: f64 = 18.0;
pub const GOAL_HALF_WIDTH: f64 = 5.0;
pub const GOAL_DEPTH: f64 = 5.0;
/// From the centre to the line between a goal's posts: the root of 20² − 5².
pub const GOAL_LINE: f64 = 19.364_916_731_037_085;

/// Clockwise from 359°, as the judge stored it: the physics depends on the order.
pub static WALL: LazyLock<Vec<Vector>> = LazyLock::new(|| {
    let on_circle = |degrees: u32| Vector::polar(f64::from(degrees).to_radians(), RADIUS);
    let mut wall = Vec::new();
    for (team, arc) in Seat::first(TEAMS).zip([0..=45, 75..=165, 195..=285]) {
        wall.extend(arc.map(on_circle));
        wall.extend(Goal(team).corners());
    }
    wall.extend((315..360).map(on_circle));
    wall.into_iter().rev().map(|corner| corner.to_f32().into()).collect()
});

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Goal(pub Seat);

impl Goal {
    pub fn angle(self) -> f64 {
        (60.0 + 120.0 * f64::from(self.0.0)).to_radians()
    }

    /// The goal of the third of the arena that `point` is in.
    pub fn nearest(point: Vector) -> Self {
        let sector = point.angle().rem_euclid(TAU) / (TAU / TEAMS as f64);
        Self(Seat((sector as u8).min(TEAMS as u8 - 1)))
    }

    /// A post, the two back corners, and the other post.
    pub fn corners(self) -> [Vector; 4] {
        let half_angle = f64::from((GOAL_HALF_WIDTH / RADIUS).asin() as f32);
        let [first, second] =
            [-half_angle, half_angle].map(|turn| Vector::polar(self.angle() + turn, RADIUS));
        let depth = Vector::polar(self.angle(), GOAL_DEPTH);
        [first, first + depth, second + depth, second]
    }

    /// `point` as its depth towards this goal (x) and its offset across (y).
    pub fn local(self, point: Vector) -> Vector {
        let axis = self.axis();
        Vector::new(point.dot(axis), point.dot(axis.left()))
    }

    pub fn global(self, depth: f64, across: f64) -> Vector {
        self.axis() * depth + self.axis().left() * across
    }

    pub fn axis(self) -> Vector {
        static AXES: LazyLock<[Vector; TEAMS]> = LazyLock::new(|| {
            std::array::from_fn(|team| Vector::polar(Goal(Seat(team as u8)).angle(), 1.0))
        });
        AXES[self.0.index()]
    }
}

/// The team that an egg lying at `point` counts for.
pub fn owner(point: Vector, rules: &Rules) -> Option<Seat> {
    if point.length() < GOAL_LINE {
        return None;
    }
    let goal = Goal::nearest(point);
    let counts = match goal.local(point) {
        local if rules.whole_goal_counts => {
            local.x >= GOAL_LINE && local.y.abs() <= GOAL_HALF_WIDTH
        }
        _ => point.length() > RADIUS,
    };
    counts.then_some(goal.0)
}

pub fn is_in_sand(point: Vector) -> bool {
    (RING_RADIUS..=RADIUS).contains(&point.length())
}

fn edges() -> impl Iterator<Item = (Vector, Vector)> {
    WALL.iter().copied().zip(WALL.iter().copied().cycle().skip(1))
}

pub fn contains(point: Vector) -> bool {
    let crossed = |&(a, b): &(Vector, Vector)| {
        (a.y > point.y) != (b.y > point.y)
            && point.x < (b.x - a.x) * (point.y - a.y) / (b.y - a.y) + a.x
    };
    point.length() < RADIUS - 1.0 || edges().filter(crossed).count() % 2 == 1
}

/// Whether a whole disc lies inside the wall. `radius` must be under 1.
pub fn holds_disc(centre: Vector, radius: f64) -> bool {
    centre.length() < RADIUS - 1.0
        || contains(centre) && edges().all(|(a, b)| centre.distance_to_segment(a, b) >= radius)
}

/// Nearly the distance to the wall, negative outside it, and quick enough for steering.
pub fn clearance(point: Vector) -> f64 {
    let in_circle = RADIUS - point.length();
    if in_circle > 2.0 {
        return in_circle;
    }
    let local = Goal::nearest(point).local(point);
    let beside = GOAL_HALF_WIDTH - local.y.abs();
    let to_side = if local.x < GOAL_LINE && beside > 0.0 {
        beside.hypot(GOAL_LINE - local.x)
    } else {
        beside
    };
    in_circle.max(to_side.min(GOAL_LINE + GOAL_DEPTH - local.x))
}

pub fn bird_start(bird: usize) -> Vector {
    let degrees = 24 * (bird + 1 + bird / TEAM_SIZE);
    Vector::polar((degrees as f64).to_radians(), 10.0)
}

pub fn egg_start(egg: usize) -> Vector {
    Vector::polar((120.0 * (egg / 5) as f64).to_radians(), 10.0 / 3.0 * (egg % 5 + 1) as f64)
}
