//! Distances for the normal bot, and the shortest tour of the missing keys' machines that ends at
//! the capsule.

use crate::games::lostspace::items::Keys;
use crate::games::lostspace::map::{CELLS, Distances, Map, Pos};
use crate::games::lostspace::seats;

/// The distance to a room that cannot be reached. It is small enough that sums do not overflow.
pub const FAR: u32 = 1000;
/// Routes avoid a zone from this many rounds before it fails.
const FORESIGHT: u32 = 2;

pub struct Navigator {
    map: Map,
    /// The rooms of each key's machines.
    machines: Vec<Vec<Pos>>,
    /// The number of zones that `cache` leaves out.
    zones_avoided: usize,
    horizon: u32,
    /// Distances to each destination asked about so far, by [`Pos::index`].
    cache: Vec<Option<Box<Distances>>>,
}

impl Navigator {
    pub fn new(map: Map) -> Self {
        Self {
            machines: seats().map(|key| map.key_machines(key).collect()).collect(),
            map,
            zones_avoided: 0,
            horizon: 0,
            cache: vec![None; CELLS],
        }
    }

    pub fn begin_round(&mut self, round: u32) {
        self.horizon = round + FORESIGHT;
        let zones = self.map.zones.iter();
        let doomed = zones.filter(|zone| zone.fails_after <= self.horizon).count();
        if std::mem::replace(&mut self.zones_avoided, doomed) != doomed {
            self.cache.fill(None);
        }
    }

    pub fn avoids(&self, room: Pos) -> bool {
        self.map.fails_by(room, self.horizon)
    }

    pub fn distance(&mut self, from: Pos, to: Pos) -> u32 {
        let (map, horizon) = (&self.map, self.horizon);
        let distances = self.cache[to.index()].get_or_insert_with(|| {
            Box::new(map.distances(to, |room, _| !map.fails_by(room, horizon)))
        });
        distances.to(from).unwrap_or(FAR)
    }

    /// Counts the turns from `from` until the capsule is reached with every key.
    pub fn turns_left(&mut self, from: Pos, keys: Keys) -> u32 {
        let via = self.via_machines(from, keys).into_iter().map(|(turns, _)| turns).min();
        via.unwrap_or_else(|| self.distance(from, self.map.capsule))
    }

    /// Gives [`Self::turns_left`] for each machine that could be visited next.
    pub fn via_machines(&mut self, from: Pos, keys: Keys) -> Vec<(u32, Pos)> {
        let mut options = Vec::new();
        for key in Keys::ALL.without(keys).iter() {
            for index in 0..self.machines[key.index()].len() {
                let machine = self.machines[key.index()][index];
                let onward = self.turns_left(machine, keys.with(Keys::only(key)));
                options.push((self.distance(from, machine) + 1 + onward, machine));
            }
        }
        options
    }
}
