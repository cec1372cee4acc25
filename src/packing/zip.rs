//! Reads a zip's members, also when the directory at its end is lost.

use std::io::{self, BufReader, Cursor, Read};

use flate2::Crc;
use flate2::read::DeflateDecoder;

use super::{Content, UnpackError, ZIP_SIGNATURE, guarded};
use crate::files;

const SIZE_LIMIT: u64 = 128 << 20;
const MAX_MEMBERS: usize = 1000;
const DESCRIPTOR_SIGNATURE: &[u8] = b"PK\x07\x08";

#[derive(Debug, thiserror::Error)]
pub enum ZipError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("it is a damaged zip")]
    Damaged,
    #[error("it is a zip with a password; unpack it first")]
    Encrypted,
    #[error("it is a zip of an unusual kind; unpack it first")]
    UnknownCompression,
}

pub struct Zip {
    bytes: Vec<u8>,
    pub members: Vec<Member>,
}

pub struct Member {
    /// The file name, without its folders.
    pub name: String,
    start: usize,
    is_deflated: bool,
    /// None if the zip was cut short inside this member, so that there is nothing to compare.
    extent: Option<Extent>,
}

#[derive(Clone, Copy)]
struct Extent {
    packed_length: usize,
    checksum: u32,
}

impl Zip {
    pub fn open(content: impl Read) -> Result<Self, ZipError> {
        let bytes = files::read_capped(content, SIZE_LIMIT)?;
        let mut members = match zip::ZipArchive::new(Cursor::new(&bytes[..])) {
            Ok(mut archive) => (0..archive.len().min(MAX_MEMBERS))
                .map(|index| member_from_directory(&mut archive, index, &bytes))
                .collect::<Result<_, _>>()?,
            Err(_) => Some(members_from_headers(&bytes)?)
                .filter(|found| !found.is_empty())
                .ok_or(ZipError::Damaged)?,
        };
        // Folders have no name left, and some systems add hidden files of their own.
        members.retain(|member: &Member| !member.name.is_empty() && !member.name.starts_with('.'));
        Ok(Self { bytes, members })
    }

    /// Returns a member's content. The last read fails if that does not match the checksum.
    pub fn read(&self, member: &Member) -> impl Read {
        member.reader(&self.bytes[..])
    }

    /// Like [`Self::read`], for the member with this index.
    pub fn into_content(self, index: usize) -> Content {
        Box::new(BufReader::new(self.members[index].reader(self.bytes)))
    }
}

impl Member {
    fn reader<'a>(
        &self,
        zip: impl AsRef<[u8]> + Send + 'a,
    ) -> ChecksumReader<Box<dyn Read + Send + 'a>> {
        let mut packed = Cursor::new(zip);
        packed.set_position(self.start as u64);
        let packed = packed.take(self.extent.map_or(u64::MAX, |whole| whole.packed_length as u64));
        let content: Box<dyn Read + Send> = if self.is_deflated {
            Box::new(guarded(packed, DeflateDecoder::new))
        } else {
            Box::new(packed)
        };
        ChecksumReader {
            content,
            so_far: Crc::new(),
            expected: self.extent.map(|whole| whole.checksum),
        }
    }
}

struct ChecksumReader<R> {
    content: R,
    so_far: Crc,
    expected: Option<u32>,
}

impl<R: Read> Read for ChecksumReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.content.read(buffer)?;
        self.so_far.update(&buffer[..length]);
        let has_ended = length == 0 && !buffer.is_empty();
        if has_ended && self.expected.is_some_and(|expected| expected != self.so_far.sum()) {
            return Err(UnpackError::Checksum.into());
        }
        Ok(length)
    }
}

fn file_name(path: &[u8]) -> String {
    String::from_utf8_lossy(path).rsplit(['/', '\\']).next().unwrap_or_default().to_owned()
}

fn member_from_directory(
    archive: &mut zip::ZipArchive<Cursor<&[u8]>>,
    index: usize,
    bytes: &[u8],
) -> Result<Member, ZipError> {
    let file = archive.by_index_raw(index).map_err(|_| ZipError::Damaged)?;
    let is_deflated = match file.compression() {
        _ if file.encrypted() => return Err(ZipError::Encrypted),
        zip::CompressionMethod::Stored => false,
        zip::CompressionMethod::Deflated => true,
        _ => return Err(ZipError::UnknownCompression),
    };
    // No checksum covers a name, but it is written twice. Other names may differ in encoding.
    let name = file_name(file.name_raw());
    let header = LocalHeader::at(bytes, file.header_start() as usize).ok_or(ZipError::Damaged)?;
    if name.is_ascii() && header.path.is_ascii() && name != file_name(header.path) {
        return Err(ZipError::Damaged);
    }
    let extent = Extent { packed_length: file.compressed_size() as usize, checksum: file.crc32() };
    Ok(Member { name, start: header.data_start, is_deflated, extent: Some(extent) })
}

/// A zip that was cut short has lost its directory, but each member has a header of its own.
fn members_from_headers(bytes: &[u8]) -> Result<Vec<Member>, ZipError> {
    let (mut members, mut from) = (Vec::new(), 0);
    while members.len() < MAX_MEMBERS
        && let Some(at) = (from..bytes.len()).find(|&at| bytes[at..].starts_with(ZIP_SIGNATURE))
        && let Some(header) = LocalHeader::at(bytes, at)
    {
        let is_deflated = match header.method {
            _ if header.is_encrypted => return Err(ZipError::Encrypted),
            0 => false,
            8 => true,
            _ => return Err(ZipError::UnknownCompression),
        };
        let (start, data) = (header.data_start, &bytes[header.data_start..]);
        let extent = match header.extent {
            Some(extent) => Some(extent).filter(|extent| extent.packed_length <= data.len()),
            None => find_descriptor(data),
        };
        members.push(Member { name: file_name(header.path), start, is_deflated, extent });
        from = start + extent.map_or(data.len(), |whole| whole.packed_length);
    }
    Ok(members)
}

/// The local file header, which precedes a member's data.
struct LocalHeader<'a> {
    path: &'a [u8],
    method: usize,
    is_encrypted: bool,
    /// None if the zip was written as a stream, with a descriptor after the data.
    extent: Option<Extent>,
    data_start: usize,
}

impl<'a> LocalHeader<'a> {
    fn at(bytes: &'a [u8], at: usize) -> Option<Self> {
        let header = bytes.get(at..)?;
        let (flags, path_end) = (little_endian(header, 6, 2)?, 30 + little_endian(header, 26, 2)?);
        let extras = header.get(path_end..path_end + little_endian(header, 28, 2)?)?;
        let packed_length = match little_endian(header, 18, 4)? {
            0xffff_ffff => zip64_packed_length(extras).unwrap_or(usize::MAX),
            length => length,
        };
        let extent = Extent { packed_length, checksum: little_endian(header, 14, 4)? as u32 };
        Some(Self {
            path: &header[30..path_end],
            method: little_endian(header, 8, 2)?,
            is_encrypted: flags & 1 != 0,
            extent: (flags & 8 == 0).then_some(extent),
            data_start: at + path_end + extras.len(),
        })
    }
}

fn zip64_packed_length(mut extras: &[u8]) -> Option<usize> {
    while little_endian(extras, 0, 2)? != 1 {
        extras = extras.get(4 + little_endian(extras, 2, 2)?..)?;
    }
    little_endian(extras, 12, 4)
}

/// A descriptor may lack its signature, so it is known by stating its own distance from the start.
fn find_descriptor(data: &[u8]) -> Option<Extent> {
    (0..data.len()).find_map(|packed_length| {
        let rest = &data[packed_length..];
        let fields = rest.strip_prefix(DESCRIPTOR_SIGNATURE).unwrap_or(rest);
        let checksum = little_endian(fields, 0, 4)? as u32;
        let is_possible = packed_length > 0 || checksum == 0;
        (is_possible && little_endian(fields, 4, 4)? == packed_length)
            .then_some(Extent { packed_length, checksum })
    })
}

/// The little-endian number of `length` bytes at `offset`.
fn little_endian(bytes: &[u8], offset: usize, length: usize) -> Option<usize> {
    let digits = bytes.get(offset..offset + length)?;
    Some(digits.iter().rev().fold(0, |number, &byte| number << 8 | usize::from(byte)))
}
