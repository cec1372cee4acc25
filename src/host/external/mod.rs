//! External programs: finding and building them, starting them, and talking to them.
//!
//! An *entry* is an AI as its author hands it over: a folder, a file, an archive or a command.
//! [`entry`] turns it into a [`launch::Launch`], which a [`workdir::Workdir`] starts for one
//! seat. A [`session::Session`] then speaks the game's protocol with it.

pub mod attach;
mod context;
mod entry;
mod exchange_log;
mod failure;
mod fingerprint;
mod kit;
mod launch;
mod listening;
mod machine;
mod package;
mod paths;
mod player;
mod preparation;
mod prepared;
mod session;
mod start_error;
mod transport;
mod turn_clock;
mod windows_text;
mod workdir;

pub use context::HostContext;
pub use fingerprint::Fingerprint;
pub use player::ExternalPlayer;
pub use preparation::{Frozen, freeze};
