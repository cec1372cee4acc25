//! What passed between the host and one program, turn by turn.

use std::time::Duration;

use crate::game_api::Seat;
use crate::host::supervisor::CappedBuffer;
use crate::replay::Exchange;

/// An input is kept whole, so that it can be copied and fed to the program again.
const SENT_LIMIT: usize = 256 << 10;
/// The limit in bytes for the answers of one exchange, and for its stderr.
pub const TEXT_LIMIT: usize = 8 << 10;
/// Once a seat's texts pass this many bytes in a match, its exchanges keep only their time.
const MATCH_LIMIT: usize = 16 << 20;
/// A seat's exchanges beyond this number are not kept at all.
const MAX_EXCHANGES: usize = 100_000;
const MAX_REFUSALS: usize = 32;

pub struct ExchangeLog {
    seat: Seat,
    /// The round of the open exchange, once the program has been asked in it.
    round: Option<u32>,
    sent: CappedBuffer,
    /// What was sent after the program's latest message, and so may belong to the next exchange.
    unanswered: CappedBuffer,
    answered: CappedBuffer,
    refused: Vec<String>,
    rejections: usize,
    last_rejection: String,
    elapsed: Duration,
    excused: bool,
    bytes_kept: usize,
    exchanges_closed: usize,
}

impl ExchangeLog {
    pub fn new(seat: Seat) -> Self {
        Self {
            seat,
            round: None,
            sent: CappedBuffer::new(SENT_LIMIT),
            unanswered: CappedBuffer::new(SENT_LIMIT),
            answered: CappedBuffer::new(TEXT_LIMIT),
            refused: Vec::new(),
            rejections: 0,
            last_rejection: String::new(),
            elapsed: Duration::ZERO,
            excused: false,
            bytes_kept: 0,
            exchanges_closed: 0,
        }
    }

    pub fn asked_in(&mut self, round: u32) {
        self.round = Some(round);
    }

    pub fn sent(&mut self, bytes: &[u8]) {
        self.unanswered.push(bytes);
    }

    /// `message` is None when the program failed instead.
    pub fn received(&mut self, message: Option<&[u8]>, elapsed: Duration) {
        self.sent.push(self.unanswered.take().as_bytes());
        if let Some(message) = message {
            self.answered.push(message);
            self.answered.push(b"\n");
        }
        self.elapsed = elapsed;
    }

    /// Notes that the program did not answer, where the game allows that.
    pub fn excused(&mut self) {
        self.excused = true;
    }

    /// Notes the parts of an accepted decision that the game ignored.
    pub fn dropped(&mut self, reasons: Vec<String>) {
        self.refused.extend(reasons.into_iter().take(MAX_REFUSALS - self.refused.len()));
    }

    pub fn rejected(&mut self, why: String) {
        self.rejections += 1;
        if self.refused.len() < MAX_REFUSALS {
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

    /// Ends the open exchange, and returns it unless the seat has had too many.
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
        self.bytes_kept += texts.iter().map(|text| text.len()).sum::<usize>();
        if self.bytes_kept > MATCH_LIMIT {
            for text in texts {
                text.clear();
            }
            exchange.refused.clear();
        }
        self.exchanges_closed += 1;
        (self.exchanges_closed <= MAX_EXCHANGES).then_some(exchange)
    }
}
