//! Printing that survives a closed pipe, which `println!` does not.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use crate::error::{Context, Result};
use crate::host::Request;
use crate::text;

/// A job's result, on stdout.
pub fn print(result: impl Display) -> Result<()> {
    match writeln!(io::stdout(), "{result}") {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.context(|| "cannot print the result".into()),
    }
}

/// Progress, warnings and errors, on stderr.
pub fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{}", text::printable(&message.to_string()));
}

pub fn mention_rules(request: &Request) {
    if request.mismatches_contest_ais() {
        note("note: these are the published rules; contest AIs expect --rules original");
    }
}

/// A progress bar on a terminal, and a line now and then in a log.
#[derive(Default)]
pub struct Meter {
    shown: Option<Instant>,
}

impl Meter {
    pub fn show(&mut self, share: f64, words: impl Display) {
        let on_terminal = io::stderr().is_terminal();
        if self.shown.is_some_and(|shown| {
            shown.elapsed() < Duration::from_millis(if on_terminal { 100 } else { 10_000 })
        }) {
            return;
        }
        self.shown = Some(Instant::now());
        let bar = format!("[{:<30}] {words}", "#".repeat((30.0 * share.min(1.0)) as usize));
        let _ = if on_terminal {
            write!(io::stderr(), "\r{bar:<78}")
        } else {
            writeln!(io::stderr(), "{bar}")
        };
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        if self.shown.is_some() && io::stderr().is_terminal() {
            let _ = write!(io::stderr(), "\r{:78}\r", "");
        }
    }
}
