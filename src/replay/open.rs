//! Opens a replay of any kind, recognised by its content.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read};
use std::path::Path;

use super::Replay;
use super::bundle::{self, Bundle};
use super::error::{Damage, OpenError};
use super::format;
use crate::config::{Entrant, MatchConfig, Player};
use crate::error::{Context, Result};
use crate::game_api::{Game, OriginalFormat, Seat};
use crate::games::{GameId, with_game};
use crate::packing::{self, Content, Zip};
use crate::{files, text};

const SNIFFED_BYTES: u64 = 512;
/// How much of an unrecognised file is read to learn whether damage is the reason.
const DIAGNOSED_BYTES: u64 = 128 << 20;

/// A file whose game is known, and which is yet to be read.
pub struct Source {
    pub game: GameId,
    name: String,
    /// The first line of a file in our own format, or None for an original replay.
    pub(super) header: Option<Vec<u8>>,
    content: Content,
}

impl Source {
    pub fn open(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let attempt = || format!("cannot open {name}");
        if path.is_dir() {
            let bundle = bundle::from_folder(path).context(attempt)?;
            return Ok(Self::new(name, bundle.into()));
        }
        let file = File::open(path).context(attempt)?;
        Self::from_file(name, file)
    }

    fn new(name: String, Identified { game, header, content }: Identified) -> Self {
        Self { game, name, header, content }
    }

    pub(super) fn from_file(name: String, file: File) -> Result<Self> {
        Self::sniff(name, Box::new(BufReader::new(file)))
    }

    #[cfg(any(test, feature = "gui"))]
    pub fn from_bytes(name: &str, bytes: impl AsRef<[u8]> + Send + 'static) -> Result<Self> {
        Self::sniff(name.to_owned(), Box::new(Cursor::new(bytes)))
    }

    fn sniff(name: String, content: Content) -> Result<Self> {
        let identified =
            identify(content, packing::MAX_LAYERS).context(|| format!("cannot open {name}"))?;
        Ok(Self::new(name, identified))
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

/// A [`Source`] without its name.
struct Identified {
    game: GameId,
    header: Option<Vec<u8>>,
    content: Content,
}

impl From<Bundle> for Identified {
    fn from(Bundle { game, text }: Bundle) -> Self {
        Self { game, header: None, content: Box::new(Cursor::new(text)) }
    }
}

/// Finds the one member that is a replay, unless the members make a replay together.
fn identify_in_zip(zip: Zip, layers: usize) -> Result<Identified, OpenError> {
    if let Some(bundle) = bundle::from_zip(&zip)? {
        return Ok(bundle.into());
    }
    let is_replay = |&index: &usize| {
        let mut start = Vec::new();
        let _ = zip.read(&zip.members[index]).take(SNIFFED_BYTES).read_to_end(&mut start);
        [format::SIGNATURE, packing::GZIP_SIGNATURE, packing::ZIP_SIGNATURE]
            .iter()
            .any(|signature| start.starts_with(signature))
            || game_of_original(&start).is_some()
    };
    match Vec::from_iter((0..zip.members.len()).filter(is_replay))[..] {
        [] => {
            let contents =
                zip.members.iter().map(|member| Box::new(zip.read(member)) as Box<dyn Read>);
            let all = contents.reduce(|all, next| Box::new(all.chain(next)));
            Err(all.and_then(damage_in).unwrap_or(OpenError::NoReplayInZip))
        }
        [only] => identify(zip.into_content(only), layers),
        ref several => Err(OpenError::SeveralReplaysInZip(several.len())),
    }
}

fn game_of_original(start: &[u8]) -> Option<GameId> {
    GameId::ALL
        .into_iter()
        .find(|game| with_game!(game, G => <G as Game>::Original::recognise(start)))
}

fn identify(content: Content, layers: usize) -> Result<Identified, OpenError> {
    let (start, mut content) = look_ahead(content)?;
    let inner = || layers.checked_sub(1).ok_or(OpenError::TooManyLayers);
    if start.starts_with(packing::GZIP_SIGNATURE) {
        return identify(packing::gunzip(content), inner()?);
    }
    if start.starts_with(packing::ZIP_SIGNATURE) {
        return identify_in_zip(Zip::open(content)?, inner()?);
    }
    let identified = if start.starts_with(format::SIGNATURE) {
        read_own_header(&mut content).map(|(game, header)| (game, Some(header)))
    } else {
        game_of_original(&start).map(|game| (game, None)).ok_or_else(|| diagnose_unknown(&start))
    };
    match identified {
        Ok((game, header)) => Ok(Identified { game, header, content }),
        Err(why) => Err(damage_in(content).unwrap_or(why)),
    }
}

/// Returns the game and the header line of a file in our own format.
fn read_own_header(content: &mut Content) -> Result<(GameId, Vec<u8>), OpenError> {
    let line = format::read_line(content)?.ok_or(OpenError::EndsInHeader)?;
    let id = format::parse_header::<serde::de::IgnoredAny>(&line)?.game;
    let game = GameId::find(&id).ok_or(OpenError::UnknownGame(id))?;
    Ok((game, line))
}

/// Says what a file is that does not start like a replay.
fn diagnose_unknown(start: &[u8]) -> OpenError {
    if start.is_empty() {
        OpenError::Empty
    } else if text::decode_start(start).trim_start().starts_with('<') {
        OpenError::WebPage
    } else {
        OpenError::UnknownFormat
    }
}

/// Looks for damage in the packing, which is the likeliest cause of content that makes no sense.
fn damage_in(content: impl Read) -> Option<OpenError> {
    packing::read_to_checksum(content, DIAGNOSED_BYTES).err().map(OpenError::Io)
}

/// Returns the first bytes of `content`, and a reader that still starts at the beginning.
fn look_ahead(mut content: Content) -> Result<(Vec<u8>, Content), OpenError> {
    let mut start = Vec::new();
    match content.by_ref().take(SNIFFED_BYTES).read_to_end(&mut start) {
        Err(error) if error.kind() != io::ErrorKind::UnexpectedEof => Err(error.into()),
        Err(_) if start.is_empty() => Err(OpenError::CutShort),
        _ => Ok((start.clone(), Box::new(Cursor::new(start).chain(content)))),
    }
}

fn import<G: Game>(content: &mut Content) -> Result<Replay<G>, OpenError> {
    let limit = G::Original::SIZE_LIMIT;
    let imported = match G::Original::import_from(content) {
        Some(imported) => imported,
        None => G::Original::import(&files::read_capped(&mut *content, limit)?),
    };
    let is_checked = packing::read_to_checksum(content, limit)?;
    let imported =
        imported.map_err(|why| OpenError::Import(text::plain_json_error(&why.to_string())))?;
    if !is_checked {
        return Err(OpenError::TooLarge { limit });
    }
    let name = |seat: Seat| {
        imported.names.get(seat.index()).cloned().unwrap_or_else(|| format!("player {}", seat.0))
    };
    let config = MatchConfig {
        started: imported.started,
        entrants: Seat::first(imported.setup.seats)
            .map(|seat| Entrant::labelled(&name(seat), Player::Unknown))
            .collect(),
        setup: imported.setup,
        time_limit_ms: 0,
        inherited_steps: 0,
        limits: Default::default(),
        teammates: None,
    };

    Ok(Replay {
        frames: imported.frames,
        steps: None,
        faults: imported.faults,
        damage: imported.standings.is_none().then_some(Damage::CutShort),
        result: imported.standings,
        ..Replay::new(config)
    })
}
