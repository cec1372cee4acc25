//! What an AI's author uses: tournaments, starters and their check, and `logic`.

mod check;
mod logic;
#[path = "../support/mod.rs"]
mod support;
mod tournament;
