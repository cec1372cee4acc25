//! Handles Ctrl-C and similar signals: the match is cancelled first, and only then does the process
//! die of the signal.

use std::sync::atomic::{AtomicI32, Ordering};

use super::{CancelToken, platform};

static CAUGHT: AtomicI32 = AtomicI32::new(0);

/// A second signal ends the process at once, leaving the rest to the watchdog.
pub fn stop_on_signal(cancel_token: CancelToken) {
    platform::on_termination(move |signal| {
        if CAUGHT.swap(signal, Ordering::SeqCst) != 0 {
            platform::die_of(signal);
        }
        cancel_token.cancel();
    });
}

/// Dies of the signal that was caught, if any. That is what tells a shell to leave its loop.
pub fn pass_on() {
    match CAUGHT.load(Ordering::SeqCst) {
        0 => {}
        signal => platform::die_of(signal),
    }
}
