//! A private Xvfb display with the real window on it, driven by xdotool.

use std::io::{BufRead, BufReader, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use super::{Arena, wait_until};

const WIDTH: usize = 1280;
const HEIGHT: usize = 800;
/// The window needs this many frames to read an input, act on it and lay out what it opened.
const FRAMES_PER_INPUT: usize = 4;
/// An input that changes nothing may cause no frame at all.
const LONGEST_WAIT_FOR_FRAMES: Duration = Duration::from_secs(2);

/// The theme's accent colour, which marks what the user should press.
pub const ACCENT: [u8; 3] = [0xff, 0xd3, 0x5c];

pub struct Desktop {
    pub arena: Arena,
    server: Child,
    display: String,
    /// More environment variables for the window.
    pub variables: Vec<(&'static str, PathBuf)>,
    window: Option<Child>,
}

impl Desktop {
    pub fn new() -> Self {
        let arena = Arena::new();
        let mut server = Command::new("Xvfb")
            .args([
                "-displayfd",
                "1",
                "-nolisten",
                "tcp",
                "-noreset",
                "-screen",
                "0",
                &format!("{WIDTH}x{HEIGHT}x24"),
            ])
            .arg("-fbdir")
            .arg(arena.path(""))
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("Xvfb is installed");
        let mut number = String::new();
        BufReader::new(server.stdout.take().unwrap()).read_line(&mut number).unwrap();
        let display = format!(":{}", number.trim());
        Self { arena, server, display, variables: Vec::new(), window: None }
    }

    /// Starts the window with `args`, and returns as soon as it has drawn something.
    pub fn open(&mut self, args: &[&str]) {
        let mut command = self.arena.command(args);
        self.window = Some(
            command
                .env("DISPLAY", &self.display)
                .env("LC_ALL", "C")
                .env("PENTARENA_FRAME_LOG", self.arena.path("frames.log"))
                .envs(self.variables.clone())
                .env_remove("LANGUAGE")
                .spawn()
                .unwrap(),
        );
        wait_until("the window has drawn", || self.pixel(4, HEIGHT - 4) != [0; 3]);
    }

    pub fn process_id(&self) -> u32 {
        self.window.as_ref().unwrap().id()
    }

    /// Kills the window's process, and waits until the screen is blank.
    pub fn kill(&mut self) {
        if let Some(mut window) = self.window.take() {
            let _ = window.kill();
            let _ = window.wait();
        }
        wait_until("the window is gone", || self.pixel(4, HEIGHT - 4) == [0; 3]);
    }

    pub fn frames_drawn(&self) -> usize {
        let log = std::fs::read(self.arena.path("frames.log")).unwrap_or_default();
        log.iter().filter(|&&byte| byte == b'\n').count()
    }

    /// A command that runs `program` on this display.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.env("DISPLAY", &self.display);
        command
    }

    /// Sends one input, and waits until the window has dealt with it. A fixed pause is not enough
    /// on a busy machine, where the next click would land before a menu has opened.
    pub fn xdotool(&self, args: &[&str]) {
        let status = self.command("xdotool").args(args).status();
        assert!(status.unwrap().success());
        let (sent, frames) = (Instant::now(), self.frames_drawn());
        while self.frames_drawn() < frames + FRAMES_PER_INPUT
            && sent.elapsed() < LONGEST_WAIT_FOR_FRAMES
        {
            std::thread::sleep(Duration::from_millis(10));
        }
        std::thread::sleep(Duration::from_millis(120).saturating_sub(sent.elapsed()));
    }

    pub fn key(&self, key: &str) {
        self.xdotool(&["key", key]);
    }

    /// Presses these keys one after the other.
    pub fn keys(&self, keys: &[&str]) {
        for key in keys {
            self.key(key);
        }
    }

    pub fn click(&self, x: usize, y: usize) {
        self.xdotool(&["mousemove", &x.to_string(), &y.to_string()]);
        self.xdotool(&["click", "1"]);
    }

    /// Clicks the viewer's timeline at `share` of its length.
    pub fn seek(&self, game: &str, share: f64) {
        let (left, right, y) = match game {
            "eggs" => (468.0, 999.0, 768),
            "stealth" => (468.0, 834.0, 768),
            _ => (882.0, 1254.0, 694),
        };
        self.click((left + share * (right - left)) as usize, y);
    }

    /// Repeats `action`, which must be harmless to repeat, until `done` returns true.
    pub fn insist(&self, what: &str, action: impl Fn(), done: impl Fn() -> bool) {
        wait_until(what, || {
            action();
            (0..25).any(|_| {
                std::thread::sleep(Duration::from_millis(40));
                done()
            })
        });
    }

    pub fn pixel(&self, x: usize, y: usize) -> [u8; 3] {
        self.pixels(x..x + 1, y..y + 1)[0]
    }

    /// Reads a part of Xvfb's frame buffer. That is an XWD file, which ends with the pixels in
    /// BGRX order.
    pub fn pixels(&self, columns: Range<usize>, rows: Range<usize>) -> Vec<[u8; 3]> {
        let mut screen = std::fs::File::open(self.arena.path("Xvfb_screen0")).unwrap();
        let (mut pixels, mut row) = (Vec::new(), vec![0; 4 * columns.len()]);
        for y in rows {
            screen.seek(SeekFrom::End(-4 * ((HEIGHT - y) * WIDTH - columns.start) as i64)).unwrap();
            screen.read_exact(&mut row).unwrap();
            pixels.extend(row.chunks(4).map(|pixel| [pixel[2], pixel[1], pixel[0]]));
        }
        pixels
    }

    /// Returns whether a pixel has `colour`, within a small tolerance.
    pub fn shows(&self, x: usize, y: usize, colour: [u8; 3]) -> bool {
        self.pixel(x, y).into_iter().zip(colour).all(|(seen, wanted)| seen.abs_diff(wanted) <= 3)
    }

    /// Returns the path of the only match in the library, whether or not it is finished.
    pub fn replay(&self) -> Option<String> {
        let in_folder = |folder: &str| {
            let name =
                self.arena.list(folder).into_iter().find(|name| name.ends_with(".pentarena"))?;
            Some(format!("{folder}/{name}"))
        };
        in_folder("home/replays").or_else(|| in_folder("home/replays/unfinished"))
    }

    /// Returns the steps of that match so far.
    pub fn steps(&self) -> Vec<serde_json::Value> {
        let records = self.replay().map(|path| self.arena.records(&path)).unwrap_or_default();
        records.iter().filter_map(|record| record.get("step").cloned()).collect()
    }

    pub fn last_frame(&self) -> serde_json::Value {
        let last = |step: &serde_json::Value| step["frames"].as_array()?.last().cloned();
        self.steps().iter().rev().find_map(last).unwrap_or_default()
    }
}

impl Drop for Desktop {
    fn drop(&mut self) {
        if let Some(window) = &mut self.window {
            let _ = window.kill();
            let _ = window.wait();
        }
        // `Child::kill` sends SIGKILL. With SIGTERM, the server removes its socket before it exits.
        let _ = Command::new("sh").args(["-c", &format!("kill {}", self.server.id())]).status();
        let _ = self.server.wait();
    }
}
