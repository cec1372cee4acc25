//! Original replays that come as several files: in a zip, or already unpacked into a folder.

use std::fs::File;
use std::io;
use std::path::Path;

use crate::game::{Game, OriginalFormat};
use crate::games::{GameId, with_game};
use crate::packing::{self, Zip};
use crate::{files, text};

/// Reads one file of a bundle by its name, up to a limit; None if there is no such file.
type Reader<'a> = &'a dyn Fn(&str, u64) -> Option<io::Result<Vec<u8>>>;

/// A game, and its members joined as one text.
type Bundle = (GameId, Vec<u8>);

pub fn from_zip(zip: &Zip) -> Result<Option<Bundle>, String> {
    gather(&|name, limit| {
        Some(files::read_capped(
            zip.read(zip.members.iter().find(|member| member.name == name)?),
            limit,
        ))
    })
}

pub fn from_folder(folder: &Path) -> Result<Bundle, String> {
    let found = gather(&|name, limit| {
        let packed = |_| {
            File::open(folder.join(format!("{name}.gz")))
                .map(|file| files::read_capped(packing::gunzip(file), limit))
        };
        File::open(folder.join(name))
            .map(|file| files::read_capped(file, limit))
            .or_else(packed)
            .ok()
    });
    found
        .and_then(|found| found.ok_or("it holds no replay of any of the games".into()))
        .map_err(|why| format!("it is a folder, and {why}"))
}

/// Finds the game whose first member is there.
fn gather(read: Reader) -> Result<Option<Bundle>, String> {
    for game in GameId::ALL {
        let (members, limit, separator, recognise) = with_game!(game, G => {
            type Format = <G as Game>::Original;
            (Format::MEMBERS, Format::SIZE_LIMIT, Format::MEMBER_SEPARATOR, Format::recognise as fn(&[u8]) -> bool)
        });
        let mut texts: Vec<String> = Vec::new();
        for (name, bytes) in members.iter().map_while(|&name| Some((name, read(name, limit)?))) {
            let unreadable = |why: String| format!("its {name} cannot be read: {why}");
            let bytes = bytes.map_err(|error| unreadable(error.to_string()))?;
            // Other games' replays are often called replay.json too.
            if texts.is_empty() && !recognise(&bytes[..bytes.len().min(512)]) {
                break;
            }
            texts.push(text::decode(&bytes).map_err(unreadable)?.into());
        }
        if !texts.is_empty() {
            return Ok(Some((game, texts.join(separator).into_bytes())));
        }
    }
    Ok(None)
}
