//! The mistakes that a map file can have.

use super::Pos;
use crate::games::lostspace::SEATS;
use crate::games::map_file::FieldError;

/// Why a map cannot be played. `path` is a value's place in the file, and `shown` is the value.
#[derive(Debug, thiserror::Error)]
pub enum MapError {
    #[error(transparent)]
    Field(#[from] FieldError),
    #[error("a map must be a set of fields in curly brackets, not {shown}")]
    NotAMap { shown: String },
    #[error("the map lacks the field `{path}`")]
    MissingField { path: String },
    #[error("a map has no field `{path}`; the fields there are {known}")]
    UnknownField { path: String, known: String },
    #[error("`{path}` must be a set of fields in curly brackets, not {shown}")]
    NotAnObject { path: String, shown: String },
    #[error("`{path}` must have {wanted} entries, not {count}")]
    WrongLength { path: String, wanted: usize, count: usize },
    #[error("`{path}` must be a whole number from 1, not {shown}")]
    NotANumber { path: String, shown: String },
    #[error("`{path}` must be rooms written as digits in quotation marks, not {shown}")]
    NotRooms { path: String, shown: String },
    #[error("`{path}` must be a name in quotation marks, not {shown}")]
    NotAName { path: String, shown: String },
    #[error("in a corridor of floor {floor}, `{word}` is not two digits from 0 to 6")]
    BadCorridorRoom { floor: usize, word: String },
    #[error("the corridor `{corridor}` of floor {floor} needs two rooms or more")]
    ShortCorridor { corridor: String, floor: usize },
    #[error("in the corridor `{corridor}`, {a} and {b} are not neighbours")]
    NotNeighbours { corridor: String, a: Pos, b: Pos },
    #[error("in `{field}`, `{word}` is not three digits: x and y to 6, and the floor to 2")]
    BadRoom { field: &'static str, word: String },
    #[error("`{field}` names {pos}, but no corridor leads there")]
    NoSuchRoom { field: &'static str, pos: Pos },
    #[error("`{field}` names {pos}, but that room is already in `{earlier}`")]
    RoomTaken { field: &'static str, pos: Pos, earlier: &'static str },
    #[error("`capsule` must name one room")]
    CapsuleCount,
    #[error("`spawns` must name {SEATS} rooms")]
    SpawnCount,
    #[error("in `key_machines`, key {key} has no machine")]
    NoKeyMachine { key: u8 },
    #[error("the elevator `{shaft}` must be two or three rooms above one another")]
    BadElevator { shaft: String },
    #[error("the zone `{name}` has no rooms")]
    EmptyZone { name: String },
    #[error("in `zones`, {0} is named twice")]
    RepeatedInZones(Pos),
    #[error("in `zones`, {0} is a spawn or the capsule, which must not fail")]
    EssentialRoomFails(Pos),
    #[error("no way leads from room {0} to the capsule")]
    Unreachable(Pos),
}
