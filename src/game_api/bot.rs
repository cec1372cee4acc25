//! What the built-in players of all games have in common.

use serde::{Deserialize, Serialize};

use super::Game;

/// A built-in player. The same random stream and observations give the same decisions.
pub trait Bot<G: Game> {
    fn decide(&mut self, observation: &G::Observation) -> G::Decision;
}

/// The `idle` bot of every game.
pub struct Idle;

impl<G: Game> Bot<G> for Idle {
    fn decide(&mut self, _: &G::Observation) -> G::Decision {
        G::pass()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Level {
    Idle,
    Random,
    Easy,
    Normal,
    Hard,
    /// About as able as `normal`, but set on one way of playing.
    Sparring(Style),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Style {
    Rush,
    Turtle,
    Thief,
}

impl Level {
    pub const LADDER: [Self; 5] = [Self::Idle, Self::Random, Self::Easy, Self::Normal, Self::Hard];
    pub const SPARRING: [Self; 3] =
        [Self::Sparring(Style::Rush), Self::Sparring(Style::Turtle), Self::Sparring(Style::Thief)];

    pub fn all() -> impl Iterator<Item = Self> {
        Self::LADDER.into_iter().chain(Self::SPARRING)
    }

    /// The bot's name on the command line. The `spar:` prefix leaves plain words free for AIs.
    pub fn name(self) -> &'static str {
        match self {
            Self::Idle => "idle",
            Self::Random => "random",
            Self::Easy => "easy",
            Self::Normal => "normal",
            Self::Hard => "hard",
            Self::Sparring(Style::Rush) => "spar:rush",
            Self::Sparring(Style::Turtle) => "spar:turtle",
            Self::Sparring(Style::Thief) => "spar:thief",
        }
    }
}

/// The first of the options that cost least.
pub fn least_by<T>(
    options: impl IntoIterator<Item = T>,
    mut cost: impl FnMut(&T) -> f64,
) -> Option<T> {
    let priced = options.into_iter().map(|option| (cost(&option), option));
    priced.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, option)| option)
}

/// The first of the options that are worth most.
pub fn most_by<T>(
    options: impl IntoIterator<Item = T>,
    mut worth: impl FnMut(&T) -> f64,
) -> Option<T> {
    least_by(options, |option| -worth(option))
}
