//! Choosing a step. Each method returns the offset to a neighbouring cell, or `None` to stay.

use super::TurnContext;
use crate::games::origin::decision::Turn;
use crate::games::origin::piece::Cell;

/// Returns a turn in which the unit only moves by `step`, or does nothing if there is none.
pub fn move_turn(step: Option<Cell>) -> Turn {
    Turn { step, ..Turn::default() }
}

impl TurnContext<'_> {
    /// Returns the step to the free neighbour with the lowest `cost`, which is given that cell and
    /// the passability of its ground.
    pub fn best_step(&mut self, cost: impl Fn(Cell, f64) -> f64) -> Option<Cell> {
        let (observation, from) = (self.observation, self.observation.me.cell);
        // Each of the 3 by 3 cells around the unit has one bit in `occupied`.
        let bit = |cell: Cell| 1_u16 << (3 * (cell.0 - from.0 + 1) + cell.1 - from.1 + 1);
        let occupied = observation
            .sensed
            .iter()
            .filter(|other| other.cell.distance(from) <= 2)
            .fold(0, |bits, other| bits | bit(other.cell));
        // The search starts in a random direction, which breaks ties.
        let first = self.rng.below(8);
        let steps = (first..first + 8)
            .map(|index| Cell::STEPS[index % 8])
            .filter(|&step| occupied & bit(from.plus(step)) == 0);
        let costs = steps.filter_map(|step| {
            Some((step, cost(from.plus(step), observation.passability_at(from.plus(step))?)))
        });
        costs.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(step, _)| step)
    }

    /// Steps towards `goal`. It prefers passable ground among the steps that bring it closer.
    pub fn step_towards(&mut self, goal: Cell) -> Option<Cell> {
        let current_distance = self.observation.me.cell.distance(goal);
        self.best_step(|cell, ground| {
            let backwards = if cell.distance(goal) >= current_distance { 30.0 } else { 0.0 };
            2.0 * f64::from(cell.distance(goal)).sqrt() + 1.0 / ground + backwards
        })
    }

    /// Follows `heading`, an index into `Cell::STEPS`. It picks a new heading near the edge of the
    /// map, and now and then at random.
    pub fn step_along_heading(&mut self, heading: &mut usize) -> Option<Cell> {
        let (observation, here) = (self.observation, self.observation.me.cell);
        let ahead = |heading: usize, cells: i8| {
            here.plus(Cell(Cell::STEPS[heading].0 * cells, Cell::STEPS[heading].1 * cells))
        };
        for _ in 0..4 {
            if observation.passability_at(ahead(*heading, 3)).is_none() || self.rng.chance(1) {
                *heading = self.rng.below(8);
            }
        }
        self.step_towards(ahead(*heading, 6))
    }

    /// Steps away from `threat`, and prefers passable ground.
    pub fn step_away(&mut self, threat: Cell) -> Option<Cell> {
        self.best_step(|cell, ground| 1.0 / ground - 3.0 * f64::from(cell.distance(threat)).sqrt())
    }

    /// Steps towards a place about `radius` cells from `centre`, and stays once it is there. Units
    /// settle on cells with even coordinates, which leaves lanes for the others.
    pub fn step_around(&mut self, centre: Cell, radius: f64) -> Option<Cell> {
        let badness = |cell: Cell| {
            let off_lattice = if cell.0 % 2 == 0 && cell.1 % 2 == 0 { 0.0 } else { 1.2 };
            let blocks_centre = if cell.distance(centre) <= 2 { 5.0 } else { 0.0 };
            (f64::from(cell.distance(centre)).sqrt() - radius).abs() + off_lattice + blocks_centre
        };
        let here = self.observation.me.cell;
        if badness(here) < 1.2 {
            return None;
        }
        self.best_step(|cell, ground| badness(cell) + 0.05 / ground)
    }
}
