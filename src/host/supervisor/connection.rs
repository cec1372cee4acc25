//! A program that its author started, and that talks to us over TCP on this machine.

use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, Ipv6Addr, Shutdown, TcpListener, TcpStream};
use std::sync::mpsc::{self, Sender};

use super::clock::TICK;
use super::pipe::CHUNK_SIZE;
use super::threads::start_thread;
use super::{CancelToken, Chunk, Moment, ReadError};

/// Listens on loopback only, so that no other machine can take the seat.
pub struct Listener {
    port: u16,
    sockets: Vec<TcpListener>,
}

impl Listener {
    /// Port 0 stands for any free port.
    pub fn bind(port: u16) -> io::Result<Self> {
        let first = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
        let port = first.local_addr()?.port();
        // Some runtimes take `localhost` to mean only its IPv6 address.
        let second = TcpListener::bind((Ipv6Addr::LOCALHOST, port)).ok();
        let sockets = Vec::from_iter([first].into_iter().chain(second));
        for socket in &sockets {
            socket.set_nonblocking(true)?;
        }
        Ok(Self { port, sockets })
    }

    pub fn port(&self) -> u16 {
        self.port
    }

    /// Waits for a connection with no time limit. Returns `None` if the match is cancelled first.
    pub fn accept(&self, cancel_token: &CancelToken) -> io::Result<Option<Connection>> {
        while !cancel_token.is_cancelled() {
            for socket in &self.sockets {
                match socket.accept() {
                    Ok((stream, _)) => return Connection::new(stream, cancel_token).map(Some),
                    Err(error) if is_transient(&error) => {}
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
    cancel_token: CancelToken,
}

impl Connection {
    fn new(stream: TcpStream, cancel_token: &CancelToken) -> io::Result<Self> {
        stream.set_nonblocking(false)?;
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(TICK))?;
        let (mut writer, (queue, pending)) = (stream.try_clone()?, mpsc::channel::<Vec<u8>>());
        start_thread(move || {
            for bytes in pending {
                if writer.write_all(&bytes).is_err() {
                    break;
                }
            }
        })?;
        Ok(Self { stream, queue, cancel_token: cancel_token.clone() })
    }

    /// Never blocks, even while the program stands at a breakpoint.
    pub fn send(&self, bytes: Vec<u8>) {
        let _ = self.queue.send(bytes);
    }

    /// The next output, if there is any by `deadline`, and when it was read.
    pub fn read(&mut self, deadline: Option<Moment>) -> Result<Chunk, ReadError> {
        let mut buffer = [0; CHUNK_SIZE];
        while !self.cancel_token.is_cancelled() {
            let is_last_try = deadline.is_some_and(|deadline| deadline <= Moment::now());
            match self.stream.read(&mut buffer) {
                Ok(length @ 1..) => {
                    return Ok(Chunk { bytes: buffer[..length].to_vec(), arrived: Moment::now() });
                }
                Err(error) if is_transient(&error) && is_last_try => {
                    return Err(ReadError::Deadline);
                }
                Err(error) if is_transient(&error) => {}
                _ => break,
            }
        }
        Err(ReadError::ClosedPipe)
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        let _ = self.stream.shutdown(Shutdown::Both);
    }
}

/// Whether a call on a socket failed only for now, and may be repeated.
pub fn is_transient(error: &io::Error) -> bool {
    use io::ErrorKind::{Interrupted, TimedOut, WouldBlock};
    matches!(error.kind(), Interrupted | TimedOut | WouldBlock)
}
