//! Joins the suite's test of secrets. Only the seed is hidden, and the suite changes that.

use crate::game_api::{Rng, Seat, Setup, Viewer};
use crate::games::eggs::Eggs;
use crate::games::eggs::frame::{Frame, Tick};
use crate::games::suite::secrets::Secrets;

impl Secrets for Eggs {
    fn scramble_frames(_: &mut Setup<Self>, _: &mut [Frame; 2], _: Viewer, _: &mut Rng) {}

    /// A running match keeps no random generator, so there is nothing to change.
    fn scramble_state(&mut self, _: Seat, _: &mut Rng) {}

    fn current_frame(&self) -> Frame {
        Frame {
            round: self.state.round,
            values: self.state.eggs.map(|egg| egg.value),
            ticks: vec![Tick::of(&self.state)],
            events: Vec::new(),
        }
    }
}
