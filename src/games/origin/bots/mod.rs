//! The built-in bots. Each unit decides alone, from its own observation and its own memory.
//!
//! - `random` gives random commands.
//! - `normal` plays its bases with `base` and its other units with `mobile`. Drones find bases and
//!   report them at home, where the base builds a soldier to capture each one. This level also
//!   plays the units of a person, unless another is chosen. From `easy` up, units obey orders.
//! - `easy` is `normal` with bases that mostly build and bid at random, and with drones that do not
//!   hunt miners.
//! - The sparring bots are `normal` with bases that build twice as often and favour one kind of
//!   unit.
//! - `hard` has its own logic, and shares little more than `movement` and `attack`.
//!
//! As everywhere in this game, a distance is squared unless it is said to be in cells.

mod attack;
mod base;
mod hard;
mod mobile;
mod movement;
mod sighting;

use std::collections::HashMap;

use super::Origin;
use super::decision::{Build, Decision, Turn};
use super::observation::Observation;
use super::piece::{Cell, Id, Piece};
use super::rules::{Kind, Rules};
use crate::game_api::{Bot, Game, Idle, Level, Rng, Style};
use base::BaseAi;
use hard::HardAi;
use mobile::MobileAi;

pub fn new(level: Level, rules: Rules, rng: Rng) -> Box<dyn Bot<Origin>> {
    match level {
        Level::Idle => Box::new(Idle),
        Level::Random => Box::new(Random(rng)),
        _ => Box::new(TeamBot { rules, rng, level, units: HashMap::new() }),
    }
}

/// The memory and the logic of one unit.
enum UnitAi {
    Base(BaseAi),
    Mobile(MobileAi),
    Hard(HardAi),
}

/// A bot that keeps a separate `UnitAi` for each unit of its team.
struct TeamBot {
    rules: Rules,
    rng: Rng,
    level: Level,
    units: HashMap<Id, UnitAi>,
}

/// Everything that a unit may use in its turn, apart from its own memory.
struct TurnContext<'a> {
    observation: &'a Observation,
    rules: &'a Rules,
    rng: &'a mut Rng,
    /// This is false only for `easy`.
    is_skilled: bool,
    /// The style of a sparring bot.
    style: Option<Style>,
}

impl<'a> TurnContext<'a> {
    /// Returns the nearest sensed unit for which `is_wanted` holds.
    fn nearest(&self, is_wanted: impl Fn(&Piece) -> bool) -> Option<&'a Piece> {
        self.observation
            .sensed
            .iter()
            .filter(|other| is_wanted(other))
            .min_by_key(|other| other.cell.distance(self.observation.me.cell))
    }

    /// Does the same among the units of other teams, which include neutral bases.
    fn nearest_enemy(&self, is_wanted: impl Fn(&Piece) -> bool) -> Option<&'a Piece> {
        self.nearest(|other| other.team != self.observation.me.team && is_wanted(other))
    }
}

impl Bot<Origin> for TeamBot {
    fn decide(&mut self, observation: &Option<Observation>) -> Decision {
        // A step without an observation is the commander's, and a bot gives no orders.
        let Some(observation) = observation else {
            return Origin::pass();
        };
        if observation.fresh {
            self.units.remove(&observation.me.id);
        }
        let (level, is_skilled) = (self.level, self.level != Level::Easy);
        let style = if let Level::Sparring(style) = level { Some(style) } else { None };
        let mut context =
            TurnContext { observation, rules: &self.rules, rng: &mut self.rng, is_skilled, style };
        let unit =
            self.units.entry(observation.me.id).or_insert_with(|| match observation.me.kind {
                _ if level == Level::Hard => UnitAi::Hard(HardAi::new(&mut context)),
                Kind::Base => UnitAi::Base(BaseAi::default()),
                _ => UnitAi::Mobile(MobileAi::new(&mut context)),
            });
        let mut turn = match unit {
            UnitAi::Base(unit) => unit.play(&mut context),
            UnitAi::Mobile(unit) => unit.play(&mut context),
            UnitAi::Hard(unit) => unit.play(&mut context),
        };
        // A flag stays up, so it is only sent when it changes.
        turn.flag = turn.flag.filter(|&flag| flag != observation.me.flag);
        Decision::Turn(turn)
    }
}

/// A bot that gives random commands, whether or not the rules allow them.
struct Random(Rng);

impl Bot<Origin> for Random {
    fn decide(&mut self, observation: &Option<Observation>) -> Decision {
        let (Some(observation), rng) = (observation, &mut self.0) else {
            return Origin::pass();
        };
        let (me, step) = (observation.me, Cell::STEPS[rng.below(8)]);
        let enemy = observation.sensed.iter().find(|other| {
            other.team != me.team && other.cell.distance(me.cell) <= me.kind.action_range()
        });
        let kind = [Kind::Soldier, Kind::Miner, Kind::Drone][rng.below(3)];
        Decision::Turn(match (me.kind, enemy) {
            (Kind::Base, _) => Turn {
                build: Some(Build(kind, step, 1 + rng.below(100) as i64)),
                charge: Some(rng.below(4) as i64),
                ..Turn::default()
            },
            (Kind::Soldier, Some(_)) if rng.chance(30) => {
                Turn { invade: Some(9), ..Turn::default() }
            }
            (Kind::Drone, Some(enemy)) if rng.chance(50) => {
                Turn { analyze: Some(enemy.id), ..Turn::default() }
            }
            _ => Turn { step: Some(step), ..Turn::default() },
        })
    }
}
