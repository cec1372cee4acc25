//! A match with no window and no people.

use std::path::PathBuf;

use super::{Destination, Replay, play_recorded};
use crate::error::{Error, Result};
use crate::game::{Game, Seat};
use crate::host::{Audience, Report, Table, Venue};

/// What the replay in memory holds besides the faults and the result.
#[derive(Clone, Copy, PartialEq)]
pub enum Keeps {
    LastFrames,
    Frames,
    FramesAndExchanges,
}

struct Collector<'a, G: Game> {
    replay: Replay<G>,
    keeps: Keeps,
    on_build: &'a mut dyn FnMut(Seat),
}

/// Also returns where the match was saved.
pub fn play_unwatched<G: Game>(
    table: &Table<G>,
    destination: Destination,
    venue: &Venue,
    keeps: Keeps,
    on_build: &mut dyn FnMut(Seat),
) -> Result<(Replay<G>, Result<Option<PathBuf>>)> {
    let mut collector = Collector { replay: Replay::new(table.clone()), keeps, on_build };
    let played = play_recorded(table, destination, venue, &mut collector)?;
    Ok((Replay { result: Some(played.standings), ..collector.replay }, played.saved))
}

impl<G: Game> Audience<G> for Collector<'_, G> {
    fn report(&mut self, report: Report<G>) -> Result<()> {
        match report {
            Report::Step(step) => {
                if self.keeps == Keeps::LastFrames && !step.frames.is_empty() {
                    self.replay.frames.clear();
                }
                self.replay.frames.extend(step.frames);
            }
            Report::Exchange(exchange) if self.keeps == Keeps::FramesAndExchanges => {
                self.replay.exchanges.push(exchange)
            }
            Report::Fault(fault) => self.replay.faults.push(fault),
            Report::Building(seat) => (self.on_build)(seat),
            _ => {}
        }
        Ok(())
    }

    fn ask_people(&mut self, _: Vec<(Seat, G::Observation)>) -> Result<Vec<G::Decision>> {
        Err(Error::Usage("there is no window for a `human` seat; use `pentarena play`".into()))
    }
}
