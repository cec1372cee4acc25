//! What a spectator can click on to read its numbers.

use egui::Pos2;

use crate::game_api::Game;
use crate::replay::sketch::Position;

pub trait Inspector<G: Game> {
    /// Where a position in the game was on screen when the board was last drawn.
    fn locate(&self, position: Position) -> Option<Pos2>;

    /// How far an object reaches on screen from its position, if a zoom can make it large.
    fn object_radius(&self) -> f32 {
        0.0
    }

    /// Everything in `view` that can be inspected.
    fn objects(&self, view: &G::View) -> Vec<Object>;
}

pub struct Object {
    /// This tells it from the other objects, and stays the same from frame to frame.
    pub key: u64,
    pub at: Position,
    /// Seats appear in it as the characters of `seat_names::tag`.
    pub title: String,
    /// Each fact is a key under `facts` in the locales, and its value.
    pub facts: Vec<(&'static str, String)>,
}
