//! Decides where a unit may stand, and finds the shortest route there.

use super::map::{Building, MARGIN, Map};
use super::point::{EPS, Point};
use super::rules::Rules;
use crate::game_api::Rng;

/// How far a leg that keeps the margin stays from a wall. It is a hair less than the margin, so
/// that rounding does not block a leg along the margin's edge or from a legal point on it.
const CLEARANCE: f32 = MARGIN - 2.0 * EPS;

#[derive(Clone)]
pub struct Router {
    pub map: Map,
    uses_judge_routes: bool,
    /// For each building, the rectangle that no leg may meet.
    obstacles: Vec<Building>,
    waypoints: Vec<Point>,
    /// For each waypoint, those in plain view of it and how far they are.
    links: Vec<Vec<(usize, f32)>>,
}

impl Router {
    pub fn new(map: &Map, rules: &Rules) -> Self {
        let corners = map.buildings.iter().flat_map(|building| building.grown(MARGIN).corners());
        let waypoints: Vec<Point> = corners.filter(|&corner| map.contains(corner)).collect();
        let keeps_margin = rules.routes_keep_margin && !rules.judge_routes;
        let clearance = if keeps_margin { CLEARANCE } else { 0.0 };
        let mut router = Self {
            obstacles: map.buildings.iter().map(|building| building.grown(clearance)).collect(),
            map: map.clone(),
            uses_judge_routes: rules.judge_routes,
            links: vec![Vec::new(); waypoints.len()],
            waypoints,
        };
        for (a, b) in (0..router.links.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
            if let Some(length) = router.leg(router.waypoints[a], router.waypoints[b]) {
                router.links[a].push((b, length));
                router.links[b].push((a, length));
            }
        }
        router
    }

    pub fn is_legal(&self, point: Point) -> bool {
        let edge = if self.uses_judge_routes { EPS } else { -EPS };
        let bars = |building: &Building| building.grown(MARGIN).grown(edge).encloses(point);
        self.map.contains(point) && !self.map.buildings.iter().any(bars)
    }

    pub fn random_place(&self, rng: &mut Rng) -> Point {
        loop {
            let mut along = |side: f32| rng.fraction() as f32 * side;
            let point = Point(along(self.map.width), along(self.map.height));
            if self.is_legal(point) {
                return point;
            }
        }
    }

    /// Returns `point` if it is legal, or else a legal one close by.
    pub fn legal_near(&self, point: Point) -> Option<Point> {
        let ring = |radius: f32| Point::ring(16, radius).map(move |aside| point + aside);
        let radii = (0..40_u8).map(|step| 0.15 + f32::from(step) * 0.6);
        [point].into_iter().chain(radii.flat_map(ring)).find(|&near| self.is_legal(near))
    }

    pub fn is_near_a_corner(&self, point: Point, radius: f32) -> bool {
        self.waypoints.iter().any(|&corner| corner.distance(point) <= radius)
    }

    /// Whether a walk from `from` along `step` passes through a corner.
    pub fn meets_a_corner(&self, from: Point, step: Point) -> bool {
        let length = step.length_squared().sqrt();
        let is_on_it =
            |&corner: &Point| corner.distance(from) + corner.distance(from + step) < length + 0.002;
        self.waypoints.iter().any(is_on_it)
    }

    pub fn is_straight(&self, from: Point, goal: Point) -> bool {
        self.is_legal(goal) && self.leg_from(from, from, goal).is_some()
    }

    /// Returns the length of the straight leg from `a` to `b`, unless a building blocks it.
    fn leg(&self, a: Point, b: Point) -> Option<f32> {
        self.leg_past(self.obstacles.iter().copied(), a, b)
    }

    /// Measures a leg that has `start` at one end. A start inside a margin may cross it to get out.
    fn leg_from(&self, start: Point, a: Point, b: Point) -> Option<f32> {
        let pairs = self.obstacles.iter().zip(&self.map.buildings);
        let obstacles = pairs.map(
            |(&obstacle, &building)| {
                if obstacle.contains(start) { building } else { obstacle }
            },
        );
        self.leg_past(obstacles, a, b)
    }

    fn leg_past(
        &self,
        mut obstacles: impl Iterator<Item = Building>,
        a: Point,
        b: Point,
    ) -> Option<f32> {
        let blocks = if self.uses_judge_routes { touches_a_side } else { meets };
        (!obstacles.any(|obstacle| blocks(a, b, obstacle))).then(|| a.distance(b))
    }

    /// Returns the points from the first turn to the goal, or none if there is no way.
    pub fn route(&self, from: Point, goal: Point) -> Vec<Point> {
        if !self.is_legal(goal) {
            return Vec::new();
        }
        if from.distance(goal) < EPS {
            return vec![goal];
        }
        // The goal is the last node, so that it loses ties. The start is nobody's predecessor.
        let nodes = || self.waypoints.iter().copied();
        let from_start = nodes()
            .map(|node| self.leg_from(from, node, from))
            .chain([self.leg_from(from, from, goal)]);
        let mut costs: Vec<f32> = from_start.map(|cost| cost.unwrap_or(f32::INFINITY)).collect();
        let (end, mut previous) = (self.waypoints.len(), vec![None; costs.len()]);
        let mut open: Vec<usize> = (0..=end).collect();
        while let Some(next) =
            (0..open.len()).min_by(|&a, &b| costs[open[a]].total_cmp(&costs[open[b]]))
        {
            let node = open.remove(next);
            if costs[node].is_infinite() {
                return Vec::new();
            }
            if node == end {
                break;
            }
            let last_leg = self.leg(self.waypoints[node], goal).map(|length| (end, length));
            for (other, length) in self.links[node].iter().copied().chain(last_leg) {
                if costs[node] + length < costs[other] {
                    (costs[other], previous[other]) = (costs[node] + length, Some(node));
                }
            }
        }
        let turns = std::iter::successors(previous[end], |&node| previous[node]);
        let mut route: Vec<Point> =
            [goal].into_iter().chain(turns.map(|node| self.waypoints[node])).collect();
        route.reverse();
        route
    }
}

/// This is the judge's test, which also holds for a leg on the same line as a side, however far
/// away.
fn touches_a_side(a: Point, b: Point, building: Building) -> bool {
    let corners = building.corners();
    (0..4).any(|side| {
        let (c, d) = (corners[side], corners[(side + 1) % 4]);
        (c - a).cross(c - d) * (c - b).cross(c - d) <= EPS
            && (a - c).cross(a - b) * (a - d).cross(a - b) <= EPS
    })
}

/// A leg meets a building if neither the building's axes nor the leg's normal separate them.
fn meets(a: Point, b: Point, building: Building) -> bool {
    let sides = || building.corners().into_iter().map(|corner| (corner - a).cross(b - a));
    a.0.max(b.0) >= building.x0
        && a.0.min(b.0) <= building.x1
        && a.1.max(b.1) >= building.y0
        && a.1.min(b.1) <= building.y1
        && sides().any(|side| side <= 0.0)
        && sides().any(|side| side >= 0.0)
}
