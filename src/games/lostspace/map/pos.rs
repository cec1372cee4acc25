//! Positions on the station's grid.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{FLOORS, SIDE};

/// A cell of the grid, which may or may not be a room. Floor 0 is the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "[i64; 3]", into = "[i64; 3]")]
pub struct Pos {
    x: u8,
    y: u8,
    z: u8,
}

impl Pos {
    pub fn x(self) -> u8 {
        self.x
    }

    pub fn y(self) -> u8 {
        self.y
    }

    pub fn floor(self) -> u8 {
        self.z
    }

    /// A number below [`super::CELLS`], for indexing arrays by cell.
    pub fn index(self) -> usize {
        ((self.z * SIDE + self.x) * SIDE + self.y).into()
    }
}

impl TryFrom<[i64; 3]> for Pos {
    type Error = OffGrid;

    fn try_from([x, y, z]: [i64; 3]) -> Result<Self, OffGrid> {
        let within = |value, bound| u8::try_from(value).ok().filter(|&value| value < bound);
        match (within(x, SIDE), within(y, SIDE), within(z, FLOORS)) {
            (Some(x), Some(y), Some(z)) => Ok(Self { x, y, z }),
            _ => Err(OffGrid { x, y, z }),
        }
    }
}

impl From<Pos> for [i64; 3] {
    fn from(pos: Pos) -> Self {
        [pos.x.into(), pos.y.into(), pos.z.into()]
    }
}

impl fmt::Display for Pos {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "[{}, {}, {}]", self.x, self.y, self.z)
    }
}

#[derive(Debug, thiserror::Error)]
#[error("[{x}, {y}, {z}] is off the grid: x and y run from 0 to 6, floors from 0 to 2")]
pub struct OffGrid {
    x: i64,
    y: i64,
    z: i64,
}
