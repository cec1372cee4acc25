//! The stages, as the files in `assets/challenges/` describe them.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::{Deserialize, Deserializer};

use super::goal::{Goal, Verdict};
use crate::config::Player;
use crate::game_api::{Game, Level, RuleSet, Seat};
use crate::games::GameId;
use crate::host::Request;
use crate::replay::Replay;
use crate::{embedded, text};

/// A fixed match with goals. Winning it earns one star, and each bonus another.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(not(feature = "gui"), allow(dead_code))]
pub struct Stage {
    /// Progress is stored under this name, so it never changes. It is unique within a game.
    pub id: String,
    pub title: Text,
    /// The one thing that the stage teaches or tests.
    pub idea: Text,
    /// Whether it is played with the lessons of the game's guide.
    #[serde(default)]
    pub guided: bool,
    #[serde(default)]
    pub rule_set: RuleSet,
    pub map: String,
    /// The rule values that differ from the rule set's, written as for `--set`.
    #[serde(default)]
    pub rules: BTreeMap<String, String>,
    /// The bots in the seats after the person's.
    #[serde(deserialize_with = "levels_by_name")]
    pub rivals: Vec<Level>,
    /// The bot that helps the person, in a game that has one.
    #[serde(default)]
    pub teammates: Option<Level>,
    pub seed: u64,
    /// The stage is won if all of these are met.
    pub win: Vec<Goal>,
    /// At most two further goals.
    #[serde(default)]
    pub bonuses: Vec<Goal>,
}

/// A text in each language of the window.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(not(feature = "gui"), allow(dead_code))]
pub struct Text {
    pub en: String,
    pub zh: String,
}

/// A game's stages, from the first to the last.
pub fn stages(game: GameId) -> &'static [Stage] {
    static LADDERS: LazyLock<[Vec<Stage>; GameId::ALL.len()]> =
        LazyLock::new(|| GameId::ALL.map(load));
    &LADDERS[game as usize]
}

fn load(game: GameId) -> Vec<Stage> {
    let file = embedded::get(&format!("assets/challenges/{}.json", game.info().id));
    text::parse_json(file.unwrap_or_default()).expect("a test loads every embedded ladder")
}

impl Stage {
    /// The person's seat in every stage.
    pub const SEAT: Seat = Seat(0);

    /// The number of stars that can be earned.
    pub fn stars(&self) -> usize {
        1 + self.bonuses.len()
    }

    pub fn request(&self) -> Request {
        let rivals = self.rivals.iter().copied().map(Player::Bot);
        Request {
            entrants: [Player::Human].into_iter().chain(rivals).map(Into::into).collect(),
            rule_set: self.rule_set,
            seed: Some(self.seed),
            map: Some(self.map.clone()),
            overrides: self.rules.clone().into_iter().collect(),
            teammates: self.teammates,
            ..Request::default()
        }
    }

    /// Judges a match of this stage by its frames, as if it ended at the last of them.
    pub fn judge<G: Game>(&self, replay: &Replay<G>) -> Verdict {
        let is_met = |goal: &Goal| goal.is_met(replay, Self::SEAT);
        let won = self.win.iter().all(is_met);
        Verdict { won, bonuses: self.bonuses.iter().map(|goal| won && is_met(goal)).collect() }
    }
}

/// Reads bots by the names that they have on the command line.
fn levels_by_name<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Level>, D::Error> {
    let find = |name: String| {
        let level = Level::all().find(|level| level.name() == name);
        level.ok_or_else(|| serde::de::Error::unknown_variant(&name, &[]))
    };
    Vec::deserialize(deserializer)?.into_iter().map(find).collect()
}
