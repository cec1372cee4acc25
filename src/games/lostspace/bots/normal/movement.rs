//! Where the normal bot goes, and by which steps.

use super::navigator::FAR;
use super::{Normal, Situation};
use crate::game_api::Seat;
use crate::games::lostspace::decision::Command;
use crate::games::lostspace::items::{Item, Keys};
use crate::games::lostspace::map::Pos;

impl Normal {
    pub(super) fn leave_failing_zone(&mut self, now: Situation) -> Option<Command> {
        let here = now.me.pos;
        if !self.navigator.avoids(here) {
            return None;
        }
        let goal = self.goal(now);
        let (map, failed) = (self.map.clone(), now.observation.failed_through);
        let distances = map.distances(here, |room, _| !map.fails_by(room, failed));
        let mut refuges = Vec::new();
        for &room in &map.rooms {
            if let Some(moves) = distances.to(room).filter(|_| !self.navigator.avoids(room)) {
                refuges.push((moves, self.navigator.distance(room, goal), room));
            }
        }
        let (_, _, refuge) = refuges.into_iter().min()?;
        let step = *map.route(here, refuge, now.observation.round)?.first()?;
        let last_chance = now.me.main_used && map.fails_by(here, now.observation.round);
        Some(if last_chance { Command::Blink(step) } else { Command::Move(step) })
    }

    pub(super) fn travel(&mut self, now: Situation) -> Option<Command> {
        if now.me.main_used {
            return None;
        }
        let goal = self.goal(now);
        let step = self.step_towards(now, goal)?;
        // Rivals often mine the rooms beside the capsule, and any mine would kill a wounded player.
        let by_capsule = self.map.adjacent(self.map.capsule).contains(&step);
        let wary = by_capsule || now.me.hp <= self.rules.mine_damage && self.rng.chance(30);
        let detect = Command::Detect(step);
        Some(if wary && self.allows(now, detect) { detect } else { Command::Move(step) })
    }

    /// Blinks are kept for fleeing, and for the way to the capsule with every key.
    pub(super) fn blink_on(&mut self, now: Situation) -> Option<Command> {
        let hunted = self.threats_at(now, now.me.pos) > 0 && self.blows_to_kill(now.me.hp) == 1;
        if now.me.bag[Item::Blink] == 0 || !hunted && now.me.keys != Keys::ALL {
            return None;
        }
        let goal = self.goal(now);
        self.step_towards(now, goal).map(Command::Blink)
    }

    /// The next machine or the capsule, unless a box or a supply point is worth the detour.
    fn goal(&mut self, now: Situation) -> Pos {
        let (here, keys) = (now.me.pos, now.me.keys);
        let destination = self.next_machine(here, keys).unwrap_or(self.map.capsule);
        let mut stops: Vec<(Pos, u32)> = Vec::new();
        if keys != Keys::ALL {
            stops.extend(now.observation.boxes.iter().map(|found| (found.pos, 6)));
            let is_prey = |&(seat, _): &(Seat, Pos)| {
                let seen = now.observation.player(seat);
                let loot = seen
                    .keys
                    .map_or(now.observation.round as usize / 7, |held| held.without(keys).count());
                self.robs && loot >= 2 && seen.hp <= now.me.hp
            };
            stops.extend(now.rivals().filter(is_prey).map(|(_, pos)| (pos, 5)));
        }
        if self.wanted_item(now).is_some() {
            let slack = if now.me.hp <= self.rules.max_hp / 2 { 3 } else { 1 };
            let stocked = self.map.supplies.iter().filter(|&&pos| self.may_have_stock(pos));
            stops.extend(stocked.map(|&pos| (pos, slack)));
        }
        let direct = self.navigator.distance(here, destination);
        let mut best = (direct, destination);
        for (stop, slack) in stops {
            let there = self.navigator.distance(here, stop);
            let via = there + self.navigator.distance(stop, destination);
            if there > 0 && via < FAR && via <= direct + slack && !self.navigator.avoids(stop) {
                best = best.min((there, stop));
            }
        }
        best.1
    }

    fn next_machine(&mut self, here: Pos, keys: Keys) -> Option<Pos> {
        let still_on =
            |&(machine, had): &(Pos, Keys)| had == keys && !self.navigator.avoids(machine);
        if self.target_machine.filter(still_on).is_none() {
            // A slightly longer tour may be chosen, so that matches differ.
            let options = self.navigator.via_machines(here, keys).into_iter();
            let jittered = options
                .map(|(turns, machine)| (turns * 400 + self.rng.below(1000) as u32, machine));
            self.target_machine = jittered.min().map(|(_, machine)| (machine, keys));
        }
        self.target_machine.map(|(machine, _)| machine)
    }

    /// Prefers, among equally good steps, those that give no rival the first blow.
    pub(super) fn step_towards(&mut self, now: Situation, goal: Pos) -> Option<Pos> {
        if now.me.pos == goal {
            return None;
        }
        let danger = if self.blows_to_kill(now.me.hp) == 1 { 25 } else { 6 };
        let mut options = Vec::new();
        for room in self.map.clone().exits(now.me.pos) {
            let distance = self.navigator.distance(room, goal);
            if distance < FAR && !self.navigator.avoids(room) {
                let cost = distance * 10 + self.threats_at(now, room) * danger;
                options.push((cost * 200 + self.rng.below(1000) as u32, room));
            }
        }
        options.into_iter().min().map(|(_, room)| room)
    }
}
