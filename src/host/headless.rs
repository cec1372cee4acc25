//! A match with no window and no people.

use std::path::PathBuf;

use super::{Destination, HostContext, MatchEvent, MatchObserver, Nobody, play_recorded};
use crate::config::MatchConfig;
use crate::error::Result;
use crate::game_api::{Game, Seat};
use crate::replay::Replay;

/// What the replay in memory holds besides the faults and the result.
#[derive(Clone, Copy, PartialEq)]
pub enum Keep {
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
    keep: Keep,
    on_delay: &'a mut dyn FnMut(Delay),
}

/// Plays a match to its end. Returns its replay, and where that was saved.
pub fn play_headless<G: Game>(
    config: &MatchConfig<G>,
    destination: Destination,
    host: &HostContext,
    keep: Keep,
    on_delay: &mut dyn FnMut(Delay),
) -> Result<(Replay<G>, Result<Option<PathBuf>>)> {
    let mut collector = Collector { replay: Replay::new(config.clone()), keep, on_delay };
    let played = play_recorded(config, destination, host, &mut collector, &mut Nobody)?;
    collector.replay.result = Some(played.standings);
    Ok((collector.replay, played.saved))
}

impl<G: Game> MatchObserver<G> for Collector<'_, G> {
    fn report(&mut self, event: MatchEvent<G>) -> Result<()> {
        match event {
            MatchEvent::Step(step) if self.keep == Keep::Everything => self.replay.add_step(step),
            MatchEvent::Step(step) => {
                if self.keep == Keep::LastFrames && !step.frames.is_empty() {
                    self.replay.frames.clear();
                }
                self.replay.frames.extend(step.frames);
            }
            MatchEvent::Exchange(exchange) if self.keep == Keep::Everything => {
                self.replay.exchanges.push(exchange)
            }
            MatchEvent::Fault(fault) => self.replay.faults.push(fault),
            MatchEvent::Building(seat) => (self.on_delay)(Delay::Building(seat)),
            MatchEvent::Listening { seat, port } => {
                (self.on_delay)(Delay::Listening { seat, port })
            }
            _ => {}
        }
        Ok(())
    }
}
