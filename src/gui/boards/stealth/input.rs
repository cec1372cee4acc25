//! Turns the input of the people at this screen into orders. One person uses the mouse or a
//! gamepad, and several steer with keys and gamepads.

use egui::{Key, Vec2};

use super::StealthBoard;
use crate::game_api::{PublicSetup, Seat};
use crate::games::stealth::Stealth;
use crate::games::stealth::decision::Order;
use crate::games::stealth::frame::{Item, Player};
use crate::games::stealth::observation::{Alias, Observation};
use crate::games::stealth::pilot::{Pilot, Task};
use crate::gui::boards::{Input, Question};
use crate::gui::controls::Controls;
use crate::gui::keys::Action;
use crate::gui::locale::t;

pub const STRIKE: Action = Action::First;
pub const THROW: Action = Action::Second;
const PLANT: Action = Action::Third;

pub struct Person {
    pub seat: Seat,
    pub pilot: Pilot,
    /// The person's own player, as last observed. A shared screen's view has nobody's health or
    /// gold, so the person's card shows this.
    pub player: Option<Player>,
    /// The direction of the keys that are held, in the screen's axes.
    direction: Vec2,
    /// The direction of keys that were down at some moment since the last round.
    tapped: Vec2,
}

impl Person {
    fn read_controls(&mut self, controls: &Controls) {
        self.direction = controls.direction();
        if self.direction != Vec2::ZERO {
            self.tapped = self.direction;
        }
        if controls.is_held(STRIKE) {
            self.pilot.strike();
        }
        if controls.was_pressed(THROW) {
            self.pilot.use_item(Item::Bomb, None);
        }
    }
}

#[derive(Default)]
pub struct InputState {
    pub people: Vec<Person>,
    /// The latest observation of a person who plays with the mouse.
    pub observation: Observation,
    /// The item that the next click will use.
    pub aiming: Option<Item>,
    /// The figures that have been marked as suspects.
    pub marks: Vec<Alias>,
    /// The only person has a gamepad, beside the mouse.
    has_pad: bool,
}

impl InputState {
    pub fn new(setup: &PublicSetup<Stealth>, seats: &[Seat]) -> Self {
        let person = |&seat: &Seat| Person {
            seat,
            pilot: Pilot::new(&setup.rules, &setup.map, seat),
            player: None,
            direction: Vec2::ZERO,
            tapped: Vec2::ZERO,
        };
        Self { people: seats.iter().map(person).collect(), ..Self::default() }
    }

    /// Keeps what the people have just observed, to draw from until they are asked again.
    pub fn note_questions(&mut self, questions: &[Question<Stealth>]) {
        if let Some((_, observation)) = questions.first() {
            self.observation.clone_from(observation);
        }
        for (seat, observation) in questions {
            if let Some(person) = self.person_mut(*seat) {
                person.player = Some(observation.me);
            }
        }
    }

    /// Returns the player in `seat`, if a person at this screen plays it.
    pub fn own_player(&self, seat: Seat) -> Option<Player> {
        self.people.iter().find(|person| person.seat == seat)?.player
    }

    fn person_mut(&mut self, seat: Seat) -> Option<&mut Person> {
        self.people.iter_mut().find(|person| person.seat == seat)
    }

    fn is_shared(&self) -> bool {
        self.people.len() > 1
    }
}

impl Input<Stealth> for StealthBoard {
    const TAKES_GAMEPADS: bool = true;
    const PAD_ACTIONS: &[(Key, Action)] = &[(Key::Space, STRIKE), (Key::Q, THROW), (Key::E, PLANT)];

    fn read_controls(&mut self, controls: &[Controls]) {
        let ([person], [controls]) = (&mut self.input.people[..], controls) else {
            for (person, controls) in self.input.people.iter_mut().zip(controls) {
                person.read_controls(controls);
            }
            return;
        };
        // The keys of somebody alone belong to the action bar.
        let pad = controls.pad_only();
        self.input.has_pad = pad.is_some();
        if let Some(pad) = pad {
            person.read_controls(&pad);
            if person.direction != Vec2::ZERO {
                person.pilot.assign(Task::Wander);
            }
            if pad.was_pressed(PLANT) {
                person.pilot.use_item(Item::Ward, None);
            }
        }
    }

    fn decide(&mut self, questions: &[Question<Stealth>]) -> Option<Vec<Vec<Order>>> {
        let (is_shared, has_pad) = (self.input.is_shared(), self.input.has_pad);
        let answer = |(seat, observation): &Question<Stealth>| {
            let Some(person) = self.input.person_mut(*seat) else {
                return Vec::new();
            };
            // When the window is slow, a question can be answered before it is ever drawn.
            person.player = Some(observation.me);
            // A task from the mouse lasts until the stick is moved.
            let is_steered = is_shared || has_pad && person.pilot.task == Task::Wander;
            if !is_steered {
                return person.pilot.orders(observation);
            }
            let keys = std::mem::replace(&mut person.tapped, person.direction);
            let direction = (keys != Vec2::ZERO).then(|| self.projection.turn(keys));
            person.pilot.steered_orders(observation, direction)
        };
        Some(questions.iter().map(answer).collect())
    }

    fn cancel(&mut self) -> bool {
        self.input.aiming.take().is_some()
    }

    fn controls(&self) -> Vec<(&'static str, &'static str)> {
        if self.input.is_shared() {
            return vec![("?", t!("stealth.controls.find")), ("!", t!("stealth.controls.rest"))];
        }
        if self.input.has_pad {
            return vec![
                (t!("gamepads.stick"), t!("stealth.actions.walk")),
                ("!", t!("stealth.controls.rest")),
            ];
        }
        vec![
            (t!("keys.click"), t!("stealth.controls.click")),
            (t!("keys.right_click"), t!("stealth.controls.mark")),
            (t!("keys.wheel"), t!("stealth.controls.zoom")),
        ]
    }
}
