//! Opens a replay of any kind, recognised by its content.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read};
use std::path::Path;

use super::format::{self, AnyTable, Header};
use super::{Replay, bundle};
use crate::error::{Context, Error, Result};
use crate::game::{Game, OriginalFormat, Seat};
use crate::games::{GameId, with_game};
use crate::host::{Entrant, Player, Table};
use crate::packing::{self, Content, Zip};
use crate::{files, text};

const SNIFFED_BYTES: u64 = 512;
/// How much of an unrecognised file is read to learn whether damage is the reason.
const DIAGNOSED_BYTES: u64 = 128 << 20;

/// A file whose game is known, and which is yet to be read.
pub struct Source {
    pub game: GameId,
    name: String,
    /// Our own format's first line.
    header: Option<Vec<u8>>,
    content: Content,
}

impl Source {
    pub fn open(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let refusal = |why: &str| Err(Error::Failed(format!("cannot open {name}: {why}")));
        match File::open(path) {
            _ if path.is_dir() => {
                let (game, bytes) =
                    bundle::from_folder(path).context(|| format!("cannot open {name}"))?;
                Ok(Self { game, name, header: None, content: Box::new(Cursor::new(bytes)) })
            }
            Ok(file) => Self::from_file(name, file),
            Err(error) => refusal(&error.to_string()),
        }
    }

    pub(super) fn from_file(name: String, file: File) -> Result<Self> {
        Self::sniff(name, Box::new(BufReader::new(file)))
    }

    pub fn from_bytes(name: &str, bytes: impl AsRef<[u8]> + Send + 'static) -> Result<Self> {
        Self::sniff(name.to_owned(), Box::new(Cursor::new(bytes)))
    }

    fn sniff(name: String, content: Content) -> Result<Self> {
        let (game, header, content) =
            identify(content, packing::MOST_LAYERS).context(|| format!("cannot open {name}"))?;
        Ok(Self { game, name, header, content })
    }

    /// `G` must be [`Self::game`].
    pub fn read<G: Game>(mut self) -> Result<Replay<G>> {
        let replay = match &self.header {
            Some(header) => format::read(header, &mut self.content)
                .map_err(|why| damage_in(&mut self.content).unwrap_or(why)),
            None => import(&mut self.content),
        };
        replay.context(|| format!("cannot open {}", self.name))
    }
}

/// The game, start time and seats of one of our own files, without reading the rest.
pub fn peek(path: &Path) -> Option<(GameId, i64, Vec<Entrant>)> {
    let source = Source::open(path).ok()?;
    let header: Header<AnyTable> = format::parse_header(&source.header?).ok()?;
    Some((source.game, header.table.started, header.table.entrants))
}

/// A game, our own format's first line, and the rest.
type Identified = (GameId, Option<Vec<u8>>, Content);

/// The one member that is a replay, unless they make one together.
fn identify_in_zip(zip: Zip, layers: usize) -> Result<Identified, String> {
    if let Some((game, bytes)) = bundle::from_zip(&zip)? {
        return Ok((game, None, Box::new(Cursor::new(bytes))));
    }
    let is_replay = |member| {
        let mut start = Vec::new();
        let _ = zip.read(member).take(SNIFFED_BYTES).read_to_end(&mut start);
        [format::SIGNATURE, packing::GZIP_SIGNATURE, packing::ZIP_SIGNATURE]
            .iter()
            .any(|mark| start.starts_with(mark))
            || recognised(&start).is_some()
    };
    match Vec::from_iter((0..zip.members.len()).filter(|&index| is_replay(&zip.members[index])))[..]
    {
        [] => {
            let contents =
                zip.members.iter().map(|member| Box::new(zip.read(member)) as Box<dyn Read>);
            let all = contents.reduce(|all, next| Box::new(all.chain(next)));
            let why = "it is a zip that holds no replay of any of the games";
            Err(all.and_then(damage_in).unwrap_or(why.into()))
        }
        [only] => identify(zip.into_content(only), layers),
        ref several => {
            Err(format!("it is a zip of {} replays; unpack the one that is meant", several.len()))
        }
    }
}

fn recognised(start: &[u8]) -> Option<GameId> {
    GameId::ALL
        .into_iter()
        .find(|game| with_game!(game, G => <G as Game>::Original::recognise(start)))
}

fn identify(content: Content, layers: usize) -> Result<Identified, String> {
    let (start, mut content) = look_ahead(content)?;
    let inner = || layers.checked_sub(1).ok_or("it is packed too many times over");
    if start.starts_with(packing::GZIP_SIGNATURE) {
        return identify(packing::gunzip(content), inner()?);
    }
    if start.starts_with(packing::ZIP_SIGNATURE) {
        return identify_in_zip(Zip::open(content)?, inner()?);
    }
    let identified = if start.starts_with(format::SIGNATURE) {
        identify_ours(&mut content).map(|(game, header)| (game, Some(header)))
    } else {
        recognised(&start).map(|game| (game, None)).ok_or_else(|| what_else(&start).to_owned())
    };
    match identified {
        Ok((game, header)) => Ok((game, header, content)),
        Err(why) => Err(damage_in(content).unwrap_or(why)),
    }
}

/// The game, and the first line.
fn identify_ours(content: &mut Content) -> Result<(GameId, Vec<u8>), String> {
    let line = format::read_line(content)
        .map_err(|error| error.to_string())?
        .ok_or("it ends inside its header")?;
    let id = format::parse_header::<serde::de::IgnoredAny>(&line)?.game;
    let game =
        GameId::find(&id).ok_or(format!("this version has no game {id:?}; update Pentarena"))?;
    Ok((game, line))
}

/// What a file is that starts like no replay.
fn what_else(start: &[u8]) -> &'static str {
    if start.is_empty() {
        "it is empty, or cut short at its very start"
    } else if text::decode_start(start).trim_start().starts_with('<') {
        "it is an HTML web page, not a replay file; use the page's download link, or log in first"
    } else {
        "it is neither a Pentarena replay nor an original replay of one of its games"
    }
}

/// Damaged packing explains a file that makes no sense better than its content does.
fn damage_in(content: impl Read) -> Option<String> {
    packing::read_to_checksum(content, DIAGNOSED_BYTES).err().map(|error| error.to_string())
}

/// The first bytes of `content`, and all of it still to read.
fn look_ahead(mut content: Content) -> Result<(Vec<u8>, Content), String> {
    let mut start = Vec::new();
    match content.by_ref().take(SNIFFED_BYTES).read_to_end(&mut start) {
        Err(error) if error.kind() != io::ErrorKind::UnexpectedEof => Err(error.to_string()),
        Err(_) if start.is_empty() => Err("it is cut short".into()),
        _ => Ok((start.clone(), Box::new(Cursor::new(start).chain(content)))),
    }
}

fn import<G: Game>(content: &mut Content) -> Result<Replay<G>, String> {
    let limit = G::Original::SIZE_LIMIT;
    let imported = G::Original::import_from(content).unwrap_or_else(|| {
        let bytes = files::read_capped(&mut *content, limit).map_err(|error| error.to_string())?;
        G::Original::import(&bytes)
    });
    let is_checked =
        packing::read_to_checksum(content, limit).map_err(|error| error.to_string())?;
    let imported = imported.map_err(|why| text::plain_json_error(&why))?;
    if !is_checked {
        return Err(format!("it unpacks to more than the limit of {} MiB", limit >> 20));
    }
    let name = |seat: Seat| {
        imported.names.get(seat.index()).cloned().unwrap_or_else(|| format!("player {}", seat.0))
    };
    let table = Table {
        started: imported.started,
        entrants: Seat::first(imported.setup.seats)
            .map(|seat| Entrant::labelled(&name(seat), Player::Unknown))
            .collect(),
        setup: imported.setup,
        time_limit_ms: 0,
        inherited_steps: 0,
        limits: Default::default(),
    };

    Ok(Replay {
        frames: imported.frames,
        steps: None,
        faults: imported.faults,
        damage: imported
            .standings
            .is_none()
            .then(|| "it is cut short before the end of the match".into()),
        result: imported.standings,
        ..Replay::new(table)
    })
}
