//! The events of an original replay, as they are read.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;

use super::Shifted;
use crate::game::Seat;
use crate::games::lostspace::SEATS;

#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "i64")]
pub struct Id(pub Seat);

impl TryFrom<i64> for Id {
    type Error = String;

    fn try_from(number: i64) -> Result<Self, String> {
        match (0..SEATS as i64).contains(&number) {
            true => Ok(Self(Seat(number as u8))),
            false => Err(format!("{number} is not a player or key from 0 to 3")),
        }
    }
}

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Entry {
    Move {
        playerid: Id,
        pos: Shifted,
    },
    Flink {
        playerid: Id,
        pos: Shifted,
    },
    Attack {
        playerid: Id,
        attack: [Shifted; 2],
    },
    HpUpdate {
        playerid: Id,
        hp: i16,
    },
    #[serde(alias = "use_kit")]
    Kit {
        playerid: Id,
        hp: i16,
    },
    Cure {
        playerid: Id,
        hp: i16,
    },
    Detect {
        playerid: Id,
        tar_pos: Shifted,
    },
    PlaceTrap {
        playerid: Id,
        pos: Shifted,
        trap_type: String,
    },
    Inspect {
        playerid: Id,
        pos: Shifted,
        interprops: String,
    },
    ToolUpdate {
        playerid: Id,
        tools: BTreeMap<String, u8>,
    },
    Keymachine {
        playerid: Id,
        pos: Shifted,
    },
    Getkey {
        playerid: Id,
        keyid: Vec<Id>,
    },
    EscapeCapsule {
        playerid: Id,
        to_escape: Flag,
    },
    Escaped {
        playerid: Id,
    },
    Died {
        playerid: Id,
        r#box: Option<Shifted>,
    },
    Regenerate {
        playerid: Id,
        pos: Shifted,
    },
    AiError {
        playerid: Id,
        #[serde(default)]
        error_log: String,
    },
    MapUpdate {
        args: Vec<Value>,
    },
    #[serde(other)]
    Unknown,
}

/// The logic may have copied an AI's `1` into the file.
#[derive(Clone, Copy, Deserialize)]
#[serde(untagged, expecting = "true or false")]
pub enum Flag {
    Bool(bool),
    Number(i64),
}

impl Flag {
    pub fn is_set(self) -> bool {
        !matches!(self, Self::Bool(false) | Self::Number(0))
    }
}

impl Entry {
    /// Whether it follows from the entry before it, and so belongs in the same frame.
    pub fn is_consequence(&self) -> bool {
        matches!(
            self,
            Self::HpUpdate { .. }
                | Self::ToolUpdate { .. }
                | Self::Getkey { .. }
                | Self::Died { .. }
                | Self::MapUpdate { .. }
                | Self::Unknown
        )
    }
}
