//! Each game's ladder of challenges: its stages, and the stars that a match earns in one.

mod goal;
mod stage;
mod statistic;
pub mod trial;

pub use goal::{Goal, Verdict};
pub use stage::{Stage, Text, stages};
pub use statistic::Statistic;
