//! The two lengths of a match, and the minutes that a match takes.

use serde::{Deserialize, Serialize};

use crate::game_api::{Game, RuleSet, rule_values};
use crate::games::GameId;

/// A guess at the seconds for which a round of a turn-based game is animated.
const WATCHING_SECONDS: f32 = 3.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Length {
    Quick,
    #[default]
    Contest,
}

impl Length {
    pub fn overrides<G: Game>(self, set: RuleSet) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Quick => G::quick_overrides(set),
            Self::Contest => &[],
        }
    }
}

/// How long a match takes if it goes on to its last round.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub rounds: u32,
    pub minutes: u32,
}

impl Estimate {
    pub fn of<G: Game>(game: GameId, rules: &G::Rules, people: usize) -> Self {
        let rounds = rule_values::<G>(rules).into_iter().find(|(key, _)| key == "rounds");
        let rounds = rounds.and_then(|(_, value)| value.parse().ok()).unwrap_or(0);
        let round_seconds = match thinking_seconds(game) {
            Some(thinking) => WATCHING_SECONDS + thinking * people as f32,
            None => G::round_duration(rules).as_secs_f32(),
        };
        Self { rounds, minutes: (rounds as f32 * round_seconds / 60.0).round().max(1.0) as u32 }
    }
}

/// A guess at the time that a person takes for a turn, or None for a game that goes by the clock.
fn thinking_seconds(game: GameId) -> Option<f32> {
    match game {
        GameId::LostSpace => Some(5.0),
        GameId::Fc18 => Some(9.0),
        GameId::Eggs | GameId::Stealth | GameId::Origin => None,
    }
}
