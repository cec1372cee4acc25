//! A board's first job: drawing the match.

use egui::{Painter, Pos2, Rect, Ui, Vec2};

use super::{Cover, Question};
use crate::game_api::{Game, Viewer};
use crate::gui::controls::Controls;
use crate::gui::seat_names::SeatNames;
use crate::gui::settings::Settings;
use crate::gui::timeline::Timeline;

pub trait Drawing<G: Game> {
    /// The picture on the game's card in the menus.
    const COVER: Cover;

    /// Draws a map for the set-up screen, in a square.
    fn paint_map(painter: &Painter, area: Rect, map: &G::PublicMap, rules: &G::Rules);

    /// How the window is divided. `is_playing` says whether a person at this screen plays.
    fn layout(&self, is_playing: bool) -> Layout;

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
    /// The keys or the gamepad of each person at this screen, in the order of their seats.
    pub controls: &'a [Controls],
    /// The window's time in seconds, for what moves even while the match stands still.
    pub time: f64,
}

impl<G: Game> Scene<'_, G> {
    /// The time for pulses and spins, which stand still when motion is reduced.
    pub fn ambient_time(&self) -> f64 {
        if self.settings.reduced_motion { 0.0 } else { self.time }
    }
}

/// How a board shares the window with the panels. Sizes are in points.
#[derive(Clone, Copy)]
pub enum Layout {
    /// The board takes the window's height, and one column stands beside it. These are the heights
    /// of the board's parts of that column.
    Column { players: f32, details: f32, actions: f32 },
    /// The board fills the window, and the panels lie over its edges. The players' cards are at the
    /// left, and a person's actions in the middle of the bottom edge.
    Overlay { players: Vec2, actions: Vec2 },
}

/// Where the parts of a board go on the screen. A part that is None is not shown now.
pub struct Areas {
    /// The board must paint every point of this, since nothing is drawn behind it.
    pub board: Rect,
    /// The place for the round or the clock.
    pub headline: Option<Rect>,
    pub players: Option<Rect>,
    /// A place in the column for whatever else the board shows, such as the selected unit.
    pub details: Option<Rect>,
    /// The bar for a person's actions. It is None exactly when nobody at this screen plays.
    pub actions: Option<Rect>,
    /// Everything that lies over the board, so that a click there is not meant for the board.
    pub overlays: Vec<Rect>,
    /// A clip shows no buttons, and its camera must hold still to keep the file small.
    pub is_clip: bool,
}

impl Areas {
    /// Whether the board itself shows at `point`.
    pub fn is_on_board(&self, point: Pos2) -> bool {
        self.board.contains(point) && !self.overlays.iter().any(|panel| panel.contains(point))
    }
}
