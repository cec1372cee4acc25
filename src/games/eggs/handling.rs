//! Applying replies: moves, drops, grabs and robberies.

use std::collections::BTreeMap;

use super::field::{Obstacle, Status};
use super::orders::{Order, Orders};
use super::rules::REACH;
use super::{Eggs, members};
use crate::game::Seat;

/// What is claimed, in the order in which claims are honoured.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Prize {
    Lying(usize),
    /// Whatever this character holds when the claim is honoured.
    CarriedBy(usize),
}

/// The nearest claimant of each prize, and its distance. The earlier of equals keeps it.
type Claims = BTreeMap<Prize, (usize, f64)>;

impl Eggs {
    pub(super) fn apply(&mut self, replies: &[(Seat, Orders)]) {
        if self.rules.simultaneous {
            return self.apply_together(replies);
        }
        for reply in replies {
            let mut claims = Claims::new();
            for (id, order) in self.able(&[*reply]) {
                self.steer(id, order);
                if self.put_down(id, order) == Err(Obstacle::Wall) && !self.rules.safe_drops {
                    break;
                }
                self.claim(id, order, &mut claims);
            }
            self.honour(claims);
        }
    }

    fn apply_together(&mut self, replies: &[(Seat, Orders)]) {
        let orders = self.able(replies);
        let mut claims = Claims::new();
        orders.iter().for_each(|&(id, order)| self.steer(id, order));
        orders.iter().for_each(|&(id, order)| drop(self.put_down(id, order)));
        orders.iter().for_each(|&(id, order)| self.claim(id, order, &mut claims));
        self.honour(claims);
    }

    /// The orders of the characters that are on their feet.
    fn able(&self, replies: &[(Seat, Orders)]) -> Vec<(usize, Order)> {
        let orders = replies.iter().flat_map(|&(team, orders)| members(team).zip(orders));
        orders.filter(|&(id, _)| self.field.runners[id].status != Status::Slipped).collect()
    }

    fn steer(&mut self, id: usize, order: Order) {
        let runner = &mut self.field.runners[id];
        runner.facing = order.facing.normalised();
        runner.status = match order.action {
            Status::Running if runner.egg.is_some() => Status::Walking,
            Status::Slipped => runner.status,
            action => action,
        };
    }

    fn put_down(&mut self, id: usize, order: Order) -> Result<(), Obstacle> {
        if let Some((egg, angle)) = self.field.runners[id].egg.zip(order.drop) {
            let spot = self.field.drop_spot(id, angle, &self.rules)?;
            self.physics.put_egg(egg, spot);
            (self.field.runners[id].egg, self.just_dropped[id]) = (None, Some(egg));
            (self.field.eggs[egg].position, self.field.eggs[egg].on_ground) =
                (spot.narrow().into(), true);
        }
        Ok(())
    }

    fn claim(&self, id: usize, order: Order, claims: &mut Claims) {
        let runner = &self.field.runners[id];
        let hands_free = runner.egg.is_none() || !self.rules.one_egg_each;
        if let Some(egg) = order.grab.filter(|&egg| hands_free && runner.egg != Some(egg))
            && let Some(distance) =
                self.field.whereabouts(egg).map(|there| there.distance(runner.position))
            && distance <= REACH
        {
            let prize = self.field.holder(egg).map_or(Prize::Lying(egg), Prize::CarriedBy);
            let nearest = claims.entry(prize).or_insert((id, distance));
            if distance < nearest.1 {
                *nearest = (id, distance);
            }
        }
    }

    /// An egg that the taker already held is lost: it is neither on the ground nor in a hand.
    fn honour(&mut self, claims: Claims) {
        for (prize, (id, _)) in claims {
            let status = &mut self.field.runners[id].status;
            if *status == Status::Running || !self.rules.standing_grabs {
                *status = Status::Walking;
            }
            match prize {
                Prize::Lying(egg) => {
                    (self.field.runners[id].egg, self.field.eggs[egg].on_ground) =
                        (Some(egg), false);
                    self.physics.lift_egg(egg);
                    self.settle_trips();
                }
                Prize::CarriedBy(victim) => {
                    self.field.runners[id].egg = self.field.runners[victim].egg.take()
                }
            }
        }
    }
}
