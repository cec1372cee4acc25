//! Where a person should go next. The camera, the arrows and the guide all lead there.

use egui::Pos2;

use super::projection::{to_arena, to_world};
use super::sprites::Sprites;
use crate::game_api::Seat;
use crate::games::eggs::frame::Tick;
use crate::games::eggs::map::{GOAL_HALF_WIDTH, GOAL_LINE, Goal, RING_RADIUS};
use crate::games::eggs::rules::Rules;
use crate::games::eggs::vector::Vector;
use crate::games::eggs::{BIRDS, EGGS, team_of};

/// Another egg must be this many metres nearer to become the objective, so that arrows stay calm.
const LOYALTY: f64 = 1.5;
/// A rival's egg counts as this many metres further off, since it is harder to get.
const CHASE: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Objective {
    Egg(usize),
    Goal(Seat),
}

/// A steered bird and its objective. Positions are in the camera's world.
#[derive(Clone, Copy)]
pub struct Focus {
    pub bird: usize,
    pub position: Pos2,
    /// This is None when the team has every egg.
    pub objective: Option<(Objective, Pos2)>,
}

impl Focus {
    /// `earlier` holds the focuses of the redraw before.
    pub fn of(
        bird: usize,
        tick: &Tick,
        rules: &Rules,
        earlier: &[Self],
        sprites: &Sprites,
    ) -> Self {
        let earlier = earlier.iter().find(|focus| focus.bird == bird);
        let earlier = earlier.and_then(|focus| Some(focus.objective?.0));
        let objective = choose(bird, tick, rules, earlier);
        let objective = objective.map(|objective| (objective, objective.position(sprites)));
        Self { bird, position: sprites.position(bird), objective }
    }

    pub fn team(&self) -> Seat {
        team_of(self.bird)
    }
}

impl Objective {
    pub fn position(self, sprites: &Sprites) -> Pos2 {
        match self {
            Self::Egg(egg) => sprites.egg_position(egg),
            Self::Goal(team) => goal_mouth(team),
        }
    }
}

pub fn goal_mouth(team: Seat) -> Pos2 {
    to_world(Goal(team).global(GOAL_LINE + 1.0, 0.0))
}

/// The distance in metres between two points of the camera's world.
pub fn metres_between(from: Pos2, to: Pos2) -> f32 {
    to_arena(from).distance(to_arena(to)) as f32
}

pub fn choose(
    bird: usize,
    tick: &Tick,
    rules: &Rules,
    earlier: Option<Objective>,
) -> Option<Objective> {
    if tick.held_by(bird).is_some() {
        return Some(Objective::Goal(team_of(bird)));
    }
    eggs_to_fetch(bird, tick, rules, earlier).first().map(|&egg| Objective::Egg(egg))
}

/// The eggs that the bird's team lacks, the handiest first.
pub fn eggs_to_fetch(
    bird: usize,
    tick: &Tick,
    rules: &Rules,
    favourite: Option<Objective>,
) -> Vec<usize> {
    let is_lacking = |&egg: &usize| {
        let keeper = tick.holder(egg).map(team_of).or(tick.owner(egg, rules));
        !tick.is_lost(egg) && keeper != Some(team_of(bird))
    };
    let effort = |&egg: &usize| {
        Vector::from(tick.eggs[egg]).distance(tick.birds[bird].into())
            + if tick.is_lying(egg) { 0.0 } else { CHASE }
            - if favourite == Some(Objective::Egg(egg)) { LOYALTY } else { 0.0 }
    };
    let mut eggs = Vec::from_iter((0..EGGS).filter(is_lacking));
    eggs.sort_by(|a, b| effort(a).total_cmp(&effort(b)));
    eggs
}

/// Whether a rival is in the team's goal or wading into it, while there is something to take.
pub fn is_raided(team: Seat, tick: &Tick, rules: &Rules) -> bool {
    let is_raider = |id: usize| {
        let local = Goal(team).local(tick.birds[id].into());
        team_of(id) != team && local.x > RING_RADIUS && local.y.abs() < GOAL_HALF_WIDTH
    };
    (0..BIRDS).any(is_raider) && (0..EGGS).any(|egg| tick.owner(egg, rules) == Some(team))
}
