//! Imitates a person in Golden Eggs, who presses keys for one bird while the pilot does the rest.

use super::{Imitated, Person};
use crate::challenges::Stage;
use crate::config::MatchConfig;
use crate::game_api::{Rng, least_by};
use crate::games::eggs::map::{self, Goal, RADIUS};
use crate::games::eggs::pilot::{HELPER_SEED, KeyState, Pilot};
use crate::games::eggs::rules::Rules;
use crate::games::eggs::state::State;
use crate::games::eggs::vector::Vector;
use crate::games::eggs::{EGGS, Eggs, team_of};

/// How much further a rival's egg seems to each kind of stand-in, from a thief to a gatherer.
const RIVAL_EGG_FACTORS: [f64; 3] = [0.5, 1.0, 2.0];
const ATTEMPTS: u64 = 8;
/// Keys point in eight directions.
const KEY_ANGLE: f64 = std::f64::consts::FRAC_PI_4;
/// A stand-in sprints only with this much stamina, and so keeps some for a chase.
const SPRINT_STAMINA: f32 = 2.0;

impl Imitated for Eggs {
    fn idle_person(config: &MatchConfig<Self>) -> Person<Self> {
        person(config, |_, _| KeyState::default())
    }

    fn stand_ins(config: &MatchConfig<Self>) -> Vec<Person<Self>> {
        let stand_in = |rival_egg_factor, seed| {
            let mut rng = Rng::new(seed);
            let egg_biases = [(); EGGS].map(|()| 0.75 + 0.5 * rng.fraction());
            let carrier = Carrier { rules: config.setup.rules, rival_egg_factor, egg_biases };
            person(config, move |pilot, state| carrier.keys(pilot, state))
        };
        let attempts = |factor| (0..ATTEMPTS).map(move |seed| stand_in(factor, seed));
        RIVAL_EGG_FACTORS.into_iter().flat_map(attempts).collect()
    }
}

fn person(
    config: &MatchConfig<Eggs>,
    keys: impl Fn(&Pilot, &State) -> KeyState + 'static,
) -> Person<Eggs> {
    let mut pilot = Pilot::new(config.setup.rules, Stage::SEAT, HELPER_SEED);
    if let Some(level) = config.teammates {
        pilot.set_teammates(level, HELPER_SEED);
    }
    Box::new(move |state, _| {
        let key_state = keys(&pilot, state);
        pilot.orders(state, key_state)
    })
}

/// Fetches the handiest egg and carries it home. It never kicks, guards or switches birds.
struct Carrier {
    rules: Rules,
    rival_egg_factor: f64,
    /// How much further each egg seems than it is, so that attempts differ.
    egg_biases: [f64; EGGS],
}

impl Carrier {
    fn keys(&self, pilot: &Pilot, state: &State) -> KeyState {
        let bird = state.birds[pilot.steered()];
        let home = Goal(Stage::SEAT).global(RADIUS, 0.0);
        let towards = |place: Vector| {
            Vector::polar(((place - bird.position).angle() / KEY_ANGLE).round() * KEY_ANGLE, 1.0)
        };
        if bird.egg.is_some() {
            let act = pilot.can_score(state);
            return KeyState { direction: towards(home), act, ..KeyState::default() };
        }
        let effort = |egg: usize| {
            let place = state.egg_position(egg)?;
            let owner = state.holder(egg).map(team_of).or(map::owner(place, &self.rules));
            let factor = if owner.is_some() { self.rival_egg_factor } else { 1.0 };
            let way = bird.position.distance(place) + place.distance(home);
            (owner != Some(Stage::SEAT)).then_some((place, way * factor * self.egg_biases[egg]))
        };
        let Some((place, _)) = least_by((0..EGGS).filter_map(effort), |&(_, effort)| effort) else {
            return KeyState::default();
        };
        KeyState {
            direction: towards(place),
            sprint: bird.stamina > SPRINT_STAMINA && !map::is_in_sand(bird.position),
            act: pilot.target(state).and_then(effort).is_some(),
            reaching: false,
        }
    }
}
