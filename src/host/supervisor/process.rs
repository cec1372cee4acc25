//! One running program. Each of its pipes has a thread, so its owner only ever waits on a
//! channel, with a deadline.

use std::io::{self, Read, Write};
use std::process::{Child, ChildStdin, Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::stderr::Collector;
use super::watchdog::{self, Duty};
use super::{Capped, lock, platform};
use crate::host::Stop;

const CHUNK: usize = 16 << 10;
/// An empty pipe takes this many bytes at once, whole.
const SMALLEST_PIPE: usize = 4096;
/// Once this many chunks wait unread, the program blocks on its own output.
const QUEUED_CHUNKS: usize = 64;
/// After one sign of a program's end, its last output and its exit status get this long.
const LINGER: Duration = Duration::from_millis(250);

/// Why there is no output.
#[derive(Debug, PartialEq)]
pub enum Silence {
    Deadline,
    Exited(ExitStatus),
    ClosedPipe,
}

enum Event {
    Output(Vec<u8>, Instant),
    OutputClosed,
    InputClosed,
    Exited(ExitStatus),
}

pub struct Process {
    group: u32,
    mark: Arc<Mark>,
    stop: Stop,
    input: Option<Input>,
    events: Receiver<Event>,
    stderr: Arc<Mutex<Capped>>,
    collector: Option<Arc<Collector>>,
    /// Disconnects when stderr has been read to its end.
    stderr_open: Receiver<()>,
    waiter: Option<JoinHandle<()>>,
    /// Output that arrived after the deadline that it was read for.
    late: Option<Event>,
    output_closed: bool,
    status: Option<ExitStatus>,
    ending_at: Option<Instant>,
}

/// Inherited by all that a program starts, which is killed when this is dropped.
struct Mark(String);

impl Drop for Mark {
    fn drop(&mut self) {
        platform::kill_marked(&self.0);
        watchdog::relieve(Duty::Marked(self.0.clone()));
    }
}

struct Input {
    pipe: Arc<ChildStdin>,
    queue: Sender<Vec<u8>>,
    queued: Arc<AtomicUsize>,
    /// Messages that the writing thread has not finished with.
    backlog: Arc<AtomicUsize>,
}

impl Process {
    /// Keeps at most `stderr_limit` bytes between two calls of [`Self::take_stderr`].
    pub fn spawn(command: Command, stderr_limit: usize, stop: &Stop) -> io::Result<Self> {
        static SERIAL: AtomicUsize = AtomicUsize::new(0);
        let mark = format!("{}-{}", std::process::id(), SERIAL.fetch_add(1, Ordering::Relaxed));
        watchdog::assign(Duty::Marked(mark.clone()));
        Self::spawn_marked(
            command,
            Arc::new(Mark(mark)),
            Arc::new(Mutex::new(Capped::new(stderr_limit))),
            stop,
        )
    }

    /// Replaces the process. What escaped its group is sought only once, after the last one.
    pub fn respawn(&mut self, command: Command) -> io::Result<()> {
        self.kill();
        *self = Self::spawn_marked(command, self.mark.clone(), self.stderr.clone(), &self.stop)?;
        Ok(())
    }

    fn spawn_marked(
        mut command: Command,
        mark: Arc<Mark>,
        stderr: Arc<Mutex<Capped>>,
        stop: &Stop,
    ) -> io::Result<Self> {
        command.env(platform::MARK, &mark.0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        platform::isolate(&mut command);
        let child = command.spawn()?;
        let group = child.id();
        watchdog::assign(Duty::Group(group));
        stop.adopt(group);

        let (sender, events) = mpsc::sync_channel(QUEUED_CHUNKS);
        let (stderr_alive, stderr_open) = mpsc::channel();
        let mut process = Self {
            group,
            mark,
            stop: stop.clone(),
            input: None,
            events,
            stderr,
            collector: None,
            stderr_open,
            waiter: None,
            late: None,
            output_closed: false,
            status: None,
            ending_at: None,
        };
        process.attend(child, &sender, stderr_alive)?;
        Ok(process)
    }

    fn attend(
        &mut self,
        mut child: Child,
        sender: &SyncSender<Event>,
        stderr_alive: Sender<()>,
    ) -> io::Result<()> {
        let (Some(stdin), Some(stdout), Some(stderr)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            return Err(io::Error::other("its pipes were not opened"));
        };
        let (events, stop, group) = (sender.clone(), self.stop.clone(), self.group);
        self.waiter = Some(start_thread(move || {
            let status = child.wait();
            stop.kill(group);
            platform::bury_group(group);
            stop.release(group);
            watchdog::relieve(Duty::Group(group));
            let _ = events.send(status.map_or(Event::OutputClosed, Event::Exited));
        })?);

        let events = sender.clone();
        start_thread(move || {
            read_chunks(stdout, |chunk| {
                events.send(Event::Output(chunk.to_vec(), Instant::now())).is_ok()
            });
            let _ = events.send(Event::OutputClosed);
        })?;

        let (kept, collector) = (Arc::clone(&self.stderr), Arc::new(Collector::new(&stderr)?));
        self.collector = Some(Arc::clone(&collector));
        start_thread(move || {
            collector.run(stderr, &kept);
            drop(stderr_alive);
        })?;

        let (queue, pending) = mpsc::channel();
        let (pipe, queued, backlog) = (Arc::new(stdin), Arc::default(), Arc::default());
        self.input = Some(Input {
            pipe: Arc::clone(&pipe),
            queue,
            queued: Arc::clone(&queued),
            backlog: Arc::clone(&backlog),
        });
        let events = sender.clone();
        start_thread(move || {
            if write_all(&pipe, &pending, &queued, &backlog).is_err() {
                let _ = events.send(Event::InputClosed);
            }
        })?;
        Ok(())
    }

    /// Queues `bytes` for the program. Never blocks.
    pub fn send(&self, bytes: Vec<u8>) {
        if let Some(input) = &self.input {
            // Waking the writing thread would take longer than many a turn.
            let cannot_block = cfg!(target_os = "linux")
                && bytes.len() <= SMALLEST_PIPE
                && input.backlog.load(Ordering::SeqCst) == 0
                && platform::unread_in(&*input.pipe) == 0;
            if cannot_block && (&*input.pipe).write_all(&bytes).is_ok() {
                return;
            }
            input.backlog.fetch_add(1, Ordering::SeqCst);
            input.queued.fetch_add(bytes.len(), Ordering::SeqCst);
            let _ = input.queue.send(bytes);
        }
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    /// At least this many of the bytes sent have not been read by the program.
    pub fn unread(&self) -> usize {
        self.input.as_ref().map_or(0, |input| {
            platform::unread_in(&*input.pipe) + input.queued.load(Ordering::SeqCst)
        })
    }

    /// The next output that arrived by `deadline`, and when it did.
    pub fn read(&mut self, deadline: Option<Instant>) -> Result<(Vec<u8>, Instant), Silence> {
        loop {
            if let Some(status) = self.status.filter(|_| self.output_closed) {
                return Err(Silence::Exited(status));
            }
            let event = match (self.late.take(), self.ending_at.or(deadline)) {
                (Some(event), _) => Ok(event),
                (None, Some(until)) => {
                    self.events.recv_timeout(until.saturating_duration_since(Instant::now()))
                }
                (None, None) => self.events.recv().map_err(RecvTimeoutError::from),
            };
            match event {
                Ok(Event::Output(bytes, at)) if deadline.is_none_or(|deadline| at <= deadline) => {
                    return Ok((bytes, at));
                }
                Ok(late @ Event::Output(..)) => {
                    self.late = Some(late);
                    return Err(Silence::Deadline);
                }
                Ok(Event::OutputClosed) => self.output_closed = true,
                Ok(Event::InputClosed) => {}
                Ok(Event::Exited(status)) => self.status = Some(status),
                Err(RecvTimeoutError::Timeout) if self.ending_at.is_none() => {
                    return Err(Silence::Deadline);
                }
                Err(_) => return Err(self.status.map_or(Silence::ClosedPipe, Silence::Exited)),
            }
            self.ending_at.get_or_insert_with(|| Instant::now() + LINGER);
        }
    }

    pub fn take_stderr(&self) -> String {
        self.collector.iter().for_each(|collector| collector.catch_up());
        lock(&self.stderr).take()
    }

    /// Kills the program and all that it started, and returns the rest of its stderr.
    pub fn finish(mut self) -> String {
        self.kill();
        platform::kill_marked(&self.mark.0);
        self.await_stderr();
        self.take_stderr()
    }

    /// After the program's end, waits for the last of its stderr to come through.
    pub fn await_stderr(&self) {
        let _ = self.stderr_open.recv_timeout(LINGER);
    }

    /// Kills its process group.
    pub fn kill(&mut self) {
        // Threads that are blocked on a full channel must be let go.
        self.events = mpsc::channel().1;
        self.stop.kill(self.group);
        if let Some(waiter) = self.waiter.take() {
            let _ = waiter.join();
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.kill();
    }
}

fn start_thread(work: impl FnOnce() + Send + 'static) -> io::Result<JoinHandle<()>> {
    thread::Builder::new().stack_size(256 << 10).spawn(work)
}

/// Until the stream ends or `take` returns false.
fn read_chunks(mut stream: impl Read, mut take: impl FnMut(&[u8]) -> bool) {
    let mut buffer = [0; CHUNK];
    loop {
        match stream.read(&mut buffer) {
            Ok(length @ 1..) if take(&buffer[..length]) => {}
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            _ => break,
        }
    }
}

fn write_all(
    mut pipe: &ChildStdin,
    pending: &Receiver<Vec<u8>>,
    queued: &AtomicUsize,
    backlog: &AtomicUsize,
) -> io::Result<()> {
    for bytes in pending {
        for chunk in bytes.chunks(CHUNK) {
            // Counted off first, or a quick answer would find its question still "unread".
            queued.fetch_sub(chunk.len(), Ordering::SeqCst);
            pipe.write_all(chunk)?;
        }
        backlog.fetch_sub(1, Ordering::SeqCst);
    }
    Ok(())
}
