//! What outside programs may use and touch.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Limits {
    /// Keeps programs and their builds away from the user's files and from the network.
    pub confine: bool,
    /// For each program. None is half the machine's memory.
    pub memory_mb: Option<u32>,
}

impl Limits {
    pub fn is_default(&self) -> bool {
        *self == Self::default()
    }
}
