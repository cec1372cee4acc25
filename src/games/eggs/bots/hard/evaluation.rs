//! The jobs that a round offers each bird, what they are worth, and how they are done.

use crate::game_api::{Seat, least_by};
use crate::games::eggs::bots::flight::Flight;
use crate::games::eggs::bots::kick::is_pressed;
use crate::games::eggs::bots::movement::Situation;
use crate::games::eggs::bots::weights::Weights;
use crate::games::eggs::decision::Order;
use crate::games::eggs::map::{self, GOAL_LINE, Goal, RADIUS, RING_RADIUS};
use crate::games::eggs::rules::{MAX_STAMINA, REACH};
use crate::games::eggs::state::Status;
use crate::games::eggs::vector::Vector;
use crate::games::eggs::{EGGS, TEAMS, members, rivals, team_of};

#[derive(Clone, Copy, PartialEq)]
pub enum Job {
    Fetch(usize),
    /// Wait before the own goal.
    Keep,
    /// Wait in a rival's goal, to undo whatever is scored there.
    Lurk(Seat),
}

pub struct Offer {
    pub id: usize,
    pub job: Job,
    /// Points a second.
    pub worth: f64,
    pub location: Vector,
}

/// A round's scene, with what will come of it if nobody interferes.
pub struct Evaluation<'a> {
    pub situation: Situation<'a>,
    pub weights: &'static Weights,
    team: Seat,
    pub seconds_left: f64,
    flights: [Flight; EGGS],
    /// Whose goal each egg is in or is bound for.
    pub owners: [Option<Seat>; EGGS],
    totals: [f64; TEAMS],
}

/// Where to wait in a rival's goal.
pub fn lurking_position(goal: Goal) -> Vector {
    goal.global(GOAL_LINE + 2.5, 0.0)
}

impl<'a> Evaluation<'a> {
    pub fn new(situation: Situation<'a>, team: Seat) -> Self {
        let (state, rules) = (situation.state, situation.rules);
        let flights: [Flight; EGGS] = std::array::from_fn(|egg| {
            Flight::new(state.eggs[egg].position, situation.egg_velocities[egg], rules)
        });
        let owners = std::array::from_fn(|egg| {
            state.eggs[egg].on_ground.then(|| map::owner(flights[egg].end, rules)).flatten()
        });
        let mut totals = [0.0; TEAMS];
        for (egg, owner) in state.eggs.iter().zip::<[Option<Seat>; EGGS]>(owners) {
            if let Some(owner) = owner {
                totals[owner.index()] += f64::from(egg.value);
            }
        }
        let seconds_left = state.seconds_left(rules);
        Self { situation, weights: Weights::of(rules), team, seconds_left, flights, owners, totals }
    }

    fn goal(&self) -> Goal {
        Goal(self.team)
    }

    pub fn position(&self, id: usize) -> Vector {
        self.situation.state.birds[id].position
    }

    /// From picking an egg up at `location` until it counts.
    pub fn seconds_home(&self, location: Vector) -> f64 {
        let distance = location.distance(self.goal().global(RADIUS, 0.0));
        let wading = if map::is_in_sand(location) && distance > 6.0 { 2.0 } else { 0.0 };
        let speed =
            if self.situation.rules.egg_damping > 0.0 { self.weights.homeward_speed } else { 4.0 };
        0.4 + wading + (distance - 1.0).max(0.0) / speed
    }

    /// Where and when `id` can first lay hands on an egg.
    pub fn meeting(&self, id: usize, egg: usize) -> Option<(Vector, f64)> {
        let (situation, there) = (&self.situation, self.situation.state.egg_position(egg)?);
        let in_time =
            |&(point, seconds): &(Vector, f64)| situation.seconds_to(id, point) <= seconds + 0.05;
        let Some(carrier) = situation.state.holder(egg) else {
            let flight = &self.flights[egg];
            let at_rest = || (flight.end, situation.seconds_to(id, flight.end));
            return Some(flight.path().find(in_time).unwrap_or_else(at_rest));
        };
        let home = Goal(team_of(carrier)).global(RADIUS + 0.5, 0.0);
        let steps = (0..there.distance(home) as u32).map(f64::from);
        let mut way = steps.map(|metres| there + (home - there).normalised() * metres);
        let met = way.find_map(|point| {
            Some((point, situation.seconds_to(carrier, point) + 0.5)).filter(in_time)
        });
        let (location, seconds) = met.unwrap_or((home, situation.seconds_to(id, home)));
        Some((
            location,
            seconds.min(situation.seconds_to(id, location).max(situation.seconds_to(id, there))),
        ))
    }

    pub fn offer_to_fetch(&self, id: usize, egg: usize) -> Option<Offer> {
        let state = self.situation.state;
        let carrier = state.holder(egg).map(team_of);
        let owner = carrier.or(self.owners[egg]);
        if owner == Some(self.team) {
            return None;
        }
        let (location, seconds) =
            self.meeting(id, egg).filter(|&(_, seconds)| seconds < self.seconds_left)?;
        let home = self.seconds_home(location);
        let scoring = if self.seconds_left > 40.0 { self.weights.early_scoring } else { 1.0 };
        let won = if seconds + home < self.seconds_left { scoring } else { 0.0 };
        let denied = owner.map_or(0.0, |owner| {
            let leads = Seat::first(TEAMS).all(|other| {
                other == self.team || self.totals[other.index()] <= self.totals[owner.index()]
            });
            let scores = carrier.is_none()
                || location.distance(Goal(owner).global(RADIUS, 0.0)) < 4.0 * self.seconds_left;
            if !scores {
                0.0
            } else if leads {
                self.weights.denying_the_leader
            } else {
                self.weights.denying_the_other
            }
        });
        let beaten = |rival: usize| {
            state.birds[rival].egg.is_none()
                && self.situation.seconds_to(rival, location) < seconds - 1.0
        };
        let odds = match carrier {
            Some(_) if seconds > 3.0 => self.weights.long_chase_odds,
            None if rivals(self.team).any(beaten) => 0.6,
            _ => 1.0,
        };
        let is_raided = carrier.is_some()
            && map::owner(state.egg_position(egg)?, self.situation.rules) == Some(self.team);
        let raid = if is_raided { self.weights.robbing_a_raider } else { 1.0 };
        let value = f64::from(state.eggs[egg].value) + self.weights.points_per_egg;
        let points = value * (won + denied) * odds * raid;
        // A rival's goal holds more eggs than the one that is gone for.
        let rival_goal_bonus =
            match map::owner(location, self.situation.rules).filter(|&owner| owner != self.team) {
                Some(owner) => 1.0 + self.weights.rival_goal_bonus * self.totals[owner.index()],
                None => 1.0,
            };
        let effort = seconds + self.weights.seconds_per_job + self.weights.share_of_way_home * home;
        let worth = points * rival_goal_bonus / effort;
        (worth > 0.0).then_some(Offer { id, job: Job::Fetch(egg), worth, location })
    }

    /// Towards the end, a bird for each rival's goal.
    pub fn lurkers(&self) -> Vec<(usize, Goal)> {
        let goals = [1, 2].map(|turn| Goal(Seat((self.team.0 + turn) % TEAMS as u8)));
        let seconds =
            |id, goal: Goal| self.situation.seconds_to(id, goal.global(GOAL_LINE + 2.0, 0.0));
        let pairs =
            members(self.team).flat_map(|one| members(self.team).map(move |other| [one, other]));
        let pair = least_by(pairs.filter(|[one, other]| one != other), |&[one, other]| {
            seconds(one, goals[0]).powi(2) + seconds(other, goals[1]).powi(2)
        });
        // Where eggs roll from goal to goal, waiting there pays much earlier.
        let lead =
            if self.situation.rules.egg_damping > 0.0 { self.weights.lurking_lead } else { 45.0 };
        let is_due = |&(id, goal): &(usize, Goal)| {
            (seconds(id, goal)..seconds(id, goal).max(15.0) + lead).contains(&self.seconds_left)
                || seconds(id, goal) < 3.0 && self.seconds_left < 3.0
        };
        let is_a_threat = |&(_, goal): &(usize, Goal)| {
            self.weights.lurks_when_ahead
                || self.totals[goal.0.index()] >= self.totals[self.team.index()]
        };
        pair.into_iter().flatten().zip(goals).filter(is_due).filter(is_a_threat).collect()
    }

    pub fn offer_to_keep(&self, id: usize) -> Option<Offer> {
        let (location, stake) = (self.post(1), self.totals[self.team.index()]);
        let worth = self.weights.keeping * stake / (self.situation.seconds_to(id, location) + 8.0);
        (worth > 0.0).then_some(Offer { id, job: Job::Keep, worth, location })
    }

    /// Where everything that leaves the own goal comes by.
    pub fn post(&self, slot: usize) -> Vector {
        self.goal().global(RING_RADIUS - 3.0, 2.0 * slot as f64 - 3.0)
    }

    pub fn work(&self, offer: &Offer) -> Order {
        let (situation, id) = (&self.situation, offer.id);
        let (bird, here) = (situation.state.birds[id], self.position(id));
        let has_stamina = |reserve: f32| bird.stamina > reserve && !map::is_in_sand(here);
        match offer.job {
            Job::Fetch(egg) => {
                let there = situation.state.eggs[egg].position;
                let distance = here.distance(offer.location);
                let contested =
                    |rival| self.position(rival).distance(offer.location) < distance + 2.0;
                let is_a_race = rivals(self.team).any(contested) || self.flights[egg].length > 3.0;
                let urgent = distance < 6.0 && is_a_race || self.seconds_left < 5.0;
                let running =
                    has_stamina(if urgent { self.weights.race_reserve } else { MAX_STAMINA - 0.6 });
                if here.distance(there) > 2.5 && distance > 0.8 {
                    return situation.walk_to(id, offer.location, running);
                }
                let order = situation.fetch(id, egg, running);
                // Standing still after a grab leaves the next kick's way as it was.
                let stays = order.grab.is_some() && situation.state.eggs[egg].on_ground;
                Order { facing: if stays { Vector::ZERO } else { order.facing }, ..order }
            }
            Job::Lurk(_) if here.distance(offer.location) < 1.5 => Order::default(),
            Job::Lurk(_) => situation.walk_to(id, offer.location, has_stamina(MAX_STAMINA - 1.0)),
            Job::Keep => self.stand_by(id, offer.location),
        }
    }

    pub fn stand_by(&self, id: usize, location: Vector) -> Order {
        let here = self.position(id);
        let at_home = map::owner(here, self.situation.rules) == Some(self.team);
        match here.distance(location) < 1.5 || at_home {
            true => Order::default(),
            false => self.situation.walk_to(id, location, false),
        }
    }

    /// With raiders in the own goal, only an egg that arrives at the last moment is safe.
    pub fn should_hold(&self, id: usize, flight_seconds: f64) -> bool {
        let (here, rules) = (self.position(id), self.situation.rules);
        let is_raiding = |&rival: &usize| self.goal().local(self.position(rival)).x > RING_RADIUS;
        let has_work =
            map::owner(here, rules).is_some_and(|owner| self.owners.contains(&Some(owner)));
        self.weights.holding.contains(&(self.seconds_left - flight_seconds))
            && rivals(self.team).filter(is_raiding).count() >= 2
            && !has_work
            && !is_pressed(&self.situation, id, 2.0)
    }

    /// Where replies count one after another: whether a rival in reach has its turn before ours.
    pub fn will_be_robbed_first(&self, id: usize) -> bool {
        let state = self.situation.state;
        let robs = |rival: usize| {
            let bird = state.birds[rival];
            bird.status != Status::Slipped
                && bird.position.distance(self.position(id)) <= REACH
                && state.reply_position(team_of(rival)) < state.reply_position(self.team)
        };
        !self.situation.rules.simultaneous && rivals(self.team).any(robs)
    }
}
