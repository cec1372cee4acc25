//! One instant of the animation from one view to the next.

use crate::game_api::{Seat, Viewer};
use crate::games::lostspace::event::{PlayerEvent, player_events};
use crate::games::lostspace::map::Map;
use crate::games::lostspace::rules::Rules;
use crate::games::lostspace::view::View;
use crate::gui::seat_names::SeatNames;

/// The share of a frame's animation after which its effects show.
pub const IMPACT: f32 = 0.4;

/// All that drawing needs.
#[derive(Clone, Copy)]
pub struct Moment<'a> {
    pub rules: &'a Rules,
    pub map: &'a Map,
    pub names: &'a SeatNames,
    pub before: &'a View,
    pub after: &'a View,
    pub progress: f32,
    pub time: f64,
}

impl<'a> Moment<'a> {
    /// The view whose state is on screen at this instant.
    pub fn now(&self) -> &'a View {
        if self.progress < IMPACT { self.before } else { self.after }
    }

    /// The players' events that are being animated.
    pub fn player_events(&self) -> impl Iterator<Item = (Seat, PlayerEvent)> + 'a {
        player_events(if self.progress < 1.0 { &self.after.events } else { &[] })
    }

    /// Whether the viewer sees who is on that floor.
    pub fn sees(&self, floor: u8) -> bool {
        let view = self.now();
        view.viewer == Viewer::Spectator || view.me().is_some_and(|me| me.pos.floor() == floor)
    }

    pub fn pulse(&self) -> f32 {
        crate::gui::motifs::pulse(self.time)
    }
}
