//! A beginner's team: each fetches the nearest free egg, dawdles now and then, and seldom thinks
//! of robbing.

use super::movement::Situation;
use crate::game_api::{Bot, Rng, Seat};
use crate::games::eggs::decision::{Order, Orders};
use crate::games::eggs::rules::Rules;
use crate::games::eggs::state::State;
use crate::games::eggs::{EGGS, Eggs, TEAM_SIZE, map, members, team_of};

/// It robs only a carrier who happens to come this close.
const ROBBING_DISTANCE: f64 = 1.5;

pub struct Easy {
    rules: Rules,
    team: Seat,
    rng: Rng,
    /// The round until which each bird carries on without thinking.
    distracted_until: [u32; TEAM_SIZE],
    orders: Orders,
}

impl Bot<Eggs> for Easy {
    fn decide(&mut self, state: &State) -> Orders {
        self.orders_except(state, None)
    }
}

impl Easy {
    pub fn new(rules: Rules, team: Seat, rng: Rng) -> Self {
        Self { rules, team, rng, distracted_until: [0; TEAM_SIZE], orders: Orders::default() }
    }

    fn choose_egg(&self, state: &State, id: usize, reserved: &[usize]) -> Option<usize> {
        let here = state.birds[id].position;
        let option = |egg: usize| {
            let distance = state.egg_position(egg)?.distance(here);
            let wanted = match state.holder(egg) {
                Some(carrier) => team_of(carrier) != self.team && distance < ROBBING_DISTANCE,
                None => map::owner(state.eggs[egg].position, &self.rules) != Some(self.team),
            };
            (wanted && !reserved.contains(&egg)).then_some((distance, egg))
        };
        (0..EGGS).filter_map(option).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, egg)| egg)
    }

    /// Orders for the team, planning round the bird `steered`, which somebody else plays.
    pub fn orders_except(&mut self, state: &State, steered: Option<usize>) -> Orders {
        let rules = self.rules;
        let situation = Situation::new(state, None, &rules);
        let mut reserved = Vec::new();
        for (slot, id) in members(self.team).enumerate() {
            if Some(id) == steered || state.round < self.distracted_until[slot] {
                continue;
            }
            let egg =
                self.choose_egg(state, id, &reserved).filter(|_| state.birds[id].egg.is_none());
            reserved.extend(egg);
            self.orders[slot] = match (state.birds[id].egg, egg) {
                (Some(_), _) => situation.deliver(id),
                (None, Some(egg)) => situation.fetch(id, egg, false),
                (None, None) => Order::default(),
            };
            if self.rng.chance(3) {
                self.distracted_until[slot] = state.round + 5 + self.rng.below(12) as u32;
                let facing = self.orders[slot].facing;
                self.orders[slot] =
                    if self.rng.chance(50) { Order::go(facing, false) } else { Order::default() };
            }
        }
        self.orders
    }
}
