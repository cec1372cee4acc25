//! Why a replay cannot be opened, and what can be wrong with one that can.

use std::io;

use crate::game_api::Seat;
use crate::packing::{UnpackError, ZipError};
use crate::text::{JsonError, NotUnicode};

/// Why nothing of a replay can be read.
#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    Zip(#[from] ZipError),
    #[error(transparent)]
    NotUnicode(#[from] NotUnicode),
    #[error("it is packed too many times over")]
    TooManyLayers,
    #[error("it unpacks to more than the limit of {} MiB", .limit >> 20)]
    TooLarge { limit: u64 },
    #[error("it is cut short")]
    CutShort,
    #[error("it is empty, or cut short at its very start")]
    Empty,
    #[error(
        "it is an HTML web page, not a replay file; use the page's download link, or log in first"
    )]
    WebPage,
    #[error("it is neither a Pentarena replay nor an original replay of one of its games")]
    UnknownFormat,

    #[error("it is a folder, and {0}")]
    InFolder(Box<OpenError>),
    #[error("it holds no replay of any of the games")]
    NoReplayInFolder,
    #[error("it is a zip that holds no replay of any of the games")]
    NoReplayInZip,
    #[error("it is a zip of {0} replays; unpack the one that is meant")]
    SeveralReplaysInZip(usize),
    #[error("its {name} cannot be read: {cause}")]
    UnreadableMember { name: &'static str, cause: Box<OpenError> },

    #[error("it ends inside its header")]
    EndsInHeader,
    #[error("its header is damaged: {0}")]
    DamagedHeader(JsonError),
    #[error(
        "it is in replay format {found}, and this version reads format {supported}; \
         update Pentarena"
    )]
    UnknownVersion { found: u32, supported: u32 },
    #[error("this version has no game {0:?}; update Pentarena")]
    UnknownGame(String),
    /// The game refuses the header's rule values, with this message.
    #[error("{0}")]
    InvalidRules(String),
    #[error("its header has the wrong number of seats")]
    WrongSeatCount,
    #[error("it ends before the match began")]
    NoFrames,
    #[error(transparent)]
    DamagedBeforeFirstFrame(Damage),
    /// The game's importer refuses an original replay, with this message.
    #[error("{0}")]
    Import(String),
}

/// What is wrong with a replay that could be read, at least in part.
#[derive(Debug, thiserror::Error)]
pub enum Damage {
    /// A checksum cannot tell which line is wrong.
    #[error("{}, so any part of it may be wrong", UnpackError::Checksum)]
    Checksum,
    #[error("line {number} is damaged: {cause}")]
    Line { number: u64, cause: LineError },
    #[error("it is cut short before the end of the match")]
    CutShort,
}

/// Why one line of a replay file cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum LineError {
    #[error(transparent)]
    Io(io::Error),
    #[error("it cannot be unpacked")]
    Corrupt,
    #[error("{}", crate::text::plain_json_cause(.0))]
    Json(#[from] serde_json::Error),
    #[error("it follows the end of the match")]
    AfterEnd,
    #[error("it shows a position that this game cannot have")]
    ImpossibleFrame,
    #[error("seat {} does not exist in a match of {seats}", .seat.0)]
    NoSuchSeat { seat: Seat, seats: usize },
    #[error("it ranks {ranked} seats in a match of {seats}")]
    WrongResultLength { ranked: usize, seats: usize },
}
