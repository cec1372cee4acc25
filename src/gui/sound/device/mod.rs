//! Keeps a sound device open in the background, and opens another when it dies.

#[cfg_attr(miniaudio, path = "miniaudio.rs")]
#[cfg_attr(any(windows, target_os = "macos"), path = "cpal.rs")]
#[cfg_attr(not(any(miniaudio, windows, target_os = "macos")), path = "none.rs")]
mod backend;

use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use super::mixer::{Inbox, Mixer};

const POLL_INTERVAL: Duration = Duration::from_millis(200);
/// A dead device reports no error, but stops asking for samples. It is given up after this many
/// polls, which leaves a wireless one the time to wake.
const POLLS_UNTIL_DEAD: u32 = 15;
const RETRY_INTERVAL: Duration = Duration::from_secs(2);

/// The threads are never joined, so a stuck device cannot keep the window from closing.
pub fn start(inbox: Inbox) {
    spawn(move || {
        loop {
            // Closing a dead device can hang for good, so each has a thread that can be left.
            let (in_use, given_up) = mpsc::channel::<()>();
            let inbox = inbox.clone();
            spawn(move || {
                let device = play_until_dead(&inbox);
                drop(in_use);
                drop(device);
            });
            _ = given_up.recv();
            thread::sleep(RETRY_INTERVAL);
        }
    });
}

/// A machine that has no thread to spare stays silent.
fn spawn(work: impl FnOnce() + Send + 'static) {
    _ = thread::Builder::new().name("sound".into()).spawn(work);
}

/// Returns the dead device, or None if none could be opened.
fn play_until_dead(inbox: &Inbox) -> Option<backend::Device> {
    let missed_polls = Arc::new(AtomicU32::new(0));
    let (mut mixer, missed) = (Mixer::new(inbox.clone()), Arc::clone(&missed_polls));
    let device = backend::open(move |output, format| {
        missed.store(0, Ordering::Relaxed);
        mixer.render(output, format);
    })?;
    while missed_polls.fetch_add(1, Ordering::Relaxed) < POLLS_UNTIL_DEAD {
        inbox.synthesise();
        thread::sleep(POLL_INTERVAL);
    }
    Some(device)
}
