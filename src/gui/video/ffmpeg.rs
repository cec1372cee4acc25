//! Has the user's `ffmpeg` encode an MP4.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread;
use std::time::Duration;

use egui::Color32;

use super::{Format, PICTURES_PER_SECOND, Pictures};
use crate::host::CancelToken;
use crate::text;

const WATCH_INTERVAL: Duration = Duration::from_millis(20);
/// An error quotes this many of ffmpeg's last lines, each cut to this length.
const QUOTED_LINES: usize = 4;
const QUOTED_LENGTH: usize = 200;

/// Returns a temporary file that has no name. So ffmpeg never sees the user's name for the video,
/// which it might take for an option or a protocol.
pub fn encode(pictures: &mut Pictures) -> io::Result<File> {
    let folder = tempfile::tempdir()?;
    let (video, log) = (folder.path().join("video"), folder.path().join("log"));
    let mut child = start(&video, File::create(&log)?)?;
    let (input, cancel) = (child.stdin.take(), pictures.cancel);
    let (fed, status) = thread::scope(|scope| {
        let watcher = scope.spawn(|| wait(&mut child, cancel));
        // Closing the input at the end tells ffmpeg to finish.
        let fed = input.map_or(Ok(()), |input| feed(input, pictures));
        (fed, watcher.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    });
    let status = status?;
    if !status.success() {
        return Err(failure(format!("ffmpeg failed ({status})"), &log));
    }
    if fed.is_err() || !fs::metadata(&video).is_ok_and(|found| found.len() > 0) {
        return Err(failure("ffmpeg ended without making the video".into(), &log));
    }
    let mut encoded = tempfile::tempfile()?;
    io::copy(&mut File::open(&video)?, &mut encoded)?;
    Ok(encoded)
}

fn start(video: &Path, log: File) -> io::Result<Child> {
    let [width, height] = Format::Mp4.size();
    let (size, rate) = (format!("{width}x{height}"), PICTURES_PER_SECOND.to_string());
    let mut target = OsString::from("file:");
    target.push(video);
    let mut command = Command::new("ffmpeg");
    command.args(["-loglevel", "error", "-f", "rawvideo", "-pixel_format", "rgba"]);
    command.args(["-video_size", &size, "-framerate", &rate, "-i", "pipe:0"]);
    // ffmpeg picks H.264 if it can. The quality is for the codec that it otherwise falls back on.
    command.args(["-q:v", "3", "-pix_fmt", "yuv420p", "-colorspace", "smpte170m"]);
    command.args(["-movflags", "+faststart", "-f", "mp4"]).arg(target);
    command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(log).spawn().map_err(|error| {
        io::Error::other(match error.kind() {
            ErrorKind::NotFound => {
                "an MP4 needs ffmpeg, which is not on PATH; install it, or make a GIF".into()
            }
            _ => format!("cannot start ffmpeg: {error}"),
        })
    })
}

fn feed(mut input: impl Write, pictures: &mut Pictures) -> io::Result<()> {
    pictures.encode(|picture| {
        input.write_all(Vec::from_iter(picture.pixels.iter().map(Color32::to_array)).as_flattened())
    })
}

/// Kills ffmpeg on a cancel, which also ends a write that is waiting for it to read.
fn wait(child: &mut Child, cancel: &CancelToken) -> io::Result<ExitStatus> {
    while !cancel.is_cancelled() {
        if let Some(status) = child.try_wait()? {
            return Ok(status);
        }
        thread::sleep(WATCH_INTERVAL);
    }
    child.kill()?;
    child.wait()
}

fn failure(headline: String, log: &Path) -> io::Error {
    let log = fs::read(log).unwrap_or_default();
    let log = String::from_utf8_lossy(&log);
    let last = log.trim().lines().rev().take(QUOTED_LINES);
    let mut lines = Vec::from_iter(last.map(|line| text::one_line(line, QUOTED_LENGTH)));
    lines.push(headline);
    lines.reverse();
    io::Error::other(lines.join("\n"))
}
