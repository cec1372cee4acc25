//! `cargo bench` measures every figure of the manual on the real binary.
//! `cargo bench -- WORD` measures only those whose title has that word.

mod ladder;
mod statistics;
#[path = "../../tests/support/mod.rs"]
mod support;
#[cfg(all(feature = "gui", target_os = "linux"))]
mod window;

use std::io::Read;
use std::process::Stdio;
use std::time::{Duration, Instant};

use serde_json::json;
use support::{Arena, PROJECT};

const GAMES: [&str; 5] = ["lostspace", "eggs", "fc18", "stealth", "origin"];

fn main() {
    let arena = Arena::new();
    let starters = |game: &str, language: &str, seats| {
        vec![format!("{PROJECT}/bots/{game}/{language}"); seats]
    };
    let words = |text: &str| Vec::from_iter(text.split(' ').map(String::from));
    // Nobody reaches this score, so that all 1100 rounds are played.
    let whole = words("--rules original --set winning_score=1000");
    let matches = [
        ("lostspace", "four normal bots", vec![], 200),
        ("lostspace", "four C++ starters", starters("lostspace", "cpp", 4), 10),
        ("lostspace", "four Python starters", starters("lostspace", "python", 4), 10),
        ("eggs", "three normal bots", vec![], 20),
        ("eggs", "three Python starters", starters("eggs", "python", 3), 5),
        ("fc18", "four normal bots", vec![], 20),
        ("fc18", "four C++ starters", starters("fc18", "cpp", 4), 5),
        ("stealth", "six normal bots", whole.clone(), 20),
        ("stealth", "six C++ starters", [starters("stealth", "cpp", 6), whole].concat(), 10),
        ("origin", "two normal bots", vec![], 20),
    ];
    for (game, title, args, runs) in matches {
        let title = format!("{game}, {title}");
        if is_wanted(&title) {
            report(&title, time_match(&arena, game, &args, runs));
        }
    }
    if is_wanted("origin, a unit's turn") {
        time_turns(&arena);
    }
    for game in GAMES.into_iter().filter(|game| is_wanted(&format!("opening {game}"))) {
        time_opening(&arena, game);
    }
    if is_wanted("tournament") {
        time_tournaments(&arena);
    }
    if is_wanted("a bomb of an archive") {
        time_bomb(&arena);
    }
    #[cfg(all(feature = "gui", target_os = "linux"))]
    window::measure();
    statistics::measure(&arena);
    ladder::measure(&arena);
}

fn is_wanted(title: &str) -> bool {
    std::env::args().skip(1).filter(|word| !word.starts_with('-')).all(|word| title.contains(&word))
}

/// Whole processes, each with another seed, after one to warm the caches.
fn time_match(arena: &Arena, game: &str, args: &[String], runs: u32) -> Vec<Duration> {
    let run = |seed: u32| {
        let seed = seed.to_string();
        let mut all = vec!["run", game, "--no-replay", "--seed", &seed];
        all.extend(args.iter().map(String::as_str));
        let began = Instant::now();
        let result = arena.json(&all);
        let took = began.elapsed();
        assert!(
            result["seats"].as_array().unwrap().iter().all(|seat| seat["fault"].is_null()),
            "{result}"
        );
        took
    };
    run(0);
    let mut times: Vec<Duration> = (1..=runs).map(run).collect();
    times.sort();
    times
}

/// Saves a whole match of `normal` bots as `GAME.pentarena`.
fn save_match(arena: &Arena, game: &str) -> String {
    let name = format!("{game}.pentarena");
    arena.ok(&[
        "run", game, "--seed", "1", "--rules", "original", "--replay", &name, "--export",
        "original",
    ]);
    name
}

fn time_opening(arena: &Arena, game: &str) {
    for (kind, file) in [("our replay", save_match(arena, game)), ("its export", "original".into())]
    {
        let mut times = Vec::from_iter((0..5).map(|_| measure(arena, &["info", &file]).0));
        times.sort();
        report(
            &format!("opening {game}, {kind} of {:.2} MB", arena.read(&file).len() as f64 / 1e6),
            times,
        );
    }
}

/// A command's time, and on Linux its peak memory in MB as of its last few milliseconds.
fn measure(arena: &Arena, args: &[&str]) -> (Duration, f64) {
    let (began, mut peak) = (Instant::now(), 0.0);
    let mut child =
        arena.command(args).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    while child.try_wait().unwrap().is_none() {
        peak = peak_megabytes(child.id()).unwrap_or(peak);
        std::thread::sleep(Duration::from_millis(2));
    }
    (began.elapsed(), peak)
}

fn peak_megabytes(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(peak.trim_end_matches("kB").trim().parse::<f64>().ok()? * 1024.0 / 1e6)
}

fn time_tournaments(arena: &Arena) {
    for (matches, jobs) in [("1000", "1"), ("1000", "2"), ("10000", "2")] {
        let (entrants, out) =
            (["tournament", "lostspace", "normal", "easy", "random"], format!("{matches}-{jobs}"));
        let (time, peak) = measure(
            arena,
            &[&entrants[..], &["--matches", matches, "--jobs", jobs, "--out", &out]].concat(),
        );
        let rate = arena.lines(&format!("{out}/records.jsonl")).len() as f64 / time.as_secs_f64();
        println!(
            "tournament of {matches} matches, {jobs} at once: {rate:.0} a second, peak memory {peak:.1} MB"
        );
    }
}

fn time_bomb(arena: &Arena) {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    std::io::copy(&mut br#"{"gameinfo":["#.chain(std::io::repeat(b' ').take(1 << 30)), &mut packed)
        .unwrap();
    arena.write("bomb", packed.finish().unwrap());
    let (time, peak) = measure(arena, &["info", "bomb"]);
    println!(
        "a bomb of an archive, 1 GiB unpacked: refused in {time:.0?}, peak memory {peak:.0} MB"
    );
}

/// An open field with `count` bases, half for each team, the same distance apart whatever its size.
fn write_field(arena: &Arena, name: &str, side: usize, count: usize) {
    let row = side / 8;
    let base = |index: usize| json!({"x": 4 + 8 * (index % row), "y": 4 + 8 * (index / row), "team": if index < count / 2 { "A" } else { "B" }, "energy": 150});
    let bases = Vec::from_iter((0..count).map(base));
    arena.write(name, json!({"map": vec![vec![1; side]; side], "bases": bases}).to_string());
}

/// The time of a whole match, divided by the turns that its replay counts.
fn time_turns(arena: &Arena) {
    write_field(arena, "small.json", 32, 4);
    write_field(arena, "large.json", 64, 40);
    // It fills its base's surroundings with drones, and otherwise does nothing.
    let idle = "from warfield import *\nclass RobotPlayer:\n def run(self, rc):\n  r = rc.get_round_num()\n  \
                if r < 50 and r % 2: rc.build_robot(RobotType('drone'), Direction(r // 10 - 2, r // 2 % 5 - 2), 1)\n  return rc\n";
    arena.write(
        "idle.py",
        idle.replace("if r < 50", "if r < 50 and rc.get_type().robot_type == 'base'"),
    );
    let cases = [
        ("normal bots, 32x32", "normal normal --map small.json"),
        ("normal bots, 64x64", "normal normal --map large.json"),
        (
            "idle Python, 32x32",
            "idle.py idle.py --map small.json --rules original --time-limit 1000",
        ),
        (
            "idle Python, 64x64",
            "idle.py idle.py --map large.json --rules original --time-limit 1000 --set rounds=100",
        ),
    ];
    for (title, args) in cases {
        let args = Vec::from_iter(args.split(' ').chain(["--seed", "1"]));
        let rounds =
            arena.json(&[&["run", "origin", "--replay", "m"], &args[..]].concat())["rounds"]
                .as_u64()
                .unwrap();
        let turns: u64 = arena
            .records("m")
            .iter()
            .filter_map(|record| record.pointer("/step/frames/0/turns")?.as_u64())
            .sum();
        let run = |_| {
            let began = Instant::now();
            arena.json(&[&["run", "origin", "--no-replay"], &args[..]].concat());
            began.elapsed() / turns as u32
        };
        let mut times = Vec::from_iter((0..3).map(run));
        times.sort();
        report(
            &format!("origin, a unit's turn, {title}, {} units on average", turns / rounds),
            times,
        );
    }
}

/// `times` are in order.
fn report(title: &str, times: Vec<Duration>) {
    let (median, slowest) = (times[times.len() / 2], times[times.len() - 1]);
    println!("{title}: median {median:.1?}, slowest {slowest:.1?} of {}", times.len());
}
