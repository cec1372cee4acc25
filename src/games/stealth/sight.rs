//! What a player knows when it decides, and the orders that it can give.

use serde::{Deserialize, Serialize};

use super::fortune::Fortune;
use super::frame::{Body, Frame, Id, Item, Player, is_lit};
use super::point::Point;
use super::rules::{ALIASES, Rules};
use crate::game::Seat;

pub type Alias = u16;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Order {
    Move(Point),
    Buy(Item),
    Use(Item, Point),
    Attack(Alias),
}

/// A player or a villager.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure {
    pub alias: Alias,
    pub at: Point,
    pub velocity: Point,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sight {
    pub round: u32,
    pub me: Player,
    /// With the life that each has left.
    pub wards: Vec<(Point, u32)>,
    /// With their velocities.
    pub bombs: Vec<(Point, Point)>,
    pub figures: Vec<Figure>,
    pub corpses: Vec<Point>,
    pub scoreboard: Vec<i32>,
}

impl Sight {
    pub fn can_attack(&self) -> bool {
        self.me.is_alive() && self.me.attack_cooldown == 0
    }

    /// Whatever the stock.
    pub fn can_use(&self, item: Item) -> bool {
        self.me.is_alive() && self.me.cooldowns[item as usize] == 0
    }

    pub fn figure(&self, alias: Alias) -> Option<&Figure> {
        self.figures.iter().find(|figure| figure.alias == alias)
    }

    pub fn nearest(&self, is_wanted: impl Fn(&Figure) -> bool) -> Option<&Figure> {
        let distance = |figure: &Figure| (figure.at - self.me.body.at).length_squared();
        self.figures
            .iter()
            .filter(|figure| is_wanted(figure))
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// The orders that use `item` now, buying one if need be; None if that cannot be done.
    pub fn orders_to_use(&self, item: Item, at: Point, rules: &Rules) -> Option<Vec<Order>> {
        let must_buy = self.me.stock[item as usize] == 0;
        (self.can_use(item) && (!must_buy || self.me.gold >= rules.price(item))).then(|| {
            must_buy.then_some(Order::Buy(item)).into_iter().chain([Order::Use(item, at)]).collect()
        })
    }
}

/// One player's private names for the units that it has in sight.
pub struct Viewer {
    /// In order of id.
    named: Vec<(Id, Alias)>,
    taken: Vec<bool>,
    given: usize,
    pub sight: Sight,
}

impl Viewer {
    pub fn new() -> Self {
        Self { named: Vec::new(), taken: vec![false; ALIASES], given: 0, sight: Sight::default() }
    }

    pub fn unit_called(&self, alias: Alias) -> Option<Id> {
        self.named.iter().find(|named| named.1 == alias).map(|named| named.0)
    }

    pub fn pass_alias(&mut self, from: Id, to: Id) {
        self.named.retain(|named| named.0 != to);
        self.named.iter_mut().filter(|named| named.0 == from).for_each(|named| named.0 = to);
        self.named.sort_unstable();
    }

    pub fn look(&mut self, seat: Seat, now: &Frame, rules: &Rules, fortune: &mut dyn Fortune) {
        let (me, mut lights) = (now.players[seat.index()], now.lights(seat, rules, now.round));
        let is_seen =
            |body: &&Body| body.hp > 0 && body.id != me.body.id && is_lit(&lights, body.at);
        let mut crowd: Vec<Body> = now.bodies().filter(is_seen).copied().collect();
        let mut named: Vec<(Id, Alias)> = crowd.iter().map(|body| (body.id, 0)).collect();
        // Before naming, or counted aliases would put the players first.
        fortune.mingle(&mut crowd);
        if self.given + crowd.len() >= ALIASES {
            self.taken.fill(false);
            self.named.iter().for_each(|named| self.taken[usize::from(named.1)] = true);
            self.given = self.named.len();
        }
        let find = |list: &[(Id, Alias)], id| list.binary_search_by_key(&id, |named| named.0).ok();
        let mut figures = Vec::with_capacity(crowd.len());
        for Body { id, at, velocity, .. } in crowd {
            let alias = match find(&self.named, id) {
                Some(index) => self.named[index].1,
                None if rules.judge_sight => self.take(fortune.alias(seat, id)),
                None => self.take(self.given + 1),
            };
            find(&named, id).into_iter().for_each(|index| named[index].1 = alias);
            figures.push(Figure { alias, at, velocity });
        }
        self.named = named;

        let mut scoreboard: Vec<i32> = now.players.iter().map(|player| player.score).collect();
        scoreboard.sort_unstable_by(|a, b| b.cmp(a));
        if rules.judge_sight {
            scoreboard.fill(me.score);
            lights.push((me.body.at, rules.sight(now.round)));
        }
        let wards = now.wards.iter().filter(|ward| ward.owner == me.body.id);
        let bombs = now.bombs.iter().filter(|bomb| is_lit(&lights, bomb.at));
        self.sight = Sight {
            round: now.round,
            me,
            wards: wards.map(|ward| (ward.at, ward.life)).collect(),
            bombs: bombs.map(|bomb| (bomb.at, bomb.velocity)).collect(),
            figures,
            corpses: now
                .corpses
                .iter()
                .map(|corpse| corpse.at)
                .filter(|&at| is_lit(&lights, at))
                .collect(),
            scoreboard,
        };
    }

    fn take(&mut self, wanted: usize) -> Alias {
        let mut candidates = (wanted..wanted + ALIASES).map(|alias| alias % ALIASES);
        let alias = candidates.find(|&alias| !self.taken[alias]).unwrap_or(0);
        (self.taken[alias], self.given) = (true, self.given + 1);
        alias as Alias
    }
}
