//! Taking a seat with a gamepad while a match is set up.

use std::collections::{BTreeMap, BTreeSet};

use crate::config::Player;
use crate::game_api::{Level, Seat};
use crate::gui::gamepads::{Gamepads, PadButton, PadId, Press};
use crate::gui::keys;
use crate::gui::locale::t;

/// Each seat's name as typed, and who takes it.
type Seats = Vec<(String, Player)>;

#[derive(Default)]
pub struct PadSeating {
    /// The bots that gamepads have replaced, which come back when those leave.
    replaced: BTreeMap<Seat, Player>,
    /// The gamepads whose seats were given to somebody else. Their confirm button works the menu,
    /// or they could never start a match that they only watch.
    unseated: BTreeSet<PadId>,
}

impl PadSeating {
    /// Lets gamepads take and leave seats, adding seats up to `most`. Returns whether one joined.
    pub fn update(&mut self, seats: &mut Seats, most: usize, gamepads: &mut Gamepads) -> bool {
        for seat in Seat::first(most) {
            let is_persons = seats.get(seat.index()).is_some_and(|it| it.1 == Player::Human);
            if !is_persons {
                self.unseated.extend(gamepads.seats.pad_of(seat));
                self.replaced.remove(&seat);
            }
            if !is_persons || gamepads.seats.is_unplugged(seat) {
                self.leave(seat, seats, gamepads);
            }
        }
        let mut has_joined = false;
        gamepads.take_presses(|gamepads, press| match gamepads.seats.seat_of(press.pad) {
            None => {
                let joins = self.join(press, seats, most, gamepads);
                has_joined |= joins;
                joins
            }
            Some(seat) if press.button == PadButton::East => {
                self.leave(seat, seats, gamepads);
                true
            }
            Some(_) => false,
        });
        has_joined
    }

    /// Takes a person's seat, or else a bot's, or else a new one. Returns whether it did.
    fn join(&mut self, press: Press, seats: &mut Seats, most: usize, pads: &mut Gamepads) -> bool {
        let is_meant = match press.button {
            PadButton::South => !self.unseated.contains(&press.pad),
            PadButton::East | PadButton::Start | PadButton::Select => false,
            button => !button.is_direction(),
        };
        let rank = |seat: Seat| match seats.get(seat.index()) {
            Some((_, Player::Human)) if pads.pad_of(seat).is_none() => Some((0, seat)),
            Some((_, Player::Bot(_))) => Some((1, seat)),
            Some(_) => None,
            None => Some((2, seat)),
        };
        let Some((_, seat)) = Seat::first(most).filter_map(rank).min().filter(|_| is_meant) else {
            return false;
        };
        if seat.index() == seats.len() {
            seats.push((String::new(), Player::Bot(Level::Normal)));
        }
        let before = std::mem::replace(&mut seats[seat.index()].1, Player::Human);
        self.replaced.insert(seat, before);
        self.unseated.remove(&press.pad);
        pads.take_seat(seat, press.pad);
        true
    }

    fn leave(&mut self, seat: Seat, seats: &mut Seats, gamepads: &mut Gamepads) {
        gamepads.seats.retain(|other| other != seat);
        if let (Some(before), Some(place)) =
            (self.replaced.remove(&seat), seats.get_mut(seat.index()))
        {
            place.1 = before;
        }
    }
}

/// Says how gamepads join, below the seats of a game that takes them.
pub fn advice(people: usize, gamepads: &Gamepads) -> String {
    match gamepads.free_pad().or(gamepads.any_pad()).map(|pad| pad.brand) {
        Some(brand) => t!(
            "setup.pads",
            join = brand.name_of(PadButton::South),
            leave = brand.name_of(PadButton::East)
        ),
        None if people > keys::PLAYERS => t!("gamepads.keyboard_full", count = keys::PLAYERS),
        None => t!("setup.no_pads").to_owned(),
    }
}
