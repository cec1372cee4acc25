//! Original replays that come as several files: in a zip, or already unpacked into a folder.

use std::fs::File;
use std::io;
use std::path::Path;

use super::error::OpenError;
use crate::game_api::{Game, OriginalFormat};
use crate::games::{GameId, with_game};
use crate::packing::{self, Zip};
use crate::{files, text};

/// Reads one file of a bundle by its name, up to a limit; None if there is no such file.
type Reader<'a> = &'a dyn Fn(&str, u64) -> Option<io::Result<Vec<u8>>>;

pub struct Bundle {
    pub game: GameId,
    /// The bundle's files, joined as one text.
    pub text: Vec<u8>,
}

pub fn from_zip(zip: &Zip) -> Result<Option<Bundle>, OpenError> {
    find_bundle(&|name, limit| {
        let member = zip.members.iter().find(|member| member.name == name)?;
        Some(files::read_capped(zip.read(member), limit))
    })
}

pub fn from_folder(folder: &Path) -> Result<Bundle, OpenError> {
    let found = find_bundle(&|name, limit| {
        if let Ok(file) = File::open(folder.join(name)) {
            return Some(files::read_capped(file, limit));
        }
        let packed = File::open(folder.join(format!("{name}.gz"))).ok()?;
        Some(files::read_capped(packing::gunzip(packed), limit))
    });
    found
        .and_then(|found| found.ok_or(OpenError::NoReplayInFolder))
        .map_err(|cause| OpenError::InFolder(Box::new(cause)))
}

/// Finds the game whose first member is there, and reads its bundle.
fn find_bundle(read: Reader) -> Result<Option<Bundle>, OpenError> {
    for game in GameId::ALL {
        if let Some(text) = with_game!(game, G => join_members::<G>(read))? {
            return Ok(Some(Bundle { game, text: text.into_bytes() }));
        }
    }
    Ok(None)
}

fn join_members<G: Game>(read: Reader) -> Result<Option<String>, OpenError> {
    let mut texts: Vec<String> = Vec::new();
    for &name in G::Original::MEMBERS {
        let Some(bytes) = read(name, G::Original::SIZE_LIMIT) else {
            break;
        };
        let unreadable = |cause| OpenError::UnreadableMember { name, cause: Box::new(cause) };
        let bytes = bytes.map_err(|error| unreadable(error.into()))?;
        // Other games' replays are often called replay.json too.
        if texts.is_empty() && !G::Original::recognise(&bytes[..bytes.len().min(512)]) {
            break;
        }
        texts.push(text::decode(&bytes).map_err(|error| unreadable(error.into()))?.into());
    }
    Ok((!texts.is_empty()).then(|| texts.join(G::Original::MEMBER_SEPARATOR)))
}
