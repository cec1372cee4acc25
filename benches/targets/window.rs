//! The real window, under Xvfb.

use super::support::desktop::Desktop;
use super::*;

pub fn measure() {
    for args in
        ["", "play lostspace normal", "play eggs", "play fc18", "play stealth", "play origin"]
    {
        let title = format!("window, first frame of `pentarena {args}`");
        if is_wanted(&title) {
            time_start(&title, &Vec::from_iter(args.split_whitespace()));
        }
    }
    GAMES
        .into_iter()
        .filter(|game| is_wanted(&format!("window, a seek or a frame of {game}")))
        .for_each(time_frames);
    if is_wanted("window, an idle menu") {
        watch_an_idle_menu();
    }
    if is_wanted("window, crowded origin") {
        watch_a_crowd();
    }
}

fn peak_megabytes(desktop: &Desktop) -> f64 {
    super::peak_megabytes(desktop.process_id()).unwrap()
}

/// The window's own work in each frame, while a replay plays and while it is sought in.
fn time_frames(game: &str) {
    let mut desktop = Desktop::new();
    let file = save_match(&desktop.arena, game);
    desktop.open(&["view", &file]);
    for (what, is_seeking) in [("a seek", true), ("a frame", false)] {
        std::thread::sleep(Duration::from_secs(1));
        let earlier = desktop.arena.lines("frames.log").len();
        match is_seeking {
            true => [900, 100, 700, 300, 500].into_iter().for_each(|x| desktop.click(x, 712)),
            false => std::thread::sleep(Duration::from_secs(1)),
        }
        let log = desktop.arena.lines("frames.log");
        let mut times = Vec::from_iter(
            log[earlier..].iter().filter_map(|line| line.parse().ok()).map(Duration::from_micros),
        );
        times.sort();
        report(&format!("window, {what} of {game}"), times);
    }
}

/// From starting the process until its pixels are on the screen, and its peak memory.
fn time_start(title: &str, args: &[&str]) {
    let (mut desktop, mut peak) = (Desktop::new(), 0.0);
    let run = |_| {
        let began = Instant::now();
        desktop.open(args);
        let took = began.elapsed();
        std::thread::sleep(Duration::from_secs(2));
        peak = peak_megabytes(&desktop).max(peak);
        desktop.kill();
        took
    };
    let mut times = Vec::from_iter((0..3).map(run));
    times.sort();
    report(title, times);
    println!("  peak memory {peak:.0} MB");
}

/// The home screen, once its cards have come to rest.
fn watch_an_idle_menu() {
    const SECONDS: u64 = 20;
    let mut desktop = Desktop::new();
    desktop.open(&[]);
    // User and system time, in hundredths of a second.
    let ticks = || -> u64 {
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", desktop.process_id())).unwrap();
        stat.split(' ').skip(13).take(2).map(|field| field.parse::<u64>().unwrap()).sum()
    };
    std::thread::sleep(Duration::from_secs(12));
    let before = ticks();
    std::thread::sleep(Duration::from_secs(SECONDS));
    println!("window, an idle menu: {:.1}% of a core", (ticks() - before) as f64 / SECONDS as f64);
}

/// Until the whole match has been shown and saved.
fn watch_a_crowd() {
    let mut desktop = Desktop::new();
    write_field(&desktop.arena, "crowd.json", 64, 64);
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
