//! Compares the engines with recorded matches, exactly.
//!
//! `PENTARENA_REFERENCE=DIR cargo test --release --no-default-features --test conformance -- --ignored`
//! looks for each game's recordings under `DIR/GAME/reference/`.

mod eggs;
mod fc18;
mod lostspace;
mod origin;
mod reference;
mod stealth;
#[path = "../support/mod.rs"]
mod support;
