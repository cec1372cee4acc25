//! Every distance in the station, worked out once for each stage of its failing.

use std::cell::OnceCell;

use crate::games::lostspace::items::Keys;
use crate::games::lostspace::station::{CELLS, Pos, Station};

/// Stands for a distance that no route has.
const FAR: u8 = 120;
/// Routes avoid a zone from this many rounds before it fails.
const FORESIGHT: u32 = 2;

pub struct Charts {
    station: Station,
    /// By the number of zones that are shunned.
    stages: Vec<OnceCell<Chart>>,
}

pub struct Chart {
    shunned: [bool; CELLS],
    /// By destination, then by room.
    moves: Vec<[u8; CELLS]>,
    /// By the keys held, then by room: the turns until the capsule is reached with every key.
    tours: Vec<[u8; CELLS]>,
}

impl Charts {
    pub fn new(station: Station) -> Self {
        Self { stages: (0..=station.zones.len()).map(|_| OnceCell::new()).collect(), station }
    }

    pub fn of(&self, round: u32) -> &Chart {
        let horizon = round + FORESIGHT;
        let stage =
            self.station.zones.iter().take_while(|zone| zone.fails_after <= horizon).count();
        self.stages[stage].get_or_init(|| Chart::new(&self.station, horizon))
    }
}

impl Chart {
    fn new(station: &Station, horizon: u32) -> Self {
        let mut chart = Self {
            shunned: [false; CELLS],
            moves: vec![[FAR; CELLS]; CELLS],
            tours: vec![[FAR; CELLS]; Keys::ALL.index() + 1],
        };
        let doomed = Vec::from_iter(
            station.rooms.iter().copied().filter(|&room| station.fails_by(room, horizon)),
        );
        doomed.iter().for_each(|room| chart.shunned[room.index()] = true);
        for &goal in &station.rooms {
            let distances = station.distances(goal, |room, _| !chart.shunned[room.index()]);
            let moves = &mut chart.moves[goal.index()];
            for &room in &station.rooms {
                moves[room.index()] =
                    distances.to(room).map_or(FAR, |moves| moves.min(FAR.into()) as u8);
            }
            // Out of a doomed zone, the shortest way is the only good one.
            for &room in doomed.iter().cycle().take(3 * doomed.len()) {
                let onward =
                    station.exits(room).map(|exit| moves[exit.index()]).min().unwrap_or(FAR);
                moves[room.index()] = (onward + 20).min(FAR);
            }
        }
        chart.tours[Keys::ALL.index()] = chart.moves[station.capsule.index()];
        for keys in Keys::sets().rev() {
            for key in Keys::ALL.without(keys).iter() {
                for machine in station.key_machines(key) {
                    let onward = chart.tour(machine, keys.with(Keys::only(key))) + 1;
                    for (tour, &moves) in
                        chart.tours[keys.index()].iter_mut().zip(&chart.moves[machine.index()])
                    {
                        *tour = (u32::from(moves) + onward).min((*tour).into()) as u8;
                    }
                }
            }
        }
        chart
    }

    pub fn shuns(&self, room: Pos) -> bool {
        self.shunned[room.index()]
    }

    pub fn moves(&self, from: Pos, to: Pos) -> u32 {
        self.moves[to.index()][from.index()].into()
    }

    pub fn tour(&self, from: Pos, keys: Keys) -> u32 {
        self.tours[keys.index()][from.index()].into()
    }
}
