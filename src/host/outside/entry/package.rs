//! The files of an AI. They are only ever read here, and copied to where it may write.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::windows_text;
use crate::host::outside::failure::{Failure, Result, is_host_trouble, unless_unreadable};
use crate::host::supervisor::{Scratch, platform};
use crate::text;

pub const CPP: &[&str] = &["cpp", "cc", "cxx", "c++"];
pub const C_FAMILY: &[&str] =
    &["cpp", "cc", "cxx", "c++", "c", "h", "hpp", "hh", "hxx", "inc", "inl", "ipp", "tpp"];
pub const PYTHON: &[&str] = &["py"];

/// A file longer than this is data, whatever its name.
const SOURCE_LIMIT: u64 = 32 << 20;

#[derive(Clone, Copy)]
pub struct Size {
    pub files: usize,
    pub bytes: u64,
}

pub const LARGEST: Size = Size { files: 20_000, bytes: 16 << 30 };

/// What a package may take in.
#[derive(Clone, Default)]
pub struct Bounds {
    /// For a confined AI: the only folder that it may take files from, through links too.
    pub fence: Option<PathBuf>,
    /// What belongs to its rivals or to the user, even inside the fence.
    pub private: Vec<PathBuf>,
}

/// Each thing in it is known by the full path at which the AI expects it.
#[derive(Clone, Default)]
pub struct Package {
    /// The folder that the user named, or that holds the file which the user named.
    pub root: PathBuf,
    pub bounds: Bounds,
    /// Where each file's content is.
    files: BTreeMap<PathBuf, PathBuf>,
    folders: BTreeSet<PathBuf>,
    /// Installed libraries and build caches, which are too large to copy and are linked instead.
    links: BTreeMap<PathBuf, PathBuf>,
    /// What was left out for lying beyond the bounds.
    pub out_of_bounds: Vec<PathBuf>,
    bytes: u64,
}

impl Bounds {
    pub fn allows(&self, path: &Path) -> bool {
        self.fence.as_ref().is_none_or(|fence| {
            path.canonicalize().is_ok_and(|real| {
                real.starts_with(fence) && !self.private.iter().any(|other| real.starts_with(other))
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
        fs::read_dir(root)
            .map_err(|error| Failure::of_io(format!("cannot read {}", root.display()), &error))?;
        let mut package = Self::empty(root, bounds);
        if !package.add(root, root, LARGEST)? {
            let (root, files, size) = (root.display(), LARGEST.files, LARGEST.bytes >> 30);
            return Err(Failure::Entry(format!(
                "{root} holds more than {files} files or {size} GiB; name the AI's own folder"
            )));
        }
        Ok(package)
    }

    /// Adds the file or folder `source` at `place`, unless the package would outgrow `most`.
    /// What is there already stays.
    pub fn add(&mut self, place: &Path, source: &Path, most: Size) -> Result<bool> {
        // A large file that is there already does not make the rest too much.
        let most = Size { bytes: most.bytes.max(self.bytes), ..most };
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
            } else if is_folder {
                added.folders.insert(at);
                if self.count() + added.count() > most.files {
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
            if self.count() + added.count() > most.files || self.bytes + added.bytes > most.bytes {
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

    /// Where the content of one of its files is.
    pub fn source_of<'a>(&'a self, file: &'a Path) -> &'a Path {
        self.files.get(file).map_or(file, PathBuf::as_path)
    }

    /// Empty if the file is not in the package, or is too long to be a source.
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

    /// The same package with only some of its files, and no linked folders.
    pub fn only(&self, keep: impl Fn(&Path) -> bool) -> Self {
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

    /// Where something of the package lies in a copy. That keeps the way to what the package
    /// took in from above its root.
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

    /// From now on its files are read from a copy that [`Self::copy_to`] made.
    pub fn read_from(&mut self, copy: &Path) {
        let moved = |file: &PathBuf| (file.clone(), copy.join(self.relative(file)));
        self.files = self.files.keys().map(moved).collect();
    }
}

pub fn has_extension(file: &Path, extensions: &[&str]) -> bool {
    let extension = file.extension().unwrap_or_default();
    extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted))
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}

pub fn name_of(file: &Path) -> &str {
    file.file_name().and_then(|name| name.to_str()).unwrap_or_default()
}

pub fn stem_of(file: &Path) -> &str {
    file.file_stem().and_then(|stem| stem.to_str()).unwrap_or_default()
}

/// As much of a file's start as tells what kind of file it is.
pub fn start_of(file: &Path) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    File::open(file)?.take(4096).read_to_end(&mut start)?;
    Ok(start)
}

fn is_installed(folder: &Path) -> bool {
    folder.ends_with("node_modules")
        || ["pyvenv.cfg", "conda-meta", "CACHEDIR.TAG"].iter().any(|tag| folder.join(tag).exists())
}

fn is_clutter(path: &Path, is_folder: bool) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    if is_folder {
        // What we write ourselves, perhaps during this very match, must not cause rebuilds.
        let is_ours = name.starts_with(Scratch::PREFIX)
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
    let (mut start, mut file) = match File::open(source) {
        Ok(file) => (Vec::new(), file),
        Err(error) if is_host_trouble(&error) => return Err(error),
        // A neighbour may be private, or gone since the scan. If it matters, the AI will say.
        Err(_) => return Ok(()),
    };
    let found = file.metadata()?;
    (&mut file).take(8).read_to_end(&mut start)?;
    let mut mended = None;
    if found.len() <= SOURCE_LIMIT && windows_text::is_source(target, &start) {
        file.read_to_end(&mut start)?;
        mended = windows_text::mend(target, &start);
    }
    match &mended {
        Some(bytes) => fs::write(target, bytes)?,
        None => _ = fs::copy(source, target)?,
    }
    // Archives made on Windows lose the mark that lets a file be run.
    let is_program = [&b"#!"[..], b"\x7fELF"]
        .iter()
        .any(|mark| mended.as_ref().unwrap_or(&start).starts_with(mark));
    if is_program || found.permissions().readonly() {
        platform::make_private(target)?;
    }
    Ok(())
}
