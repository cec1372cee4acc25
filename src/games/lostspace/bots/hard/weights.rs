//! The numbers that tune the hard bot. A score of 1 is a certain win.

/// How many rollouts it plays for each command that it gives.
pub const ROLLOUTS: usize = 500;
/// After this many rounds a rollout is stopped, and scored by the turns that are left.
pub const HORIZON: u32 = 50;
/// This is added for the command that the policy would give anyway, to outweigh noise.
pub const USUAL_COMMAND_BONUS: f64 = 0.03;
/// This is taken off for an ambush, which relies on rivals playing as guessed.
pub const AMBUSH_PENALTY: f64 = 0.15;
/// This is taken off for each turn that the escape takes.
pub const TURN_COST: f64 = 0.008;
