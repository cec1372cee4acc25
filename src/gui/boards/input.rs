//! Turning a person's keys and clicks into decisions.

use egui::Key;

use crate::game_api::{Game, Seat};
use crate::gui::controls::Controls;
use crate::gui::keys::Action;

/// A person's seat, and what that person knows when asked to decide.
pub type Question<G> = (Seat, <G as Game>::Observation);

pub trait Input<G: Game> {
    /// With several people, there is no clock, and the board is hidden between their turns.
    const SHARED_IN_TURNS: bool = false;

    /// A person's seat can be played with a gamepad.
    const TAKES_GAMEPADS: bool = false;

    /// For somebody alone with a gamepad: the keys on the action bar, and the actions that do the
    /// same. The bar then names the gamepad's buttons.
    const PAD_ACTIONS: &[(Key, Action)] = &[];

    /// Reads each person's keys or gamepad. It is called on every redraw while a real-time match
    /// runs.
    fn read_controls(&mut self, _controls: &[Controls]) {}

    /// The speed that the person has chosen for a real-time match: 1 is normal, and 0 is paused.
    fn speed(&self) -> f32 {
        1.0
    }

    /// Returns one decision for each question, or None if the people have not decided yet.
    ///
    /// In real time it is called when the decisions are due. Otherwise it is called when the
    /// questions arrive, even behind a curtain, and then after each drawing that showed them.
    fn decide(&mut self, questions: &[Question<G>]) -> Option<Vec<G::Decision>>;

    /// The rules refused the last decision, and the person will be asked again.
    fn refused(&mut self, _refusal: &G::Refusal) {}

    /// Drops a half-made choice. Returns whether there was one.
    fn cancel(&mut self) -> bool {
        false
    }

    /// The keys that a newcomer needs and what they do, unless the action bar shows them all.
    /// `WASD` is renamed for the keyboard's layout.
    fn controls(&self) -> Vec<(&'static str, &'static str)> {
        Vec::new()
    }
}
