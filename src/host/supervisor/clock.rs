//! The clock that programs are timed by. It stands still while the host does, so that Ctrl-Z, a
//! laptop's sleep or a starved host costs a program nothing.

use std::ops::Add;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use super::threads::lock;

/// While anything is being timed, some thread reads the clock at least this often.
pub(super) const TICK: Duration = Duration::from_millis(5);
/// A longer gap between two readings means that the host was not running, and counts as this much.
/// It allows for systems whose shortest sleep is three ticks long.
const MAX_GAP: Duration = Duration::from_millis(20);

/// A point in the time during which the host has been running.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Moment(Duration);

impl Moment {
    pub fn now() -> Self {
        static LAST_READING: Mutex<Option<(Instant, Moment)>> = Mutex::new(None);
        let mut last_reading = lock(&LAST_READING);
        let instant = Instant::now();
        let moment = last_reading
            .map_or(Self::default(), |(then, moment)| moment + (instant - then).min(MAX_GAP));
        *last_reading = Some((instant, moment));
        moment
    }

    /// Returns zero if `earlier` is in fact later.
    pub fn since(self, earlier: Self) -> Duration {
        self.0.saturating_sub(earlier.0)
    }
}

impl Add<Duration> for Moment {
    type Output = Self;

    fn add(self, duration: Duration) -> Self {
        Self(self.0 + duration)
    }
}
