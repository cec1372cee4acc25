use std::fmt::Display;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Game;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum RuleSet {
    /// The rules as the contest published them.
    #[default]
    Published,
    /// The rules as the contest's judge applied them.
    Original,
}

impl RuleSet {
    pub const ALL: [Self; 2] = [Self::Published, Self::Original];

    pub fn name(self) -> &'static str {
        match self {
            Self::Published => "published",
            Self::Original => "original",
        }
    }
}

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

/// Our own map files all start at format 1.
pub fn check_map_format(format: u32) -> Result<(), String> {
    if format == 1 {
        return Ok(());
    }
    Err(format!("this version reads map format 1, not {format}; update Pentarena"))
}

pub fn check_range<T: PartialOrd + Display>(
    key: &str,
    value: T,
    range: RangeInclusive<T>,
) -> Result<(), String> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(format!("`{key}` must be from {} to {}, not {value}", range.start(), range.end()))
}

/// Applies one `--set KEY=VALUE`.
pub fn override_rule<G: Game>(
    rules: &G::Rules,
    key: &str,
    value: &str,
) -> Result<G::Rules, String> {
    let Ok(Value::Object(mut fields)) = serde_json::to_value(rules) else {
        return Err(format!("{} has no options", G::INFO.id));
    };
    let Some(field) = fields.get_mut(key) else {
        let keys: Vec<&str> = fields.keys().map(String::as_str).collect();
        let (game, keys) = (G::INFO.id, keys.join(", "));
        return Err(format!("{game} has no option `{key}`; it has {keys}"));
    };
    *field = match (&field, value) {
        (Value::Bool(_), "on") => true.into(),
        (Value::Bool(_), "off") => false.into(),
        (Value::String(_), _) => value.into(),
        _ => serde_json::from_str(value).unwrap_or_else(|_| value.into()),
    };
    serde_json::from_value(Value::Object(fields))
        .map_err(|error| format!("`{value}` is not a value for `{key}`: {error}"))
}
