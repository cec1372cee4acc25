//! Turns what the user asked for into a match that is ready to start.

use super::limits::check_limits;
use super::maps;
use crate::config::{Entrant, Limits, MatchConfig, Player};
use crate::error::{Error, Result};
use crate::game_api::{Game, Info, Level, Protocol, Rng, RuleError, RuleSet, Setup, override_rule};
use crate::home::Home;

/// The user's choices for a match. Whatever is left out takes the game's default.
#[derive(Clone, Debug, Default)]
pub struct Request {
    pub entrants: Vec<Entrant>,
    pub rule_set: RuleSet,
    pub seed: Option<u64>,
    pub map: Option<String>,
    /// The rules to change, each as a key and a value.
    pub overrides: Vec<(String, String)>,
    /// A program's time for one turn, or 0 for no limit.
    pub time_limit_ms: Option<u32>,
    pub limits: Limits,
    /// The bot that plays the rest of each person's team, in a game that has teams.
    pub teammates: Option<Level>,
}

impl Request {
    /// The request for a new match like `config`, if its map is still available by name.
    #[cfg(feature = "gui")]
    pub fn repeating<G: Game>(config: &MatchConfig<G>, home: &Home) -> Option<Self> {
        let setup = &config.setup;
        let request = Self {
            entrants: config.entrants.clone(),
            rule_set: setup.rule_set,
            map: Some(setup.map_name.clone()),
            overrides: crate::game_api::rule_values::<G>(&setup.rules),
            time_limit_ms: Some(config.time_limit_ms),
            limits: config.limits,
            teammates: config.teammates,
            ..Self::default()
        };
        let again =
            Self { seed: Some(setup.seed), ..request.clone() }.prepare::<G>(home).ok()?.setup;
        (again.rules == setup.rules && again.map == setup.map).then_some(request)
    }

    /// Adds the game's defaults for people who share a screen. The request's own values beat them.
    #[cfg(feature = "gui")]
    pub fn on_one_screen<G: Game>(&self) -> Self {
        let is_party = self.entrants.iter().filter(|entrant| entrant.is_human()).count() > 1;
        let party = G::PARTY_OVERRIDES.iter().filter(|_| is_party);
        let party = party.map(|&(key, value)| (key.to_owned(), value.to_owned()));
        Self { overrides: party.chain(self.overrides.clone()).collect(), ..self.clone() }
    }

    /// Whether programs will play under the published rules. The user is warned of that, since
    /// contest AIs were tuned to the original judge.
    pub fn mismatches_contest_ais(&self) -> bool {
        self.rule_set == RuleSet::Published && self.entrants.iter().any(|e| e.program().is_some())
    }

    pub fn prepare<G: Game>(&self, home: &Home) -> Result<MatchConfig<G>> {
        let info = G::INFO;
        let seats = self.seat_count(&info)?;
        let mut entrants = self.entrants.clone();
        entrants.resize(seats, Player::Bot(Level::Normal).into());

        check_switches::<G>(&entrants)?;

        let has_programs = entrants.iter().any(|entrant| entrant.program().is_some());
        let limits = if has_programs { self.limits } else { Limits::default() };
        check_limits(limits)?;

        let wrong_rule = |error: RuleError| Error::Usage(error.to_string());
        let mut rules = G::rules(self.rule_set);
        for (key, value) in self.overrides.iter().filter(|(key, _)| !is_seat_count(key, &info)) {
            rules = override_rule::<G>(&rules, key, value).map_err(wrong_rule)?;
        }
        G::check_rules(&rules).map_err(wrong_rule)?;
        let seed = self.seed.unwrap_or_else(Rng::fresh_seed);
        let (map_name, map) =
            maps::load::<G>(self.map.as_deref().unwrap_or(info.default_map), &rules, seed, home)?;
        let contest_limit = G::Protocol::HOSTING.time_limit.as_millis() as u32;
        let has_teammates = G::HAS_TEAMMATES && entrants.iter().any(Entrant::is_human);
        let mut config = MatchConfig {
            started: jiff::Timestamp::now().as_second(),
            setup: Setup { rule_set: self.rule_set, rules, map_name, map, seed, seats },
            entrants,
            time_limit_ms: self.time_limit_ms.unwrap_or(contest_limit),
            inherited_steps: 0,
            limits,
            teammates: self.teammates.filter(|&level| has_teammates && level != Level::Normal),
        };
        if config.is_live() && !(1..=contest_limit).contains(&config.time_limit_ms) {
            config.time_limit_ms = contest_limit;
        }
        Ok(config)
    }

    fn seat_count(&self, info: &Info) -> Result<usize> {
        let (named, most) = (self.entrants.len(), *info.seats.end());
        if named > most {
            let game = info.id;
            return Err(Error::Usage(format!("{game} has {most} seats, but {named} were named")));
        }
        let seats = match self.overrides.iter().rfind(|(key, _)| is_seat_count(key, info)) {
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
        Ok(seats)
    }
}

/// Whether an override sets the number of seats rather than a rule.
fn is_seat_count(key: &str, info: &Info) -> bool {
    key == "players" && info.seats.start() < info.seats.end()
}

fn check_switches<G: Game>(entrants: &[Entrant]) -> Result<()> {
    let known = G::Protocol::HOSTING.switches;
    if let Some(switch) = entrants
        .iter()
        .flat_map(|entrant| &entrant.switches)
        .find(|switch| !known.contains(&switch.as_str()))
    {
        let known = if known.is_empty() { "none".into() } else { known.join(", ") };
        return Err(Error::Usage(format!(
            "{} has no switch `{switch}`; it has {known}",
            G::INFO.id
        )));
    }
    Ok(())
}

#[cfg(all(test, feature = "gui"))]
mod tests {
    use super::*;
    use crate::games::origin::Origin;
    use crate::games::stealth::Stealth;

    fn home() -> Home {
        Home::at("unused".as_ref())
    }

    fn seating(people: usize) -> Request {
        Request { entrants: vec![Player::Human.into(); people], ..Request::default() }
    }

    #[test]
    fn a_party_gets_a_crowd_unless_it_asks_for_another() {
        let villagers = |request: Request| {
            let setup =
                request.on_one_screen::<Stealth>().prepare::<Stealth>(&home()).unwrap().setup;
            setup.rules.villagers.total(setup.seats)
        };
        assert_eq!((villagers(seating(1)), villagers(seating(2))), (10, 40));
        let overrides = vec![("villagers".into(), "3".into())];
        assert_eq!(villagers(Request { overrides, ..seating(2) }), 6);
    }

    #[test]
    fn teammates_are_stored_only_where_they_change_the_match() {
        let stored = |level, people| {
            let mut request = Request { teammates: Some(level), ..seating(people) };
            request.entrants.resize(2, Player::Bot(Level::Easy).into());
            let config = serde_json::to_value(request.prepare::<Origin>(&home()).unwrap());
            config.unwrap().get("teammates").cloned()
        };
        assert_eq!(stored(Level::Hard, 1), Some("hard".into()));
        assert_eq!((stored(Level::Normal, 1), stored(Level::Hard, 0)), (None, None));
    }

    #[test]
    fn a_match_is_repeated_with_its_own_rule_values() {
        let overrides = vec![("speed".into(), "0.7".into()), ("rounds".into(), "90".into())];
        let first = Request { overrides, ..seating(2) }.prepare::<Stealth>(&home()).unwrap();
        let again = Request::repeating(&first, &home()).unwrap().on_one_screen::<Stealth>();
        assert_eq!(again.prepare::<Stealth>(&home()).unwrap().setup.rules, first.setup.rules);
    }
}
