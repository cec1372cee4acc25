//! What each seat is called on screen.

use egui::Color32;
use egui::text::{LayoutJob, TextFormat};

use crate::config::{Entrant, Player};
use crate::game_api::Seat;
use crate::gui::line_breaks::glue_punctuation;
use crate::gui::locale::t;
use crate::gui::theme;
use crate::text;

/// This character stands for seat 0 in a sentence, and the next ones for the other seats.
const FIRST_TAG: u32 = 0xe000;
const SHOWN_LENGTH: usize = 24;

#[derive(Clone)]
pub struct SeatNames {
    /// Each seat's player, and the name that the user or the program gave it, if any.
    seats: Vec<(Player, Option<String>)>,
}

/// A stand-in for a seat's name, which [`SeatNames::sentence`] writes out in its colour.
pub fn tag(seat: Seat) -> char {
    char::from_u32(FIRST_TAG + u32::from(seat.0)).unwrap_or('?')
}

pub fn role(player: &Player) -> &'static str {
    match player {
        Player::Human => t!("role.human"),
        Player::Bot(level) => t!(&format!("role.{}", level.name())),
        Player::Program(_) => t!("role.program"),
        Player::Unknown => t!("role.unknown"),
    }
}

impl SeatNames {
    pub fn new(entrants: &[Entrant]) -> Self {
        let seat = |entrant: &Entrant| {
            let named = match entrant.player {
                Player::Unknown => false,
                Player::Program(_) => true,
                Player::Human => entrant.label.is_some(),
                // A tournament labels every bot, if only with its level.
                Player::Bot(level) => entrant.name() != level.name(),
            };
            (entrant.player.clone(), named.then(|| text::one_line(&entrant.name(), SHOWN_LENGTH)))
        };
        Self { seats: entrants.iter().map(seat).collect() }
    }

    pub fn seats(&self) -> impl Iterator<Item = Seat> + use<> {
        Seat::first(self.seats.len())
    }

    pub fn people(&self) -> Vec<Seat> {
        self.seats().filter(|seat| self.seats[seat.index()].0 == Player::Human).collect()
    }

    /// Seats with no name of their own go by their colour.
    pub fn name(&self, seat: Seat) -> String {
        let colour = t!(&format!("colours.{}", seat.0 % 8));
        match &self.seats[seat.index()].1 {
            Some(name)
                if self.seats.iter().filter(|other| other.1.as_ref() == Some(name)).count() > 1 =>
            {
                format!("{name} ({colour})")
            }
            Some(name) => name.clone(),
            None if self.people() == [seat] => t!("role.you").to_owned(),
            None => colour.to_owned(),
        }
    }

    pub fn role(&self, seat: Seat) -> &'static str {
        role(&self.seats[seat.index()].0)
    }

    pub fn name_and_role(&self, seat: Seat, size: f32) -> LayoutJob {
        let mut job = self.sentence(&tag(seat).to_string(), size, theme::TEXT);
        job.append(self.role(seat), 10.0, TextFormat::simple(theme::font(13.0), theme::FAINT));
        job
    }

    pub fn line_up(&self) -> String {
        let names = self.seats.iter().map(|(player, name)| name.as_deref().unwrap_or(role(player)));
        let counted = |same: &[&str]| match same.len() {
            1 => same[0].to_owned(),
            count => format!("{} ×{count}", same[0]),
        };
        Vec::from_iter(Vec::from_iter(names).chunk_by(|a, b| a == b).map(counted))
            .join(t!("common.comma"))
    }

    /// Lays out `text`, with each [`tag`] in it replaced.
    pub fn sentence(&self, text: &str, size: f32, colour: Color32) -> LayoutJob {
        let seat_of = |c: char| self.seats().find(|&seat| tag(seat) == c);
        let mut job = LayoutJob::default();
        let mut add = |text: &str, colour| {
            job.append(&glue_punctuation(text), 0.0, TextFormat::simple(theme::font(size), colour))
        };
        for piece in text.split_inclusive(|c| seat_of(c).is_some()) {
            match piece.chars().next_back().and_then(seat_of) {
                Some(seat) => {
                    add(piece.trim_end_matches(tag(seat)), colour);
                    add(&self.name(seat), theme::seat_colour(seat));
                }
                None => add(piece, colour),
            }
        }
        job
    }
}
