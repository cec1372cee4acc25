//! What a tournament is. Match number n follows from the plan alone, whoever plays it and when.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::game::{Dice, Game, Level, RuleSet};
use crate::home::Home;
use crate::host::{Entrant, Player, Request};

pub const FORMAT: u32 = 1;
const MOST_ENTRANTS: usize = 64;
pub const MOST_MATCHES: u64 = 10_000_000;
/// With more line-ups than this, they are drawn at random instead of taken in turn.
const MOST_LINE_UPS: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Keep {
    All,
    None,
    Faults,
}

/// The matches whose number leaves `.0` when divided by `.1`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shard(pub u64, pub u64);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    pub format: u32,
    pub game: String,
    /// Each has a label of its own.
    pub entrants: Vec<Entrant>,
    pub seats: usize,
    pub gauntlet: bool,
    pub matches: u64,
    pub seed: u64,
    pub rules: RuleSet,
    pub map: Option<String>,
    pub set: Vec<(String, String)>,
    pub time_limit_ms: Option<u32>,
    /// The lead, in rating points, that a sequential test looks for.
    pub sprt: Option<f64>,
    pub replays: Keep,
    pub shard: Shard,
}

impl Shard {
    pub const WHOLE: Self = Self(0, 1);

    /// Counting from 0 and from 1 both work, since job arrays do either.
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        let numbers = text
            .split_once('/')
            .and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
        let (index, count): (u64, u64) = numbers
            .filter(|&(index, count)| index <= count && count > 0)
            .ok_or("write it as I/N, with I at most N")?;
        Ok(Self(index % count, count))
    }
}

impl Plan {
    /// A whole round robin that keeps the replays of faults.
    pub fn new<G: Game>(request: Request, matches: u64, home: &Home) -> Result<Self> {
        let table = Request { entrants: Vec::new(), ..request.clone() }.prepare::<G>(home)?;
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
            seats: table.setup.seats,
            gauntlet: false,
            matches,
            seed: request.seed.unwrap_or(1),
            rules: request.rule_set,
            map: request.map,
            set: request.overrides,
            time_limit_ms: request.time_limit_ms,
            sprt: None,
            replays: Keep::Faults,
            shard: Shard::WHOLE,
        })
    }

    pub fn check(&self) -> Result<()> {
        let is_machine =
            |entrant: &Entrant| matches!(entrant.player, Player::Bot(_) | Player::Program(_));
        let complaint = match self.sprt {
            _ if !(2..=MOST_ENTRANTS).contains(&self.entrants.len()) => {
                format!("a tournament has 2 to {MOST_ENTRANTS} entrants")
            }
            _ if !self.entrants.iter().all(is_machine) => {
                "a tournament has no seat for a `human`".into()
            }
            _ if !(1..=MOST_MATCHES).contains(&self.matches) => {
                format!("the matches must be from 1 to {MOST_MATCHES}")
            }
            _ if !(2..=8).contains(&self.seats) || self.shard.0 >= self.shard.1 => {
                "its seats or its shard cannot be".into()
            }
            Some(_) if !self.gauntlet || self.shard != Shard::WHOLE => {
                "--sprt needs --gauntlet, and cannot be sharded".into()
            }
            Some(lead) if !(1.0..=400.0).contains(&lead) => {
                "--sprt takes a lead from 1 to 400".into()
            }
            _ => return Ok(()),
        };
        Err(Error::Usage(complaint))
    }

    pub fn names(&self) -> Vec<String> {
        self.entrants.iter().map(Entrant::name).collect()
    }

    /// The numbers of this shard's matches.
    pub fn numbers(&self) -> impl Iterator<Item = u64> + use<> {
        (self.shard.0..self.matches).step_by(self.shard.1 as usize)
    }

    /// What shards on different machines must agree on.
    pub fn portable(&self) -> Self {
        let anywhere = |entrant: &Entrant| Entrant {
            player: if entrant.program().is_some() {
                Player::Bot(Level::Idle)
            } else {
                entrant.player.clone()
            },
            ..entrant.clone()
        };
        let map =
            self.map.as_deref().and_then(|map| map.rsplit(['/', '\\']).next()).map(str::to_owned);
        Self {
            entrants: self.entrants.iter().map(anywhere).collect(),
            map,
            shard: Shard::WHOLE,
            replays: Keep::None,
            ..self.clone()
        }
    }

    /// The names of the fields in which the two differ.
    pub fn differences(&self, other: &Self) -> Vec<String> {
        let [ours, theirs] = [self, other].map(|plan| serde_json::json!(plan));
        ours.as_object()
            .into_iter()
            .flatten()
            .filter(|&(key, value)| theirs[key] != *value)
            .map(|(key, _)| key.clone())
            .collect()
    }
}

pub struct Schedule {
    plan: Plan,
    /// Of the seats that are not the gauntlet's own; empty if there are too many to list.
    line_ups: Vec<Vec<usize>>,
}

impl Schedule {
    pub fn new(plan: &Plan) -> Self {
        let fixed = usize::from(plan.gauntlet);
        let (pool, places) = (plan.entrants.len() - fixed, plan.seats - fixed);
        let mut line_ups = vec![Vec::new()];
        if pool < places {
            line_ups = (0..pool)
                .map(|first| (0..places).map(|place| (first + place) % pool).collect())
                .collect();
        } else {
            for place in 0..places {
                let extended = |chosen: Vec<usize>| {
                    (chosen.last().map_or(0, |last| last + 1)..=pool - places + place)
                        .map(move |next| [&chosen[..], &[next]].concat())
                };
                line_ups = line_ups.into_iter().flat_map(extended).take(MOST_LINE_UPS).collect();
            }
            line_ups.truncate(if line_ups.len() < MOST_LINE_UPS { MOST_LINE_UPS } else { 0 });
        }
        Dice::new(plan.seed).shuffle(&mut line_ups);
        Self { plan: plan.clone(), line_ups }
    }

    /// A match's seed, and the entrant in each seat. A seed is played once with each rotation.
    pub fn fixture(&self, number: u64) -> (u64, Vec<usize>) {
        let (plan, fixed) = (&self.plan, usize::from(self.plan.gauntlet));
        let group = number / plan.seats as u64;
        let seed = plan.seed.wrapping_add(group);
        let mut dice = Dice::for_map(!seed);
        let others =
            self.line_ups.get(group as usize % self.line_ups.len().max(1)).cloned().unwrap_or_else(
                || {
                    let mut everyone = Vec::from_iter(0..plan.entrants.len() - fixed);
                    dice.shuffle(&mut everyone);
                    everyone[..plan.seats - fixed].to_vec()
                },
            );
        let mut seating: Vec<usize> =
            (0..fixed).chain(others.into_iter().map(|other| other + fixed)).collect();
        // Neighbours matter in some games, and rotating alone would never change them.
        dice.shuffle(&mut seating);
        seating.rotate_right((number % plan.seats as u64) as usize);
        (seed, seating)
    }

    pub fn request(&self, seed: u64, seating: &[usize]) -> Request {
        let plan = &self.plan;
        Request {
            entrants: seating.iter().map(|&entrant| plan.entrants[entrant].clone()).collect(),
            rule_set: plan.rules,
            seed: Some(seed),
            map: plan.map.clone(),
            overrides: plan.set.clone(),
            time_limit_ms: plan.time_limit_ms,
            limits: Default::default(),
        }
    }
}

#[cfg(test)]
pub mod tests {
    use super::*;

    pub fn plan(entrants: usize, seats: usize, gauntlet: bool) -> Plan {
        let request = Request {
            entrants: vec![Player::Bot(Level::Idle).into(); entrants],
            ..Request::default()
        };
        let plan = Plan::new::<crate::games::eggs::Eggs>(
            request,
            MOST_MATCHES,
            &Home::at("unused".as_ref()),
        )
        .unwrap();
        Plan { seats, gauntlet, ..plan }
    }

    /// How often each entrant has each seat.
    fn counts(plan: &Plan, matches: u64) -> Vec<Vec<u32>> {
        let (schedule, mut counts) =
            (Schedule::new(plan), vec![vec![0; plan.seats]; plan.entrants.len()]);
        for number in 0..matches {
            schedule
                .fixture(number)
                .1
                .into_iter()
                .enumerate()
                .for_each(|(seat, entrant)| counts[entrant][seat] += 1);
        }
        counts
    }

    #[test]
    fn everybody_gets_every_seat_equally_often() {
        assert_eq!(counts(&plan(5, 3, false), 30), vec![vec![6; 3]; 5]);
        assert_eq!(counts(&plan(2, 3, false), 6), vec![vec![3; 3]; 2]);
        assert_eq!(counts(&plan(3, 4, true), 8), [vec![2; 4], vec![3; 4], vec![3; 4]]);
        assert!(
            counts(&plan(64, 6, false), 6000).iter().all(|seats| (60..130).contains(&seats[0]))
        );
    }

    #[test]
    fn entrants_of_one_name_are_told_apart() {
        assert_eq!(plan(3, 3, false).names(), ["idle", "idle #2", "idle #3"]);
    }
}
