//! A STEALTH starter: passes for a villager, feeds in passing, and hunts whoever stands too long.
//!
//! Try it:  pentarena play stealth path/to/this/folder
//!
//! Some things that it does not do yet: notice a figure that turns as no villager would, look
//! round a fresh corpse for the killer, dodge bombs, or plant wards for the night.

mod client;
mod draw;
mod json;
mod random;
mod setup;
mod vector;
mod wire;

use std::collections::HashMap;
use std::process::ExitCode;

use client::{Alias, Figure, Item, Observation, Order};
use random::Random;
use setup::{BOMB_RADIUS, FULL_HP, Map, Rules, Setup};
use vector::Vector;

fn main() -> ExitCode {
    let mut assassin =
        Assassin { random: Random::new(), rest_left: 0, rounds_still: HashMap::new() };
    client::run(|setup, seen| assassin.decide(setup, seen))
}

/// What we remember from one round to the next.
struct Assassin {
    random: Random,
    rest_left: u32,
    /// For how long each figure in sight has been standing.
    rounds_still: HashMap<Alias, u32>,
}

impl Assassin {
    /// Called once a round, even while we are dead.
    fn decide(&mut self, setup: &Setup, seen: &Observation) -> Vec<Order> {
        self.watch(seen);
        let mut orders = Vec::new();
        if seen.me.is_alive() {
            orders.extend(self.strike(&setup.rules, seen));
            orders.extend(self.bomb(&setup.rules, seen));
            orders.extend(self.stroll(setup, seen));
        }
        orders
    }

    fn watch(&mut self, seen: &Observation) {
        let standing = seen.figures.iter().filter(|figure| figure.velocity == Vector::ZERO);
        self.rounds_still = standing
            .map(|figure| (figure.alias, self.rounds_still.get(&figure.alias).unwrap_or(&0) + 1))
            .collect();
    }

    /// Whoever rests for longer than a villager can is a player.
    fn is_suspect(&self, figure: &Figure, rules: &Rules) -> bool {
        self.rounds_still.get(&figure.alias).is_some_and(|&rounds| rounds > rules.longest_rest + 1)
    }

    /// Attacks a suspect who is in range, or else anybody when we need the healing.
    fn strike(&self, rules: &Rules, seen: &Observation) -> Option<Order> {
        let me = &seen.me;
        let victim = (seen.figures.iter())
            .filter(|figure| me.can_attack && me.reaches(figure.position, rules.attack_range))
            .filter(|figure| me.hp < FULL_HP || self.is_suspect(figure, rules))
            .max_by_key(|figure| self.is_suspect(figure, rules))?;
        Some(Order::Attack(victim.alias))
    }

    /// Buys a bomb and throws it at a suspect, unless the blast would hurt us too.
    fn bomb(&self, rules: &Rules, seen: &Observation) -> Vec<Order> {
        let me = &seen.me;
        let is_safe = |figure: &&Figure| {
            !rules.own_bomb_hurts || figure.position.distance(me.position) > BOMB_RADIUS + 2.0
        };
        match seen.figures.iter().filter(is_safe).find(|figure| self.is_suspect(figure, rules)) {
            Some(target) if me.can_bomb && me.gold >= rules.bomb_price => {
                draw::label(target.position, "suspect");
                vec![Order::Buy(Item::Bomb), Order::Use(Item::Bomb, target.position)]
            }
            _ => Vec::new(),
        }
    }

    /// Walks, rests, and sets off again, just as a villager does. A walk leads to a suspect if
    /// there is one, and otherwise to anywhere.
    fn stroll(&mut self, Setup { rules, map, .. }: &Setup, seen: &Observation) -> Option<Order> {
        if seen.me.velocity != Vector::ZERO {
            return None;
        }
        if self.rest_left > 0 {
            self.rest_left -= 1;
            return None;
        }
        self.rest_left = self.random.among(rules.shortest_rest..=rules.longest_rest);
        let suspect = (seen.figures.iter())
            .find(|figure| self.is_suspect(figure, rules) && map.is_open(figure.position));
        Some(Order::Move(suspect.map_or_else(|| self.random_place(map), |figure| figure.position)))
    }

    fn random_place(&mut self, map: &Map) -> Vector {
        loop {
            let (x, y) = (self.random.fraction() * map.width, self.random.fraction() * map.height);
            if map.is_open(Vector::new(x, y)) {
                return Vector::new(x, y);
            }
        }
    }
}
