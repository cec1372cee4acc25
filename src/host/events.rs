//! What the match loop tells the rest of the program.

use std::time::Duration;

use crate::error::Result;
use crate::game_api::{Game, Seat, SeatFault};
use crate::replay::{Exchange, Replay, Step};

#[cfg_attr(not(feature = "gui"), allow(dead_code))]
pub enum MatchEvent<G: Game> {
    /// A step was played.
    Step(Step<G>),
    /// An external program failed.
    Fault(SeatFault),
    /// An external program's turn is over.
    Exchange(Exchange),
    /// This seat's program is being compiled.
    Building(Seat),
    /// The match is about to wait until this seat's program connects to this port.
    Listening { seat: Seat, port: u16 },
    /// This seat's program did not repeat its recorded decisions, so it starts afresh from here.
    Restarted(Seat),
    /// The match is about to wait for this seat's program.
    WaitingForProgram { seat: Seat, round: u32 },
    /// These people must decide.
    Questions(Vec<(Seat, G::Observation)>),
    /// A person's decision was refused, and will be asked for again.
    Refused(G::Refusal),
    /// The real-time clock starts, or goes on after a pause, once this time has passed.
    Countdown(Duration),
    /// By the real-time clock, the people's decisions are due now. If the clock is stopped before
    /// they arrive, this is reported again when it goes on.
    Due,
    /// The match goes on, but its replay cannot be written, for this reason.
    Unsaved(String),
}

/// Records or shows a match. An error ends the match.
pub trait MatchObserver<G: Game> {
    fn report(&mut self, event: MatchEvent<G>) -> Result<()>;
}

/// A replay in memory keeps all that a replay file would.
impl<G: Game> MatchObserver<G> for Replay<G> {
    fn report(&mut self, event: MatchEvent<G>) -> Result<()> {
        match event {
            MatchEvent::Step(step) => self.add_step(step),
            MatchEvent::Fault(fault) => self.faults.push(fault),
            MatchEvent::Exchange(exchange) => self.exchanges.push(exchange),
            _ => {}
        }
        Ok(())
    }
}
