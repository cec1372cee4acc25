//! `cargo bench` measures every figure of `docs/performance.md` on the real binary.

#[path = "../tests/support/mod.rs"]
mod support;

use std::time::{Duration, Instant};

use support::{Arena, PROJECT};

fn main() {
    let arena = Arena::new();
    let starters = |game: &str, language: &str, seats| {
        vec![format!("{PROJECT}/bots/{game}/{language}"); seats]
    };
    time_match(&arena, "lostspace", "four normal bots", &[], 200);
    time_match(&arena, "lostspace", "four C++ starters", &starters("lostspace", "cpp", 4), 10);
    time_match(
        &arena,
        "lostspace",
        "four Python starters",
        &starters("lostspace", "python", 4),
        10,
    );
    time_match(&arena, "eggs", "three normal bots", &[], 20);
    time_match(&arena, "eggs", "three Python starters", &starters("eggs", "python", 3), 5);
    #[cfg(all(feature = "gui", target_os = "linux"))]
    time_match(&arena, "fc18", "four normal bots", &[], 20);
    time_match(&arena, "fc18", "four C++ starters", &starters("fc18", "cpp", 4), 5);
    for args in [&[][..], &["play", "lostspace", "normal"], &["play", "eggs"], &["play", "fc18"]] {
        time_window(args);
    }
}

/// Whole processes, each with another seed, after one to warm the caches.
fn time_match(arena: &Arena, game: &str, title: &str, seats: &[String], runs: u32) {
    let run = |seed: u32| {
        let seed = seed.to_string();
        let mut args = vec!["run", game, "--no-replay", "--seed", &seed];
        args.extend(seats.iter().map(String::as_str));
        let began = Instant::now();
        let result = arena.json(&args);
        let took = began.elapsed();
        assert!(
            result["seats"].as_array().unwrap().iter().all(|seat| seat["fault"].is_null()),
            "{result}"
        );
        took
    };
    run(0);
    report(&format!("{game}, {title}"), (1..=runs).map(run).collect());
}

/// From starting the process until its pixels are on the screen, and its peak memory.
#[cfg(all(feature = "gui", target_os = "linux"))]
fn time_window(args: &[&str]) {
    let mut desktop = support::desktop::Desktop::new();
    let mut peak_kib = 0;
    let run = |_| {
        let began = Instant::now();
        desktop.open(args);
        let took = began.elapsed();
        std::thread::sleep(Duration::from_secs(3));
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", desktop.process_id())).unwrap();
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
        peak_kib = peak_kib.max(peak.trim_end_matches("kB").trim().parse().unwrap());
        desktop.kill();
        took
    };
    report(&format!("first frame of `pentarena {}`", args.join(" ")), (0..5).map(run).collect());
    println!("  peak memory {:.0} MB", peak_kib as f64 * 1024.0 / 1e6);
}

fn report(title: &str, mut times: Vec<Duration>) {
    times.sort();
    let (median, slowest) = (times[times.len() / 2], times[times.len() - 1]);
    println!("{title}: median {median:.1?}, slowest {slowest:.1?} of {}", times.len());
}
