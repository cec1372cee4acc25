//! Rule sets, and changing one rule value with `--set`.

use std::fmt::Display;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::Game;
use crate::text;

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

/// Why a rule value cannot be used.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum RuleError {
    #[error("`{key}` must be from {least} to {most}, not {value}")]
    OutOfRange { key: String, least: String, most: String, value: String },
    #[error("{game} has no options")]
    NoOptions { game: &'static str },
    #[error("{game} has no option `{key}`; it has {keys}")]
    UnknownKey { game: &'static str, key: String, keys: String },
    #[error("`{value}` is not a value for `{key}`: {advice}")]
    WrongType { key: String, value: String, advice: String },
}

pub fn check_range<T: PartialOrd + Display>(
    key: &str,
    value: T,
    range: RangeInclusive<T>,
) -> Result<(), RuleError> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(RuleError::OutOfRange {
        key: key.to_owned(),
        least: range.start().to_string(),
        most: range.end().to_string(),
        value: value.to_string(),
    })
}

/// Applies one `--set KEY=VALUE`. Case and stray spaces do not matter in either.
pub fn override_rule<G: Game>(
    rules: &G::Rules,
    key: &str,
    value: &str,
) -> Result<G::Rules, RuleError> {
    let Ok(Value::Object(fields)) = serde_json::to_value(rules) else {
        return Err(RuleError::NoOptions { game: G::INFO.id });
    };
    let Some((key, current)) = fields.get_key_value(&text::keyword(key)) else {
        let keys: Vec<&str> = fields.keys().map(String::as_str).collect();
        let (key, keys) = (key.trim().to_owned(), keys.join(", "));
        return Err(RuleError::UnknownKey { game: G::INFO.id, key, keys });
    };
    let value = value.trim();
    let mut readings = readings(value).into_iter();
    readings.find_map(|reading| with_field::<G>(&fields, key, reading).ok()).ok_or_else(|| {
        let advice = match current {
            Value::Bool(_) => "write true or false; yes, no, on, off, 1 and 0 also work".to_owned(),
            Value::Number(number) if number.is_f64() => "write a number, such as 2 or 0.5".into(),
            Value::Number(_) => match allowed_range::<G>(&fields, key) {
                Some((least, most)) => format!("write a whole number from {least} to {most}"),
                None => format!("write a whole number, such as {current}"),
            },
            _ => with_field::<G>(&fields, key, value.into())
                .err()
                .map(|error| text::plain_json_cause(&error))
                .unwrap_or_default(),
        };
        RuleError::WrongType { key: key.clone(), value: value.to_owned(), advice }
    })
}

/// Everything that a typed value could mean. The rule's type picks one.
fn readings(typed: &str) -> Vec<Value> {
    let number = typed.parse::<f64>().ok().filter(|number| number.is_finite());
    let whole = number.filter(|number| number.fract() == 0.0 && number.abs() < 1e15);
    let readings = [
        serde_json::from_str(&typed.to_lowercase()).ok(),
        whole.map(|whole| Value::from(whole as i64)),
        number.map(Value::from),
        text::parse_flag(typed).map(Value::from),
        Some(typed.into()),
        // A keyword drops its dashes, which would turn -1 into 1.
        number.is_none().then(|| text::keyword(typed).into()),
    ];
    readings.into_iter().flatten().collect()
}

fn with_field<G: Game>(
    fields: &Map<String, Value>,
    key: &str,
    value: Value,
) -> serde_json::Result<G::Rules> {
    let mut fields = fields.clone();
    fields.insert(key.to_owned(), value);
    serde_json::from_value(fields.into())
}

/// The least and the most that the game accepts for a whole-number rule, found by trying.
fn allowed_range<G: Game>(fields: &Map<String, Value>, key: &str) -> Option<(i64, i64)> {
    let is_allowed = |number: i64| {
        with_field::<G>(fields, key, number.into())
            .is_ok_and(|rules| G::check_rules(&rules).is_ok())
    };
    let current = fields.get(key)?.as_i64().filter(|&current| is_allowed(current))?;
    let last_allowed = |mut refused: i64| {
        let mut allowed = current;
        while allowed.abs_diff(refused) > 1 {
            let middle = allowed.midpoint(refused);
            if is_allowed(middle) { allowed = middle } else { refused = middle }
        }
        allowed
    };
    Some((last_allowed(i64::MIN), last_allowed(i64::MAX)))
}
