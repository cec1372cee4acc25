//! Scores the state in which a rollout ended.

use super::Hard;
use super::weights::TURN_COST;
use crate::game_api::Seat;
use crate::games::lostspace::state::{State, Status};

impl Hard {
    /// The score is 1 if `me` was the next to escape, less a little for each turn taken or still
    /// needed. The rollout began in round `began`, when `escaped` players had escaped.
    pub(super) fn evaluate(&self, state: &State, me: Seat, began: u32, escaped: usize) -> f64 {
        let player = state.player(me);
        let is_next = || {
            let mut rivals = state.escaped[escaped..].iter().filter(|&&seat| seat != me);
            rivals.all(|&seat| (state.player(seat).score, seat) < (player.score, me))
        };
        let left = match player.status {
            Status::Escaped | Status::Escaping => 0,
            Status::Dead | Status::Faulted => 40,
            _ => self.tables.for_round(state.round).tour(player.pos, player.keys).min(40) + 3,
        };
        let won = if player.status == Status::Escaped && is_next() { 1.0 } else { 0.0 };
        won - TURN_COST * f64::from(state.round - began + left)
    }
}
