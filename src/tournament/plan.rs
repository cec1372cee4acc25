//! A tournament's plan. Match number n follows from the plan alone, whoever plays it and when.

use serde::{Deserialize, Serialize};

use super::fingerprints::Fingerprints;
use crate::config::{Entrant, Limits, Player};
use crate::error::{Error, Result};
use crate::game_api::{Game, RuleSet};
use crate::games::GameId;
use crate::home::Home;
use crate::host::Request;

/// The format of new folders. An older folder keeps its own, and with it its schedule.
pub const FORMAT: u32 = 2;
const MAX_ENTRANTS: usize = 64;
pub const MAX_MATCHES: u64 = 10_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum KeepReplays {
    All,
    None,
    Faults,
}

/// One of `count` equal parts of a tournament: the matches whose number is `index` modulo `count`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "StoredShard", into = "StoredShard")]
pub struct Shard {
    pub index: u64,
    pub count: u64,
}

/// A plan's file has a shard as `[index, count]`.
#[derive(Serialize, Deserialize)]
struct StoredShard(u64, u64);

impl From<StoredShard> for Shard {
    fn from(StoredShard(index, count): StoredShard) -> Self {
        Self { index, count }
    }
}

impl From<Shard> for StoredShard {
    fn from(Shard { index, count }: Shard) -> Self {
        Self(index, count)
    }
}

#[derive(Debug, thiserror::Error)]
#[error("write it as I/N, with I at most N")]
pub struct InvalidShard;

/// Everything that decides which matches a tournament plays. It is stored in the folder.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    pub format: u32,
    pub game: String,
    /// Each entrant has a unique label.
    pub entrants: Vec<Entrant>,
    pub seats: usize,
    pub gauntlet: bool,
    pub matches: u64,
    pub seed: u64,
    pub rules: RuleSet,
    /// The first map, or None for the game's default.
    pub map: Option<String>,
    /// All the maps, if there are several.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub maps: Vec<String>,
    pub set: Vec<(String, String)>,
    pub time_limit_ms: Option<u32>,
    /// The lead, in rating points, that a sequential test looks for.
    pub sprt: Option<f64>,
    pub replays: KeepReplays,
    pub shard: Shard,
    #[serde(default, skip_serializing_if = "Limits::is_default")]
    pub limits: Limits,
    /// None until the first run starts, and in folders that the first release wrote.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fingerprints: Option<Fingerprints>,
}

impl Shard {
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// Counting from 0 and from 1 both work, since job arrays do either.
    pub fn parse(text: &str) -> Result<Self, InvalidShard> {
        let numbers = text
            .split_once('/')
            .and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
        let (index, count): (u64, u64) =
            numbers.filter(|&(index, count)| index <= count && count > 0).ok_or(InvalidShard)?;
        Ok(Self { index: index % count, count })
    }
}

impl Plan {
    /// Plans an unsharded round robin that keeps the replays of faults. `maps` replace the
    /// request's map.
    pub fn new<G: Game>(
        request: Request,
        maps: &[String],
        matches: u64,
        home: &Home,
    ) -> Result<Self> {
        // The maps are sorted, so that the order of the options does not change the schedule.
        let mut maps = maps.to_vec();
        maps.sort_by(|a, b| (map_file_name(a), a).cmp(&(map_file_name(b), b)));
        maps.dedup();
        let request = Request { map: maps.first().cloned(), ..request };
        let unseated = Request { entrants: Vec::new(), ..request.clone() };
        let config = unseated.prepare::<G>(home)?;
        for map in maps.iter().skip(1) {
            Request { map: Some(map.clone()), ..unseated.clone() }.prepare::<G>(home)?;
        }
        let mut entrants: Vec<Entrant> = Vec::new();
        for entrant in request.entrants.clone() {
            Request { entrants: vec![entrant.clone()], ..request.clone() }.prepare::<G>(home)?;
            let numbered = (2..)
                .map(|number| format!("{} #{number}", crate::text::one_line(&entrant.name(), 24)));
            let label = [entrant.name()]
                .into_iter()
                .chain(numbered)
                .find(|name| entrants.iter().all(|other| other.name() != *name));
            entrants.push(Entrant { label, ..entrant });
        }
        Ok(Self {
            format: FORMAT,
            game: G::INFO.id.to_owned(),
            entrants,
            seats: config.setup.seats,
            gauntlet: false,
            matches,
            seed: request.seed.unwrap_or(1),
            rules: request.rule_set,
            map: request.map,
            maps: if maps.len() > 1 { maps } else { Vec::new() },
            set: request.overrides,
            time_limit_ms: request.time_limit_ms,
            sprt: None,
            replays: KeepReplays::Faults,
            shard: Shard::WHOLE,
            limits: request.limits,
            fingerprints: None,
        })
    }

    pub fn check(&self) -> Result<()> {
        let is_person =
            |entrant: &Entrant| matches!(entrant.player, Player::Human | Player::Unknown);
        let message = match self.sprt {
            _ if !(2..=MAX_ENTRANTS).contains(&self.entrants.len()) => {
                format!("a tournament has 2 to {MAX_ENTRANTS} entrants")
            }
            _ if self.entrants.iter().any(is_person) => {
                "a tournament has no seat for a `human`".into()
            }
            _ if !(1..=MAX_MATCHES).contains(&self.matches) => {
                format!("the matches must be from 1 to {MAX_MATCHES}")
            }
            _ if !(2..=8).contains(&self.seats) || self.shard.index >= self.shard.count => {
                "the number of seats or the shard is out of range".into()
            }
            Some(_) if !self.gauntlet || self.shard != Shard::WHOLE => {
                "--sprt needs --gauntlet, and cannot be sharded".into()
            }
            Some(lead) if !(1.0..=400.0).contains(&lead) => {
                "--sprt takes a lead from 1 to 400".into()
            }
            _ => return Ok(()),
        };
        Err(Error::Usage(message))
    }

    pub fn names(&self) -> Vec<String> {
        self.entrants.iter().map(Entrant::name).collect()
    }

    pub fn has_programs(&self) -> bool {
        self.entrants.iter().any(|entrant| entrant.program().is_some())
    }

    /// Returns the maps as `--map` names them. There is at least one.
    pub fn map_names(&self) -> Vec<String> {
        if !self.maps.is_empty() {
            return self.maps.clone();
        }
        let default = GameId::find(&self.game).map_or("", |game| game.info().default_map);
        vec![self.map.as_deref().unwrap_or(default).to_owned()]
    }

    /// What records call a map: its file name, or its whole path if another map has that name.
    pub fn map_label(&self, index: usize) -> Option<String> {
        let map = self.maps.get(index)?;
        let namesakes = self.maps.iter().filter(|other| map_file_name(other) == map_file_name(map));
        Some(if namesakes.count() > 1 { map } else { map_file_name(map) }.to_owned())
    }

    /// The numbers of this shard's matches.
    pub fn numbers(&self) -> impl Iterator<Item = u64> + use<> {
        (self.shard.index..self.matches).step_by(self.shard.count as usize)
    }
}

/// A map's name without the folders before it, which differ from machine to machine.
pub fn map_file_name(map: &str) -> &str {
    map.rsplit(['/', '\\']).next().unwrap_or(map)
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::game_api::Level;

    pub fn plan(entrants: usize, seats: usize, gauntlet: bool) -> Plan {
        let request = Request {
            entrants: vec![Player::Bot(Level::Idle).into(); entrants],
            ..Request::default()
        };
        let home = Home::at("unused".as_ref());
        let plan = Plan::new::<crate::games::eggs::Eggs>(request, &[], MAX_MATCHES, &home);
        Plan { seats, gauntlet, ..plan.unwrap() }
    }

    #[test]
    fn entrants_of_one_name_are_told_apart() {
        assert_eq!(plan(3, 3, false).names(), ["idle", "idle #2", "idle #3"]);
    }
}
