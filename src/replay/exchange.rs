//! The record of one turn of an external program, which the debug panel shows.

use serde::{Deserialize, Serialize};

use crate::game_api::Seat;

/// What passed between the host and an external program during one of its turns.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Exchange {
    pub seat: Seat,
    pub round: u32,
    /// Everything that the program was sent since its previous exchange.
    pub sent: String,
    /// The messages that it wrote, one on each line.
    pub answered: String,
    /// The reason for each message that was refused or malformed.
    pub refused: Vec<String>,
    pub stderr: String,
    pub micros: u64,
    /// Whether the program stayed silent in a turn where the game allows that.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub excused: bool,
}
