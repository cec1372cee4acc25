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
    /// The decisions and the programs' exchanges too.
    Everything,
}

/// Why a match has not begun yet.
pub enum Delay {
    Building(Seat),
    Listening { seat: Seat, port: u16 },
}

struct Collector<'a, G: Game> {
    replay: Replay<G>,
    keeps: Keeps,
    on_delay: &'a mut dyn FnMut(Delay),
}

/// Also returns where the match was saved.
pub fn play_unwatched<G: Game>(
    table: &Table<G>,
    destination: Destination,
    venue: &Venue,
    keeps: Keeps,
    on_delay: &mut dyn FnMut(Delay),
) -> Result<(Replay<G>, Result<Option<PathBuf>>)> {
    let mut collector = Collector { replay: Replay::new(table.clone()), keeps, on_delay };
    let played = play_recorded(table, destination, venue, &mut collector)?;
    Ok((Replay { result: Some(played.standings), ..collector.replay }, played.saved))
}

impl<G: Game> Audience<G> for Collector<'_, G> {
    fn report(&mut self, report: Report<G>) -> Result<()> {
        match report {
            Report::Step(step) if self.keeps == Keeps::Everything => self.replay.add_step(step),
            Report::Step(step) => {
                if self.keeps == Keeps::LastFrames && !step.frames.is_empty() {
                    self.replay.frames.clear();
                }
                self.replay.frames.extend(step.frames);
            }
            Report::Exchange(exchange) if self.keeps == Keeps::Everything => {
                self.replay.exchanges.push(exchange)
            }
            Report::Fault(fault) => self.replay.faults.push(fault),
            Report::Building(seat) => (self.on_delay)(Delay::Building(seat)),
            Report::Listening { seat, port } => (self.on_delay)(Delay::Listening { seat, port }),
            _ => {}
        }
        Ok(())
    }

    fn ask_people(&mut self, _: Vec<(Seat, G::Observation)>) -> Result<Vec<G::Decision>> {
        Err(Error::Usage("there is no window for a `human` seat; use `pentarena play`".into()))
    }
}
