//! Explains to an AI's author which of its orders will have no effect.

use super::State;
use crate::game_api::Seat;
use crate::games::stealth::decision::Order;
use crate::games::stealth::frame::Item;

impl State {
    /// Says why orders will fail, as far as the player's own observation can tell.
    pub fn explain_dropped(&self, seat: Seat, orders: &[Order]) -> Vec<String> {
        let (observation, rules) = (&self.observers[seat.index()].observation, &self.rules);
        let (mut me, mut moved) = (observation.me, false);
        let mut reason = |order: Order| {
            Some(match order {
                Order::Move(_) if std::mem::replace(&mut moved, true) => {
                    "only the first move of a round counts"
                }
                Order::Move(goal) if !self.router.is_legal(goal) => {
                    "that is in a building or off the map"
                }
                Order::Buy(item) if me.gold < rules.price(item) => "there is too little gold",
                Order::Buy(item) => {
                    (me.gold, me.stock[item as usize]) =
                        (me.gold - rules.price(item), me.stock[item as usize] + 1);
                    return None;
                }
                Order::Use(item, _) if me.stock[item as usize] == 0 => "there is none in stock",
                Order::Use(item, _) if !observation.can_use(item) => "it is cooling down",
                Order::Use(_, at) if !self.router.map.contains(at) => "that is off the map",
                Order::Use(Item::Ward, at) if at.distance(me.body.at) > rules.ward_range => {
                    "that is out of range"
                }
                Order::Attack(_) if !observation.can_attack() => "the attack is cooling down",
                Order::Attack(alias) => match observation.figure(alias) {
                    None => "nobody in sight has that alias",
                    Some(figure) => (figure.at.distance(me.body.at) > rules.attack_range)
                        .then_some("the target is out of range")?,
                },
                _ => return None,
            })
        };
        orders
            .iter()
            .take(100)
            .filter(|_| observation.me.is_alive())
            .filter_map(|&order| Some(format!("{order:?}: {}", reason(order)?)))
            .collect()
    }
}
