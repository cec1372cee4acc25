//! Writes to a program without ever blocking the caller, however slowly the program reads.

use std::io::{self, Write};
use std::process::ChildStdin;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc::{self, Receiver, Sender};

use super::pipe::CHUNK_SIZE;
use super::platform;
use super::threads::start_thread;

/// An empty pipe takes this many bytes at once, whole.
const SMALLEST_PIPE: usize = 4096;

/// The program's stdin closes when the last clone is dropped and the queue is written.
#[derive(Clone)]
pub struct StdinWriter {
    queue: Sender<Vec<u8>>,
    shared: Arc<Shared>,
}

struct Shared {
    pipe: ChildStdin,
    queued_bytes: AtomicUsize,
    /// Messages that the writing thread has not finished with.
    backlog: AtomicUsize,
}

impl StdinWriter {
    /// `on_closed` is called if the program closes its end while there is something to write.
    pub(super) fn start(
        pipe: ChildStdin,
        on_closed: impl FnOnce() + Send + 'static,
    ) -> io::Result<Self> {
        let (queue, pending) = mpsc::channel();
        let shared = Arc::new(Shared { pipe, queued_bytes: 0.into(), backlog: 0.into() });
        let writer = Arc::clone(&shared);
        start_thread(move || {
            if writer.write_all(&pending).is_err() {
                on_closed();
            }
        })?;
        Ok(Self { queue, shared })
    }

    pub fn send(&self, bytes: Vec<u8>) {
        let Shared { pipe, queued_bytes, backlog } = &*self.shared;
        // Waking the writing thread would take longer than many a turn.
        let cannot_block = cfg!(target_os = "linux")
            && bytes.len() <= SMALLEST_PIPE
            && backlog.load(SeqCst) == 0
            && platform::unread_in(pipe) == 0;
        if cannot_block && (&*pipe).write_all(&bytes).is_ok() {
            return;
        }
        backlog.fetch_add(1, SeqCst);
        queued_bytes.fetch_add(bytes.len(), SeqCst);
        let _ = self.queue.send(bytes);
    }

    /// At least this many of the bytes sent have not been read by the program.
    pub fn unread(&self) -> usize {
        platform::unread_in(&self.shared.pipe) + self.shared.queued_bytes.load(SeqCst)
    }
}

impl Shared {
    fn write_all(&self, pending: &Receiver<Vec<u8>>) -> io::Result<()> {
        for bytes in pending {
            for chunk in bytes.chunks(CHUNK_SIZE) {
                // The count is lowered first, or a quick answer would find its question still
                // "unread".
                self.queued_bytes.fetch_sub(chunk.len(), SeqCst);
                (&self.pipe).write_all(chunk)?;
            }
            self.backlog.fetch_sub(1, SeqCst);
        }
        Ok(())
    }
}
