//! Other systems have no gamepads.

use super::{Backend, Reporter};

pub struct SystemBackend;

impl Backend for SystemBackend {
    fn start(self, _: Reporter) {}
}
