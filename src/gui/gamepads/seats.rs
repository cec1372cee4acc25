//! Which gamepad plays which seat.

use std::collections::BTreeMap;

use super::PadId;
use crate::game_api::Seat;

/// The seats that are played with a gamepad. One whose gamepad was unplugged holds None.
#[derive(Default)]
pub struct PadSeats(BTreeMap<Seat, Option<PadId>>);

impl PadSeats {
    pub fn pad_of(&self, seat: Seat) -> Option<PadId> {
        self.0.get(&seat).copied().flatten()
    }

    pub fn seat_of(&self, pad: PadId) -> Option<Seat> {
        self.0.keys().copied().find(|&seat| self.pad_of(seat) == Some(pad))
    }

    pub fn is_unplugged(&self, seat: Seat) -> bool {
        self.0.get(&seat) == Some(&None)
    }

    /// The gamepad leaves the seat that it had before.
    pub fn take(&mut self, seat: Seat, pad: PadId) {
        self.0.retain(|_, other| *other != Some(pad));
        self.0.insert(seat, Some(pad));
    }

    /// Gives every other seat back to the keyboard.
    pub fn retain(&mut self, mut is_kept: impl FnMut(Seat) -> bool) {
        self.0.retain(|&seat, _| is_kept(seat));
    }

    /// Gives the seats whose gamepads were unplugged back to the keyboard.
    pub fn forget_unplugged(&mut self) {
        self.0.retain(|_, pad| pad.is_some());
    }

    pub(super) fn unplug(&mut self, pad: PadId) {
        if let Some(seat) = self.seat_of(pad) {
            self.0.insert(seat, None);
        }
    }
}
