//! What a unit knows in its turn, and what it can do.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::map::Map;
use super::orders::{Directive, Order};
use super::piece::{Cell, Id, Piece};
use super::rules::Kind;

#[derive(Clone, Debug)]
pub struct View {
    pub round: u32,
    pub me: Piece,
    pub cooldown: f64,
    /// It is new, or newly converted, and remembers nothing.
    pub fresh: bool,
    /// In this round's order.
    pub sensed: Vec<Piece>,
    /// Cells beyond its senses that it knows are taken, each with how many sensed units precede it.
    pub blips: Vec<(usize, Cell)>,
    /// The flags of the bases that it does not sense, where the rules let it read them.
    pub base_flags: Vec<(Id, u32)>,
    pub points: u32,
    pub factors: [f64; 2],
    /// From its commander, if it has one.
    pub order: Option<Order>,
    pub(super) map: Arc<Map>,
}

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
    #[serde(skip_serializing_if = "Option::is_none")]
    pub charge: Option<i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub invade: Option<i8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub analyze: Option<Id>,
    #[serde(rename = "move", skip_serializing_if = "Option::is_none")]
    pub step: Option<Cell>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flag: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<Box<Note>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Note {
    /// What ended the turn.
    pub error: Option<String>,
    pub printed: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Decision {
    /// A commander's, before a round.
    Directives(Vec<Directive>),
    Turn(Turn),
}

impl View {
    pub fn is_ready(&self) -> bool {
        self.cooldown < 1.0
    }

    /// None off the map, and beyond its senses.
    pub fn ground(&self, cell: Cell) -> Option<f64> {
        self.map.ground(cell).filter(|_| cell.distance(self.me.cell) <= self.me.kind.sensing())
    }

    pub fn flag_of(&self, id: Id) -> Option<u32> {
        let distant = self.base_flags.iter().find(|base| base.0 == id).map(|base| base.1);
        distant.or_else(|| self.sensed.iter().find(|piece| piece.id == id).map(|piece| piece.flag))
    }
}
