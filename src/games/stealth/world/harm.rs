//! Blasts, sunburn and attacks, and the deaths and rewards that follow.

use std::collections::{BTreeMap, BTreeSet};

use super::World;
use crate::games::stealth::frame::{Body, Bomb, Corpse, Event};
use crate::games::stealth::point::Point;
use crate::games::stealth::rules::{
    BOMB_DAMAGE, BOMB_RADIUS, FULL_HP, PLAYER_BOUNTY, VILLAGER_BOUNTY,
};
use crate::games::stealth::sight::{Alias, Order};

#[derive(Default)]
struct Wound {
    net_damage: i32,
    /// Seats.
    culprits: BTreeSet<usize>,
}

/// By a unit's place among the frame's bodies.
type Wounds = BTreeMap<usize, Wound>;

impl Wound {
    fn add(&mut self, damage: i32, culprit: Option<usize>) {
        self.net_damage += damage;
        self.culprits.extend(culprit);
    }
}

impl World {
    /// Returns each seat's net damage.
    pub(super) fn do_harm(&mut self, blasts: &[Bomb], orders: &[&[Order]]) -> Vec<i32> {
        let (mut wounds, seats, round) = (Wounds::new(), self.now.players.len(), self.now.round);
        for bomb in blasts {
            let thrower = self.now.seat_of(bomb.owner).map(|seat| seat.index());
            for (index, body) in self.now.bodies().enumerate() {
                let is_hit = body.hp > 0 && body.at.distance(bomb.at) < BOMB_RADIUS;
                if is_hit && (body.id != bomb.owner || self.rules.own_bomb_hurts) {
                    wounds
                        .entry(index)
                        .or_default()
                        .add(BOMB_DAMAGE, thrower.filter(|&seat| seat != index));
                }
            }
        }
        if self.rules.is_day(round) && round.is_multiple_of(self.rules.burn_period) {
            for seat in (0..seats).filter(|&seat| self.now.players[seat].is_alive()) {
                wounds.entry(seat).or_default().add(self.rules.burn, None);
            }
        }
        for (seat, list) in orders.iter().enumerate() {
            for &order in *list {
                if let Order::Attack(alias) = order {
                    self.attack(seat, alias, &mut wounds);
                }
            }
        }
        let net_damage =
            (0..seats).map(|seat| wounds.get(&seat).map_or(0, |wound| wound.net_damage)).collect();
        wounds.retain(|&index, wound| self.suffer(index, wound.net_damage));
        self.settle_deaths(&wounds);
        net_damage
    }

    fn attack(&mut self, seat: usize, alias: Alias, wounds: &mut Wounds) -> Option<()> {
        let attacker = Some(self.now.players[seat])
            .filter(|player| player.is_alive() && player.attack_cooldown == 0)?;
        let id = self.viewers[seat].unit_called(alias)?;
        let (index, &target) = self.now.bodies().enumerate().find(|(_, body)| body.id == id)?;
        // Even a miss gets an entry, which the original replay shows.
        let wound = wounds.entry(index).or_default();
        let is_void = self.rules.doom_counts && target.hp <= wound.net_damage;
        if !is_void && attacker.body.at.distance(target.at) <= self.rules.attack_range {
            wound.add(self.rules.attack_damage, Some(seat));
            wounds.entry(seat).or_default().add(-self.rules.attack_heal, None);
            self.now.players[seat].attack_cooldown = self.rules.attack_cooldown;
            self.now.events.push(Event::Attacked(attacker.body.id, target.at));
        }
        Some(())
    }

    /// Returns whether the unit dies.
    fn suffer(&mut self, index: usize, net_damage: i32) -> bool {
        let Body { id, hp, at, .. } = *self.body_mut(index);
        let left = (hp - net_damage).clamp(0, FULL_HP);
        self.body_mut(index).hp = left;
        self.now.events.push(Event::Hp(id, left - hp));
        if left == 0 {
            let corpse = self.new_id();
            self.now.corpses.push(Corpse { id: corpse, at, life: self.rules.corpse_life });
            self.now.events.push(Event::Died { unit: id, at, corpse });
            self.walks.remove(&id);
        }
        left == 0
    }

    fn settle_deaths(&mut self, fatal: &Wounds) {
        let seats = self.now.players.len();
        for (&seat, _) in fatal.range(..seats) {
            let player = &mut self.now.players[seat];
            (player.body.velocity, player.returns_in) =
                (Point::ZERO, Some(self.now.round + self.rules.rounds_dead));
            if self.rules.death_clears_cooldowns {
                (player.cooldowns, player.attack_cooldown) = ([0; 2], 0);
            }
            let change = player.gold * self.rules.tenths_of_gold_kept / 10 - player.gold;
            self.pay(seat, change);
        }
        for (&victim, wound) in fatal {
            for &seat in &wound.culprits {
                self.pay(seat, if victim < seats { PLAYER_BOUNTY } else { VILLAGER_BOUNTY });
                let killer = &mut self.now.players[seat];
                if victim < seats {
                    (killer.players_killed, killer.streak) =
                        (killer.players_killed + 1, killer.streak + 1);
                    killer.score += killer.streak;
                    self.now.events.push(Event::Score(killer.body.id, killer.streak));
                } else {
                    killer.villagers_killed += 1;
                }
            }
        }
        self.now
            .players
            .iter_mut()
            .filter(|player| !player.is_alive())
            .for_each(|player| player.streak = 0);
        self.now.villagers.retain(|villager| villager.hp > 0);
    }
}
