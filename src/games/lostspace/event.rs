//! What happens, and the frames that carry it.

use serde::{Deserialize, Serialize};

use super::SEATS;
use super::items::{Bag, Item, Keys, TrapKind};
use super::rules::MAX_ROUNDS;
use super::state::State;
use super::station::{Pos, Station};
use crate::game::{FaultKind, Seat};

/// The events of one command, turn start or round boundary, and the state after them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub events: Vec<Event>,
    pub state: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Event {
    RoundBegan,
    ZoneFailed,
    Player(Seat, Deed),
}

/// What one player did or suffered.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Deed {
    Moved {
        from: Pos,
        to: Pos,
    },
    Blinked {
        from: Pos,
        to: Pos,
    },
    Attacked {
        from: Pos,
        to: Pos,
        victim: Seat,
    },
    Hurt {
        hp: u32,
        lost: u32,
    },
    Healed {
        hp: u32,
        gained: u32,
    },
    Detected {
        at: Pos,
        found: bool,
    },
    PlacedTrap {
        at: Pos,
        kind: TrapKind,
    },
    SprangTrap {
        at: Pos,
        kind: TrapKind,
    },
    /// Happens to the trap's owner.
    LostTrap {
        at: Pos,
        kind: TrapKind,
    },
    TookSupply {
        at: Pos,
        item: Option<Item>,
        bag: Bag,
    },
    FoundSupplyEmpty,
    TookBox {
        at: Pos,
    },
    StartedMachine {
        at: Pos,
    },
    GotKeys {
        keys: Keys,
    },
    EnteredCapsule,
    LeftCapsule,
    Escaped,
    Died {
        cause: Death,
        new_box: Option<Pos>,
    },
    Respawned {
        at: Pos,
    },
    /// Lost this turn to slime or a key machine.
    Skipped,
    Faulted {
        kind: FaultKind,
    },

    // The rest are all that a seat learns of something it did not fully see.
    LeftFloor {
        from: Pos,
    },
    Arrived {
        at: Pos,
    },
    ReachedTopFloor,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Death {
    Attack(Seat),
    Mine,
    Zone,
    Unknown,
}

impl Frame {
    pub fn is_sound(&self, station: &Station) -> bool {
        let seated = |seat: &Seat| seat.index() < SEATS;
        let event_is_sound = |event: &Event| match event {
            Event::RoundBegan | Event::ZoneFailed => true,
            Event::Player(seat, deed) => seated(seat) && deed.other_seat().iter().all(seated),
        };
        let state = &self.state;
        let plausible = |number: u32| number <= 1_000_000;
        (1..=MAX_ROUNDS).contains(&state.round)
            && seated(&state.turn)
            && self.events.iter().all(event_is_sound)
            && state.traps.iter().all(|trap| seated(&trap.owner))
            && state.players.iter().all(|player| {
                station.room(player.pos).is_some()
                    && player.pending_key.iter().all(seated)
                    && plausible(player.hp)
                    && plausible(player.wait)
            })
    }
}

impl Deed {
    fn other_seat(self) -> Option<Seat> {
        match self {
            Self::Attacked { victim, .. } => Some(victim),
            Self::Died { cause: Death::Attack(killer), .. } => Some(killer),
            _ => None,
        }
    }
}
