//! A stand-in for a contestant's AI, whose arguments choose how it behaves. It plays Lost in
//! Space, where it ends each turn at once unless told otherwise, or in the modes that start with
//! `eggs`, Golden Eggs, where it walks its team east, or in those that start with `pass`, FC18.
//!
//! `fake_ai MODE [--pids FILE] [--heard FILE] [--say MESSAGE]...`
//!
//! `--pids` gets the id of each of its processes and `--heard` each message it reads. `--say`
//! gives it a script: on each turn it sends messages up to a `finish`, a `hush` (which leaves the
//! turn open) or a `late-finish` (sent a moment after the last reply).

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, Read, Write};
use std::process::{self, Command};
use std::thread::sleep;
use std::time::Duration;

const FINISH: &str = r#"{"type":"finish"}"#;

struct Fake {
    mode: String,
    pids_file: Option<String>,
    heard_file: Option<String>,
    script: VecDeque<String>,
}

fn main() {
    let mut args = std::env::args().skip(1);
    let mode = args.next().unwrap_or_default();
    let mut fake = Fake { mode, pids_file: None, heard_file: None, script: VecDeque::new() };
    while let (Some(flag), Some(value)) = (args.next(), args.next()) {
        match flag.as_str() {
            "--pids" => fake.pids_file = Some(value),
            "--heard" => fake.heard_file = Some(value),
            _ => fake.script.push_back(value),
        }
    }
    append(&fake.pids_file, &process::id().to_string());
    match fake.mode.as_str() {
        "sleep" => return sleep(Duration::from_secs(120)),
        "deaf" => return forever(|| send(FINISH), 1),
        "litter" => std::fs::write("litter.txt", "litter").unwrap(),
        "leave-children" | "hang-with-children" | "exit-with-children" => fake.spawn_children(),
        "hoard" => return hoard(),
        "hoard-in-child" => {
            let child = detach(Command::new(std::env::current_exe().unwrap()).arg("hoard"));
            append(&fake.pids_file, &child.to_string());
        }
        "pass" => return println!("[]"),
        "pass-and-leave-orphan" => return fake.leave_orphan(),
        "nothing" => return,
        mode if mode.starts_with("eggs") => return fake.play_eggs(),
        _ => {}
    }
    let mut turns = 0;
    loop {
        let message = fake.receive();
        if let Some(status) = own_status(&message).filter(|status| "04".contains(*status)) {
            turns += 1;
            fake.play(turns, status == '4');
        }
    }
}

impl Fake {
    fn play(&mut self, turn: u32, in_capsule: bool) {
        let failing = turn >= 2;
        match self.mode.as_str() {
            "silent" | "hang-with-children" if failing => {}
            "silent-in-capsule" if in_capsule => {}
            "slow" if failing => {
                sleep(Duration::from_secs(5));
                send(FINISH);
            }
            "slow-to-start" if !failing => {
                sleep(Duration::from_millis(1200));
                send(FINISH);
            }
            "wait-for-signal" if turn == 2 => {
                append(&self.heard_file, "thinking");
                while !std::fs::read_to_string(self.heard_file.as_ref().unwrap())
                    .unwrap()
                    .contains("go on")
                {
                    sleep(Duration::from_millis(5));
                }
                send(FINISH);
            }
            "hoard-in-child" if failing => {}
            "flood-stdout" if failing => forever(|| send(FINISH), 0),
            "flood-stderr" if failing => forever(|| eprintln!("{}", "noise ".repeat(1000)), 0),
            "chatty" => {
                eprintln!("{}turn {turn}", "noise ".repeat(50_000));
                send(FINISH);
            }
            "oversized" if failing => send(&" ".repeat(2049)),
            "print" if failing => println!("thinking hard"),
            "babble" if failing => loop {
                send("not json");
                self.receive();
            },
            "stubborn" if failing => loop {
                send(r#"{"type":"action","action":["interact","Box"]}"#);
                self.receive();
            },
            "exit" | "exit-with-children" if failing => {
                eprintln!("giving up \x1b[2J now");
                process::exit(3);
            }
            _ => self.follow_script(),
        }
    }

    /// The modes that misbehave do so in round 2.
    fn play_eggs(&self) {
        let mut input = io::BufReader::new(io::stdin()).bytes().map_while(Result::ok);
        for state in (1..).step_by(2) {
            let mut message = Vec::new();
            while !message.ends_with(b"]]}") {
                message.push(input.next().unwrap());
            }
            append(&self.heard_file, &String::from_utf8(message).unwrap());
            let reply = |x: &str| {
                let order = format!(r#"{{"action":"walking","facing":{{"x":{x},"y":0}}}}"#);
                send(&format!(
                    r#"{{"state":{state},"actions":[{}]}}"#,
                    [order.as_str(); 4].join(",")
                ));
            };
            match self.mode.as_str() {
                "eggs-twice" => {
                    reply("1");
                    reply("-1");
                }
                "eggs-stall" if state == 3 => {
                    // By the time it has read this much more, round 2 is long over.
                    let next: Vec<u8> = input.by_ref().take(1).collect();
                    assert_eq!(next, b"{");
                    reply("-1");
                }
                "eggs-nan" if state == 3 => reply("NaN"),
                "eggs-null" if state == 3 => reply("null"),
                "eggs-oversized" if state == 3 => reply(&" ".repeat(4096)),
                "eggs-exit" if state == 3 => process::exit(1),
                "eggs-meet" => {
                    // Only programs that are asked together can all get past this.
                    let heard =
                        || std::fs::read_to_string(self.heard_file.as_ref().unwrap()).unwrap();
                    while heard().matches(&format!(r#""state":{state},"#)).count() < 3 {
                        sleep(Duration::from_millis(1));
                    }
                    reply("1");
                }
                _ => reply("1"),
            }
        }
    }

    fn follow_script(&mut self) {
        while let Some(line) = self.script.pop_front() {
            match line.as_str() {
                "finish" => break,
                "hush" => return,
                "late-finish" => {
                    sleep(Duration::from_millis(5));
                    break;
                }
                stale if stale.contains("finish") => send(stale),
                message => {
                    send(message);
                    while !is_reply(&self.receive()) {}
                }
            }
        }
        send(FINISH);
    }

    fn receive(&self) -> String {
        let read = |length: usize| {
            let mut bytes = vec![0; length];
            if io::stdin().read_exact(&mut bytes).is_err() {
                // Like the contest's C++ SDK, it does not end with its input.
                sleep(Duration::from_secs(120));
                process::exit(0);
            }
            String::from_utf8(bytes).unwrap()
        };
        let message = read(read(4).parse().unwrap());
        append(&self.heard_file, &message);
        message
    }

    /// Plays a turn of FC18, and notes how many zombies its host has.
    fn leave_orphan(&self) {
        detach(Command::new(std::env::current_exe().unwrap()).arg("nothing"));
        let parent =
            |stat: &str| stat.rsplit(") ").next().unwrap().split(' ').nth(1).map(str::to_owned);
        let host = parent(&std::fs::read_to_string("/proc/self/stat").unwrap());
        let entries = std::fs::read_dir("/proc").unwrap().flatten();
        let stats =
            entries.filter_map(|entry| std::fs::read_to_string(entry.path().join("stat")).ok());
        let zombies = stats.filter(|stat| stat.contains(") Z ") && parent(stat) == host);
        append(&self.heard_file, &zombies.count().to_string());
        sleep(Duration::from_millis(20));
        println!("[]");
    }

    /// One child stays in the process group, and one leaves it. Both keep the pipes open.
    #[allow(clippy::zombie_processes)]
    fn spawn_children(&self) {
        for leaves in [false, true] {
            let mut command = Command::new(std::env::current_exe().unwrap());
            #[cfg(unix)]
            if leaves {
                std::os::unix::process::CommandExt::process_group(&mut command, 0);
            }
            let child = command.arg("sleep").spawn().unwrap();
            append(&self.pids_file, &child.id().to_string());
        }
    }
}

/// Starts a child outside its own process group, and with none of its environment.
#[allow(clippy::zombie_processes)]
fn detach(command: &mut Command) -> u32 {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    command.env_clear().stdout(process::Stdio::null()).spawn().unwrap().id()
}

fn hoard() {
    let hoard = std::hint::black_box(vec![1_u8; 100 << 20]);
    sleep(Duration::from_secs(120));
    drop(hoard);
}

fn is_reply(message: &str) -> bool {
    message.contains(r#""type":"action""#) || message.contains("format error")
}

/// The last status in a turn's message is the seat's own.
fn own_status(message: &str) -> Option<char> {
    let (_, rest) = message.rsplit_once(r#""status":"#)?;
    rest.chars().next().filter(|_| message.contains("roundbegin"))
}

fn send(body: &str) {
    let frame = [&(body.len() as u32).to_be_bytes(), body.as_bytes()].concat();
    let mut stdout = io::stdout();
    stdout.write_all(&frame).and_then(|()| stdout.flush()).unwrap();
}

fn forever(action: impl Fn(), pause_ms: u64) {
    loop {
        action();
        sleep(Duration::from_millis(pause_ms));
    }
}

fn append(path: &Option<String>, line: &str) {
    if let Some(path) = path {
        let mut file = File::options().create(true).append(true).open(path).unwrap();
        file.write_all(format!("{line}\n").as_bytes()).unwrap();
    }
}
