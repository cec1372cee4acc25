//! The map of the station: its rooms, corridors, elevators and fixtures, and routes through it.

mod error;
mod file;
mod floor_plan;
mod pos;

use std::collections::VecDeque;
use std::ops::Deref;
use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Serialize};

use super::SEATS;
use crate::game_api::Seat;
pub use error::MapError;
use file::MapFile;
pub use pos::Pos;

pub const SIDE: u8 = 7;
pub const FLOORS: u8 = 3;
/// The floor that everybody is told of arrivals on.
pub const TOP_FLOOR: u8 = 0;
pub const CELLS: usize = (SIDE * SIDE * FLOORS) as usize;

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
    file: MapFile,
    /// The cells are indexed by [`Pos::index`].
    cells: Vec<Option<Room>>,
    /// The rooms are sorted by x, then y, then floor.
    pub rooms: Vec<Pos>,
    pub capsule: Pos,
    pub spawns: [Pos; SEATS],
    pub elevators: Vec<Vec<Pos>>,
    pub supplies: Vec<Pos>,
    /// The zones are in the order in which they fail.
    pub zones: Vec<Zone>,
}

/// A checked layout, cheap to clone.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "serde_json::Value", into = "MapFile")]
pub struct Map(Arc<Layout>);

impl Deref for Map {
    type Target = Layout;

    fn deref(&self) -> &Layout {
        &self.0
    }
}

impl Map {
    /// The contest's station, which original replays and contestants' AIs take for granted.
    pub fn standard() -> Self {
        static STANDARD: LazyLock<Map> = LazyLock::new(|| {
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

    /// The rooms that one move leads to, including failed ones.
    pub fn exits(&self, pos: Pos) -> impl Iterator<Item = Pos> {
        self.adjacent(pos).iter().chain(self.stops(pos)).copied()
    }

    /// Whether an attack reaches `to`: it must be the same room, or one a corridor away.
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
        self.rooms.iter().copied().filter(move |p| p.floor() == floor)
    }

    /// Lists each corridor once.
    pub fn corridors(&self) -> impl Iterator<Item = (Pos, Pos)> {
        let from = |&a: &Pos| self.adjacent(a).iter().map(move |&b| (a, b));
        self.rooms.iter().flat_map(from).filter(|(a, b)| a < b)
    }

    pub fn key_machines(&self, key: Seat) -> impl Iterator<Item = Pos> {
        let gives_key = move |&pos: &Pos| self.fixture(pos) == Fixture::KeyMachine(key);
        self.rooms.iter().copied().filter(gives_key)
    }

    /// Counts the moves from `origin` to every room. `may_enter` is given a room and the number of
    /// the move that would enter it.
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

    /// Finds the rooms to enter, one each round from `first_round` on, without standing in a zone
    /// as it fails. Only the destination may fail in the round of arrival.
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
