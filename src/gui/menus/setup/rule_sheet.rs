//! The rule values that a set-up's choices come to, with their ranges and their mistakes.

use std::collections::BTreeMap;

use super::choices::Choices;
use super::length::{Estimate, Length};
use crate::game_api::{Game, RuleError, RuleSet, override_rule, rule_range, rule_values};
use crate::games::{GameId, with_game};

pub struct RuleSheet {
    pub rows: Vec<RuleRow>,
    /// What the length and the typed values change, as for `--set`.
    pub overrides: Vec<(String, String)>,
    pub quick: Estimate,
    pub contest: Estimate,
    /// The estimate with the typed values, which may have a number of rounds of their own.
    pub chosen: Estimate,
}

pub struct RuleRow {
    pub key: String,
    /// The value that holds unless another is typed.
    pub default: String,
    pub allowed: Allowed,
    pub mistake: Option<RuleError>,
}

#[derive(Debug, PartialEq)]
pub enum Allowed {
    /// The least and the most.
    Range([String; 2]),
    OneOf(Vec<String>),
}

impl RuleSheet {
    pub fn new(game: GameId, choices: &Choices, people: usize) -> Self {
        with_game!(game, G => Self::of::<G>(game, choices, people))
    }

    fn of<G: Game>(game: GameId, choices: &Choices, people: usize) -> Self {
        let set = choices.rule_set;
        let party = if people > 1 { G::PARTY_OVERRIDES } else { &[] };
        let defaults = |length: Length| {
            changed::<G>(G::rules(set), party.iter().chain(length.overrides::<G>(set)).copied()).0
        };
        let typed = || choices.values.iter().map(|(key, value)| (key.as_str(), value.as_str()));
        let usual = defaults(choices.length);
        let (rules, mut mistakes) = changed::<G>(usual.clone(), typed());
        let values = rule_values::<G>(&rules);
        let row = |((key, default), (_, value)): ((String, String), (String, String))| RuleRow {
            allowed: match rule_range::<G>(&rules, &key, &value) {
                Some(range) => Allowed::Range(range),
                None => Allowed::OneOf(alternatives::<G>(&key, &value)),
            },
            mistake: mistakes.remove(key.as_str()),
            key,
            default,
        };
        let timed =
            |length| changed::<G>(defaults(length), typed().filter(|it| it.0 != "rounds")).0;
        let overrides = choices.length.overrides::<G>(set).iter().copied().chain(typed());
        Self {
            rows: rule_values::<G>(&usual).into_iter().zip(values).map(row).collect(),
            overrides: overrides.map(|(key, value)| (key.into(), value.into())).collect(),
            quick: Estimate::of::<G>(game, &timed(Length::Quick), people),
            contest: Estimate::of::<G>(game, &timed(Length::Contest), people),
            chosen: Estimate::of::<G>(game, &rules, people),
        }
    }

    /// Whether `key` is a rule of the game, and its value can be played with.
    pub fn accepts(&self, key: &str) -> bool {
        self.rows.iter().any(|row| row.key == key && row.mistake.is_none())
    }
}

/// Returns playable rules with every value that can be applied, and the errors of the other keys.
fn changed<'a, G: Game>(
    mut rules: G::Rules,
    values: impl Iterator<Item = (&'a str, &'a str)>,
) -> (G::Rules, BTreeMap<&'a str, RuleError>) {
    let mut apply = |key, value| {
        let next = override_rule::<G>(&rules, key, value)?;
        G::check_rules(&next).map(|()| rules = next)
    };
    // One value can be the bound of another, so those that fail get a second try at the end.
    let failed = Vec::from_iter(values.filter(|&(key, value)| apply(key, value).is_err()));
    let retry = |(key, value)| Some((key, apply(key, value).err()?));
    let mistakes = failed.into_iter().filter_map(retry).collect();
    (rules, mistakes)
}

/// The values of a rule that is no number: on and off, or those of the two rule sets.
fn alternatives<G: Game>(key: &str, value: &str) -> Vec<String> {
    if matches!(value, "on" | "off") {
        return vec!["on".into(), "off".into()];
    }
    let values = RuleSet::ALL.into_iter().flat_map(|set| rule_values::<G>(&G::rules(set)));
    values.filter(|(other, _)| other == key).map(|(_, value)| value).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gui::locale;
    use crate::gui::settings::Settings;
    use crate::home::Home;
    use crate::host::Request;

    fn choices(game: GameId, values: &[(&str, &str)]) -> Choices {
        let values = values.iter().map(|&(key, value)| (key.into(), value.into())).collect();
        Choices { values, ..Choices::recall(game, &Settings::default()) }
    }

    fn starts(game: GameId, rule_set: RuleSet, overrides: Vec<(String, String)>) -> bool {
        let request = Request { rule_set, overrides, ..Request::default() };
        with_game!(game, G => request.prepare::<G>(&Home::at("unused".as_ref())).is_ok())
    }

    /// Another test sees to it that both languages have the same keys.
    #[test]
    fn every_rule_has_a_meaning() {
        for game in GameId::ALL {
            for RuleRow { key, .. } in RuleSheet::new(game, &choices(game, &[]), 1).rows {
                let text = format!("rule_values.{}.{key}", game.info().id);
                assert!(locale::find(&text).is_some(), "{text}");
            }
        }
    }

    #[test]
    fn a_match_starts_with_what_is_shown_as_allowed_and_with_nothing_beyond() {
        for (game, rule_set) in GameId::ALL.iter().flat_map(|&it| RuleSet::ALL.map(|set| (it, set)))
        {
            // The longest rest cannot be shorter than the shortest.
            let free: &[_] = if game == GameId::Stealth { &[("shortest_rest", "1")] } else { &[] };
            let sheet = RuleSheet::new(game, &Choices { rule_set, ..choices(game, free) }, 1);
            for RuleRow { key, default, allowed, .. } in &sheet.rows {
                let words = default.split_once(' ').map_or("", |(_, words)| words);
                let starts_with = |value: &str| {
                    let value = (key.clone(), format!("{value} {words}"));
                    starts(game, rule_set, [sheet.overrides.clone(), vec![value]].concat())
                };
                match allowed {
                    Allowed::Range([least, most]) => {
                        assert!(starts_with(least) && starts_with(most), "{key}");
                        let moved =
                            |end: &str, by: f64| (end.parse::<f64>().unwrap() + by).to_string();
                        for beyond in [moved(least, -1.0), moved(least, -0.01), moved(most, 1.0)] {
                            assert!(!starts_with(&beyond), "{key} = {beyond}");
                        }
                    }
                    Allowed::OneOf(values) => {
                        assert!(values.contains(default) && values[0] != values[1], "{key}");
                        assert!(values.iter().all(|value| starts_with(value)), "{key}");
                    }
                }
            }
        }
    }

    #[test]
    fn a_quick_match_starts_and_is_shorter() {
        for game in GameId::ALL {
            for rule_set in RuleSet::ALL {
                let quick = Choices { rule_set, length: Length::Quick, ..choices(game, &[]) };
                let sheet = RuleSheet::new(game, &quick, 1);
                assert_eq!(sheet.chosen, sheet.quick);
                assert!(sheet.quick.minutes < sheet.contest.minutes, "{game:?}");
                assert!(starts(game, rule_set, sheet.overrides));
            }
        }
        let eggs = RuleSheet::new(GameId::Eggs, &choices(GameId::Eggs, &[]), 1);
        assert_eq!((eggs.quick.minutes, eggs.contest.minutes), (1, 2));
    }

    #[test]
    fn only_the_wrong_values_are_mistakes() {
        let rests = [("longest_rest", "5"), ("shortest_rest", "2")];
        let wrong = [("day", "0"), ("speed", "fast"), ("no_such_rule", "1")];
        let typed = choices(GameId::Stealth, &[&rests[..], &wrong].concat());
        let sheet = RuleSheet::new(GameId::Stealth, &typed, 1);
        assert!(rests.iter().all(|(key, _)| sheet.accepts(key)));
        assert!(!wrong.iter().any(|(key, _)| sheet.accepts(key)));
    }
}
