//! The strongest team. It foresees where every egg will be, gives each character the job that
//! swings the score most for its time, and kicks instead of carrying.

use super::flight::Flight;
use super::kick::{Foot, KICK_STAMINA, Kicker, is_pressed};
use super::skills::Scene;
use crate::game::{Bot, Dice, Seat, least_by, most_by};
use crate::games::eggs::arena::{self, GOAL_LINE, Goal, RADIUS, RING_RADIUS};
use crate::games::eggs::field::{Field, Status};
use crate::games::eggs::orders::{Order, Orders};
use crate::games::eggs::rules::{MAX_STAMINA, REACH, ROUND_SECONDS, Rules};
use crate::games::eggs::vector::Vector;
use crate::games::eggs::{EGGS, Eggs, RUNNERS, TEAM_SIZE, TEAMS, members, team_of};
use crate::k;

#[derive(Clone, Copy, PartialEq)]
enum Job {
    Fetch(usize),
    /// Wait before the own goal.
    Keep,
    /// Wait in a rival's goal, to undo whatever is scored there.
    Lurk(Seat),
}

struct Offer {
    id: usize,
    job: Job,
    /// Points a second.
    worth: f64,
    spot: Vector,
}

pub struct Hard {
    rules: Rules,
    team: Seat,
    /// How much it likes each egg beyond its worth, so that matches differ.
    tastes: [f64; EGGS],
    jobs: [Option<Job>; TEAM_SIZE],
    kicker: Kicker,
    before: Option<Field>,
}

/// A round's scene, with what will come of it if nobody interferes.
struct Outlook<'a> {
    scene: Scene<'a>,
    team: Seat,
    seconds_left: f64,
    flights: [Flight; EGGS],
    /// Whose goal each egg is in or is bound for.
    owners: [Option<Seat>; EGGS],
    totals: [f64; TEAMS],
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
                offer.worth *= k!("loyal", 1.2);
            }
        }
        let mut chosen = Vec::new();
        while let Some(best) = most_by(0..offers.len(), |&index| offers[index].worth) {
            let best = offers.swap_remove(best);
            offers.retain(|offer| offer.id != best.id && offer.job != best.job);
            // Whoever goes somewhere can deal with what lies around there, too.
            for offer in offers.iter_mut().filter(|offer| offer.spot.distance(best.spot) < k!("near", 6.0)) {
                if field.runners[offer.id].position.distance(offer.spot) > 5.0 {
                    offer.worth *= k!("crowd", 0.6);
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
        let lurks_in = outlook.lurkers().into_iter().find(|lurker| lurker.0 == id).map(|lurker| lurker.1);
        if let Some(goal) = inside.or(lurks_in).filter(|_| outlook.seconds_home(here) > outlook.seconds_left) {
            return self.deny(outlook, id, goal);
        }
        let order = match self.kicker.aim(scene, id) {
            Some(kick) if outlook.should_hold(id, kick.seconds_to_goal(self.team)) => Order::default(),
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
        let next = least_by(eggs, |&egg| outlook.meeting(id, egg).map_or(f64::MAX, |(_, seconds)| seconds));
        let order = match next {
            // Taking another does away with the one in hand.
            Some(egg) if !scene.rules.one_egg_each => Some(scene.fetch(id, egg, false)),
            _ if scene.rules.one_egg_each && outlook.seconds_left > 2.5 && Goal::nearest(here) == goal => self.kicker.clear(scene, id),
            _ => None,
        };
        order.unwrap_or_else(|| match here.distance(lair(goal)) < 1.0 {
            true => Order::default(),
            false => scene.walk_to(id, lair(goal), false),
        })
    }
}

/// Where to wait in a rival's goal.
fn lair(goal: Goal) -> Vector {
    goal.global(GOAL_LINE + 2.5, 0.0)
}

impl<'a> Outlook<'a> {
    fn new(scene: Scene<'a>, team: Seat) -> Self {
        let (field, rules) = (scene.field, scene.rules);
        let flights: [Flight; EGGS] =
            std::array::from_fn(|egg| Flight::new(field.eggs[egg].position, scene.drift[egg], rules));
        let owners = std::array::from_fn(|egg| {
            field.eggs[egg].on_ground.then(|| arena::owner(flights[egg].end, rules)).flatten()
        });
        let mut totals = [0.0; TEAMS];
        for (egg, owner) in field.eggs.iter().zip::<[Option<Seat>; EGGS]>(owners) {
            owner.inspect(|owner| totals[owner.index()] += f64::from(egg.value));
        }
        let seconds_left = f64::from(rules.rounds - field.round) * ROUND_SECONDS;
        Self { scene, team, seconds_left, flights, owners, totals }
    }

    fn goal(&self) -> Goal {
        Goal(self.team)
    }

    fn rivals(&self) -> impl Iterator<Item = usize> + use<> {
        let team = self.team;
        (0..RUNNERS).filter(move |&id| team_of(id) != team)
    }

    fn position(&self, id: usize) -> Vector {
        self.scene.field.runners[id].position
    }

    /// From picking an egg up at `spot` until it counts.
    fn seconds_home(&self, spot: Vector) -> f64 {
        let distance = spot.distance(self.goal().global(RADIUS, 0.0));
        let wading = if arena::is_in_ring(spot) && distance > 6.0 { 2.0 } else { 0.0 };
        let speed = if self.scene.rules.egg_damping > 0.0 { k!("homev", 2.3) } else { 4.0 };
        0.4 + wading + (distance - 1.0).max(0.0) / speed
    }

    /// Where and when `id` can first lay hands on an egg.
    fn meeting(&self, id: usize, egg: usize) -> Option<(Vector, f64)> {
        let (scene, there) = (&self.scene, self.scene.field.whereabouts(egg)?);
        let in_time = |&(point, seconds): &(Vector, f64)| scene.seconds_to(id, point) <= seconds + 0.05;
        let Some(carrier) = scene.field.holder(egg) else {
            let flight = &self.flights[egg];
            let at_rest = || (flight.end, scene.seconds_to(id, flight.end));
            return Some(flight.path().find(in_time).unwrap_or_else(at_rest));
        };
        let home = Goal(team_of(carrier)).global(RADIUS + 0.5, 0.0);
        let steps = (0..there.distance(home) as u32).map(f64::from);
        let mut way = steps.map(|metres| there + (home - there).normalised() * metres);
        let met = way.find_map(|point| Some((point, scene.seconds_to(carrier, point) + 0.5)).filter(in_time));
        let (spot, seconds) = met.unwrap_or((home, scene.seconds_to(id, home)));
        Some((spot, seconds.min(scene.seconds_to(id, spot).max(scene.seconds_to(id, there)))))
    }

    fn offer_to_fetch(&self, id: usize, egg: usize) -> Option<Offer> {
        let field = self.scene.field;
        let carrier = field.holder(egg).map(team_of);
        let owner = carrier.or(self.owners[egg]);
        if owner == Some(self.team) {
            return None;
        }
        let (spot, seconds) = self.meeting(id, egg).filter(|&(_, seconds)| seconds < self.seconds_left)?;
        let home = self.seconds_home(spot);
        let won = if seconds + home < self.seconds_left { 1.0 } else { 0.0 };
        let denied = owner.map_or(0.0, |owner| {
            let leads = Seat::first(TEAMS)
                .all(|other| other == self.team || self.totals[other.index()] <= self.totals[owner.index()]);
            let scores = carrier.is_none() || spot.distance(Goal(owner).global(RADIUS, 0.0)) < 4.0 * self.seconds_left;
            if !scores { 0.0 } else if leads { k!("lead", 0.8) } else { k!("deny", 0.4) }
        });
        let beaten = |rival: usize| {
            field.runners[rival].egg.is_none() && self.scene.seconds_to(rival, spot) < seconds - 1.0
        };
        let odds = match carrier {
            Some(_) if seconds > 3.0 => k!("carried", 0.8),
            None if self.rivals().any(beaten) => k!("beaten", 0.6),
            _ => 1.0,
        };
        let points = f64::from(field.eggs[egg].value) * (won + denied) * odds;
        // A rival's goal holds more eggs than the one that is gone for.
        let hoard = match arena::owner(spot, self.scene.rules).filter(|&owner| owner != self.team) {
            Some(owner) => 1.0 + k!("hoard", 0.025) * self.totals[owner.index()],
            None => 1.0,
        };
        let worth = points * hoard / (seconds + k!("c", 2.0) + k!("homew", 0.1) * home);
        (worth > 0.0).then_some(Offer { id, job: Job::Fetch(egg), worth, spot })
    }

    /// Towards the end, a character for each rival's goal.
    fn lurkers(&self) -> Vec<(usize, Goal)> {
        let goals = [1, 2].map(|turn| Goal(Seat((self.team.0 + turn) % TEAMS as u8)));
        let seconds = |id, goal: Goal| self.scene.seconds_to(id, goal.global(GOAL_LINE + 2.0, 0.0));
        let pairs = members(self.team).flat_map(|one| members(self.team).map(move |other| [one, other]));
        let pair = least_by(pairs.filter(|[one, other]| one != other), |&[one, other]| {
            seconds(one, goals[0]).powi(2) + seconds(other, goals[1]).powi(2)
        });
        let is_due = |&(id, goal): &(usize, Goal)| {
            (seconds(id, goal)..seconds(id, goal).max(15.0) + k!("late", 15.0)).contains(&self.seconds_left)
                || seconds(id, goal) < 3.0 && self.seconds_left < 3.0
        };
        pair.into_iter().flatten().zip(goals).filter(is_due).collect()
    }

    fn offer_to_keep(&self, id: usize) -> Option<Offer> {
        let (spot, stake) = (self.post(1), self.totals[self.team.index()]);
        let worth = k!("keep", 0.1) * stake / (self.scene.seconds_to(id, spot) + 8.0);
        (worth > 0.0).then_some(Offer { id, job: Job::Keep, worth, spot })
    }

    /// Where everything that leaves the own goal comes by.
    fn post(&self, slot: usize) -> Vector {
        self.goal().global(RING_RADIUS - 3.0, 2.0 * slot as f64 - 3.0)
    }

    fn work(&self, offer: &Offer) -> Order {
        let (scene, id) = (&self.scene, offer.id);
        let (runner, here) = (scene.field.runners[id], self.position(id));
        let has_wind = |reserve: f32| runner.stamina > reserve && !arena::is_in_ring(here);
        match offer.job {
            Job::Fetch(egg) => {
                let there = scene.field.eggs[egg].position;
                let distance = here.distance(offer.spot);
                let contested = |rival| self.position(rival).distance(offer.spot) < distance + 2.0;
                let urgent = distance < k!("sprint", 6.0) && self.rivals().any(contested)
                    || self.flights[egg].length > 3.0 && distance < 6.0
                    || self.seconds_left < 5.0;
                let running = has_wind(if urgent { 2.0 * KICK_STAMINA } else { MAX_STAMINA - k!("wind", 0.6) as f32 });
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

    fn stand_by(&self, id: usize, spot: Vector) -> Order {
        let here = self.position(id);
        let at_home = arena::owner(here, self.scene.rules) == Some(self.team);
        match here.distance(spot) < 1.5 || at_home {
            true => Order::default(),
            false => self.scene.walk_to(id, spot, false),
        }
    }

    /// With raiders in the own goal, only an egg that arrives at the last moment is safe.
    fn should_hold(&self, id: usize, flight_seconds: f64) -> bool {
        let (here, rules) = (self.position(id), self.scene.rules);
        let is_raiding = |&rival: &usize| self.goal().local(self.position(rival)).x > RING_RADIUS;
        let has_work = arena::owner(here, rules).is_some_and(|owner| self.owners.contains(&Some(owner)));
        (k!("hold0", 0.7)..k!("hold1", 7.0)).contains(&(self.seconds_left - flight_seconds))
            && self.rivals().filter(is_raiding).count() as f64 >= k!("raiders", 2.0)
            && !has_work
            && !is_pressed(&self.scene, id, k!("holdpress", 2.0))
    }

    /// Where replies count one after another: whether a rival in reach has its turn before ours.
    fn will_be_robbed_first(&self, id: usize) -> bool {
        let field = self.scene.field;
        let turn = |team: Seat| (team.index() + TEAMS - field.round as usize % TEAMS) % TEAMS;
        let robs = |rival: usize| {
            let runner = field.runners[rival];
            runner.status != Status::Slipped
                && runner.position.distance(self.position(id)) <= REACH
                && turn(team_of(rival)) < turn(self.team)
        };
        !self.scene.rules.simultaneous && self.rivals().any(robs)
    }
}
