//! The events of a match.

use serde::{Deserialize, Serialize};

use super::items::{Bag, Item, Keys, TrapKind};
use super::map::Pos;
use crate::game_api::{FaultKind, Seat};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Event {
    RoundBegan,
    ZoneFailed,
    Player(Seat, PlayerEvent),
}

/// Something that one player did, or that happened to that player.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PlayerEvent {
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
    /// This is the owner's event, whoever sprang or detected the trap.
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
    /// The player lost this turn to slime or a key machine.
    Skipped,
    Faulted {
        kind: FaultKind,
    },

    // The remaining events occur only in views, for a move that the viewer saw in part.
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

/// The events that concern one player, each with that player.
pub fn player_events(events: &[Event]) -> impl Iterator<Item = (Seat, PlayerEvent)> {
    events.iter().filter_map(|event| match *event {
        Event::Player(seat, event) => Some((seat, event)),
        _ => None,
    })
}
