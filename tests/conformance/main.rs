//! Checks that the engines agree exactly with matches recorded from the contests' judges.
//!
//! This command looks for each game's recordings under `DIR/GAME/reference/`:
//!
//! ```sh
//! PENTARENA_REFERENCE=DIR cargo test --release --no-default-features \
//!     --test conformance -- --ignored
//! ```

mod eggs;
mod fc18;
mod lostspace;
mod origin;
mod reference;
mod stealth;
#[path = "../support/mod.rs"]
mod support;
