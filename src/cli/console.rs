//! Printing that survives a closed pipe, which `println!` does not.

use std::fmt::Display;
use std::io::{self, Write};

use crate::error::{Context, Result};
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
