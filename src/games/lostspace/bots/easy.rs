//! A beginner: heads for the nearest key it lacks, dawdles, picks the odd fight, and does not
//! always mind a failing zone.

use crate::game::{Bot, Dice};
use crate::games::lostspace::LostSpace;
use crate::games::lostspace::command::{self, Command};
use crate::games::lostspace::items::{Item, Keys};
use crate::games::lostspace::rules::Rules;
use crate::games::lostspace::sight::{Actor, Sight};
use crate::games::lostspace::station::Station;

pub struct Easy {
    rules: Rules,
    station: Station,
    dice: Dice,
}

impl Easy {
    pub fn new(rules: Rules, station: Station, dice: Dice) -> Self {
        Self { rules, station, dice }
    }

    /// How often, in 100, it takes this chance when it has it.
    fn eagerness(&self, me: &Actor, command: Command) -> usize {
        match command {
            Command::EnterCapsule | Command::UseMachine | Command::TakeBox => 100,
            Command::UseKit if me.hp <= self.rules.attack_damage => 60,
            Command::Attack(..) => 15,
            Command::TakeSupply(Item::Kit) => 30,
            _ => 0,
        }
    }

    fn step(&self, me: &Actor, sight: &Sight) -> Option<Command> {
        let station = &self.station;
        let distances =
            station.distances(me.pos, |room, _| !station.fails_by(room, sight.failed_through));
        let missing = Keys::ALL.without(me.keys);
        let machines = missing.iter().flat_map(|key| station.key_machines(key));
        let nearest = machines.filter_map(|pos| Some((distances.to(pos)?, pos))).min();
        let goal = nearest.map_or(station.capsule, |(_, pos)| pos);
        let route = station.route(me.pos, goal, sight.round)?;
        route.first().copied().map(Command::Move)
    }
}

impl Bot<LostSpace> for Easy {
    fn decide(&mut self, sight: &Sight) -> Command {
        let Some(me) = sight.me() else {
            return Command::Finish;
        };
        let mut legal = command::legal(sight, &self.station);
        for &command in legal.iter().rev() {
            let eagerness = self.eagerness(&me, command);
            if self.dice.chance(eagerness) {
                return command;
            }
        }
        legal.retain(|command| matches!(command, Command::Move(_)));
        if legal.is_empty() {
            return Command::Finish;
        }
        let wandering = self.dice.chance(25);
        let step = self.step(&me, sight).filter(|_| !wandering);
        step.or_else(|| self.dice.pick(&legal)).unwrap_or(Command::Finish)
    }
}
