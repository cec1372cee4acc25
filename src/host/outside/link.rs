//! The two ways of reaching a program: the pipes of a process that we started, or a connection
//! from one that its author started.

use super::failure::{ROOM_TO_RUN, Result, check_room};
use super::launch::Workplace;
use crate::host::supervisor::{Connection, Moment, Process, Silence};

pub enum Link {
    /// The process comes first, so that it is killed before its folder is removed.
    Pipes(Box<Process>, Workplace),
    /// It is never killed or restarted, and its stderr stays with its author.
    Socket(Connection),
}

impl Link {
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

    pub fn read(
        &mut self,
        deadline: Option<Moment>,
    ) -> std::result::Result<(Vec<u8>, Moment), Silence> {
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
            Self::Pipes(process, place) => place.respawn(process),
            Self::Socket(_) => Ok(()),
        }
    }

    /// Fails if the program's disk is full, which any failure of its own may be due to.
    pub fn check_room(&self) -> crate::error::Result<()> {
        match self {
            Self::Pipes(_, place) => check_room(place.folder(), ROOM_TO_RUN),
            Self::Socket(_) => Ok(()),
        }
    }

    pub fn take_stderr(&self) -> String {
        self.process().map(Process::take_stderr).unwrap_or_default()
    }

    /// Ends the program, and returns the rest of its stderr.
    pub fn finish(self) -> String {
        match self {
            Self::Pipes(process, _place) => process.finish(),
            Self::Socket(_) => String::new(),
        }
    }
}
