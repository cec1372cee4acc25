//! A game in hindsight: the statistics and the turning points on the results screen.

use egui::{Painter, Rect};

use crate::game_api::{Game, Seat};

/// Every view that these methods get is a spectator's.
pub trait Review<G: Game> {
    /// Whether the players hide in a crowd, so that the results should reveal who was who.
    const HAS_DISGUISES: bool = false;

    /// One frame's part in each of a seat's statistics, always in the same order.
    fn statistics(&self, before: &G::View, after: &G::View, seat: Seat) -> Vec<Statistic>;

    /// How well a seat stands. Only the differences between seats matter: halfway through a match,
    /// a seat that is ahead by 1 is taken to beat its rival about three times in four.
    fn strength(&self, view: &G::View, seat: Seat) -> f32;

    /// The events of a frame that may have swung the match, the most telling first.
    fn highlights(&self, before: &G::View, after: &G::View) -> Vec<Highlight>;

    /// A moment is watched, or taken over, from this many rounds before it.
    fn lead_in(&self) -> u32;

    /// Who killed whom in a frame, in a game with disguises.
    fn kills(&self, _before: &G::View, _after: &G::View) -> Vec<Kill> {
        Vec::new()
    }

    /// Draws the crowd with the players picked out, in a game with disguises.
    fn paint_unmasked(&self, _painter: &Painter, _rect: Rect, _view: &G::View) {}
}

#[derive(Clone, Copy)]
pub struct Statistic {
    /// The locale's key for its heading.
    pub name: &'static str,
    pub value: i64,
    /// Whether the contest's replay format holds what is needed to count it.
    pub is_in_originals: bool,
    combine: fn(i64, i64) -> i64,
}

impl Statistic {
    /// A statistic that is the sum over all frames.
    pub fn sum(name: &'static str, value: impl TryInto<i64>) -> Self {
        let value = value.try_into().unwrap_or(i64::MAX);
        Self { name, value, is_in_originals: true, combine: i64::saturating_add }
    }

    /// A statistic that is the highest value of any frame.
    pub fn peak(name: &'static str, value: impl TryInto<i64>) -> Self {
        Self { combine: i64::max, ..Self::sum(name, value) }
    }

    pub fn not_in_originals(self) -> Self {
        Self { is_in_originals: false, ..self }
    }

    pub fn add(&mut self, later: Self) {
        self.value = (self.combine)(self.value, later.value);
    }
}

pub struct Highlight {
    /// Seats appear in it as the characters of `seat_names::tag`.
    pub text: String,
    /// The seat that the event helped.
    pub gainer: Option<Seat>,
    /// The seat that the event hurt.
    pub loser: Option<Seat>,
}

impl Highlight {
    pub fn gain(seat: Seat, text: String) -> Self {
        Self { text, gainer: Some(seat), loser: None }
    }

    pub fn loss(seat: Seat, text: String) -> Self {
        Self { text, gainer: None, loser: Some(seat) }
    }

    pub fn clash(gainer: Seat, loser: Seat, text: String) -> Self {
        Self { text, gainer: Some(gainer), loser: Some(loser) }
    }
}

/// A death that several players share is one kill for each of them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Kill {
    pub victim: Seat,
    pub killer: Killer,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Killer {
    Rival(Seat),
    /// The locale's key for a cause that is no rival, such as the sun.
    Other(&'static str),
}
