//! A set of cells, such as those that a team senses.

use serde::{Deserialize, Serialize};

use super::map::MAX_SIDE;
use super::piece::Cell;

/// It has one word for each x, and in that word one bit for each y.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "Vec<u64>", into = "Vec<u64>")]
pub struct Area([u64; MAX_SIDE]);

impl Area {
    pub const NOWHERE: Self = Self([0; MAX_SIDE]);
    pub const EVERYWHERE: Self = Self([u64::MAX; MAX_SIDE]);

    /// The union of circles, each given by its centre and its squared radius.
    pub fn around(circles: impl Iterator<Item = (Cell, i32)>) -> Self {
        let mut area = Self::NOWHERE;
        for (Cell(x, y), range) in circles {
            let (x, y, radius) = (i32::from(x), i32::from(y), range.isqrt());
            for column in (x - radius).max(0)..=(x + radius).min(MAX_SIDE as i32 - 1) {
                let half = (range - (column - x).pow(2)).isqrt();
                area.0[column as usize] |= (((1_u128 << (2 * half + 1)) - 1) << y >> half) as u64;
            }
        }
        area
    }

    #[cfg(feature = "gui")]
    pub fn with(self, other: Self) -> Self {
        Self(std::array::from_fn(|x| self.0[x] | other.0[x]))
    }

    pub fn without(self, other: Self) -> Self {
        Self(std::array::from_fn(|x| self.0[x] & !other.0[x]))
    }

    pub fn has(&self, Cell(x, y): Cell) -> bool {
        (0..MAX_SIDE as i8).contains(&y)
            && self.0.get(x as usize).is_some_and(|column| column >> y & 1 == 1)
    }

    pub fn cells(self) -> impl Iterator<Item = Cell> {
        let side = MAX_SIDE as i8;
        let columns = (0..side).filter(move |&x| self.0[x as usize] != 0);
        columns
            .flat_map(move |x| (0..side).map(move |y| Cell(x, y)))
            .filter(move |&it| self.has(it))
    }
}

// Serde has no support for arrays of this length.
impl From<Vec<u64>> for Area {
    fn from(columns: Vec<u64>) -> Self {
        Self(std::array::from_fn(|x| columns.get(x).copied().unwrap_or(0)))
    }
}

impl From<Area> for Vec<u64> {
    fn from(area: Area) -> Self {
        area.0.to_vec()
    }
}
