//! Messages on stdin and stdout. Those belong to the game, so log with `eprintln!` or `dbg!`.

#![allow(dead_code, reason = "each game frames its messages in only one way")]

use std::error::Error;
use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

/// Repeats `step` until the game closes a pipe, which is how a match ends, or until an error.
pub fn repeat(mut step: impl FnMut() -> io::Result<()>) -> ExitCode {
    loop {
        if let Err(error) = step() {
            return exit_code(error);
        }
    }
}

/// Reports the error that ended the program, unless it is only that the match is over.
pub fn exit_code(error: io::Error) -> ExitCode {
    if matches!(error.kind(), ErrorKind::UnexpectedEof | ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

/// The error for input that breaks the protocol.
pub fn invalid(cause: impl Into<Box<dyn Error + Send + Sync>>) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, cause)
}

pub fn read_line() -> io::Result<String> {
    io::stdin().lines().next().unwrap_or(Err(ErrorKind::UnexpectedEof.into()))
}

pub fn send_line(message: impl Display) -> io::Result<()> {
    send(format!("{message}\n").as_bytes())
}

/// Sends the message's length as four big-endian bytes, and then the message.
pub fn send_with_length(message: impl Display) -> io::Result<()> {
    let body = message.to_string();
    send(&[&(body.len() as u32).to_be_bytes(), body.as_bytes()].concat())
}

fn send(bytes: &[u8]) -> io::Result<()> {
    let mut output = io::stdout().lock();
    output.write_all(bytes)?;
    output.flush()
}
