//! The hard bot. For each command it guesses what it cannot see, plays many rollouts of the match,
//! and gives the command after which it most often escapes first.

mod beliefs;
mod distances;
mod evaluation;
#[cfg(feature = "gui")]
pub mod hint;
mod rollout;
mod tracker;
mod weights;

use beliefs::Beliefs;
use distances::DistanceTables;
use rollout::{Policy, Situation};
use weights::{AMBUSH_PENALTY, HORIZON, ROLLOUTS, USUAL_COMMAND_BONUS};

use crate::game_api::{Bot, Rng, Seat};
use crate::games::lostspace::decision::{self, Command};
use crate::games::lostspace::items::Item;
use crate::games::lostspace::map::Map;
use crate::games::lostspace::observation::Observation;
use crate::games::lostspace::rules::Rules;
use crate::games::lostspace::state::State;
use crate::games::lostspace::view::Actor;
use crate::games::lostspace::{LostSpace, SEATS};

pub struct Hard {
    rules: Rules,
    map: Map,
    tables: DistanceTables,
    beliefs: Beliefs,
    rng: Rng,
    /// The index of the policy among [`Policy::own`] that did best last time.
    policy_index: usize,
    /// The last command and its round. A trap is not tried twice in a round, since a rival's hidden
    /// trap may be why it was refused.
    last_command: Option<(Command, u32)>,
}

/// A command, the policy to follow after it, and the total score of its rollouts.
struct Candidate {
    command: Command,
    policy_index: usize,
    policy: Policy,
    total: f64,
    /// This is added to the average score. See [`USUAL_COMMAND_BONUS`] and [`AMBUSH_PENALTY`].
    bias: f64,
}

impl Bot<LostSpace> for Hard {
    fn decide(&mut self, observation: &Observation) -> Command {
        let Some(me) = observation.me() else {
            return Command::Finish;
        };
        let refused = self.last_command.filter(|&(command, round)| {
            round == observation.round && matches!(command, Command::PlaceTrap(_))
        });
        self.beliefs.update(&me, observation, self.tables.for_round(observation.round));
        let mut options = decision::legal(observation, &self.map);
        options.retain(|command| match command {
            Command::Detect(_) | Command::TakeSupply(Item::Slime) => false,
            Command::PlaceTrap(_) => refused.is_none(),
            Command::UseKit => me.hp < self.rules.max_hp,
            _ => true,
        });
        let command = self.choose(&me, options);
        let command = self.detect_first(&me, observation, command).unwrap_or(command);
        self.last_command = Some((command, observation.round));
        command
    }
}

impl Hard {
    pub fn new(rules: Rules, map: Map, rng: Rng) -> Self {
        let (tables, beliefs) =
            (DistanceTables::new(map.clone()), Beliefs::new(rules, map.clone()));
        Self { rules, map, tables, beliefs, rng, policy_index: 0, last_command: None }
    }

    /// Detecting costs no action but must recharge, so near the end it is saved for the rooms
    /// beside the capsule.
    fn detect_first(
        &self,
        me: &Actor,
        observation: &Observation,
        command: Command,
    ) -> Option<Command> {
        let (Command::Move(room) | Command::Blink(room)) = command else {
            return None;
        };
        let is_door = self.map.in_reach(room, self.map.capsule);
        let has_time = self.tables.for_round(observation.round).tour(room, me.keys)
            > self.rules.detect_cooldown;
        let least = if is_door {
            0.001
        } else if has_time {
            0.015
        } else {
            0.15
        };
        let detect = Command::Detect(room);
        (self.beliefs.trap_chance(room) > least && detect.check(me, observation, &self.map).is_ok())
            .then_some(detect)
    }

    /// Picks a command by successive halving: every candidate is rolled out in the same guessed
    /// states, and the worse half is dropped until one command is left.
    fn choose(&mut self, me: &Actor, options: Vec<Command>) -> Command {
        if let [only] = options[..] {
            return only;
        }
        let state = self.beliefs.guess(&mut self.rng);
        let situation = Situation {
            state: &state,
            rules: &self.rules,
            map: &self.map,
            table: self.tables.for_round(state.round),
        };
        let mut candidates = Vec::new();
        for (policy_index, policy) in Policy::own(me.bag).into_iter().enumerate() {
            let usual = match { policy }.act(&situation, &mut self.rng) {
                Command::Detect(room) => Command::Move(room),
                command => command,
            };
            let is_tried =
                |command: &&Command| **command == usual || policy_index == self.policy_index;
            candidates.extend(options.iter().filter(is_tried).map(|&command| {
                let bonus = if command == usual { USUAL_COMMAND_BONUS } else { 0.0 };
                let penalty = if policy.ambushes { AMBUSH_PENALTY } else { 0.0 };
                Candidate { command, policy_index, policy, total: 0.0, bias: bonus - penalty }
            }));
        }
        let (halvings, mut rollouts) = (candidates.len().next_power_of_two().ilog2() as usize, 0);
        while candidates.iter().any(|candidate| candidate.command != candidates[0].command) {
            for _ in 0..(ROLLOUTS / halvings).div_ceil(candidates.len()) {
                let (state, rng) = (self.beliefs.guess(&mut self.rng), self.rng.fork());
                for candidate in &mut candidates {
                    candidate.total +=
                        self.roll_out(state.clone(), me.seat, candidate, rng.clone());
                }
                rollouts += 1;
            }
            let worth =
                |candidate: &Candidate| candidate.total / f64::from(rollouts) + candidate.bias;
            candidates.sort_by(|a, b| worth(b).total_cmp(&worth(a)));
            candidates.truncate(candidates.len().div_ceil(2));
        }
        self.policy_index = candidates[0].policy_index;
        candidates[0].command
    }

    /// Plays the match on from `state`, beginning with the candidate's command, and scores the
    /// outcome.
    fn roll_out(&self, state: State, me: Seat, candidate: &Candidate, mut rng: Rng) -> f64 {
        let (began, escaped) = (state.round, state.escaped.len());
        // Each player has its own generator, so that rivals act alike for every candidate until it
        // affects them.
        let mut policies: [(Policy, Rng); SEATS] = std::array::from_fn(|index| {
            let seat = Seat(index as u8);
            let rival = Policy::rival(began, self.beliefs.fights(seat), &mut rng);
            (if seat == me { candidate.policy } else { rival }, rng.fork())
        });
        let mut game = LostSpace::for_rollout(state, self.rules, self.map.clone());
        let mut command = candidate.command;
        loop {
            game.execute(command);
            game.play_on();
            let state = game.state();
            let is_settled = state.escaped.get(escaped).is_some_and(|&first| {
                !self.rules.same_round_by_score || state.player(first).out_in != Some(state.round)
            });
            if is_settled || game.is_over() || state.round > began + HORIZON {
                return self.evaluate(state, me, began, escaped);
            }
            let situation = Situation {
                state,
                rules: &self.rules,
                map: &self.map,
                table: self.tables.for_round(state.round),
            };
            let (policy, rng) = &mut policies[state.turn.index()];
            command = policy.act(&situation, rng);
        }
    }
}
