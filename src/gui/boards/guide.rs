//! Teaching a game to a newcomer. The lessons are given in the first stage of its challenges.

use egui::Rect;

use crate::game_api::Game;

pub trait Guide<G: Game> {
    /// For how many rounds of any match the goal and the controls stay on screen.
    const BRIEFING_ROUNDS: u32;
    /// The locales have a text `GAME.guide.N` for each lesson, and one more to close with.
    const LESSON_COUNT: usize;

    /// Whether the person has just done what `lesson` asks. The views are the person's own.
    fn has_learnt(&self, lesson: usize, before: &G::View, after: &G::View) -> bool;

    /// Where the thing that `lesson` speaks of was just drawn. The guide points there.
    fn lesson_target(&self, lesson: usize, view: &G::View) -> Option<Rect>;

    /// What the person must see to follow `lesson`, which the guide's words try not to cover.
    fn keep_in_sight(&self, _lesson: usize, _view: &G::View) -> Vec<Rect> {
        Vec::new()
    }
}
