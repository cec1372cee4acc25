//! Blasts, sunburn and attacks, and the deaths and rewards that follow.

use std::collections::{BTreeMap, BTreeSet};

use super::State;
use crate::games::stealth::decision::Order;
use crate::games::stealth::frame::{Body, Bomb, Corpse, Event};
use crate::games::stealth::observation::Alias;
use crate::games::stealth::point::Point;
use crate::games::stealth::rules::{
    BOMB_DAMAGE, BOMB_RADIUS, FULL_HP, PLAYER_BOUNTY, VILLAGER_BOUNTY,
};

#[derive(Default)]
struct Wound {
    net_damage: i32,
    /// The seats that share the reward if the unit dies.
    attackers: BTreeSet<usize>,
}

/// The wounds of one round, by each unit's index among the frame's bodies.
type Wounds = BTreeMap<usize, Wound>;

impl Wound {
    fn add(&mut self, damage: i32, culprit: Option<usize>) {
        self.net_damage += damage;
        self.attackers.extend(culprit);
    }
}

impl State {
    /// Applies the round's blasts, sunburn and attacks. Returns each seat's net damage.
    pub(super) fn deal_damage(&mut self, blasts: &[Bomb], orders: &[&[Order]]) -> Vec<i32> {
        let (mut wounds, seats, round) =
            (Wounds::new(), self.frame.players.len(), self.frame.round);
        for bomb in blasts {
            let thrower = self.frame.seat_of(bomb.owner).map(|seat| seat.index());
            for (index, body) in self.frame.bodies().enumerate() {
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
            for seat in (0..seats).filter(|&seat| self.frame.players[seat].is_alive()) {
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
        wounds.retain(|&index, wound| self.apply_damage(index, wound.net_damage));
        self.settle_deaths(&wounds);
        net_damage
    }

    fn attack(&mut self, seat: usize, alias: Alias, wounds: &mut Wounds) -> Option<()> {
        let attacker = Some(self.frame.players[seat])
            .filter(|player| player.is_alive() && player.attack_cooldown == 0)?;
        let id = self.observers[seat].unit_with_alias(alias)?;
        let (index, &target) = self.frame.bodies().enumerate().find(|(_, body)| body.id == id)?;
        // Even a miss gets an entry, which the original replay shows.
        let wound = wounds.entry(index).or_default();
        let is_void = self.rules.doom_counts && target.hp <= wound.net_damage;
        if !is_void && attacker.body.at.distance(target.at) <= self.rules.attack_range {
            wound.add(self.rules.attack_damage, Some(seat));
            wounds.entry(seat).or_default().add(-self.rules.attack_heal, None);
            self.frame.players[seat].attack_cooldown = self.rules.attack_cooldown;
            self.frame.events.push(Event::Attacked(attacker.body.id, target.at));
        }
        Some(())
    }

    /// Returns whether the unit dies.
    fn apply_damage(&mut self, index: usize, net_damage: i32) -> bool {
        let Body { id, hp, at, .. } = *self.body_mut(index);
        let left = (hp - net_damage).clamp(0, FULL_HP);
        self.body_mut(index).hp = left;
        self.frame.events.push(Event::Hp(id, left - hp));
        if left == 0 {
            let corpse = self.new_id();
            self.frame.corpses.push(Corpse { id: corpse, at, life: self.rules.corpse_life });
            self.frame.events.push(Event::Died { unit: id, at, corpse });
            self.walks.remove(&id);
        }
        left == 0
    }

    fn settle_deaths(&mut self, fatal: &Wounds) {
        let seats = self.frame.players.len();
        for (&seat, _) in fatal.range(..seats) {
            let player = &mut self.frame.players[seat];
            (player.body.velocity, player.returns_in) =
                (Point::ZERO, Some(self.frame.round + self.rules.rounds_dead));
            if self.rules.death_clears_cooldowns {
                (player.cooldowns, player.attack_cooldown) = ([0; 2], 0);
            }
            let change = player.gold * self.rules.tenths_of_gold_kept / 10 - player.gold;
            self.pay(seat, change);
        }
        for (&victim, wound) in fatal {
            for &seat in &wound.attackers {
                self.pay(seat, if victim < seats { PLAYER_BOUNTY } else { VILLAGER_BOUNTY });
                let killer = &mut self.frame.players[seat];
                if victim < seats {
                    (killer.players_killed, killer.streak) =
                        (killer.players_killed + 1, killer.streak + 1);
                    killer.score += killer.streak;
                    self.frame.events.push(Event::Score(killer.body.id, killer.streak));
                } else {
                    killer.villagers_killed += 1;
                }
            }
        }
        for player in self.frame.players.iter_mut().filter(|player| !player.is_alive()) {
            player.streak = 0;
        }
        self.frame.villagers.retain(|villager| villager.hp > 0);
    }
}
