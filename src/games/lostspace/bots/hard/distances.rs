//! Tables of every distance in the station, computed once for each number of failed zones.

use std::cell::OnceCell;

use crate::games::lostspace::items::Keys;
use crate::games::lostspace::map::{CELLS, Map, Pos};

/// The distance to a room that cannot be reached.
const FAR: u8 = 120;
/// Routes avoid a zone from this many rounds before it fails.
const FORESIGHT: u32 = 2;

pub struct DistanceTables {
    map: Map,
    /// The tables are indexed by the number of zones that routes avoid.
    tables: Vec<OnceCell<DistanceTable>>,
}

pub struct DistanceTable {
    avoided: [bool; CELLS],
    /// The number of moves, indexed by destination and then by room.
    moves: Vec<[u8; CELLS]>,
    /// The turns until the capsule is reached with every key, indexed by the keys held and then by
    /// room.
    tours: Vec<[u8; CELLS]>,
}

impl DistanceTables {
    pub fn new(map: Map) -> Self {
        Self { tables: (0..=map.zones.len()).map(|_| OnceCell::new()).collect(), map }
    }

    pub fn for_round(&self, round: u32) -> &DistanceTable {
        let horizon = round + FORESIGHT;
        let zones_avoided =
            self.map.zones.iter().take_while(|zone| zone.fails_after <= horizon).count();
        self.tables[zones_avoided].get_or_init(|| DistanceTable::new(&self.map, horizon))
    }
}

impl DistanceTable {
    fn new(map: &Map, horizon: u32) -> Self {
        let mut table = Self {
            avoided: [false; CELLS],
            moves: vec![[FAR; CELLS]; CELLS],
            tours: vec![[FAR; CELLS]; Keys::ALL.index() + 1],
        };
        let doomed =
            Vec::from_iter(map.rooms.iter().copied().filter(|&room| map.fails_by(room, horizon)));
        for room in &doomed {
            table.avoided[room.index()] = true;
        }
        for &goal in &map.rooms {
            let distances = map.distances(goal, |room, _| !table.avoided[room.index()]);
            let moves = &mut table.moves[goal.index()];
            for &room in &map.rooms {
                moves[room.index()] =
                    distances.to(room).map_or(FAR, |moves| moves.min(FAR.into()) as u8);
            }
            // In a zone that is about to fail, each room costs extra, so that routes leave it by
            // the shortest way.
            for &room in doomed.iter().cycle().take(3 * doomed.len()) {
                let onward = map.exits(room).map(|exit| moves[exit.index()]).min().unwrap_or(FAR);
                moves[room.index()] = (onward + 20).min(FAR);
            }
        }
        table.tours[Keys::ALL.index()] = table.moves[map.capsule.index()];
        for keys in Keys::sets().rev() {
            for key in Keys::ALL.without(keys).iter() {
                for machine in map.key_machines(key) {
                    let onward = table.tour(machine, keys.with(Keys::only(key))) + 1;
                    for (tour, &moves) in
                        table.tours[keys.index()].iter_mut().zip(&table.moves[machine.index()])
                    {
                        *tour = (u32::from(moves) + onward).min((*tour).into()) as u8;
                    }
                }
            }
        }
        table
    }

    pub fn avoids(&self, room: Pos) -> bool {
        self.avoided[room.index()]
    }

    pub fn moves(&self, from: Pos, to: Pos) -> u32 {
        self.moves[to.index()][from.index()].into()
    }

    pub fn tour(&self, from: Pos, keys: Keys) -> u32 {
        self.tours[keys.index()][from.index()].into()
    }
}
