//! What a match sounds like.

use crate::game_api::Game;
use crate::gui::sound::{Bed, Effect};
use crate::replay::sketch::Position;

pub trait Sounds<G: Game> {
    /// The loop that plays under the whole match.
    const BED: Bed;

    /// The sounds of the frame that leads from `before` to `after`, which are the listener's views.
    fn cues(&self, before: &G::View, after: &G::View) -> Vec<Cue>;

    /// On which side a position lies, from -1 for the left to 1 for the right. This is asked only
    /// for a position that `Inspector::locate` does not find on screen.
    fn side_of(&self, position: Position) -> f32;

    /// The sounds of what a person has done since the last call, where no frame shows it.
    fn take_feedback(&mut self) -> Feedback {
        Feedback::default()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Cue {
    pub effect: Effect,
    /// None puts the sound in the middle.
    pub at: Option<Position>,
    /// How much of the animation has played when it sounds: at least 0, and less than 1.
    pub progress: f32,
}

impl Cue {
    pub fn new(effect: Effect, at: impl Into<Option<Position>>) -> Self {
        Self { effect, at: at.into(), progress: 0.0 }
    }

    pub fn delayed(self, progress: f32) -> Self {
        Self { progress, ..self }
    }
}

/// The sounds of an animation that begins now.
#[derive(Default)]
pub struct Feedback {
    pub cues: Vec<Cue>,
    /// The animation's length.
    pub seconds: f32,
}

impl From<Effect> for Feedback {
    fn from(effect: Effect) -> Self {
        Self { cues: vec![Cue::new(effect, None)], seconds: 0.0 }
    }
}
