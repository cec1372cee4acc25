//! Detects that a judger started this process, although it passed no arguments.

use std::env;
use std::ffi::OsString;
use std::path::Path;
use std::thread;
use std::time::{Duration, Instant};

/// How long a silent pipe delays the window. A judger writes as soon as it has started us.
const WAIT_BEFORE_WINDOW: Duration = Duration::from_millis(500);
/// Where no window could open, the wait delays only an error.
const WAIT_WITHOUT_WINDOW: Duration = Duration::from_secs(3);
const POLL_INTERVAL: Duration = Duration::from_millis(5);

/// The first bytes of a judger's frame: a length below 64 KiB, and the start of a JSON object.
const FRAME_START: [Option<u8>; 5] = [Some(0), Some(0), None, None, Some(b'{')];

/// The process's arguments, with `logic` put in where its name or its input asks for that.
pub fn command_line() -> Vec<OsString> {
    let mut words: Vec<OsString> = env::args_os().collect();
    let name = words.first().and_then(|path| Path::new(path).file_stem());
    let name = name.unwrap_or_default().to_string_lossy().to_lowercase();
    if let Some(game @ ("lostspace" | "eggs")) = name.strip_suffix("-logic") {
        words.splice(..1, ["pentarena", "logic", game].map(OsString::from));
    } else if words.len() == 1 && is_started_by_judger() {
        words.push("logic".into());
    }
    words
}

fn is_started_by_judger() -> bool {
    let has_display = env::var_os("DISPLAY").is_some_and(|display| !display.is_empty());
    let can_open_window = cfg!(feature = "gui") && has_display;
    let wait = if can_open_window { WAIT_BEFORE_WINDOW } else { WAIT_WITHOUT_WINDOW };
    let (deadline, mut start) = (Instant::now() + wait, [0; FRAME_START.len()]);
    while let Some(count) = peek_stdin(&mut start) {
        let fits = |(&byte, wanted): (&u8, Option<u8>)| wanted.is_none_or(|wanted| byte == wanted);
        if !start[..count].iter().zip(FRAME_START).all(fits) {
            return false;
        }
        if count == start.len() || Instant::now() >= deadline {
            return count == start.len();
        }
        thread::sleep(POLL_INTERVAL);
    }
    false
}

/// Copies what is waiting on stdin without taking it, since it may be the rest of a script.
/// Returns the count, or None unless stdin is a pipe or a socket that is still open.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn peek_stdin(buffer: &mut [u8]) -> Option<usize> {
    use std::io::{self, Read};
    use std::os::fd::AsRawFd;

    let (stdin, size) = (libc::STDIN_FILENO, buffer.len());
    let flags = libc::MSG_PEEK | libc::MSG_DONTWAIT;
    // SAFETY: the call writes at most `size` bytes, which is what `buffer` holds.
    let mut count = unsafe { libc::recv(stdin, buffer.as_mut_ptr().cast(), size, flags) };
    let mut error = io::Error::last_os_error();
    if count < 0 && error.raw_os_error() == Some(libc::ENOTSOCK) {
        let (mut reader, writer) = io::pipe().ok()?;
        // SAFETY: the call takes only descriptors, and touches none of our memory.
        count = unsafe { libc::tee(stdin, writer.as_raw_fd(), size, libc::SPLICE_F_NONBLOCK) };
        error = io::Error::last_os_error();
        reader.read_exact(&mut buffer[..count.max(0) as usize]).ok()?;
    }
    match count {
        1.. => Some(count as usize),
        0 => None,
        _ => (error.kind() == io::ErrorKind::WouldBlock).then_some(0),
    }
}

/// Other systems cannot look into a pipe without emptying it, so there only the name counts.
#[cfg(not(target_os = "linux"))]
fn peek_stdin(_: &mut [u8]) -> Option<usize> {
    None
}
