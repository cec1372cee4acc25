//! Turning a person's keys and clicks into decisions.

use crate::game_api::{Game, Seat};
use crate::gui::settings::Settings;

/// A person's seat, and what that person knows when asked to decide.
pub type Question<G> = (Seat, <G as Game>::Observation);

pub trait Input<G: Game> {
    /// With several people, there is no clock, and the board is hidden between their turns.
    const SHARED_IN_TURNS: bool = false;

    /// Reads the keys. It is called on every redraw while a real-time match runs.
    fn read_keys(&mut self, _settings: &Settings) {}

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
    fn controls(&self) -> Vec<(&'static str, &'static str)> {
        Vec::new()
    }
}
