//! How a game talks to an external program. A protocol only translates: it returns
//! [`HostAction`]s to the host, which owns the process and the clock.

use std::fmt::Display;
use std::ops::Range;
use std::time::Duration;

use super::{Fault, FaultKind, Game, Seat, Setup};

/// The switch that keeps a program running in a game that would start it anew for each turn.
pub const KEEP_RUNNING: &str = "keep-running";

/// How a game's external programs are built and timed.
pub struct Hosting {
    /// The contest's limit for one period of the clock.
    pub time_limit: Duration,
    /// The extra time that the host allows, in games whose programs enforce the limit themselves.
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
    /// A compiler flag for a second try, which leaves out names that may clash with the AI's own.
    pub fallback_flag: Option<&'static str>,
}

impl Hosting {
    pub fn is_fatal(&self, kind: FaultKind) -> bool {
        !self.survivable.contains(&kind)
    }
}

/// An instruction to the host.
#[derive(Clone, Debug, PartialEq)]
pub enum HostAction {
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

impl HostAction {
    pub fn bytes_sent(actions: Vec<Self>) -> Vec<u8> {
        let sent = |action| if let Self::Send(bytes) = action { bytes } else { Vec::new() };
        actions.into_iter().flat_map(sent).collect()
    }
}

/// One seat's side of the conversation.
pub trait Protocol<G: Game> {
    const HOSTING: Hosting;

    /// Why a message from the program is not a decision.
    type Malformed: Display;

    /// Begins the conversation, at the start of a match or in the middle of one.
    fn open(
        setup: &Setup<G>,
        seat: Seat,
        switches: &[String],
        actions: &mut Vec<HostAction>,
    ) -> Self;

    /// Tells the program its time limit. The host calls this right after [`Self::open`].
    fn announce(&mut self, _time_limit: Option<Duration>, _actions: &mut Vec<HostAction>) {}

    /// Compiler flags that tell the kit which rules are in play.
    fn build_flags(_setup: &Setup<G>) -> Vec<String> {
        Vec::new()
    }

    /// Finds the body of the first whole message in the program's output, which ends there.
    /// An error explains why the stream cannot go on.
    fn next_message(&self, output: &[u8]) -> Result<Option<Range<usize>>, FramingError>;

    /// Whether a program's whole output is its message, once it has exited successfully.
    fn answers_by_exiting(&self) -> bool {
        false
    }

    fn notify(&mut self, _notice: &G::Notice, _actions: &mut Vec<HostAction>) {}

    fn ask(&mut self, observation: &G::Observation, actions: &mut Vec<HostAction>);

    /// Reads one message: a decision, nothing if it is stale, or why it is malformed.
    fn parse_reply(
        &mut self,
        message: &[u8],
        actions: &mut Vec<HostAction>,
    ) -> Result<Option<G::Decision>, Self::Malformed>;

    fn refuse(&mut self, _refusal: &G::Refusal, _actions: &mut Vec<HostAction>) {}

    /// The decision that a program is taken to have made, if this fault is none after all.
    fn decision_on_fault(
        &mut self,
        _kind: FaultKind,
        _actions: &mut Vec<HostAction>,
    ) -> Option<G::Decision> {
        None
    }

    /// A failure that the program itself reports with its decision, and survives.
    fn reported_error(_decision: &G::Decision) -> Option<Fault> {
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

/// Why a program's output cannot be split into messages.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum FramingError {
    #[error(
        "it wrote text ({text:?}) where a 4-byte big-endian length belongs; \
         print debugging output to stderr"
    )]
    TextForLength { text: String },
    #[error("it announced a message of {length} bytes, and the limit is {limit}")]
    MessageTooLong { length: usize, limit: usize },
    #[error("it wrote more than {limit} bytes for one answer")]
    LineTooLong { limit: usize },
}

/// The contest site's framing: a 4-byte big-endian length, then that many bytes.
pub fn length_prefixed(output: &[u8], limit: usize) -> Result<Option<Range<usize>>, FramingError> {
    let Some(prefix) = output.first_chunk::<4>() else {
        return Ok(None);
    };
    let length = u32::from_be_bytes(*prefix) as usize;
    if length <= limit {
        return Ok((output.len() >= 4 + length).then_some(4..4 + length));
    }
    if prefix.iter().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace()) {
        let text = String::from_utf8_lossy(&output[..output.len().min(40)]);
        return Err(FramingError::TextForLength { text: text.into_owned() });
    }
    Err(FramingError::MessageTooLong { length, limit })
}

/// Finds the first whole line of `output`. It fails if there is none and `pending` exceeds `limit`.
pub fn first_line(
    output: &[u8],
    pending: usize,
    limit: usize,
) -> Result<Option<Range<usize>>, FramingError> {
    match output.iter().position(|&byte| byte == b'\n') {
        None if pending > limit => Err(FramingError::LineTooLong { limit }),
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
        let error = length_prefixed(b"\0\0\0\x09", 8).unwrap_err().to_string();
        assert!(error.contains("9 bytes"), "{error}");
    }

    #[test]
    fn a_debug_print_is_recognised() {
        let error = length_prefixed(b"hello\n", 8).unwrap_err().to_string();
        assert!(error.contains("hello") && error.contains("stderr"), "{error}");
    }
}
