//! A game in words: the log, the results and the rules page.

use crate::game_api::{Game, Seat};
use crate::gui::locale::t;
use crate::gui::pen::Pen;

pub trait Narration<G: Game> {
    /// The log's sentences for the frame that leads from `before` to `after`.
    fn narrate(&self, before: &G::View, after: &G::View) -> Vec<Sentence>;

    /// The time that a clock shows in `round`, in a game that names its rounds that way.
    fn clock_time(&self, _round: u32) -> Option<String> {
        None
    }

    /// How the match ended for `seat`, in a few words. `last` is a spectator's view.
    fn result_text(&self, last: &G::View, seat: Seat) -> String;

    fn rule_topics(&self) -> Vec<RuleTopic>;
}

pub struct Sentence {
    /// Seats appear in it as the characters of `seat_names::tag`.
    pub text: String,
    pub important: bool,
}

/// One illustrated paragraph of a rules page.
pub struct RuleTopic {
    pub picture: fn(Pen),
    pub title: &'static str,
    pub text: String,
}

impl RuleTopic {
    /// Makes topics that take their titles from the locales, under `GAME.titles`.
    pub(super) fn maker(game: &'static str) -> impl Fn(fn(Pen), &str, String) -> Self {
        move |picture, name, text| Self {
            picture,
            title: t!(&format!("{game}.titles.{name}")),
            text,
        }
    }
}
