//! The strongest team. It foresees where every egg will be, gives each bird the job that
//! swings the score most for its time, and kicks instead of carrying.

mod evaluation;

use evaluation::{Evaluation, Job, Offer, lurking_position};

use super::kick::{KickSkill, Kicker};
use super::movement::Situation;
use crate::game_api::{Bot, Rng, Seat, least_by, most_by};
use crate::games::eggs::decision::{Order, Orders};
use crate::games::eggs::map::{self, GOAL_LINE, Goal};
use crate::games::eggs::rules::Rules;
use crate::games::eggs::state::{State, Status};
use crate::games::eggs::{EGGS, Eggs, TEAM_SIZE, members};

/// A job under way is kept unless another is this much better.
const SWITCH_MARGIN: f64 = 1.2;

pub struct Hard {
    rules: Rules,
    team: Seat,
    /// How much it likes each egg beyond its worth, so that matches differ.
    egg_biases: [f64; EGGS],
    jobs: [Option<Job>; TEAM_SIZE],
    kicker: Kicker,
    before: Option<State>,
}

impl Bot<Eggs> for Hard {
    fn decide(&mut self, state: &State) -> Orders {
        self.orders_except(state, None)
    }
}

impl Hard {
    pub fn new(rules: Rules, team: Seat, mut rng: Rng) -> Self {
        let egg_biases = [(); EGGS].map(|()| 0.97 + 0.06 * rng.fraction());
        let kicker = Kicker::new(KickSkill::Skilled);
        Self { rules, team, egg_biases, jobs: [None; TEAM_SIZE], kicker, before: None }
    }

    /// Orders for the team, planning round the bird `steered`, which somebody else plays.
    pub fn orders_except(&mut self, state: &State, steered: Option<usize>) -> Orders {
        let (rules, before) = (self.rules, self.before.replace(*state));
        let evaluation = Evaluation::new(Situation::new(state, before.as_ref(), &rules), self.team);
        let offers = self.assign(&evaluation, steered);
        std::array::from_fn(|slot| {
            let id = members(self.team).start + slot;
            let offer = offers.iter().find(|offer| offer.id == id);
            self.jobs[slot] = offer.map(|offer| offer.job);
            let run = self.kicker.follow_through(id);
            match (state.birds[id].egg, offer) {
                _ if state.birds[id].status == Status::Slipped => Order::default(),
                (Some(egg), _) => self.carry(&evaluation, id, egg),
                (None, Some(offer)) => run.unwrap_or_else(|| evaluation.work(offer)),
                (None, None) => {
                    run.unwrap_or_else(|| evaluation.stand_by(id, evaluation.post(slot)))
                }
            }
        })
    }

    fn assign(&self, evaluation: &Evaluation, steered: Option<usize>) -> Vec<Offer> {
        let state = evaluation.situation.state;
        let mut offers = Vec::new();
        for id in members(self.team).filter(|&id| state.birds[id].egg.is_none()) {
            offers.extend((0..EGGS).filter_map(|egg| evaluation.offer_to_fetch(id, egg)));
            offers.extend(evaluation.offer_to_keep(id));
        }
        for (id, goal) in evaluation.lurkers() {
            let is_inside = |offer: &Offer| goal.local(offer.location).x > GOAL_LINE;
            offers.retain(|offer| offer.id != id || is_inside(offer));
            let location = lurking_position(goal);
            offers.push(Offer { id, job: Job::Lurk(goal.0), worth: 0.0, location });
        }
        offers.retain(|offer| Some(offer.id) != steered);
        for offer in &mut offers {
            if let Job::Fetch(egg) = offer.job {
                offer.worth *= self.egg_biases[egg];
            }
            if self.jobs[offer.id % TEAM_SIZE] == Some(offer.job) {
                offer.worth *= SWITCH_MARGIN;
            }
        }
        let mut chosen = Vec::new();
        while let Some(best) = most_by(0..offers.len(), |&index| offers[index].worth) {
            let best = offers.swap_remove(best);
            offers.retain(|offer| offer.id != best.id && offer.job != best.job);
            // Whoever goes somewhere can deal with what lies around there, too.
            for offer in
                offers.iter_mut().filter(|offer| offer.location.distance(best.location) < 6.0)
            {
                if state.birds[offer.id].position.distance(offer.location) > 5.0 {
                    offer.worth *= evaluation.weights.crowding;
                }
            }
            chosen.push(best);
        }
        chosen
    }

    fn carry(&mut self, evaluation: &Evaluation, id: usize, egg: usize) -> Order {
        let situation = &evaluation.situation;
        let here = situation.state.birds[id].position;
        let inside =
            map::owner(here, situation.rules).filter(|&owner| owner != self.team).map(Goal);
        let lurks_in =
            evaluation.lurkers().into_iter().find(|lurker| lurker.0 == id).map(|lurker| lurker.1);
        if let Some(goal) =
            inside.or(lurks_in).filter(|_| evaluation.seconds_home(here) > evaluation.seconds_left)
        {
            return self.keep_goal_empty(evaluation, id, goal);
        }
        let order = match self.kicker.aim(situation, id) {
            Some(kick) if evaluation.should_hold(id, kick.seconds_to_goal(self.team)) => {
                Order::default()
            }
            Some(kick) => self.kicker.start(situation, id, &kick),
            None => situation.deliver(id),
        };
        if evaluation.will_be_robbed_first(id) {
            self.kicker.cancel(id);
            let facing = if order.drop.is_some() { order.facing * 0.0 } else { order.facing };
            return Order { grab: Some(egg), ..Order::go(facing, false) };
        }
        order
    }

    /// With an egg that can no longer get home: keeps the rival's goal empty.
    fn keep_goal_empty(&mut self, evaluation: &Evaluation, id: usize, goal: Goal) -> Order {
        let (situation, here) = (&evaluation.situation, evaluation.position(id));
        let eggs = (0..EGGS).filter(|&egg| evaluation.owners[egg] == Some(goal.0));
        let next = least_by(eggs, |&egg| {
            evaluation.meeting(id, egg).map_or(f64::MAX, |(_, seconds)| seconds)
        });
        let order = match next {
            // Taking another does away with the one in hand.
            Some(egg) if !situation.rules.one_egg_each => Some(situation.fetch(id, egg, false)),
            _ if situation.rules.one_egg_each
                && evaluation.seconds_left > evaluation.weights.clearing_until
                && Goal::nearest(here) == goal =>
            {
                self.kicker.clear(situation, id)
            }
            _ => None,
        };
        order.unwrap_or_else(|| match here.distance(lurking_position(goal)) < 1.0 {
            true => Order::default(),
            false => situation.walk_to(id, lurking_position(goal), false),
        })
    }
}
