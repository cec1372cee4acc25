//! Which files a confined program may touch. The system's part is in `platform`.

use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

use super::platform::{Sandbox, Unsupported};

/// Where programs, libraries and their settings are installed, and what runtimes read to size
/// themselves. The rest of `/proc` is left out: it shows our command line, and so the seed.
const SYSTEM: &[&str] = &[
    "/bin",
    "/sbin",
    "/lib",
    "/lib32",
    "/lib64",
    "/usr/bin",
    "/usr/sbin",
    "/usr/lib",
    "/usr/lib32",
    "/usr/lib64",
    "/usr/libexec",
    "/usr/include",
    "/usr/share",
    "/usr/local/bin",
    "/usr/local/lib",
    "/usr/local/lib64",
    "/usr/local/libexec",
    "/usr/local/include",
    "/usr/local/share",
    "/etc",
    "/nix/store",
    "/dev/zero",
    "/dev/random",
    "/dev/urandom",
    "/proc/cpuinfo",
    "/proc/meminfo",
    "/sys/devices/system/cpu",
];

#[derive(Clone, Default)]
pub struct Access {
    /// What may be read and run besides the system, such as an interpreter's own folders.
    pub readable: Vec<PathBuf>,
    /// What stays hidden even if it lies inside a readable folder.
    pub private: Vec<PathBuf>,
    /// Linkers have to make their output executable. The system cannot tie that right to a folder.
    pub may_change_modes: bool,
}

pub struct Confinement(Sandbox);

impl Confinement {
    /// The error says what this system lacks.
    pub fn check_supported() -> Result<(), Unsupported> {
        Sandbox::check_supported()
    }

    /// The program may write in `scratch` and nowhere else.
    pub fn new(access: &Access, scratch: &Path) -> io::Result<Self> {
        let resolve = |path: &PathBuf| path.canonicalize().ok();
        let private = Vec::from_iter(access.private.iter().filter_map(resolve));
        let system = Vec::from_iter(SYSTEM.iter().map(PathBuf::from));
        let mut readable = Vec::new();
        for path in system.iter().chain(&access.readable).filter_map(resolve) {
            add_all_but(&private, path, &mut readable)?;
        }
        Sandbox::new(&readable, &[scratch, Path::new("/dev/null")], access.may_change_modes)
            .map(Self)
    }

    pub(super) fn apply_to(self: Arc<Self>, command: &mut Command) {
        Sandbox::apply(command, move || self.0.enter());
    }
}

/// Rights can only be given, so a folder with something private in it is given piece by piece.
fn add_all_but(private: &[PathBuf], path: PathBuf, readable: &mut Vec<PathBuf>) -> io::Result<()> {
    if !private.iter().any(|hidden| hidden.starts_with(&path)) {
        readable.push(path);
    } else if !private.contains(&path) {
        for entry in path.read_dir()? {
            let entry = entry?;
            // A link is readable if its target is.
            if !entry.file_type()?.is_symlink() {
                add_all_but(private, entry.path(), readable)?;
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_private_folder_is_cut_out_of_a_readable_one() {
        let root = tempfile::tempdir().unwrap();
        let path = |name: &str| root.path().join(name);
        for folder in ["lib", "share/fonts", "share/rival/src"] {
            std::fs::create_dir_all(path(folder)).unwrap();
        }
        let mut readable = Vec::new();
        add_all_but(&[path("share/rival")], root.path().to_owned(), &mut readable).unwrap();
        readable.sort();
        assert_eq!(readable, [path("lib"), path("share/fonts")]);
    }
}
