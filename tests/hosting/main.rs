//! External programs, played by the fake AI against the real binary.

#[cfg(target_os = "linux")]
mod blame;
mod eggs;
mod listening;
mod lostspace;
#[path = "../support/mod.rs"]
mod support;
