//! Python and C++ AIs: our starters, and the shapes that contestants' entries come in.

#[cfg(target_os = "linux")]
mod confinement;
mod eggs;
#[cfg(unix)]
mod entries;
mod fc18;
mod lostspace;
mod origin;
mod stealth;
#[path = "../support/mod.rs"]
mod support;

use std::fs;

use support::{Arena, PROJECT};

/// Copies a starter into the arena as `name`.
fn install(arena: &Arena, starter: &str, name: &str) {
    for entry in fs::read_dir(format!("{PROJECT}/bots/{starter}")).unwrap().flatten() {
        if let Ok(content) = fs::read(entry.path()) {
            arena.write(&format!("{name}/{}", entry.file_name().display()), content);
        }
    }
}
