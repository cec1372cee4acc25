//! Collects a program's stderr, so that each turn gets exactly what was written during it.

use std::io::{self, Read};
use std::process::ChildStderr;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::time::{Duration, Instant};

use super::platform::PipeWatch;
use super::{Capped, lock};

const CHUNK: usize = 8 << 10;
/// Enough to empty a full pipe, after the read that is under way.
const READS_TO_CATCH_UP: usize = 9;
const PATIENCE: Duration = Duration::from_millis(50);

pub struct Collector {
    watch: PipeWatch,
    /// Bytes may have left the pipe without having been kept yet.
    reading: AtomicBool,
    reads: AtomicUsize,
}

impl Collector {
    pub fn new(pipe: &ChildStderr) -> io::Result<Self> {
        Ok(Self { watch: PipeWatch::new(pipe)?, reading: false.into(), reads: 0.into() })
    }

    /// Until the pipe closes.
    pub fn run(&self, mut pipe: ChildStderr, kept: &Mutex<Capped>) {
        let (mut buffer, mut open) = ([0; CHUNK], true);
        while open {
            self.reading.store(self.watch.wait(), SeqCst);
            match pipe.read(&mut buffer) {
                Ok(length @ 1..) => lock(kept).push(&buffer[..length]),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                _ => open = false,
            }
            self.reading.store(false, SeqCst);
            self.reads.fetch_add(1, SeqCst);
        }
    }

    /// Waits until all that has been written so far is kept. A flood cannot hold it up.
    pub fn catch_up(&self) {
        let (enough, deadline) =
            (self.reads.load(SeqCst) + READS_TO_CATCH_UP, Instant::now() + PATIENCE);
        while (self.watch.unread() > 0 || self.reading.load(SeqCst))
            && self.reads.load(SeqCst) < enough
            && Instant::now() < deadline
        {
            std::thread::yield_now();
        }
    }
}
