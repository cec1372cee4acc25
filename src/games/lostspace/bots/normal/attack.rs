//! When the normal bot attacks, and where it lays traps.

use super::{Normal, Situation};
use crate::game_api::Seat;
use crate::games::lostspace::decision::Command;
use crate::games::lostspace::items::{Item, Keys, TrapKind};
use crate::games::lostspace::map::Pos;
use crate::games::lostspace::state::Status;

impl Normal {
    pub(super) fn blows_to_kill(&self, hp: u32) -> u32 {
        hp.div_ceil(self.rules.attack_damage)
    }

    pub(super) fn threats_at(&self, now: Situation, room: Pos) -> u32 {
        let free = |seat| now.observation.player(seat).status != Status::Escaping;
        let near = |&(seat, pos): &(Seat, Pos)| free(seat) && self.map.in_reach(pos, room);
        now.rivals().filter(near).count() as u32
    }

    pub(super) fn stop_an_escape(&mut self, now: Situation) -> Option<Command> {
        let escaping = |seat| now.observation.player(seat).status == Status::Escaping;
        let (victim, at) = now.rivals().find(|&(seat, _)| escaping(seat))?;
        let seen = now.observation.player(victim);
        let moves = self.navigator.distance(now.me.pos, at).saturating_sub(1);
        let blinks = moves.min(now.me.bag[Item::Blink].into());
        let blows = seen.countdown?.saturating_sub(moves - blinks);
        let helpers = self.threats_at(now, at);
        if now.me.main_used || blows * (1 + helpers) < self.blows_to_kill(seen.hp) {
            return None;
        }
        match moves {
            0 => Some(Command::Attack(at, victim)),
            _ if blinks > 0 => self.step_towards(now, at).map(Command::Blink),
            _ => self.step_towards(now, at).map(Command::Move),
        }
    }

    pub(super) fn fight(&mut self, now: Situation) -> Option<Command> {
        if now.me.main_used {
            return None;
        }
        let in_reach = now.rivals().filter(|&(_, pos)| self.map.in_reach(now.me.pos, pos));
        // Ties are broken at random, or the lowest seat would always be attacked first.
        let (victim, at) = in_reach
            .min_by_key(|&(seat, _)| (now.observation.player(seat).hp, self.rng.below(1000)))?;
        let blows = self.blows_to_kill(now.observation.player(victim).hp);
        let threats = self.threats_at(now, now.me.pos);
        let survives = (blows.saturating_sub(1)) * threats < self.blows_to_kill(now.me.hp);
        let provoked = self
            .last_attack
            .is_some_and(|(seat, round)| seat == victim && round == now.observation.round);
        let weakened = now.observation.player(victim).hp < self.rules.max_hp;
        let has_much_to_lose = now.me.keys == Keys::ALL;
        let willing =
            provoked || !has_much_to_lose && (weakened || self.rng.chance(self.aggression));
        (blows == 1 || survives && willing).then_some(Command::Attack(at, victim))
    }

    /// Traps go where a rival is likely to follow: close behind, or on the way to the capsule.
    pub(super) fn lay_trap(&mut self, now: Situation) -> Option<Command> {
        let mut traps = TrapKind::ALL.into_iter().map(Command::PlaceTrap);
        let command = traps.find(|&command| self.allows(now, command))?;
        if std::mem::replace(&mut self.trap_considered_in, now.observation.round)
            == now.observation.round
        {
            return None;
        }
        let here = now.me.pos;
        let followed =
            now.rivals().any(|(_, pos)| (1..=2).contains(&self.navigator.distance(here, pos)));
        let by_capsule = self.map.in_reach(here, self.map.capsule);
        let by_elevator =
            self.map.adjacent(here).iter().any(|&room| !self.map.stops(room).is_empty());
        let odds = if by_capsule {
            100
        } else if followed {
            60
        } else if by_elevator {
            25
        } else {
            5
        };
        self.rng.chance(odds).then_some(command)
    }
}
