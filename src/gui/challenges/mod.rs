//! What the menus and the match screen share about the challenges.

mod progress;
pub mod stars;
pub mod wording;

pub use progress::Progress;
