//! Moves the fighters that have not attacked towards the front.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::threats::Threats;
use super::weights::Weights;
use crate::game_api::least_by;
use crate::games::fc18::cell::{CELLS, Cell, Direction};
use crate::games::fc18::layer::Layer;
use crate::games::fc18::paths::Paths;
use crate::games::fc18::pieces::Unit;
use crate::games::fc18::planned_turn::PlannedTurn;
use crate::games::fc18::state::State;

/// The move points from each cell to within `range` of the front, as if no unit stood in the way.
pub fn distances_to_front(state: &State, front: Option<Cell>, range: i32) -> Layer<i32> {
    let mut points = Layer([if front.is_some() { 999 } else { 0 }; CELLS]);
    let is_open =
        |&cell: &Cell| state.tower_at(cell).is_none_or(|tower| tower.owner == state.mover());
    let stands = front.into_iter().flat_map(|cell| cell.around(range)).filter(is_open);
    let mut queue = BinaryHeap::from_iter(stands.map(|cell| Reverse((0, cell))));
    while let Some(Reverse((so_far, here))) = queue.pop() {
        if so_far >= points[here] {
            continue;
        }
        points[here] = so_far;
        let is_barred = state.tower_at(here).is_some_and(|tower| tower.owner != state.mover());
        for next in Direction::ALL.into_iter().filter_map(|direction| here.step(direction)) {
            let siege = if is_barred && so_far > 0 { 6 } else { 0 };
            let step = state.ground_cost(here, next).map(|cost| cost + siege);
            queue.extend(
                step.filter(|_| points[next] > so_far).map(|step| Reverse((so_far + step, next))),
            );
        }
    }
    points
}

pub fn move_fighter(
    planned: &mut PlannedTurn,
    threats: &Threats,
    distances: &Layer<i32>,
    unit: Unit,
    caution: f64,
) {
    let state = &planned.state;
    let paths = Paths::this_turn(state, &unit);
    let cost = |&&cell: &&Cell| {
        let has_engineer = state.tower_at(cell).is_none()
            && state.units_at(cell).any(|other| !other.kind.is_fighter());
        Weights::of(state).advance * f64::from(distances[cell])
            + caution * threats.danger(state, &Unit { cell, ..unit }, None)
            - 0.3 * f64::from(state.terrain[cell].strength_bonus())
            - if has_engineer { 6.0 } else { 0.0 }
    };
    if let Some(&cell) = least_by(&paths.reached, cost) {
        planned.walk(unit.id, &paths.to(cell));
    }
}
