//! Reads and writes the judger's framed messages on stdin and stdout.

use std::collections::VecDeque;
use std::fmt::Display;
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Instant;

use serde_json::Value;

use crate::cli::console;
use crate::error::{Context, Error, Result};
use crate::game_api::{FaultKind, Seat};

const FRAME_LIMIT: u32 = 16 << 20;
/// The target of a frame that is meant for the judger itself, and the sender of its own reports.
const JUDGER: i32 = -1;

#[derive(Clone, Copy, PartialEq)]
pub enum Occupant {
    FailedToStart,
    Ai,
    Person,
}

pub struct Greeting {
    pub player_list: Vec<Occupant>,
    pub config: Value,
    pub replay: PathBuf,
}

/// What the judger says of one seat.
pub enum Report {
    Said(String),
    /// `token` is the value that the judger's clock was last restarted with when the seat failed.
    Failed {
        kind: FaultKind,
        token: Option<u64>,
    },
}

pub struct Judger {
    /// A thread reads stdin, so that a wait can have a deadline.
    incoming: Receiver<Result<Value>>,
    /// The reports that came before the greeting.
    early: VecDeque<(Seat, Report)>,
    verbose: bool,
}

impl Judger {
    pub fn connect(verbose: bool) -> Self {
        let (sender, incoming) = mpsc::sync_channel(64);
        thread::spawn(move || {
            while let Some(frame) = read_frame(&mut io::stdin()).transpose() {
                let is_broken = frame.is_err();
                if sender.send(frame).is_err() || is_broken {
                    break;
                }
            }
        });
        Self { incoming, early: VecDeque::new(), verbose }
    }

    pub fn log(&self, line: impl Display) {
        if self.verbose {
            console::note(line);
        }
    }

    /// The judger starts the AIs first, so it may report on them before it greets the logic.
    pub fn greeting(&mut self) -> Result<Greeting> {
        loop {
            let message = self.incoming.recv().map_err(|_| hung_up())??;
            self.verbose |= message["config"]["verbose"] == true;
            self.log(format_args!("from the judger: {message}"));
            if message.get("player").is_none() {
                return parse_greeting(&message);
            }
            self.early.extend(parse_report(&message));
        }
    }

    pub fn take_early_reports(&mut self) -> VecDeque<(Seat, Report)> {
        std::mem::take(&mut self.early)
    }

    /// The next report, or None once `deadline` has passed.
    pub fn receive(&self, deadline: Option<Instant>) -> Result<Option<(Seat, Report)>> {
        loop {
            let received = match deadline {
                Some(deadline) => {
                    self.incoming.recv_timeout(deadline.saturating_duration_since(Instant::now()))
                }
                None => self.incoming.recv().map_err(RecvTimeoutError::from),
            };
            let message = match received {
                Ok(message) => message?,
                Err(RecvTimeoutError::Timeout) => return Ok(None),
                Err(RecvTimeoutError::Disconnected) => return Err(hung_up()),
            };
            self.log(format_args!("from the judger: {message}"));
            if let Some(report) = parse_report(&message) {
                return Ok(Some(report));
            }
        }
    }

    pub fn send(&self, message: &Value) -> Result<()> {
        let body = message.to_string();
        self.log(format_args!("to the judger: {body}"));
        let length = (body.len() as i32).to_be_bytes();
        let frame = [&length, &JUDGER.to_be_bytes(), body.as_bytes()].concat();
        let mut out = io::stdout().lock();
        let written = out.write_all(&frame).and_then(|()| out.flush());
        written.context(|| "cannot write to the judger".into())
    }
}

fn hung_up() -> Error {
    Error::Failed("the judger closed the connection before the match was over".into())
}

/// Returns None at the end of the input.
fn read_frame(input: &mut impl Read) -> Result<Option<Value>> {
    let mut prefix = [0; 4];
    if input.read_exact(&mut prefix).is_err() {
        return Ok(None);
    }
    let length = u32::from_be_bytes(prefix);
    if length > FRAME_LIMIT {
        return Err(Error::Failed(
            "the input has no 4-byte length; this command is for a judger to start".into(),
        ));
    }
    let mut body = vec![0; length as usize];
    if input.read_exact(&mut body).is_err() {
        return Ok(None);
    }
    let message = serde_json::from_str(&String::from_utf8_lossy(&body));
    message.map(Some).context(|| "the judger's message is not JSON".into())
}

fn parse_greeting(message: &Value) -> Result<Greeting> {
    let lacks = |field| Error::Failed(format!("the judger's greeting has no usable `{field}`"));
    let occupant = |code: &Value| {
        Some(match code.as_u64()? {
            0 => Occupant::FailedToStart,
            2 => Occupant::Person,
            _ => Occupant::Ai,
        })
    };
    let codes = message["player_list"].as_array();
    let player_list = codes.and_then(|codes| codes.iter().map(occupant).collect());
    Ok(Greeting {
        player_list: player_list.ok_or_else(|| lacks("player_list"))?,
        config: message["config"].clone(),
        replay: message["replay"].as_str().ok_or_else(|| lacks("replay"))?.into(),
    })
}

fn parse_report(message: &Value) -> Option<(Seat, Report)> {
    let seat = |number: &Value| u8::try_from(number.as_u64()?).ok().map(Seat);
    let content = message["content"].as_str().unwrap_or_default();
    if message["player"] != JUDGER {
        return Some((seat(&message["player"])?, Report::Said(content.to_owned())));
    }
    let failure: Value = serde_json::from_str(content).ok()?;
    let kind = match failure["error"].as_u64() {
        Some(1) => FaultKind::TimeOut,
        Some(2) => FaultKind::OutputLimit,
        _ => FaultKind::Run,
    };
    Some((seat(&failure["player"])?, Report::Failed { kind, token: failure["state"].as_u64() }))
}
