//! A game's rule values as they are typed after `--set`, and what each of them may be.

use serde_json::{Map, Value};

use super::{Game, RuleError, override_rule};

/// Numbers that no rule allows. The second is for a rule whose type cannot hold the first.
const TOO_LARGE: [&str; 2] = ["1000000000", "255"];

/// Each key with its value, in the order in which the game declares them.
pub fn rule_values<G: Game>(rules: &G::Rules) -> Vec<(String, String)> {
    // Going through text keeps an `f32` such as 0.1 from gaining digits.
    let json = serde_json::to_string(rules).unwrap_or_default();
    let fields: Map<String, Value> = serde_json::from_str(&json).unwrap_or_default();
    let as_typed = |(key, value)| match value {
        Value::Bool(is_on) => (key, if is_on { "on" } else { "off" }.to_owned()),
        Value::String(text) => (key, text),
        other => (key, other.to_string().trim_end_matches(".0").to_owned()),
    };
    let mut values = Vec::from_iter(fields.into_iter().map(as_typed));
    values.sort_by_cached_key(|(key, _)| json.find(&format!("\"{key}\":")));
    values
}

/// The least and the most that a number may be, as the game's own check states them. `value` is the
/// key's present one, since words after the number, as in `10 in all`, can change the range.
pub fn rule_range<G: Game>(rules: &G::Rules, key: &str, value: &str) -> Option<[String; 2]> {
    let words = value.split_once(' ').map_or("", |(_, words)| words);
    TOO_LARGE.into_iter().find_map(|number| {
        let rules = override_rule::<G>(rules, key, &format!("{number} {words}")).ok()?;
        match G::check_rules(&rules) {
            Err(RuleError::OutOfRange { key: named, least, most, .. }) if named == key => {
                Some([least, most])
            }
            _ => None,
        }
    })
}
