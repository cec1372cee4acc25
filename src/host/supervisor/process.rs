//! One running program. Each of its pipes has a thread, so its owner only ever waits on a
//! channel, with a deadline.

use std::io;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::Duration;

use super::clock::TICK;
use super::monitor::{self, ProcessFamily};
use super::pipe::PipeReader;
use super::stdin::StdinWriter;
use super::threads::{lock, start_thread};
use super::watchdog::{self, Cleanup};
use super::{CancelToken, CappedBuffer, Confinement, Moment, platform};

/// Once this many chunks wait unread, the program blocks on its own output.
const QUEUED_CHUNKS: usize = 64;
/// After one sign of a program's end, its last output and its exit status get this long.
const EXIT_GRACE: Duration = Duration::from_millis(250);

/// A piece of a program's output.
pub struct Chunk {
    pub bytes: Vec<u8>,
    pub arrived: Moment,
}

/// Why a read returned no output.
#[derive(Debug, PartialEq)]
pub enum ReadError {
    Deadline,
    Exited(ExitStatus),
    ClosedPipe,
    /// The program was killed for using more than this many bytes.
    OverMemory(u64),
}

/// The limits under which a program runs.
#[derive(Clone)]
pub struct SpawnOptions {
    pub cancel_token: CancelToken,
    /// At most this many bytes are kept between two calls of [`Process::take_stderr`].
    pub stderr_limit: usize,
    /// The limit in bytes for the program and all that it starts.
    pub memory_limit: u64,
    pub confinement: Option<Arc<Confinement>>,
    /// The program's exit is awaited even after it has closed its pipes.
    pub awaits_exit: bool,
}

enum Event {
    Output(Chunk),
    OutputClosed,
    InputClosed,
    Exited(ExitStatus),
}

pub struct Process {
    group: u32,
    family: Arc<ProcessFamily>,
    options: SpawnOptions,
    input: Option<StdinWriter>,
    events: Receiver<Event>,
    stdout_reader: Option<Arc<PipeReader>>,
    stderr_reader: Option<Arc<PipeReader>>,
    stderr: Arc<Mutex<CappedBuffer>>,
    /// This channel disconnects when stderr has been read to its end.
    stderr_open: Receiver<()>,
    waiter: Option<JoinHandle<()>>,
    /// Output that arrived after the deadline that it was read for.
    late_output: Option<Event>,
    /// The last deadline that was extended for output which was already on its way.
    extended_deadline: Option<Moment>,
    output_closed: bool,
    status: Option<ExitStatus>,
    ending_at: Option<Moment>,
}

impl Process {
    pub fn spawn(command: Command, options: SpawnOptions) -> io::Result<Self> {
        let family = Arc::new(ProcessFamily::new(options.memory_limit)?);
        let stderr = Arc::new(Mutex::new(CappedBuffer::new(options.stderr_limit)));
        Self::spawn_in(command, family, stderr, options)
    }

    /// Replaces the process. Descendants that left its group are killed only after the last
    /// process, since finding them is slow.
    pub fn respawn(&mut self, command: Command) -> io::Result<()> {
        self.kill();
        let (family, stderr) = (Arc::clone(&self.family), Arc::clone(&self.stderr));
        *self = Self::spawn_in(command, family, stderr, self.options.clone())?;
        Ok(())
    }

    fn spawn_in(
        mut command: Command,
        family: Arc<ProcessFamily>,
        stderr: Arc<Mutex<CappedBuffer>>,
        options: SpawnOptions,
    ) -> io::Result<Self> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        if let Some(confinement) = &options.confinement {
            Arc::clone(confinement).apply_to(&mut command);
        }
        let child = family.spawn(&mut command)?;
        let group = child.id();
        watchdog::register(Cleanup::Group(group));
        options.cancel_token.register_group(group);

        let (sender, events) = mpsc::sync_channel(QUEUED_CHUNKS);
        let (stderr_alive, stderr_open) = mpsc::channel();
        let mut process = Self {
            group,
            family,
            options,
            input: None,
            events,
            stdout_reader: None,
            stderr_reader: None,
            stderr,
            stderr_open,
            waiter: None,
            late_output: None,
            extended_deadline: None,
            output_closed: false,
            status: None,
            ending_at: None,
        };
        process.start_threads(child, &sender, stderr_alive)?;
        Ok(process)
    }

    fn start_threads(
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
        let (events, cancel_token, group) =
            (sender.clone(), self.options.cancel_token.clone(), self.group);
        self.waiter = Some(start_thread(move || {
            let status = child.wait();
            monitor::forget_leader(group);
            cancel_token.kill_group(group);
            platform::reap_group(group);
            cancel_token.unregister_group(group);
            watchdog::unregister(Cleanup::Group(group));
            // Waiting fails only if whoever started us has told the system to drop statuses.
            let _ = events.send(Event::Exited(status.unwrap_or_default()));
        })?);

        let (events, reader) = (sender.clone(), Arc::new(PipeReader::new(&stdout)?));
        self.stdout_reader = Some(Arc::clone(&reader));
        start_thread(move || {
            reader.run(stdout, |bytes| {
                let chunk = Chunk { bytes: bytes.to_vec(), arrived: Moment::now() };
                events.send(Event::Output(chunk)).is_ok()
            });
            let _ = events.send(Event::OutputClosed);
        })?;

        let (kept, reader) = (Arc::clone(&self.stderr), Arc::new(PipeReader::new(&stderr)?));
        self.stderr_reader = Some(Arc::clone(&reader));
        start_thread(move || {
            reader.run(stderr, |chunk| {
                lock(&kept).push(chunk);
                true
            });
            drop(stderr_alive);
        })?;

        let events = sender.clone();
        self.input =
            Some(StdinWriter::start(stdin, move || drop(events.send(Event::InputClosed)))?);
        Ok(())
    }

    /// Returns `None` once the input is closed.
    pub fn input(&self) -> Option<&StdinWriter> {
        self.input.as_ref()
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    /// The next output that was written by `deadline`, and when it arrived.
    pub fn read(&mut self, deadline: Option<Moment>) -> Result<Chunk, ReadError> {
        let read = self.read_output(deadline);
        // Being killed for its memory looks like any other death from here.
        read.map_err(|error| {
            self.family.exceeded_memory_limit().map_or(error, ReadError::OverMemory)
        })
    }

    fn read_output(&mut self, deadline: Option<Moment>) -> Result<Chunk, ReadError> {
        loop {
            if let Some(status) = self.status.filter(|_| self.output_closed) {
                return Err(ReadError::Exited(status));
            }
            match self.late_output.take().map_or_else(|| self.next_event(deadline), Ok) {
                Ok(Event::Output(chunk)) if deadline.is_none_or(|it| chunk.arrived <= it) => {
                    return Ok(chunk);
                }
                Ok(late_output @ Event::Output(..)) => {
                    self.late_output = Some(late_output);
                    return Err(ReadError::Deadline);
                }
                Ok(Event::OutputClosed) => self.output_closed = true,
                Ok(Event::InputClosed) => {}
                Ok(Event::Exited(status)) => self.status = Some(status),
                Err(RecvTimeoutError::Timeout) if self.ending_at.is_none() => {
                    return Err(ReadError::Deadline);
                }
                Err(_) => return Err(self.status.map_or(ReadError::ClosedPipe, ReadError::Exited)),
            }
            if self.status.is_some() || !self.options.awaits_exit {
                self.ending_at.get_or_insert_with(|| Moment::now() + EXIT_GRACE);
            }
        }
    }

    fn next_event(&mut self, deadline: Option<Moment>) -> Result<Event, RecvTimeoutError> {
        let Some(until) = self.ending_at.or(deadline) else {
            return self.events.recv().map_err(RecvTimeoutError::from);
        };
        loop {
            let left = until.since(Moment::now());
            if left.is_zero() {
                return self.overdue_event(until);
            }
            match self.events.recv_timeout(left) {
                // The clock may have stood still meanwhile.
                Err(RecvTimeoutError::Timeout) => {}
                event => return event,
            }
        }
    }

    /// Time is up, but what the program has already done counts, even if our own threads have
    /// not got round to reporting it.
    fn overdue_event(&mut self, deadline: Moment) -> Result<Event, RecvTimeoutError> {
        if let Ok(event) = self.events.try_recv() {
            return Ok(event);
        }
        // A flood must not extend one deadline again and again.
        let may_extend = self.extended_deadline != Some(deadline) || self.status.is_some();
        loop {
            let is_behind = self.stdout_reader.as_ref().is_some_and(|reader| reader.is_behind());
            let has_exited = self.status.is_none() && platform::has_exited(self.group);
            let is_coming = is_behind && may_extend || has_exited;
            match self.events.recv_timeout(if is_coming { TICK } else { Duration::ZERO }) {
                Ok(Event::Output(chunk)) if may_extend => {
                    self.extended_deadline = Some(deadline);
                    return Ok(Event::Output(Chunk { arrived: deadline, ..chunk }));
                }
                Err(RecvTimeoutError::Timeout) if is_coming => {}
                event => return event,
            }
        }
    }

    pub fn take_stderr(&self) -> String {
        if let Some(reader) = &self.stderr_reader {
            reader.catch_up();
        }
        lock(&self.stderr).take()
    }

    /// Kills the program and all that it started, and returns the rest of its stderr.
    pub fn finish(mut self) -> String {
        self.kill();
        self.family.kill();
        self.await_stderr();
        self.take_stderr()
    }

    /// After the program's end, waits for the last of its stderr to come through.
    pub fn await_stderr(&self) {
        let _ = self.stderr_open.recv_timeout(EXIT_GRACE);
    }

    /// Kills its process group.
    pub fn kill(&mut self) {
        // Threads that are blocked on a full channel must be let go.
        self.events = mpsc::channel().1;
        self.options.cancel_token.kill_group(self.group);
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
