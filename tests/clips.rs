//! Tests `pentarena clip` by running the real binary with no display.

mod support;

use support::{Arena, PROJECT};

fn showcase(game: &str) -> String {
    format!("{PROJECT}/replays/{game}.pentarena")
}

#[cfg(not(feature = "gui"))]
#[test]
fn a_build_without_the_window_says_that_it_cannot_draw() {
    Arena::new().fails(&["clip", &showcase("eggs"), "a.gif"], 1, "this build has no window");
}

#[cfg(feature = "gui")]
mod gif {
    use std::collections::BTreeSet;

    use super::support::gif_file::GifFile;
    use super::*;

    fn clip(arena: &Arena, replay: &str, options: &str) -> GifFile {
        let args = ["clip", replay, "短 片.GIF"].into_iter().chain(options.split(' '));
        arena.ok(&Vec::from_iter(args));
        GifFile::decode(&arena.read("短 片.GIF"))
    }

    /// The share of the pixels in which two clips end on plainly different colours.
    fn difference(one: &GifFile, other: &GifFile) -> f64 {
        let pairs = one.last_picture.iter().zip(&other.last_picture);
        let different = pairs.filter(|(a, b)| (0..3).any(|i| a[i].abs_diff(b[i]) > 32));
        different.count() as f64 / one.last_picture.len() as f64
    }

    #[test]
    fn every_game_gives_a_moving_picture_and_leaves_nothing_else() {
        for game in pentarena::__conformance::game_ids() {
            let arena = Arena::new();
            let speed = if ["fc18", "lostspace"].contains(&game) { 24 } else { 2 };
            let gif = clip(&arena, &showcase(game), &format!("--from 20 --to 21 --speed {speed}"));
            assert_eq!(gif.size, (880, 500));
            assert!(gif.frames >= 2, "{game}");
            assert!(BTreeSet::from_iter(&gif.last_picture).len() > 100, "{game}");
            assert_eq!(arena.list("."), ["tmp", "短 片.GIF"]);
            assert!(arena.list("tmp").is_empty());
        }
    }

    #[test]
    fn the_rounds_and_the_speed_set_the_length_in_our_format_and_the_contests() {
        let arena = Arena::new();
        arena.ok(&["export", &showcase("eggs"), "contest.bin"]);
        // A round of Golden Eggs lasts a tenth of a second.
        let ours = clip(&arena, &showcase("eggs"), "--from 101 --to 108 --speed 4");
        let theirs = clip(&arena, "contest.bin", "--from 101 --to 108 --speed 10");
        assert_eq!((ours.seconds, theirs.seconds), (0.2, 0.08));
        assert!(difference(&ours, &theirs) < 0.05);
    }

    #[test]
    fn at_night_a_seat_sees_most_of_the_town_in_fog() {
        let (arena, replay) = (Arena::new(), showcase("stealth"));
        let everything = clip(&arena, &replay, "--from 200 --to 200 --speed 8");
        let seat = clip(&arena, &replay, "--from 200 --to 200 --speed 8 --seat 1");
        assert!(difference(&everything, &seat) > 0.3);
    }

    #[test]
    fn mistakes_are_usage_errors_and_write_nothing() {
        let (arena, replay) = (Arena::new(), showcase("lostspace"));
        let cases = [
            ("a.png", "must end in .gif or .mp4"),
            ("a.gif --from 76", "there is no round 76; this match ends with round 75"),
            ("a.gif --to 900", "there is no round 900"),
            ("a.gif --from 9 --to 8", "end in the earlier round 8"),
            ("a.gif --from -1", "invalid value '-1'"),
            ("a.gif --seat 4", "this match has seats 0 to 3"),
            ("a.gif --speed 0", "the speed must be from 0.25 to 64"),
            ("a.gif --speed NaN", "the speed must be from 0.25 to 64"),
        ];
        for (args, words) in cases {
            let args = ["clip", &replay].into_iter().chain(args.split(' '));
            arena.fails(&Vec::from_iter(args), 2, words);
        }
        assert_eq!(arena.list("."), ["tmp"]);
    }
}

#[cfg(all(feature = "gui", unix))]
mod mp4 {
    use std::os::unix::process::ExitStatusExt;
    use std::process::Command;

    use super::support::wait_until;
    use super::*;

    const OUT: &str = "-a: $(b) '%d'.mp4";

    /// A command for a clip of two pictures, over an old file. Its only ffmpeg is `script`, if any.
    fn command(arena: &Arena, script: Option<&str>) -> Command {
        arena.write(OUT, "old");
        if let Some(script) = script {
            arena.write("bin/script", format!("#!/bin/sh\nPATH=/usr/bin:/bin\n{script}\n"));
            // A file that this process has written could still be open in another test's child.
            let mut install = Command::new("install");
            install.args(["script", "ffmpeg"]).current_dir(arena.path("bin"));
            assert!(install.status().unwrap().success());
        }
        let options = ["--from", "1", "--to", "4", "--speed", "5", "--"];
        let mut command = arena.command(&["clip"]);
        command.args(options).args([&showcase("eggs"), OUT]).env("PATH", arena.path("bin"));
        command
    }

    fn check_untouched(arena: &Arena) {
        assert_eq!(arena.read(OUT), b"old");
        assert!(arena.list("tmp").is_empty());
        assert!(!arena.list(".").iter().any(|name| name.starts_with('.')));
    }

    #[test]
    fn ffmpeg_gets_every_pixel_and_its_video_takes_any_name() {
        let arena = Arena::new();
        let script = "for last; do :; done; wc -c > \"${last#file:}\"";
        assert!(command(&arena, Some(script)).output().unwrap().status.success());
        assert_eq!(arena.lines(OUT)[0].trim(), (2 * 1408 * 800 * 4).to_string());
        assert!(arena.list("tmp").is_empty());
    }

    #[test]
    fn a_missing_or_failing_ffmpeg_is_explained_and_the_old_file_stays() {
        let cases = [
            (None, "an MP4 needs ffmpeg, which is not on PATH"),
            (Some("echo no encoder >&2; exit 3"), "ffmpeg failed (exit status: 3)\nno encoder"),
            (Some("exit 0"), "ffmpeg ended without making the video"),
        ];
        for (script, words) in cases {
            let arena = Arena::new();
            let output = command(&arena, script).output().unwrap();
            let stderr = String::from_utf8_lossy(&output.stderr);
            assert!(output.status.code() == Some(1) && stderr.contains(words), "{stderr}");
            check_untouched(&arena);
        }
    }

    #[test]
    fn ctrl_c_ends_even_an_ffmpeg_that_hangs() {
        let arena = Arena::new();
        let script = "head -c 1 > /dev/null; echo > started; exec sleep 600";
        let mut child = command(&arena, Some(script)).spawn().unwrap();
        wait_until("ffmpeg has started", || arena.path("started").exists());
        let interrupt = format!("kill -INT {}", child.id());
        assert!(Command::new("sh").args(["-c", &interrupt]).status().unwrap().success());
        assert_eq!(child.wait().unwrap().signal(), Some(libc::SIGINT));
        check_untouched(&arena);
    }
}
