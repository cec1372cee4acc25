//! The station: its rooms, the ways between them, and when they fail.
//!
//! Pentarena describes the station in play in `mapconf2.map`, in the working directory. A
//! contest's judger provides no such file, so the standard station is also built in.

#![allow(dead_code, reason = "a strategy need not use all that the game offers")]

use std::collections::{HashMap, HashSet, VecDeque};
use std::{fs, io};

use crate::draw::Place;
use crate::wire::invalid;

const MAP_FILE: &str = "mapconf2.map";
/// Floor 0 is the top one.
pub const FLOORS: i32 = 3;

// The map file leaves these three out, so they are always those of the standard station.
pub const CAPSULE: Room = Room::new(3, 3, 0);
/// By seat.
pub const SPAWNS: [Room; 4] =
    [Room::new(0, 0, 1), Room::new(6, 0, 1), Room::new(6, 6, 1), Room::new(0, 6, 1)];
/// By key.
pub const KEY_MACHINES: [[Room; 2]; 4] = [
    [Room::new(0, 0, 1), Room::new(0, 0, 2)],
    [Room::new(6, 0, 1), Room::new(6, 0, 2)],
    [Room::new(6, 6, 1), Room::new(6, 6, 2)],
    [Room::new(0, 6, 1), Room::new(0, 6, 2)],
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Room {
    pub x: i32,
    pub y: i32,
    pub floor: i32,
}

impl Room {
    pub const fn new(x: i32, y: i32, floor: i32) -> Self {
        Self { x, y, floor }
    }
}

impl Place for Room {
    fn coordinates(self) -> Vec<f64> {
        [self.x, self.y, self.floor].coordinates()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Station {
    /// Every room, with those that a corridor joins it to.
    pub corridors: HashMap<Room, Vec<Room>>,
    /// The x and y of each shaft.
    pub elevators: Vec<(i32, i32)>,
    pub supplies: Vec<Room>,
    /// These rooms fail as that round ends, killing whoever is inside.
    pub fails_after: HashMap<Room, u32>,
}

impl Station {
    /// The rooms that a corridor joins to `room`. Attacks, blinks and scans reach these.
    pub fn neighbours(&self, room: Room) -> &[Room] {
        self.corridors.get(&room).map_or(&[], Vec::as_slice)
    }

    /// The rooms that one move from `room` may enter in that round, also by elevator.
    pub fn exits(&self, room: Room, round: u32) -> Vec<Room> {
        let mut exits = self.neighbours(room).to_vec();
        if self.elevators.contains(&(room.x, room.y)) {
            let stops = (0..FLOORS).map(|floor| Room { floor, ..room });
            exits.extend(stops.filter(|stop| *stop != room && self.corridors.contains_key(stop)));
        }
        exits.retain(|exit| self.fails_after.get(exit).is_none_or(|&last| round <= last));
        exits
    }

    /// The rooms after `start` on a shortest way to the nearest goal, for one who sets off in
    /// `round`. The way is never inside a zone as it fails.
    pub fn route(&self, start: Room, goals: &[Room], round: u32) -> Option<Vec<Room>> {
        let mut reached = HashSet::from([start]);
        let mut queue = VecDeque::from([(start, Vec::new())]);
        while let Some((here, route)) = queue.pop_front() {
            if goals.contains(&here) {
                return Some(route);
            }
            // A room must last until the round after we enter it, when we can leave again.
            for next in self.exits(here, round + route.len() as u32 + 1) {
                if reached.insert(next) {
                    queue.push_back((next, [&route[..], &[next]].concat()));
                }
            }
        }
        None
    }

    /// The station of the map file, or the standard one if there is no such file.
    pub fn load() -> io::Result<Self> {
        match fs::read_to_string(MAP_FILE) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Self::standard()),
            text => text
                .and_then(|text| Self::parse(&text))
                .map_err(|error| invalid(format!("cannot read {MAP_FILE}: {error}"))),
        }
    }

    /// The file names a room by its floor, x and y, and a zone by its round and two corners.
    fn parse(text: &str) -> io::Result<Self> {
        let (mut station, mut section) = (Self::default(), "");
        for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
            if line.starts_with('[') {
                section = line;
                continue;
            }
            let numbers = line.split_whitespace().filter(|&word| word != "-").map(str::parse);
            match (section, numbers.collect::<Result<Vec<i32>, _>>().as_deref()) {
                ("[Node]", Ok(&[floor, x, y])) => {
                    station.corridors.entry(Room::new(x, y, floor)).or_default();
                }
                ("[Edge]", Ok(&[floor0, x0, y0, floor1, x1, y1])) => {
                    station.join(Room::new(x0, y0, floor0), Room::new(x1, y1, floor1));
                }
                ("[Material]", Ok(&[floor, x, y])) => {
                    station.supplies.push(Room::new(x, y, floor));
                }
                ("[Elevator]", Ok(&[x, y])) => {
                    station.elevators.push((x, y));
                }
                ("[Block]", Ok(&[round, floor0, x0, y0, floor1, x1, y1])) => {
                    let within = |value, a: i32, b: i32| (a.min(b)..=a.max(b)).contains(&value);
                    let zone = station.corridors.keys().filter(|room| {
                        within(room.floor, floor0, floor1)
                            && within(room.x, x0, x1)
                            && within(room.y, y0, y1)
                    });
                    station.fails_after.extend(zone.map(|&room| (room, round as u32)));
                }
                _ => return Err(invalid(format!("`{line}` makes no sense in {section}"))),
            }
        }
        Ok(station)
    }

    fn standard() -> Self {
        let mut station = Self::default();
        for (floor, corridor) in STANDARD_CORRIDORS {
            let path: Vec<Room> = digits(corridor).map(|d| Room::new(d[0], d[1], floor)).collect();
            for pair in path.windows(2) {
                station.join(pair[0], pair[1]);
            }
        }
        let rooms = |list| digits(list).map(|d| Room::new(d[0], d[1], d[2]));
        for stops in STANDARD_ELEVATORS {
            station.elevators.extend(rooms(stops).next().map(|stop| (stop.x, stop.y)));
        }
        station.supplies = rooms(STANDARD_SUPPLIES).collect();
        for (round, zone) in STANDARD_ZONES {
            station.fails_after.extend(rooms(zone).map(|room| (room, round)));
        }
        station
    }

    fn join(&mut self, a: Room, b: Room) {
        self.corridors.entry(a).or_default().push(b);
        self.corridors.entry(b).or_default().push(a);
    }
}

/// The digits of each word.
fn digits(words: &str) -> impl Iterator<Item = Vec<i32>> {
    words.split(' ').map(|word| word.bytes().map(|digit| i32::from(digit - b'0')).collect())
}

/// A floor, and a path on it through rooms that are given by their x and y.
const STANDARD_CORRIDORS: [(i32, &str); 24] = [
    (0, "30 31 32 33 34 35 36"),
    (0, "31 21 12 13 14 25 35 45 54 53 52 41 31"),
    (0, "33 22 13 24 33 42 53 44 33"),
    (1, "00 01 02 03 04 05 06 16 15 14 13 12 11 10 00"),
    (1, "60 61 62 63 64 65 66 56 55 54 53 52 51 50 60"),
    (1, "01 11 21 31 41 51 61"),
    (1, "05 15 25 35 45 55 65"),
    (1, "22 23 24 34 44 43 42 32 22"),
    (1, "11 22 13 24 15"),
    (1, "51 42 53 44 55"),
    (1, "03 13"),
    (1, "53 63"),
    (2, "00 01 12 21 10 00 11 22 33 44 55 66"),
    (2, "06 05 14 25 16 06 15 24 33 42 51 60"),
    (2, "60 61 52 41 50 60"),
    (2, "66 65 54 45 56 66"),
    (2, "03 02 11 20 30 40 51 62 63"),
    (2, "03 04 15 26 36 46 55 64 63"),
    (2, "12 03 14"),
    (2, "52 63 54"),
    (2, "21 30 41"),
    (2, "25 36 45"),
    (2, "03 13 23 32 43 53 63"),
    (2, "23 34 43"),
];
// In these, the digits of a room are its x, y and floor.
const STANDARD_ELEVATORS: [&str; 4] = ["300 302", "530 531 532", "360 362", "130 131 132"];
const STANDARD_SUPPLIES: &str = "631 031 321 341 032 632 222 322 422 242 342 442";
const STANDARD_ZONES: [(u32, &str); 5] = [
    (40, "221 231 241 321 341 421 431 441"),
    (50, "122 212 142 252 412 522 452 542"),
    (60, "220 240 420 440"),
    (70, "021 031 041 621 631 641"),
    (80, "232 322 332 342 432"),
];
