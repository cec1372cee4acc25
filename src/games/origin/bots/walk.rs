//! Choosing a step.

use super::Moment;
use crate::games::origin::piece::Cell;

impl Moment<'_> {
    /// The free neighbour with the lowest `cost`, given its cell and passability.
    pub fn best_step(&mut self, cost: impl Fn(Cell, f64) -> f64) -> Option<Cell> {
        let (view, from) = (self.view, self.view.me.cell);
        let bit = |cell: Cell| 1_u16 << (3 * (cell.0 - from.0 + 1) + cell.1 - from.1 + 1);
        let taken = view
            .sensed
            .iter()
            .filter(|other| other.cell.distance(from) <= 2)
            .fold(0, |bits, other| bits | bit(other.cell));
        let first = self.dice.below(8);
        let steps = (first..first + 8)
            .map(|index| Cell::STEPS[index % 8])
            .filter(|&step| taken & bit(from.plus(step)) == 0);
        let priced = steps
            .filter_map(|step| Some((step, cost(from.plus(step), view.ground(from.plus(step))?))));
        priced.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(step, _)| step)
    }

    /// Prefers firm ground, but never so much that it goes backwards for it.
    pub fn step_towards(&mut self, goal: Cell) -> Option<Cell> {
        let now = self.view.me.cell.distance(goal);
        self.best_step(|cell, ground| {
            let backwards = if cell.distance(goal) >= now { 30.0 } else { 0.0 };
            2.0 * f64::from(cell.distance(goal)).sqrt() + 1.0 / ground + backwards
        })
    }

    /// Keeps to a heading, an index into the eight steps, and turns at the edge of the map.
    pub fn step_onward(&mut self, heading: &mut usize) -> Option<Cell> {
        let (view, here) = (self.view, self.view.me.cell);
        let ahead = |heading: usize, cells: i8| {
            here.plus(Cell(Cell::STEPS[heading].0 * cells, Cell::STEPS[heading].1 * cells))
        };
        for _ in 0..4 {
            if view.ground(ahead(*heading, 3)).is_none() || self.dice.chance(1) {
                *heading = self.dice.below(8);
            }
        }
        self.step_towards(ahead(*heading, 6))
    }

    pub fn step_away(&mut self, threat: Cell) -> Option<Cell> {
        self.best_step(|cell, ground| 1.0 / ground - 3.0 * f64::from(cell.distance(threat)).sqrt())
    }

    /// Settles about `radius` cells from `centre`, on a lattice that leaves lanes for others.
    pub fn step_around(&mut self, centre: Cell, radius: f64) -> Option<Cell> {
        let misfit = |cell: Cell| {
            let off_lattice = if cell.0 % 2 == 0 && cell.1 % 2 == 0 { 0.0 } else { 1.2 };
            let in_the_way = if cell.distance(centre) <= 2 { 5.0 } else { 0.0 };
            (f64::from(cell.distance(centre)).sqrt() - radius).abs() + off_lattice + in_the_way
        };
        let here = self.view.me.cell;
        if misfit(here) < 1.2 {
            return None;
        }
        self.best_step(|cell, ground| misfit(cell) + 0.05 / ground)
    }
}
