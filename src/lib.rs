//! Pentarena plays, hosts and replays AI-contest games.
//!
//! The product is the `pentarena` program; its flags, JSON output, AI protocols and files are
//! what other programs can rely on. This library offers only its entry point, [`main`].

// Shared code has a few parts that only the window uses.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod cli;
mod embedded;
mod error;
mod files;
mod game;
mod games;
#[cfg(feature = "gui")]
mod gui;
mod home;
mod host;
mod packing;
mod replay;
mod text;
mod tournament;

/// Runs the `pentarena` program on this process's arguments.
///
/// Call it first thing in a binary's `main`: to clean up after outside AIs, it starts the same
/// executable again with an argument of its own.
pub fn main() -> std::process::ExitCode {
    cli::main()
}

/// Hooks for this package's conformance tests. Not part of the public interface: they may change
/// or vanish in any release.
#[doc(hidden)]
pub mod __conformance {
    pub use crate::games::eggs::probe as eggs;
    pub use crate::games::fc18::probe as fc18;
    pub use crate::games::lostspace::probe as lostspace;
    pub use crate::games::origin::probe as origin;
    pub use crate::games::stealth::probe as stealth;
}

/// Likewise, for its benchmarks.
#[doc(hidden)]
pub mod __benchmarks {
    pub use crate::host::stopwatch::time_decisions;
}
