//! The protocol for AIs. The host sends one line of JSON about the match, and then each side
//! sends one line for every unit's turn.

use std::fmt::Write;
use std::ops::Range;
use std::time::Duration;

use serde::Deserialize;
use serde_json::{Value, json};

use super::Origin;
use super::decision::{Build, Decision, Note, Turn};
use super::observation::Observation;
use super::piece::{Cell, Id, Piece, Team};
use super::rules::Kind;
use crate::game_api::{
    Fault, FaultKind, FramingError, HostAction, Hosting, Protocol, Seat, Setup, first_line,
};
use crate::text::{one_line, plain_json_cause};

const MESSAGE_LIMIT: usize = 1 << 20;
/// A turn's error and its printed text are each cut to this many characters.
const NOTE_LIMIT: usize = 1000;
/// A team's printed text is dropped once it has printed this many bytes in a match.
const PRINT_LIMIT: usize = 16 << 20;
const MAX_RESTARTS: usize = 10;
/// A program reports this error for a unit that ran out of time.
const TIMED_OUT: &str = "'Timed Out'";

pub struct OriginProtocol {
    /// The first message, which is sent again after a restart.
    match_info: Value,
    /// The units whose programs have ended since the last message.
    gone: Vec<Id>,
    printed_bytes: usize,
    restarts: usize,
}

/// An AI's reply. Its numbers are wider than those of [`Turn`], so that a number out of range drops
/// one command rather than failing the program.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Reply {
    resign: bool,
    build: Option<(Kind, f64, f64, f64)>,
    charge: Option<f64>,
    invade: Option<f64>,
    analyze: Option<f64>,
    #[serde(rename = "move")]
    step: Option<(f64, f64)>,
    flag: Option<f64>,
    error: Option<String>,
    printed: String,
}

/// A reply is not valid JSON, or does not have the fields of a turn.
#[derive(Debug, PartialEq, thiserror::Error)]
#[error("{cause}")]
pub struct Malformed {
    cause: String,
}

impl Protocol<Origin> for OriginProtocol {
    type Malformed = Malformed;

    const HOSTING: Hosting = Hosting {
        time_limit: Duration::from_millis(20),
        grace: Duration::from_secs(1),
        retries_malformed: false,
        survivable: &[FaultKind::TimeOut],
        switches: &[],
        signs: &["RobotPlayer", "base_flags"],
        make_product: "main",
        cpp_flags: &["-std=gnu++17"],
        kit: None,
        python_runner: Some("runner.py"),
    };

    fn open(setup: &Setup<Origin>, seat: Seat, _: &[String], _: &mut Vec<HostAction>) -> Self {
        let match_info = json!({
            "team": Team::of(seat),
            "rules": setup.rules,
            "passability": setup.map.passability,
        });
        Self { match_info, gone: Vec::new(), printed_bytes: 0, restarts: 0 }
    }

    fn announce(&mut self, time_limit: Option<Duration>, actions: &mut Vec<HostAction>) {
        self.match_info["time_limit_ms"] =
            (time_limit.unwrap_or_default().as_millis() as u64).into();
        actions.push(self.greeting());
    }

    fn next_message(&self, output: &[u8]) -> Result<Option<Range<usize>>, FramingError> {
        first_line(output, output.len(), MESSAGE_LIMIT)
    }

    fn notify(&mut self, &unit: &Id, _: &mut Vec<HostAction>) {
        self.gone.push(unit);
    }

    fn ask(&mut self, observation: &Option<Observation>, actions: &mut Vec<HostAction>) {
        actions.push(HostAction::StartClock { fallback: None });
        if let Some(observation) = observation {
            actions.push(HostAction::Send(observation_line(observation, &self.gone).into_bytes()));
        }
        self.gone.clear();
    }

    fn parse_reply(
        &mut self,
        message: &[u8],
        _: &mut Vec<HostAction>,
    ) -> Result<Option<Decision>, Malformed> {
        let reply: Reply = serde_json::from_slice(message)
            .map_err(|error| Malformed { cause: plain_json_cause(&error) })?;
        let truncate = |text: String| text.chars().take(NOTE_LIMIT).collect::<String>();
        let printed =
            if self.printed_bytes < PRINT_LIMIT { truncate(reply.printed) } else { String::new() };
        self.printed_bytes += printed.len();
        let note = Some(Note { error: reply.error.map(truncate), printed })
            .filter(|note| *note != Note::default());
        let integer = |number: f64| (number.fract() == 0.0).then_some(number as i64);
        let offset = |x, y| Some(Cell(integer(x)?.try_into().ok()?, integer(y)?.try_into().ok()?));
        Ok(Some(Decision::Turn(Turn {
            resign: reply.resign,
            build: reply
                .build
                .and_then(|(kind, x, y, energy)| Some(Build(kind, offset(x, y)?, energy as i64))),
            charge: reply.charge.map(|energy| energy as i64),
            invade: reply.invade.map(|radius| radius as i8),
            analyze: reply.analyze.map(|id| id as Id),
            step: reply.step.and_then(|(x, y)| offset(x, y)),
            flag: reply.flag.and_then(|flag| integer(flag)?.try_into().ok()),
            note: note.map(Box::new),
        })))
    }

    /// A program that ignores its own timer is replaced, and its units forget everything.
    fn decision_on_fault(
        &mut self,
        kind: FaultKind,
        actions: &mut Vec<HostAction>,
    ) -> Option<Decision> {
        if kind == FaultKind::TimeOut {
            self.restarts += 1;
            actions.push(HostAction::Kill);
            if self.restarts <= MAX_RESTARTS {
                actions.extend([HostAction::Restart, self.greeting()]);
            }
        }
        None
    }

    fn reported_error(decision: &Decision) -> Option<Fault> {
        let Decision::Turn(turn) = decision else {
            return None;
        };
        Some(match turn.note.as_ref()?.error.as_deref()? {
            TIMED_OUT => {
                Fault::new(FaultKind::TimeOut, "a unit ran out of time, and lost its turn")
            }
            error => Fault::new(
                FaultKind::Run,
                format!("a unit lost its turn to an error: {}", one_line(error, 200)),
            ),
        })
    }
}

impl OriginProtocol {
    fn greeting(&self) -> HostAction {
        HostAction::Send(format!("{}\n", self.match_info).into_bytes())
    }
}

/// Appends a piece as a JSON list, followed by a comma.
fn write_piece(line: &mut String, piece: &Piece) {
    let Piece { id, team, lineage, kind, cell: Cell(x, y), energy, defence, flag, .. } = piece;
    let _ = write!(
        line,
        r#"[{id},"{}",{lineage},"{}",{x},{y},{energy},{defence},{flag}],"#,
        team.name(),
        kind.name()
    );
}

/// Writes the message for one unit's turn. It is formatted by hand, because a match can have
/// hundreds of thousands of turns.
fn observation_line(observation: &Observation, gone: &[Id]) -> String {
    let Observation { round, cooldown, fresh, points, factors, .. } = observation;
    let mut line = String::with_capacity(300 + 48 * observation.sensed.len());
    let _ = write!(
        line,
        r#"{{"round":{round},"cooldown":{cooldown:?},"fresh":{fresh},"points":{points},"#
    );
    let _ = write!(line, r#""factors":{factors:?},"gone":{gone:?},"unit":"#);
    write_piece(&mut line, &observation.me);
    line += r#""near":["#;
    // Sensed and detected units share one list, in turn order.
    for index in 0..=observation.sensed.len() {
        for (_, Cell(x, y)) in observation.blips.iter().filter(|blip| blip.0 == index) {
            let _ = write!(line, "[{x},{y}],");
        }
        if let Some(piece) = observation.sensed.get(index) {
            write_piece(&mut line, piece);
        }
    }
    line.truncate(line.trim_end_matches(',').len());
    line + r#"],"base_flags":"#
        + &serde_json::to_string(&observation.base_flags).unwrap_or_default()
        + "}\n"
}
