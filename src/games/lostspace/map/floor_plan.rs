//! Builds a [`Map`] from a map file, and checks that it can be played.

use std::sync::Arc;

use serde_json::Value;

use super::file::{MapFile, ZoneEntry};
use super::{CELLS, Fixture, Layout, Map, MapError, Pos, Room, Zone};
use crate::games::lostspace::{SEATS, seats};

impl From<Map> for MapFile {
    fn from(map: Map) -> Self {
        map.file.clone()
    }
}

impl TryFrom<Value> for Map {
    type Error = MapError;

    fn try_from(value: Value) -> Result<Self, MapError> {
        let file = MapFile::read(&value)?;
        let mut floor_plan = FloorPlan { cells: vec![None; CELLS] };
        for (floor, entry) in file.floors.iter().enumerate() {
            for corridor in &entry.corridors {
                floor_plan.add_corridor(floor, corridor)?;
            }
        }
        let [capsule] = floor_plan.install("capsule", &file.capsule, Fixture::Capsule)?[..] else {
            return Err(MapError::CapsuleCount);
        };
        let spawns = <[Pos; SEATS]>::try_from(floor_plan.rooms("spawns", &file.spawns)?)
            .map_err(|_| MapError::SpawnCount)?;
        for (key, rooms) in seats().zip(&file.key_machines) {
            if floor_plan.install("key_machines", rooms, Fixture::KeyMachine(key))?.is_empty() {
                return Err(MapError::NoKeyMachine { key: key.0 });
            }
        }
        let elevators = file.elevators.iter().map(|shaft| floor_plan.add_elevator(shaft));
        let elevators = elevators.collect::<Result<_, _>>()?;
        let supplies = floor_plan.install("supplies", &file.supplies, Fixture::Supply)?;
        let zones = file.zones.iter().map(|zone| floor_plan.add_zone(zone));
        let mut zones: Vec<Zone> = zones.collect::<Result<_, _>>()?;
        zones.sort_by_key(|zone| zone.fails_after);

        let adjacent = floor_plan.cells.iter().flatten().flat_map(|room| &room.adjacent);
        let mut rooms: Vec<Pos> = adjacent.copied().collect();
        rooms.sort();
        rooms.dedup();
        let layout = Layout {
            file,
            cells: floor_plan.cells,
            rooms,
            capsule,
            spawns,
            elevators,
            supplies,
            zones,
        };
        check_playable(&layout)?;
        Ok(Self(Arc::new(layout)))
    }
}

fn check_playable(layout: &Layout) -> Result<(), MapError> {
    let essential = layout.spawns.iter().chain([&layout.capsule]);
    if let Some(pos) = essential.copied().find(|&p| layout.fails_after(p).is_some()) {
        return Err(MapError::EssentialRoomFails(pos));
    }
    let distances = layout.distances(layout.capsule, |_, _| true);
    match layout.rooms.iter().find(|&&p| distances.to(p).is_none()) {
        Some(pos) => Err(MapError::Unreachable(*pos)),
        None => Ok(()),
    }
}

/// The rooms that have been built so far, indexed by [`Pos::index`].
struct FloorPlan {
    cells: Vec<Option<Room>>,
}

impl FloorPlan {
    fn room(&mut self, pos: Pos) -> &mut Room {
        self.cells[pos.index()].get_or_insert_default()
    }

    fn add_corridor(&mut self, floor: usize, corridor: &str) -> Result<(), MapError> {
        let on_floor = |word: &str| {
            let pos = match digits(word)[..] {
                [x, y] => Pos::try_from([x, y, floor as i64]).ok(),
                _ => None,
            };
            pos.ok_or_else(|| MapError::BadCorridorRoom { floor, word: word.into() })
        };
        let rooms: Vec<Pos> =
            corridor.split_whitespace().map(on_floor).collect::<Result<_, _>>()?;
        if rooms.len() < 2 {
            return Err(MapError::ShortCorridor { corridor: corridor.into(), floor });
        }
        for (&a, &b) in rooms.iter().zip(&rooms[1..]) {
            if a.x().abs_diff(b.x()).max(a.y().abs_diff(b.y())) != 1 {
                return Err(MapError::NotNeighbours { corridor: corridor.into(), a, b });
            }
            for (from, to) in [(a, b), (b, a)] {
                let adjacent = &mut self.room(from).adjacent;
                if let Err(index) = adjacent.binary_search(&to) {
                    adjacent.insert(index, to);
                }
            }
        }
        Ok(())
    }

    /// Reads a list of rooms that corridors have already made.
    fn rooms(&self, field: &'static str, list: &str) -> Result<Vec<Pos>, MapError> {
        let room = |word: &str| {
            let pos = match digits(word)[..] {
                [x, y, z] => Pos::try_from([x, y, z]).ok(),
                _ => None,
            };
            match pos {
                Some(pos) if self.cells[pos.index()].is_some() => Ok(pos),
                Some(pos) => Err(MapError::NoSuchRoom { field, pos }),
                None => Err(MapError::BadRoom { field, word: word.into() }),
            }
        };
        list.split_whitespace().map(room).collect()
    }

    fn install(
        &mut self,
        field: &'static str,
        list: &str,
        fixture: Fixture,
    ) -> Result<Vec<Pos>, MapError> {
        let rooms = self.rooms(field, list)?;
        for &pos in &rooms {
            let earlier = match std::mem::replace(&mut self.room(pos).fixture, fixture) {
                Fixture::Plain => continue,
                Fixture::KeyMachine(_) => "key_machines",
                Fixture::Supply => "supplies",
                Fixture::Elevator => "elevators",
                Fixture::Capsule => "capsule",
            };
            return Err(MapError::RoomTaken { field, pos, earlier });
        }
        Ok(rooms)
    }

    fn add_elevator(&mut self, shaft: &str) -> Result<Vec<Pos>, MapError> {
        let stops = self.install("elevators", shaft, Fixture::Elevator)?;
        let in_line = |pos: &Pos| (pos.x(), pos.y()) == (stops[0].x(), stops[0].y());
        if stops.len() < 2 || !stops.iter().all(in_line) {
            return Err(MapError::BadElevator { shaft: shaft.into() });
        }
        for &stop in &stops {
            self.room(stop).stops = stops.iter().copied().filter(|&p| p != stop).collect();
        }
        Ok(stops)
    }

    fn add_zone(&mut self, entry: &ZoneEntry) -> Result<Zone, MapError> {
        let rooms = self.rooms("zones", &entry.rooms)?;
        let round = entry.fails_after_round;
        if rooms.is_empty() {
            return Err(MapError::EmptyZone { name: entry.name.clone() });
        }
        for &pos in &rooms {
            if self.room(pos).fails_after.replace(round).is_some() {
                return Err(MapError::RepeatedInZones(pos));
            }
        }
        Ok(Zone { name: entry.name.clone(), fails_after: round, rooms })
    }
}

/// The digits of `word`, or none if it has any other character.
fn digits(word: &str) -> Vec<i64> {
    let digits = word.chars().map(|c| c.to_digit(10).map(i64::from));
    digits.collect::<Option<_>>().unwrap_or_default()
}
