//! The forms in which authors hand their AIs over. Most are STEALTH AIs that stand still.

mod archives;
mod commands;
mod compiled;
mod python;
mod repositories;

use std::fs;
use std::os::unix::fs::PermissionsExt;

use serde_json::Value;

use crate::support::Arena;

pub const PYTHON_AI: &str =
    "import sys\nsys.stdin.readline()\nfor _ in sys.stdin: print(0, flush=True)\n";
pub const CPP_AI: &str = "#include <stdio.h>\n\
    int main() { for (int c, n = 0; (c = getchar()) != EOF;) \
    if (c == 10 && n++) puts(\"0\"), fflush(stdout); }\n";
const SHELL_AI: &str = "#!/bin/sh\nread about\nwhile read line; do echo 0; done\n";

/// A Python AI that runs `first` before it plays.
pub fn python_ai(first: &str) -> String {
    format!("{first}\n{PYTHON_AI}")
}

pub fn arena_with(files: &[(&str, &str)]) -> Arena {
    let arena = Arena::new();
    for (name, text) in files {
        arena.write(name, text);
    }
    arena
}

/// The message of the seat's fault in a short match, or nothing.
pub fn fault_in(
    arena: &Arena,
    game: &str,
    seat: &str,
    options: &[&str],
    variables: &[(&str, &str)],
) -> String {
    let run = ["run", game, seat, "idle", "--set", "rounds=3", "--time-limit", "0", "--json"];
    let mut command = arena.command(&[&run, options].concat());
    let output = command.envs(variables.iter().copied()).output().unwrap();
    assert!(output.status.success(), "{seat}: {}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(arena.list("tmp"), [""; 0]);
    let result: Value = serde_json::from_slice(&output.stdout).unwrap();
    result["seats"][0]["fault"]["message"].as_str().unwrap_or_default().to_owned()
}

#[track_caller]
fn plays(arena: &Arena, seat: &str) {
    assert_eq!(fault_in(arena, "stealth", seat, &[], &[]), "", "{seat}");
}

#[track_caller]
fn fails(arena: &Arena, seat: &str, words: &str) -> String {
    let fault = fault_in(arena, "stealth", seat, &[], &[]);
    assert!(fault.contains(words), "{seat}: {fault}");
    fault
}

fn write_script(arena: &Arena, name: &str, text: impl AsRef<[u8]>) {
    arena.write(name, text);
    fs::set_permissions(arena.path(name), fs::Permissions::from_mode(0o755)).unwrap();
}

pub fn shell(arena: &Arena, line: &str) {
    let status =
        std::process::Command::new("sh").args(["-c", line]).current_dir(arena.path("")).status();
    assert!(status.unwrap().success(), "{line}");
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{}", text.replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect()
}
