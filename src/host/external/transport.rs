//! The two ways of reaching a program: the pipes of a process that we started, or a connection
//! from one that its author started.

use super::failure::Result;
use super::machine::{SPACE_TO_RUN, check_free_space};
use super::workdir::Workdir;
use crate::host::supervisor::{Chunk, Connection, Moment, Process, ReadError};

pub enum Transport {
    /// The process comes first, so that it is killed before its folder is removed.
    Pipes(Box<Process>, Workdir),
    /// A connected program is never killed or restarted, and its stderr stays with its author.
    Socket(Connection),
}

impl Transport {
    fn process(&self) -> Option<&Process> {
        match self {
            Self::Pipes(process, _) => Some(process),
            Self::Socket(_) => None,
        }
    }

    pub fn send(&self, bytes: Vec<u8>) {
        match self {
            Self::Pipes(process, _) => {
                if let Some(input) = process.input() {
                    input.send(bytes);
                }
            }
            Self::Socket(connection) => connection.send(bytes),
        }
    }

    /// At least this many of the bytes sent have not been read by the program.
    pub fn unread(&self) -> usize {
        self.process().and_then(Process::input).map_or(0, |input| input.unread())
    }

    pub fn read(&mut self, deadline: Option<Moment>) -> std::result::Result<Chunk, ReadError> {
        match self {
            Self::Pipes(process, _) => process.read(deadline),
            Self::Socket(connection) => connection.read(deadline),
        }
    }

    pub fn close_input(&mut self) {
        if let Self::Pipes(process, _) = self {
            process.close_input();
        }
    }

    pub fn kill(&mut self) {
        if let Self::Pipes(process, _) = self {
            process.kill();
            process.await_stderr();
        }
    }

    pub fn restart(&mut self) -> Result<()> {
        match self {
            Self::Pipes(process, workdir) => workdir.respawn(process),
            Self::Socket(_) => Ok(()),
        }
    }

    /// Fails if the program's disk is full, since that may be why the program failed.
    pub fn check_free_space(&self) -> crate::error::Result<()> {
        match self {
            Self::Pipes(_, workdir) => check_free_space(workdir.folder(), SPACE_TO_RUN),
            Self::Socket(_) => Ok(()),
        }
    }

    pub fn take_stderr(&self) -> String {
        self.process().map(Process::take_stderr).unwrap_or_default()
    }

    /// Ends the program, and returns the rest of its stderr.
    pub fn finish(self) -> String {
        match self {
            Self::Pipes(process, _workdir) => process.finish(),
            Self::Socket(_) => String::new(),
        }
    }
}
