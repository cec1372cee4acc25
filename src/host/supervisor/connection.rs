//! A program that its author started, and that talks to us over TCP on this machine.

use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, Ipv6Addr, Shutdown, TcpListener, TcpStream};
use std::sync::mpsc::{self, Sender};

use super::clock::TICK;
use super::pipe::CHUNK;
use super::{Moment, Silence, start_thread};
use crate::host::Stop;

/// Listens on loopback only, so that no other machine can take the seat.
pub struct Listener {
    port: u16,
    sockets: Vec<TcpListener>,
}

impl Listener {
    /// Port 0 takes a free one.
    pub fn bind(port: u16) -> io::Result<Self> {
        let first = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
        let port = first.local_addr()?.port();
        // Some runtimes take `localhost` to mean only its IPv6 address.
        let second = TcpListener::bind((Ipv6Addr::LOCALHOST, port)).ok();
        let sockets = Vec::from_iter([first].into_iter().chain(second));
        sockets.iter().try_for_each(|socket| socket.set_nonblocking(true))?;
        Ok(Self { port, sockets })
    }

    pub fn port(&self) -> u16 {
        self.port
    }

    /// Waits for as long as it takes. None if the match is stopped first.
    pub fn accept(&self, stop: &Stop) -> io::Result<Option<Connection>> {
        while !stop.is_pulled() {
            for socket in &self.sockets {
                match socket.accept() {
                    Ok((stream, _)) => return Connection::new(stream, stop).map(Some),
                    Err(error) if is_passing(&error) => {}
                    Err(error) if error.kind() == io::ErrorKind::ConnectionAborted => {}
                    Err(error) => return Err(error),
                }
            }
            std::thread::sleep(4 * TICK);
        }
        Ok(None)
    }
}

pub struct Connection {
    stream: TcpStream,
    queue: Sender<Vec<u8>>,
    stop: Stop,
}

impl Connection {
    fn new(stream: TcpStream, stop: &Stop) -> io::Result<Self> {
        stream.set_nonblocking(false)?;
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(TICK))?;
        let (mut writer, (queue, pending)) = (stream.try_clone()?, mpsc::channel::<Vec<u8>>());
        start_thread(move || drop(pending.iter().try_for_each(|bytes| writer.write_all(&bytes))))?;
        Ok(Self { stream, queue, stop: stop.clone() })
    }

    /// Never blocks, even while the program stands at a breakpoint.
    pub fn send(&self, bytes: Vec<u8>) {
        let _ = self.queue.send(bytes);
    }

    /// The next output, if there is any by `deadline`, and when it was read.
    pub fn read(&mut self, deadline: Option<Moment>) -> Result<(Vec<u8>, Moment), Silence> {
        let mut buffer = [0; CHUNK];
        while !self.stop.is_pulled() {
            let is_last_try = deadline.is_some_and(|deadline| deadline <= Moment::now());
            match self.stream.read(&mut buffer) {
                Ok(length @ 1..) => return Ok((buffer[..length].to_vec(), Moment::now())),
                Err(error) if is_passing(&error) && is_last_try => return Err(Silence::Deadline),
                Err(error) if is_passing(&error) => {}
                _ => break,
            }
        }
        Err(Silence::ClosedPipe)
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        let _ = self.stream.shutdown(Shutdown::Both);
    }
}

fn is_passing(error: &io::Error) -> bool {
    use io::ErrorKind::{Interrupted, TimedOut, WouldBlock};
    matches!(error.kind(), Interrupted | TimedOut | WouldBlock)
}
