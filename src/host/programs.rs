//! How the match loop reaches the players that are neither people nor its own bots.

use super::MatchObserver;
use crate::error::Result;
use crate::game_api::{Game, Input, Inputs, Seat};

/// The external programs of one match.
///
/// Usually they are processes that we start (`LocalPrograms`). Under `pentarena logic` they belong
/// to a judger, which passes their messages on.
pub trait Programs<G: Game> {
    /// Whether one of these programs has `seat`.
    fn has_seat(&self, seat: Seat) -> bool;

    /// Builds and starts the programs, or greets them.
    fn start(&mut self, _game: &G, _observer: &mut dyn MatchObserver<G>) -> Result<()> {
        Ok(())
    }

    /// Passes on the notices of a step. Some of them may be for other seats.
    fn notify(&mut self, _game: &G, _notices: &[(Seat, G::Notice)]) -> Result<()> {
        Ok(())
    }

    /// Sends `seats` their observations, and does not wait.
    fn ask(&mut self, _game: &G, _seats: &[Seat]) -> Result<()> {
        Ok(())
    }

    /// Waits until each of `seats` has made a decision that the rules allow, or has failed.
    fn answers(
        &mut self,
        game: &G,
        seats: &[Seat],
        observer: &mut dyn MatchObserver<G>,
    ) -> Result<Inputs<G>>;

    /// Asks a program again for a decision of a match that is being continued, to restore its
    /// memory.
    fn replay_decision(
        &mut self,
        _game: &G,
        _seat: Seat,
        _recorded: &Input<G::Decision>,
    ) -> Result<()> {
        Ok(())
    }

    /// Starts afresh the programs that did not repeat their decisions in [`Self::replay_decision`].
    fn restart_diverged(&mut self, _observer: &mut dyn MatchObserver<G>) -> Result<()> {
        Ok(())
    }

    /// Lets the programs go, since the match is over.
    fn finish(&mut self, _observer: &mut dyn MatchObserver<G>) -> Result<()> {
        Ok(())
    }
}
