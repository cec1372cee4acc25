//! Following routes, and the villagers' round of walking and resting.

use super::State;
use crate::games::stealth::decision::Order;
use crate::games::stealth::frame::{Body, Event};
use crate::games::stealth::point::{EPS, Point};
use crate::games::stealth::random_source::RandomSource;

#[derive(Default)]
pub struct Walk {
    /// The points still to pass, in reverse order.
    route: Vec<Point>,
    /// The round in which a resting villager sets off.
    sets_off_in: Option<u32>,
    /// Where a villager that sets off in this round is going.
    goal: Option<Point>,
}

impl Walk {
    pub fn resting_until(round: u32) -> Self {
        Self { sets_off_in: Some(round), ..Self::default() }
    }

    fn advance(&mut self, body: &mut Body, speed: f32) {
        let mut allowance = speed;
        while let Some(&next) = self.route.last() {
            let (length, heading) = (body.at.distance(next), body.at.towards(next));
            if length - allowance > EPS {
                (body.at, body.velocity) = (body.at + heading * allowance, heading * speed);
                return;
            }
            self.route.pop();
            body.at = next;
            body.velocity =
                self.route.last().map_or(Point::ZERO, |&after| next.towards(after) * speed);
            if length - allowance >= -EPS {
                return;
            }
            allowance -= length;
        }
    }
}

impl State {
    pub(super) fn let_villagers_decide(&mut self, random: &mut dyn RandomSource) {
        let round = self.frame.round;
        for villager in &self.frame.villagers {
            let walk = self.walks.entry(villager.id).or_default();
            if walk.sets_off_in == Some(round) {
                (walk.sets_off_in, walk.goal) =
                    (None, Some(random.place(villager.id, &self.router)));
            } else if walk.sets_off_in.is_none() && walk.route.is_empty() {
                let rest =
                    random.rest(villager.id, self.rules.shortest_rest..=self.rules.longest_rest);
                walk.sets_off_in = Some(round + rest);
            }
        }
    }

    /// Units move in the order of the original replay: villagers that set off, then players with
    /// an order, then the rest.
    pub(super) fn move_everybody(&mut self, orders: &[&[Order]]) {
        let seats = self.frame.players.len();
        let first_move = |list: &&[Order]| {
            list.iter()
                .find_map(|order| if let Order::Move(goal) = order { Some(*goal) } else { None })
        };
        let mut goals: Vec<Option<Point>> = orders.iter().map(first_move).collect();
        goals.extend(
            self.frame
                .villagers
                .iter()
                .map(|villager| self.walks.get_mut(&villager.id)?.goal.take()),
        );
        let ordered = (seats..goals.len()).chain(0..seats).filter(|&index| goals[index].is_some());
        for index in ordered.chain((0..goals.len()).filter(|&index| goals[index].is_none())) {
            self.walk(index, goals[index]);
        }
    }

    fn walk(&mut self, index: usize, goal: Option<Point>) {
        let mut body = *self.body_mut(index);
        if body.hp == 0 {
            return;
        }
        let (from, walk) = (body.at, self.walks.entry(body.id).or_default());
        if let Some(goal) = goal {
            walk.route = self.router.route(from, goal);
            walk.route.reverse();
            if !self.rules.judge_routes {
                body.velocity = Point::ZERO;
            }
        }
        walk.advance(&mut body, self.rules.speed);
        if (body.at - from).length_squared() >= EPS {
            self.frame.events.push(Event::Moved(body.id, body.at));
        }
        *self.body_mut(index) = body;
    }
}
