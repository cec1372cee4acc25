//! What differs between the two games that the contest site hosted.

use crate::game_api::{Game, Seat, Standing};
use crate::games::eggs::Eggs;
use crate::games::lostspace::LostSpace;

pub trait JudgedGame: Game {
    /// The most bytes that the judger is to accept from an AI at once.
    const MESSAGE_LIMIT: usize;
    /// Whether the contest had a program with which a person could take a seat.
    const HAS_PLAYER_PROGRAM: bool = false;

    /// What the judger is told that a seat achieved. More is better.
    fn points(standing: &Standing) -> i64 {
        standing.score
    }

    /// Rewrites one message to an AI for the player program of the person in `seat`.
    fn for_player_program(&self, _seat: Seat, message: Vec<u8>) -> Vec<u8> {
        message
    }
}

impl JudgedGame for LostSpace {
    const MESSAGE_LIMIT: usize = 2048;
    const HAS_PLAYER_PROGRAM: bool = true;

    /// Last place gets 1 point, and each better place one more.
    fn points(standing: &Standing) -> i64 {
        Self::INFO.default_seats as i64 + 1 - i64::from(standing.rank)
    }

    fn for_player_program(&self, seat: Seat, message: Vec<u8>) -> Vec<u8> {
        self.player_program_message(seat, &message)
    }
}

impl JudgedGame for Eggs {
    const MESSAGE_LIMIT: usize = 4096;
}
