//! A fair team. Each round it matches its free characters with the eggs worth most for the time
//! they take, whether lying, carried or in a rival's goal, and leaves a guard when raiders near.
//! It carries each egg, and kicks only over the last few metres.

use super::kick::{Foot, Kicker};
use super::skills::{Scene, travel_seconds};
use crate::game::{Bot, Dice, Seat, Style, least_by};
use crate::games::eggs::arena::{self, Goal, RADIUS, RING_RADIUS};
use crate::games::eggs::field::{Field, Status};
use crate::games::eggs::orders::{Order, Orders};
use crate::games::eggs::rules::{MAX_STAMINA, Rules, WALK_SPEED, carrying_speed};
use crate::games::eggs::vector::Vector;
use crate::games::eggs::{EGGS, Eggs, TEAM_SIZE, members, rivals, team_of};

/// Walking, with a sprint whenever stamina allows.
const CRUISING_SPEED: f64 = 2.3;
/// An errand under way is kept unless another is this much better.
const LOYALTY: f64 = 1.25;
/// A rival with free hands who is this near the goal means to raid it.
const RAIDING_DISTANCE: f64 = 17.0;

/// What sets the sparring styles apart.
#[derive(Clone, Copy)]
struct Habits {
    /// It kicks an egg home from this far, and carries it until then.
    kicks_from: f64,
    /// How much more an egg is worth for being a rival's.
    envy: f64,
    guards: usize,
}

pub struct Normal {
    rules: Rules,
    habits: Habits,
    kicker: Kicker,
    team: Seat,
    /// How much it likes each egg beyond its worth, so that matches differ.
    tastes: [f64; EGGS],
    /// Teams take turns at being heard first. A fixed start would give one every opening race.
    sets_off_in: u32,
    errands: [Option<usize>; TEAM_SIZE],
    before: Option<Field>,
}

impl Bot<Eggs> for Normal {
    fn decide(&mut self, field: &Field) -> Orders {
        self.lead(field, None)
    }
}

impl Normal {
    pub fn new(rules: Rules, team: Seat, dice: Dice) -> Self {
        Self::with(Habits { kicks_from: 5.0, envy: 1.3, guards: 1 }, rules, team, dice)
    }

    pub fn sparring(style: Style, rules: Rules, team: Seat, dice: Dice) -> Self {
        let (kicks_from, envy, guards) = match style {
            Style::Rush => (25.0, 1.3, 0),
            Style::Turtle => (25.0, 0.8, 2),
            Style::Thief => (45.0, 4.0, 0),
        };
        Self::with(Habits { kicks_from, envy, guards }, rules, team, dice)
    }

    fn with(habits: Habits, rules: Rules, team: Seat, mut dice: Dice) -> Self {
        let tastes = [(); EGGS].map(|()| 0.9 + 0.2 * dice.fraction());
        let (kicker, sets_off_in) = (Kicker::new(Foot::Plain), dice.among(0..=2));
        Self {
            rules,
            habits,
            kicker,
            team,
            tastes,
            sets_off_in,
            errands: [None; TEAM_SIZE],
            before: None,
        }
    }

    /// Orders for the team, planning round the character `steered`, which somebody else plays.
    pub fn lead(&mut self, field: &Field, steered: Option<usize>) -> Orders {
        if field.round < self.sets_off_in {
            return Orders::default();
        }
        let (rules, before) = (self.rules, self.before.replace(*field));
        let scene = Scene::new(field, before.as_ref(), &rules);
        let is_free = |&id: &usize| Some(id) != steered && field.runners[id].egg.is_none();
        let mut free: Vec<usize> = members(self.team).filter(is_free).collect();
        let post = self.guard_post(field);
        for _ in 0..self.habits.guards {
            let guard = post.and_then(|post| self.choose_guard(field, &free, post));
            free.retain(|&id| Some(id) != guard);
        }
        self.assign(field, free);

        std::array::from_fn(|slot| {
            let id = members(self.team).start + slot;
            if let Some(order) = self.kicker.follow_through(id) {
                return order;
            }
            let mouth = self.goal().global(RADIUS, 0.0);
            let in_range = field.runners[id].position.distance(mouth) < self.habits.kicks_from;
            match (field.runners[id].egg, self.errands[slot]) {
                (Some(_), _) => match in_range.then(|| self.kicker.aim(&scene, id)).flatten() {
                    Some(kick) => self.kicker.start(&scene, id, &kick),
                    None => scene.deliver(id),
                },
                (None, Some(egg)) => scene.fetch(id, egg, self.is_worth_a_sprint(field, id, egg)),
                (None, None) => self.keep_watch(&scene, id, post),
            }
        })
    }

    fn goal(&self) -> Goal {
        Goal(self.team)
    }

    fn assign(&mut self, field: &Field, mut free: Vec<usize>) {
        let mut offers = Vec::new();
        for (&id, egg) in free.iter().flat_map(|id| (0..EGGS).map(move |egg| (id, egg))) {
            let loyalty = if self.errands[id % TEAM_SIZE] == Some(egg) { LOYALTY } else { 1.0 };
            offers.extend(
                self.worth(field, id, egg)
                    .map(|worth| (worth * loyalty * self.tastes[egg], id, egg)),
            );
        }
        offers.sort_by(|a, b| b.0.total_cmp(&a.0));
        self.errands = [None; TEAM_SIZE];
        for (_, id, egg) in offers {
            if free.contains(&id) && !self.errands.contains(&Some(egg)) {
                self.errands[id % TEAM_SIZE] = Some(egg);
                free.retain(|&other| other != id);
            }
        }
    }

    /// Points a second, if `id` went for `egg`.
    fn worth(&self, field: &Field, id: usize, egg: usize) -> Option<f64> {
        let (here, there, value) =
            (field.runners[id].position, field.whereabouts(egg)?, field.eggs[egg].value);
        let carrier = field.holder(egg);
        let owner = carrier.map(team_of).or(arena::owner(there, &self.rules));
        if owner == Some(self.team) {
            return None;
        }
        let to_goal = |goal: Goal| {
            travel_seconds(
                there,
                goal.global(RADIUS, goal.local(there).y.clamp(-4.0, 4.0)),
                carrying_speed(value),
            )
        };
        let mut to_reach = travel_seconds(here, there, CRUISING_SPEED);
        if let Some(carrier) = carrier {
            // A carrier who is walking away takes longer to catch, and may get home first.
            let fleeing = field.runners[carrier].facing.dot((there - here).normalised())
                * carrying_speed(value);
            to_reach *= (CRUISING_SPEED + 0.5) / (CRUISING_SPEED + 0.5 - fleeing);
            to_reach += if to_reach > to_goal(Goal(team_of(carrier))) { 6.0 } else { 0.0 };
        }
        let left = field.seconds_left(&self.rules);
        if to_reach > left {
            return None;
        }
        let to_score = to_reach + to_goal(self.goal());
        // Taking an egg from a rival is worth something even if there is no time to bring it home.
        let (gain, seconds) = match (to_score < left, owner) {
            (true, Some(_)) => (self.habits.envy, to_score),
            (true, None) => (1.0, to_score),
            (false, Some(_)) => (0.5, left),
            (false, None) => return None,
        };
        let beaten_to_it = |rival: usize| {
            let rival = field.runners[rival];
            rival.egg.is_none() && rival.position.distance(there) < here.distance(there) - 3.0
        };
        let odds = if owner.is_none() && rivals(self.team).any(beaten_to_it) { 0.75 } else { 1.0 };
        Some(f64::from(value) * gain * odds / (seconds + to_reach + 2.0))
    }

    /// Stamina is for races and chases, and otherwise spent only when the bar is full.
    fn is_worth_a_sprint(&self, field: &Field, id: usize, egg: usize) -> bool {
        let (runner, there) = (field.runners[id], field.eggs[egg].position);
        let distance = runner.position.distance(there);
        let contested =
            |rival: usize| field.runners[rival].position.distance(there) < distance + 2.0;
        let urgent = distance < 5.0 && rivals(self.team).any(contested)
            || field.seconds_left(&self.rules) < 6.0;
        let reserve = if urgent { 0.45 } else { MAX_STAMINA - 0.6 };
        runner.stamina > reserve && !arena::is_in_ring(runner.position)
    }

    /// Where a raider will come out of the slow ring, if the goal holds enough to be raided.
    fn guard_post(&self, field: &Field) -> Option<Vector> {
        let mouth = self.goal().global(RING_RADIUS, 0.0);
        let is_ours = |egg: &&crate::games::eggs::field::Egg| {
            egg.on_ground && arena::owner(egg.position, &self.rules) == Some(self.team)
        };
        let distance = |&id: &usize| field.runners[id].position.distance(mouth);
        let raiders = rivals(self.team)
            .filter(|&id| field.runners[id].egg.is_none() && distance(&id) < RAIDING_DISTANCE);
        let raider = least_by(raiders, distance)?;
        let across = self.goal().local(field.runners[raider].position).y.clamp(-3.0, 3.0);
        (field.eggs.iter().filter(is_ours).count() >= 2)
            .then(|| self.goal().global(RING_RADIUS - 1.5, across))
    }

    /// The nearest to the post, unless it is too far or has a robbery to hand.
    fn choose_guard(&self, field: &Field, free: &[usize], post: Vector) -> Option<usize> {
        let distance = |&id: &usize| field.runners[id].position.distance(post);
        let guard = least_by(free.iter().copied(), distance)?;
        let is_near = |egg: usize| {
            field.eggs[egg].position.distance(post) < 9.0 && self.worth(field, guard, egg).is_some()
        };
        (distance(&guard) < 8.0 * WALK_SPEED && !(0..EGGS).any(is_near)).then_some(guard)
    }

    /// Stands at the post, or wherever it is of some use, and so regains stamina.
    fn keep_watch(&self, scene: &Scene, id: usize, post: Option<Vector>) -> Order {
        let runner = scene.field.runners[id];
        let station = post.unwrap_or(self.goal().global(RING_RADIUS - 2.0, 0.0));
        let slack = if runner.status == Status::Stopped { 2.5 } else { 1.5 };
        if runner.position.distance(station) < slack {
            Order::default()
        } else {
            scene.walk_to(id, station, false)
        }
    }
}
