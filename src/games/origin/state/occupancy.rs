//! An occupancy grid, which finds the units and wrecks near a cell.

use super::Slot;
use crate::games::origin::map::MAX_SIDE;
use crate::games::origin::piece::Cell;

/// Every cell that is passed to its methods must be on the map.
pub struct OccupancyGrid {
    /// Bit y of word x is set if a living unit stands on that cell.
    taken: [u64; MAX_SIDE],
    /// The unit on each cell. An entry is valid only while the cell is taken.
    living: Vec<Slot>,
    wrecks: Vec<Vec<Slot>>,
}

impl OccupancyGrid {
    pub fn new() -> Self {
        let cells = MAX_SIDE * MAX_SIDE;
        Self { taken: [0; MAX_SIDE], living: vec![0; cells], wrecks: vec![Vec::new(); cells] }
    }

    pub fn is_free(&self, Cell(x, y): Cell) -> bool {
        self.taken[x as usize] >> y & 1 == 0
    }

    pub fn insert(&mut self, cell: Cell, slot: Slot) {
        self.taken[cell.0 as usize] |= 1 << cell.1;
        self.living[index(cell)] = slot;
    }

    pub fn remove(&mut self, Cell(x, y): Cell) {
        self.taken[x as usize] &= !(1 << y);
    }

    pub fn add_wreck(&mut self, cell: Cell, slot: Slot) {
        self.wrecks[index(cell)].push(slot);
    }

    /// Visits the living units within the squared `range` of `centre`, except the one on `centre`.
    pub fn for_each_near(&self, centre: Cell, range: i32, mut visit: impl FnMut(Slot)) {
        let reach = range.isqrt() as i8;
        // This mask has the bits from y - reach to y + reach.
        let rows = (((1_u128 << (2 * reach + 1)) - 1) << centre.1 >> reach) as u64;
        for x in span(centre.0, reach) {
            let mut column = self.taken[x as usize] & rows;
            while column != 0 {
                let cell = Cell(x, column.trailing_zeros() as i8);
                column &= column - 1;
                if (1..=range).contains(&cell.distance(centre)) {
                    visit(self.living[index(cell)]);
                }
            }
        }
    }

    /// Returns the wrecks within the squared `range` of `centre`, including those on `centre`.
    pub fn wrecks_near(&self, centre: Cell, range: i32) -> impl Iterator<Item = Slot> {
        let reach = range.isqrt() as i8;
        let cells =
            span(centre.0, reach).flat_map(move |x| span(centre.1, reach).map(move |y| Cell(x, y)));
        cells
            .filter(move |cell| cell.distance(centre) <= range)
            .flat_map(|cell| &self.wrecks[index(cell)])
            .copied()
    }
}

/// Returns the coordinates within `reach` of `middle` that are on the grid.
fn span(middle: i8, reach: i8) -> std::ops::RangeInclusive<i8> {
    (middle - reach).max(0)..=(middle + reach).min(MAX_SIDE as i8 - 1)
}

fn index(Cell(x, y): Cell) -> usize {
    x as usize * MAX_SIDE + y as usize
}
