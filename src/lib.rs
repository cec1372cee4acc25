//! Pentarena plays, hosts and replays AI-contest games.
//!
//! The product is the `pentarena` program; its flags, JSON output, AI protocols and files are
//! what other programs can rely on. This library offers only its entry point, [`main`].

mod challenges;
mod cli;
mod config;
mod embedded;
mod error;
mod files;
mod game_api;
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
/// Call it first thing in a binary's `main`: to clean up after external AIs, it starts the same
/// executable again with an argument of its own.
pub fn main() -> std::process::ExitCode {
    cli::main()
}

/// Hooks for this package's own tests. They are not part of the public interface, and may change
/// or vanish in any release.
#[doc(hidden)]
pub mod __conformance {
    pub use crate::games::eggs::probe as eggs;
    pub use crate::games::fc18::probe as fc18;
    pub use crate::games::lostspace::probe as lostspace;
    pub use crate::games::origin::probe as origin;
    pub use crate::games::stealth::probe as stealth;

    /// Every game's name on the command line, so that no test keeps a list of its own.
    pub fn game_ids() -> Vec<&'static str> {
        crate::games::GameId::ALL.map(|game| game.info().id).into()
    }
}

/// Hooks for this package's benchmarks, which are no more public than those above.
#[doc(hidden)]
pub mod __benchmarks {
    pub use crate::challenges::trial::{StageTrial, try_stages};
    pub use crate::host::stopwatch::time_decisions;
}
