//! Applying the teams' orders: moves, drops, grabs and robberies.

use std::collections::BTreeMap;

use super::decision::{Order, Orders};
use super::rules::REACH;
use super::state::{Obstacle, Status};
use super::{Eggs, members};
use crate::game_api::Seat;

/// What is claimed, in the order in which claims are honoured.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum ClaimedEgg {
    Lying(usize),
    /// Whatever this bird holds when the claim is honoured.
    CarriedBy(usize),
}

/// The nearest claimant of each prize, and its distance. The earlier of equals keeps it.
type Claims = BTreeMap<ClaimedEgg, (usize, f64)>;

impl Eggs {
    pub(super) fn apply(&mut self, replies: &[(Seat, Orders)]) {
        if self.rules.simultaneous {
            return self.apply_together(replies);
        }
        for reply in replies {
            let mut claims = Claims::new();
            for (id, order) in self.orders_of_standing(&[*reply]) {
                self.steer(id, order);
                if self.put_down(id, order) == Err(Obstacle::Wall) && !self.rules.safe_drops {
                    break;
                }
                self.claim(id, order, &mut claims);
            }
            self.grant_claims(claims);
        }
    }

    fn apply_together(&mut self, replies: &[(Seat, Orders)]) {
        let orders = self.orders_of_standing(replies);
        let mut claims = Claims::new();
        for &(id, order) in &orders {
            self.steer(id, order);
        }
        for &(id, order) in &orders {
            let _ = self.put_down(id, order);
        }
        for &(id, order) in &orders {
            self.claim(id, order, &mut claims);
        }
        self.grant_claims(claims);
    }

    /// The orders of the birds that are on their feet.
    fn orders_of_standing(&self, replies: &[(Seat, Orders)]) -> Vec<(usize, Order)> {
        let orders = replies.iter().flat_map(|&(team, orders)| members(team).zip(orders));
        orders.filter(|&(id, _)| self.state.birds[id].status != Status::Slipped).collect()
    }

    fn steer(&mut self, id: usize, order: Order) {
        let bird = &mut self.state.birds[id];
        bird.facing = order.facing.normalised();
        bird.status = match order.action {
            Status::Running if bird.egg.is_some() => Status::Walking,
            Status::Slipped => bird.status,
            action => action,
        };
    }

    fn put_down(&mut self, id: usize, order: Order) -> Result<(), Obstacle> {
        if let Some((egg, angle)) = self.state.birds[id].egg.zip(order.drop) {
            let location = self.state.drop_location(id, angle, &self.rules)?;
            self.physics.put_egg(egg, location);
            (self.state.birds[id].egg, self.just_dropped[id]) = (None, Some(egg));
            (self.state.eggs[egg].position, self.state.eggs[egg].on_ground) =
                (location.to_f32().into(), true);
        }
        Ok(())
    }

    fn claim(&self, id: usize, order: Order, claims: &mut Claims) {
        let bird = &self.state.birds[id];
        let hands_free = bird.egg.is_none() || !self.rules.one_egg_each;
        if let Some(egg) = order.grab.filter(|&egg| hands_free && bird.egg != Some(egg))
            && let Some(distance) =
                self.state.egg_position(egg).map(|there| there.distance(bird.position))
            && distance <= REACH
        {
            let claimed =
                self.state.holder(egg).map_or(ClaimedEgg::Lying(egg), ClaimedEgg::CarriedBy);
            let nearest = claims.entry(claimed).or_insert((id, distance));
            if distance < nearest.1 {
                *nearest = (id, distance);
            }
        }
    }

    /// An egg that the taker already held is lost: it is neither on the ground nor in a hand.
    fn grant_claims(&mut self, claims: Claims) {
        for (claimed, (id, _)) in claims {
            let status = &mut self.state.birds[id].status;
            if *status == Status::Running || !self.rules.standing_grabs {
                *status = Status::Walking;
            }
            match claimed {
                ClaimedEgg::Lying(egg) => {
                    (self.state.birds[id].egg, self.state.eggs[egg].on_ground) = (Some(egg), false);
                    self.physics.lift_egg(egg);
                    self.apply_trips();
                }
                ClaimedEgg::CarriedBy(victim) => {
                    self.state.birds[id].egg = self.state.birds[victim].egg.take()
                }
            }
        }
    }
}
