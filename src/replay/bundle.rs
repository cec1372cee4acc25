//! Original replays that come as several files: in a zip, or already unpacked into a folder.

use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;

use crate::game::{Game, OriginalFormat};
use crate::games::{GameId, with_game};
use crate::{files, text};

pub const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
const ZIP_LIMIT: u64 = 256 << 20;

/// Reads one file of a bundle by its name, up to a limit; None if there is no such file.
type Reader<'a> = &'a mut dyn FnMut(&str, u64) -> Option<Result<Vec<u8>, String>>;

pub fn from_zip(content: impl Read) -> Result<(GameId, Vec<u8>), String> {
    let bytes = files::read_capped(content, ZIP_LIMIT).map_err(|error| error.to_string())?;
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes))
        .map_err(|error| format!("it is a damaged zip ({error})"))?;
    gather(&mut |name, limit| {
        // It may have been zipped again inside a folder.
        let is_wanted = |index: &usize| {
            archive
                .name_for_index(*index)
                .and_then(Result::ok)
                .is_some_and(|path| path.rsplit(['/', '\\']).next() == Some(name))
        };
        let index = (0..archive.len()).find(is_wanted)?;
        let member = archive.by_index(index).map_err(std::io::Error::other);
        Some(
            member
                .and_then(|member| files::read_capped(member, limit))
                .map_err(|error| error.to_string()),
        )
    })
}

pub fn from_folder(folder: &Path) -> Result<(GameId, Vec<u8>), String> {
    gather(&mut |name, limit| {
        let packed = || {
            File::open(folder.join(format!("{name}.gz")))
                .map(|file| files::read_capped(MultiGzDecoder::new(file), limit))
        };
        let read = File::open(folder.join(name))
            .map(|file| files::read_capped(file, limit))
            .or_else(|_| packed());
        Some(read.ok()?.map_err(|error| error.to_string()))
    })
    .map_err(|why| format!("it is a folder, and {why}"))
}

/// Finds the game whose first member is there, and joins its members as text.
fn gather(read: Reader) -> Result<(GameId, Vec<u8>), String> {
    for game in GameId::ALL {
        let (members, limit, separator) = with_game!(game, G => {
            type Format = <G as Game>::Original;
            (Format::MEMBERS, Format::SIZE_LIMIT, Format::MEMBER_SEPARATOR)
        });
        let mut texts = Vec::new();
        for (name, bytes) in members.iter().map_while(|&name| Some((name, read(name, limit)?))) {
            let text = bytes.and_then(|bytes| text::decode(&bytes).map(Into::into));
            texts.push(text.map_err(|why: String| format!("its {name} cannot be read: {why}"))?);
        }
        let texts: Vec<String> = texts;
        if !texts.is_empty() {
            return Ok((game, texts.join(separator).into_bytes()));
        }
    }
    Err("it holds no replay of any of the games".into())
}
