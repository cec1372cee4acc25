//! Advances a match to its end, for callers that have a thread to spare for it.

use std::time::Instant;

use super::match_loop::Progress;
use super::{ClockCommand, Match};
use crate::error::{Error, Result};
use crate::game_api::{Game, Seat, Standing};

/// Something that the people in a match do.
#[cfg_attr(not(feature = "gui"), allow(dead_code))]
pub enum PeopleAction<G: Game> {
    Decide(Vec<(Seat, G::Decision)>),
    Clock(ClockCommand),
}

/// The people in a match. They learn what is asked of them from its events.
pub trait People<G: Game> {
    /// Whether the match goes on by the clock, rather than as soon as they have decided.
    fn play_by_the_clock(&self) -> bool {
        false
    }

    /// Waits for their next action. Returns None if there is none by `until`.
    fn wait(&mut self, awaited: &[Seat], until: Option<Instant>)
    -> Result<Option<PeopleAction<G>>>;
}

/// Stands for the people in a match that has no window.
pub struct Nobody;

impl<G: Game> People<G> for Nobody {
    fn wait(&mut self, _: &[Seat], _: Option<Instant>) -> Result<Option<PeopleAction<G>>> {
        Err(Error::Usage("there is no window for a `human` seat; use `pentarena play`".into()))
    }
}

pub fn play_to_end<G: Game>(
    mut running_match: Match<G>,
    people: &mut dyn People<G>,
) -> Result<Vec<Standing>> {
    if people.play_by_the_clock() {
        running_match.start_clock();
    }
    loop {
        let until = match running_match.advance(Instant::now)? {
            Progress::Stepped => continue,
            Progress::Waiting { until } => until,
            Progress::Finished(standings) => return Ok(standings),
        };
        match people.wait(running_match.awaited(), until)? {
            Some(PeopleAction::Decide(decisions)) => {
                for (seat, decision) in decisions {
                    running_match.submit(seat, decision)?;
                }
            }
            Some(PeopleAction::Clock(command)) => {
                running_match.control_clock(command, Instant::now())
            }
            None => {}
        }
    }
}
