//! Reads one of a program's output pipes, and lets other threads see whether the reading has
//! fallen behind.

use std::io::{self, Read};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::time::Duration;

use super::Moment;
use super::platform::{Pipe, PipeProbe};

pub const CHUNK_SIZE: usize = 16 << 10;
/// This many reads empty a full pipe, counting the one that is under way.
const READS_TO_CATCH_UP: usize = 5;
const CATCH_UP_TIMEOUT: Duration = Duration::from_millis(50);

pub struct PipeReader {
    probe: PipeProbe,
    /// Bytes may have left the pipe without having been handed on yet.
    reading: AtomicBool,
    reads: AtomicUsize,
}

impl PipeReader {
    pub fn new(pipe: &impl Pipe) -> io::Result<Self> {
        Ok(Self { probe: PipeProbe::new(pipe)?, reading: false.into(), reads: 0.into() })
    }

    /// Reads until the pipe closes or `take` returns false.
    pub fn run(&self, mut pipe: impl Read, mut take: impl FnMut(&[u8]) -> bool) {
        let (mut buffer, mut open) = ([0; CHUNK_SIZE], true);
        while open {
            self.reading.store(self.probe.wait(), SeqCst);
            open = match pipe.read(&mut buffer) {
                Ok(length) => length > 0 && take(&buffer[..length]),
                Err(error) => error.kind() == io::ErrorKind::Interrupted,
            };
            self.reading.store(false, SeqCst);
            self.reads.fetch_add(1, SeqCst);
        }
    }

    /// Whether the program has written something that has not been handed on yet.
    pub fn is_behind(&self) -> bool {
        self.probe.unread() > 0 || self.reading.load(SeqCst)
    }

    /// Waits until all that has been written so far is handed on. A flood cannot hold it up.
    pub fn catch_up(&self) {
        let (enough, mut deadline) = (self.reads.load(SeqCst) + READS_TO_CATCH_UP, None);
        while self.is_behind()
            && self.reads.load(SeqCst) < enough
            && Moment::now() < *deadline.get_or_insert_with(|| Moment::now() + CATCH_UP_TIMEOUT)
        {
            std::thread::yield_now();
        }
    }
}
