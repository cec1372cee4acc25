//! What passed between the host and one program, turn by turn.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::game::Seat;
use crate::host::supervisor::Capped;

/// An input is kept whole, so that it can be copied and fed to the program again.
const SENT_LIMIT: usize = 256 << 10;
/// For each other text of one exchange.
pub const TEXT_LIMIT: usize = 8 << 10;
/// For one seat's whole match; after that, exchanges keep only their time.
const MATCH_LIMIT: usize = 16 << 20;
/// For one seat's whole match; later ones are not kept at all.
const MOST_EXCHANGES: usize = 100_000;
const MOST_REFUSALS: usize = 32;

/// One period of a program's clock.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Exchange {
    pub seat: Seat,
    pub round: u32,
    /// All that it was sent since its previous exchange.
    pub sent: String,
    /// One message a line.
    pub answered: String,
    /// Why each refused or malformed message was.
    pub refused: Vec<String>,
    pub stderr: String,
    pub micros: u64,
    /// It did not answer, where the game lets a program stay silent.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub excused: bool,
}

pub struct Journal {
    seat: Seat,
    /// The round of the open exchange, once the program has been asked in it.
    round: Option<u32>,
    sent: Capped,
    /// What was sent after its latest message, and so may belong to the next exchange.
    unanswered: Capped,
    answered: Capped,
    refused: Vec<String>,
    rejections: usize,
    last_rejection: String,
    elapsed: Duration,
    excused: bool,
    kept: usize,
    closed: usize,
}

impl Journal {
    pub fn new(seat: Seat) -> Self {
        Self {
            seat,
            round: None,
            sent: Capped::new(SENT_LIMIT),
            unanswered: Capped::new(SENT_LIMIT),
            answered: Capped::new(TEXT_LIMIT),
            refused: Vec::new(),
            rejections: 0,
            last_rejection: String::new(),
            elapsed: Duration::ZERO,
            excused: false,
            kept: 0,
            closed: 0,
        }
    }

    pub fn asked_in(&mut self, round: u32) {
        self.round = Some(round);
    }

    pub fn sent(&mut self, bytes: &[u8]) {
        self.unanswered.push(bytes);
    }

    /// `message` is None when the program failed instead.
    pub fn heard(&mut self, message: Option<&[u8]>, elapsed: Duration) {
        self.sent.push(self.unanswered.take().as_bytes());
        if let Some(message) = message {
            self.answered.push(message);
            self.answered.push(b"\n");
        }
        self.elapsed = elapsed;
    }

    pub fn excused(&mut self) {
        self.excused = true;
    }

    /// The game passed over part of a decision that it accepted.
    pub fn dropped(&mut self, reasons: Vec<String>) {
        self.refused.extend(reasons.into_iter().take(MOST_REFUSALS - self.refused.len()));
    }

    pub fn rejected(&mut self, why: String) {
        self.rejections += 1;
        if self.refused.len() < MOST_REFUSALS {
            self.refused.push(why.clone());
        }
        self.last_rejection = why;
    }

    /// How many messages of the open exchange were rejected, and the last reason.
    pub fn rejections(&self) -> Option<(usize, &str)> {
        (self.rejections > 0).then_some((self.rejections, &self.last_rejection))
    }

    pub fn is_open(&self) -> bool {
        self.round.is_some()
    }

    pub fn close(&mut self, stderr: String) -> Option<Exchange> {
        let mut exchange = Exchange {
            seat: self.seat,
            round: self.round.take()?,
            sent: self.sent.take(),
            answered: self.answered.take(),
            refused: std::mem::take(&mut self.refused),
            stderr,
            micros: std::mem::take(&mut self.elapsed).as_micros() as u64,
            excused: std::mem::take(&mut self.excused),
        };
        self.rejections = 0;
        let texts = [&mut exchange.sent, &mut exchange.answered, &mut exchange.stderr];
        self.kept += texts.iter().map(|text| text.len()).sum::<usize>();
        if self.kept > MATCH_LIMIT {
            texts.into_iter().for_each(String::clear);
            exchange.refused.clear();
        }
        self.closed += 1;
        (self.closed <= MOST_EXCHANGES).then_some(exchange)
    }
}
