//! The contest's wire protocol: a bare JSON state each round, and a length-prefixed reply.

use std::ops::Range;
use std::time::Duration;

use serde::Serialize;
use serde_json::Value;

use super::decision::{Order, Orders};
use super::state::{Bird, State, Status};
use super::vector::Vector;
use super::{EGGS, Eggs, TEAM_SIZE, TEAMS, members};
use crate::game_api::{
    FaultKind, FramingError, HostAction, Hosting, Protocol, Seat, Setup, length_prefixed,
};

const MESSAGE_LIMIT: usize = 4096;

/// Why a program's reply is not a decision.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Malformed {
    #[error("it is not JSON ({cause})")]
    NotJson { cause: String },
    #[error("it is not a JSON object")]
    NotAnObject,
    #[error("actions[{slot}] {why}")]
    Action { slot: usize, why: ActionError },
}

/// What is wrong with one bird's entry in a reply.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum ActionError {
    #[error("is missing, or not an object")]
    NotAnObject,
    #[error("needs a `facing` with numbers `x` and `y`")]
    Facing,
    #[error("has a `grab` that is not a number")]
    Grab,
    #[error("has a `drop` that is not a number")]
    Drop,
}

pub struct EggsProtocol {
    team: Seat,
    /// The state that was sent last.
    state: Option<State>,
}

// The judge sorts its keys, so the fields of these three are in alphabetical order.
#[derive(Serialize)]
struct StateMessage {
    eggs: [EggEntry; EGGS],
    state: u32,
    team: Seat,
    teams: [[BirdEntry; TEAM_SIZE]; TEAMS],
}

#[derive(Serialize)]
struct EggEntry {
    holder: i32,
    position: Vector,
    score: u8,
}

#[derive(Serialize)]
struct BirdEntry {
    endurance: f64,
    facing: Vector,
    position: Vector,
    status: Status,
}

/// The judge's clock token for a round.
fn state_number(state: &State) -> u32 {
    2 * state.round + 1
}

impl Protocol<Eggs> for EggsProtocol {
    type Malformed = Malformed;

    const HOSTING: Hosting = Hosting {
        time_limit: Duration::from_millis(100),
        grace: Duration::ZERO,
        python_runner: None,
        retries_malformed: false,
        survivable: &[FaultKind::TimeOut, FaultKind::Format],
        switches: &[],
        signs: &["aisdk", "egg_sdk", "\"facing\"", "'facing'"],
        make_product: "main",
        cpp_flags: &["-std=gnu++17"],
        kit: None,
    };

    fn open(_: &Setup<Eggs>, team: Seat, _: &[String], _: &mut Vec<HostAction>) -> Self {
        Self { team, state: None }
    }

    fn next_message(&self, output: &[u8]) -> Result<Option<Range<usize>>, FramingError> {
        length_prefixed(output, MESSAGE_LIMIT)
    }

    fn ask(&mut self, state: &State, actions: &mut Vec<HostAction>) {
        let egg = |id: usize| EggEntry {
            holder: state.holder(id).map_or(-1, |holder| holder as i32),
            position: state.eggs[id].position,
            score: state.eggs[id].value,
        };
        let bird = |id: usize| {
            let Bird { position, facing, status, stamina, .. } = state.birds[id];
            BirdEntry { endurance: stamina.into(), facing, position, status }
        };
        let message = StateMessage {
            eggs: std::array::from_fn(egg),
            state: state_number(state),
            team: self.team,
            teams: std::array::from_fn(|team| {
                std::array::from_fn(|slot| bird(team * TEAM_SIZE + slot))
            }),
        };
        self.state = Some(*state);
        actions.push(HostAction::StartClock { fallback: None });
        actions.push(HostAction::Send(serde_json::to_vec(&message).unwrap_or_default()));
    }

    fn parse_reply(
        &mut self,
        message: &[u8],
        _: &mut Vec<HostAction>,
    ) -> Result<Option<Orders>, Malformed> {
        let reply: Value = serde_json::from_slice(message).map_err(|error| Malformed::NotJson {
            cause: crate::text::plain_json_cause(&error).to_string(),
        })?;
        if !reply.is_object() {
            return Err(Malformed::NotAnObject);
        }
        let is_current =
            |state: &&State| reply["state"].as_f64() == Some(state_number(state).into());
        let Some(state) = self.state.as_ref().filter(is_current) else {
            return Ok(None);
        };
        let mut orders = Orders::default();
        for (slot, bird) in state.birds[members(self.team)].iter().enumerate() {
            if bird.status != Status::Slipped {
                orders[slot] = order(&reply["actions"][slot], bird)
                    .map_err(|why| Malformed::Action { slot, why })?;
            }
        }
        Ok(Some(orders))
    }
}

fn order(entry: &Value, bird: &Bird) -> Result<Order, ActionError> {
    // The judge's JSON library reads a boolean as 0 or 1.
    let number = |value: &Value| value.as_f64().or(value.as_bool().map(f64::from));
    let optional = |value: &Value, error| {
        if value.is_null() { Ok(None) } else { number(value).map(Some).ok_or(error) }
    };
    if !entry.is_object() {
        return Err(ActionError::NotAnObject);
    }
    let component = |axis| {
        let bad = ActionError::Facing;
        optional(entry["facing"].get(axis).ok_or(bad)?, bad)
    };
    let grab = optional(&entry["grab"], ActionError::Grab)?.map(f64::trunc);
    let drop = optional(&entry["drop"], ActionError::Drop);
    Ok(Order {
        action: match entry["action"].as_str() {
            Some("walking") => Status::Walking,
            Some("running") => Status::Running,
            Some("slipped") => Status::Slipped,
            _ => Status::Stopped,
        },
        // The C++ SDK writes null for NaN.
        facing: component("x")?
            .zip(component("y")?)
            .map_or(Vector::ZERO, |(x, y)| Vector::new(x, y)),
        grab: grab.filter(|egg| (0.0..EGGS as f64).contains(egg)).map(|egg| egg as usize),
        drop: if bird.egg.is_some() { drop? } else { drop.unwrap_or(None) },
    })
}
