//! Which gamepad plays which seat.

use std::collections::BTreeMap;

use super::PadId;
use crate::game_api::Seat;

#[derive(Default)]
pub struct PadSeats {
    /// The seats that are played with a gamepad. One whose gamepad was unplugged holds None.
    pads: BTreeMap<Seat, Option<PadId>>,
    /// For each seat, where its person sat before the seats were shuffled.
    former_seats: Vec<Seat>,
}

impl PadSeats {
    pub fn pad_of(&self, seat: Seat) -> Option<PadId> {
        self.pads.get(&seat).copied().flatten()
    }

    pub fn seat_of(&self, pad: PadId) -> Option<Seat> {
        self.pads.keys().copied().find(|&seat| self.pad_of(seat) == Some(pad))
    }

    pub fn is_unplugged(&self, seat: Seat) -> bool {
        self.pads.get(&seat) == Some(&None)
    }

    /// The gamepad leaves the seat that it had before.
    pub fn take(&mut self, seat: Seat, pad: PadId) {
        self.pads.retain(|_, other| *other != Some(pad));
        self.pads.insert(seat, Some(pad));
    }

    /// Gives every other seat back to the keyboard.
    pub fn retain(&mut self, mut is_kept: impl FnMut(Seat) -> bool) {
        self.pads.retain(|&seat, _| is_kept(seat));
    }

    /// Gives the seats whose gamepads were unplugged back to the keyboard.
    pub fn forget_unplugged(&mut self) {
        self.pads.retain(|_, pad| pad.is_some());
    }

    /// Moves the gamepads with their people. `order` gives each seat's former one.
    pub fn shuffle(&mut self, order: Vec<Seat>) {
        let moves = Seat::first(order.len()).zip(&order);
        self.pads = moves.filter_map(|(new, old)| Some((new, *self.pads.get(old)?))).collect();
        self.former_seats = order;
    }

    /// Moves the gamepads back to where they were before [`Self::shuffle`].
    pub fn unshuffle(&mut self) {
        let order = std::mem::take(&mut self.former_seats);
        let former = |seat: Seat| order.get(seat.index()).copied().unwrap_or(seat);
        self.pads = self.pads.iter().map(|(&seat, &pad)| (former(seat), pad)).collect();
    }

    pub(super) fn unplug(&mut self, pad: PadId) {
        if let Some(seat) = self.seat_of(pad) {
            self.pads.insert(seat, None);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gamepads_follow_their_people_through_a_shuffle_and_back() {
        let mut seats = PadSeats::default();
        seats.take(Seat(0), PadId(7));
        seats.take(Seat(1), PadId(8));
        let places = |seats: &PadSeats| [7, 8].map(|pad| seats.seat_of(PadId(pad)).unwrap().0);
        seats.shuffle(vec![Seat(1), Seat(2), Seat(0)]);
        assert_eq!(places(&seats), [2, 0]);
        for _ in 0..2 {
            seats.unshuffle();
            assert_eq!(places(&seats), [0, 1]);
        }
    }
}
