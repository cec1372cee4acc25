//! The description of a match: its set-up, who has each seat, and their limits.
//!
//! This is plain data. A replay stores it in its header, and the host plays what it describes.

mod entrant;
mod program;

use std::time::Duration;

use serde::{Deserialize, Serialize};

pub use entrant::{Entrant, Player};
pub use program::{Program, looks_like_a_file, split_words};

use crate::game_api::{Game, Level, Setup};

/// A match and who plays it.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub struct MatchConfig<G: Game> {
    /// When the match started, in Unix seconds.
    pub started: i64,
    pub setup: Setup<G>,
    pub entrants: Vec<Entrant>,
    /// A program's time for one turn, or 0 for no limit.
    pub time_limit_ms: u32,
    /// The number of opening steps that were copied from another match, with other players.
    #[serde(default)]
    pub inherited_steps: usize,
    #[serde(default, skip_serializing_if = "Limits::is_default")]
    pub limits: Limits,
    /// The bot that plays the rest of each person's team. None means `normal`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub teammates: Option<Level>,
}

impl<G: Game> Clone for MatchConfig<G> {
    fn clone(&self) -> Self {
        Self { setup: self.setup.clone(), entrants: self.entrants.clone(), ..*self }
    }
}

impl<G: Game> MatchConfig<G> {
    pub fn time_limit(&self) -> Option<Duration> {
        (self.time_limit_ms > 0).then(|| Duration::from_millis(self.time_limit_ms.into()))
    }

    /// Whether people are playing against the clock, so that nothing may hold the match up.
    pub fn is_live(&self) -> bool {
        G::INFO.real_time && self.has_humans()
    }

    pub fn has_humans(&self) -> bool {
        self.entrants.iter().any(Entrant::is_human)
    }
}

/// What external programs may use and touch.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Limits {
    /// Keeps programs and their builds away from the user's files and from the network.
    pub confine: bool,
    /// The memory that each program may use. None means half of the machine's memory.
    pub memory_mb: Option<u32>,
}

impl Limits {
    pub fn is_default(&self) -> bool {
        *self == Self::default()
    }
}
