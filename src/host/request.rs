//! From what the user asked for to a match that is ready to start.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Entrant, Limits, Player, maps};
use crate::error::{Error, Result};
use crate::game::{Dice, Game, Level, Protocol, RuleSet, Setup, override_rule};
use crate::home::Home;

pub const KEYBOARD_SHARERS: usize = 4;

/// What is left out takes the game's default.
#[derive(Clone, Debug, Default)]
pub struct Request {
    pub entrants: Vec<Entrant>,
    pub rule_set: RuleSet,
    pub seed: Option<u64>,
    pub map: Option<String>,
    pub overrides: Vec<(String, String)>,
    /// 0 for no limit.
    pub time_limit_ms: Option<u32>,
    pub limits: Limits,
}

/// A match and who plays it.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub struct Table<G: Game> {
    /// Unix seconds.
    pub started: i64,
    pub setup: Setup<G>,
    pub entrants: Vec<Entrant>,
    /// 0 for no limit.
    pub time_limit_ms: u32,
    /// The steps at its start that were played in another match, by other seats.
    #[serde(default)]
    pub inherited_steps: usize,
    #[serde(default, skip_serializing_if = "Limits::is_default")]
    pub limits: Limits,
}

impl<G: Game> Clone for Table<G> {
    fn clone(&self) -> Self {
        Self { setup: self.setup.clone(), entrants: self.entrants.clone(), ..*self }
    }
}

impl<G: Game> Table<G> {
    pub fn time_limit(&self) -> Option<Duration> {
        (self.time_limit_ms > 0).then(|| Duration::from_millis(self.time_limit_ms.into()))
    }

    /// Whether people are playing against the clock, so that nothing may hold the match up.
    pub fn is_live(&self) -> bool {
        G::INFO.real_time && self.has_humans()
    }

    pub fn has_humans(&self) -> bool {
        self.entrants.iter().any(Entrant::is_human)
    }
}

impl Request {
    /// A new match like `table`, if its rules and map can still be had by name.
    pub fn repeating<G: Game>(table: &Table<G>, home: &Home) -> Option<Self> {
        let setup = &table.setup;
        let request = Self {
            entrants: table.entrants.clone(),
            rule_set: setup.rule_set,
            map: Some(setup.map_name.clone()),
            time_limit_ms: Some(table.time_limit_ms),
            limits: table.limits,
            ..Self::default()
        };
        let again =
            Self { seed: Some(setup.seed), ..request.clone() }.prepare::<G>(home).ok()?.setup;
        (again.rules == setup.rules && again.map == setup.map).then_some(request)
    }

    /// Contest AIs were tuned to the original judge, so this deserves a word to the user.
    pub fn mismatches_contest_ais(&self) -> bool {
        self.rule_set == RuleSet::Published && self.entrants.iter().any(|e| e.program().is_some())
    }

    pub fn prepare<G: Game>(&self, home: &Home) -> Result<Table<G>> {
        let info = G::INFO;
        let (named, most) = (self.entrants.len(), *info.seats.end());
        if named > most {
            let game = info.id;
            return Err(Error::Usage(format!("{game} has {most} seats, but {named} were named")));
        }
        let is_seat_count = |key: &str| key == "players" && info.seats.start() < info.seats.end();
        let seats = match self.overrides.iter().rfind(|(key, _)| is_seat_count(key)) {
            Some((_, value)) => {
                let least = named.max(*info.seats.start());
                let seats = value.parse().ok().filter(|seats| (least..=most).contains(seats));
                seats.ok_or_else(|| {
                    Error::Usage(format!("`players` must be from {least} to {most}, not {value}"))
                })?
            }
            None if info.seats.contains(&named) => named,
            None => info.default_seats,
        };
        if info.real_time
            && self.entrants.iter().filter(|entrant| entrant.is_human()).count() > KEYBOARD_SHARERS
        {
            return Err(Error::Usage(format!(
                "at most {KEYBOARD_SHARERS} people can share the keyboard"
            )));
        }
        let mut entrants = self.entrants.clone();
        entrants.resize(seats, Player::Bot(Level::Normal).into());

        let known = G::Protocol::HOSTING.switches;
        if let Some(switch) = entrants
            .iter()
            .flat_map(|entrant| &entrant.switches)
            .find(|switch| !known.contains(&switch.as_str()))
        {
            let known = if known.is_empty() { "none".into() } else { known.join(", ") };
            return Err(Error::Usage(format!(
                "{} has no switch `{switch}`; it has {known}",
                info.id
            )));
        }

        let has_programs = entrants.iter().any(|entrant| entrant.program().is_some());
        let limits = if has_programs { self.limits } else { Limits::default() };
        limits.check()?;

        let mut rules = G::rules(self.rule_set);
        for (key, value) in self.overrides.iter().filter(|(key, _)| !is_seat_count(key)) {
            rules = override_rule::<G>(&rules, key, value).map_err(Error::Usage)?;
        }
        G::check_rules(&rules).map_err(Error::Usage)?;
        let seed = self.seed.unwrap_or_else(Dice::fresh_seed);
        let (map_name, map) =
            maps::load::<G>(self.map.as_deref().unwrap_or(info.default_map), &rules, seed, home)?;
        let contest_limit = G::Protocol::HOSTING.time_limit.as_millis() as u32;
        let mut table = Table {
            started: jiff::Timestamp::now().as_second(),
            setup: Setup { rule_set: self.rule_set, rules, map_name, map, seed, seats },
            entrants,
            time_limit_ms: self.time_limit_ms.unwrap_or(contest_limit),
            inherited_steps: 0,
            limits,
        };
        if table.is_live() && !(1..=contest_limit).contains(&table.time_limit_ms) {
            table.time_limit_ms = contest_limit;
        }
        Ok(table)
    }
}
