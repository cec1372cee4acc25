//! Our wire format: a line of JSON about the match, then one each way for every unit's turn.

use std::fmt::Write;
use std::ops::Range;
use std::time::Duration;

use serde::Deserialize;
use serde_json::{Value, json};

use super::Origin;
use super::piece::{Cell, Id, Piece, Team};
use super::rules::Kind;
use super::turn::{Build, Decision, Note, Turn, View};
use crate::game::{Cue, Fault, FaultKind, Hosting, Protocol, Seat, Setup, first_line};

const MESSAGE_LIMIT: usize = 1 << 20;
/// In characters, for one turn's error and for its prints.
const NOTE_LIMIT: usize = 1000;
/// In bytes, for a team's prints in a whole match.
const PRINT_LIMIT: usize = 16 << 20;
const MOST_RESTARTS: usize = 10;
const TIMED_OUT: &str = "'Timed Out'";

pub struct Conversation {
    about: Value,
    gone: Vec<Id>,
    printed: usize,
    restarts: usize,
}

/// Wider than [`Turn`], so that a number out of range drops one command rather than the program.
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

impl Protocol<Origin> for Conversation {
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

    fn open(setup: &Setup<Origin>, seat: Seat, _: &[String], _: &mut Vec<Cue>) -> Self {
        let about = json!({"team": Team::of(seat), "rules": setup.rules, "passability": setup.map.passability});
        Self { about, gone: Vec::new(), printed: 0, restarts: 0 }
    }

    fn announce(&mut self, time_limit: Option<Duration>, cues: &mut Vec<Cue>) {
        self.about["time_limit_ms"] = (time_limit.unwrap_or_default().as_millis() as u64).into();
        cues.push(self.greeting());
    }

    fn cut(&self, output: &[u8]) -> Result<Option<Range<usize>>, String> {
        first_line(output, output.len(), MESSAGE_LIMIT)
    }

    fn tell(&mut self, &unit: &Id, _: &mut Vec<Cue>) {
        self.gone.push(unit);
    }

    fn ask(&mut self, view: &Option<View>, cues: &mut Vec<Cue>) {
        cues.push(Cue::StartClock { fallback: None });
        cues.extend(view.iter().map(|view| Cue::Send(view_line(view, &self.gone).into_bytes())));
        self.gone.clear();
    }

    fn hear(&mut self, message: &[u8], _: &mut Vec<Cue>) -> Result<Option<Decision>, String> {
        let reply: Reply = serde_json::from_slice(message)
            .map_err(|error| crate::text::plain_json_cause(&error))?;
        let cut = |text: String| text.chars().take(NOTE_LIMIT).collect::<String>();
        let printed = if self.printed < PRINT_LIMIT { cut(reply.printed) } else { String::new() };
        self.printed += printed.len();
        let note = Some(Note { error: reply.error.map(cut), printed })
            .filter(|note| *note != Note::default());
        let whole = |number: f64| (number.fract() == 0.0).then_some(number as i64);
        let offset = |x, y| Some(Cell(whole(x)?.try_into().ok()?, whole(y)?.try_into().ok()?));
        Ok(Some(Decision::Turn(Turn {
            resign: reply.resign,
            build: reply
                .build
                .and_then(|(kind, x, y, energy)| Some(Build(kind, offset(x, y)?, energy as i64))),
            charge: reply.charge.map(|energy| energy as i64),
            invade: reply.invade.map(|radius| radius as i8),
            analyze: reply.analyze.map(|id| id as Id),
            step: reply.step.and_then(|(x, y)| offset(x, y)),
            flag: reply.flag.and_then(|flag| whole(flag)?.try_into().ok()),
            note: note.map(Box::new),
        })))
    }

    /// A program that ignores its own timer is replaced, and its units forget everything.
    fn excuse(&mut self, kind: FaultKind, cues: &mut Vec<Cue>) -> Option<Decision> {
        if kind == FaultKind::TimeOut {
            self.restarts += 1;
            cues.push(Cue::Kill);
            if self.restarts <= MOST_RESTARTS {
                cues.extend([Cue::Restart, self.greeting()]);
            }
        }
        None
    }

    fn mishap(decision: &Decision) -> Option<Fault> {
        let Decision::Turn(turn) = decision else {
            return None;
        };
        Some(match turn.note.as_ref()?.error.as_deref()? {
            TIMED_OUT => {
                Fault::new(FaultKind::TimeOut, "a unit ran out of time, and lost its turn")
            }
            error => Fault::new(
                FaultKind::Run,
                format!("a unit lost its turn to an error: {}", crate::text::one_line(error, 200)),
            ),
        })
    }
}

impl Conversation {
    fn greeting(&self) -> Cue {
        Cue::Send(format!("{}\n", self.about).into_bytes())
    }
}

fn put_piece(line: &mut String, piece: &Piece) {
    let Piece { id, team, lineage, kind, cell: Cell(x, y), energy, defence, flag, .. } = piece;
    let _ = write!(
        line,
        r#"[{id},"{}",{lineage},"{}",{x},{y},{energy},{defence},{flag}],"#,
        team.name(),
        kind.name()
    );
}

fn view_line(view: &View, gone: &[Id]) -> String {
    let View { round, cooldown, fresh, points, factors, .. } = view;
    let mut line = String::with_capacity(300 + 48 * view.sensed.len());
    let _ = write!(
        line,
        r#"{{"round":{round},"cooldown":{cooldown:?},"fresh":{fresh},"points":{points},"factors":{factors:?},"gone":{gone:?},"unit":"#
    );
    put_piece(&mut line, &view.me);
    line += r#""near":["#;
    for index in 0..=view.sensed.len() {
        for (_, Cell(x, y)) in view.blips.iter().filter(|blip| blip.0 == index) {
            let _ = write!(line, "[{x},{y}],");
        }
        view.sensed.get(index).into_iter().for_each(|piece| put_piece(&mut line, piece));
    }
    line.truncate(line.trim_end_matches(',').len());
    line + r#"],"base_flags":"#
        + &serde_json::to_string(&view.base_flags).unwrap_or_default()
        + "}\n"
}
