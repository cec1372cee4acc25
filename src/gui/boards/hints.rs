//! Showing a person what the `hard` bot would do in their place.

use std::sync::Arc;

use egui::{Pos2, Rect};

use crate::game_api::Game;

/// What one seat was told at each of its decisions so far, oldest first.
pub type History<G> = Vec<Arc<<G as Game>::Observation>>;

/// Works out a hint. It runs on a thread of its own, since the bot may think for a while.
pub type HintTask<B> = Box<dyn FnOnce() -> Option<Box<dyn Hint<B>>> + Send>;

pub trait Hints<G: Game>: Sized {
    const GIVES_HINTS: bool = false;

    /// Prepares a hint for the person who was told `earlier`, and must now answer `observation`.
    fn hint_task(
        &self,
        _earlier: History<G>,
        _observation: &G::Observation,
    ) -> Option<HintTask<Self>> {
        None
    }
}

pub trait Hint<B>: Send {
    /// Words the hint, and places it on the board as that was just drawn. Returns None once the
    /// person has changed their plans so that it is out of date.
    fn advice(&self, board: &B) -> Option<Advice>;
}

/// A hint as it is shown. Seats appear in its texts as the characters of `seat_names::tag`.
pub struct Advice {
    pub action: String,
    pub reason: String,
    pub target: Option<Rect>,
    /// The place that the reason speaks of, which gets a flag.
    pub goal: Option<Pos2>,
    /// The points of an arrow, which shows where the action leads.
    pub route: Vec<Pos2>,
    /// Something else that the words should not cover.
    pub keep_in_sight: Option<Rect>,
}

/// Checks that `words` gives a whole action and reason, which differ between the languages.
#[cfg(test)]
pub fn check_wording(words: impl Fn() -> [String; 2]) {
    use crate::gui::locale::Language;

    let [english, chinese] = [Language::English, Language::Chinese].map(|it| it.speak_in(&words));
    for (english, chinese) in english.iter().zip(&chinese) {
        assert!(english.ends_with('.') && !english.contains(['{', '?']), "{english}");
        assert!(chinese.contains('。') && !chinese.contains(['{', '?']), "{chinese}");
    }
}
