//! Messages to an AI, as the contest's two SDKs read them.

use serde_json::{Value, json};

use crate::game_api::Seat;
use crate::games::lostspace::items::{Bag, Item, Keys, TrapKind};
use crate::games::lostspace::map::Pos;
use crate::games::lostspace::seats;
use crate::games::lostspace::state::Status;
use crate::games::lostspace::view::View;

pub const LENGTH_DIGITS: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub enum Message {
    Identity { seat: Seat, spawn: Pos },
    OthersTurn { round: u32, turn: Seat },
    OwnTurn(Box<View>),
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

    Arrived { hp: u32, status: Status, new_floor: Option<Box<NewFloor>> },
    Healed(u32),
    Took(Keys, Bag),
    Detected(bool),
}

/// What a player is shown after a change of floor.
#[derive(Clone, Debug, PartialEq)]
pub struct NewFloor {
    pub view: View,
    pub rooms: Vec<Pos>,
}

/// News of another player's turn, which is sent as the content of an `offround` message.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum News {
    /// The position is None if the player left the listener's floor.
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
    /// Encodes the message as four ASCII digits of length, then the JSON. A newline would break
    /// both SDKs.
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
            Self::OwnTurn(view) => own_turn(view).unwrap_or_default(),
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

fn own_turn(view: &View) -> Option<Value> {
    let me = view.me()?;
    let traps = |kind: TrapKind| {
        let placed = view.traps.iter().filter(|trap| trap.kind == kind);
        let mut list = vec![json!(me.bag[kind.item()]), json!(placed.clone().count())];
        list.extend(placed.map(|trap| json!(trap.pos)));
        list
    };
    let other = |seat: Seat| {
        let seen = view.player(seat);
        json!({
            "player_id": seat,
            "status": seen.status.code(),
            "keys": seen.keys.unwrap_or(Keys::only(seat)).to_vec(),
            "hp": seen.hp,
        })
    };
    let others: Vec<Value> = seats().filter(|&seat| seat != me.seat).map(other).collect();
    Some(json!({
        "type": "roundbegin",
        "state": view.round,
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
            Self::Arrived { hp, status, new_floor } => {
                let rooms = new_floor.as_deref().map(floor_view);
                json!({"hp": hp, "status": status.code(), "view": rooms.unwrap_or_default()})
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

fn floor_view(NewFloor { view, rooms }: &NewFloor) -> Vec<Value> {
    let entry = |&room: &Pos| {
        let rivals =
            view.present().filter(|&(seat, pos)| pos == room && Some(seat) != view.viewer.seat());
        match &rivals.map(|(seat, _)| seat).collect::<Vec<_>>()[..] {
            [] => json!([room, view.has_box(room)]),
            rivals => json!([room, view.has_box(room), rivals]),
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
