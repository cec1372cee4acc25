//! The contest's protocol for external programs. `docs/lostspace-ai.md` explains its oddities.

pub mod mapconf;
mod message;
mod player_program;
mod request;

use std::ops::Range;
use std::time::Duration;

pub use message::{Message, NewFloor, News, Reply};
pub use request::Malformed;
use request::Request;

use super::LostSpace;
use super::decision::{Command, Refusal};
use super::observation::Observation;
use super::state::Status;
use crate::game_api::{
    FaultKind, FramingError, HostAction, Hosting, Protocol, Seat, Setup, length_prefixed,
};

const MESSAGE_LIMIT: usize = 2048;
/// How long a `finish` may trail a turn that the rules cut short.
const STRAY_GRACE: Duration = Duration::from_millis(50);

pub struct LostSpaceProtocol {
    /// The turn that the AI has been given and has not finished.
    turn: Option<Turn>,
}

#[derive(Clone, Copy)]
struct Turn {
    round: u32,
    in_capsule: bool,
}

impl LostSpaceProtocol {
    /// A turn that the AI did not end itself may or may not be followed by a `finish`.
    fn cut_turn_short(&mut self, actions: &mut Vec<HostAction>) {
        if self.turn.take().is_some() {
            actions.push(HostAction::ExpectStray(STRAY_GRACE));
        }
    }
}

impl Protocol<LostSpace> for LostSpaceProtocol {
    type Malformed = Malformed;

    const HOSTING: Hosting = Hosting {
        time_limit: Duration::from_secs(3),
        grace: Duration::ZERO,
        python_runner: None,
        retries_malformed: true,
        survivable: &[],
        switches: &[],
        signs: &["roundbegin", "AI_Client", "AIClient"],
        make_product: "main",
        cpp_flags: &["-std=gnu++17"],
        kit: None,
    };

    fn open(
        setup: &Setup<LostSpace>,
        seat: Seat,
        _: &[String],
        actions: &mut Vec<HostAction>,
    ) -> Self {
        let spawn = setup.map.spawns[seat.index()];
        actions.push(HostAction::Send(Message::Identity { seat, spawn }.framed()));
        Self { turn: None }
    }

    fn next_message(&self, output: &[u8]) -> Result<Option<Range<usize>>, FramingError> {
        length_prefixed(output, MESSAGE_LIMIT)
    }

    fn notify(&mut self, message: &Message, actions: &mut Vec<HostAction>) {
        if let Message::OthersTurn { .. } | Message::OwnTurn(_) = message {
            self.cut_turn_short(actions);
        }
        if let Message::OwnTurn(observation) = message {
            actions.push(HostAction::Discard);
            let status = observation.player(observation.turn).status;
            if status.gets_a_turn() {
                let (round, in_capsule) = (observation.round, status == Status::Escaping);
                self.turn = Some(Turn { round, in_capsule });
                // The Python SDK never answers in the capsule, so that wait must end.
                let fallback = in_capsule.then_some(Self::HOSTING.time_limit);
                actions.push(HostAction::StartClock { fallback });
            }
        }
        actions.push(HostAction::Send(message.framed()));
    }

    fn ask(&mut self, observation: &Observation, actions: &mut Vec<HostAction>) {
        // Only a program that joined in the middle of its turn has missed the turn's start.
        if self.turn.is_none() {
            self.notify(&Message::OwnTurn(Box::new(observation.clone())), actions);
        }
    }

    fn parse_reply(
        &mut self,
        message: &[u8],
        actions: &mut Vec<HostAction>,
    ) -> Result<Option<Command>, Malformed> {
        let request = Request::parse(message);
        let stamped = request.round.zip(self.turn);
        if stamped.is_some_and(|(stamp, turn)| stamp < turn.round.into()) {
            return Ok(None);
        }
        let command = request.command.inspect_err(|_| {
            actions.push(HostAction::Send(Message::FormatError.framed()));
        })?;
        if command == Command::Finish {
            self.turn = None;
        }
        Ok(Some(command))
    }

    fn refuse(&mut self, _: &Refusal, actions: &mut Vec<HostAction>) {
        actions.push(HostAction::Send(Message::Reply(Reply::Failed).framed()));
    }

    fn decision_on_fault(
        &mut self,
        kind: FaultKind,
        actions: &mut Vec<HostAction>,
    ) -> Option<Command> {
        if kind == FaultKind::TimeOut && self.turn.is_some_and(|turn| turn.in_capsule) {
            self.cut_turn_short(actions);
            return Some(Command::Finish);
        }
        None
    }

    fn support_files(
        setup: &Setup<LostSpace>,
        existing: &dyn Fn(&str) -> Option<Vec<u8>>,
    ) -> Vec<(&'static str, Vec<u8>)> {
        // An AI's own copy is the contest's station, and CRLF line ends would abort its SDK.
        let own = existing(mapconf::FILE_NAME).filter(|_| setup.map.is_standard());
        let mut file = own.unwrap_or_else(|| mapconf::write(&setup.map).into_bytes());
        file.retain(|&byte| byte != b'\r');
        vec![(mapconf::FILE_NAME, file)]
    }
}
