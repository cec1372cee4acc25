//! The hard bot's named weights, which come from self-play. Values are counted in kills.

/// What the bot's own life is worth.
pub const LIFE_VALUE: f64 = 0.09;
/// What each kill of a streak adds to the value of that life.
pub const STREAK_VALUE: f64 = 0.074;
/// The chance that a villager was hurt while out of sight.
pub const VILLAGER_ALREADY_HURT: f64 = 0.23;
/// What it is worth to hurt a player who lives.
pub const WOUND_VALUE: f64 = 0.37;

/// With less exposure than this, nobody who matters is looking.
pub const UNWATCHED_EXPOSURE: f64 = 0.018;
/// A chase gives us away round after round, so it must be worth this many times its exposure.
pub const CHASE_EXPOSURE_FACTOR: f64 = 93.0;
/// A rest is cut short for a place that is this much better.
pub const EARLY_DEPARTURE_GAIN: f64 = 0.87;
