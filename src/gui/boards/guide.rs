//! Teaching a game to a newcomer.

use egui::Rect;

use crate::game_api::{Game, Level, RuleSet};

pub trait Guide<G: Game> {
    /// For how many rounds of any match the goal and the controls stay on screen.
    const BRIEFING_ROUNDS: u32;
    const GUIDED_MATCH: GuidedMatch;

    /// Whether the person has just done what `lesson` asks. The views are the person's own.
    fn has_learnt(&self, lesson: usize, before: &G::View, after: &G::View) -> bool;

    /// Where on the screen the thing that `lesson` speaks of was just drawn. The guide points there.
    fn lesson_target(&self, lesson: usize, view: &G::View) -> Option<Rect>;

    /// What the person must see to follow `lesson`, which the guide's words try not to cover.
    fn keep_in_sight(&self, _lesson: usize, _view: &G::View) -> Vec<Rect> {
        Vec::new()
    }
}

/// A first match in lessons, in which the person has the first seat.
pub struct GuidedMatch {
    /// The locales have a text `GAME.guide.N` for each lesson, and one more to close with.
    pub lessons: usize,
    pub rivals: &'static [Level],
    pub rule_set: RuleSet,
    pub map: &'static str,
    pub overrides: &'static [(&'static str, &'static str)],
}
