//! Printing that survives a closed pipe, which `println!` does not.

use std::fmt::Display;
use std::io::{self, Write};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::error::{Context, Result};
use crate::host::Request;
use crate::text;

const BAR_STEPS: u64 = 1000;
const LOG_PERIOD: Duration = Duration::from_secs(10);

/// Prints a command's result on stdout.
pub fn print(result: impl Display) -> Result<()> {
    match writeln!(io::stdout(), "{result}") {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.context(|| "cannot print the result".into()),
    }
}

/// Prints progress, a warning or an error on stderr.
pub fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{}", text::printable(&message.to_string()));
}

pub fn warn_about_rule_set(request: &Request) {
    if request.mismatches_contest_ais() {
        note("note: these are the published rules; contest AIs expect --rules original");
    }
}

/// A progress bar on a terminal, and a line now and then in a log.
#[derive(Default)]
pub struct ProgressMeter {
    /// The bar is created when there is first something to show.
    bar: Option<ProgressBar>,
    logged: Option<Instant>,
}

impl ProgressMeter {
    pub fn show(&mut self, share: f64, message: impl Display) {
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{bar:30} {percent:>3}% {wide_msg}");
            let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
            ProgressBar::new(BAR_STEPS).with_style(style).with_finish(ProgressFinish::AndClear)
        });
        if !bar.is_hidden() {
            bar.set_message(message.to_string());
            bar.update(|state| state.set_pos((share * BAR_STEPS as f64) as u64));
        } else if self.logged.is_none_or(|logged| logged.elapsed() >= LOG_PERIOD) {
            self.logged = Some(Instant::now());
            note(message);
        }
    }

    /// Prints a [`note`] above the bar.
    pub fn note(&self, message: impl Display) {
        match &self.bar {
            Some(bar) => bar.suspend(|| note(message)),
            None => note(message),
        }
    }
}
