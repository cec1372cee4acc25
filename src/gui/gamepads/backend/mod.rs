//! Where gamepad events come from: evdev on Linux, and gilrs on Windows and macOS.

#[cfg_attr(target_os = "linux", path = "evdev.rs")]
#[cfg_attr(any(windows, target_os = "macos"), path = "gilrs.rs")]
#[cfg_attr(not(any(target_os = "linux", windows, target_os = "macos")), path = "none.rs")]
mod system;

use std::sync::mpsc::Sender;

use egui::Context;

use super::pad::{Brand, PadButton};
pub use system::SystemBackend;

/// Tells the gamepads that are plugged in from one another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PadId(pub usize);

#[derive(Clone, Debug, PartialEq)]
pub enum PadEvent {
    Connected {
        name: String,
        brand: Brand,
    },
    Disconnected,
    Button {
        button: PadButton,
        is_down: bool,
    },
    /// The left stick's place, from -1 at the left to 1 at the right.
    StickX(f32),
    /// The left stick's place, from -1 at the top to 1 at the bottom.
    StickY(f32),
}

pub trait Backend {
    /// Starts reporting events, beginning with the gamepads that are already plugged in. It must
    /// return at once, and leave all waiting to threads of its own.
    fn start(self, reporter: Reporter);
}

#[derive(Clone)]
pub struct Reporter {
    pub(super) events: Sender<(PadId, PadEvent)>,
    pub(super) context: Context,
}

impl Reporter {
    /// Passes an event to the window, and wakes it.
    pub fn report(&self, pad: PadId, event: PadEvent) {
        if self.events.send((pad, event)).is_ok() {
            self.context.request_repaint();
        }
    }
}
