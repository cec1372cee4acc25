//! `--confine`, against files and sockets of the tests' own.

use std::net::{TcpListener, UdpSocket};
use std::os::unix::fs::symlink;
use std::os::unix::net::{UnixDatagram, UnixListener};

use serde_json::{Value, json};

use crate::entries::{CPP_AI, PYTHON_AI, arena_with, fault_in, python_ai, shell};

/// Returns how many actions the program tried, and which worked. Its rival lies inside its own
/// folder.
fn trespass(options: &[&str]) -> Value {
    let arena = arena_with(&[
        ("ai/main.py", include_str!("../fixtures/trespasser.py")),
        ("ai/rival/main.py", PYTHON_AI),
        ("secret", "secret"),
        ("spare", "spare"),
    ]);
    symlink(arena.path("secret"), arena.path("ai/link")).unwrap();
    let (tcp, udp) =
        (TcpListener::bind("127.0.0.1:0").unwrap(), UdpSocket::bind("127.0.0.1:0").unwrap());
    let _stream = UnixListener::bind(arena.path("stream")).unwrap();
    let _datagram = UnixDatagram::bind(arena.path("datagram")).unwrap();
    let mut targets =
        json!({"tcp": tcp.local_addr().unwrap().port(), "udp": udp.local_addr().unwrap().port()});
    let files =
        [("rival", "ai/rival/main.py"), ("own", "ai/mine"), ("replay", "m"), ("temporary", "tmp")];
    for (name, path) in
        files.into_iter().chain(["secret", "spare", "stream", "datagram"].map(|it| (it, it)))
    {
        targets[name] = json!(arena.path(path));
    }
    arena.write("ai/targets.json", targets.to_string());
    let run = [
        "run",
        "stealth",
        "./ai",
        "ai/rival",
        "--set",
        "rounds=2",
        "--time-limit",
        "0",
        "--replay",
        "m",
    ];
    let result = arena.json(&[&run, options].concat());
    assert!(result["seats"].as_array().unwrap().iter().all(|it| it["fault"].is_null()), "{result}");
    let log = |record: &Value| serde_json::from_str(record["exchange"]["stderr"].as_str()?).ok();
    arena.records("m").iter().find_map(log).unwrap()
}

#[test]
#[ignore = "needs Python 3 and Linux 6.2"]
fn everything_that_a_free_program_can_do_is_refused_to_a_confined_one() {
    let free = trespass(&[]);
    assert_eq!(free["worked"].as_array().unwrap().len(), free["tried"], "{free}");
    assert_eq!(trespass(&["--confine"])["worked"], json!([]));
}

#[test]
#[ignore = "needs make, a C++ compiler and Linux 6.2"]
fn a_build_is_confined_too() {
    for (file, text) in [
        ("Makefile", "main:\n\tcat OUTSIDE && c++ -o main main.cpp\n"),
        ("Makefile", "main:\n\ttouch OUTSIDE.new && c++ -o main main.cpp\n"),
        ("Makefile", "main:\n\tln -s OUTSIDE main\n"),
        ("main.cpp", "#include \"OUTSIDE\"\nint main() {}"),
    ] {
        let arena = arena_with(&[
            ("ai/main.cpp", CPP_AI),
            ("outside", "#!/bin/sh\nwhile read line; do echo 0; done\n"),
        ]);
        let text = text.replace("OUTSIDE", arena.path("outside").to_str().unwrap());
        arena.write(&format!("ai/{file}"), text);
        let fault = fault_in(&arena, "stealth", "./ai", &["--confine"], &[]);
        assert!(fault.contains("Permission denied") || fault.contains("produced no"), "{fault}");
        assert!(!arena.path("outside.new").exists());
    }
}

#[test]
#[ignore = "needs Python 3 and Linux 6.2"]
fn a_confined_program_has_its_environment_and_its_archive() {
    let arena =
        arena_with(&[("a/main.py", &python_ai("import only_here, ssl")), ("b/main.py", PYTHON_AI)]);
    shell(
        &arena,
        "python3 -m venv --without-pip a/.venv; cd a/.venv/lib/*/site-packages; : > only_here.py",
    );
    shell(&arena, "python3 -m zipfile -c b.zip b");
    for seat in ["./a", "b.zip", "b/main.py", "cmd:python3 b/main.py"] {
        assert_eq!(fault_in(&arena, "stealth", seat, &["--confine"], &[]), "", "{seat}");
    }
}
