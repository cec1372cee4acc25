//! `bot attach`: connects a program that knows only stdin and stdout to a seat that listens.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::{Duration, Instant};

use serde_json::Value;

use super::failure::Failure;
use super::prepared::Prepared;
use super::session::fault_for;
use super::workdir::Workdir;
use super::{HostContext, listening, preparation};
use crate::config::{Limits, MatchConfig, Program};
use crate::error::{Context, Error, Result};
use crate::game_api::{Fault, Game, KEEP_RUNNING, Protocol, Seat};
use crate::games::{GameId, with_game};
use crate::host::Request;
use crate::host::supervisor::{Moment, Process, ReadError, is_transient};

/// Connecting is retried for this long, since the match may be started just after this command.
const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);
const POLL_INTERVAL: Duration = Duration::from_millis(50);
const ANSWER_LIMIT: usize = 1 << 20;

/// What the user should see while a program is attached.
pub enum AttachEvent<'a> {
    Connected,
    Building,
    Stderr(&'a str),
    /// The program failed in a game where that costs only the turn.
    LostTurn(&'a str),
}

/// Why a program that is started for each turn gave no answer.
#[derive(Debug, thiserror::Error)]
enum LostTurn {
    #[error("its output holds no list of commands")]
    NoAnswer,
    #[error("{}", .0.message)]
    Failed(Fault),
}

/// Returns when the match is over.
pub fn attach(
    port: u16,
    program: &Program,
    host: &HostContext,
    notify: &mut dyn FnMut(AttachEvent),
) -> Result<()> {
    if let Program::Path(path) = program
        && !path.ancestors().any(|part| part.is_file() || part == path && part.exists())
    {
        return Err(Error::Failed(format!("{} does not exist", path.display())));
    }
    let stream = connect(port, host)?;
    notify(AttachEvent::Connected);
    let mut first = [0; 16];
    let length = retry_read(host, || stream.peek(&mut first))?;
    if length == 0 {
        return Err(Error::Failed("the match ended before it had begun for this seat".into()));
    }
    let note = listening::read_note(port, &host.home);
    let (game, config) = note.unwrap_or((guess_game(&first), Value::Null));
    with_game!(game, G => {
        let usual = |_| Request::default().prepare::<G>(&host.home);
        let config: MatchConfig<G> = serde_json::from_value(config).or_else(usual)?;
        // The match's limits are for the programs that it starts, and would hinder a debugger.
        let config = MatchConfig { limits: Limits::default(), ..config };
        Relay { stream: &stream, host, notify }.play::<G>(program, &config, port)
    })
}

fn connect(port: u16, host: &HostContext) -> Result<TcpStream> {
    let began = Instant::now();
    let stream = loop {
        match TcpStream::connect((Ipv4Addr::LOCALHOST, port)) {
            Ok(stream) => break stream,
            Err(error) if error.kind() != io::ErrorKind::ConnectionRefused => {
                return Err(error).context(|| format!("cannot connect to port {port}"));
            }
            Err(_) if began.elapsed() > CONNECT_TIMEOUT => {
                return Err(Error::Failed(format!(
                    "nothing listens on port {port}; \
                     first start a match with the seat listen:{port}"
                )));
            }
            Err(_) => std::thread::sleep(POLL_INTERVAL),
        }
        host.cancel_token.check()?;
    };
    let set_up =
        stream.set_nodelay(true).and_then(|()| stream.set_read_timeout(Some(POLL_INTERVAL)));
    set_up.and(Ok(stream)).context(|| format!("cannot connect to port {port}"))
}

/// Repeats a read until it succeeds or is cancelled. A broken connection reads as its end.
fn retry_read(host: &HostContext, mut read: impl FnMut() -> io::Result<usize>) -> Result<usize> {
    loop {
        host.cancel_token.check()?;
        match read() {
            Err(error) if is_transient(&error) => {}
            read => return Ok(read.unwrap_or(0)),
        }
    }
}

/// Guesses the game from its first message, for a host that left no note, such as the contest
/// site's local judger.
fn guess_game(first: &[u8]) -> GameId {
    let is_opening_of = |game: &GameId| match game {
        GameId::Eggs => first.starts_with(b"{\"eggs"),
        GameId::Fc18 => first.starts_with(b"{\"corps"),
        GameId::Stealth => first.starts_with(b"{\"players"),
        GameId::Origin => first.starts_with(b"{\"passab"),
        // This game is the guess when no other fits.
        GameId::LostSpace => false,
    };
    GameId::ALL.into_iter().find(is_opening_of).unwrap_or(GameId::LostSpace)
}

struct Relay<'a> {
    stream: &'a TcpStream,
    host: &'a HostContext,
    notify: &'a mut dyn FnMut(AttachEvent),
}

impl Relay<'_> {
    fn play<G: Game>(
        &mut self,
        program: &Program,
        config: &MatchConfig<G>,
        port: u16,
    ) -> Result<()> {
        let mut on_build = || (self.notify)(AttachEvent::Building);
        let launch = match preparation::prepare(program, config, self.host, &mut on_build)? {
            Prepared::Ready(launch) => launch,
            Prepared::Unstartable(error) => return Err(Error::Failed(error.to_string())),
            Prepared::Listening(_) => return Err(Error::Usage("name a program to attach".into())),
        };
        let workdir = Workdir::prepare(launch, &config.setup, config.limits, self.host)
            .map_err(Failure::into_error)?;
        let is_this_seat = |program: &Program| [0, port].map(Program::Listen).contains(program);
        let entrant =
            config.entrants.iter().find(|entrant| entrant.program().is_some_and(is_this_seat));
        let open = |switches: &[String]| {
            G::Protocol::open(&config.setup, Seat(0), switches, &mut Vec::new())
        };
        if open(entrant.map_or(&[], |entrant| &entrant.switches)).answers_by_exiting() {
            return self.relay_each_turn::<G>(&workdir, open(&[KEEP_RUNNING.into()]));
        }
        self.relay(workdir.spawn(false).map_err(Failure::into_error)?)
    }

    fn relay(&mut self, mut process: Process) -> Result<()> {
        let (input, is_over) = (process.input().cloned(), AtomicBool::new(false));
        let (stream, host) = (self.stream, self.host);
        let ended = std::thread::scope(|scope| {
            scope.spawn(|| {
                let (mut from_host, mut buffer) = (stream, [0; 16 << 10]);
                while let Ok(length @ 1..) = retry_read(host, || from_host.read(&mut buffer))
                    && let Some(input) = &input
                {
                    input.send(buffer[..length].to_vec());
                }
                is_over.store(true, SeqCst);
            });
            let mut to_host = stream;
            let ended = loop {
                let read = process.read(Some(Moment::now() + POLL_INTERVAL));
                (self.notify)(AttachEvent::Stderr(&process.take_stderr()));
                match read {
                    _ if is_over.load(SeqCst) => break None,
                    Ok(chunk) => drop(to_host.write_all(&chunk.bytes)),
                    Err(ReadError::Deadline) => {}
                    Err(error) => break Some(error),
                }
            };
            let _ = stream.shutdown(std::net::Shutdown::Both);
            ended
        });
        (self.notify)(AttachEvent::Stderr(&process.finish()));
        host.cancel_token.check()?;
        match ended {
            // Some programs exit by themselves once they are out of the game.
            None => Ok(()),
            Some(ReadError::Exited(status)) if status.success() => Ok(()),
            Some(error) => Err(Error::Failed(fault_for(&error).message)),
        }
    }

    /// Starts a new process for each line from the host, and sends back one line as the answer.
    fn relay_each_turn<G: Game>(
        &mut self,
        workdir: &Workdir,
        mut conversation: G::Protocol,
    ) -> Result<()> {
        let mut from_host = BufReader::new(self.stream);
        loop {
            let mut line = Vec::new();
            retry_read(self.host, || from_host.read_until(b'\n', &mut line))?;
            if !line.ends_with(b"\n") {
                return Ok(());
            }
            let mut process = workdir.spawn(true).map_err(Failure::into_error)?;
            if let Some(input) = process.input() {
                input.send(line);
            }
            process.close_input();
            let mut output = Vec::new();
            let error = loop {
                match process.read(Some(Moment::now() + POLL_INTERVAL)) {
                    Ok(chunk) if output.len() < ANSWER_LIMIT => output.extend(chunk.bytes),
                    Ok(_) | Err(ReadError::Deadline) => {
                        (self.notify)(AttachEvent::Stderr(&process.take_stderr()))
                    }
                    Err(error) => break error,
                }
            };
            (self.notify)(AttachEvent::Stderr(&process.finish()));
            let is_answer = |line: &&[u8]| {
                matches!(conversation.parse_reply(line, &mut Vec::new()), Ok(Some(_)))
            };
            let answer = match &error {
                ReadError::Exited(status) if status.success() => {
                    output.split(|&byte| byte == b'\n').rfind(is_answer).ok_or(LostTurn::NoAnswer)
                }
                _ => Err(LostTurn::Failed(fault_for(&error))),
            };
            let answer = answer.unwrap_or_else(|cause| {
                (self.notify)(AttachEvent::LostTurn(&cause.to_string()));
                b"[]"
            });
            let _ = { self.stream }.write_all(&[answer, b"\n"].concat());
        }
    }
}
