use serde::{Deserialize, Serialize};

use super::cell::{CELLS, Cell, Claim, SIDE, Terrain};

/// One value for each cell, stored as rows of symbols with the top row first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layer<T>(pub [T; CELLS]);

pub trait Symbol: Copy {
    const LEGEND: &str;

    fn to_symbol(self) -> char;

    fn parse(symbol: char) -> Option<Self>;
}

impl Symbol for Terrain {
    const LEGEND: &str = ". plain, = road, ^ mountain, T forest, ~ swamp or # landmark";

    fn to_symbol(self) -> char {
        self.symbol()
    }

    fn parse(symbol: char) -> Option<Self> {
        Self::from_symbol(symbol)
    }
}

impl Symbol for Claim {
    const LEGEND: &str = "/ or a digit from 0 to 4";

    fn to_symbol(self) -> char {
        char::from(b'0'.wrapping_add_signed(self.code() as i8))
    }

    fn parse(symbol: char) -> Option<Self> {
        Self::from_code(symbol as i64 - '0' as i64)
    }
}

impl<T> std::ops::Index<Cell> for Layer<T> {
    type Output = T;

    fn index(&self, cell: Cell) -> &T {
        &self.0[cell.index()]
    }
}

impl<T> std::ops::IndexMut<Cell> for Layer<T> {
    fn index_mut(&mut self, cell: Cell) -> &mut T {
        &mut self.0[cell.index()]
    }
}

impl<T: Symbol> Serialize for Layer<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let row = |cells: &[T]| cells.iter().map(|cell| cell.to_symbol()).collect::<String>();
        serializer.collect_seq(self.0.chunks(SIDE as usize).rev().map(row))
    }
}

impl<'de, T: Symbol> Deserialize<'de> for Layer<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        use serde::de::Error;
        let rows = Vec::<String>::deserialize(deserializer)?;
        let mut cells = Vec::with_capacity(CELLS);
        for (index, row) in rows.iter().enumerate().rev() {
            let place =
                |why: String| D::Error::custom(format!("row {} from the top {why}", index + 1));
            if row.chars().count() != SIDE as usize {
                return Err(place(format!("must have {SIDE} cells")));
            }
            for symbol in row.chars() {
                cells.push(
                    T::parse(symbol)
                        .ok_or_else(|| place(format!("has {symbol:?}; write {}", T::LEGEND)))?,
                );
            }
        }
        cells
            .try_into()
            .map(Self)
            .map_err(|_| D::Error::custom(format!("there must be {SIDE} rows")))
    }
}
