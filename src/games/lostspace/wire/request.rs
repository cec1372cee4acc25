//! Messages from an AI. Malformed ones are errors; well-formed nonsense is left to be refused.

use serde_json::Value;

use crate::game::Seat;
use crate::games::lostspace::SEATS;
use crate::games::lostspace::command::Command;
use crate::games::lostspace::items::{Item, TrapKind};
use crate::games::lostspace::station::Pos;

pub struct Request {
    /// The C++ SDK stamps its messages with the round; the Python one does not.
    pub round: Option<i64>,
    pub command: Result<Command, &'static str>,
}

impl Request {
    pub fn parse(body: &[u8]) -> Self {
        let message: Value = serde_json::from_slice(body).unwrap_or_default();
        let command = match message["type"].as_str() {
            _ if !message.is_object() => Err("it is not a JSON object"),
            Some("finish") => Ok(Command::Finish),
            Some("action") => action(&message["action"]),
            _ => Err("`type` must be \"action\" or \"finish\""),
        };
        Self { round: message["state"].as_i64(), command }
    }
}

fn action(action: &Value) -> Result<Command, &'static str> {
    let aimed = |target: &Value, command: fn(Pos) -> Command| {
        Ok(position(target)?.map_or(Command::Nonsense, command))
    };
    let name = |index: usize| action[index].as_str().unwrap_or_default();
    match (name(0), name(1)) {
        ("move", _) => aimed(&action[1], Command::Move),
        ("detect", _) => aimed(&action[1], Command::Detect),
        ("tool", "Transport") => aimed(&action[2], Command::Blink),
        ("tool", "Kit") => Ok(Command::UseKit),
        ("attack", _) => {
            let at = position(&action[1])?;
            let seat = integer(&action[2]).ok_or("the seat must be an integer")?;
            let victim = (0..SEATS as i64).contains(&seat).then_some(Seat(seat as u8));
            Ok(at.zip(victim).map_or(Command::Nonsense, |(at, victim)| Command::Attack(at, victim)))
        }
        ("trap", kind) => TrapKind::from_contest_name(kind)
            .map(Command::PlaceTrap)
            .ok_or("the trap must be LandMine or Sticky"),
        ("interact", "Materials") => Item::from_contest_name(name(2))
            .map(Command::TakeSupply)
            .ok_or("the item must be LandMine, Sticky, Kit or Transport"),
        ("interact", "Box") => Ok(Command::TakeBox),
        ("interact", "KeyMachine") => Ok(Command::UseMachine),
        ("interact", "EscapeCapsule") => {
            let flag = &action[2];
            match flag.as_bool().or(integer(flag).map(|number| number != 0)) {
                Some(true) => Ok(Command::EnterCapsule),
                Some(false) => Ok(Command::LeaveCapsule),
                None => Err("the capsule's flag must be a boolean or an integer"),
            }
        }
        _ => Err("`action` names no known command"),
    }
}

/// None for three integers that are off the grid.
fn position(value: &Value) -> Result<Option<Pos>, &'static str> {
    let numbers = value.as_array().and_then(|list| list.iter().map(integer).collect());
    let triple = numbers.and_then(|numbers: Vec<i64>| <[i64; 3]>::try_from(numbers).ok());
    Ok(Pos::try_from(triple.ok_or("a position must be three integers")?).ok())
}

fn integer(value: &Value) -> Option<i64> {
    value.as_i64().or(value.as_u64().map(|_| i64::MAX))
}
