//! A program that is ready to start in any scratch folder.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;
use std::{fs, io};

use super::failure::{Failure, Result};
use super::package::Package;
use super::start_error::{Attempt, Incompatibility};
use crate::host::supervisor::ScratchDir;

/// One word of a command line.
#[derive(Clone)]
pub enum CommandWord {
    Text(OsString),
    /// An executable in the build cache.
    Built(PathBuf),
    /// The scratch copy of a file or folder of the package.
    Copied(PathBuf),
    /// A file or folder of the package, where its author keeps it. A confined program gets the copy
    /// instead.
    Original(PathBuf),
}

#[derive(Clone)]
pub struct Launch {
    /// The files that are copied into the scratch folder.
    pub package: Package,
    /// The folder of the package that the program runs in.
    pub folder: PathBuf,
    pub program: CommandWord,
    pub arguments: Vec<CommandWord>,
    /// The folders that are added to `PYTHONPATH`.
    pub python_path: Vec<CommandWord>,
    /// What the program needs to read when it is confined, besides the system and its copy.
    pub readable: Vec<PathBuf>,
    /// Why the program probably cannot run on this system.
    pub incompatibility: Option<Incompatibility>,
    /// The temporary folders that hold the package's files. They are removed with the last clone.
    pub unpacked: Vec<Arc<ScratchDir>>,
}

impl Launch {
    pub fn new(package: Package, folder: PathBuf, program: CommandWord) -> Self {
        Self {
            package,
            folder,
            program,
            arguments: Vec::new(),
            python_path: Vec::new(),
            readable: Vec::new(),
            incompatibility: None,
            unpacked: Vec::new(),
        }
    }

    /// Takes a copy, so that later changes to the author's files or to the cache have no effect.
    pub fn freeze(mut self) -> Result<Self> {
        if let CommandWord::Original(path) = &self.program {
            // A program that may be run but not read cannot be copied.
            fs::File::open(self.package.source_of(path))
                .map_err(|error| Failure::of_io(Attempt::Read(path.clone()), error))?;
        }
        let scratch = new_scratch()?;
        let copy = scratch.path().join("copy");
        self.package.copy_to(&copy).map_err(|error| cannot_prepare(&scratch, &error))?;
        self.package.read_from(&copy);
        for word in
            [&mut self.program].into_iter().chain(&mut self.arguments).chain(&mut self.python_path)
        {
            match word {
                CommandWord::Original(path) => *word = CommandWord::Copied(std::mem::take(path)),
                CommandWord::Built(executable) => {
                    let kept = scratch
                        .path()
                        .join(executable.file_name().unwrap_or_default())
                        .with_added_extension("exe");
                    fs::copy(&executable, &kept)
                        .map_err(|error| cannot_prepare(&scratch, &error))?;
                    *executable = kept;
                }
                CommandWord::Text(_) | CommandWord::Copied(_) => {}
            }
        }
        self.unpacked.push(Arc::new(scratch));
        Ok(self)
    }
}

pub fn new_scratch() -> Result<ScratchDir> {
    ScratchDir::new().map_err(|error| {
        let folder = std::env::temp_dir();
        Failure::host(format!("cannot use the temporary folder {}: {error}", folder.display()))
    })
}

/// Blames the host, since an error in our own temporary folder is never the entry's fault.
pub fn cannot_prepare(scratch: &ScratchDir, error: &io::Error) -> Failure {
    Failure::host(format!(
        "cannot prepare the scratch folder {}: {error}",
        scratch.path().display()
    ))
}
