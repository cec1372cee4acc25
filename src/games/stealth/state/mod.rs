//! A match in progress, and the order of a round.

mod damage;
mod dropped;
mod items;
mod observer;
mod walking;

use std::collections::BTreeMap;

use super::decision::Order;
use super::frame::{Body, Bomb, Event, Frame, Id, Player};
use super::point::Point;
use super::random_source::{BIRTH_TRIAL_RANGE, RandomSource};
use super::router::Router;
use super::rules::{FULL_HP, Rules};

use super::map::Map;
use crate::game_api::Seat;
pub use observer::Observer;
use walking::Walk;

/// The mean time between births, under rules in which it does not depend on the crowd's size.
const ROUNDS_PER_BIRTH: usize = 40;

pub struct State {
    pub rules: Rules,
    router: Router,
    /// The round that is being played.
    pub frame: Frame,
    /// There is one for each seat.
    pub observers: Vec<Observer>,
    pub(super) walks: BTreeMap<Id, Walk>,
    next_id: Id,
}

impl State {
    pub fn new(
        rules: Rules,
        map: &Map,
        seats: usize,
        first_id: Id,
        random: &mut dyn RandomSource,
    ) -> Self {
        let mut state = Self {
            rules,
            router: Router::new(map, &rules),
            frame: Frame::default(),
            observers: (0..seats).map(|_| Observer::new()).collect(),
            walks: BTreeMap::new(),
            next_id: first_id,
        };
        for _ in 0..seats {
            let id = state.new_id();
            let body = state.spawn(id, random);
            state.frame.players.push(Player {
                body,
                gold: rules.starting_gold,
                ..Player::default()
            });
            state.frame.events.push(Event::Gold(id, rules.starting_gold));
        }
        for _ in 0..rules.villagers.total(seats) {
            state.add_villager(random);
        }
        state
    }

    /// Whether the round that was just finished ends the match.
    pub fn is_over(&self) -> bool {
        self.frame.round >= self.rules.rounds
            || self.frame.players.iter().any(|player| player.score >= self.rules.winning_score)
    }

    /// Plays the next round up to the moment when the players get their observations.
    pub fn begin_round(&mut self, random: &mut dyn RandomSource) {
        self.frame.round += 1;
        self.frame.events.clear();
        for Player { cooldowns: [bomb, ward], attack_cooldown, .. } in &mut self.frame.players {
            for left in [bomb, ward, attack_cooldown] {
                *left = left.saturating_sub(1);
            }
        }
        self.let_villagers_decide(random);
        if self.rules.early_clock {
            self.pay_income();
        }
        for (seat, observer) in Seat::first(self.observers.len()).zip(&mut self.observers) {
            observer.update(seat, &self.frame, &self.rules, random);
        }
    }

    /// Plays the rest of the round. `orders` has a list for each seat.
    pub fn finish_round(&mut self, orders: &[&[Order]], random: &mut dyn RandomSource) {
        if !self.rules.early_clock {
            self.pay_income();
        }
        let blasts = self.run_timers();
        let net_damage = self.deal_damage(&blasts, orders);
        let all_orders = || {
            orders
                .iter()
                .enumerate()
                .flat_map(|(seat, list)| list.iter().map(move |&order| (seat, order)))
        };
        for (seat, order) in all_orders() {
            if let Order::Buy(item) = order {
                self.buy(seat, item);
            }
        }
        for (seat, order) in all_orders() {
            let is_blocked =
                self.rules.doom_counts && self.frame.players[seat].body.hp <= net_damage[seat];
            if !is_blocked && let Order::Use(item, at) = order {
                self.use_item(seat, item, at);
            }
        }
        self.move_everybody(orders);
        for seat in 0..self.frame.players.len() {
            self.revive(seat, random);
        }
        let odds = if self.rules.judge_villagers {
            (self.frame.villagers.len() + 1).clamp(2, 20)
        } else {
            ROUNDS_PER_BIRTH
        };
        while random.birth_trial() < BIRTH_TRIAL_RANGE / odds as f32 {
            self.add_villager(random);
        }
    }

    fn new_id(&mut self) -> Id {
        self.next_id += 1;
        self.next_id - 1
    }

    fn spawn(&mut self, id: Id, random: &mut dyn RandomSource) -> Body {
        let at = random.place(id, &self.router);
        self.frame.events.push(Event::Spawned(id, at));
        Body { id, hp: FULL_HP, at, velocity: Point::ZERO }
    }

    fn add_villager(&mut self, random: &mut dyn RandomSource) {
        let id = self.new_id();
        let body = self.spawn(id, random);
        self.frame.villagers.push(body);
        let pause = self.rules.first_pause(|range| random.rest(id, range));
        self.walks.insert(id, Walk::resting_until(self.frame.round + 1 + pause));
    }

    fn pay_income(&mut self) {
        if self.frame.round.is_multiple_of(self.rules.income_period) {
            for seat in 0..self.frame.players.len() {
                self.pay(seat, 1);
            }
        }
    }

    fn pay(&mut self, seat: usize, gold: i32) {
        let player = &mut self.frame.players[seat];
        player.gold += gold;
        self.frame.events.push(Event::Gold(player.body.id, gold));
    }

    /// Returns the bombs that explode.
    fn run_timers(&mut self) -> Vec<Bomb> {
        let Frame { round, wards, bombs, corpses, events, .. } = &mut self.frame;
        match (*round - 1) % self.rules.cycle() {
            0 if *round > 1 => events.push(Event::Dawn),
            time if time == self.rules.day => events.push(Event::Dusk),
            _ => {}
        }
        let runs_out = |left: &mut u32| {
            *left -= 1;
            *left == 0
        };
        events.extend(
            wards
                .extract_if(.., |ward| runs_out(&mut ward.life))
                .map(|ward| Event::WardExpired(ward.id, ward.at)),
        );
        let expired = corpses.extract_if(.., |corpse| runs_out(&mut corpse.life));
        events.extend(expired.map(|corpse| Event::CorpseExpired(corpse.id, corpse.at)));
        for bomb in bombs.iter_mut() {
            bomb.at = bomb.at + bomb.velocity;
            events.push(Event::Moved(bomb.id, bomb.at));
        }
        let blasts: Vec<Bomb> =
            bombs.extract_if(.., |bomb| runs_out(&mut bomb.moves_left)).collect();
        events.extend(blasts.iter().map(|bomb| Event::Exploded(bomb.id, bomb.at)));
        blasts
    }

    fn revive(&mut self, seat: usize, random: &mut dyn RandomSource) {
        let Player { body: Body { id, .. }, returns_in, .. } = self.frame.players[seat];
        if returns_in != Some(self.frame.round) {
            return;
        }
        let body = if self.rules.judge_villagers && !self.frame.villagers.is_empty() {
            let villager =
                self.frame.villagers.remove(random.villager_to_replace(id, &self.frame.villagers));
            self.walks.remove(&villager.id);
            for observer in &mut self.observers {
                observer.pass_alias(villager.id, id);
            }
            self.frame.events.push(Event::Replaced { player: id, villager: villager.id });
            Body { id, hp: FULL_HP, at: villager.at, velocity: Point::ZERO }
        } else {
            self.spawn(id, random)
        };
        (self.frame.players[seat].body, self.frame.players[seat].returns_in) = (body, None);
    }

    /// Returns the body at `index` in [`Frame::bodies`].
    fn body_mut(&mut self, index: usize) -> &mut Body {
        match index.checked_sub(self.frame.players.len()) {
            Some(villager) => &mut self.frame.villagers[villager],
            None => &mut self.frame.players[index].body,
        }
    }
}
