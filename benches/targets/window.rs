//! Measures the real window under Xvfb.

use super::support::desktop::Desktop;
use super::*;

pub fn measure() {
    let matches = game_ids().into_iter().map(|game| match game {
        "lostspace" => format!("play {game} normal"),
        _ => format!("play {game}"),
    });
    for args in [String::new()].into_iter().chain(matches) {
        let title = format!("window, first frame of `pentarena {args}`");
        if is_wanted(&title) {
            time_start(&title, &Vec::from_iter(args.split_whitespace()));
        }
    }
    for game in game_ids() {
        if is_wanted(&format!("window, a seek or a frame of {game}")) {
            time_frames(game);
        }
    }
    if is_wanted("window, an idle menu") {
        measure_idle_menu();
    }
    if is_wanted("window, crowded origin") {
        measure_crowded_match();
    }
}

fn peak_megabytes(desktop: &Desktop) -> f64 {
    super::peak_megabytes(desktop.process_id()).unwrap()
}

/// Times the window's own work in each frame, both while seeking in a replay and while playing it.
fn time_frames(game: &str) {
    let mut desktop = Desktop::new();
    let file = save_match(&desktop.arena, game);
    desktop.open(&["view", &file]);
    for (what, is_seeking) in [("a seek", true), ("a frame", false)] {
        std::thread::sleep(Duration::from_secs(1));
        let earlier_frames = desktop.arena.lines("frames.log").len();
        if is_seeking {
            for share in [0.9, 0.1, 0.7, 0.3, 0.5] {
                desktop.seek(game, share);
            }
        } else {
            std::thread::sleep(Duration::from_secs(1));
        }
        let log = desktop.arena.lines("frames.log");
        let mut times = Vec::from_iter(
            log[earlier_frames..]
                .iter()
                .filter_map(|line| line.parse().ok())
                .map(Duration::from_micros),
        );
        times.sort();
        report(&format!("window, {what} of {game}"), times);
    }
}

/// Measures the time from starting the process until its first pixels show, and its peak memory.
fn time_start(title: &str, args: &[&str]) {
    let (mut desktop, mut peak) = (Desktop::new(), 0.0);
    let run = |_| {
        let start = Instant::now();
        desktop.open(args);
        let elapsed = start.elapsed();
        std::thread::sleep(Duration::from_secs(2));
        peak = peak_megabytes(&desktop).max(peak);
        desktop.kill();
        elapsed
    };
    let mut times = Vec::from_iter((0..3).map(run));
    times.sort();
    report(title, times);
    println!("  peak memory {peak:.0} MB");
}

/// Measures the CPU use of the home screen, once its cards have stopped moving.
fn measure_idle_menu() {
    const SECONDS: u64 = 20;
    let mut desktop = Desktop::new();
    desktop.open(&[]);
    // This reads the user and system time, in hundredths of a second.
    let cpu_ticks = || -> u64 {
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", desktop.process_id())).unwrap();
        stat.split(' ').skip(13).take(2).map(|field| field.parse::<u64>().unwrap()).sum()
    };
    std::thread::sleep(Duration::from_secs(12));
    let before = cpu_ticks();
    std::thread::sleep(Duration::from_secs(SECONDS));
    println!(
        "window, an idle menu: {:.1}% of a core",
        (cpu_ticks() - before) as f64 / SECONDS as f64
    );
}

/// Measures the peak memory for showing and saving a whole Origin match with 64 bases.
fn measure_crowded_match() {
    let mut desktop = Desktop::new();
    write_open_map(&desktop.arena, "crowd.json", 64, 64);
    desktop.open(&[
        "play",
        "origin",
        "normal",
        "normal",
        "--map",
        "crowd.json",
        "--seed",
        "1",
        "--rules",
        "original",
    ]);
    let info =
        || desktop.arena.output(&["info", &desktop.replay().unwrap_or_default(), "--json"]).stdout;
    while !String::from_utf8_lossy(&info()).contains("\"finished\":true") {
        std::thread::sleep(Duration::from_secs(5));
    }
    desktop.key("End");
    std::thread::sleep(Duration::from_secs(2));
    let units =
        desktop.steps().iter().filter_map(|step| step["frames"][0]["turns"].as_u64()).sum::<u64>()
            / 1000;
    println!(
        "window, crowded origin, {units} units on average: peak memory {:.0} MB",
        peak_megabytes(&desktop)
    );
}
