//! A match's set-up.

use serde::{Deserialize, Serialize};

use super::{Game, RuleSet};

/// Everything but the decisions that determines a match.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub struct Setup<G: Game> {
    pub rule_set: RuleSet,
    /// The rule set's values, after any `--set`.
    pub rules: G::Rules,
    pub map_name: String,
    pub map: G::Map,
    pub seed: u64,
    pub seats: usize,
}

impl<G: Game> Setup<G> {
    /// A rule set unchanged, with the game's usual seats and `map` as its default map.
    pub fn standard(rule_set: RuleSet, map: G::Map) -> Self {
        let map_name = G::INFO.default_map.to_owned();
        Self {
            rule_set,
            rules: G::rules(rule_set),
            map_name,
            map,
            seed: 0,
            seats: G::INFO.default_seats,
        }
    }
}

impl<G: Game> Clone for Setup<G> {
    fn clone(&self) -> Self {
        Self {
            rules: self.rules.clone(),
            map_name: self.map_name.clone(),
            map: self.map.clone(),
            ..*self
        }
    }
}
