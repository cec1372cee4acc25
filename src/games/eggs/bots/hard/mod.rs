//! The strongest team. It foresees where every egg will be, gives each character the job that
//! swings the score most for its time, and kicks instead of carrying.

mod outlook;

use outlook::{Job, Offer, Outlook, lair};

use super::kick::{Foot, Kicker};
use super::skills::Scene;
use crate::game::{Bot, Dice, Seat, least_by, most_by};
use crate::games::eggs::arena::{self, GOAL_LINE, Goal};
use crate::games::eggs::field::{Field, Status};
use crate::games::eggs::orders::{Order, Orders};
use crate::games::eggs::rules::Rules;
use crate::games::eggs::{EGGS, Eggs, TEAM_SIZE, members};

/// A job under way is kept unless another is this much better.
const LOYALTY: f64 = 1.2;

pub struct Hard {
    rules: Rules,
    team: Seat,
    /// How much it likes each egg beyond its worth, so that matches differ.
    tastes: [f64; EGGS],
    jobs: [Option<Job>; TEAM_SIZE],
    kicker: Kicker,
    before: Option<Field>,
}

impl Bot<Eggs> for Hard {
    fn decide(&mut self, field: &Field) -> Orders {
        let (rules, before) = (self.rules, self.before.replace(*field));
        let outlook = Outlook::new(Scene::new(field, before.as_ref(), &rules), self.team);
        let offers = self.assign(&outlook);
        std::array::from_fn(|slot| {
            let id = members(self.team).start + slot;
            let offer = offers.iter().find(|offer| offer.id == id);
            self.jobs[slot] = offer.map(|offer| offer.job);
            let run = self.kicker.follow_through(id);
            match (field.runners[id].egg, offer) {
                _ if field.runners[id].status == Status::Slipped => Order::default(),
                (Some(egg), _) => self.carry(&outlook, id, egg),
                (None, Some(offer)) => run.unwrap_or_else(|| outlook.work(offer)),
                (None, None) => run.unwrap_or_else(|| outlook.stand_by(id, outlook.post(slot))),
            }
        })
    }
}

impl Hard {
    pub fn new(rules: Rules, team: Seat, mut dice: Dice) -> Self {
        let tastes = [(); EGGS].map(|()| 0.97 + 0.06 * dice.fraction());
        let kicker = Kicker::new(Foot::Skilled);
        Self { rules, team, tastes, jobs: [None; TEAM_SIZE], kicker, before: None }
    }

    fn assign(&self, outlook: &Outlook) -> Vec<Offer> {
        let field = outlook.scene.field;
        let mut offers = Vec::new();
        for id in members(self.team).filter(|&id| field.runners[id].egg.is_none()) {
            offers.extend((0..EGGS).filter_map(|egg| outlook.offer_to_fetch(id, egg)));
            offers.extend(outlook.offer_to_keep(id));
        }
        for (id, goal) in outlook.lurkers() {
            let is_inside = |offer: &Offer| goal.local(offer.spot).x > GOAL_LINE;
            offers.retain(|offer| offer.id != id || is_inside(offer));
            let spot = lair(goal);
            offers.push(Offer { id, job: Job::Lurk(goal.0), worth: 0.0, spot });
        }
        for offer in &mut offers {
            if let Job::Fetch(egg) = offer.job {
                offer.worth *= self.tastes[egg];
            }
            if self.jobs[offer.id % TEAM_SIZE] == Some(offer.job) {
                offer.worth *= LOYALTY;
            }
        }
        let mut chosen = Vec::new();
        while let Some(best) = most_by(0..offers.len(), |&index| offers[index].worth) {
            let best = offers.swap_remove(best);
            offers.retain(|offer| offer.id != best.id && offer.job != best.job);
            // Whoever goes somewhere can deal with what lies around there, too.
            for offer in offers.iter_mut().filter(|offer| offer.spot.distance(best.spot) < 6.0) {
                if field.runners[offer.id].position.distance(offer.spot) > 5.0 {
                    offer.worth *= outlook.weights.crowding;
                }
            }
            chosen.push(best);
        }
        chosen
    }

    fn carry(&mut self, outlook: &Outlook, id: usize, egg: usize) -> Order {
        let scene = &outlook.scene;
        let here = scene.field.runners[id].position;
        let inside = arena::owner(here, scene.rules).filter(|&owner| owner != self.team).map(Goal);
        let lurks_in =
            outlook.lurkers().into_iter().find(|lurker| lurker.0 == id).map(|lurker| lurker.1);
        if let Some(goal) =
            inside.or(lurks_in).filter(|_| outlook.seconds_home(here) > outlook.seconds_left)
        {
            return self.deny(outlook, id, goal);
        }
        let order = match self.kicker.aim(scene, id) {
            Some(kick) if outlook.should_hold(id, kick.seconds_to_goal(self.team)) => {
                Order::default()
            }
            Some(kick) => self.kicker.start(scene, id, &kick),
            None => scene.deliver(id),
        };
        if outlook.will_be_robbed_first(id) {
            self.kicker.cancel(id);
            let facing = if order.drop.is_some() { order.facing * 0.0 } else { order.facing };
            return Order { grab: Some(egg), ..Order::go(facing, false) };
        }
        order
    }

    /// With an egg that can no longer get home: keeps the rival's goal empty.
    fn deny(&mut self, outlook: &Outlook, id: usize, goal: Goal) -> Order {
        let (scene, here) = (&outlook.scene, outlook.position(id));
        let eggs = (0..EGGS).filter(|&egg| outlook.owners[egg] == Some(goal.0));
        let next = least_by(eggs, |&egg| {
            outlook.meeting(id, egg).map_or(f64::MAX, |(_, seconds)| seconds)
        });
        let order = match next {
            // Taking another does away with the one in hand.
            Some(egg) if !scene.rules.one_egg_each => Some(scene.fetch(id, egg, false)),
            _ if scene.rules.one_egg_each
                && outlook.seconds_left > outlook.weights.clearing_until
                && Goal::nearest(here) == goal =>
            {
                self.kicker.clear(scene, id)
            }
            _ => None,
        };
        order.unwrap_or_else(|| match here.distance(lair(goal)) < 1.0 {
            true => Order::default(),
            false => scene.walk_to(id, lair(goal), false),
        })
    }
}
