//! `cargo bench` measures every figure of the manual on the real binary.
//! `cargo bench -- WORD` measures only those whose title has that word.

mod challenges;
#[cfg(feature = "gui")]
mod clips;
mod ladder;
#[cfg(all(feature = "gui", target_os = "linux"))]
mod smoothness;
mod statistics;
#[path = "../../tests/support/mod.rs"]
mod support;
#[cfg(all(feature = "gui", target_os = "linux"))]
mod window;

use std::io::Read;
use std::process::Stdio;
use std::time::{Duration, Instant};

use pentarena::__conformance::game_ids;
use serde_json::json;
use support::{Arena, PROJECT};

fn main() {
    let arena = Arena::new();
    let starters = |game: &str, language: &str, seats| {
        vec![format!("{PROJECT}/bots/{game}/{language}"); seats]
    };
    let words = |text: &str| Vec::from_iter(text.split(' ').map(String::from));
    // Nobody reaches this score, so that all 1100 rounds are played.
    let full_length = words("--rules original --set winning_score=1000");
    let matches = [
        ("lostspace", "four normal bots", vec![], 200),
        ("lostspace", "four C++ starters", starters("lostspace", "cpp", 4), 10),
        ("lostspace", "four Python starters", starters("lostspace", "python", 4), 10),
        ("eggs", "three normal bots", vec![], 20),
        ("eggs", "three Python starters", starters("eggs", "python", 3), 5),
        ("fc18", "four normal bots", vec![], 20),
        ("fc18", "four C++ starters", starters("fc18", "cpp", 4), 5),
        ("stealth", "six normal bots", full_length.clone(), 20),
        ("stealth", "six C++ starters", [starters("stealth", "cpp", 6), full_length].concat(), 10),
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
    for game in game_ids().into_iter().filter(|game| is_wanted(&format!("opening {game}"))) {
        time_opening(&arena, game);
    }
    #[cfg(feature = "gui")]
    clips::measure(&arena);
    if is_wanted("tournament") {
        time_tournaments(&arena);
    }
    if is_wanted("a bomb of an archive") {
        time_gzip_bomb(&arena);
    }
    #[cfg(all(feature = "gui", target_os = "linux"))]
    window::measure();
    #[cfg(all(feature = "gui", target_os = "linux"))]
    smoothness::measure();
    statistics::measure(&arena);
    ladder::measure(&arena);
    challenges::measure();
}

/// Returns whether `title` contains every filter word on the command line.
fn is_wanted(title: &str) -> bool {
    std::env::args().skip(1).filter(|word| !word.starts_with('-')).all(|word| title.contains(&word))
}

/// Times `runs` matches, each in its own process and with its own seed, and sorts the times. One
/// more match is played first to warm the caches.
fn time_match(arena: &Arena, game: &str, args: &[String], runs: u32) -> Vec<Duration> {
    let run = |seed: u32| {
        let seed = seed.to_string();
        let mut all = vec!["run", game, "--no-replay", "--seed", &seed];
        all.extend(args.iter().map(String::as_str));
        let start = Instant::now();
        let result = arena.json(&all);
        let elapsed = start.elapsed();
        assert!(
            result["seats"].as_array().unwrap().iter().all(|seat| seat["fault"].is_null()),
            "{result}"
        );
        elapsed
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

/// Times how long `info` takes to read a replay, and its export in the contest's format.
fn time_opening(arena: &Arena, game: &str) {
    for (kind, file) in [("our replay", save_match(arena, game)), ("its export", "original".into())]
    {
        let mut times = Vec::from_iter((0..5).map(|_| time_command(arena, &["info", &file]).0));
        times.sort();
        report(
            &format!("opening {game}, {kind} of {:.2} MB", arena.read(&file).len() as f64 / 1e6),
            times,
        );
    }
}

/// Returns a command's running time and its peak memory in MB. Memory is only measured on Linux,
/// and by polling, which misses the last few milliseconds.
fn time_command(arena: &Arena, args: &[&str]) -> (Duration, f64) {
    let (start, mut peak) = (Instant::now(), 0.0);
    let mut child =
        arena.command(args).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    while child.try_wait().unwrap().is_none() {
        peak = peak_megabytes(child.id()).unwrap_or(peak);
        std::thread::sleep(Duration::from_millis(2));
    }
    (start.elapsed(), peak)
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
        let (time, peak) = time_command(
            arena,
            &[&entrants[..], &["--matches", matches, "--jobs", jobs, "--out", &out]].concat(),
        );
        let rate = arena.lines(&format!("{out}/records.jsonl")).len() as f64 / time.as_secs_f64();
        println!(
            "tournament of {matches} matches, {jobs} at once: {rate:.0} a second, \
             peak memory {peak:.1} MB"
        );
    }
}

/// Times the refusal of a small file that unpacks to 1 GiB.
fn time_gzip_bomb(arena: &Arena) {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    std::io::copy(&mut br#"{"gameinfo":["#.chain(std::io::repeat(b' ').take(1 << 30)), &mut packed)
        .unwrap();
    arena.write("bomb", packed.finish().unwrap());
    let (time, peak) = time_command(arena, &["info", "bomb"]);
    println!(
        "a bomb of an archive, 1 GiB unpacked: refused in {time:.0?}, peak memory {peak:.0} MB"
    );
}

/// Writes an open Origin map with `count` bases, half for each team. The bases are 8 cells apart on
/// a map of any size.
fn write_open_map(arena: &Arena, name: &str, side: usize, count: usize) {
    let bases_per_row = side / 8;
    let base = |index: usize| {
        let team = if index < count / 2 { "A" } else { "B" };
        let (x, y) = (4 + 8 * (index % bases_per_row), 4 + 8 * (index / bases_per_row));
        json!({"x": x, "y": y, "team": team, "energy": 150})
    };
    let bases = Vec::from_iter((0..count).map(base));
    arena.write(name, json!({"map": vec![vec![1; side]; side], "bases": bases}).to_string());
}

/// Times a unit's turn in Origin, by dividing a match's time by the turns that its replay counts.
fn time_turns(arena: &Arena) {
    write_open_map(arena, "small.json", 32, 4);
    write_open_map(arena, "large.json", 64, 40);
    // This AI surrounds its base with drones, and otherwise does nothing.
    let idle = "\
from warfield import *
class RobotPlayer:
    def run(self, rc):
        r = rc.get_round_num()
        if r < 50 and r % 2:
            rc.build_robot(RobotType('drone'), Direction(r // 10 - 2, r // 2 % 5 - 2), 1)
        return rc
";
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
            let start = Instant::now();
            arena.json(&[&["run", "origin", "--no-replay"], &args[..]].concat());
            start.elapsed() / turns as u32
        };
        let mut times = Vec::from_iter((0..3).map(run));
        times.sort();
        report(
            &format!("origin, a unit's turn, {title}, {} units on average", turns / rounds),
            times,
        );
    }
}

/// Prints the median and the slowest of `times`, which must be sorted.
fn report(title: &str, times: Vec<Duration>) {
    let (median, slowest) = (times[times.len() / 2], times[times.len() - 1]);
    println!("{title}: median {median:.1?}, slowest {slowest:.1?} of {}", times.len());
}
