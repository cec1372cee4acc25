//! How a game talks to an outside program. A protocol only translates: it cues the host, which
//! owns the process and the clock.

use std::ops::Range;
use std::time::Duration;

use super::{Fault, FaultKind, Game, Seat, Setup};

/// The switch that keeps a program running in a game that would start it anew for each turn.
pub const KEEP_RUNNING: &str = "keep-running";

/// How a game's outside programs are built and timed.
pub struct Hosting {
    /// The contest's limit for one period of the clock.
    pub time_limit: Duration,
    /// How much longer the host waits, where programs keep the limit themselves.
    pub grace: Duration,
    /// The program may try again after a malformed message, which is otherwise a fault.
    pub retries_malformed: bool,
    /// The faults that cost one decision only. Any other ends the program for the match.
    pub survivable: &'static [FaultKind],
    /// What the user can turn on for each program.
    pub switches: &'static [&'static str],
    /// The executable that a contestant's Makefile produces.
    pub make_product: &'static str,
    /// Compiler flags for C++ sources that come without a Makefile.
    pub cpp_flags: &'static [&'static str],
    pub kit: Option<Kit>,
    /// The script of `bots/GAME/kit/` that runs a contestant's Python file.
    pub python_runner: Option<&'static str>,
    /// Words that tell this game's AIs from the other sources in a repository. With a runner, the
    /// class that it looks for is one of them.
    pub signs: &'static [&'static str],
}

/// Contestants wrote one function, and `bots/GAME/kit/` supplies the rest of the program.
pub struct Kit {
    pub entry_point: &'static str,
    /// The file that is played when several define the entry point.
    pub usual_file: &'static str,
    /// Sources of the contest's own SDK, which are left out.
    pub supersedes: &'static [&'static str],
    /// A contestant's Makefile builds a library rather than a program, so it is passed over.
    pub replaces_makefile: bool,
    /// The program is usually started anew for each turn.
    pub restarted: bool,
    /// For a second try at building, without the kit's names that may clash with the AI's own.
    pub fallback_flag: Option<&'static str>,
}

impl Hosting {
    pub fn is_fatal(&self, kind: FaultKind) -> bool {
        !self.survivable.contains(&kind)
    }
}

/// An instruction to the host.
#[derive(Clone, Debug, PartialEq)]
pub enum Cue {
    Send(Vec<u8>),
    /// Begins a period of the clock, which spans every exchange until the next one.
    /// `fallback` applies when the user has set no limit.
    StartClock {
        fallback: Option<Duration>,
    },
    /// The program may still write a message that is no longer wanted, within this time.
    ExpectStray(Duration),
    /// Drops all that the program has written, after waiting for an expected stray.
    Discard,
    CloseInput,
    Kill,
    /// Replaces the process with a new one in the same folder.
    Restart,
}

impl Cue {
    pub fn bytes_sent(cues: Vec<Self>) -> Vec<u8> {
        let sent = |cue| if let Self::Send(bytes) = cue { bytes } else { Vec::new() };
        cues.into_iter().flat_map(sent).collect()
    }
}

/// One seat's side of the conversation.
pub trait Protocol<G: Game> {
    const HOSTING: Hosting;

    /// Begins the conversation, at the start of a match or in the middle of one.
    fn open(setup: &Setup<G>, seat: Seat, switches: &[String], cues: &mut Vec<Cue>) -> Self;

    /// Follows [`Self::open`].
    fn announce(&mut self, _time_limit: Option<Duration>, _cues: &mut Vec<Cue>) {}

    /// Compiler flags that tell the kit which rules are in play.
    fn build_flags(_setup: &Setup<G>) -> Vec<String> {
        Vec::new()
    }

    /// Finds the body of the first whole message in the program's output, which ends there.
    /// An error explains why the stream cannot go on.
    fn cut(&self, output: &[u8]) -> Result<Option<Range<usize>>, String>;

    /// Whether a program's whole output is its message, once it has exited successfully.
    fn answers_by_exiting(&self) -> bool {
        false
    }

    fn tell(&mut self, _notice: &G::Notice, _cues: &mut Vec<Cue>) {}

    fn ask(&mut self, observation: &G::Observation, cues: &mut Vec<Cue>);

    /// Reads one message: a decision, nothing if it is stale, or why it is malformed.
    fn hear(&mut self, message: &[u8], cues: &mut Vec<Cue>) -> Result<Option<G::Decision>, String>;

    fn refuse(&mut self, _refusal: &G::Refusal, _cues: &mut Vec<Cue>) {}

    /// The decision that a program is taken to have made, if this fault is none after all.
    fn excuse(&mut self, _kind: FaultKind, _cues: &mut Vec<Cue>) -> Option<G::Decision> {
        None
    }

    /// A failure that the program itself reports with its decision, and survives.
    fn mishap(_decision: &G::Decision) -> Option<Fault> {
        None
    }

    /// The files that programs expect in their working directory. `existing` reads the
    /// program's own copy of one.
    fn support_files(
        _setup: &Setup<G>,
        _existing: &dyn Fn(&str) -> Option<Vec<u8>>,
    ) -> Vec<(&'static str, Vec<u8>)> {
        Vec::new()
    }
}

/// The contest site's framing: a 4-byte big-endian length, then that many bytes.
pub fn length_prefixed(output: &[u8], limit: usize) -> Result<Option<Range<usize>>, String> {
    let Some(prefix) = output.first_chunk::<4>() else {
        return Ok(None);
    };
    let length = u32::from_be_bytes(*prefix) as usize;
    if length <= limit {
        return Ok((output.len() >= 4 + length).then_some(4..4 + length));
    }
    if prefix.iter().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace()) {
        let text = String::from_utf8_lossy(&output[..output.len().min(40)]);
        return Err(format!(
            "it wrote text ({text:?}) where a 4-byte big-endian length belongs; \
             print debugging output to stderr"
        ));
    }
    Err(format!("it announced a message of {length} bytes, and the limit is {limit}"))
}

/// A line of `output` with its end, unless `pending` bytes are more than any message may have.
pub fn first_line(
    output: &[u8],
    pending: usize,
    limit: usize,
) -> Result<Option<Range<usize>>, String> {
    match output.iter().position(|&byte| byte == b'\n') {
        None if pending > limit => Err(format!("it wrote more than {limit} bytes for one answer")),
        end => Ok(end.map(|end| 0..end + 1)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_message_is_cut_only_when_whole() {
        assert_eq!(length_prefixed(b"\0\0", 8), Ok(None));
        assert_eq!(length_prefixed(b"\0\0\0\x02a", 8), Ok(None));
        assert_eq!(length_prefixed(b"\0\0\0\x02abc", 2), Ok(Some(4..6)));
    }

    #[test]
    fn an_oversized_message_is_refused_from_its_length_alone() {
        let error = length_prefixed(b"\0\0\0\x09", 8).unwrap_err();
        assert!(error.contains("9 bytes"), "{error}");
    }

    #[test]
    fn a_debug_print_is_recognised() {
        let error = length_prefixed(b"hello\n", 8).unwrap_err();
        assert!(error.contains("hello") && error.contains("stderr"), "{error}");
    }
}
