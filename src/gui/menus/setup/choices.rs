//! What the set-up screen remembers of each game's last match.

use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::length::Length;
use crate::config::{Entrant, Player};
use crate::game_api::{Level, RuleSet};
use crate::games::GameId;
use crate::gui::settings::Settings;

pub const TEAMMATE_LEVELS: [Level; 3] = [Level::Easy, Level::Normal, Level::Hard];

/// Everything that is chosen on the screen, except the seats and the seed.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Choices {
    pub rule_set: RuleSet,
    pub length: Length,
    pub map: String,
    pub shuffle: bool,
    pub teammates: Level,
    /// The AI time in milliseconds, as typed.
    pub time_limit: String,
    /// The rule values that are changed, by key, as typed.
    pub values: BTreeMap<String, String>,
}

impl Choices {
    /// Whatever cannot be read takes its default, and leaves the other choices as they are.
    pub fn recall(game: GameId, settings: &Settings) -> Self {
        let stored = &settings.setups[game.info().id];
        let is_time = |text: &String| text.trim().parse::<u32>().is_ok();
        let values = stored["values"].as_object().into_iter().flatten();
        Self {
            rule_set: field(stored, "rule_set").unwrap_or_default(),
            length: field(stored, "length").unwrap_or_default(),
            map: field(stored, "map").unwrap_or_else(|| game.info().default_map.to_owned()),
            shuffle: field(stored, "shuffle").unwrap_or_default(),
            teammates: field(stored, "teammates")
                .filter(|level| TEAMMATE_LEVELS.contains(level))
                .unwrap_or(Level::Normal),
            time_limit: field(stored, "time_limit").filter(is_time).unwrap_or_default(),
            values: values
                .filter_map(|(key, value)| Some((key.clone(), value.as_str()?.to_owned())))
                .collect(),
        }
    }

    /// Fields that a later version wrote are kept.
    pub fn remember(&self, game: GameId, seats: &[Entrant], settings: &mut Settings) {
        let object = |value: &Value| value.as_object().cloned().unwrap_or_default();
        let mut stored: Map<String, Value> = object(&settings.setups[game.info().id]);
        stored.extend(object(&serde_json::to_value(self).unwrap_or_default()));
        // A path that is not UTF-8 cannot be written, and then the seats are forgotten.
        stored.insert("seats".into(), serde_json::to_value(seats).unwrap_or_default());
        let mut setups = object(&settings.setups);
        setups.insert(game.info().id.into(), stored.into());
        settings.setups = setups.into();
    }
}

/// The seats of the game's last match, or else one person against `normal` bots.
pub fn recall_seats(game: GameId, settings: &Settings) -> Vec<Entrant> {
    let info = game.info();
    let is_playable = |seats: &Vec<Entrant>| {
        info.seats.contains(&seats.len()) && seats.iter().all(|it| it.player != Player::Unknown)
    };
    field(&settings.setups[info.id], "seats").filter(is_playable).unwrap_or_else(|| {
        let mut seats = vec![Player::Human.into()];
        seats.resize(info.default_seats, Player::Bot(Level::Normal).into());
        seats
    })
}

fn field<T: DeserializeOwned>(stored: &Value, name: &str) -> Option<T> {
    Deserialize::deserialize(&stored[name]).ok()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_set_up_comes_back_for_its_own_game_only() {
        let folder = tempfile::tempdir().unwrap();
        let (path, mut settings) = (folder.path().join("settings.json"), Settings::default());
        let untouched = Choices::recall(GameId::Eggs, &settings);
        let choices = Choices {
            rule_set: RuleSet::Original,
            length: Length::Quick,
            map: "fords".into(),
            shuffle: true,
            teammates: Level::Hard,
            time_limit: "50".into(),
            values: [("wrecks".into(), "off".into())].into(),
        };
        let seats = [Player::Bot(Level::Easy).into(), Entrant::labelled("Ada", Player::Human)];
        choices.remember(GameId::Origin, &seats, &mut settings);
        settings.save(&path).unwrap();
        let (settings, _) = Settings::load(&path);
        assert_eq!(Choices::recall(GameId::Origin, &settings), choices);
        assert_eq!(recall_seats(GameId::Origin, &settings), seats);
        assert_eq!(Choices::recall(GameId::Eggs, &settings), untouched);
    }

    #[test]
    fn an_unreadable_choice_costs_only_itself() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("settings.json");
        let eggs = json!({
            "length": "epic", "shuffle": true, "teammates": "idle", "time_limit": "soon",
            "values": {"rounds": [1]}, "seats": [{"player": "human"}], "from_a_later_version": 1,
        });
        for setups in [json!(7), json!({"eggs": []}), json!({"eggs": eggs})] {
            std::fs::write(&path, json!({"volume": 5, "setups": setups}).to_string()).unwrap();
            let (mut settings, damage) = Settings::load(&path);
            assert!(damage.is_none() && settings.volume == 5);
            let choices = Choices::recall(GameId::Eggs, &settings);
            let shuffle = setups["eggs"].is_object();
            let usual = Choices::recall(GameId::Eggs, &Settings::default());
            assert_eq!(choices, Choices { shuffle, ..usual });
            let seats = recall_seats(GameId::Eggs, &settings);
            assert_eq!(seats.len(), 3);
            choices.remember(GameId::Eggs, &seats, &mut settings);
            assert_eq!(settings.setups["eggs"]["from_a_later_version"] == 1, shuffle);
        }
    }
}
