//! The station: rooms, corridors, elevators and what stands where.

use std::collections::VecDeque;
use std::fmt;
use std::ops::Deref;
use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Serialize};

use super::SEATS;
use super::station_fields::StationFile;
use crate::game::Seat;

pub const SIDE: u8 = 7;
pub const FLOORS: u8 = 3;
/// The floor that everybody is told of arrivals on.
pub const TOP_FLOOR: u8 = 0;
pub const CELLS: usize = (SIDE * SIDE * FLOORS) as usize;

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

    /// Below [`CELLS`].
    pub fn index(self) -> usize {
        ((self.z * SIDE + self.x) * SIDE + self.y).into()
    }
}

impl TryFrom<[i64; 3]> for Pos {
    type Error = String;

    fn try_from([x, y, z]: [i64; 3]) -> Result<Self, String> {
        let within = |value, bound| u8::try_from(value).ok().filter(|&value| value < bound);
        match (within(x, SIDE), within(y, SIDE), within(z, FLOORS)) {
            (Some(x), Some(y), Some(z)) => Ok(Self { x, y, z }),
            _ => Err(format!(
                "[{x}, {y}, {z}] is off the grid: x and y run from 0 to 6, floors from 0 to 2"
            )),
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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fixture {
    #[default]
    Plain,
    KeyMachine(Seat),
    Supply,
    Elevator,
    Capsule,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Room {
    pub fixture: Fixture,
    /// The rooms at the other end of a corridor.
    pub adjacent: Vec<Pos>,
    /// The other stops of the elevator here.
    pub stops: Vec<Pos>,
    pub fails_after: Option<u32>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Zone {
    pub name: String,
    pub fails_after: u32,
    pub rooms: Vec<Pos>,
}

#[derive(Debug, PartialEq)]
pub struct Layout {
    pub(super) file: StationFile,
    /// By [`Pos::index`].
    pub(super) cells: Vec<Option<Room>>,
    /// Ordered by x, y, floor.
    pub rooms: Vec<Pos>,
    pub capsule: Pos,
    pub spawns: [Pos; SEATS],
    pub elevators: Vec<Vec<Pos>>,
    pub supplies: Vec<Pos>,
    /// In order of failure.
    pub zones: Vec<Zone>,
}

/// A checked layout, cheap to clone.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "serde_json::Value", into = "StationFile")]
pub struct Station(pub(super) Arc<Layout>);

impl Deref for Station {
    type Target = Layout;

    fn deref(&self) -> &Layout {
        &self.0
    }
}

impl Station {
    /// The contest's station, which original replays and contestants' AIs take for granted.
    pub fn standard() -> Self {
        static STANDARD: LazyLock<Station> = LazyLock::new(|| {
            let file = crate::embedded::get("maps/lostspace/station.json").unwrap_or_default();
            serde_json::from_slice(file).expect("the built-in station is a valid map")
        });
        STANDARD.clone()
    }

    pub fn is_standard(&self) -> bool {
        *self == Self::standard()
    }
}

impl Layout {
    pub fn room(&self, pos: Pos) -> Option<&Room> {
        self.cells[pos.index()].as_ref()
    }

    pub fn fixture(&self, pos: Pos) -> Fixture {
        self.room(pos).map_or(Fixture::Plain, |room| room.fixture)
    }

    pub fn adjacent(&self, pos: Pos) -> &[Pos] {
        self.room(pos).map_or(&[], |room| &room.adjacent)
    }

    pub fn stops(&self, pos: Pos) -> &[Pos] {
        self.room(pos).map_or(&[], |room| &room.stops)
    }

    /// Everywhere one move leads, failed or not.
    pub fn exits(&self, pos: Pos) -> impl Iterator<Item = Pos> {
        self.adjacent(pos).iter().chain(self.stops(pos)).copied()
    }

    /// The same room, or one a corridor away: the range of an attack.
    pub fn in_reach(&self, from: Pos, to: Pos) -> bool {
        from == to || self.adjacent(from).contains(&to)
    }

    pub fn fails_after(&self, pos: Pos) -> Option<u32> {
        self.room(pos)?.fails_after
    }

    /// Whether `pos` is lost once round `round` has ended.
    pub fn fails_by(&self, pos: Pos, round: u32) -> bool {
        self.fails_after(pos).is_some_and(|after| after <= round)
    }

    pub fn floor(&self, floor: u8) -> impl Iterator<Item = Pos> {
        self.rooms.iter().copied().filter(move |p| p.z == floor)
    }

    /// Each corridor once.
    pub fn corridors(&self) -> impl Iterator<Item = (Pos, Pos)> {
        let from = |&a: &Pos| self.adjacent(a).iter().map(move |&b| (a, b));
        self.rooms.iter().flat_map(from).filter(|(a, b)| a < b)
    }

    pub fn key_machines(&self, key: Seat) -> impl Iterator<Item = Pos> {
        let gives_key = move |&pos: &Pos| self.fixture(pos) == Fixture::KeyMachine(key);
        self.rooms.iter().copied().filter(gives_key)
    }

    /// Moves from `origin` to everywhere. `may_enter` gets a room and the move that reaches it.
    pub fn distances(&self, origin: Pos, may_enter: impl Fn(Pos, u32) -> bool) -> Distances {
        let mut moves = [None; CELLS];
        moves[origin.index()] = Some(0);
        let mut queue = VecDeque::from([(origin, 0_u8)]);
        while let Some((here, taken)) = queue.pop_front() {
            for next in self.exits(here) {
                if moves[next.index()].is_none() && may_enter(next, u32::from(taken) + 1) {
                    moves[next.index()] = Some(taken + 1);
                    queue.push_back((next, taken + 1));
                }
            }
        }
        Distances(moves)
    }

    /// The rooms to enter, one a round from `first_round` on, to get from `from` to `to`
    /// without standing in a zone as it fails. Only the destination itself may be doomed.
    pub fn route(&self, from: Pos, to: Pos, first_round: u32) -> Option<Vec<Pos>> {
        let distances = self.distances(from, |room, taken| {
            let round = first_round + taken - 1;
            !self.fails_by(room, if room == to { round - 1 } else { round })
        });
        let mut route = Vec::new();
        let mut here = to;
        for taken in (0..distances.to(to)?).rev() {
            route.push(here);
            here = self.exits(here).find(|&p| distances.to(p) == Some(taken))?;
        }
        route.reverse();
        Some(route)
    }
}

#[derive(Clone)]
pub struct Distances([Option<u8>; CELLS]);

impl Distances {
    pub fn to(&self, pos: Pos) -> Option<u32> {
        self.0[pos.index()].map(u32::from)
    }
}
