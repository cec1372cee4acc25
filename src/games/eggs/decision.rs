use serde::{Deserialize, Serialize};

use super::TEAM_SIZE;
use super::state::Status;
use super::vector::Vector;

/// A team's reply, by slot.
pub type Orders = [Order; TEAM_SIZE];

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Order {
    /// `Slipped` leaves the status as it is.
    pub action: Status,
    pub facing: Vector,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub grab: Option<usize>,
    /// The direction to put the egg down in, in radians.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub drop: Option<f64>,
}

impl Order {
    pub fn go(facing: Vector, running: bool) -> Self {
        Self {
            action: if running { Status::Running } else { Status::Walking },
            facing,
            ..Self::default()
        }
    }
}
