//! Each game's ladder of challenges: its stages, and the stars that a match earns in one.

mod goal;
mod stage;
mod statistic;
#[cfg(test)]
mod tests;
pub mod trial;

#[cfg(feature = "gui")]
pub use goal::{Goal, Verdict};
#[cfg(feature = "gui")]
pub use stage::Text;
pub use stage::{Stage, stages};
#[cfg(feature = "gui")]
pub use statistic::Statistic;
