//! The events of an original replay, as they are read.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;

use super::CentredPos;
use crate::game_api::Seat;
use crate::games::lostspace::SEATS;

#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "i64")]
pub struct Id(pub Seat);

#[derive(Debug, thiserror::Error)]
#[error("{0} is not a player or key from 0 to 3")]
pub struct UnknownId(i64);

impl TryFrom<i64> for Id {
    type Error = UnknownId;

    fn try_from(number: i64) -> Result<Self, UnknownId> {
        match (0..SEATS as i64).contains(&number) {
            true => Ok(Self(Seat(number as u8))),
            false => Err(UnknownId(number)),
        }
    }
}

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Entry {
    Move {
        playerid: Id,
        pos: CentredPos,
    },
    Flink {
        playerid: Id,
        pos: CentredPos,
    },
    Attack {
        playerid: Id,
        attack: [CentredPos; 2],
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
        tar_pos: CentredPos,
    },
    PlaceTrap {
        playerid: Id,
        pos: CentredPos,
        trap_type: String,
    },
    Inspect {
        playerid: Id,
        pos: CentredPos,
        interprops: String,
    },
    ToolUpdate {
        playerid: Id,
        tools: BTreeMap<String, u8>,
    },
    Keymachine {
        playerid: Id,
        pos: CentredPos,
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
        r#box: Option<CentredPos>,
    },
    Regenerate {
        playerid: Id,
        pos: CentredPos,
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

/// A boolean that may be written as a number, since the contest's logic copies an AI's `1` into the
/// file.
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
