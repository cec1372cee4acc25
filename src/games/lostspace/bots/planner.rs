//! How far it is to freedom: the shortest tour of the missing keys' machines, then the capsule.

use crate::games::lostspace::items::Keys;
use crate::games::lostspace::seats;
use crate::games::lostspace::station::{CELLS, Distances, Pos, Station};

/// Stands for a distance that no route has; sums of it do not overflow.
pub const FAR: u32 = 1000;
/// Plans avoid a zone from this many rounds before it fails.
const FORESIGHT: u32 = 2;

pub struct Planner {
    station: Station,
    /// By key.
    machines: Vec<Vec<Pos>>,
    /// The number of zones that `fields` leaves out.
    zones_shunned: usize,
    horizon: u32,
    /// Distances to each destination asked about so far, by [`Pos::index`].
    fields: Vec<Option<Box<Distances>>>,
}

impl Planner {
    pub fn new(station: Station) -> Self {
        Self {
            machines: seats().map(|key| station.key_machines(key).collect()).collect(),
            station,
            zones_shunned: 0,
            horizon: 0,
            fields: vec![None; CELLS],
        }
    }

    pub fn begin_round(&mut self, round: u32) {
        self.horizon = round + FORESIGHT;
        let zones = self.station.zones.iter();
        let doomed = zones.filter(|zone| zone.fails_after <= self.horizon).count();
        if std::mem::replace(&mut self.zones_shunned, doomed) != doomed {
            self.fields.fill(None);
        }
    }

    pub fn shuns(&self, room: Pos) -> bool {
        self.station.fails_by(room, self.horizon)
    }

    pub fn distance(&mut self, from: Pos, to: Pos) -> u32 {
        let (station, horizon) = (&self.station, self.horizon);
        let field = self.fields[to.index()].get_or_insert_with(|| {
            Box::new(station.distances(to, |room, _| !station.fails_by(room, horizon)))
        });
        field.to(from).unwrap_or(FAR)
    }

    /// Turns from `from` until the capsule is reached with every key.
    pub fn turns_left(&mut self, from: Pos, keys: Keys) -> u32 {
        let via = self.via_machines(from, keys).into_iter().map(|(turns, _)| turns).min();
        via.unwrap_or_else(|| self.distance(from, self.station.capsule))
    }

    /// [`Self::turns_left`] for each machine that could be visited next.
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
