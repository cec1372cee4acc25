//! What a seat knows when it decides.

use super::view::View;

/// A seat's own view, whose events are all that it has learned since its last command.
pub type Observation = View;
