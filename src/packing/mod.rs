//! Gzip and zip as people have them: nested, cut short, damaged, or made to unpack without end.
//!
//! A checksum can be compared only after the last byte, so a reader that stops early must call
//! [`read_to_checksum`].

mod zip;

use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use flate2::read::MultiGzDecoder;

pub use self::zip::Zip;
use crate::files;

pub const GZIP_SIGNATURE: &[u8] = &[0x1f, 0x8b];
pub const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// Archives within archives.
pub const MOST_LAYERS: usize = 4;
/// Real replays unpack to some tens of times their size, and a bomb to a thousand.
const MOST_EXPANSION: u64 = 300;
const FREE_EXPANSION: u64 = 32 << 20;

pub type Content = Box<dyn BufRead + Send>;

/// Why packed data cannot be trusted or used.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum UnpackError {
    #[error("it is damaged: its content does not match its checksum")]
    Checksum,
    #[error("it is damaged: it cannot be unpacked")]
    Corrupt,
    #[error("it unpacks to more than the limit of {MOST_EXPANSION} times its size")]
    Bomb,
}

impl UnpackError {
    pub fn inside(error: &io::Error) -> Option<Self> {
        error.get_ref()?.downcast_ref().copied()
    }
}

impl From<UnpackError> for io::Error {
    fn from(error: UnpackError) -> Self {
        Self::other(error)
    }
}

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
    /// Given again by every later read, so that no parser can swallow it.
    failure: Option<UnpackError>,
}

impl<R: Read> Read for Unpacking<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.unpacked > FREE_EXPANSION + MOST_EXPANSION * self.packed.load(Relaxed) {
            self.failure = Some(UnpackError::Bomb);
        }
        if let Some(failure) = self.failure {
            return Err(failure.into());
        }
        match self.decoder.read(buffer) {
            Ok(length) => {
                self.unpacked += length as u64;
                Ok(length)
            }
            Err(error) if error.kind() == ErrorKind::UnexpectedEof => Ok(0),
            Err(error) => {
                self.failure = UnpackError::inside(&error).or_else(|| decoder_failure(&error));
                Err(self.failure.map_or(error, io::Error::from))
            }
        }
    }
}

/// None for an error of the disk or the network. flate2 tells its own apart only by their words.
fn decoder_failure(error: &io::Error) -> Option<UnpackError> {
    match error.kind() {
        ErrorKind::InvalidInput | ErrorKind::InvalidData if error.raw_os_error().is_none() => {
            let is_checksum = error.to_string().contains("checksum");
            Some(if is_checksum { UnpackError::Checksum } else { UnpackError::Corrupt })
        }
        _ => None,
    }
}

fn unpacking<R, D>(packed: R, decoder: fn(Counted<R>) -> D) -> Unpacking<D> {
    let count = Arc::new(AtomicU64::new(0));
    let decoder = decoder(Counted(packed, Arc::clone(&count)));
    Unpacking { decoder, packed: count, unpacked: 0, failure: None }
}

pub fn gunzip(content: impl Read + Send + 'static) -> Content {
    Box::new(BufReader::with_capacity(64 << 10, unpacking(content, MultiGzDecoder::new)))
}

/// Skips what is left of `content`, so that the checksums of all its layers are compared.
/// Returns false if it gave up after `limit` bytes.
pub fn read_to_checksum(content: impl Read, limit: u64) -> io::Result<bool> {
    io::copy(&mut content.take(limit + 1), &mut io::sink()).map(|skipped| skipped <= limit)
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
