//! Turns a person's wishes into orders, round after round.

use super::Stealth;
use super::frame::Item;
use super::point::Point;
use super::router::Router;
use super::rules::{BOMB_RADIUS, Rules};
use super::sight::{Alias, Order, Sight};
use super::stroll::{Stroll, halt};
use crate::game::{Dice, Seat, Setup};

/// How far a steered walk may stray from the keys' direction, in radians.
const CONE: f32 = 0.55;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Errand {
    Stand,
    Wander,
    Walk(Point),
    /// Closes in, and strikes for as long as the figure is there.
    Hunt(Alias),
}

pub struct Pilot {
    rules: Rules,
    router: Router,
    dice: Dice,
    stroll: Stroll,
    pub errand: Errand,
    /// The errand has not been ordered yet.
    fresh: bool,
    /// The keys' direction when this walk began; None if the figure set off by itself.
    steered: Option<Point>,
    facing: Point,
    items: Vec<(Item, Option<Point>)>,
    strikes: bool,
}

impl Pilot {
    pub fn new(setup: &Setup<Stealth>, seat: Seat) -> Self {
        let mut dice = Dice::for_seat(setup.seed, seat);
        Self {
            rules: setup.rules,
            router: Router::new(&setup.map, &setup.rules),
            stroll: Stroll::new(&setup.rules, &mut dice),
            dice,
            errand: Errand::Wander,
            fresh: false,
            steered: None,
            facing: Point(1.0, 0.0),
            items: Vec::new(),
            strikes: false,
        }
    }

    pub fn router(&self) -> &Router {
        &self.router
    }

    /// The figure has stood for longer than any villager does.
    pub fn is_conspicuous(&self) -> bool {
        self.errand == Errand::Stand && self.stroll.rested > self.rules.longest_rest + 1
    }

    pub fn send(&mut self, errand: Errand) {
        (self.errand, self.fresh) = (errand, true);
    }

    /// With no aim, a ward goes at the figure's feet and a bomb just out of harm's way ahead.
    pub fn use_item(&mut self, item: Item, aim: Option<Point>) {
        self.items.push((item, aim));
    }

    /// At whoever is nearest, in the next round.
    pub fn strike(&mut self) {
        self.strikes = true;
    }

    /// The orders of somebody who uses the mouse.
    pub fn orders(&mut self, sight: &Sight) -> Vec<Order> {
        let mut orders = self.deeds(sight);
        let (fresh, body) = (std::mem::take(&mut self.fresh), sight.me.body);
        if !sight.me.is_alive() {
            self.errand = Errand::Wander;
        }
        let goal = match self.errand {
            Errand::Stand => fresh.then_some(body.at),
            Errand::Wander => {
                self.stroll.is_due().then(|| self.router.random_place(&mut self.dice))
            }
            Errand::Walk(goal) if fresh => Some(goal),
            Errand::Walk(_) => {
                self.errand =
                    if body.velocity == Point::ZERO { Errand::Stand } else { self.errand };
                None
            }
            Errand::Hunt(alias) => match sight.figure(alias) {
                Some(quarry) => {
                    let distance = body.at.distance(quarry.at);
                    let in_range = distance <= self.rules.attack_range;
                    orders.extend(in_range.then_some(Order::Attack(alias)));
                    Some(if in_range && quarry.velocity == Point::ZERO {
                        body.at
                    } else {
                        quarry.at + quarry.velocity
                    })
                }
                // Nobody should be left standing over the body.
                None => {
                    self.errand = Errand::Wander;
                    Some(self.router.random_place(&mut self.dice))
                }
            },
        };
        orders.extend(goal.and_then(|goal| self.router.legal_near(goal)).map(Order::Move));
        orders
    }

    /// The orders of somebody who holds keys in `direction`, or none. The figure makes only walks
    /// and rests that a villager could: it halts rather than turn, and left alone it wanders.
    pub fn steered_orders(&mut self, sight: &Sight, direction: Option<Point>) -> Vec<Order> {
        let mut orders = self.deeds(sight);
        let goal = if sight.me.body.velocity != Point::ZERO {
            let is_kept = match (self.steered, direction) {
                (Some(then), Some(now)) => then.0 * now.0 + then.1 * now.1 > 0.0,
                (then, now) => then.is_none() && now.is_none(),
            };
            if is_kept { None } else { halt(sight, &self.router, &mut self.dice) }
        } else {
            let wanted = direction
                .filter(|_| self.stroll.may_leave())
                .and_then(|way| self.goal_towards(sight.me.body.at, way));
            self.steered = direction.filter(|_| wanted.is_some());
            wanted
                .or_else(|| self.stroll.is_due().then(|| self.router.random_place(&mut self.dice)))
        };
        if goal.is_some() {
            self.stroll.set_off(&mut self.dice);
        }
        orders.extend(goal.map(Order::Move));
        orders
    }

    /// A random place whose route begins that way.
    fn goal_towards(&mut self, from: Point, direction: Point) -> Option<Point> {
        let wanted = Point::ZERO.towards(direction);
        let leads_there = |turn: Point| from.towards(turn).distance(wanted) < CONE;
        let distances = (0..40_u8).map(|attempt| 2.5 + f32::from(39 - attempt));
        distances.into_iter().find_map(|farthest| {
            let angle = wanted.angle() + CONE * (2.0 * self.dice.fraction() as f32 - 1.0);
            let goal =
                from + Point::polar(angle, farthest * (0.7 + 0.3 * self.dice.fraction() as f32));
            self.router
                .route(from, goal)
                .first()
                .copied()
                .filter(|&turn| leads_there(turn))
                .map(|_| goal)
        })
    }

    fn deeds(&mut self, sight: &Sight) -> Vec<Order> {
        self.stroll.follow(sight, &mut self.dice);
        let body = sight.me.body;
        if body.velocity != Point::ZERO {
            self.facing = Point::ZERO.towards(body.velocity);
        }
        let victim = std::mem::take(&mut self.strikes).then(|| sight.nearest(|_| true)).flatten();
        let mut orders = Vec::from_iter(victim.map(|figure| Order::Attack(figure.alias)));
        for (item, aim) in self.items.drain(..) {
            let aim = match (item, aim) {
                (Item::Bomb, None) => {
                    body.at + self.facing * (BOMB_RADIUS + 1.0 + 3.0 * self.rules.speed)
                }
                (Item::Bomb, Some(aim)) => aim,
                (Item::Ward, aim) => within(body.at, aim.unwrap_or(body.at), self.rules.ward_range),
            };
            orders.extend(
                sight
                    .orders_to_use(item, self.router.town.clamp(aim), &self.rules)
                    .into_iter()
                    .flatten(),
            );
        }
        orders
    }
}

/// `aim`, pulled in to just inside `range` of `from`.
pub fn within(from: Point, aim: Point, range: f32) -> Point {
    from + from.towards(aim) * from.distance(aim).min(range - 0.01)
}
