//! The hard bot's command for a person's position, and the reason for it.

use super::Hard;
use super::distances::DistanceTable;
use super::rollout::{Policy, Situation};
use crate::game_api::{Bot, Rng, Seat};
use crate::games::lostspace::decision::Command;
use crate::games::lostspace::items::{Item, Keys, TrapKind};
use crate::games::lostspace::map::{Map, Pos};
use crate::games::lostspace::observation::Observation;
use crate::games::lostspace::rules::Rules;
use crate::games::lostspace::state::Status;
use crate::games::lostspace::view::Actor;

/// The seed is fixed, so that a position always gets the same hint, whatever the match's seed.
const SEED: u64 = 0;

#[derive(Clone, Debug, PartialEq)]
pub struct Hint {
    pub command: Command,
    pub reason: Reason,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Reason {
    /// The command's own effect, which follows from the observation and the rules.
    Effect,
    /// The step is the first of `route`, which ends at the goal.
    Towards { goal: Goal, route: Vec<Pos> },
    /// The player's room fails when this round ends.
    Flee { round: u32 },
    /// The step leaves this rival's reach.
    Evade(Seat),
    /// Every step onwards would end within a rival's reach, such as this one's.
    KeepAway(Seat),
    /// The bot plans to wait by the capsule, and to rob whoever brings the keys.
    Ambush,
    /// The bot means to enter the room, and this is its estimate of a trap there.
    TrapChance { percent: u32 },
    /// The box is believed to hold these keys, which the player lacks.
    Keys(Keys),
    /// The trap is on the capsule's floor.
    NearCapsule,
    /// This rival is at most two moves from the trap.
    Followed(Seat),
    /// Nothing simple explains the command, but its rollouts ended best.
    Rollouts,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    Machine(Seat),
    Capsule,
    Ambush,
    Box,
    Supply(Item),
    Rival(Seat),
}

/// `earlier` holds the seat's observations before `now`, oldest first. `is_trap_refused` says that
/// the person has just failed to lay a trap here.
pub fn hint<'a>(
    rules: Rules,
    map: &Map,
    earlier: impl IntoIterator<Item = &'a Observation>,
    now: &Observation,
    is_trap_refused: bool,
) -> Option<Hint> {
    let mut bot = Hard::new(rules, map.clone(), Rng::new(SEED));
    for observation in earlier {
        let table = bot.tables.for_round(observation.round);
        bot.beliefs.update(&observation.me()?, observation, table);
    }
    bot.last_command = is_trap_refused.then_some((Command::PlaceTrap(TrapKind::Mine), now.round));
    let (me, command) = (now.me()?, bot.decide(now));
    let explainer = Explainer {
        policy: Policy::own(me.bag)[bot.policy_index],
        table: bot.tables.for_round(now.round),
        bot: &bot,
        view: now,
        me,
    };
    Some(Hint { command, reason: explainer.reason(command).unwrap_or(Reason::Rollouts) })
}

/// Finds the reason for the command that `bot` has just chosen.
struct Explainer<'a> {
    bot: &'a Hard,
    /// The policy that the bot means to follow after the command.
    policy: Policy,
    table: &'a DistanceTable,
    view: &'a Observation,
    me: Actor,
}

impl Explainer<'_> {
    fn reason(&self, command: Command) -> Option<Reason> {
        let me = self.me;
        match command {
            Command::Move(to) => self.reason_to_step(to, true),
            Command::Blink(to) => self.reason_to_step(to, me.main_used),
            Command::Detect(room) => {
                let percent = (100.0 * self.bot.beliefs.trap_chance(room)).ceil() as u32;
                Some(Reason::TrapChance { percent })
            }
            Command::TakeBox => {
                let keys = self.bot.beliefs.guess(&mut Rng::new(SEED)).take_box(me.pos);
                Some(keys.without(me.keys)).filter(|keys| keys.count() > 0).map(Reason::Keys)
            }
            Command::PlaceTrap(_) if me.pos.floor() == self.bot.map.capsule.floor() => {
                Some(Reason::NearCapsule)
            }
            Command::PlaceTrap(_) => {
                let near = self.rivals().find(|&(_, at)| self.table.moves(at, me.pos) <= 2);
                Some(near.map_or(Reason::Effect, |(seat, _)| Reason::Followed(seat)))
            }
            Command::TakeSupply(Item::Mine) if self.ambushes() => Some(Reason::Ambush),
            Command::Finish if !me.main_used && me.status != Status::Escaping => {
                self.reason_to_wait()
            }
            _ => Some(Reason::Effect),
        }
    }

    /// `ends_moving` says that the player cannot make another move in this round.
    fn reason_to_step(&self, to: Pos, ends_moving: bool) -> Option<Reason> {
        let (here, map) = (self.me.pos, &self.bot.map);
        if self.table.avoids(here) && !self.table.avoids(to) {
            return map.fails_after(here).map(|round| Reason::Flee { round });
        }
        let towards = |(goal, room): (Goal, Pos)| {
            let onward = map.route(to, room, self.view.round + u32::from(ends_moving))?;
            let route = [to].into_iter().chain(onward).collect();
            let is_nearer = self.table.moves(to, room) < self.table.moves(here, room);
            is_nearer.then_some(Reason::Towards { goal, route })
        };
        let chase = |(seat, at): (Seat, Pos)| (Goal::Rival(seat), at);
        let is_escaping =
            |&(seat, _): &(Seat, Pos)| self.view.player(seat).status == Status::Escaping;
        let ambush = self.ambushes().then_some((Goal::Ambush, map.capsule));
        // The bot often passes a medkit after all, so the way to escape is named first if both fit.
        let detour = self.detour();
        let firm_detour = detour.filter(|&(goal, _)| goal == Goal::Box || self.ambushes());
        let goals = self.rivals().filter(is_escaping).map(chase).chain(firm_detour).chain(ambush);
        let evaded = self.attacker_at(here).filter(|_| self.attacker_at(to).is_none());
        (goals.chain(self.next_on_tour(to)).chain(detour).find_map(towards))
            .or(evaded.map(Reason::Evade))
            .or_else(|| self.rivals().map(chase).find_map(towards))
    }

    fn reason_to_wait(&self) -> Option<Reason> {
        let (me, map) = (self.me, &self.bot.map);
        if self.ambushes() && map.in_reach(me.pos, map.capsule) {
            return Some(Reason::Ambush);
        }
        let onward = map.exits(me.pos).filter(|&to| self.next_on_tour(to).is_some());
        let attackers: Option<Vec<Seat>> = onward.map(|to| self.attacker_at(to)).collect();
        let first = attackers?.first().copied();
        first.filter(|_| self.attacker_at(me.pos).is_none()).map(Reason::KeepAway)
    }

    /// The box or the supply point for which the policy leaves its way.
    fn detour(&self) -> Option<(Goal, Pos)> {
        let (state, bot) = (&self.bot.beliefs.guess(&mut Rng::new(SEED)), self.bot);
        let now = Situation { state, rules: &bot.rules, map: &bot.map, table: self.table };
        let stop = self.policy.best_stop(&now)?;
        if self.view.has_box(stop) {
            return Some((Goal::Box, stop));
        }
        let (_, item) = self.policy.wanted(state.player(self.me.seat))?;
        Some((Goal::Supply(item), stop))
    }

    /// The next stop on the shortest way to escape, if a step to `to` shortens that way.
    fn next_on_tour(&self, to: Pos) -> Option<(Goal, Pos)> {
        let (keys, map, table) = (self.me.keys, &self.bot.map, self.table);
        if table.tour(to, keys) >= table.tour(self.me.pos, keys) {
            return None;
        }
        let machines = (Keys::ALL.without(keys).iter())
            .flat_map(|key| map.key_machines(key).map(move |room| (key, room)));
        let best = machines.min_by_key(|&(key, room)| {
            table.moves(to, room) + table.tour(room, keys.with(Keys::only(key)))
        });
        Some(best.map_or((Goal::Capsule, map.capsule), |(key, room)| (Goal::Machine(key), room)))
    }

    fn ambushes(&self) -> bool {
        self.policy.is_ambushing(self.me.keys, self.view.round)
    }

    fn rivals(&self) -> impl Iterator<Item = (Seat, Pos)> {
        self.view.present().filter(|&(seat, _)| seat != self.me.seat)
    }

    /// A rival in sight who could attack `room` without moving.
    fn attacker_at(&self, room: Pos) -> Option<Seat> {
        self.rivals().find(|&(_, at)| self.bot.map.in_reach(at, room)).map(|(seat, _)| seat)
    }
}
