//! How many villagers a match starts with.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::game_api::{RuleError, check_range};

/// The value of the `villagers` key: `5` is five for each player, and `10 in all` is ten.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Value", into = "Value")]
pub enum CrowdSize {
    PerPlayer(u32),
    InAll(u32),
}

#[derive(Debug, thiserror::Error)]
#[error("give a whole number for each player, such as 5, or a total, such as \"10 in all\"")]
pub struct NotACrowdSize;

impl CrowdSize {
    pub fn total(self, players: usize) -> usize {
        match self {
            Self::PerPlayer(count) => count as usize * players,
            Self::InAll(count) => count as usize,
        }
    }

    /// The number as the rules state it, which is the kit's `InitialVillagers`.
    pub fn stated(self) -> u32 {
        let (Self::PerPlayer(count) | Self::InAll(count)) = self;
        count
    }

    pub fn check(self) -> Result<(), RuleError> {
        match self {
            Self::PerPlayer(count) => check_range("villagers", count, 0..=30),
            Self::InAll(count) => check_range("villagers", count, 0..=240),
        }
    }
}

impl From<CrowdSize> for Value {
    fn from(size: CrowdSize) -> Self {
        match size {
            CrowdSize::PerPlayer(count) => count.into(),
            CrowdSize::InAll(count) => format!("{count} in all").into(),
        }
    }
}

impl TryFrom<Value> for CrowdSize {
    type Error = NotACrowdSize;

    fn try_from(value: Value) -> Result<Self, Self::Error> {
        let text = value.as_str().map_or_else(|| value.to_string(), str::to_lowercase);
        let size = match text.split_whitespace().collect::<Vec<_>>()[..] {
            [count] => count.parse().ok().map(Self::PerPlayer),
            [count, "in", "all"] => count.parse().ok().map(Self::InAll),
            _ => None,
        };
        size.ok_or(NotACrowdSize)
    }
}
