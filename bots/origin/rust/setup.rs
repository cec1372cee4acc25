//! The match's rules and map, which arrive once, as the first line.

#![allow(dead_code, reason = "a strategy need not use all that the game offers")]

use std::io;
use std::ops::Add;
use std::time::Duration;

use crate::draw::Place;
use crate::json::{FromJson, Json};

#[derive(Clone, Debug)]
pub struct Setup {
    pub team: Team,
    pub rules: Rules,
    pub map: Map,
    /// For one unit's turn. The program must keep to it by itself.
    pub time_limit: Option<Duration>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Team {
    A,
    B,
    Neutral,
}

/// North is +y.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    pub x: i32,
    pub y: i32,
}

impl Cell {
    /// Every range in this game is a squared distance.
    pub fn distance_squared(self, other: Self) -> i32 {
        (self.x - other.x).pow(2) + (self.y - other.y).pow(2)
    }

    pub fn direction_to(self, other: Self) -> Direction {
        Direction { dx: (other.x - self.x).signum(), dy: (other.y - self.y).signum() }
    }
}

impl Add<Direction> for Cell {
    type Output = Self;

    fn add(self, Direction { dx, dy }: Direction) -> Self {
        Self { x: self.x + dx, y: self.y + dy }
    }
}

impl Place for Cell {
    fn coordinates(self) -> Vec<f64> {
        [self.x, self.y].coordinates()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Direction {
    pub dx: i32,
    pub dy: i32,
}

impl Direction {
    /// Clockwise from north.
    pub const ALL: [Self; 8] = [
        Self { dx: 0, dy: 1 },
        Self { dx: 1, dy: 1 },
        Self { dx: 1, dy: 0 },
        Self { dx: 1, dy: -1 },
        Self { dx: 0, dy: -1 },
        Self { dx: -1, dy: -1 },
        Self { dx: -1, dy: 0 },
        Self { dx: -1, dy: 1 },
    ];
}

/// The ground of the whole map. The contest let a unit read only the cells that it senses.
#[derive(Clone, Debug)]
pub struct Map {
    /// By x, then y.
    columns: Vec<Vec<f64>>,
}

impl Map {
    pub fn width(&self) -> i32 {
        self.columns.len() as i32
    }

    pub fn height(&self) -> i32 {
        self.columns.first().map_or(0, Vec::len) as i32
    }

    /// From 0.1 to 1, and None off the map. The cooldown of acting there is divided by it.
    pub fn passability(&self, cell: Cell) -> Option<f64> {
        let column = self.columns.get(usize::try_from(cell.x).ok()?)?;
        column.get(usize::try_from(cell.y).ok()?).copied()
    }
}

/// The switches are the defects of the contest's judge, which `docs/origin.md` explains.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    pub rounds: u32,
    pub only_b_wins_on_points: bool,
    pub analysis_works: bool,
    pub unmasking: bool,
    pub cooldown_banks: bool,
    pub lineages: bool,
    pub wrecks: bool,
    pub swapped_healing_caps: bool,
    pub negative_shares: bool,
    pub evolves_only_if_paying: bool,
    pub flag_blind_spot: bool,
    pub any_offset: bool,
    pub shared_module: bool,
}

impl FromJson for Setup {
    fn from_json(json: &Json) -> io::Result<Self> {
        let milliseconds = json.field("time_limit_ms")?;
        Ok(Self {
            team: json.field("team")?,
            rules: json.field("rules")?,
            map: Map { columns: json.field("passability")? },
            time_limit: (milliseconds > 0).then(|| Duration::from_millis(milliseconds)),
        })
    }
}

impl FromJson for Team {
    fn from_json(json: &Json) -> io::Result<Self> {
        match json.as_str() {
            Some("A") => Ok(Self::A),
            Some("B") => Ok(Self::B),
            Some("Neutral") => Ok(Self::Neutral),
            _ => Err(json.is_not("a team")),
        }
    }
}

impl FromJson for Rules {
    fn from_json(json: &Json) -> io::Result<Self> {
        Ok(Self {
            rounds: json.field("rounds")?,
            only_b_wins_on_points: json.field("only_b_wins_on_points")?,
            analysis_works: json.field("analysis_works")?,
            unmasking: json.field("unmasking")?,
            cooldown_banks: json.field("cooldown_banks")?,
            lineages: json.field("lineages")?,
            wrecks: json.field("wrecks")?,
            swapped_healing_caps: json.field("swapped_healing_caps")?,
            negative_shares: json.field("negative_shares")?,
            evolves_only_if_paying: json.field("evolves_only_if_paying")?,
            flag_blind_spot: json.field("flag_blind_spot")?,
            any_offset: json.field("any_offset")?,
            shared_module: json.field("shared_module")?,
        })
    }
}
