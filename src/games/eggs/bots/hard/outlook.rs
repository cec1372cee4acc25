//! The jobs that a round offers each character, what they are worth, and how they are done.

use crate::game::{Seat, least_by};
use crate::games::eggs::arena::{self, GOAL_LINE, Goal, RADIUS, RING_RADIUS};
use crate::games::eggs::bots::flight::Flight;
use crate::games::eggs::bots::kick::is_pressed;
use crate::games::eggs::bots::skills::Scene;
use crate::games::eggs::bots::weights::Weights;
use crate::games::eggs::field::Status;
use crate::games::eggs::orders::Order;
use crate::games::eggs::rules::{MAX_STAMINA, REACH};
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
    pub spot: Vector,
}

/// A round's scene, with what will come of it if nobody interferes.
pub struct Outlook<'a> {
    pub scene: Scene<'a>,
    pub weights: &'static Weights,
    team: Seat,
    pub seconds_left: f64,
    flights: [Flight; EGGS],
    /// Whose goal each egg is in or is bound for.
    pub owners: [Option<Seat>; EGGS],
    totals: [f64; TEAMS],
}

/// Where to wait in a rival's goal.
pub fn lair(goal: Goal) -> Vector {
    goal.global(GOAL_LINE + 2.5, 0.0)
}

impl<'a> Outlook<'a> {
    pub fn new(scene: Scene<'a>, team: Seat) -> Self {
        let (field, rules) = (scene.field, scene.rules);
        let flights: [Flight; EGGS] = std::array::from_fn(|egg| {
            Flight::new(field.eggs[egg].position, scene.drift[egg], rules)
        });
        let owners = std::array::from_fn(|egg| {
            field.eggs[egg].on_ground.then(|| arena::owner(flights[egg].end, rules)).flatten()
        });
        let mut totals = [0.0; TEAMS];
        for (egg, owner) in field.eggs.iter().zip::<[Option<Seat>; EGGS]>(owners) {
            owner.inspect(|owner| totals[owner.index()] += f64::from(egg.value));
        }
        let seconds_left = field.seconds_left(rules);
        Self { scene, weights: Weights::of(rules), team, seconds_left, flights, owners, totals }
    }

    fn goal(&self) -> Goal {
        Goal(self.team)
    }

    pub fn position(&self, id: usize) -> Vector {
        self.scene.field.runners[id].position
    }

    /// From picking an egg up at `spot` until it counts.
    pub fn seconds_home(&self, spot: Vector) -> f64 {
        let distance = spot.distance(self.goal().global(RADIUS, 0.0));
        let wading = if arena::is_in_ring(spot) && distance > 6.0 { 2.0 } else { 0.0 };
        let speed =
            if self.scene.rules.egg_damping > 0.0 { self.weights.homeward_speed } else { 4.0 };
        0.4 + wading + (distance - 1.0).max(0.0) / speed
    }

    /// Where and when `id` can first lay hands on an egg.
    pub fn meeting(&self, id: usize, egg: usize) -> Option<(Vector, f64)> {
        let (scene, there) = (&self.scene, self.scene.field.whereabouts(egg)?);
        let in_time =
            |&(point, seconds): &(Vector, f64)| scene.seconds_to(id, point) <= seconds + 0.05;
        let Some(carrier) = scene.field.holder(egg) else {
            let flight = &self.flights[egg];
            let at_rest = || (flight.end, scene.seconds_to(id, flight.end));
            return Some(flight.path().find(in_time).unwrap_or_else(at_rest));
        };
        let home = Goal(team_of(carrier)).global(RADIUS + 0.5, 0.0);
        let steps = (0..there.distance(home) as u32).map(f64::from);
        let mut way = steps.map(|metres| there + (home - there).normalised() * metres);
        let met = way.find_map(|point| {
            Some((point, scene.seconds_to(carrier, point) + 0.5)).filter(in_time)
        });
        let (spot, seconds) = met.unwrap_or((home, scene.seconds_to(id, home)));
        Some((spot, seconds.min(scene.seconds_to(id, spot).max(scene.seconds_to(id, there)))))
    }

    pub fn offer_to_fetch(&self, id: usize, egg: usize) -> Option<Offer> {
        let field = self.scene.field;
        let carrier = field.holder(egg).map(team_of);
        let owner = carrier.or(self.owners[egg]);
        if owner == Some(self.team) {
            return None;
        }
        let (spot, seconds) =
            self.meeting(id, egg).filter(|&(_, seconds)| seconds < self.seconds_left)?;
        let home = self.seconds_home(spot);
        let scoring = if self.seconds_left > 40.0 { self.weights.early_scoring } else { 1.0 };
        let won = if seconds + home < self.seconds_left { scoring } else { 0.0 };
        let denied = owner.map_or(0.0, |owner| {
            let leads = Seat::first(TEAMS).all(|other| {
                other == self.team || self.totals[other.index()] <= self.totals[owner.index()]
            });
            let scores = carrier.is_none()
                || spot.distance(Goal(owner).global(RADIUS, 0.0)) < 4.0 * self.seconds_left;
            if !scores {
                0.0
            } else if leads {
                self.weights.denying_the_leader
            } else {
                self.weights.denying_the_other
            }
        });
        let beaten = |rival: usize| {
            field.runners[rival].egg.is_none() && self.scene.seconds_to(rival, spot) < seconds - 1.0
        };
        let odds = match carrier {
            Some(_) if seconds > 3.0 => self.weights.long_chase_odds,
            None if rivals(self.team).any(beaten) => 0.6,
            _ => 1.0,
        };
        let is_raided = carrier.is_some()
            && arena::owner(field.whereabouts(egg)?, self.scene.rules) == Some(self.team);
        let raid = if is_raided { self.weights.robbing_a_raider } else { 1.0 };
        let value = f64::from(field.eggs[egg].value) + self.weights.points_per_egg;
        let points = value * (won + denied) * odds * raid;
        // A rival's goal holds more eggs than the one that is gone for.
        let hoard = match arena::owner(spot, self.scene.rules).filter(|&owner| owner != self.team) {
            Some(owner) => 1.0 + self.weights.hoard * self.totals[owner.index()],
            None => 1.0,
        };
        let effort = seconds + self.weights.seconds_per_job + self.weights.share_of_way_home * home;
        let worth = points * hoard / effort;
        (worth > 0.0).then_some(Offer { id, job: Job::Fetch(egg), worth, spot })
    }

    /// Towards the end, a character for each rival's goal.
    pub fn lurkers(&self) -> Vec<(usize, Goal)> {
        let goals = [1, 2].map(|turn| Goal(Seat((self.team.0 + turn) % TEAMS as u8)));
        let seconds = |id, goal: Goal| self.scene.seconds_to(id, goal.global(GOAL_LINE + 2.0, 0.0));
        let pairs =
            members(self.team).flat_map(|one| members(self.team).map(move |other| [one, other]));
        let pair = least_by(pairs.filter(|[one, other]| one != other), |&[one, other]| {
            seconds(one, goals[0]).powi(2) + seconds(other, goals[1]).powi(2)
        });
        // Where eggs roll from goal to goal, waiting there pays much earlier.
        let lead =
            if self.scene.rules.egg_damping > 0.0 { self.weights.lurking_lead } else { 45.0 };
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
        let (spot, stake) = (self.post(1), self.totals[self.team.index()]);
        let worth = self.weights.keeping * stake / (self.scene.seconds_to(id, spot) + 8.0);
        (worth > 0.0).then_some(Offer { id, job: Job::Keep, worth, spot })
    }

    /// Where everything that leaves the own goal comes by.
    pub fn post(&self, slot: usize) -> Vector {
        self.goal().global(RING_RADIUS - 3.0, 2.0 * slot as f64 - 3.0)
    }

    pub fn work(&self, offer: &Offer) -> Order {
        let (scene, id) = (&self.scene, offer.id);
        let (runner, here) = (scene.field.runners[id], self.position(id));
        let has_wind = |reserve: f32| runner.stamina > reserve && !arena::is_in_ring(here);
        match offer.job {
            Job::Fetch(egg) => {
                let there = scene.field.eggs[egg].position;
                let distance = here.distance(offer.spot);
                let contested = |rival| self.position(rival).distance(offer.spot) < distance + 2.0;
                let is_a_race = rivals(self.team).any(contested) || self.flights[egg].length > 3.0;
                let urgent = distance < 6.0 && is_a_race || self.seconds_left < 5.0;
                let running =
                    has_wind(if urgent { self.weights.race_reserve } else { MAX_STAMINA - 0.6 });
                if here.distance(there) > 2.5 && distance > 0.8 {
                    return scene.walk_to(id, offer.spot, running);
                }
                let order = scene.fetch(id, egg, running);
                // Standing still after a grab leaves the next kick's way as it was.
                let stays = order.grab.is_some() && scene.field.eggs[egg].on_ground;
                Order { facing: if stays { Vector::ZERO } else { order.facing }, ..order }
            }
            Job::Lurk(_) if here.distance(offer.spot) < 1.5 => Order::default(),
            Job::Lurk(_) => scene.walk_to(id, offer.spot, has_wind(MAX_STAMINA - 1.0)),
            Job::Keep => self.stand_by(id, offer.spot),
        }
    }

    pub fn stand_by(&self, id: usize, spot: Vector) -> Order {
        let here = self.position(id);
        let at_home = arena::owner(here, self.scene.rules) == Some(self.team);
        match here.distance(spot) < 1.5 || at_home {
            true => Order::default(),
            false => self.scene.walk_to(id, spot, false),
        }
    }

    /// With raiders in the own goal, only an egg that arrives at the last moment is safe.
    pub fn should_hold(&self, id: usize, flight_seconds: f64) -> bool {
        let (here, rules) = (self.position(id), self.scene.rules);
        let is_raiding = |&rival: &usize| self.goal().local(self.position(rival)).x > RING_RADIUS;
        let has_work =
            arena::owner(here, rules).is_some_and(|owner| self.owners.contains(&Some(owner)));
        self.weights.holding.contains(&(self.seconds_left - flight_seconds))
            && rivals(self.team).filter(is_raiding).count() >= 2
            && !has_work
            && !is_pressed(&self.scene, id, 2.0)
    }

    /// Where replies count one after another: whether a rival in reach has its turn before ours.
    pub fn will_be_robbed_first(&self, id: usize) -> bool {
        let field = self.scene.field;
        let robs = |rival: usize| {
            let runner = field.runners[rival];
            runner.status != Status::Slipped
                && runner.position.distance(self.position(id)) <= REACH
                && field.place_in_line(team_of(rival)) < field.place_in_line(self.team)
        };
        !self.scene.rules.simultaneous && rivals(self.team).any(robs)
    }
}
