//! A Battlefield: Origin starter: bases build and bid, and soldiers roam and invade strangers.
//!
//! Try it:  pentarena play origin path/to/this/folder
//!
//! Some things that it does not do yet: report finds through flags, prefer fast ground, keep its
//! miners safe, build drones, or learn from its points how much it needs to bid.

mod client;
mod draw;
mod json;
mod random;
mod setup;
mod wire;

use std::process::ExitCode;

use client::{Action, Kind, Observation, Program, Turn};
use random::Random;
use setup::{Direction, Setup};

// What a base builds, and with how much energy.
const MINER: (Kind, i64) = (Kind::Miner, 63);
const SOLDIER: (Kind, i64) = (Kind::Soldier, 80);
/// Until this round a base builds only miners, whose income pays for everything else.
const OPENING: u32 = 50;

fn main() -> ExitCode {
    client::run::<Robot>()
}

/// One unit's memory. Every unit has its own, and they talk only through their flags.
struct Robot {
    random: Random,
    heading: Option<Direction>,
}

impl Program for Robot {
    fn new() -> Self {
        Self { random: Random::new(), heading: None }
    }

    fn play(&mut self, setup: &Setup, seen: &Observation) -> Turn {
        if seen.me.kind == Kind::Base {
            return self.build_and_bid(setup, seen);
        }
        if !seen.is_ready() {
            return Turn::default();
        }
        Turn { action: invade(seen).or_else(|| self.walk(setup, seen)), ..Turn::default() }
    }
}

impl Robot {
    fn build_and_bid(&mut self, setup: &Setup, seen: &Observation) -> Turn {
        let (mut turn, mut energy_left) = (Turn::default(), seen.me.energy);
        // Under `original` rules, a miner turns into a soldier once a soldier or miner detects it.
        // There we build only miners, and wait until the last one has walked away.
        let unmasking = setup.rules.unmasking;
        let must_wait = unmasking && seen.sensed.iter().any(|unit| unit.kind == Kind::Miner);
        let recipes: &[_] =
            if unmasking || seen.round <= OPENING { &[MINER] } else { &[MINER, SOLDIER, SOLDIER] };
        if seen.is_ready()
            && !must_wait
            && let Some((kind, energy)) = self.random.choose(recipes)
            && energy < energy_left
            && let Some(direction) = self.random.choose(&seen.free_directions(&setup.map))
        {
            turn.action = Some(Action::Build { kind, direction, energy });
            energy_left -= energy;
        }
        // The highest bid of a round wins a point. More than half of them cannot be beaten.
        if energy_left > 10 && seen.points <= setup.rules.rounds / 2 {
            turn.bid = Some(1 + energy_left / 50);
        }
        turn
    }

    /// Goes straight on until something is in the way.
    fn walk(&mut self, setup: &Setup, seen: &Observation) -> Option<Action> {
        let free = seen.free_directions(&setup.map);
        if !self.heading.is_some_and(|heading| free.contains(&heading)) {
            self.heading = self.random.choose(&free);
        }
        self.heading.map(Action::Move)
    }
}

/// A soldier invades the nearest stranger in range. The radius just reaches it, since the
/// soldier's energy is shared among all who are inside.
fn invade(seen: &Observation) -> Option<Action> {
    let me = &seen.me;
    let strangers = seen.sensed.iter().filter(|unit| unit.team != me.team);
    let radius = strangers.map(|unit| unit.cell.distance_squared(me.cell)).min()?;
    (me.kind == Kind::Soldier && radius <= me.kind.reach()).then_some(Action::Invade { radius })
}
