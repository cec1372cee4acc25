//! A series of matches among people who share the screen, kept in `series.json`.

mod table;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Deserializer, Serialize, de};

use super::store::Stored;
use crate::config::{Entrant, MatchConfig, Player};
use crate::game_api::{Game, Level, RuleSet, Seat, Standing};
use crate::games::{GameId, with_game};
use crate::host::Request;
pub use table::Row;

pub const FEWEST_PEOPLE: usize = 2;
const MOST_MATCHES: usize = 9;

#[derive(Default, Serialize, Deserialize)]
pub struct SeriesFile {
    /// The series that is being played, or else the last one.
    #[serde(default, deserialize_with = "playable")]
    pub series: Option<Series>,
}

impl Stored for SeriesFile {
    const FORMAT: u64 = 1;
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    /// The most wins take it, and it ends as soon as the leader cannot be caught.
    BestOf,
    /// The most points take it, after every game has been played.
    AllGames,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub kind: Kind,
    /// The game of each scheduled match.
    #[serde(with = "game_ids")]
    pub games: Vec<GameId>,
    pub people: Vec<String>,
    /// The level of the bots in the other seats.
    pub bots: Level,
    pub is_quick: bool,
    /// For each finished match, each person's place in it.
    pub results: Vec<Vec<u32>>,
    /// The match that has been started and not finished.
    pub current: Option<Current>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Current {
    /// When it was asked for, in Unix seconds.
    pub started: i64,
    pub seed: u64,
    /// Each person's seat.
    pub seats: Vec<Seat>,
}

pub fn can_seat(game: GameId, people: usize) -> bool {
    people <= *game.info().seats.end()
}

impl Series {
    /// The game of the match with this index. The one after the scheduled ones breaks a tie.
    pub fn game_of(&self, index: usize) -> GameId {
        // A real-time game settles a tie soonest.
        let decider = self.games.iter().find(|game| game.info().real_time);
        *self.games.get(index).or(decider).unwrap_or(&self.games[0])
    }

    /// Returns None once the series is over.
    pub fn next_game(&self) -> Option<GameId> {
        (!self.is_over()).then(|| self.game_of(self.results.len()))
    }

    /// Each person's seat in the next match. People move on one seat after each match of a game
    /// that `rotates`, and keep their own in the others.
    pub fn next_seats(&self, rotates: impl Fn(GameId) -> bool) -> Vec<Seat> {
        let (next, people) = (self.results.len(), self.people.len());
        let rotated = (0..next).filter(|&index| rotates(self.game_of(index))).count();
        let shift = if rotates(self.game_of(next)) { rotated } else { 0 };
        (0..people).map(|person| Seat(((person + shift) % people) as u8)).collect()
    }

    /// The request for the next match, with the seed and the seats of `current`.
    pub fn request(&self, current: &Current) -> Request {
        let game = self.game_of(self.results.len());
        let count = game.info().default_seats.max(self.people.len());
        let entrant = |seat| match self.people.iter().zip(&current.seats).find(|it| *it.1 == seat) {
            Some((name, _)) => Entrant::labelled(name, Player::Human),
            None => Player::Bot(self.bots).into(),
        };
        let quick = with_game!(game, G => G::quick_overrides(RuleSet::default()));
        let overrides = quick.iter().filter(|_| self.is_quick);
        Request {
            entrants: Seat::first(count).map(entrant).collect(),
            seed: Some(current.seed),
            overrides: overrides.map(|&(key, value)| (key.into(), value.into())).collect(),
            ..Request::default()
        }
    }

    /// Whether the series is waiting for the result of this match.
    pub fn awaits<G: Game>(&self, config: &MatchConfig<G>) -> bool {
        self.current.as_ref().is_some_and(|current| current.seed == config.setup.seed)
            && self.next_game().is_some_and(|game| game.info().id == G::INFO.id)
            && config.inherited_steps == 0
    }

    /// Adds the result of a match, if the series is waiting for it.
    pub fn add<G: Game>(&mut self, config: &MatchConfig<G>, standings: &[Standing]) {
        if self.awaits(config)
            && let Some(current) = self.current.take()
        {
            let place = |seat: &Seat| Some(standings.get(seat.index())?.rank);
            self.results.extend(current.seats.iter().map(place).collect::<Option<Vec<_>>>());
        }
    }

    fn is_playable(&self) -> bool {
        let people = self.people.len();
        people >= FEWEST_PEOPLE
            && (1..=MOST_MATCHES).contains(&self.games.len())
            && self.games.iter().all(|&game| can_seat(game, people))
            && self.results.len() <= self.games.len() + 1
            && self.results.iter().all(|places| places.len() == people)
            && self.current.as_ref().is_none_or(|current| current.seats.len() == people)
    }
}

fn playable<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Series>, D::Error> {
    match Option::<Series>::deserialize(deserializer)? {
        Some(series) if !series.is_playable() => {
            Err(de::Error::custom("its people, games and results do not fit together"))
        }
        series => Ok(series),
    }
}

mod game_ids {
    use serde::{Deserialize, Deserializer, Serializer, de};

    use crate::games::GameId;

    pub fn serialize<S: Serializer>(games: &[GameId], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(games.iter().map(|game| game.info().id))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<GameId>, D::Error> {
        let unknown = |id| de::Error::custom(format!("this version has no game {id:?}"));
        let find = |id: String| GameId::find(&id).ok_or_else(|| unknown(id));
        Vec::<String>::deserialize(from)?.into_iter().map(find).collect()
    }
}
