//! The people at the keyboard. Presses are latched until the next decision, so that none is lost.

use egui::Vec2;

use crate::game::{Seat, Setup};
use crate::games::eggs::Eggs;
use crate::games::eggs::field::Field;
use crate::games::eggs::orders::Orders;
use crate::games::eggs::pilot::{Pilot, Wish};
use crate::games::eggs::vector::Vector;
use crate::gui::keys::Action;
use crate::gui::settings::Settings;

pub const GRAB: Action = Action::First;
pub const SPRINT: Action = Action::Second;
pub const SWITCH: Action = Action::Third;

pub struct Person {
    pub team: Seat,
    pub pilot: Pilot,
    /// What the keys say now, on screen.
    held: Vec2,
    wish: Wish,
    /// The wish's direction has been used once, so letting go of the keys may end it.
    direction_used: bool,
}

pub struct Steering {
    pub people: Vec<Person>,
    /// As of the latest decision.
    pub field: Option<Field>,
}

impl Steering {
    pub fn new(setup: &Setup<Eggs>, teams: &[Seat]) -> Self {
        let person = |&team: &Seat| Person {
            team,
            pilot: Pilot::new(setup.rules, team, setup.seed),
            held: Vec2::ZERO,
            wish: Wish::default(),
            direction_used: true,
        };
        Self { people: teams.iter().map(person).collect(), field: None }
    }

    /// The people's part is over. Returns whether there were any.
    pub fn retire(&mut self) -> bool {
        !std::mem::take(&mut self.people).is_empty()
    }

    pub fn steered(&self) -> impl Iterator<Item = usize> {
        self.people.iter().map(|person| person.pilot.steered())
    }

    pub fn direction_of(&self, runner: usize) -> Option<Vec2> {
        let person = self.people.iter().find(|person| person.pilot.steered() == runner)?;
        (person.held != Vec2::ZERO).then(|| person.held.normalized())
    }

    /// The eggs that a press would go for.
    pub fn targets(&self) -> impl Iterator<Item = usize> {
        self.people.iter().filter_map(|person| person.pilot.target(self.field.as_ref()?))
    }

    pub fn listen(&mut self, settings: &Settings) {
        // Somebody alone may use the second person's keys too.
        let sets_each = if self.people.len() == 1 { 2 } else { 1 };
        for (person, sets) in self.people.iter_mut().zip(settings.keys.chunks(sets_each)) {
            let held = sets
                .iter()
                .map(|set| set.direction())
                .fold(Vec2::ZERO, |sum, direction| sum + direction);
            let changed = std::mem::replace(&mut person.held, held) != held;
            if held != Vec2::ZERO || person.direction_used {
                person.wish.direction = Vector::new(held.x.into(), (-held.y).into());
                person.direction_used &= !changed || held == Vec2::ZERO;
            }
            person.wish.sprint = sets.iter().any(|set| set.is_held(SPRINT));
            person.wish.reaching = sets.iter().any(|set| set.is_held(GRAB));
            person.wish.act |= sets.iter().any(|set| set.was_pressed(GRAB));
            if sets.iter().any(|set| set.was_pressed(SWITCH)) {
                person.pilot.switch();
            }
        }
    }

    pub fn orders(&mut self, questions: &[(Seat, Field)]) -> Vec<Orders> {
        let mut answer = |(team, field): &(Seat, Field)| {
            self.field = Some(*field);
            let person = self.people.iter_mut().find(|person| person.team == *team)?;
            let orders = person.pilot.orders(field, person.wish);
            (person.wish.act, person.direction_used) = (false, true);
            Some(orders)
        };
        questions.iter().map(|question| answer(question).unwrap_or_default()).collect()
    }
}
