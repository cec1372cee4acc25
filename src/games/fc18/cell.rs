//! The board's cells and what they are made of.

use serde::{Deserialize, Serialize};

use crate::game_api::Seat;

pub const SIDE: i32 = 15;
pub const CELLS: usize = (SIDE * SIDE) as usize;

/// x grows to the right and y upwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "[i32; 2]", into = "[i32; 2]")]
pub struct Cell(u8);

/// In the order of the wire's codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Direction {
    Up,
    Down,
    Left,
    Right,
}

impl Direction {
    pub const ALL: [Self; 4] = [Self::Up, Self::Down, Self::Left, Self::Right];
}

impl Cell {
    pub fn at(x: i32, y: i32) -> Option<Self> {
        ((0..SIDE).contains(&x) && (0..SIDE).contains(&y)).then(|| Self((y * SIDE + x) as u8))
    }

    /// By y, then x.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..CELLS as u8).map(Self)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn x(self) -> i32 {
        i32::from(self.0) % SIDE
    }

    pub fn y(self) -> i32 {
        i32::from(self.0) / SIDE
    }

    /// A diagonal counts as one.
    pub fn distance(self, other: Self) -> i32 {
        (self.x() - other.x()).abs().max((self.y() - other.y()).abs())
    }

    /// This cell in the mirror that takes `other` to the lower left quarter.
    pub fn mirrored_like(self, other: Self) -> Self {
        let mirror = |own: i32, others: i32| if others > SIDE / 2 { SIDE - 1 - own } else { own };
        Self((mirror(self.y(), other.y()) * SIDE + mirror(self.x(), other.x())) as u8)
    }

    /// The reverse of [`Self::index`].
    pub(super) fn from_index(index: u8) -> Self {
        Self(index)
    }

    pub fn step(self, direction: Direction) -> Option<Self> {
        let (dx, dy) = [(0, 1), (0, -1), (-1, 0), (1, 0)][direction as usize];
        Self::at(self.x() + dx, self.y() + dy)
    }

    pub fn direction_to(self, neighbour: Self) -> Option<Direction> {
        Direction::ALL.into_iter().find(|&direction| self.step(direction) == Some(neighbour))
    }

    /// Every cell within `radius`, this one included.
    pub fn around(self, radius: i32) -> impl Iterator<Item = Self> {
        let span = move |middle: i32| (middle - radius).max(0)..=(middle + radius).min(SIDE - 1);
        span(self.y()).flat_map(move |y| span(self.x()).map(move |x| Self((y * SIDE + x) as u8)))
    }
}

#[derive(Debug, PartialEq, thiserror::Error)]
#[error("({x}, {y}) is off the board, which runs from 0 to 14")]
pub struct OffBoard {
    x: i32,
    y: i32,
}

impl TryFrom<[i32; 2]> for Cell {
    type Error = OffBoard;

    fn try_from([x, y]: [i32; 2]) -> Result<Self, OffBoard> {
        Self::at(x, y).ok_or(OffBoard { x, y })
    }
}

impl From<Cell> for [i32; 2] {
    fn from(cell: Cell) -> Self {
        [cell.x(), cell.y()]
    }
}

/// By its code on the wire. Codes from 6 on are parts of landmarks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Terrain(u8);

/// How a map file writes each code.
const SYMBOLS: &[u8; 13] = b"_.^T~=GHabcd#";

impl Terrain {
    /// Under the starting towers of edition 3.4.
    pub const FOUNDATION: Self = Self(0);
    pub const PLAIN: Self = Self(1);
    pub const MOUNTAIN: Self = Self(2);
    pub const FOREST: Self = Self(3);
    pub const SWAMP: Self = Self(4);
    pub const ROAD: Self = Self(5);
    pub const GATE: Self = Self(6);
    pub const HALL: Self = Self(7);
    /// By the quarter that its arms point into, anticlockwise from the upper right.
    pub const SCHOOLS: [Self; 4] = [Self(8), Self(9), Self(10), Self(11)];
    pub const LANDMARK: Self = Self(12);

    pub fn from_code(code: i64) -> Option<Self> {
        (0..SYMBOLS.len() as i64).contains(&code).then_some(Self(code as u8))
    }

    pub fn code(self) -> u8 {
        self.0
    }

    pub fn from_symbol(symbol: char) -> Option<Self> {
        SYMBOLS.iter().position(|&known| char::from(known) == symbol).map(|code| Self(code as u8))
    }

    pub fn symbol(self) -> char {
        SYMBOLS[usize::from(self.0)].into()
    }

    /// None for a landmark, which cannot be entered.
    pub fn move_cost(self) -> Option<i32> {
        [0, 2, 4, 3, 4, 1].get(usize::from(self.0)).copied()
    }

    pub fn strength_bonus(self) -> i32 {
        [0, 0, 5, 3, -3].get(usize::from(self.0)).copied().unwrap_or(0)
    }

    /// What a builder can turn it into.
    pub fn terraformed(self) -> Option<Self> {
        match self {
            Self::PLAIN => Some(Self::FOREST),
            Self::FOREST => Some(Self::PLAIN),
            _ => None,
        }
    }
}

/// Whose land a cell is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    Public,
    Contested,
    Owned(Seat),
}

impl Claim {
    pub fn code(self) -> i32 {
        match self {
            Self::Public => 0,
            Self::Contested => -1,
            Self::Owned(seat) => i32::from(seat.0) + 1,
        }
    }

    pub fn from_code(code: i64) -> Option<Self> {
        match code {
            0 => Some(Self::Public),
            -1 => Some(Self::Contested),
            1..=4 => Some(Self::Owned(Seat(code as u8 - 1))),
            _ => None,
        }
    }
}
