//! Gzip and zip as people have them: nested, cut short, or made to unpack without end.

use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use flate2::read::{DeflateDecoder, MultiGzDecoder};

use crate::files;

pub const GZIP_SIGNATURE: &[u8] = &[0x1f, 0x8b];
pub const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// Archives within archives.
pub const MOST_LAYERS: usize = 4;
const ZIP_LIMIT: u64 = 128 << 20;
const MOST_MEMBERS: usize = 1000;
/// Real replays unpack to some tens of times their size, and a bomb to a thousand.
const MOST_EXPANSION: u64 = 300;
const FREE_EXPANSION: u64 = 32 << 20;

pub type Content = Box<dyn BufRead + Send>;

struct Counted<R>(R, Arc<AtomicU64>);

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&length| _ = self.1.fetch_add(length as u64, Relaxed))
    }
}

/// Ends quietly where its input was cut short.
struct Unpacking<R> {
    decoder: R,
    packed: Arc<AtomicU64>,
    unpacked: u64,
}

impl<R: Read> Read for Unpacking<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.unpacked > FREE_EXPANSION + MOST_EXPANSION * self.packed.load(Relaxed) {
            return Err(io::Error::other(format!(
                "it unpacks to more than the limit of {MOST_EXPANSION} times its size"
            )));
        }
        match self.decoder.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Ok(0),
            read => read.inspect(|&length| self.unpacked += length as u64),
        }
    }
}

fn unpacking<R, D>(packed: R, decoder: fn(Counted<R>) -> D) -> Unpacking<D> {
    let count = Arc::new(AtomicU64::new(0));
    Unpacking { decoder: decoder(Counted(packed, Arc::clone(&count))), packed: count, unpacked: 0 }
}

pub fn gunzip(content: impl Read + Send + 'static) -> Content {
    Box::new(BufReader::with_capacity(64 << 10, unpacking(content, MultiGzDecoder::new)))
}

pub struct Zip {
    bytes: Vec<u8>,
    pub members: Vec<Member>,
}

pub struct Member {
    /// Without its folders.
    pub name: String,
    start: usize,
    /// None if it is deflated, and so finds its own end.
    stored_length: Option<usize>,
}

impl Member {
    /// None for folders, and for the litter of some systems.
    fn new(path: &str, start: usize, stored_length: Option<usize>) -> Option<Self> {
        let name = path
            .rsplit(['/', '\\'])
            .next()
            .filter(|name| !name.is_empty() && !name.starts_with('.'))?;
        Some(Self { name: name.to_owned(), start, stored_length })
    }
}

impl Zip {
    pub fn open(content: impl Read) -> Result<Self, String> {
        let bytes = files::read_capped(content, ZIP_LIMIT).map_err(|error| error.to_string())?;
        let members = match zip::ZipArchive::new(Cursor::new(&bytes)) {
            Ok(mut archive) => (0..archive.len().min(MOST_MEMBERS))
                .filter_map(|index| listed(&mut archive, index).transpose())
                .collect::<Result<_, _>>()?,
            Err(error) => Some(salvaged(&bytes))
                .filter(|found| !found.is_empty())
                .ok_or(format!("it is a damaged zip ({error})"))?,
        };
        Ok(Self { bytes, members })
    }

    pub fn read(&self, member: &Member) -> impl Read {
        let packed = self.bytes.get(member.start..).unwrap_or_default();
        match member.stored_length {
            Some(length) => Box::new(packed.take(length as u64)) as Box<dyn Read>,
            None => Box::new(unpacking(packed, DeflateDecoder::new)),
        }
    }

    pub fn into_content(self, index: usize) -> Content {
        let (Member { start, stored_length, .. }, mut packed) =
            (&self.members[index], Cursor::new(self.bytes));
        packed.set_position(*start as u64);
        match *stored_length {
            Some(length) => Box::new(packed.take(length as u64)),
            None => Box::new(BufReader::new(unpacking(packed, DeflateDecoder::new))),
        }
    }
}

fn listed(
    archive: &mut zip::ZipArchive<Cursor<&Vec<u8>>>,
    index: usize,
) -> Result<Option<Member>, String> {
    let file =
        archive.by_index_raw(index).map_err(|error| format!("it is a damaged zip ({error})"))?;
    let stored_length = match file.compression() {
        _ if file.encrypted() => return Err("it is a zip with a password; unpack it first".into()),
        zip::CompressionMethod::Stored => Some(file.compressed_size() as usize),
        zip::CompressionMethod::Deflated => None,
        _ => return Err("it is a zip of an unusual kind; unpack it first".into()),
    };
    Ok(Member::new(
        &String::from_utf8_lossy(file.name_raw()),
        file.data_start().unwrap_or(0) as usize,
        stored_length,
    ))
}

/// A zip that was cut short has lost its directory, but each member has a header of its own.
fn salvaged(bytes: &[u8]) -> Vec<Member> {
    let member = |at: usize| {
        let header = bytes.get(at..at + 30)?;
        let short =
            |offset: usize| usize::from(u16::from_le_bytes([header[offset], header[offset + 1]]));
        let path = String::from_utf8_lossy(bytes.get(at + 30..at + 30 + short(26))?);
        Member::new(
            &path,
            at + 30 + short(26) + short(28),
            (short(8) == 0).then(|| short(18) | short(20) << 16),
        )
    };
    (0..bytes.len())
        .filter(|&at| bytes[at..].starts_with(ZIP_SIGNATURE))
        .take(MOST_MEMBERS)
        .filter_map(member)
        .collect()
}

/// The one file that `content` is or holds.
pub fn read_plain(content: impl Read, limit: u64) -> Result<Vec<u8>, String> {
    let mut bytes = files::read_capped(content, limit);
    for _ in 0..MOST_LAYERS {
        bytes = match bytes {
            Ok(packed) if packed.starts_with(GZIP_SIGNATURE) => {
                files::read_capped(gunzip(Cursor::new(packed)), limit)
            }
            Ok(packed) if packed.starts_with(ZIP_SIGNATURE) => match Zip::open(&packed[..])? {
                zip if zip.members.len() == 1 => files::read_capped(zip.into_content(0), limit),
                zip => {
                    return Err(format!(
                        "it is a zip of {} files; unpack the one that is meant",
                        zip.members.len()
                    ));
                }
            },
            plain => plain,
        };
    }
    bytes.map_err(|error| error.to_string())
}
