//! Unpacks a zip or a tar of an AI, within limits and never outside its folder.

use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Component, Path, PathBuf};

use crate::host::external::failure::{Failure, Result};
use crate::host::external::package::MAX_PACKAGE_SIZE;
use crate::host::external::paths::{folder_of, has_extension, name_of};
use crate::host::external::start_error::Attempt;
use crate::packing::{GZIP_SIGNATURE, ZIP_SIGNATURE};

/// An archive may unpack to this many bytes, or to [`MAX_EXPANSION`] times its size.
const MIN_SIZE_LIMIT: u64 = 512 << 20;
const MAX_EXPANSION: u64 = 20;
const MAX_DEPTH: usize = 64;
const EMPTY_ZIP_SIGNATURE: &[u8] = b"PK\x05\x06";

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Zip,
    Tar,
    TarGz,
}

#[derive(Debug, thiserror::Error)]
enum ArchiveError {
    #[error("it is a zip with a password; unpack it first")]
    Encrypted,
    #[error("it is not a tar archive, or a damaged one")]
    DamagedTar,
    #[error("it is a damaged zip, or one that was cut short")]
    DamagedZip,
    #[error("it is a zip of an unusual kind; unpack it first")]
    UnsupportedZip,
    #[error("it holds more than {0} files")]
    TooManyFiles(usize),
    #[error("its member {name} would lie outside its folder")]
    Escapes { name: String },
    #[error("it unpacks to more than the limit of {mebibytes} MiB")]
    TooLarge { mebibytes: u64 },
}

impl From<ArchiveError> for io::Error {
    fn from(error: ArchiveError) -> Self {
        Self::other(error)
    }
}

/// Judges by the file's first bytes, since a download may have any name.
pub fn format_of(file: &Path, head: &[u8]) -> Option<Format> {
    if head.starts_with(ZIP_SIGNATURE) || head.starts_with(EMPTY_ZIP_SIGNATURE) {
        (!has_extension(file, &["jar"])).then_some(Format::Zip)
    } else if head.starts_with(GZIP_SIGNATURE) {
        Some(Format::TarGz)
    } else {
        (head.get(257..262) == Some(b"ustar")).then_some(Format::Tar)
    }
}

pub fn unpack(archive: &Path, format: Format, target: &Path) -> Result<()> {
    let unpack = || {
        let file = File::open(archive)?;
        let limit =
            (MAX_EXPANSION * file.metadata()?.len()).clamp(MIN_SIZE_LIMIT, MAX_PACKAGE_SIZE.bytes);
        let mut unpacker = Unpacker { target, limit, bytes: 0, members: 0, links: Vec::new() };
        let file = BufReader::new(file);
        match format {
            Format::Zip => unpacker.zip(file)?,
            Format::Tar => unpacker.tar(file)?,
            // The limit also bounds what the tar reader holds in memory for a header.
            Format::TarGz => {
                unpacker.tar(flate2::read::MultiGzDecoder::new(file).take(2 * limit))?
            }
        }
        unpacker.copy_links()
    };
    unpack().map_err(|error| Failure::of_io(Attempt::Unpack(archive.into()), error))
}

/// The one folder that holds all that was unpacked into `folder`, as in a repository's download.
pub fn wrapper_in(folder: &Path) -> Option<PathBuf> {
    let is_content = |path: &PathBuf| {
        let name = name_of(path);
        !name.starts_with("._") && !["__MACOSX", ".DS_Store"].contains(&name)
    };
    let mut entries = fs::read_dir(folder).ok()?.flatten().map(|it| it.path()).filter(is_content);
    entries.next().filter(|only| only.is_dir() && entries.next().is_none())
}

struct Unpacker<'a> {
    target: &'a Path,
    limit: u64,
    bytes: u64,
    members: usize,
    /// No link is ever made, so that nothing can be written through one. Each becomes a copy.
    links: Vec<Symlink>,
}

struct Symlink {
    path: PathBuf,
    target: String,
}

impl Unpacker<'_> {
    fn zip(&mut self, file: BufReader<File>) -> io::Result<()> {
        let mut archive = zip::ZipArchive::new(file).map_err(zip_error)?;
        for index in 0..archive.len() {
            if archive.by_index_raw(index).map_err(zip_error)?.encrypted() {
                return Err(ArchiveError::Encrypted.into());
            }
            let mut member = archive.by_index(index).map_err(zip_error)?;
            let name = decode_name(member.name_raw());
            let path = self.path_for_member(&name)?;
            if name.ends_with(['/', '\\']) {
                fs::create_dir_all(path)?;
            } else if member.is_symlink() {
                self.links.push(Symlink { path, target: io::read_to_string(member.take(4096))? });
            } else {
                let size = member.size();
                self.write(&path, &mut member, size)?;
            }
        }
        Ok(())
    }

    fn tar(&mut self, stream: impl Read) -> io::Result<()> {
        let damaged = |error: io::Error| match error.raw_os_error() {
            Some(_) => error,
            None => ArchiveError::DamagedTar.into(),
        };
        for member in tar::Archive::new(stream).entries().map_err(damaged)? {
            let mut member = member.map_err(damaged)?;
            let path = self.path_for_member(&decode_name(&member.path_bytes()))?;
            let (kind, size) = (member.header().entry_type(), member.size());
            if kind.is_dir() {
                fs::create_dir_all(path)?;
            } else if kind.is_file() {
                self.write(&path, &mut member, size)?;
            } else if let Some(link) = member.link_name_bytes().filter(|_| kind.is_symlink()) {
                self.links.push(Symlink { path, target: decode_name(&link) });
            }
        }
        Ok(())
    }

    /// Counts a member, and returns the path that it is unpacked to.
    fn path_for_member(&mut self, name: &str) -> io::Result<PathBuf> {
        self.members += 1;
        if self.members > MAX_PACKAGE_SIZE.files {
            return Err(ArchiveError::TooManyFiles(MAX_PACKAGE_SIZE.files).into());
        }
        let path = PathBuf::from(name.replace('\\', "/"));
        let stays_inside = |part| matches!(part, Component::Normal(_) | Component::CurDir);
        if !path.components().all(stays_inside) || path.components().count() > MAX_DEPTH {
            return Err(ArchiveError::Escapes { name: crate::text::one_line(name, 100) }.into());
        }
        Ok(self.target.join(path))
    }

    /// `size` is only what the archive claims.
    fn write(&mut self, path: &Path, content: impl Read, size: u64) -> io::Result<()> {
        let room = self.limit - self.bytes;
        if size <= room {
            fs::create_dir_all(folder_of(path))?;
            self.bytes += io::copy(&mut content.take(room + 1), &mut File::create(path)?)?;
        }
        if size > room || self.bytes > self.limit {
            return Err(ArchiveError::TooLarge { mebibytes: self.limit >> 20 }.into());
        }
        Ok(())
    }

    fn copy_links(&mut self) -> io::Result<()> {
        let inside = self.target.canonicalize()?;
        for Symlink { path: link, target } in std::mem::take(&mut self.links) {
            fs::create_dir_all(folder_of(&link))?;
            let target = folder_of(&link).join(target).canonicalize();
            let Some(target) = target.ok().filter(|target| target.starts_with(&inside)) else {
                continue;
            };
            let found = walkdir::WalkDir::new(&target).into_iter().flatten();
            for file in Vec::from_iter(found.filter(|entry| entry.file_type().is_file())) {
                let inner = file.path().strip_prefix(&target).unwrap_or(Path::new(""));
                let copy: PathBuf = link.join(inner).components().collect();
                if !copy.exists() {
                    self.path_for_member("")?;
                    self.write(&copy, File::open(file.path())?, 0)?;
                }
            }
        }
        Ok(())
    }
}

/// A zip from a Chinese Windows has its names in that system's code page, unmarked.
fn decode_name(bytes: &[u8]) -> String {
    String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| encoding_rs::GBK.decode(bytes).0.into())
}

fn zip_error(error: zip::result::ZipError) -> io::Error {
    match error {
        zip::result::ZipError::Io(error) if error.raw_os_error().is_some() => error,
        zip::result::ZipError::InvalidArchive(_) | zip::result::ZipError::Io(_) => {
            ArchiveError::DamagedZip.into()
        }
        _ => ArchiveError::UnsupportedZip.into(),
    }
}
