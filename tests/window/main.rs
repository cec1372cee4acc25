//! The real window, played with a real pointer and keyboard. Positions are those of the first
//! size, 1280x800; what came of an input is read from the replay and from the screen.

#![cfg(all(feature = "gui", target_os = "linux"))]

mod challenges;
mod eggs;
mod fc18;
mod gamepads;
mod keyboard;
mod lostspace;
mod menus;
mod origin;
mod stealth;
#[path = "../support/mod.rs"]
mod support;
mod tournament;
mod viewer;

use std::sync::{Mutex, MutexGuard, PoisonError};

use support::desktop::Desktop;

/// One at a time: drawing in software takes all the cores there are.
fn desktop() -> (MutexGuard<'static, ()>, Desktop) {
    static TURN: Mutex<()> = Mutex::new(());
    (TURN.lock().unwrap_or_else(PoisonError::into_inner), Desktop::new())
}
