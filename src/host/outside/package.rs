//! The files of an AI. They are only ever read here, and copied to where it may write.

use std::path::{Path, PathBuf};
use std::{fs, io};

use sha2::{Digest, Sha256};
use walkdir::{DirEntry, WalkDir};

pub const CPP: &[&str] = &["cpp", "cc", "cxx"];

const MOST_FILES: usize = 20_000;
const MOST_BYTES: u64 = 2 << 30;
/// A folder with more in it than this is not a single file's own.
const MOST_NEIGHBOURS: usize = 200;
const MOST_NEIGHBOUR_BYTES: u64 = 32 << 20;

#[derive(Clone, Debug, Default)]
pub struct Package {
    root: PathBuf,
    /// Relative to `root`, sorted.
    files: Vec<PathBuf>,
    folders: Vec<PathBuf>,
}

impl Package {
    pub fn of_folder(root: &Path) -> Result<Self, String> {
        Self::scan(root, MOST_FILES, MOST_BYTES).ok_or_else(|| {
            let (root, size) = (root.display(), MOST_BYTES >> 30);
            format!(
                "{root} holds more than {MOST_FILES} files or {size} GiB; name the AI's own folder"
            )
        })
    }

    /// `file` with the folder around it, in case it reads data from there, unless that is crowded.
    pub fn around(file: &Path) -> Self {
        let root = file.parent().unwrap_or(Path::new(""));
        let name = PathBuf::from(file.file_name().unwrap_or_default());
        let mut package =
            Self::scan(root, MOST_NEIGHBOURS, MOST_NEIGHBOUR_BYTES).unwrap_or_default();
        package.root = root.to_owned();
        if !package.files.contains(&name) {
            package.files.push(name);
        }
        package
    }

    fn scan(root: &Path, most_files: usize, most_bytes: u64) -> Option<Self> {
        let mut package = Self { root: root.to_owned(), ..Self::default() };
        let mut bytes = 0;
        let walk = WalkDir::new(root).min_depth(1).follow_links(true).sort_by_file_name();
        // Dangling links and loops are passed over.
        for entry in walk.into_iter().filter_entry(|entry| !is_clutter(entry)).flatten() {
            let relative = entry.path().strip_prefix(root).ok()?.to_owned();
            if entry.file_type().is_dir() {
                package.folders.push(relative);
            } else if entry.file_type().is_file() {
                bytes += entry.metadata().map_or(0, |found| found.len());
                package.files.push(relative);
            }
            if package.files.len() + package.folders.len() > most_files || bytes > most_bytes {
                return None;
            }
        }
        Some(package)
    }

    pub fn has(&self, name: impl AsRef<Path>) -> bool {
        self.files.iter().any(|file| file == name.as_ref())
    }

    pub fn text(&self, name: impl AsRef<Path>) -> Option<String> {
        let bytes = fs::read(self.root.join(&name)).ok().filter(|_| self.has(name))?;
        Some(String::from_utf8_lossy(&bytes).into_owned())
    }

    /// The top-level files with one of these extensions.
    pub fn with_extension(&self, extensions: &[&str]) -> Vec<PathBuf> {
        let wanted =
            |file: &&PathBuf| file.components().count() == 1 && has_extension(file, extensions);
        self.files.iter().filter(wanted).cloned().collect()
    }

    /// Changes whenever a file does.
    pub fn fingerprint(&self, hash: &mut Sha256) {
        for file in &self.files {
            let bytes = fs::read(self.root.join(file)).unwrap_or_default();
            hash.update(format!("{}:{}:", file.display(), bytes.len()));
            hash.update(bytes);
        }
    }

    pub fn file_hashes(&self) -> super::Fingerprint {
        let entry = |file: &PathBuf| {
            let hash = Sha256::digest(fs::read(self.root.join(file)).unwrap_or_default());
            (file.display().to_string(), hash[..8].iter().map(|b| format!("{b:02x}")).collect())
        };
        super::Fingerprint(self.files.iter().map(entry).collect())
    }

    pub fn copy_to(&self, target: &Path) -> io::Result<()> {
        for folder in &self.folders {
            fs::create_dir_all(target.join(folder))?;
        }
        for file in &self.files {
            match fs::copy(self.root.join(file), target.join(file)) {
                Ok(_) => make_writable(&target.join(file))?,
                // A neighbour may be private, or gone since the scan. If it matters, the AI will say.
                Err(error)
                    if matches!(
                        error.kind(),
                        io::ErrorKind::NotFound | io::ErrorKind::PermissionDenied
                    ) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }
}

pub fn has_extension(file: &Path, extensions: &[&str]) -> bool {
    let extension = file.extension().unwrap_or_default();
    extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted))
}

fn is_clutter(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    let is_cache =
        || ["pyvenv.cfg", "CACHEDIR.TAG"].iter().any(|tag| entry.path().join(tag).exists());
    // Our own replays, which `--replay` may be writing beside the sources, must not cause rebuilds.
    name.ends_with(".pentarena")
        || entry.file_type().is_dir()
            && (name.starts_with('.')
                || name.starts_with("pentarena-")
                || name == "__pycache__"
                || is_cache())
}

fn make_writable(file: &Path) -> io::Result<()> {
    let mut permissions = fs::metadata(file)?.permissions();
    if permissions.readonly() {
        // The copy is in a folder that only this user can enter.
        #[allow(clippy::permissions_set_readonly_false)]
        permissions.set_readonly(false);
        fs::set_permissions(file, permissions)?;
    }
    Ok(())
}
