//! The contest's wire protocol: a new process for each turn, one line in and one list out.

mod state_message;

use std::ops::Range;
use std::time::Duration;

use serde_json::Value;

use super::Fc18;
use super::cell::Direction;
use super::decision::{Command, Target};
use super::observation::Observation;
use super::pieces::Task;
use super::rules::{Edition, MAX_COMMANDS};
use crate::game_api::{
    FaultKind, FramingError, HostAction, Hosting, KEEP_RUNNING, Kit, Protocol, Seat, Setup,
    first_line,
};
use state_message::state_message;

const OUTPUT_LIMIT: usize = 1 << 20;

const SWAP_DIRECTIONS: &str = "swap-directions";

/// Why a program's output is not a decision.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Malformed {
    #[error("it is not a JSON list of commands")]
    NotACommandList,
}

pub struct Fc18Protocol {
    keeps_running: bool,
    /// AIs from before the final edition take "up" for y - 1.
    swaps_directions: bool,
    /// The process has had its turn, or has failed.
    spent: bool,
}

impl Protocol<Fc18> for Fc18Protocol {
    type Malformed = Malformed;

    const HOSTING: Hosting = Hosting {
        time_limit: Duration::from_millis(500),
        grace: Duration::ZERO,
        python_runner: None,
        retries_malformed: false,
        survivable: &[
            FaultKind::Run,
            FaultKind::TimeOut,
            FaultKind::OutputLimit,
            FaultKind::Format,
        ],
        switches: &[KEEP_RUNNING, SWAP_DIRECTIONS],
        signs: &["cmdType", "myID"],
        make_product: "work.exe",
        cpp_flags: &["-std=gnu++14", "-fpermissive", "-w"],
        kit: Some(Kit {
            entry_point: "player_ai",
            replaces_makefile: false,
            restarted: true,
            fallback_flag: Some("-DPENTARENA_NO_BOOK_NAMES"),
            usual_file: "ai.cpp",
            supersedes: &["definition.cpp", "jsoncpp.cpp", "dllmain.cpp"],
        }),
    };

    fn open(_: &Setup<Fc18>, _: Seat, switches: &[String], _: &mut Vec<HostAction>) -> Self {
        let is_on = |name: &str| switches.iter().any(|switch| switch == name);
        Self {
            keeps_running: is_on(KEEP_RUNNING),
            swaps_directions: is_on(SWAP_DIRECTIONS),
            spent: false,
        }
    }

    fn build_flags(setup: &Setup<Fc18>) -> Vec<String> {
        Vec::from_iter(
            (setup.rules.edition == Edition::Handbook)
                .then(|| "-DPENTARENA_FC18_HANDBOOK".to_owned()),
        )
    }

    fn next_message(&self, output: &[u8]) -> Result<Option<Range<usize>>, FramingError> {
        first_line(if self.keeps_running { output } else { &[] }, output.len(), OUTPUT_LIMIT)
    }

    fn answers_by_exiting(&self) -> bool {
        !self.keeps_running
    }

    fn ask(&mut self, observation: &Observation, actions: &mut Vec<HostAction>) {
        actions.push(HostAction::StartClock { fallback: None });
        actions.extend(
            std::mem::replace(&mut self.spent, !self.keeps_running).then_some(HostAction::Restart),
        );
        actions.push(HostAction::Send((state_message(observation) + "\n").into_bytes()));
        actions.extend((!self.keeps_running).then_some(HostAction::CloseInput));
    }

    fn parse_reply(
        &mut self,
        message: &[u8],
        _: &mut Vec<HostAction>,
    ) -> Result<Option<Vec<Command>>, Malformed> {
        let text = String::from_utf8_lossy(message);
        // The contest took the first word. The last line allows for debugging prints.
        let candidates = [text.split_whitespace().next(), text.trim_end().lines().last()];
        match candidates.into_iter().flatten().find_map(|candidate| self.command_list(candidate)) {
            None if !self.keeps_running => Err(Malformed::NotACommandList),
            commands => Ok(commands),
        }
    }

    /// A late answer must not be taken for the next turn's, so a failed process is replaced.
    fn decision_on_fault(
        &mut self,
        _: FaultKind,
        actions: &mut Vec<HostAction>,
    ) -> Option<Vec<Command>> {
        self.spent = true;
        actions.push(HostAction::Kill);
        None
    }
}

impl Fc18Protocol {
    fn command_list(&self, text: &str) -> Option<Vec<Command>> {
        let entries: Option<Vec<Value>> = serde_json::from_str(text).ok()?;
        let entries = entries.unwrap_or_default();
        let is_list = entries.is_empty() || entries.iter().any(Value::is_object);
        is_list.then(|| {
            entries
                .iter()
                .take(MAX_COMMANDS)
                .map(|entry| self.command(entry).unwrap_or(Command::Invalid))
                .collect()
        })
    }

    fn command(&self, entry: &Value) -> Option<Command> {
        let numbers = entry["parameters"]
            .as_array()?
            .iter()
            .map(|number| usize::try_from(number.as_u64()?).ok());
        Some(match (entry["cmdType"].as_u64()?, &numbers.collect::<Option<Vec<usize>>>()?[..]) {
            (0, &[0, unit, way]) => Command::Move(
                unit,
                *Direction::ALL.get(if self.swaps_directions && way < 2 {
                    1 - way
                } else {
                    way
                })?,
            ),
            (0, &[3, unit, target]) => Command::Attack(unit, Target::Unit(target)),
            (0, &[4, unit, target]) => Command::Attack(unit, Target::Tower(target)),
            (0, &[7, unit]) => Command::Build(unit),
            (0, &[8, unit]) => Command::Repair(unit),
            (0, &[9, unit, terrain]) => Command::Terraform(unit, terrain.try_into().ok()?),
            (1, &[0, tower, task]) => Command::Produce(tower, *Task::ALL.get(task)?),
            (1, &[1, tower, target]) => Command::Shoot(tower, target),
            _ => return None,
        })
    }
}
