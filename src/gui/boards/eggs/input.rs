//! The people's keys and gamepads. A press is kept until the next decision, so that none is lost.

use egui::Vec2;

use super::EggsBoard;
use crate::game_api::{Level, Seat};
use crate::games::eggs::Eggs;
use crate::games::eggs::decision::Orders;
use crate::games::eggs::observation::Observation;
use crate::games::eggs::pilot::{HELPER_SEED, KeyState, Pilot};
use crate::games::eggs::rules::Rules;
use crate::games::eggs::vector::Vector;
use crate::gui::boards::{Input, Question};
use crate::gui::controls::Controls;
use crate::gui::keys::Action;

impl Input<Eggs> for EggsBoard {
    const TAKES_GAMEPADS: bool = true;

    fn read_controls(&mut self, controls: &[Controls]) {
        self.input.read_controls(controls);
    }

    fn decide(&mut self, questions: &[Question<Eggs>]) -> Option<Vec<Orders>> {
        Some(self.input.orders(questions))
    }
}

pub const GRAB: Action = Action::First;
pub const SPRINT: Action = Action::Second;
pub const SWITCH: Action = Action::Third;

pub struct Person {
    pub team: Seat,
    pub pilot: Pilot,
    /// What the keys say now, on screen.
    held: Vec2,
    key_state: KeyState,
    /// The wish's direction has been used once, so letting go of the keys may end it.
    direction_used: bool,
}

pub struct InputState {
    pub people: Vec<Person>,
    /// As of the latest decision.
    pub observation: Option<Observation>,
}

impl InputState {
    pub fn new(rules: Rules, teams: &[Seat]) -> Self {
        let person = |&team: &Seat| Person {
            team,
            pilot: Pilot::new(rules, team, HELPER_SEED),
            held: Vec2::ZERO,
            key_state: KeyState::default(),
            direction_used: true,
        };
        Self { people: teams.iter().map(person).collect(), observation: None }
    }

    pub fn set_teammates(&mut self, level: Level) {
        for person in &mut self.people {
            person.pilot.set_teammates(level, HELPER_SEED);
        }
    }

    /// The people's part is over.
    pub fn remove_people(&mut self) {
        self.people.clear();
    }

    pub fn steered(&self) -> impl Iterator<Item = usize> {
        self.people.iter().map(|person| person.pilot.steered())
    }

    pub fn direction_of(&self, bird_id: usize) -> Option<Vec2> {
        let person = self.people.iter().find(|person| person.pilot.steered() == bird_id)?;
        (person.held != Vec2::ZERO).then(|| person.held.normalized())
    }

    /// The eggs that a press would go for.
    pub fn targets(&self) -> impl Iterator<Item = usize> {
        self.people.iter().filter_map(|person| person.pilot.target(self.observation.as_ref()?))
    }

    pub fn read_controls(&mut self, controls: &[Controls]) {
        for (person, controls) in self.people.iter_mut().zip(controls) {
            let held = controls.direction();
            let changed = std::mem::replace(&mut person.held, held) != held;
            if held != Vec2::ZERO || person.direction_used {
                person.key_state.direction = Vector::new(held.x.into(), (-held.y).into());
                person.direction_used &= !changed || held == Vec2::ZERO;
            }
            person.key_state.sprint = controls.is_held(SPRINT);
            person.key_state.reaching = controls.is_held(GRAB);
            person.key_state.act |= controls.was_pressed(GRAB);
            if controls.was_pressed(SWITCH) {
                person.pilot.switch();
            }
        }
    }

    pub fn orders(&mut self, questions: &[Question<Eggs>]) -> Vec<Orders> {
        let mut answer = |(team, observation): &Question<Eggs>| {
            self.observation = Some(*observation);
            let person = self.people.iter_mut().find(|person| person.team == *team)?;
            let orders = person.pilot.orders(observation, person.key_state);
            (person.key_state.act, person.direction_used) = (false, true);
            Some(orders)
        };
        questions.iter().map(|question| answer(question).unwrap_or_default()).collect()
    }
}
