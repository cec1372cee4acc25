//! What a player knows when it decides.

use super::decision::Order;
use super::frame::{Item, Player};
use super::point::Point;
use super::rules::Rules;

/// The number by which one player knows a figure, for as long as it stays in sight.
pub type Alias = u16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OwnWard {
    pub at: Point,
    /// The number of rounds that it has left.
    pub life: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SeenBomb {
    pub at: Point,
    pub velocity: Point,
}

/// A player or a villager: an observation does not say which.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure {
    pub alias: Alias,
    pub at: Point,
    pub velocity: Point,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Observation {
    pub round: u32,
    pub me: Player,
    pub wards: Vec<OwnWard>,
    pub bombs: Vec<SeenBomb>,
    pub figures: Vec<Figure>,
    pub corpses: Vec<Point>,
    pub scoreboard: Vec<i32>,
}

impl Observation {
    pub fn can_attack(&self) -> bool {
        self.me.is_alive() && self.me.attack_cooldown == 0
    }

    /// Whether the player is alive and the item has cooled down. The stock does not count.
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

    /// Returns the orders that use `item` now and buy one if need be, or None if it cannot be used.
    pub fn orders_to_use(&self, item: Item, at: Point, rules: &Rules) -> Option<Vec<Order>> {
        let must_buy = self.me.stock[item as usize] == 0;
        (self.can_use(item) && (!must_buy || self.me.gold >= rules.price(item))).then(|| {
            must_buy.then_some(Order::Buy(item)).into_iter().chain([Order::Use(item, at)]).collect()
        })
    }
}
