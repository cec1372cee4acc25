//! What a seat knows when it decides.

use super::state::State;

/// FC18 hides nothing, and the state holds no seed and no random generator.
pub type Observation = State;
