//! The checks that make a map file a [`Station`].

use std::sync::Arc;

use serde_json::Value;

use super::station::{CELLS, Fixture, Layout, Pos, Room, Station, Zone};
use super::station_fields::{StationFile, ZoneEntry};
use super::{SEATS, seats};

impl From<Station> for StationFile {
    fn from(station: Station) -> Self {
        station.file.clone()
    }
}

impl TryFrom<Value> for Station {
    type Error = String;

    fn try_from(value: Value) -> Result<Self, String> {
        let file = StationFile::read(&value)?;
        let mut plan = Plan(vec![None; CELLS]);
        for (floor, entry) in file.floors.iter().enumerate() {
            for corridor in &entry.corridors {
                plan.dig(floor, corridor)?;
            }
        }
        let [capsule] = plan.install("capsule", &file.capsule, Fixture::Capsule)?[..] else {
            return Err("`capsule` must name one room".into());
        };
        let spawns = <[Pos; SEATS]>::try_from(plan.rooms("spawns", &file.spawns)?)
            .map_err(|_| format!("`spawns` must name {SEATS} rooms"))?;
        for (key, rooms) in seats().zip(&file.key_machines) {
            if plan.install("key_machines", rooms, Fixture::KeyMachine(key))?.is_empty() {
                let key = key.0;
                return Err(format!("in `key_machines`, key {key} has no machine"));
            }
        }
        let elevators = file.elevators.iter().map(|shaft| plan.elevator(shaft));
        let elevators = elevators.collect::<Result<_, _>>()?;
        let supplies = plan.install("supplies", &file.supplies, Fixture::Supply)?;
        let zones = file.zones.iter().map(|zone| plan.zone(zone));
        let mut zones: Vec<Zone> = zones.collect::<Result<_, _>>()?;
        zones.sort_by_key(|zone| zone.fails_after);

        let adjacent = plan.0.iter().flatten().flat_map(|room| &room.adjacent);
        let mut rooms: Vec<Pos> = adjacent.copied().collect();
        rooms.sort();
        rooms.dedup();
        let layout =
            Layout { file, cells: plan.0, rooms, capsule, spawns, elevators, supplies, zones };
        check_playable(&layout)?;
        Ok(Self(Arc::new(layout)))
    }
}

fn check_playable(layout: &Layout) -> Result<(), String> {
    let essential = layout.spawns.iter().chain([&layout.capsule]);
    if let Some(pos) = essential.copied().find(|&p| layout.fails_after(p).is_some()) {
        return Err(format!("in `zones`, {pos} is a spawn or the capsule, which must not fail"));
    }
    let distances = layout.distances(layout.capsule, |_, _| true);
    match layout.rooms.iter().find(|&&p| distances.to(p).is_none()) {
        Some(pos) => Err(format!("no way leads from room {pos} to the capsule")),
        None => Ok(()),
    }
}

/// The rooms so far, by [`Pos::index`].
struct Plan(Vec<Option<Room>>);

impl Plan {
    fn room(&mut self, pos: Pos) -> &mut Room {
        self.0[pos.index()].get_or_insert_default()
    }

    fn dig(&mut self, floor: usize, corridor: &str) -> Result<(), String> {
        let on_floor = |word: &str| {
            let pos = match digits(word)[..] {
                [x, y] => Pos::try_from([x, y, floor as i64]).ok(),
                _ => None,
            };
            pos.ok_or_else(|| {
                format!("in a corridor of floor {floor}, `{word}` is not two digits from 0 to 6")
            })
        };
        let rooms: Vec<Pos> =
            corridor.split_whitespace().map(on_floor).collect::<Result<_, _>>()?;
        if rooms.len() < 2 {
            return Err(format!(
                "the corridor `{corridor}` of floor {floor} needs two rooms or more"
            ));
        }
        for (&a, &b) in rooms.iter().zip(&rooms[1..]) {
            if a.x().abs_diff(b.x()).max(a.y().abs_diff(b.y())) != 1 {
                return Err(format!(
                    "in the corridor `{corridor}`, {a} and {b} are not neighbours"
                ));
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
    fn rooms(&self, field: &str, list: &str) -> Result<Vec<Pos>, String> {
        let room = |word: &str| {
            let pos = match digits(word)[..] {
                [x, y, z] => Pos::try_from([x, y, z]).ok(),
                _ => None,
            };
            match pos {
                Some(pos) if self.0[pos.index()].is_some() => Ok(pos),
                Some(pos) => Err(format!("`{field}` names {pos}, but no corridor leads there")),
                None => Err(format!(
                    "in `{field}`, `{word}` is not three digits: x and y to 6, and the floor to 2"
                )),
            }
        };
        list.split_whitespace().map(room).collect()
    }

    fn install(&mut self, field: &str, list: &str, fixture: Fixture) -> Result<Vec<Pos>, String> {
        let rooms = self.rooms(field, list)?;
        for &pos in &rooms {
            if std::mem::replace(&mut self.room(pos).fixture, fixture) != Fixture::Plain {
                return Err(format!("`{field}` names {pos}, but something else stands there"));
            }
        }
        Ok(rooms)
    }

    fn elevator(&mut self, shaft: &str) -> Result<Vec<Pos>, String> {
        let stops = self.install("elevators", shaft, Fixture::Elevator)?;
        let in_line = |pos: &Pos| (pos.x(), pos.y()) == (stops[0].x(), stops[0].y());
        if stops.len() < 2 || !stops.iter().all(in_line) {
            return Err(format!(
                "the elevator `{shaft}` must be two or three rooms above one another"
            ));
        }
        for &stop in &stops {
            self.room(stop).stops = stops.iter().copied().filter(|&p| p != stop).collect();
        }
        Ok(stops)
    }

    fn zone(&mut self, entry: &ZoneEntry) -> Result<Zone, String> {
        let rooms = self.rooms("zones", &entry.rooms)?;
        let round = entry.fails_after_round;
        if rooms.is_empty() {
            let name = &entry.name;
            return Err(format!("the zone `{name}` has no rooms"));
        }
        for &pos in &rooms {
            if self.room(pos).fails_after.replace(round).is_some() {
                return Err(format!("in `zones`, {pos} is named twice"));
            }
        }
        Ok(Zone { name: entry.name.clone(), fails_after: round, rooms })
    }
}

/// Empty unless `word` is all digits.
fn digits(word: &str) -> Vec<i64> {
    let digits = word.chars().map(|c| c.to_digit(10).map(i64::from));
    digits.collect::<Option<_>>().unwrap_or_default()
}
