//! What a unit or a commander does in one step.

use serde::{Deserialize, Serialize};

use super::orders::Directive;
use super::piece::{Cell, Id};
use super::rules::Kind;

/// A command to build a unit of this kind, at this offset from the base, with this energy.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Build(pub Kind, pub Cell, pub i64);

/// A unit's commands. Any that the rules do not allow is dropped.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Turn {
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub resign: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub build: Option<Build>,
    /// The energy that a base bids for this round's charge point.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub charge: Option<i64>,
    /// The squared radius of a soldier's invasion.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub invade: Option<i8>,
    /// The miner that a drone analyses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub analyze: Option<Id>,
    /// The offset of the cell to move to.
    #[serde(rename = "move", skip_serializing_if = "Option::is_none")]
    pub step: Option<Cell>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flag: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<Box<Note>>,
}

/// What a unit's program reported besides its commands.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Note {
    /// The error that ended the turn. The commands of such a turn are ignored.
    pub error: Option<String>,
    pub printed: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Decision {
    /// A commander changes standing orders before a round.
    Directives(Vec<Directive>),
    Turn(Turn),
}
