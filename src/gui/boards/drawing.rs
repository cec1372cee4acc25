//! A board's first job: drawing the match.

use egui::{Rect, Ui};

use super::{Cover, Question};
use crate::game_api::{Game, Viewer};
use crate::gui::seat_names::SeatNames;
use crate::gui::settings::Settings;
use crate::gui::timeline::Timeline;

pub trait Drawing<G: Game> {
    /// The picture on the game's card in the menus.
    const COVER: Cover;
    /// The height of a player's card, in points.
    const CARD_HEIGHT: f32;

    /// How many seconds a frame takes to play, or 0 if nothing shows in it.
    fn seconds(&self, view: &G::View) -> f32;

    /// Whose view a spectator is shown. A board can offer to hide things for guessing's sake.
    fn spectator_sees(&self) -> Viewer {
        Viewer::Spectator
    }

    /// Is called before each [`Self::draw`], for a board that remembers earlier frames.
    fn index_views(&mut self, _timeline: &Timeline<G>) {}

    /// Draws one moment. What a person clicks meanwhile is kept for `Input::decide`.
    fn draw(&mut self, ui: &mut Ui, scene: &Scene<G>);
}

/// One moment on screen: `progress` of the way from one frame to the next.
pub struct Scene<'a, G: Game> {
    pub before: &'a G::View,
    pub after: &'a G::View,
    pub progress: f32,
    /// Whom the views were made for.
    pub viewer: Viewer,
    /// The people who must decide now.
    pub questions: &'a [Question<G>],
    pub names: &'a SeatNames,
    pub areas: &'a Areas,
    pub settings: &'a Settings,
    /// The window's time in seconds, for what moves even while the match stands still.
    pub time: f64,
}

impl<G: Game> Scene<'_, G> {
    /// The time for pulses and spins, which stand still when motion is reduced.
    pub fn ambient_time(&self) -> f64 {
        if self.settings.reduced_motion { 0.0 } else { self.time }
    }
}

/// Where the parts of a board go on the screen.
pub struct Areas {
    pub headline: Rect,
    pub board: Rect,
    pub players: Rect,
    /// The bar for a person's actions. It is None for a spectator, who has the transport bar there.
    pub actions: Option<Rect>,
}
