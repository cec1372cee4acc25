//! Messages to an AI, as the contest's two SDKs read them.

use serde_json::{Value, json};

use crate::game::Seat;
use crate::games::lostspace::items::{Bag, Item, Keys, TrapKind};
use crate::games::lostspace::seats;
use crate::games::lostspace::sight::Sight;
use crate::games::lostspace::state::Status;
use crate::games::lostspace::station::Pos;

pub const LENGTH_DIGITS: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub enum Message {
    Identity { seat: Seat, spawn: Pos },
    OthersTurn { round: u32, turn: Seat },
    OwnTurn(Box<Sight>),
    Reply(Reply),
    FormatError,
    KeyArrived(Seat),
    Escaped,
    Killed(Seat),
    Death,
    BoxTaken(Pos),
    News { round: u32, about: Seat, news: News },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Reply {
    Failed,
    Done,
    /// After a change of floor, `view` has the mover's sight and that floor's rooms.
    Arrived {
        hp: u32,
        status: Status,
        view: Option<Box<(Sight, Vec<Pos>)>>,
    },
    Healed(u32),
    Took(Keys, Bag),
    Detected(bool),
}

/// The content of an `offround` message.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum News {
    /// None when the player left the listener's floor.
    Position(Option<Pos>),
    Attack(Pos),
    Respawned(Pos),
    BoxAppeared(Pos),
    BoxVanished(Pos),
    ReachedTopFloor,
    Health(u32),
    Died(Seat),
    GotKeys(Keys),
    Escaped,
    TrapFired(TrapKind, Pos),
    TrapDestroyed(TrapKind, Pos),
    Faulted,
}

impl Message {
    /// Four ASCII digits of length, then the JSON. A newline would break both SDKs.
    pub fn framed(&self) -> Vec<u8> {
        let body = self.to_json().to_string();
        format!("{:0LENGTH_DIGITS$}{body}", body.len()).into_bytes()
    }

    fn to_json(&self) -> Value {
        match self {
            Self::Identity { seat, spawn } => {
                json!({"type": "id", "id": seat, "birth_pos": [spawn.x(), spawn.y()]})
            }
            Self::OthersTurn { round, turn } => {
                json!({"type": "roundbegin", "state": round, "inturn": turn})
            }
            Self::OwnTurn(sight) => own_turn(sight).unwrap_or_default(),
            Self::Reply(reply) => reply.to_json(),
            Self::FormatError => json!({"type": "format error"}),
            // The Python SDK reads `key`, the C++ one `keys`.
            Self::KeyArrived(key) => json!({"type": "getkey", "key": key, "keys": [key]}),
            Self::Escaped => json!({"type": "escaped"}),
            Self::Killed(victim) => json!({"type": "other_death", "playerid": victim}),
            // `true` crashes the Python SDK; the C++ one learns of the box from the next event.
            Self::Death => json!({"type": "death", "box": false}),
            Self::BoxTaken(pos) => json!({"type": "box_disappear", "pos": pos}),
            Self::News { round, about, news } => {
                let content = news.to_json(*about);
                json!({"type": "offround", "state": round, "playerid": about, "content": content})
            }
        }
    }
}

fn own_turn(sight: &Sight) -> Option<Value> {
    let me = sight.me()?;
    let traps = |kind: TrapKind| {
        let placed = sight.traps.iter().filter(|trap| trap.kind == kind);
        let mut list = vec![json!(me.bag[kind.item()]), json!(placed.clone().count())];
        list.extend(placed.map(|trap| json!(trap.pos)));
        list
    };
    let other = |seat: Seat| {
        let figure = sight.figure(seat);
        json!({
            "player_id": seat,
            "status": figure.status.code(),
            "keys": figure.keys.unwrap_or(Keys::only(seat)).to_vec(),
            "hp": figure.hp,
        })
    };
    let others: Vec<Value> = seats().filter(|&seat| seat != me.seat).map(other).collect();
    Some(json!({
        "type": "roundbegin",
        "state": sight.round,
        "inturn": me.seat,
        "status": me.status.code(),
        "hp": me.hp,
        "pos": me.pos,
        "keys": me.keys.to_vec(),
        "tools": {
            "LandMine": traps(TrapKind::Mine),
            "Sticky": traps(TrapKind::Slime),
            "Kit": me.bag[Item::Kit],
            "Transport": me.bag[Item::Blink],
        },
        "others": others,
    }))
}

impl Reply {
    fn to_json(&self) -> Value {
        let mut reply = match self {
            Self::Failed | Self::Done => json!({}),
            Self::Arrived { hp, status, view } => {
                let view = view.as_deref().map(|(sight, rooms)| floor_view(sight, rooms));
                json!({"hp": hp, "status": status.code(), "view": view.unwrap_or_default()})
            }
            Self::Healed(hp) => json!({"hp": hp}),
            Self::Took(keys, bag) => json!({"keys": keys.to_vec(), "tools": bag.by_contest_name()}),
            Self::Detected(found) => json!({"has_trap": found}),
        };
        reply["type"] = "action".into();
        reply["success"] = (*self != Self::Failed).into();
        reply
    }
}

fn floor_view(sight: &Sight, rooms: &[Pos]) -> Vec<Value> {
    let entry = |&room: &Pos| {
        let rivals =
            sight.present().filter(|&(seat, pos)| pos == room && Some(seat) != sight.viewer);
        match &rivals.map(|(seat, _)| seat).collect::<Vec<_>>()[..] {
            [] => json!([room, sight.has_box(room)]),
            rivals => json!([room, sight.has_box(room), rivals]),
        }
    };
    rooms.iter().map(entry).collect()
}

impl News {
    fn to_json(self, about: Seat) -> Value {
        let box_news = |pos, change| json!(["see", "interprops_status_update", pos, "Box", change]);
        match self {
            Self::Position(pos) => {
                json!(["see", "pos_update", pos.map_or([-1; 3], Pos::into), about])
            }
            Self::Attack(from) => json!(["see", "attack", from, about]),
            Self::Respawned(at) => json!(["see", "regenerate", at, about]),
            Self::BoxAppeared(at) => box_news(at, "appear"),
            Self::BoxVanished(at) => box_news(at, "disappear"),
            Self::ReachedTopFloor => json!(["player_enter_top_layer"]),
            Self::Health(hp) => json!(["hp_update", hp]),
            Self::Died(seat) => json!(["died", seat]),
            Self::GotKeys(keys) => json!(["getkey", keys.to_vec()]),
            Self::Escaped => json!(["escaped"]),
            Self::TrapFired(kind, at) => json!(["trap_triggered", kind.contest_name(), at]),
            Self::TrapDestroyed(kind, at) => json!(["trap_destroyed", kind.contest_name(), at]),
            Self::Faulted => json!(["ai_error"]),
        }
    }
}
