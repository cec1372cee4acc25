//! The files of an AI. They are only ever read here, and copied to where it may write.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::failure::{Failure, Result, is_host_error, unless_unreadable};
use super::paths::{has_extension, name_of};
use super::start_error::{Attempt, StartError};
use super::windows_text;
use crate::host::supervisor::{ScratchDir, platform};
use crate::text;

/// A file longer than this is data, whatever its name.
const SOURCE_LIMIT: u64 = 32 << 20;

#[derive(Clone, Copy)]
pub struct Size {
    pub files: usize,
    pub bytes: u64,
}

pub const MAX_PACKAGE_SIZE: Size = Size { files: 20_000, bytes: 16 << 30 };

/// Which files a package may contain.
#[derive(Clone, Default)]
pub struct Bounds {
    /// The only folder that a confined AI may take files from, even through links.
    pub allowed_root: Option<PathBuf>,
    /// The paths of rivals and of the user, which are left out even inside `allowed_root`.
    pub private: Vec<PathBuf>,
}

/// A set of files and folders. Each is known by the full path at which the AI expects it.
#[derive(Clone, Default)]
pub struct Package {
    /// The folder that the user named, or that holds the file which the user named.
    pub root: PathBuf,
    pub bounds: Bounds,
    /// For each file, the path that its content is read from.
    files: BTreeMap<PathBuf, PathBuf>,
    folders: BTreeSet<PathBuf>,
    /// Installed libraries and build caches, which are too large to copy and are linked instead.
    links: BTreeMap<PathBuf, PathBuf>,
    /// The paths that were left out because the bounds forbid them.
    pub out_of_bounds: Vec<PathBuf>,
    bytes: u64,
}

impl Bounds {
    pub fn allows(&self, path: &Path) -> bool {
        self.allowed_root.as_ref().is_none_or(|allowed_root| {
            path.canonicalize().is_ok_and(|real| {
                real.starts_with(allowed_root)
                    && !self.private.iter().any(|other| real.starts_with(other))
            })
        })
    }
}

impl Package {
    pub fn empty(root: &Path, bounds: Bounds) -> Self {
        let folders = BTreeSet::from([root.to_owned()]);
        Self { root: root.to_owned(), bounds, folders, ..Self::default() }
    }

    pub fn of_folder(root: &Path, bounds: Bounds) -> Result<Self> {
        fs::read_dir(root).map_err(|error| Failure::of_io(Attempt::Read(root.into()), error))?;
        let mut package = Self::empty(root, bounds);
        if !package.add(root, root, MAX_PACKAGE_SIZE)? {
            let (files, gibibytes) = (MAX_PACKAGE_SIZE.files, MAX_PACKAGE_SIZE.bytes >> 30);
            return Err(StartError::TooLarge { root: root.into(), files, gibibytes }.into());
        }
        Ok(package)
    }

    /// Adds the file or folder `source` at `place`, and keeps what is there already. Returns false
    /// and adds nothing if the package would outgrow `limit`.
    pub fn add(&mut self, place: &Path, source: &Path, limit: Size) -> Result<bool> {
        // A large file that is there already must not count against the rest.
        let limit = Size { bytes: limit.bytes.max(self.bytes), ..limit };
        let mut added = Self::default();
        let mut walk = WalkDir::new(source).follow_links(true).into_iter();
        while let Some(entry) = walk.next() {
            let entry = match entry {
                Ok(entry) => entry,
                Err(error) => {
                    // Dangling links and loops are passed over.
                    unless_unreadable(source, error.into_io_error().map_or(Ok(()), Err))?;
                    continue;
                }
            };
            let inner = entry.path().strip_prefix(source).unwrap_or(Path::new(""));
            let at: PathBuf = place.join(inner).components().collect();
            let is_folder = entry.file_type().is_dir();
            let is_named = entry.depth() == 0 && (!is_folder || at == self.root);
            if !self.bounds.allows(entry.path()) {
                added.out_of_bounds.push(entry.into_path());
            } else if is_folder && !is_named && is_installed(entry.path()) {
                added.links.insert(at, entry.into_path());
            } else if !is_named && is_clutter(entry.path(), is_folder) {
                // Clutter is left out.
            } else if is_folder {
                added.folders.insert(at);
                if self.count() + added.count() > limit.files {
                    return Ok(false);
                }
                continue;
            } else if entry.file_type().is_file() && !self.has(&at) {
                added.bytes += entry.metadata().map_or(0, |found| found.len());
                added.files.insert(at, entry.into_path());
            }
            if is_folder {
                walk.skip_current_dir();
            }
            if self.count() + added.count() > limit.files || self.bytes + added.bytes > limit.bytes
            {
                return Ok(false);
            }
        }
        self.files.append(&mut added.files);
        self.folders.append(&mut added.folders);
        self.links.append(&mut added.links);
        self.out_of_bounds.append(&mut added.out_of_bounds);
        self.bytes += added.bytes;
        Ok(true)
    }

    fn count(&self) -> usize {
        self.files.len() + self.folders.len()
    }

    pub fn has(&self, file: &Path) -> bool {
        self.files.contains_key(file)
    }

    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.files.keys().map(PathBuf::as_path)
    }

    /// The file itself, or the folder's files at any depth.
    pub fn files_under<'a>(&'a self, path: &'a Path) -> impl Iterator<Item = &'a Path> {
        let from_there = self.files.range(path.to_owned()..).map(|(file, _)| file.as_path());
        from_there.take_while(move |file| file.starts_with(path))
    }

    pub fn linked_folders(&self) -> impl Iterator<Item = &Path> {
        self.links.values().map(PathBuf::as_path)
    }

    /// The path that the content of one of its files is read from.
    pub fn source_of<'a>(&'a self, file: &'a Path) -> &'a Path {
        self.files.get(file).map_or(file, PathBuf::as_path)
    }

    /// Reads a source. The text is empty if the file is not in the package, or is too long to be a
    /// source.
    pub fn text(&self, file: &Path) -> Result<String> {
        let Some(source) = self.files.get(file) else {
            return Ok(String::new());
        };
        let read = || match fs::metadata(source)?.len() {
            0..=SOURCE_LIMIT => fs::read(source),
            _ => Ok(Vec::new()),
        };
        let bytes = unless_unreadable(source, read())?.unwrap_or_default();
        Ok(text::decode_start(&bytes).into_owned())
    }

    /// Whether a file is empty, prose or a log. Such a file changes nothing about an AI, so it
    /// neither causes a rebuild nor counts in a fingerprint.
    pub fn is_note(&self, file: &Path) -> bool {
        // `nohup` and Slurm write these into the folder that they were started in.
        let name = name_of(file);
        let is_job_log =
            name == "nohup.out" || name.starts_with("slurm-") && name.ends_with(".out");
        is_job_log
            || has_extension(file, &["md", "log"])
            || fs::metadata(self.source_of(file))
                .is_ok_and(|found| found.len() == 0 || platform::is_our_output(&found))
    }

    /// The same package with only some of its files, and no linked folders.
    pub fn filtered(&self, keep: impl Fn(&Path) -> bool) -> Self {
        let mut part = Self { links: BTreeMap::new(), ..self.clone() };
        part.files.retain(|file, _| keep(file));
        part
    }

    /// The same package, with the linked folders of `other` at the same places below the root.
    pub fn with_links_of(mut self, other: &Self) -> Self {
        for (place, target) in &other.links {
            let place = self.root.join(other.relative(place));
            if self.files_under(&place).next().is_none() && !self.folders.contains(&place) {
                self.links.insert(place, target.clone());
            }
        }
        self
    }

    /// The path that a file or folder of the package has within a copy. The copy starts high enough
    /// to hold the files from above the package's root too.
    pub fn relative<'a>(&self, path: &'a Path) -> &'a Path {
        let ends = [self.files.first_key_value(), self.files.last_key_value()];
        let holds_all = |base: &&Path| {
            ends.iter().flatten().all(|(file, _)| file.starts_with(base))
                && [self.folders.first(), self.folders.last()]
                    .iter()
                    .flatten()
                    .all(|folder| folder.starts_with(base))
        };
        let base = self.root.ancestors().find(holds_all).unwrap_or(&self.root);
        path.strip_prefix(base).unwrap_or(Path::new(""))
    }

    pub fn copy_to(&self, target: &Path) -> io::Result<()> {
        let parents = self.files.keys().filter_map(|file| file.parent());
        for folder in BTreeSet::from_iter(self.folders.iter().map(PathBuf::as_path).chain(parents))
        {
            platform::create_private_folders(&target.join(self.relative(folder)))?;
        }
        for (file, source) in &self.files {
            copy_file(source, &target.join(self.relative(file)))?;
        }
        for (place, linked) in &self.links {
            let link = target.join(self.relative(place));
            if link != target && !link.exists() {
                platform::link_folder(linked, &link)?;
            }
        }
        Ok(())
    }

    /// Makes the package read its files from a copy that [`Self::copy_to`] made.
    pub fn read_from(&mut self, copy: &Path) {
        let moved = |file: &PathBuf| (file.clone(), copy.join(self.relative(file)));
        self.files = self.files.keys().map(moved).collect();
    }
}

/// Reads enough of a file's start to tell what kind of file it is.
pub fn read_head(file: &Path) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    File::open(file)?.take(4096).read_to_end(&mut head)?;
    Ok(head)
}

/// Whether a folder holds installed libraries or a build cache.
fn is_installed(folder: &Path) -> bool {
    folder.ends_with("node_modules")
        || ["pyvenv.cfg", "conda-meta", "CACHEDIR.TAG"].iter().any(|tag| folder.join(tag).exists())
}

/// Whether a file or folder was left by a tool or by us, and is no part of the AI.
fn is_clutter(path: &Path, is_folder: bool) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    if is_folder {
        // What we write ourselves, perhaps during this very match, must not cause rebuilds.
        let is_ours = name.starts_with(ScratchDir::PREFIX)
            || path.join("tournament.json").exists()
            || path.join("cache/builds").exists();
        is_ours
            || name.starts_with('.') && name != ".cargo"
            || ["__pycache__", "__MACOSX", "CMakeFiles"].contains(&&*name)
    } else {
        name.ends_with(".pentarena")
            || name.starts_with(".pentarena-")
            || name.starts_with("._")
            || name == ".DS_Store"
    }
}

fn copy_file(source: &Path, target: &Path) -> io::Result<()> {
    let (mut head, mut file) = match File::open(source) {
        Ok(file) => (Vec::new(), file),
        Err(error) if is_host_error(&error) => return Err(error),
        // A neighbour may be private, or gone since the scan. If it matters, the AI will say.
        Err(_) => return Ok(()),
    };
    let found = file.metadata()?;
    (&mut file).take(8).read_to_end(&mut head)?;
    let mut normalised = None;
    if found.len() <= SOURCE_LIMIT && windows_text::is_source(target, &head) {
        file.read_to_end(&mut head)?;
        normalised = windows_text::normalise(target, &head);
    }
    match &normalised {
        Some(bytes) => fs::write(target, bytes)?,
        None => _ = fs::copy(source, target)?,
    }
    // Archives made on Windows lose the permission to execute a file.
    let is_program = [&b"#!"[..], b"\x7fELF"]
        .iter()
        .any(|mark| normalised.as_ref().unwrap_or(&head).starts_with(mark));
    if is_program || found.permissions().readonly() {
        platform::make_private(target)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prose_and_logs_are_notes_and_other_files_are_not() {
        let root = tempfile::tempdir().unwrap();
        let notes = ["README.md", "nohup.out", "run.log", "slurm-42.out"];
        for name in notes.iter().chain(&["a.out", "main.py", "slurm-job.sh"]) {
            fs::write(root.path().join(name), "text").unwrap();
        }
        let package = Package::of_folder(root.path(), Bounds::default()).unwrap();
        let found = package.files().filter(|file| package.is_note(file)).map(name_of);
        assert_eq!(Vec::from_iter(found), notes);
    }
}
