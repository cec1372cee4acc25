//! Outside programs, played by the fake AI against the real binary.

mod eggs;
mod lostspace;
#[path = "../support/mod.rs"]
mod support;
