//! How a match ended for a seat, and how a program failed.

use serde::{Deserialize, Serialize};

use super::Seat;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Standing {
    /// The seat's place, where 1 is the best.
    pub rank: u32,
    pub score: i64,
}

/// How an external program failed. `Run`, `TimeOut` and `OutputLimit` are stored under the
/// contest site's names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FaultKind {
    /// It is missing, does not build or cannot be executed.
    #[serde(rename = "startError")]
    Start,
    /// It ended, or stopped taking part in the exchange.
    #[serde(rename = "runError")]
    Run,
    #[serde(rename = "timeOutError")]
    TimeOut,
    /// It wrote a message that is too long, or too many.
    #[serde(rename = "outputLimitError")]
    OutputLimit,
    /// Its answer made no sense, in a game that does not ask again.
    #[serde(rename = "formatError")]
    Format,
    /// It was stopped for using too much memory.
    #[serde(rename = "memoryLimitError")]
    MemoryLimit,
}

impl FaultKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Start => "startError",
            Self::Run => "runError",
            Self::TimeOut => "timeOutError",
            Self::OutputLimit => "outputLimitError",
            Self::Format => "formatError",
            Self::MemoryLimit => "memoryLimitError",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    pub kind: FaultKind,
    /// The cause, followed by the program's last stderr if it wrote any.
    pub message: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SeatFault {
    pub seat: Seat,
    /// The round in which it happened. A program that could not start has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub round: Option<u32>,
    pub fault: Fault,
}

impl Standing {
    /// Ranks higher scores first. Equal scores share a rank.
    pub fn by_score(scores: &[i64]) -> Vec<Self> {
        let rank = |score| 1 + scores.iter().filter(|&&other| other > score).count() as u32;
        scores.iter().map(|&score| Self { rank: rank(score), score }).collect()
    }
}

impl Fault {
    pub fn new(kind: FaultKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }
}
