//! A beginner's team: each fetches the nearest free egg, dawdles now and then, and seldom thinks
//! of robbing.

use super::skills::Scene;
use crate::game::{Bot, Dice, Seat};
use crate::games::eggs::field::Field;
use crate::games::eggs::orders::{Order, Orders};
use crate::games::eggs::rules::Rules;
use crate::games::eggs::{EGGS, Eggs, TEAM_SIZE, arena, members, team_of};

/// It robs only a carrier who happens to come this close.
const TEMPTING: f64 = 1.5;

pub struct Easy {
    rules: Rules,
    team: Seat,
    dice: Dice,
    /// The round until which each character carries on without thinking.
    absent_until: [u32; TEAM_SIZE],
    orders: Orders,
}

impl Easy {
    pub fn new(rules: Rules, team: Seat, dice: Dice) -> Self {
        Self { rules, team, dice, absent_until: [0; TEAM_SIZE], orders: Orders::default() }
    }

    fn fancy(&self, field: &Field, id: usize, spoken_for: &[usize]) -> Option<usize> {
        let here = field.runners[id].position;
        let option = |egg: usize| {
            let distance = field.whereabouts(egg)?.distance(here);
            let wanted = match field.holder(egg) {
                Some(carrier) => team_of(carrier) != self.team && distance < TEMPTING,
                None => arena::owner(field.eggs[egg].position, &self.rules) != Some(self.team),
            };
            (wanted && !spoken_for.contains(&egg)).then_some((distance, egg))
        };
        (0..EGGS).filter_map(option).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, egg)| egg)
    }
}

impl Bot<Eggs> for Easy {
    fn decide(&mut self, field: &Field) -> Orders {
        let rules = self.rules;
        let scene = Scene::new(field, None, &rules);
        let mut spoken_for = Vec::new();
        for (slot, id) in members(self.team).enumerate() {
            if field.round < self.absent_until[slot] {
                continue;
            }
            let egg =
                self.fancy(field, id, &spoken_for).filter(|_| field.runners[id].egg.is_none());
            spoken_for.extend(egg);
            self.orders[slot] = match (field.runners[id].egg, egg) {
                (Some(_), _) => scene.deliver(id),
                (None, Some(egg)) => scene.fetch(id, egg, false),
                (None, None) => Order::default(),
            };
            if self.dice.chance(3) {
                self.absent_until[slot] = field.round + 5 + self.dice.below(12) as u32;
                let facing = self.orders[slot].facing;
                self.orders[slot] =
                    if self.dice.chance(50) { Order::go(facing, false) } else { Order::default() };
            }
        }
        self.orders
    }
}
