//! How much of its turn a program has used. The clock runs only while the program has something
//! to answer, and not while the host starts it or works out a reply.

use std::time::Duration;

use crate::host::supervisor::Moment;

/// Each message costs at least this, so that a stream of them which never waits for the replies
/// still runs out of time.
const MIN_CHARGE: Duration = Duration::from_micros(20);

pub struct TurnClock {
    pub limit: Option<Duration>,
    /// The first turn does not begin to run out before this.
    started_up_by: Option<Moment>,
    /// This is `None` before the first turn.
    turn: Option<Turn>,
}

struct Turn {
    allowance: Option<Duration>,
    used: Duration,
    running_since: Option<Moment>,
}

impl TurnClock {
    pub fn new(limit: Option<Duration>, start_up: Duration) -> Self {
        Self { limit, started_up_by: Some(Moment::now() + start_up), turn: None }
    }

    /// The turn is timed from the next [`Self::run`]. `fallback` applies if there is no limit.
    pub fn begin_turn(&mut self, fallback: Option<Duration>) {
        let allowance = self.limit.or(fallback);
        self.turn = Some(Turn { allowance, used: Duration::ZERO, running_since: None });
    }

    pub fn run(&mut self) {
        if let Some(turn) = self.turn.as_mut().filter(|turn| turn.running_since.is_none()) {
            let now = Moment::now();
            let start_up = self.started_up_by.take().map_or(Duration::ZERO, |by| by.since(now));
            turn.allowance = turn.allowance.map(|allowance| allowance + start_up);
            turn.running_since = Some(now);
        }
    }

    /// Stops the clock as of `moment`, and returns the time used in this turn.
    pub fn stop(&mut self, moment: Moment) -> Duration {
        let Some(turn) = &mut self.turn else {
            return Duration::ZERO;
        };
        if let Some(since) = turn.running_since.take() {
            turn.used += moment.since(since).max(MIN_CHARGE);
        }
        turn.used
    }

    pub fn deadline(&self) -> Option<Moment> {
        let turn = self.turn.as_ref()?;
        Some(turn.running_since? + turn.allowance?.saturating_sub(turn.used))
    }

    pub fn is_spent(&self) -> bool {
        self.turn.as_ref().is_some_and(|turn| turn.allowance.is_some_and(|all| turn.used > all))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_time_between_a_question_and_its_answer_is_charged() {
        let ms = Duration::from_millis;
        let mut clock = TurnClock::new(Some(ms(100)), Duration::ZERO);
        clock.begin_turn(None);
        assert_eq!(clock.deadline(), None);
        for left in [100, 70, 40] {
            clock.run();
            let asked = clock.turn.as_ref().unwrap().running_since.unwrap();
            assert_eq!(clock.deadline(), Some(asked + ms(left)));
            assert_eq!(clock.stop(asked + ms(30)), ms(130 - left));
        }
        assert!(!clock.is_spent());
        // Answers that were written before their questions are not free.
        for _ in 0..501 {
            clock.run();
            clock.stop(Moment::default());
        }
        assert!(clock.is_spent());
    }
}
