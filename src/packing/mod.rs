//! Unpacks gzip and zip data, which may be nested, cut short, damaged or a decompression bomb.
//!
//! A checksum can be compared only after the last byte, so a reader that stops early must call
//! [`read_to_checksum`].

mod gzip;
mod zip;

use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use self::gzip::GzipReader;
pub use self::zip::{Zip, ZipError};
use crate::files;

pub const GZIP_SIGNATURE: &[u8] = &[0x1f, 0x8b];
pub const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// How deeply archives may be nested.
pub const MAX_LAYERS: usize = 4;
/// Real replays unpack to some tens of times their size, and a bomb to a thousand.
const MAX_EXPANSION: u64 = 300;
const ALWAYS_ALLOWED_BYTES: u64 = 32 << 20;

pub type Content = Box<dyn BufRead + Send>;

/// Why packed data cannot be trusted or used.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum UnpackError {
    #[error("it is damaged: its content does not match its checksum")]
    Checksum,
    #[error("it is damaged: it cannot be unpacked")]
    Corrupt,
    #[error("it unpacks to more than the limit of {MAX_EXPANSION} times its size")]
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

/// Why a file that may be packed cannot be read as one plain file.
#[derive(Debug, thiserror::Error)]
pub enum ReadPlainError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    Zip(#[from] ZipError),
    #[error("it is a zip of {0} files; unpack the one that is meant")]
    NotOneFile(usize),
}

/// A reader that counts the bytes that pass through it.
struct CountingReader<R> {
    inner: R,
    count: Arc<AtomicU64>,
}

impl<R: Read> Read for CountingReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.inner.read(buffer)?;
        self.count.fetch_add(length as u64, Relaxed);
        Ok(length)
    }
}

/// Wraps a decoder to stop bombs, and to treat input that was cut short as the end of the data.
struct GuardedDecoder<R> {
    decoder: R,
    packed: Arc<AtomicU64>,
    unpacked: u64,
    /// Every later read returns this error again, so that no parser can swallow it.
    failure: Option<UnpackError>,
}

impl<R: Read> Read for GuardedDecoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.unpacked > ALWAYS_ALLOWED_BYTES + MAX_EXPANSION * self.packed.load(Relaxed) {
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

/// Returns None for an error of the disk or the network.
fn decoder_failure(error: &io::Error) -> Option<UnpackError> {
    let is_invalid = matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::InvalidData);
    (is_invalid && error.raw_os_error().is_none()).then_some(UnpackError::Corrupt)
}

fn guarded<R, D>(packed: R, decoder: fn(CountingReader<R>) -> D) -> GuardedDecoder<D> {
    let count = Arc::new(AtomicU64::new(0));
    let decoder = decoder(CountingReader { inner: packed, count: Arc::clone(&count) });
    GuardedDecoder { decoder, packed: count, unpacked: 0, failure: None }
}

pub fn gunzip(content: impl Read + Send + 'static) -> Content {
    Box::new(BufReader::with_capacity(64 << 10, guarded(content, GzipReader::new)))
}

/// Skips what is left of `content`, so that the checksums of all its layers are compared.
/// Returns false if it gave up after `limit` bytes.
pub fn read_to_checksum(content: impl Read, limit: u64) -> io::Result<bool> {
    io::copy(&mut content.take(limit + 1), &mut io::sink()).map(|skipped| skipped <= limit)
}

/// Reads `content`, unpacking it first if it is gzip or a zip of one file.
pub fn read_plain(content: impl Read, limit: u64) -> Result<Vec<u8>, ReadPlainError> {
    let mut bytes = files::read_capped(content, limit);
    for _ in 0..MAX_LAYERS {
        bytes = match bytes {
            Ok(packed) if packed.starts_with(GZIP_SIGNATURE) => {
                files::read_capped(gunzip(Cursor::new(packed)), limit)
            }
            Ok(packed) if packed.starts_with(ZIP_SIGNATURE) => match Zip::open(&packed[..])? {
                zip if zip.members.len() == 1 => files::read_capped(zip.into_content(0), limit),
                zip => return Err(ReadPlainError::NotOneFile(zip.members.len())),
            },
            plain => plain,
        };
    }
    Ok(bytes?)
}
