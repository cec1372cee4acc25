//! A fair team. Each round it matches its free birds with the eggs worth most for the time
//! they take, whether lying, carried or in a rival's goal, and leaves a guard when raiders near.
//! It carries each egg, and kicks only over the last few metres.

use super::kick::{KickSkill, Kicker};
use super::movement::{Situation, travel_seconds};
use crate::game_api::{Bot, Rng, Seat, Style, least_by};
use crate::games::eggs::decision::{Order, Orders};
use crate::games::eggs::map::{self, Goal, RADIUS, RING_RADIUS};
use crate::games::eggs::rules::{MAX_STAMINA, Rules, WALK_SPEED, carrying_speed};
use crate::games::eggs::state::{Egg, State, Status};
use crate::games::eggs::vector::Vector;
use crate::games::eggs::{EGGS, Eggs, TEAM_SIZE, members, rivals, team_of};

/// Walking, with a sprint whenever stamina allows.
const CRUISING_SPEED: f64 = 2.3;
/// An errand under way is kept unless another is this much better.
const SWITCH_MARGIN: f64 = 1.25;
/// A rival with free hands who is this near the goal means to raid it.
const RAIDING_DISTANCE: f64 = 17.0;

/// What sets the sparring styles apart.
#[derive(Clone, Copy)]
struct StyleWeights {
    /// It kicks an egg home from this far, and carries it until then.
    kicks_from: f64,
    /// How much more an egg is worth for being a rival's.
    rival_egg_factor: f64,
    guards: usize,
}

/// What it is worth, in points a second, to send the bird `id` for `egg`.
struct Offer {
    worth: f64,
    id: usize,
    egg: usize,
}

pub struct Normal {
    rules: Rules,
    weights: StyleWeights,
    kicker: Kicker,
    team: Seat,
    /// How much it likes each egg beyond its worth, so that matches differ.
    egg_biases: [f64; EGGS],
    /// Teams take turns at being heard first. A fixed start would give one every opening race.
    first_round: u32,
    assigned_eggs: [Option<usize>; TEAM_SIZE],
    before: Option<State>,
}

impl Bot<Eggs> for Normal {
    fn decide(&mut self, state: &State) -> Orders {
        self.orders_except(state, None)
    }
}

impl Normal {
    pub fn new(rules: Rules, team: Seat, rng: Rng) -> Self {
        Self::with(
            StyleWeights { kicks_from: 5.0, rival_egg_factor: 1.3, guards: 1 },
            rules,
            team,
            rng,
        )
    }

    pub fn sparring(style: Style, rules: Rules, team: Seat, rng: Rng) -> Self {
        let weights = match style {
            Style::Rush => StyleWeights { kicks_from: 25.0, rival_egg_factor: 1.3, guards: 0 },
            Style::Turtle => StyleWeights { kicks_from: 25.0, rival_egg_factor: 0.8, guards: 2 },
            Style::Thief => StyleWeights { kicks_from: 45.0, rival_egg_factor: 4.0, guards: 0 },
        };
        Self::with(weights, rules, team, rng)
    }

    fn with(weights: StyleWeights, rules: Rules, team: Seat, mut rng: Rng) -> Self {
        let egg_biases = [(); EGGS].map(|()| 0.9 + 0.2 * rng.fraction());
        let (kicker, first_round) = (Kicker::new(KickSkill::Plain), rng.among(0..=2));
        Self {
            rules,
            weights,
            kicker,
            team,
            egg_biases,
            first_round,
            assigned_eggs: [None; TEAM_SIZE],
            before: None,
        }
    }

    /// Orders for the team, planning round the bird `steered`, which somebody else plays.
    pub fn orders_except(&mut self, state: &State, steered: Option<usize>) -> Orders {
        if state.round < self.first_round {
            return Orders::default();
        }
        let (rules, before) = (self.rules, self.before.replace(*state));
        let situation = Situation::new(state, before.as_ref(), &rules);
        let is_free = |&id: &usize| Some(id) != steered && state.birds[id].egg.is_none();
        let mut free: Vec<usize> = members(self.team).filter(is_free).collect();
        let post = self.guard_post(state);
        for _ in 0..self.weights.guards {
            let guard = post.and_then(|post| self.choose_guard(state, &free, post));
            free.retain(|&id| Some(id) != guard);
        }
        self.assign(state, free);

        std::array::from_fn(|slot| {
            let id = members(self.team).start + slot;
            if let Some(order) = self.kicker.follow_through(id) {
                return order;
            }
            let mouth = self.goal().global(RADIUS, 0.0);
            let in_range = state.birds[id].position.distance(mouth) < self.weights.kicks_from;
            match (state.birds[id].egg, self.assigned_eggs[slot]) {
                (Some(_), _) => match in_range.then(|| self.kicker.aim(&situation, id)).flatten() {
                    Some(kick) => self.kicker.start(&situation, id, &kick),
                    None => situation.deliver(id),
                },
                (None, Some(egg)) => {
                    situation.fetch(id, egg, self.is_worth_a_sprint(state, id, egg))
                }
                (None, None) => self.stand_guard(&situation, id, post),
            }
        })
    }

    fn goal(&self) -> Goal {
        Goal(self.team)
    }

    fn assign(&mut self, state: &State, mut free: Vec<usize>) {
        let mut offers = Vec::new();
        for (&id, egg) in free.iter().flat_map(|id| (0..EGGS).map(move |egg| (id, egg))) {
            let loyalty =
                if self.assigned_eggs[id % TEAM_SIZE] == Some(egg) { SWITCH_MARGIN } else { 1.0 };
            offers.extend(self.worth(state, id, egg).map(|worth| Offer {
                worth: worth * loyalty * self.egg_biases[egg],
                id,
                egg,
            }));
        }
        offers.sort_by(|a, b| b.worth.total_cmp(&a.worth));
        self.assigned_eggs = [None; TEAM_SIZE];
        for Offer { id, egg, .. } in offers {
            if free.contains(&id) && !self.assigned_eggs.contains(&Some(egg)) {
                self.assigned_eggs[id % TEAM_SIZE] = Some(egg);
                free.retain(|&other| other != id);
            }
        }
    }

    /// Points a second, if `id` went for `egg`.
    fn worth(&self, state: &State, id: usize, egg: usize) -> Option<f64> {
        let (here, there, value) =
            (state.birds[id].position, state.egg_position(egg)?, state.eggs[egg].value);
        let carrier = state.holder(egg);
        let owner = carrier.map(team_of).or(map::owner(there, &self.rules));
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
            let fleeing = state.birds[carrier].facing.dot((there - here).normalised())
                * carrying_speed(value);
            to_reach *= (CRUISING_SPEED + 0.5) / (CRUISING_SPEED + 0.5 - fleeing);
            to_reach += if to_reach > to_goal(Goal(team_of(carrier))) { 6.0 } else { 0.0 };
        }
        let left = state.seconds_left(&self.rules);
        if to_reach > left {
            return None;
        }
        let to_score = to_reach + to_goal(self.goal());
        // Taking an egg from a rival is worth something even if there is no time to bring it home.
        let (gain, seconds) = match (to_score < left, owner) {
            (true, Some(_)) => (self.weights.rival_egg_factor, to_score),
            (true, None) => (1.0, to_score),
            (false, Some(_)) => (0.5, left),
            (false, None) => return None,
        };
        let beaten_to_it = |rival: usize| {
            let rival = state.birds[rival];
            rival.egg.is_none() && rival.position.distance(there) < here.distance(there) - 3.0
        };
        let odds = if owner.is_none() && rivals(self.team).any(beaten_to_it) { 0.75 } else { 1.0 };
        Some(f64::from(value) * gain * odds / (seconds + to_reach + 2.0))
    }

    /// Stamina is for races and chases, and otherwise spent only when the bar is full.
    fn is_worth_a_sprint(&self, state: &State, id: usize, egg: usize) -> bool {
        let (bird, there) = (state.birds[id], state.eggs[egg].position);
        let distance = bird.position.distance(there);
        let contested = |rival: usize| state.birds[rival].position.distance(there) < distance + 2.0;
        let urgent = distance < 5.0 && rivals(self.team).any(contested)
            || state.seconds_left(&self.rules) < 6.0;
        let reserve = if urgent { 0.45 } else { MAX_STAMINA - 0.6 };
        bird.stamina > reserve && !map::is_in_sand(bird.position)
    }

    /// Where a raider will come out of the slow ring, if the goal holds enough to be raided.
    fn guard_post(&self, state: &State) -> Option<Vector> {
        let mouth = self.goal().global(RING_RADIUS, 0.0);
        let is_ours =
            |egg: &&Egg| egg.on_ground && map::owner(egg.position, &self.rules) == Some(self.team);
        let distance = |&id: &usize| state.birds[id].position.distance(mouth);
        let raiders = rivals(self.team)
            .filter(|&id| state.birds[id].egg.is_none() && distance(&id) < RAIDING_DISTANCE);
        let raider = least_by(raiders, distance)?;
        let across = self.goal().local(state.birds[raider].position).y.clamp(-3.0, 3.0);
        (state.eggs.iter().filter(is_ours).count() >= 2)
            .then(|| self.goal().global(RING_RADIUS - 1.5, across))
    }

    /// The nearest to the post, unless it is too far or has a robbery to hand.
    fn choose_guard(&self, state: &State, free: &[usize], post: Vector) -> Option<usize> {
        let distance = |&id: &usize| state.birds[id].position.distance(post);
        let guard = least_by(free.iter().copied(), distance)?;
        let is_near = |egg: usize| {
            state.eggs[egg].position.distance(post) < 9.0 && self.worth(state, guard, egg).is_some()
        };
        (distance(&guard) < 8.0 * WALK_SPEED && !(0..EGGS).any(is_near)).then_some(guard)
    }

    /// Stands at the post, or wherever it is of some use, and so regains stamina.
    fn stand_guard(&self, situation: &Situation, id: usize, post: Option<Vector>) -> Order {
        let bird = situation.state.birds[id];
        let station = post.unwrap_or(self.goal().global(RING_RADIUS - 2.0, 0.0));
        let slack = if bird.status == Status::Stopped { 2.5 } else { 1.5 };
        if bird.position.distance(station) < slack {
            Order::default()
        } else {
            situation.walk_to(id, station, false)
        }
    }
}
