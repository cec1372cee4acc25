//! `listen:PORT` and `bot attach`.

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Stdio};
use std::time::Duration;

use serde_json::Value;

use crate::support::Arena;

/// Starts a match whose first seat listens, and returns the port.
fn listen(arena: &Arena, game: &str, options: &[&str]) -> (Child, String) {
    let run = ["run", game, "listen:0", "--set", "rounds=4", "--replay", "m", "--json"];
    let mut command = arena.command(&[&run, options].concat());
    let mut host = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut notes = BufReader::new(host.stderr.as_mut().unwrap()).lines().map(Result::unwrap);
    let port =
        notes.find_map(|note| Some(note.split_once("127.0.0.1:")?.1.split(';').next()?.to_owned()));
    (host, port.unwrap())
}

fn first_fault(host: Child) -> Value {
    let result: Value = serde_json::from_slice(&host.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(result["finished"], true);
    result["seats"][0]["fault"].clone()
}

#[test]
fn a_program_that_connects_has_no_time_limit() {
    let arena = Arena::new();
    let (host, port) = listen(&arena, "fc18", &["--time-limit", "1"]);
    let mut stream = TcpStream::connect(format!("127.0.0.1:{port}")).unwrap();
    for (turn, line) in BufReader::new(stream.try_clone().unwrap()).lines().enumerate() {
        assert!(line.unwrap().contains(&format!(r#""totalRounds":{}"#, turn + 1)));
        std::thread::sleep(Duration::from_millis(100));
        stream.write_all(b"[]\n").unwrap();
    }
    assert_eq!(first_fault(host), Value::Null);
    arena.ok(&["verify", "m"]);
}

#[test]
fn a_program_that_hangs_up_is_at_fault_and_the_match_goes_on() {
    for game in ["lostspace", "fc18"] {
        let arena = Arena::new();
        let (host, port) = listen(&arena, game, &[]);
        drop(TcpStream::connect(format!("127.0.0.1:{port}")).unwrap());
        assert_eq!(first_fault(host)["kind"], "runError");
    }
}

#[test]
fn attach_connects_a_program_and_ends_with_the_match() {
    for (game, mode, processes) in [("lostspace", "", 1), ("eggs", "eggs", 1), ("fc18", "pass", 4)]
    {
        let arena = Arena::new();
        let (host, port) = listen(&arena, game, &[]);
        arena.ok(&["bot", "attach", &port, &arena.fake(mode, &[])]);
        assert_eq!(first_fault(host), Value::Null, "{game}");
        assert_eq!((arena.lines("pids").len(), arena.survivors().len()), (processes, 0), "{game}");
        assert_eq!((arena.list("tmp").len(), arena.list("home/cache/listening").len()), (0, 0));
    }
}

#[test]
fn attach_shows_why_its_program_ended() {
    let arena = Arena::new();
    let (host, port) = listen(&arena, "lostspace", &[]);
    arena.fails(&["bot", "attach", &port, &arena.fake("exit", &[])], 1, "giving up");
    assert_eq!(first_fault(host)["kind"], "runError");
}

#[test]
fn a_port_that_cannot_be_had_is_an_error_of_the_run() {
    let (arena, taken) = (Arena::new(), TcpListener::bind("127.0.0.1:0").unwrap());
    let seat = format!("listen:{}", taken.local_addr().unwrap().port());
    arena.fails(&["run", "eggs", &seat, "--no-replay"], 1, "cannot listen on port");
    arena.fails(&["run", "eggs", "listen:http"], 2, "needs a port");
    let tournament = ["tournament", "eggs", "listen:0", "idle", "--matches", "3", "--out", "out"];
    arena.fails(&tournament, 2, "no seat for `listen:0`");
}
