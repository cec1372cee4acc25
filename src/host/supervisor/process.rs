//! One running program. Each of its pipes has a thread, so its owner only ever waits on a
//! channel, with a deadline.

use std::io;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::Duration;

use super::clock::TICK;
use super::monitor::{self, Family};
use super::pipe::PipeReader;
use super::watchdog::{self, Duty};
use super::{Capped, Confinement, Input, Moment, lock, platform, start_thread};
use crate::host::Stop;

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
    /// It was killed for using more than this many bytes.
    OverMemory(u64),
}

/// The terms on which a program runs.
#[derive(Clone)]
pub struct Supervision {
    pub stop: Stop,
    /// At most this many bytes are kept between two calls of [`Process::take_stderr`].
    pub stderr_limit: usize,
    /// In bytes, for the program and all that it starts.
    pub memory_limit: u64,
    pub confinement: Option<Arc<Confinement>>,
    /// The program's exit is awaited even after it has closed its pipes.
    pub awaits_exit: bool,
}

enum Event {
    Output(Vec<u8>, Moment),
    OutputClosed,
    InputClosed,
    Exited(ExitStatus),
}

pub struct Process {
    group: u32,
    family: Arc<Family>,
    supervision: Supervision,
    input: Option<Input>,
    events: Receiver<Event>,
    stdout_reader: Option<Arc<PipeReader>>,
    stderr_reader: Option<Arc<PipeReader>>,
    stderr: Arc<Mutex<Capped>>,
    /// Disconnects when stderr has been read to its end.
    stderr_open: Receiver<()>,
    waiter: Option<JoinHandle<()>>,
    /// Output that arrived after the deadline that it was read for.
    late: Option<Event>,
    /// The last deadline that was stretched for output which was already on its way.
    stretched: Option<Moment>,
    output_closed: bool,
    status: Option<ExitStatus>,
    ending_at: Option<Moment>,
}

impl Process {
    pub fn spawn(command: Command, supervision: Supervision) -> io::Result<Self> {
        let family = Arc::new(Family::new(supervision.memory_limit)?);
        let stderr = Arc::new(Mutex::new(Capped::new(supervision.stderr_limit)));
        Self::spawn_in(command, family, stderr, supervision)
    }

    /// Replaces the process. What escaped its group is sought only once, after the last one.
    pub fn respawn(&mut self, command: Command) -> io::Result<()> {
        self.kill();
        let (family, stderr) = (Arc::clone(&self.family), Arc::clone(&self.stderr));
        *self = Self::spawn_in(command, family, stderr, self.supervision.clone())?;
        Ok(())
    }

    fn spawn_in(
        mut command: Command,
        family: Arc<Family>,
        stderr: Arc<Mutex<Capped>>,
        supervision: Supervision,
    ) -> io::Result<Self> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        if let Some(confinement) = &supervision.confinement {
            Arc::clone(confinement).apply_to(&mut command);
        }
        let child = family.spawn(&mut command)?;
        let group = child.id();
        watchdog::assign(Duty::Group(group));
        supervision.stop.adopt(group);

        let (sender, events) = mpsc::sync_channel(QUEUED_CHUNKS);
        let (stderr_alive, stderr_open) = mpsc::channel();
        let mut process = Self {
            group,
            family,
            supervision,
            input: None,
            events,
            stdout_reader: None,
            stderr_reader: None,
            stderr,
            stderr_open,
            waiter: None,
            late: None,
            stretched: None,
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
        let (events, stop, group) = (sender.clone(), self.supervision.stop.clone(), self.group);
        self.waiter = Some(start_thread(move || {
            let status = child.wait();
            monitor::forget_leader(group);
            stop.kill(group);
            platform::bury_group(group);
            stop.release(group);
            watchdog::relieve(Duty::Group(group));
            // Waiting fails only if whoever started us has told the system to drop statuses.
            let _ = events.send(Event::Exited(status.unwrap_or_default()));
        })?);

        let (events, reader) = (sender.clone(), Arc::new(PipeReader::new(&stdout)?));
        self.stdout_reader = Some(Arc::clone(&reader));
        start_thread(move || {
            reader.run(stdout, |chunk| {
                events.send(Event::Output(chunk.to_vec(), Moment::now())).is_ok()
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
        self.input = Some(Input::start(stdin, move || drop(events.send(Event::InputClosed)))?);
        Ok(())
    }

    /// None once it is closed.
    pub fn input(&self) -> Option<&Input> {
        self.input.as_ref()
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    /// The next output that was written by `deadline`, and when it arrived.
    pub fn read(&mut self, deadline: Option<Moment>) -> Result<(Vec<u8>, Moment), Silence> {
        let read = self.read_output(deadline);
        // Being killed for its memory looks like any other death from here.
        read.map_err(|silence| self.family.broken_limit().map_or(silence, Silence::OverMemory))
    }

    fn read_output(&mut self, deadline: Option<Moment>) -> Result<(Vec<u8>, Moment), Silence> {
        loop {
            if let Some(status) = self.status.filter(|_| self.output_closed) {
                return Err(Silence::Exited(status));
            }
            match self.late.take().map_or_else(|| self.next_event(deadline), Ok) {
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
            if self.status.is_some() || !self.supervision.awaits_exit {
                self.ending_at.get_or_insert_with(|| Moment::now() + LINGER);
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
        // A flood must not stretch one deadline again and again.
        let may_stretch = self.stretched != Some(deadline) || self.status.is_some();
        loop {
            let is_behind = self.stdout_reader.as_ref().is_some_and(|reader| reader.is_behind());
            let has_exited = self.status.is_none() && platform::has_exited(self.group);
            let is_coming = is_behind && may_stretch || has_exited;
            match self.events.recv_timeout(if is_coming { TICK } else { Duration::ZERO }) {
                Ok(Event::Output(bytes, _)) if may_stretch => {
                    self.stretched = Some(deadline);
                    return Ok(Event::Output(bytes, deadline));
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
        let _ = self.stderr_open.recv_timeout(LINGER);
    }

    /// Kills its process group.
    pub fn kill(&mut self) {
        // Threads that are blocked on a full channel must be let go.
        self.events = mpsc::channel().1;
        self.supervision.stop.kill(self.group);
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
