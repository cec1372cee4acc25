//! The board: positions, terrain, whose land each cell is, and ways across it.

#![allow(dead_code, reason = "a strategy need not use all that the game offers")]

use std::collections::{HashSet, VecDeque};
use std::io;
use std::ops::Index;

use crate::client::{PLAYERS, PlayerId, TowerId, UnitId};
use crate::draw::Place;
use crate::json::{FromJson, Json};

pub const SIDE: i32 = 15;

/// x grows to the right, and y upwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    pub x: i32,
    pub y: i32,
}

impl Position {
    /// A diagonal counts as one, as it does for every range in this game.
    pub fn distance(self, other: Self) -> i32 {
        (self.x - other.x).abs().max((self.y - other.y).abs())
    }

    /// None at the edge of the board.
    pub fn step(self, direction: Direction) -> Option<Self> {
        let Self { x, y } = self;
        let (x, y) = match direction {
            Direction::Up => (x, y + 1),
            Direction::Down => (x, y - 1),
            Direction::Left => (x - 1, y),
            Direction::Right => (x + 1, y),
        };
        ((0..SIDE).contains(&x) && (0..SIDE).contains(&y)).then_some(Self { x, y })
    }
}

impl Place for Position {
    fn coordinates(self) -> Vec<f64> {
        [self.x, self.y].coordinates()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Up = 0,
    Down = 1,
    Left = 2,
    Right = 3,
}

impl Direction {
    pub const ALL: [Self; 4] = [Self::Up, Self::Down, Self::Left, Self::Right];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Terrain {
    /// Under some rules, the starting towers stand on this.
    Foundation = 0,
    Plain = 1,
    Mountain = 2,
    Forest = 3,
    Swamp = 4,
    Road = 5,
    Landmark = 6,
}

impl Terrain {
    /// None if it cannot be entered.
    pub fn move_cost(self) -> Option<i32> {
        match self {
            Self::Foundation => Some(0),
            Self::Road => Some(1),
            Self::Plain => Some(2),
            Self::Forest => Some(3),
            Self::Mountain | Self::Swamp => Some(4),
            Self::Landmark => None,
        }
    }
}

/// Whose land a cell is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Nobody,
    /// Several players have the most influence on it.
    Contested,
    Player(PlayerId),
}

#[derive(Clone, Debug)]
pub struct Cell {
    pub terrain: Terrain,
    pub owner: Owner,
    /// Of each player's towers, from player 1 on.
    pub influence: [i64; PLAYERS],
    pub tower: Option<TowerId>,
    pub units: Vec<UnitId>,
}

/// Index it with a [`Position`].
#[derive(Clone, Debug)]
pub struct Board {
    rows: Vec<Vec<Cell>>,
}

impl Index<Position> for Board {
    type Output = Cell;

    fn index(&self, Position { x, y }: Position) -> &Cell {
        &self.rows[y as usize][x as usize]
    }
}

impl Board {
    /// The move points that a step between neighbours takes. A unit's first step of a turn is
    /// always affordable. Under `published` rules, so is any step while it has a point left.
    pub fn step_cost(&self, from: Position, to: Position) -> Option<i32> {
        Some((self[from].terrain.move_cost()? + self[to].terrain.move_cost()? + 1) / 2)
    }

    /// The fewest steps through open cells from `start` to a goal, whatever they cost.
    pub fn route(
        &self,
        start: Position,
        is_open: impl Fn(Position) -> bool,
        is_goal: impl Fn(Position) -> bool,
    ) -> Option<Vec<Direction>> {
        let mut reached = HashSet::from([start]);
        let mut queue = VecDeque::from([(start, Vec::new())]);
        while let Some((here, steps)) = queue.pop_front() {
            if is_goal(here) {
                return Some(steps);
            }
            for direction in Direction::ALL {
                if let Some(next) = here.step(direction)
                    && self.step_cost(here, next).is_some()
                    && is_open(next)
                    && reached.insert(next)
                {
                    queue.push_back((next, [&steps[..], &[direction]].concat()));
                }
            }
        }
        None
    }
}

impl FromJson for Board {
    fn from_json(json: &Json) -> io::Result<Self> {
        Ok(Self { rows: Vec::from_json(json)? })
    }
}

impl FromJson for Cell {
    fn from_json(json: &Json) -> io::Result<Self> {
        let owner = match json.field::<i32>("owner")? {
            0 => Owner::Nobody,
            -1 => Owner::Contested,
            _ => Owner::Player(PlayerId(json.field("owner")?)),
        };
        Ok(Self {
            terrain: json.field("type")?,
            owner,
            influence: json.field("occupyPoint")?,
            tower: usize::try_from(json.field::<i32>("TowerIndex")?).ok().map(TowerId),
            units: json.field("corps")?,
        })
    }
}

impl FromJson for Terrain {
    fn from_json(json: &Json) -> io::Result<Self> {
        Ok(match u32::from_json(json)? {
            0 => Self::Foundation,
            1 => Self::Plain,
            2 => Self::Mountain,
            3 => Self::Forest,
            4 => Self::Swamp,
            5 => Self::Road,
            _ => Self::Landmark,
        })
    }
}

impl FromJson for Position {
    fn from_json(json: &Json) -> io::Result<Self> {
        Ok(Self { x: json.item(0)?, y: json.item(1)? })
    }
}
