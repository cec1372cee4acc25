//! Messages from an AI. A well-formed command that is impossible is left for the rules to refuse.

use serde_json::Value;

use crate::game_api::Seat;
use crate::games::lostspace::SEATS;
use crate::games::lostspace::decision::Command;
use crate::games::lostspace::items::{Item, TrapKind};
use crate::games::lostspace::map::Pos;

/// Why a message from an AI is not a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Malformed {
    #[error("it is not a JSON object")]
    NotAnObject,
    #[error("`type` must be \"action\" or \"finish\"")]
    UnknownType,
    #[error("`action` names no known command")]
    UnknownCommand,
    #[error("a position must be three integers")]
    Position,
    #[error("the seat must be an integer")]
    Seat,
    #[error("the trap must be LandMine or Sticky")]
    Trap,
    #[error("the item must be LandMine, Sticky, Kit or Transport")]
    Item,
    #[error("the capsule's flag must be a boolean or an integer")]
    CapsuleFlag,
}

pub struct Request {
    /// The C++ SDK stamps its messages with the round; the Python one does not.
    pub round: Option<i64>,
    pub command: Result<Command, Malformed>,
}

impl Request {
    pub fn parse(body: &[u8]) -> Self {
        let message: Value = serde_json::from_slice(body).unwrap_or_default();
        let command = match message["type"].as_str() {
            _ if !message.is_object() => Err(Malformed::NotAnObject),
            Some("finish") => Ok(Command::Finish),
            Some("action") => action(&message["action"]),
            _ => Err(Malformed::UnknownType),
        };
        Self { round: message["state"].as_i64(), command }
    }
}

fn action(action: &Value) -> Result<Command, Malformed> {
    let aimed = |target: &Value, command: fn(Pos) -> Command| {
        Ok(position(target)?.map_or(Command::OutOfRange, command))
    };
    let name = |index: usize| action[index].as_str().unwrap_or_default();
    match (name(0), name(1)) {
        ("move", _) => aimed(&action[1], Command::Move),
        ("detect", _) => aimed(&action[1], Command::Detect),
        ("tool", "Transport") => aimed(&action[2], Command::Blink),
        ("tool", "Kit") => Ok(Command::UseKit),
        ("attack", _) => {
            let at = position(&action[1])?;
            let seat = integer(&action[2]).ok_or(Malformed::Seat)?;
            let victim = (0..SEATS as i64).contains(&seat).then_some(Seat(seat as u8));
            Ok(at
                .zip(victim)
                .map_or(Command::OutOfRange, |(at, victim)| Command::Attack(at, victim)))
        }
        ("trap", kind) => {
            TrapKind::from_contest_name(kind).map(Command::PlaceTrap).ok_or(Malformed::Trap)
        }
        ("interact", "Materials") => {
            Item::from_contest_name(name(2)).map(Command::TakeSupply).ok_or(Malformed::Item)
        }
        ("interact", "Box") => Ok(Command::TakeBox),
        ("interact", "KeyMachine") => Ok(Command::UseMachine),
        ("interact", "EscapeCapsule") => {
            let flag = &action[2];
            match flag.as_bool().or(integer(flag).map(|number| number != 0)) {
                Some(true) => Ok(Command::EnterCapsule),
                Some(false) => Ok(Command::LeaveCapsule),
                None => Err(Malformed::CapsuleFlag),
            }
        }
        _ => Err(Malformed::UnknownCommand),
    }
}

/// Returns None for three integers that are off the grid.
fn position(value: &Value) -> Result<Option<Pos>, Malformed> {
    let numbers = value.as_array().and_then(|list| list.iter().map(integer).collect());
    let triple = numbers.and_then(|numbers: Vec<i64>| <[i64; 3]>::try_from(numbers).ok());
    Ok(Pos::try_from(triple.ok_or(Malformed::Position)?).ok())
}

fn integer(value: &Value) -> Option<i64> {
    value.as_i64().or(value.as_u64().map(|_| i64::MAX))
}
