//! The strongest bot. A streak wins the match, so it weighs every act against who would see it:
//! it walks as a villager while watched, and throws when rivals have no bomb to throw back.

mod arms;
mod beliefs;
mod dossier;
mod legs;
mod stakes;

use beliefs::Beliefs;
use legs::Legs;
use stakes::Stakes;

use crate::game::{Bot, Dice};
use crate::games::stealth::Stealth;
use crate::games::stealth::frame::Item;
use crate::games::stealth::router::Router;
use crate::games::stealth::rules::Rules;
use crate::games::stealth::sight::{Order, Sight};

pub struct Shadow {
    rules: Rules,
    beliefs: Beliefs,
    legs: Legs,
}

impl Shadow {
    pub fn new(rules: Rules, router: Router, seats: usize, dice: Dice) -> Self {
        Self { rules, beliefs: Beliefs::new(rules, seats), legs: Legs::new(&rules, router, dice) }
    }
}

impl Bot<Stealth> for Shadow {
    fn decide(&mut self, sight: &Sight) -> Vec<Order> {
        self.beliefs.update(sight, &self.legs.router);
        self.legs.follow(sight);
        if !sight.me.is_alive() {
            return Vec::new();
        }
        let stakes = Stakes { rules: &self.rules, sight, beliefs: &self.beliefs };
        let (victim, feint) = (arms::choose_victim(&stakes), self.legs.feint(&stakes));
        let aim = arms::choose_throw(&stakes, &self.legs.router, feint.is_some());
        let mut orders = arms::provision(&stakes, &self.legs.router);
        let step = match aim {
            Some(aim) => self.legs.step_after_throw(&stakes, aim, feint),
            None => self.legs.step(&stakes, stakes.exposure()),
        };

        let is_conspicuous = aim.is_some() || step.is_some_and(|step| step.is_conspicuous);
        let watchers =
            sight.figures.iter().filter(|figure| is_conspicuous && stakes.sees_us(figure));
        let witnesses = Vec::from_iter(watchers.map(|figure| figure.alias).chain(victim));
        self.beliefs.note_witnesses(&witnesses);
        if let Some(victim) = victim {
            self.beliefs.note_strike(victim);
            orders.push(Order::Attack(victim));
        }
        if let Some(aim) = aim {
            self.beliefs.note_throw(aim, sight.round);
            orders.push(Order::Use(Item::Bomb, aim));
        }
        let goal = step.and_then(|step| self.legs.router.legal_near(step.goal));
        orders.extend(goal.map(Order::Move));
        orders
    }
}
