//! Ctrl-C and its kin: stop the match in good order first, and only then die of the signal.

use std::sync::atomic::{AtomicI32, Ordering};

use super::platform;
use crate::host::Stop;

static CAUGHT: AtomicI32 = AtomicI32::new(0);

/// A second signal ends the process at once, leaving the rest to the watchdog.
pub fn stop_on_signal(stop: Stop) {
    platform::on_termination(move |signal| {
        if CAUGHT.swap(signal, Ordering::SeqCst) != 0 {
            platform::die_of(signal);
        }
        stop.pull();
    });
}

/// Dying of the signal is what tells a shell to leave its loop.
pub fn pass_on() {
    match CAUGHT.load(Ordering::SeqCst) {
        0 => {}
        signal => platform::die_of(signal),
    }
}
