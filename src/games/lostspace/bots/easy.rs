//! The easy bot. It heads for the nearest key that it lacks, sometimes wanders or attacks, and does
//! not always avoid a failing zone.

use crate::game_api::{Bot, Rng};
use crate::games::lostspace::LostSpace;
use crate::games::lostspace::decision::{self, Command};
use crate::games::lostspace::items::{Item, Keys};
use crate::games::lostspace::map::Map;
use crate::games::lostspace::observation::Observation;
use crate::games::lostspace::rules::Rules;
use crate::games::lostspace::view::Actor;

pub struct Easy {
    rules: Rules,
    map: Map,
    rng: Rng,
}

impl Easy {
    pub fn new(rules: Rules, map: Map, rng: Rng) -> Self {
        Self { rules, map, rng }
    }

    /// The chance, in percent, that the bot gives this command when it is legal.
    fn eagerness(&self, me: &Actor, command: Command) -> usize {
        match command {
            Command::EnterCapsule | Command::UseMachine | Command::TakeBox => 100,
            Command::UseKit if me.hp <= self.rules.attack_damage => 60,
            Command::Attack(..) => 15,
            Command::TakeSupply(Item::Kit) => 30,
            _ => 0,
        }
    }

    fn step(&self, me: &Actor, observation: &Observation) -> Option<Command> {
        let map = &self.map;
        let distances =
            map.distances(me.pos, |room, _| !map.fails_by(room, observation.failed_through));
        let missing = Keys::ALL.without(me.keys);
        let machines = missing.iter().flat_map(|key| map.key_machines(key));
        let nearest = machines.filter_map(|pos| Some((distances.to(pos)?, pos))).min();
        let goal = nearest.map_or(map.capsule, |(_, pos)| pos);
        let route = map.route(me.pos, goal, observation.round)?;
        route.first().copied().map(Command::Move)
    }
}

impl Bot<LostSpace> for Easy {
    fn decide(&mut self, observation: &Observation) -> Command {
        let Some(me) = observation.me() else {
            return Command::Finish;
        };
        let mut legal = decision::legal(observation, &self.map);
        for &command in legal.iter().rev() {
            let eagerness = self.eagerness(&me, command);
            if self.rng.chance(eagerness) {
                return command;
            }
        }
        legal.retain(|command| matches!(command, Command::Move(_)));
        if legal.is_empty() {
            return Command::Finish;
        }
        let wandering = self.rng.chance(25);
        let step = self.step(&me, observation).filter(|_| !wandering);
        step.or_else(|| self.rng.pick(&legal)).unwrap_or(Command::Finish)
    }
}
