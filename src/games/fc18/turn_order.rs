//! The order of turns.

use super::decision::Command;
use super::frame::Frame;
use super::rules::MAX_COMMANDS;
use super::state::State;
use super::{Fc18, PLAYERS};
use crate::game_api::{Rng, Setup};

impl Fc18 {
    pub(super) fn new(setup: &Setup<Self>, frames: &mut Vec<Frame>) -> Self {
        let state = State::new(setup.rules, &setup.map);
        frames.push(state.frame(0));
        Self::after(state, Rng::new(setup.seed))
    }

    /// Begins the turn that follows `state`'s.
    pub(super) fn after(mut state: State, rng: Rng) -> Self {
        state.begin_turn();
        Self { state, rng, over: false }
    }

    pub(super) fn state(&self) -> &State {
        &self.state
    }

    pub(super) fn is_over(&self) -> bool {
        self.over
    }

    pub(super) fn skip_unasked_seats(&mut self, frames: &mut Vec<Frame>) {
        while !self.over && !self.state.is_asked(self.state.mover()) {
            frames.push(self.play_turn(&[], None).0);
        }
    }

    /// Returns the frame, and which commands succeeded. A recording's `drawn_ranks` replace ours.
    pub(super) fn play_turn(
        &mut self,
        commands: &[Command],
        drawn_ranks: Option<[u32; PLAYERS]>,
    ) -> (Frame, Vec<usize>) {
        let state = &mut self.state;
        let executed = (0..commands.len().min(MAX_COMMANDS))
            .filter(|&index| state.execute(commands[index]).is_ok())
            .collect();
        state.end_turn(&mut self.rng);
        for (player, rank) in state.players.iter_mut().zip(drawn_ranks.into_iter().flatten()) {
            player.rank = rank;
        }
        let frame = state.frame(0);
        self.over = state.survivors() <= 1 || state.is_last_turn();
        if !self.over {
            state.begin_turn();
        }
        (frame, executed)
    }
}
