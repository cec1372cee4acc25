//! Buying bombs and wards, and using them.

use super::State;
use crate::games::stealth::frame::{Bomb, Event, Item, Player, Ward};
use crate::games::stealth::point::Point;
use crate::games::stealth::rules::BOMB_FLIGHT;

impl State {
    pub(super) fn buy(&mut self, seat: usize, item: Item) {
        let (player, price) = (&mut self.frame.players[seat], self.rules.price(item));
        if player.is_alive() && player.gold >= price {
            player.stock[item as usize] += 1;
            self.frame.events.push(Event::Bought(player.body.id, item));
            self.pay(seat, -price);
        }
    }

    pub(super) fn use_item(&mut self, seat: usize, item: Item, at: Point) {
        let Player { body, stock, cooldowns, .. } = self.frame.players[seat];
        let in_reach = item == Item::Bomb || body.at.distance(at) <= self.rules.ward_range;
        let is_ready = body.hp > 0 && stock[item as usize] > 0 && cooldowns[item as usize] == 0;
        if !(is_ready && in_reach && self.router.map.contains(at)) {
            return;
        }
        let (id, owner) = (self.new_id(), body.id);
        let player = &mut self.frame.players[seat];
        player.stock[item as usize] -= 1;
        player.cooldowns[item as usize] = self.rules.cooldown(item);
        if item == Item::Bomb {
            let velocity = (at - body.at) / BOMB_FLIGHT as f32;
            self.frame.bombs.push(Bomb {
                id,
                owner,
                at: body.at,
                velocity,
                moves_left: BOMB_FLIGHT,
            });
            self.frame.events.push(Event::Threw {
                player: owner,
                from: body.at,
                bomb: id,
                aim: at,
            });
        } else {
            self.frame.wards.push(Ward { id, owner, at, life: self.rules.ward_life });
            self.frame.events.push(Event::Placed { player: owner, at, ward: id });
        }
    }
}
