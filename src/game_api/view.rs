//! Who is looking at a match, and what they may know before it starts.

use serde::{Deserialize, Serialize};

use super::{Game, RuleSet, Seat, Setup};

/// Whom a [`Game::View`] is made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Viewer {
    /// Sees what the rules let this seat know.
    Seat(Seat),
    /// Several players look at one screen at once, so it shows only what is no secret from any.
    SharedScreen,
    /// Sees everything.
    Spectator,
}

impl Viewer {
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    pub fn seat(self) -> Option<Seat> {
        match self {
            Self::Seat(seat) => Some(seat),
            Self::SharedScreen | Self::Spectator => None,
        }
    }
}

/// The part of a [`Setup`] that every seat may know. It has no seed, since the seed would give
/// away every random outcome.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
#[cfg_attr(not(feature = "gui"), allow(dead_code))]
pub struct PublicSetup<G: Game> {
    pub rule_set: RuleSet,
    pub rules: G::Rules,
    pub map: G::PublicMap,
    pub seats: usize,
}

impl<G: Game> Setup<G> {
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    pub fn public(&self) -> PublicSetup<G> {
        PublicSetup {
            rule_set: self.rule_set,
            rules: self.rules.clone(),
            map: G::public_map(&self.map),
            seats: self.seats,
        }
    }
}
