//! The user's matches, wins and best results by game and opponent, kept in `records.json`.

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::store::Stored;
use crate::config::{Entrant, MatchConfig, Player};
use crate::game_api::{Game, Level, Setup, Standing, override_rule};

/// The opponent of a match with several people.
pub const PEOPLE: &str = "people";
/// An AI program is the opponent with this prefix and its name.
pub const PROGRAM_PREFIX: &str = "ai:";
const MATCHES_REMEMBERED: usize = 50;

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Records {
    /// The records by the game's id, and then by the opponent.
    games: BTreeMap<String, BTreeMap<String, Record>>,
    /// The latest matches, since two windows may play the same unfinished match to its end.
    counted: Vec<String>,
}

impl Stored for Records {
    const FORMAT: u64 = 1;
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Record {
    pub matches: u32,
    pub wins: u32,
    /// The matches in which the first place was shared.
    pub draws: u32,
    /// The wins since the last match that was not won.
    pub streak: u32,
    pub best_streak: u32,
    pub best_place: Option<u32>,
    /// Scores depend on the length, so each length has its best. Other rule values set neither.
    pub best_score: Option<i64>,
    pub best_quick_score: Option<i64>,
}

/// How a finished match went for the best of its people.
pub struct Outcome {
    id: String,
    game: &'static str,
    opponent: String,
    standing: Standing,
    is_place_shared: bool,
    length: Option<Length>,
}

#[derive(Clone, Copy)]
enum Length {
    Contest,
    Quick,
}

impl Outcome {
    /// Returns None unless a person played the match from its start.
    pub fn of<G: Game>(config: &MatchConfig<G>, standings: &[Standing]) -> Option<Self> {
        if config.inherited_steps > 0 {
            return None;
        }
        let people = config.entrants.iter().zip(standings).filter(|(who, _)| who.is_human());
        let standing = people.map(|(_, standing)| *standing).min_by_key(|it| it.rank)?;
        Some(Self {
            id: format!("{}-{}-{}", G::INFO.id, config.started, config.setup.seed),
            game: G::INFO.id,
            opponent: opponent(&config.entrants)?,
            standing,
            is_place_shared: standings.iter().filter(|it| it.rank == standing.rank).count() > 1,
            length: length(&config.setup),
        })
    }
}

/// Names a match's opponent: other people if there are any, or else the strongest rival.
fn opponent(entrants: &[Entrant]) -> Option<String> {
    if entrants.iter().filter(|entrant| entrant.is_human()).count() > 1 {
        return Some(PEOPLE.into());
    }
    let name = |entrant: &Entrant| match entrant.player {
        Player::Bot(level) => Some(level.name().to_owned()),
        Player::Program(_) => Some(format!("{PROGRAM_PREFIX}{}", entrant.name())),
        Player::Human | Player::Unknown => None,
    };
    entrants.iter().filter_map(name).min_by_key(|name| order(name))
}

/// Sorts opponents: people, then programs, then the bots from the strongest down.
fn order(opponent: &str) -> usize {
    match Level::all().find(|level| level.name() == opponent) {
        None => usize::from(opponent != PEOPLE),
        Some(Level::Hard) => 2,
        Some(Level::Normal) => 3,
        Some(Level::Sparring(_)) => 4,
        Some(Level::Easy) => 5,
        Some(Level::Random) => 6,
        Some(Level::Idle) => 7,
    }
}

fn length<G: Game>(setup: &Setup<G>) -> Option<Length> {
    let is_played_with = |overrides: &[&[(&str, &str)]]| {
        let rules =
            overrides.concat().iter().try_fold(G::rules(setup.rule_set), |rules, (key, value)| {
                override_rule::<G>(&rules, key, value)
            });
        rules.is_ok_and(|rules| rules == setup.rules)
    };
    // People who share the screen have defaults of their own, which do not change the length.
    let lengths = [(Length::Contest, &[][..]), (Length::Quick, G::quick_overrides(setup.rule_set))];
    let fits = |&(_, values): &(Length, &[(&str, &str)])| {
        is_played_with(&[values]) || is_played_with(&[G::PARTY_OVERRIDES, values])
    };
    lengths.into_iter().find(fits).map(|(length, _)| length)
}

impl Records {
    /// Counts a match, unless it has been counted. Returns whether it beat an earlier best score.
    pub fn add(&mut self, outcome: &Outcome) -> bool {
        if self.counted.contains(&outcome.id) {
            return false;
        }
        self.counted.insert(0, outcome.id.clone());
        self.counted.truncate(MATCHES_REMEMBERED);
        let opponents = self.games.entry(outcome.game.into()).or_default();
        opponents.entry(outcome.opponent.clone()).or_default().add(outcome)
    }

    /// Lists a game's opponents with their records, the strongest first.
    pub fn of_game(&self, game: &str) -> Vec<(&str, &Record)> {
        let opponents = self.games.get(game).into_iter().flatten();
        let mut rows = Vec::from_iter(opponents.map(|(name, record)| (name.as_str(), record)));
        rows.sort_by_key(|(name, _)| order(name));
        rows
    }
}

impl Record {
    fn add(&mut self, outcome: &Outcome) -> bool {
        let Standing { rank, score } = outcome.standing;
        let is_win = rank == 1 && !outcome.is_place_shared;
        self.matches = self.matches.saturating_add(1);
        self.wins = self.wins.saturating_add(is_win.into());
        self.draws = self.draws.saturating_add((rank == 1 && !is_win).into());
        self.streak = if is_win { self.streak.saturating_add(1) } else { 0 };
        self.best_streak = self.best_streak.max(self.streak);
        self.best_place = Some(self.best_place.map_or(rank, |best| best.min(rank)));
        let best = match outcome.length {
            Some(Length::Contest) => &mut self.best_score,
            Some(Length::Quick) => &mut self.best_quick_score,
            None => return false,
        };
        let is_beaten = best.is_some_and(|best| score > best);
        *best = (*best).max(Some(score));
        is_beaten
    }
}
