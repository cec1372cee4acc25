//! Turns a person's clicks and keys into orders, round after round.

use super::decision::Order;
use super::frame::Item;
use super::map::Map;
use super::observation::{Alias, Observation};
use super::point::Point;
use super::router::Router;
use super::rules::{BOMB_RADIUS, Rules};
use super::stroll::Stroll;
use crate::game_api::{Rng, Seat};

/// How far a steered walk may stray from the keys' direction, in radians.
const CONE: f32 = 0.55;
/// The match's seed is a secret, so a pilot has one of its own.
const SEED: u64 = 0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Task {
    Stand,
    Wander,
    Walk(Point),
    /// The player closes in, and strikes for as long as the figure is in sight.
    Hunt(Alias),
}

pub struct Pilot {
    rules: Rules,
    router: Router,
    rng: Rng,
    stroll: Stroll,
    pub task: Task,
    /// The task has not been turned into an order yet.
    is_new_task: bool,
    /// The keys' direction when this walk began, or None if the figure set off by itself.
    steered: Option<Point>,
    facing: Point,
    items: Vec<(Item, Option<Point>)>,
    strikes: bool,
}

impl Pilot {
    pub fn new(rules: &Rules, map: &Map, seat: Seat) -> Self {
        let mut rng = Rng::for_seat(SEED, seat);
        Self {
            rules: *rules,
            router: Router::new(map, rules),
            stroll: Stroll::new(rules, &mut rng),
            rng,
            task: Task::Wander,
            is_new_task: false,
            steered: None,
            facing: Point(1.0, 0.0),
            items: Vec::new(),
            strikes: false,
        }
    }

    pub fn router(&self) -> &Router {
        &self.router
    }

    /// Whether the figure has stood for longer than any villager does.
    pub fn is_conspicuous(&self) -> bool {
        self.task == Task::Stand && self.stroll.rested > self.rules.longest_rest + 1
    }

    pub fn assign(&mut self, task: Task) {
        (self.task, self.is_new_task) = (task, true);
    }

    /// With no aim, a ward goes at the figure's feet and a bomb just out of harm's way ahead.
    pub fn use_item(&mut self, item: Item, aim: Option<Point>) {
        self.items.push((item, aim));
    }

    /// Attacks whoever is nearest in the next round.
    pub fn strike(&mut self) {
        self.strikes = true;
    }

    /// Returns the orders of a person who uses the mouse.
    pub fn orders(&mut self, observation: &Observation) -> Vec<Order> {
        let mut orders = self.action_orders(observation);
        let (is_new_task, body) = (std::mem::take(&mut self.is_new_task), observation.me.body);
        if !observation.me.is_alive() {
            self.task = Task::Wander;
        }
        let goal = match self.task {
            Task::Stand => is_new_task.then_some(body.at),
            Task::Wander => self.stroll.is_due().then(|| self.router.random_place(&mut self.rng)),
            Task::Walk(goal) if is_new_task => Some(goal),
            Task::Walk(_) => {
                self.task = if body.velocity == Point::ZERO { Task::Stand } else { self.task };
                None
            }
            Task::Hunt(alias) => match observation.figure(alias) {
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
                    self.task = Task::Wander;
                    Some(self.router.random_place(&mut self.rng))
                }
            },
        };
        orders.extend(goal.and_then(|goal| self.router.legal_near(goal)).map(Order::Move));
        orders
    }

    /// Returns the orders of a person who holds keys in `direction`. The figure makes only walks
    /// and rests that a villager could: it halts rather than turn, and left alone it wanders.
    pub fn steered_orders(
        &mut self,
        observation: &Observation,
        direction: Option<Point>,
    ) -> Vec<Order> {
        let mut orders = self.action_orders(observation);
        let goal = if observation.me.body.velocity != Point::ZERO {
            let is_kept = match (self.steered, direction) {
                (Some(then), Some(now)) => then.0 * now.0 + then.1 * now.1 > 0.0,
                (then, now) => then.is_none() && now.is_none(),
            };
            if is_kept { None } else { halt(observation, &self.router, &mut self.rng) }
        } else {
            let wanted = direction
                .filter(|_| self.stroll.may_leave())
                .and_then(|way| self.goal_towards(observation.me.body.at, way));
            self.steered = direction.filter(|_| wanted.is_some());
            wanted.or_else(|| self.stroll.is_due().then(|| self.router.random_place(&mut self.rng)))
        };
        if goal.is_some() {
            self.stroll.set_off(&mut self.rng);
        }
        orders.extend(goal.map(Order::Move));
        orders
    }

    /// Picks a random place whose route begins in `direction`.
    fn goal_towards(&mut self, from: Point, direction: Point) -> Option<Point> {
        let wanted = Point::ZERO.towards(direction);
        let leads_there = |turn: Point| from.towards(turn).distance(wanted) < CONE;
        let distances = (0..40_u8).map(|attempt| 2.5 + f32::from(39 - attempt));
        distances.into_iter().find_map(|farthest| {
            let angle = wanted.angle() + CONE * (2.0 * self.rng.fraction() as f32 - 1.0);
            let goal =
                from + Point::polar(angle, farthest * (0.7 + 0.3 * self.rng.fraction() as f32));
            self.router
                .route(from, goal)
                .first()
                .copied()
                .filter(|&turn| leads_there(turn))
                .map(|_| goal)
        })
    }

    /// Returns the orders for attacks and items, as opposed to walking.
    fn action_orders(&mut self, observation: &Observation) -> Vec<Order> {
        self.stroll.follow(observation, &mut self.rng);
        let body = observation.me.body;
        if body.velocity != Point::ZERO {
            self.facing = Point::ZERO.towards(body.velocity);
        }
        let victim =
            std::mem::take(&mut self.strikes).then(|| observation.nearest(|_| true)).flatten();
        let mut orders = Vec::from_iter(victim.map(|figure| Order::Attack(figure.alias)));
        for (item, aim) in self.items.drain(..) {
            let aim = match (item, aim) {
                (Item::Bomb, None) => {
                    body.at + self.facing * (BOMB_RADIUS + 1.0 + 3.0 * self.rules.speed)
                }
                (Item::Bomb, Some(aim)) => aim,
                (Item::Ward, aim) => {
                    body.at.reach_for(aim.unwrap_or(body.at), self.rules.ward_range)
                }
            };
            orders.extend(
                observation
                    .orders_to_use(item, self.router.map.clamp(aim), &self.rules)
                    .into_iter()
                    .flatten(),
            );
        }
        orders
    }
}

/// Picks a goal that ends a walk in this round, with a last step as uneven as a villager's.
fn halt(observation: &Observation, router: &Router, rng: &mut Rng) -> Option<Point> {
    let body = observation.me.body;
    let goal = body.at + body.velocity * (0.2 + 0.7 * rng.fraction() as f32);
    (router.route(body.at, goal).len() == 1).then_some(goal)
}
