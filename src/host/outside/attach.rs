//! `bot attach`: connects a program that knows only stdin and stdout to a seat that listens.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::{Duration, Instant};

use serde_json::Value;

use super::failure::Failure;
use super::launch::Workplace;
use super::prepared::{self, Prepared};
use super::{Program, listening};
use crate::error::{Context, Error, Result};
use crate::game::{Game, KEEP_RUNNING, Protocol, Seat};
use crate::games::{GameId, with_game};
use crate::host::supervisor::{Moment, Process, Silence};
use crate::host::{Limits, Request, Table, Venue};

/// The match may be started a moment after this command.
const PATIENCE: Duration = Duration::from_secs(5);
const POLL_INTERVAL: Duration = Duration::from_millis(50);
const ANSWER_LIMIT: usize = 1 << 20;

/// What the user should see while a program is attached.
pub enum News<'a> {
    Connected,
    Building,
    Stderr(&'a str),
    /// The program failed in a game where that costs only the turn.
    LostTurn(&'a str),
}

/// Returns when the match is over.
pub fn attach(
    port: u16,
    program: &Program,
    venue: &Venue,
    tell: &mut dyn FnMut(News),
) -> Result<()> {
    if let Program::Path(path) = program
        && !path.ancestors().any(|part| part.is_file() || part == path && part.exists())
    {
        return Err(Error::Failed(format!("{} does not exist", path.display())));
    }
    let stream = connect(port, venue)?;
    tell(News::Connected);
    let mut first = [0; 16];
    let length = patiently(venue, || stream.peek(&mut first))?;
    if length == 0 {
        return Err(Error::Failed("the match ended before it had begun for this seat".into()));
    }
    let note = listening::read_note(port, &venue.home);
    let (game, table) = note.unwrap_or((guess_game(&first), Value::Null));
    with_game!(game, G => {
        let usual = |_| Request::default().prepare::<G>(&venue.home);
        let table: Table<G> = serde_json::from_value(table).or_else(usual)?;
        // The match's limits are for the programs that it starts. A debugger could not work in them.
        let table = Table { limits: Limits::default(), ..table };
        Relay { stream: &stream, venue, tell }.play::<G>(program, &table, port)
    })
}

fn connect(port: u16, venue: &Venue) -> Result<TcpStream> {
    let began = Instant::now();
    let stream = loop {
        match TcpStream::connect((Ipv4Addr::LOCALHOST, port)) {
            Ok(stream) => break stream,
            Err(error) if error.kind() != io::ErrorKind::ConnectionRefused => {
                return Err(error).context(|| format!("cannot connect to port {port}"));
            }
            Err(_) if began.elapsed() > PATIENCE => {
                return Err(Error::Failed(format!(
                    "nothing listens on port {port}; first start a match with the seat listen:{port}"
                )));
            }
            Err(_) => std::thread::sleep(POLL_INTERVAL),
        }
        venue.stop.check()?;
    };
    let set_up =
        stream.set_nodelay(true).and_then(|()| stream.set_read_timeout(Some(POLL_INTERVAL)));
    set_up.and(Ok(stream)).context(|| format!("cannot connect to port {port}"))
}

/// Repeats a read until it succeeds or we are stopped. A broken connection is one that has ended.
fn patiently(venue: &Venue, mut read: impl FnMut() -> io::Result<usize>) -> Result<usize> {
    use io::ErrorKind::{Interrupted, TimedOut, WouldBlock};
    loop {
        venue.stop.check()?;
        match read() {
            Err(error) if matches!(error.kind(), Interrupted | TimedOut | WouldBlock) => {}
            read => return Ok(read.unwrap_or(0)),
        }
    }
}

/// For a host that left no note, such as the contest site's local judger.
fn guess_game(first: &[u8]) -> GameId {
    let openings: [(&[u8], GameId); 4] = [
        (b"{\"eggs", GameId::Eggs),
        (b"{\"corps", GameId::Fc18),
        (b"{\"players", GameId::Stealth),
        (b"{\"passab", GameId::Origin),
    ];
    let found = openings.into_iter().find(|(opening, _)| first.starts_with(opening));
    found.map_or(GameId::LostSpace, |(_, game)| game)
}

struct Relay<'a> {
    stream: &'a TcpStream,
    venue: &'a Venue,
    tell: &'a mut dyn FnMut(News),
}

impl Relay<'_> {
    fn play<G: Game>(&mut self, program: &Program, table: &Table<G>, port: u16) -> Result<()> {
        let launch = match prepared::prepare(program, table, self.venue, &mut || {
            (self.tell)(News::Building)
        })? {
            Prepared::Ready(launch) => launch,
            Prepared::Unstartable(why) => return Err(Error::Failed(why)),
            Prepared::Listening(_) => return Err(Error::Usage("name a program to attach".into())),
        };
        let place = Workplace::prepare(launch, &table.setup, table.limits, self.venue)
            .map_err(Failure::into_error)?;
        let is_this_seat = |program: &Program| [0, port].map(Program::Listen).contains(program);
        let entrant =
            table.entrants.iter().find(|entrant| entrant.program().is_some_and(is_this_seat));
        let open = |switches: &[String]| {
            G::Protocol::open(&table.setup, Seat(0), switches, &mut Vec::new())
        };
        if open(entrant.map_or(&[], |entrant| &entrant.switches)).answers_by_exiting() {
            return self.relay_each_turn::<G>(&place, open(&[KEEP_RUNNING.into()]));
        }
        self.relay(place.spawn(false).map_err(Failure::into_error)?)
    }

    fn relay(&mut self, mut process: Process) -> Result<()> {
        let (input, is_over) = (process.input().cloned(), AtomicBool::new(false));
        let (stream, venue) = (self.stream, self.venue);
        let ended = std::thread::scope(|scope| {
            scope.spawn(|| {
                let (mut from_host, mut buffer) = (stream, [0; 16 << 10]);
                while let Ok(length @ 1..) = patiently(venue, || from_host.read(&mut buffer))
                    && let Some(input) = &input
                {
                    input.send(buffer[..length].to_vec());
                }
                is_over.store(true, SeqCst);
            });
            let mut to_host = stream;
            let ended = loop {
                let read = process.read(Some(Moment::now() + POLL_INTERVAL));
                (self.tell)(News::Stderr(&process.take_stderr()));
                match read {
                    _ if is_over.load(SeqCst) => break None,
                    Ok((bytes, _)) => drop(to_host.write_all(&bytes)),
                    Err(Silence::Deadline) => {}
                    Err(silence) => break Some(silence),
                }
            };
            let _ = stream.shutdown(std::net::Shutdown::Both);
            ended
        });
        (self.tell)(News::Stderr(&process.finish()));
        venue.stop.check()?;
        match ended {
            // Some end by themselves once they are out of the game.
            None => Ok(()),
            Some(Silence::Exited(status)) if status.success() => Ok(()),
            Some(silence) => Err(Error::Failed(super::session::fault_for(&silence).message)),
        }
    }

    /// The host takes one line for each line that it sends, and each gets a process of its own.
    fn relay_each_turn<G: Game>(&mut self, place: &Workplace, mut host: G::Protocol) -> Result<()> {
        let mut from_host = BufReader::new(self.stream);
        loop {
            let mut line = Vec::new();
            patiently(self.venue, || from_host.read_until(b'\n', &mut line))?;
            if !line.ends_with(b"\n") {
                return Ok(());
            }
            let mut process = place.spawn(true).map_err(Failure::into_error)?;
            if let Some(input) = process.input() {
                input.send(line);
            }
            process.close_input();
            let mut output = Vec::new();
            let silence = loop {
                match process.read(Some(Moment::now() + POLL_INTERVAL)) {
                    Ok((bytes, _)) if output.len() < ANSWER_LIMIT => output.extend(bytes),
                    Ok(_) | Err(Silence::Deadline) => {
                        (self.tell)(News::Stderr(&process.take_stderr()))
                    }
                    Err(silence) => break silence,
                }
            };
            (self.tell)(News::Stderr(&process.finish()));
            let is_answer = |line: &&[u8]| matches!(host.hear(line, &mut Vec::new()), Ok(Some(_)));
            let answer = match &silence {
                Silence::Exited(status) if status.success() => {
                    (output.split(|&byte| byte == b'\n').rfind(is_answer))
                        .ok_or("its output holds no list of commands".to_owned())
                }
                _ => Err(super::session::fault_for(&silence).message),
            };
            let answer =
                answer.inspect_err(|why| (self.tell)(News::LostTurn(why))).unwrap_or(b"[]");
            let _ = { self.stream }.write_all(&[answer, b"\n"].concat());
        }
    }
}
