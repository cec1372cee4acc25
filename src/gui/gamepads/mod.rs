//! Gamepads: which are plugged in, what they press, and which seats they have.
//!
//! In each frame the screen first takes the presses that it has a use for, such as taking a seat.
//! The rest then work the menus, as keys.

mod backend;
mod navigation;
mod pad;
mod seats;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::mpsc::{self, Receiver};

use egui::Context;

use super::keyboard::Keyboard;
use crate::game_api::Seat;
use crate::text;
pub use backend::{Backend, PadId, SystemBackend};
use backend::{PadEvent, Reporter};
use navigation::Navigator;
pub use navigation::PadMode;
pub use pad::{Pad, PadButton};
use seats::PadSeats;

const LONGEST_NAME: usize = 40;

#[derive(Clone, Copy)]
pub struct Press {
    pub pad: PadId,
    pub button: PadButton,
}

#[derive(Default)]
pub struct Gamepads {
    events: Option<Receiver<(PadId, PadEvent)>>,
    pads: BTreeMap<PadId, Pad>,
    /// This frame's presses that nothing has taken yet.
    presses: Vec<Press>,
    pub seats: PadSeats,
    navigator: Navigator,
}

impl Gamepads {
    pub fn connect(&mut self, context: &Context, backend: impl Backend) {
        let (events, receiver) = mpsc::channel();
        self.events = Some(receiver);
        backend.start(Reporter { events, context: context.clone() });
    }

    /// Call it at the start of each frame.
    pub fn read_events(&mut self, context: &Context) {
        self.presses.clear();
        for pad in self.pads.values_mut() {
            pad.begin_frame();
        }
        for (id, event) in Vec::from_iter(self.events.iter().flat_map(Receiver::try_iter)) {
            let pressed = self.apply(id, event);
            self.presses.extend(pressed.map(|button| Press { pad: id, button }));
        }
        // Every program gets a gamepad's events, and these are meant for another.
        if Keyboard::of(context).is_elsewhere {
            self.take_presses(|_, _| true);
        }
        self.navigator.begin_frame(context, !self.presses.is_empty());
    }

    /// Returns the button that the event presses, if any.
    fn apply(&mut self, id: PadId, event: PadEvent) -> Option<PadButton> {
        match event {
            PadEvent::Connected { name, brand } => {
                self.pads.insert(id, Pad::new(text::one_line(&name, LONGEST_NAME), brand));
                None
            }
            PadEvent::Disconnected => {
                self.pads.remove(&id);
                self.presses.retain(|press| press.pad != id);
                self.seats.unplug(id);
                None
            }
            PadEvent::Button { button, is_down } => {
                self.pads.get_mut(&id)?.set_button(button, is_down).then_some(button)
            }
            PadEvent::StickX(x) => self.pads.get_mut(&id)?.move_stick(Some(x), None),
            PadEvent::StickY(y) => self.pads.get_mut(&id)?.move_stick(None, Some(y)),
        }
    }

    pub fn pad_of(&self, seat: Seat) -> Option<&Pad> {
        self.pads.get(&self.seats.pad_of(seat)?)
    }

    /// Returns a gamepad that is plugged in and has no seat.
    pub fn free_pad(&self) -> Option<&Pad> {
        self.pads.iter().find(|(id, _)| self.seats.seat_of(**id).is_none()).map(|(_, pad)| pad)
    }

    pub fn any_pad(&self) -> Option<&Pad> {
        self.pads.values().next()
    }

    /// Offers each of this frame's presses to `take`. One that it takes does nothing else.
    pub fn take_presses(&mut self, mut take: impl FnMut(&mut Self, Press) -> bool) {
        for press in std::mem::take(&mut self.presses) {
            if !take(self, press) {
                self.presses.push(press);
            } else if let Some(pad) = self.pads.get_mut(&press.pad) {
                pad.spend(press.button);
            }
        }
    }

    /// Seats a gamepad. A second press in haste then does not confirm whatever has the focus.
    pub fn take_seat(&mut self, seat: Seat, pad: PadId) {
        self.seats.take(seat, pad);
        self.navigator.note_seating(pad);
    }
}
