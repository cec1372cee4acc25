//! What a seat decides: the commands, and the one check that every command must pass.

use serde::{Deserialize, Serialize};

use super::items::{Item, Keys, TrapKind};
use super::map::{Fixture, Map, Pos};
use super::rules::carry_limit;
use super::state::Status;
use super::view::{Actor, View};
use crate::game_api::Seat;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Command {
    Move(Pos),
    Attack(Pos, Seat),
    UseKit,
    TakeSupply(Item),
    TakeBox,
    UseMachine,
    EnterCapsule,
    LeaveCapsule,
    Detect(Pos),
    PlaceTrap(TrapKind),
    Blink(Pos),
    Finish,
    /// The message was well formed, but names a cell or a seat that does not exist. It is always
    /// refused.
    #[serde(rename = "nonsense")]
    OutOfRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("it is not this seat's turn")]
    NotYourTurn,
    #[error("no such position or seat")]
    OutOfRange,
    #[error("the main action of this turn is spent")]
    MainUsed,
    #[error("in the capsule one can only abort or finish")]
    InCapsule,
    #[error("the player is not in the capsule")]
    NotInCapsule,
    #[error("the target is not adjacent")]
    NotAdjacent,
    #[error("the target room is in a zone that has failed")]
    RoomFailed,
    #[error("no such opponent stands there")]
    NoTarget,
    #[error("the player has no {}", .0.contest_name())]
    Lacks(Item),
    #[error("the player cannot carry another {}", .0.contest_name())]
    Full(Item),
    #[error("there is no supply point here")]
    NoSupply,
    #[error("there is no box here")]
    NoBox,
    #[error("there is no key machine here")]
    NoMachine,
    #[error("the player already has this key")]
    HasKey,
    #[error("the capsule is not here")]
    NoCapsule,
    #[error("the capsule needs all four keys")]
    KeysMissing,
    #[error("detect is not ready until round {0}")]
    Recharging(u32),
    #[error("there is already a trap here")]
    Trapped,
    #[error("traps cannot go on a key machine, an elevator or the capsule")]
    NoTrapsHere,
}

impl Command {
    /// A turn holds one main action and any number of others.
    pub fn is_main(self) -> bool {
        use Command::{Blink, Detect, Finish, OutOfRange, PlaceTrap};
        !matches!(self, Detect(_) | PlaceTrap(_) | Blink(_) | Finish | OutOfRange)
    }

    /// Checks the command against what `view` shows. A seat's own view gives the same answer as the
    /// engine, except that it cannot show a rival's trap in the seat's room.
    pub fn check(self, me: &Actor, view: &View, map: &Map) -> Result<(), Refusal> {
        let require = |holds: bool, otherwise| if holds { Ok(()) } else { Err(otherwise) };
        let holds = |item| require(me.bag[item] > 0, Refusal::Lacks(item));
        let adjacent = |to| require(map.adjacent(me.pos).contains(&to), Refusal::NotAdjacent);
        let intact = |to| require(!map.fails_by(to, view.failed_through), Refusal::RoomFailed);
        let here = map.fixture(me.pos);

        let in_capsule = me.status == Status::Escaping;
        if in_capsule && !matches!(self, Self::LeaveCapsule | Self::Finish) {
            return Err(Refusal::InCapsule);
        }
        require(!(self.is_main() && me.main_used), Refusal::MainUsed)?;
        match self {
            Self::Move(to) if map.stops(me.pos).contains(&to) => intact(to),
            Self::Move(to) => adjacent(to).and(intact(to)),
            Self::Attack(at, victim) => {
                require(map.in_reach(me.pos, at), Refusal::NotAdjacent)?;
                let there = view.present().any(|found| found == (victim, at));
                require(there && victim != me.seat, Refusal::NoTarget)
            }
            Self::UseKit => holds(Item::Kit),
            Self::TakeSupply(item) => {
                require(here == Fixture::Supply, Refusal::NoSupply)?;
                require(me.bag[item] < carry_limit(item), Refusal::Full(item))
            }
            Self::TakeBox => require(view.has_box(me.pos), Refusal::NoBox),
            Self::UseMachine => match here {
                Fixture::KeyMachine(key) => require(!me.keys.has(key), Refusal::HasKey),
                _ => Err(Refusal::NoMachine),
            },
            Self::EnterCapsule => {
                require(here == Fixture::Capsule, Refusal::NoCapsule)?;
                require(me.keys == Keys::ALL, Refusal::KeysMissing)
            }
            Self::LeaveCapsule => require(in_capsule, Refusal::NotInCapsule),
            Self::Detect(at) => {
                let ready = view.round >= me.detect_from;
                require(ready, Refusal::Recharging(me.detect_from)).and(adjacent(at))
            }
            Self::PlaceTrap(kind) => {
                holds(kind.item())?;
                let open_floor = matches!(here, Fixture::Plain | Fixture::Supply);
                require(open_floor, Refusal::NoTrapsHere)?;
                require(view.traps.iter().all(|t| t.pos != me.pos), Refusal::Trapped)
            }
            Self::Blink(to) => holds(Item::Blink).and(adjacent(to)).and(intact(to)),
            Self::Finish => Ok(()),
            Self::OutOfRange => Err(Refusal::OutOfRange),
        }
    }
}

/// Every command that `view` allows its viewer, ending with [`Command::Finish`].
pub fn legal(view: &View, map: &Map) -> Vec<Command> {
    let Some(me) = view.me() else {
        return Vec::new();
    };
    let adjacent = map.adjacent(me.pos).iter().copied();
    (map.exits(me.pos).map(Command::Move))
        .chain(view.present().map(|(seat, at)| Command::Attack(at, seat)))
        .chain(adjacent.clone().map(Command::Blink))
        .chain(adjacent.map(Command::Detect))
        .chain(Item::ALL.map(Command::TakeSupply))
        .chain(TrapKind::ALL.map(Command::PlaceTrap))
        .chain([
            Command::UseKit,
            Command::TakeBox,
            Command::UseMachine,
            Command::EnterCapsule,
            Command::LeaveCapsule,
            Command::Finish,
        ])
        .filter(|command| command.check(&me, view, map).is_ok())
        .collect()
}
