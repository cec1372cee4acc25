//! Everything that Lost in Space tells an AI, and the actions that it takes.
//! `docs/lostspace-ai.md` has the protocol.

#![allow(dead_code, reason = "a strategy need not use all that the game offers")]

use std::io;

use crate::json::{FromJson, Json};
use crate::station::Room;

/// From 0 to 3, in the order of play.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Seat(pub usize);

/// From 0 to 3. A player starts with the key that has the number of their seat.
pub type Key = usize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Alive,
    Dead,
    Escaped,
    /// Busy at a key machine, or stuck in slime.
    Skipping,
    InCapsule,
    /// Eliminated by a fault of its AI.
    Faulted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    Kit,
    Blink,
    Trap(Trap),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    Mine,
    Slime,
}

/// How many of each item a player carries.
#[derive(Clone, Copy, Debug, Default)]
pub struct Bag {
    pub kits: u32,
    pub blinks: u32,
    pub mines: u32,
    pub slimes: u32,
}

/// Our own player.
#[derive(Clone, Debug, Default)]
pub struct Player {
    pub seat: Seat,
    pub status: Status,
    pub room: Room,
    pub hp: u32,
    pub keys: Vec<Key>,
    pub bag: Bag,
    /// The traps that we have laid and that are still there.
    pub traps: Vec<(Trap, Room)>,
}

#[derive(Clone, Debug)]
pub struct Rival {
    pub seat: Seat,
    pub status: Status,
    /// Under `published` rules, this is only the last value that we saw.
    pub hp: u32,
    /// Under `published` rules, this is always just its own key.
    pub keys: Vec<Key>,
}

/// A refused action costs nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    // A turn has room for one of these main actions.
    Move(Room),
    /// Strikes that rival in that room, which is ours or a neighbour.
    Attack(Room, Seat),
    UseKit,
    /// At an empty supply point this fails, and still costs the main action.
    TakeSupply(Item),
    TakeBox,
    /// Ends the turn. The key arrives as the next one starts.
    UseKeyMachine,
    /// Needs all four keys, and ends the turn.
    EnterCapsule,
    LeaveCapsule,

    // These are free.
    /// Spends a blink on a step along a corridor.
    Blink(Room),
    LayTrap(Trap),
    /// Scans a neighbouring room, and destroys a rival's trap there. It works once in 5 rounds.
    Detect(Room),
}

/// The answer to an action. Each detail is present only after the actions that it concerns.
#[derive(Clone, Debug, Default)]
pub struct Reply {
    pub success: bool,
    pub hp: Option<u32>,
    pub status: Option<Status>,
    pub keys: Option<Vec<Key>>,
    pub bag: Option<Bag>,
    /// What a scan found.
    pub has_trap: Option<bool>,
    /// After a change of floor, every room of the new one.
    pub view: Vec<RoomView>,
}

#[derive(Clone, Debug)]
pub struct RoomView {
    pub room: Room,
    pub has_box: bool,
    pub rivals: Vec<Seat>,
}

/// Something that happened. We see rivals and boxes on our own floor only.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    Moved(Seat, Room),
    LeftOurFloor(Seat),
    /// The rival attacked somebody from that room.
    Attacked(Seat, Room),
    Respawned(Seat, Room),
    ReachedTopFloor(Seat),
    /// A rival's keys grew. This is told under `original` rules only.
    GotKeys(Seat, Vec<Key>),
    Died(Seat),
    Escaped(Seat),
    Faulted(Seat),
    BoxAppeared(Room),
    BoxVanished(Room),
    /// That rival sprang a trap of ours. This is told under `original` rules only.
    TrapSprung(Seat, Trap, Room),
    /// A trap of ours was sprung or destroyed.
    TrapLost(Trap, Room),
    /// Our key machine has finished.
    KeyArrived(Key),
    WeWereHit {
        by: Seat,
        hp_left: u32,
    },
    WeKilled(Seat),
    WeDied,
    WeEscaped,
}

#[derive(Clone, Debug)]
pub enum Message {
    /// The first of a match.
    Seated {
        seat: Seat,
        spawn: Room,
    },
    OurTurn {
        round: u32,
        me: Player,
        rivals: Vec<Rival>,
    },
    RivalsTurn {
        round: u32,
        seat: Seat,
    },
    Reply(Reply),
    Event(Event),
    /// One that this client does not know, and ignores.
    Unknown,
}

// The rest of this file translates between these types and JSON.

impl FromJson for Message {
    fn from_json(json: &Json) -> io::Result<Self> {
        Ok(match json["type"].as_str().unwrap_or_default() {
            "id" => {
                // The message gives no floor. The standard spawns are on the middle one.
                let [x, y] = json.field("birth_pos")?;
                Self::Seated { seat: json.field("id")?, spawn: Room::new(x, y, 1) }
            }
            "roundbegin" if json["status"] == Json::Null => {
                Self::RivalsTurn { round: json.field("state")?, seat: json.field("inturn")? }
            }
            "roundbegin" => Self::OurTurn {
                round: json.field("state")?,
                me: Player::from_json(json)?,
                rivals: json.field("others")?,
            },
            "action" => Self::Reply(Reply::from_json(json)?),
            "format error" => Self::Reply(Reply::default()),
            "getkey" => Self::Event(Event::KeyArrived(json.field("key")?)),
            "other_death" => Self::Event(Event::WeKilled(json.field("playerid")?)),
            "death" => Self::Event(Event::WeDied),
            "escaped" => Self::Event(Event::WeEscaped),
            "box_disappear" => Self::Event(Event::BoxVanished(json.field("pos")?)),
            "offround" => read_news(json.field("playerid")?, &json["content"])?
                .map_or(Self::Unknown, Self::Event),
            _ => Self::Unknown,
        })
    }
}

/// Reads what happened in the turn of `actor`.
fn read_news(actor: Seat, news: &Json) -> io::Result<Option<Event>> {
    let word = |index: usize| news[index].as_str().unwrap_or_default();
    Ok(Some(match (word(0), word(1)) {
        ("see", "pos_update") => match news.item(2)? {
            Room { floor: -1, .. } => Event::LeftOurFloor(news.item(3)?),
            room => Event::Moved(news.item(3)?, room),
        },
        ("see", "attack") => Event::Attacked(news.item(3)?, news.item(2)?),
        ("see", "regenerate") => Event::Respawned(news.item(3)?, news.item(2)?),
        ("see", "interprops_status_update") => match word(4) {
            "appear" => Event::BoxAppeared(news.item(2)?),
            _ => Event::BoxVanished(news.item(2)?),
        },
        ("player_enter_top_layer", _) => Event::ReachedTopFloor(actor),
        ("getkey", _) => Event::GotKeys(actor, news.item(1)?),
        ("died", _) => Event::Died(news.item(1)?),
        ("escaped", _) => Event::Escaped(actor),
        ("ai_error", _) => Event::Faulted(actor),
        ("hp_update", _) => Event::WeWereHit { by: actor, hp_left: news.item(1)? },
        ("trap_triggered", _) => Event::TrapSprung(actor, news.item(1)?, news.item(2)?),
        ("trap_destroyed", _) => Event::TrapLost(news.item(1)?, news.item(2)?),
        _ => return Ok(None),
    }))
}

impl FromJson for Player {
    fn from_json(json: &Json) -> io::Result<Self> {
        let mut traps = Vec::new();
        for trap in [Trap::Mine, Trap::Slime] {
            // The rooms follow two counts: those carried, and those laid.
            for room in json["tools"][Item::Trap(trap).wire_name()].items().iter().skip(2) {
                traps.push((trap, Room::from_json(room)?));
            }
        }
        Ok(Self {
            seat: json.field("inturn")?,
            status: json.field("status")?,
            room: json.field("pos")?,
            hp: json.field("hp")?,
            keys: json.field("keys")?,
            bag: json.field("tools")?,
            traps,
        })
    }
}

impl FromJson for Bag {
    fn from_json(json: &Json) -> io::Result<Self> {
        // At a turn's start, the count of a trap is the first item of a list.
        let count = |item: Item| {
            let entry = &json[item.wire_name()];
            u32::from_json(entry.items().first().unwrap_or(entry))
        };
        Ok(Self {
            kits: count(Item::Kit)?,
            blinks: count(Item::Blink)?,
            mines: count(Item::Trap(Trap::Mine))?,
            slimes: count(Item::Trap(Trap::Slime))?,
        })
    }
}

impl FromJson for Rival {
    fn from_json(json: &Json) -> io::Result<Self> {
        Ok(Self {
            seat: json.field("player_id")?,
            status: json.field("status")?,
            hp: json.field("hp")?,
            keys: json.field("keys")?,
        })
    }
}

impl FromJson for Reply {
    fn from_json(json: &Json) -> io::Result<Self> {
        Ok(Self {
            success: json.field("success")?,
            hp: json.field("hp")?,
            status: json.field("status")?,
            keys: json.field("keys")?,
            bag: json.field("tools")?,
            has_trap: json.field("has_trap")?,
            view: json.field("view")?,
        })
    }
}

impl FromJson for RoomView {
    fn from_json(json: &Json) -> io::Result<Self> {
        Ok(Self { room: json.item(0)?, has_box: json.item(1)?, rivals: json.item(2)? })
    }
}

impl FromJson for Status {
    fn from_json(json: &Json) -> io::Result<Self> {
        match u32::from_json(json)? {
            0 => Ok(Self::Alive),
            1 => Ok(Self::Dead),
            2 => Ok(Self::Escaped),
            3 => Ok(Self::Skipping),
            4 => Ok(Self::InCapsule),
            5 => Ok(Self::Faulted),
            _ => Err(json.is_not("a status")),
        }
    }
}

impl FromJson for Trap {
    fn from_json(json: &Json) -> io::Result<Self> {
        [Self::Mine, Self::Slime]
            .into_iter()
            .find(|&trap| json.as_str() == Some(Item::Trap(trap).wire_name()))
            .ok_or_else(|| json.is_not("a kind of trap"))
    }
}

impl FromJson for Seat {
    fn from_json(json: &Json) -> io::Result<Self> {
        usize::from_json(json).map(Self)
    }
}

impl FromJson for Room {
    fn from_json(json: &Json) -> io::Result<Self> {
        Ok(Self::new(json.item(0)?, json.item(1)?, json.item(2)?))
    }
}

impl Item {
    fn wire_name(self) -> &'static str {
        match self {
            Self::Kit => "Kit",
            Self::Blink => "Transport",
            Self::Trap(Trap::Mine) => "LandMine",
            Self::Trap(Trap::Slime) => "Sticky",
        }
    }
}

impl From<Item> for Json {
    fn from(item: Item) -> Self {
        item.wire_name().into()
    }
}

impl From<Room> for Json {
    fn from(Room { x, y, floor }: Room) -> Self {
        Self::from_iter([x, y, floor])
    }
}

impl From<Action> for Json {
    fn from(action: Action) -> Self {
        Self::Array(match action {
            Action::Move(room) => vec!["move".into(), room.into()],
            Action::Attack(room, seat) => vec!["attack".into(), room.into(), seat.0.into()],
            Action::UseKit => vec!["tool".into(), Item::Kit.into()],
            Action::TakeSupply(item) => vec!["interact".into(), "Materials".into(), item.into()],
            Action::TakeBox => vec!["interact".into(), "Box".into()],
            Action::UseKeyMachine => vec!["interact".into(), "KeyMachine".into()],
            Action::EnterCapsule => vec!["interact".into(), "EscapeCapsule".into(), true.into()],
            Action::LeaveCapsule => vec!["interact".into(), "EscapeCapsule".into(), false.into()],
            Action::Blink(room) => vec!["tool".into(), Item::Blink.into(), room.into()],
            Action::LayTrap(trap) => vec!["trap".into(), Item::Trap(trap).into()],
            Action::Detect(room) => vec!["detect".into(), room.into()],
        })
    }
}
