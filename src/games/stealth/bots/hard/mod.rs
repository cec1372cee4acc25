//! The strongest bot. A streak wins the match, so it weighs every act against who would see it:
//! it walks as a villager while watched, and throws when rivals have no bomb to throw back.

mod attack;
mod beliefs;
mod evaluation;
mod figure_belief;
mod movement;
mod weights;

use beliefs::Beliefs;
use evaluation::Evaluation;
use movement::Movement;

use crate::game_api::{Bot, Rng};
use crate::games::stealth::Stealth;
use crate::games::stealth::decision::Order;
use crate::games::stealth::frame::Item;
use crate::games::stealth::observation::Observation;
use crate::games::stealth::router::Router;
use crate::games::stealth::rules::Rules;

pub struct HardBot {
    rules: Rules,
    beliefs: Beliefs,
    movement: Movement,
}

impl HardBot {
    pub fn new(rules: Rules, router: Router, seats: usize, rng: Rng) -> Self {
        Self {
            rules,
            beliefs: Beliefs::new(rules, seats),
            movement: Movement::new(&rules, router, rng),
        }
    }
}

impl Bot<Stealth> for HardBot {
    fn decide(&mut self, observation: &Observation) -> Vec<Order> {
        self.beliefs.update(observation, &self.movement.router);
        self.movement.follow(observation);
        if !observation.me.is_alive() {
            return Vec::new();
        }
        let evaluation = Evaluation { rules: &self.rules, observation, beliefs: &self.beliefs };
        let (victim, feint) =
            (attack::choose_victim(&evaluation), self.movement.feint(&evaluation));
        let aim = attack::choose_throw(&evaluation, &self.movement.router, feint.is_some());
        let mut orders = attack::supply_orders(&evaluation, &self.movement.router);
        let step = match aim {
            Some(aim) => self.movement.step_after_throw(&evaluation, aim, feint),
            None => self.movement.step(&evaluation, evaluation.exposure()),
        };

        let is_conspicuous = aim.is_some() || step.is_some_and(|step| step.is_conspicuous);
        let watchers = observation
            .figures
            .iter()
            .filter(|figure| is_conspicuous && evaluation.sees_us(figure));
        let witnesses = Vec::from_iter(watchers.map(|figure| figure.alias).chain(victim));
        self.beliefs.note_witnesses(&witnesses);
        if let Some(victim) = victim {
            self.beliefs.note_strike(victim);
            orders.push(Order::Attack(victim));
        }
        if let Some(aim) = aim {
            self.beliefs.note_throw(aim, observation.round);
            orders.push(Order::Use(Item::Bomb, aim));
        }
        let goal = step.and_then(|step| self.movement.router.legal_near(step.goal));
        orders.extend(goal.map(Order::Move));
        orders
    }
}
