//! Joins the suite's test of secrets. Only the seed and the random generator are hidden.

use crate::game_api::{Rng, Seat, Setup, Viewer};
use crate::games::fc18::Fc18;
use crate::games::fc18::frame::Frame;
use crate::games::suite::secrets::Secrets;

impl Secrets for Fc18 {
    fn scramble_frames(_: &mut Setup<Self>, _: &mut [Frame; 2], _: Viewer, _: &mut Rng) {}

    fn scramble_state(&mut self, _: Seat, rng: &mut Rng) {
        self.rng = rng.fork();
    }

    fn current_frame(&self) -> Frame {
        self.state.frame(0)
    }
}
