//! The state of a match, with the changes that playing and importing share. The submodules hold the
//! rules of play.

mod commands;
mod ranking;
mod reporting;
mod turns;

use serde::{Deserialize, Serialize};

use super::items::{Bag, Keys, TrapKind};
use super::map::{Map, Pos};
use super::rules::{DEATH_SCORE, KEY_SCORE, Rules, SUPPLY_STOCK};
use super::{SEATS, seats};
use crate::game_api::Seat;

/// The variants are in the order of the protocol's status codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Alive,
    /// The player waits to respawn, or was eliminated in overtime.
    Dead,
    Escaped,
    /// The player is stuck in slime, or is working a key machine.
    Skipping,
    /// The player is in the capsule, and its countdown is running.
    Escaping,
    /// The player's program failed.
    Faulted,
}

impl Status {
    pub fn code(self) -> u8 {
        self as u8
    }

    /// Whether the player stands in the station, where it can be seen and hurt.
    pub fn is_present(self) -> bool {
        matches!(self, Self::Alive | Self::Skipping | Self::Escaping)
    }

    pub fn gets_a_turn(self) -> bool {
        matches!(self, Self::Alive | Self::Escaping)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Player {
    /// A player who has died or left keeps its last position.
    pub pos: Pos,
    pub hp: u32,
    pub status: Status,
    pub keys: Keys,
    pub bag: Bag,
    pub score: i32,
    /// The number of the player's own turns until the present status ends.
    pub wait: u32,
    pub pending_key: Option<Seat>,
    /// The first round in which it may detect.
    pub detect_from: u32,
    /// The round in which it escaped or was eliminated.
    pub out_in: Option<u32>,
    /// Everyone's health as this player last knew it.
    pub seen_hp: [u32; SEATS],
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trap {
    pub pos: Pos,
    pub kind: TrapKind,
    pub owner: Seat,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct KeyBox {
    pub pos: Pos,
    pub keys: Keys,
}

/// A supply point that is not full.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shortage {
    pub pos: Pos,
    pub stock: u8,
    pub refill_in: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct State {
    pub round: u32,
    pub turn: Seat,
    pub main_used: bool,
    pub players: [Player; SEATS],
    /// The traps are listed oldest first.
    pub traps: Vec<Trap>,
    pub boxes: Vec<KeyBox>,
    pub shortages: Vec<Shortage>,
    /// The round of the latest zone failure, or 0.
    pub failed_through: u32,
    /// This list and the next are in the order of events.
    pub escaped: Vec<Seat>,
    pub eliminated: Vec<Seat>,
}

impl State {
    pub fn new(rules: &Rules, map: &Map) -> Self {
        let player = |index: usize| Player {
            pos: map.spawns[index],
            hp: rules.max_hp,
            status: Status::Alive,
            keys: Keys::only(Seat(index as u8)),
            bag: Bag::default(),
            score: 0,
            wait: 0,
            pending_key: None,
            detect_from: 0,
            out_in: None,
            seen_hp: [rules.max_hp; SEATS],
        };
        Self {
            round: 1,
            turn: Seat(0),
            main_used: false,
            players: std::array::from_fn(player),
            traps: Vec::new(),
            boxes: Vec::new(),
            shortages: Vec::new(),
            failed_through: 0,
            escaped: Vec::new(),
            eliminated: Vec::new(),
        }
    }

    pub fn player(&self, seat: Seat) -> &Player {
        &self.players[seat.index()]
    }

    pub(super) fn player_mut(&mut self, seat: Seat) -> &mut Player {
        &mut self.players[seat.index()]
    }

    /// Whether `seat` is told what happens on `floor`. A dead player watches the floor where it
    /// died.
    pub fn watches(&self, seat: Seat, floor: u8) -> bool {
        let player = self.player(seat);
        player.out_in.is_none() && player.pos.floor() == floor
    }

    pub fn trap_at(&self, pos: Pos) -> Option<Trap> {
        self.traps.iter().copied().find(|trap| trap.pos == pos)
    }

    pub(super) fn remove_trap(&mut self, pos: Pos) {
        self.traps.retain(|trap| trap.pos != pos);
    }

    pub(super) fn take_box(&mut self, pos: Pos) -> Keys {
        let index = self.boxes.iter().position(|found| found.pos == pos);
        index.map_or(Keys::default(), |index| self.boxes.remove(index).keys)
    }

    /// Takes one item from a supply point. Returns false if the point is empty.
    pub(super) fn draw_supply(&mut self, pos: Pos, rules: &Rules) -> bool {
        match self.shortages.iter_mut().find(|point| point.pos == pos) {
            Some(point) if point.stock == 0 => return false,
            Some(point) => point.stock -= 1,
            None => self.shortages.push(Shortage {
                pos,
                stock: SUPPLY_STOCK - 1,
                refill_in: self.round + rules.refill_rounds,
            }),
        }
        true
    }

    pub(super) fn refill_supplies(&mut self, rules: &Rules) {
        let round = self.round;
        self.shortages.retain_mut(|point| {
            if point.refill_in == round {
                point.stock += 1;
                point.refill_in += rules.refill_rounds;
            }
            point.stock < SUPPLY_STOCK
        });
    }

    pub(super) fn suspend(&mut self, seat: Seat, status: Status, wait: u32) {
        let player = self.player_mut(seat);
        (player.status, player.wait) = (status, wait);
    }

    /// Returns the keys that are new. The pickup scores even if none is.
    pub(super) fn gain_keys(&mut self, seat: Seat, keys: Keys) -> Keys {
        let player = self.player_mut(seat);
        let gained = keys.without(player.keys);
        player.keys = player.keys.with(keys);
        player.score += KEY_SCORE;
        gained
    }

    /// Returns whether the player's keys made a new box, rather than joining one in that room.
    pub(super) fn kill(&mut self, seat: Seat, rules: &Rules) -> bool {
        let player = self.player_mut(seat);
        let (pos, keys) = (player.pos, std::mem::take(&mut player.keys));
        player.hp = 0;
        player.bag = Bag::default();
        player.pending_key = None;
        player.score += DEATH_SCORE;
        if self.round >= rules.overtime_from {
            self.eliminate(seat, Status::Dead);
        } else {
            self.suspend(seat, Status::Dead, rules.respawn_wait);
        }
        if let Some(existing) = self.boxes.iter_mut().find(|found| found.pos == pos) {
            existing.keys = existing.keys.with(keys);
            return false;
        }
        self.boxes.push(KeyBox { pos, keys });
        true
    }

    pub(super) fn respawn(&mut self, seat: Seat, pos: Pos, rules: &Rules) {
        self.suspend(seat, Status::Alive, 0);
        let player = self.player_mut(seat);
        (player.pos, player.hp, player.keys) = (pos, rules.max_hp, Keys::only(seat));
        if rules.respawn_news {
            for viewer in &mut self.players {
                viewer.seen_hp[seat.index()] = rules.max_hp;
            }
        }
    }

    pub(super) fn escape(&mut self, seat: Seat) {
        self.suspend(seat, Status::Escaped, 0);
        self.player_mut(seat).out_in = Some(self.round);
        self.escaped.push(seat);
    }

    pub(super) fn eliminate(&mut self, seat: Seat, status: Status) {
        self.suspend(seat, status, 0);
        let round = self.round;
        let player = self.player_mut(seat);
        (player.hp, player.pending_key, player.out_in) = (0, None, Some(round));
        self.eliminated.push(seat);
    }

    /// Lets each player remember the health of those on its floor.
    pub(super) fn update_seen_hp(&mut self) {
        for (viewer, other) in seats().flat_map(|a| seats().map(move |b| (a, b))) {
            let Player { pos, hp, .. } = *self.player(other);
            if self.watches(viewer, pos.floor()) {
                self.player_mut(viewer).seen_hp[other.index()] = hp;
            }
        }
    }
}
