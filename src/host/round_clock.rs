//! The clock of a real-time match. It says when the people's next decisions are due.
//!
//! It never reads the system's time. Each call is told the time, so tests need not wait.

use std::time::{Duration, Instant};

const START_COUNTDOWN: Duration = Duration::from_secs(3);
/// After a pause, hands need a moment to find their keys again.
const RESUME_COUNTDOWN: Duration = Duration::from_secs(1);
/// A match that falls behind makes up at most this many seconds. The rest is dropped, since a
/// long rush of rounds could not be played.
const MOST_LAG: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(feature = "gui"), allow(dead_code))]
pub enum ClockCommand {
    Pause,
    /// Goes on after a short countdown.
    Resume,
    /// 1 is the normal speed. At 0 the match stands still, and it goes on with no countdown.
    SetSpeed(f32),
}

pub struct RoundClock {
    round: Duration,
    speed: f64,
    is_paused: bool,
    countdown: Duration,
    /// Whether the present countdown has been returned by [`Self::take_new_countdown`].
    is_countdown_announced: bool,
    /// Seconds of play at normal speed until the next round. It is negative when that is overdue.
    until_round: f64,
    /// The time up to which the fields above are right. The clock starts when it is first run.
    updated: Option<Instant>,
}

impl RoundClock {
    pub fn new(round: Duration) -> Self {
        Self {
            round,
            speed: 1.0,
            is_paused: false,
            countdown: START_COUNTDOWN,
            is_countdown_announced: false,
            until_round: 0.0,
            updated: None,
        }
    }

    /// Lets the time up to `now` pass.
    pub fn run_until(&mut self, now: Instant) {
        let elapsed = now.saturating_duration_since(self.updated.replace(now).unwrap_or(now));
        if !self.is_paused {
            let played = elapsed.saturating_sub(self.countdown).as_secs_f64();
            self.countdown = self.countdown.saturating_sub(elapsed);
            self.until_round = (self.until_round - played * self.speed).max(-MOST_LAG * self.speed);
        }
    }

    pub fn apply(&mut self, command: ClockCommand, now: Instant) {
        self.run_until(now);
        match command {
            ClockCommand::Pause => self.is_paused = true,
            ClockCommand::Resume if self.is_paused => {
                self.is_paused = false;
                self.countdown = self.countdown.max(RESUME_COUNTDOWN);
                self.is_countdown_announced = false;
            }
            ClockCommand::Resume => {}
            ClockCommand::SetSpeed(speed) => self.speed = speed.into(),
        }
    }

    /// Returns the length of a countdown that has just begun, once.
    pub fn take_new_countdown(&mut self) -> Option<Duration> {
        let is_new = !std::mem::replace(&mut self.is_countdown_announced, true);
        is_new.then_some(self.countdown)
    }

    /// The time until the next round is due, or None while the clock stands still.
    pub fn time_left(&self) -> Option<Duration> {
        let playing = Duration::try_from_secs_f64(self.until_round.max(0.0) / self.speed).ok();
        playing.filter(|_| !self.is_paused).map(|playing| self.countdown + playing)
    }

    /// Notes that the round that was due has been played.
    pub fn count_round(&mut self) {
        self.until_round += self.round.as_secs_f64();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ROUND: Duration = Duration::from_millis(125);

    /// A clock whose countdown has just ended, and the time then.
    fn running() -> (RoundClock, Instant) {
        let (mut clock, start) = (RoundClock::new(ROUND), Instant::now());
        clock.run_until(start);
        assert_eq!(clock.take_new_countdown(), Some(START_COUNTDOWN));
        assert_eq!(clock.time_left(), Some(START_COUNTDOWN));
        clock.run_until(start + START_COUNTDOWN);
        (clock, start + START_COUNTDOWN)
    }

    fn play_due_rounds(clock: &mut RoundClock, now: Instant) -> usize {
        clock.run_until(now);
        let mut rounds = 0;
        while clock.time_left() == Some(Duration::ZERO) {
            clock.count_round();
            rounds += 1;
        }
        rounds
    }

    #[test]
    fn late_answers_do_not_slow_the_match() {
        for (speed, rounds) in [(1.0, 81), (4.0, 321)] {
            let (mut clock, start) = running();
            clock.apply(ClockCommand::SetSpeed(speed), start);
            let glances = (0..=143).map(|glance| start + Duration::from_millis(70 * glance));
            let played: usize = glances.map(|now| play_due_rounds(&mut clock, now)).sum();
            assert_eq!(played, rounds);
        }
    }

    #[test]
    fn a_long_stall_is_not_made_up_for() {
        let (mut clock, start) = running();
        assert_eq!(play_due_rounds(&mut clock, start + Duration::from_secs(60)), 3);
    }

    #[test]
    fn a_pause_keeps_the_rest_of_the_round_and_ends_with_a_countdown() {
        let (mut clock, start) = running();
        clock.count_round();
        clock.apply(ClockCommand::Pause, start + ROUND / 2);
        assert_eq!((clock.time_left(), clock.take_new_countdown()), (None, None));
        clock.apply(ClockCommand::Resume, start + Duration::from_secs(60));
        assert_eq!(clock.take_new_countdown(), Some(RESUME_COUNTDOWN));
        assert_eq!(clock.time_left(), Some(RESUME_COUNTDOWN + ROUND / 2));
    }

    #[test]
    fn nothing_is_due_at_speed_zero() {
        let (mut clock, start) = running();
        clock.apply(ClockCommand::SetSpeed(0.0), start);
        let later = start + Duration::from_secs(60);
        assert_eq!(play_due_rounds(&mut clock, later), 0);
        clock.apply(ClockCommand::SetSpeed(1.0), later);
        assert_eq!(play_due_rounds(&mut clock, later), 1);
    }
}
