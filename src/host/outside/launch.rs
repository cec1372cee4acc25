//! A program that is ready to start in any scratch folder.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::{fs, io};

use super::entry::{self, Package, kit};
use super::failure::{Failure, Result, check_runnable, is_host_trouble};
use super::journal::TEXT_LIMIT;
use crate::game::{Game, Protocol, Setup};
use crate::host::supervisor::{Access, Confinement, Process, Scratch, Supervision};
use crate::host::{Limits, TOKEN_VARIABLE, Venue};

/// One word of a command line.
#[derive(Clone)]
pub enum Word {
    Text(OsString),
    /// An executable in the build cache.
    Built(PathBuf),
    /// The scratch copy of something in the package.
    Copied(PathBuf),
    /// Something in the package where its author keeps it, unless the program must do with its copy.
    Original(PathBuf),
}

#[derive(Clone)]
pub struct Launch {
    /// What the scratch folder is a copy of.
    pub package: Package,
    /// The folder of the package that the program runs in.
    pub folder: PathBuf,
    pub program: Word,
    pub arguments: Vec<Word>,
    /// Where Python also looks for modules.
    pub python_path: Vec<Word>,
    /// What it needs to read when it is confined, besides the system and its copy.
    pub readable: Vec<PathBuf>,
    /// Why it probably cannot run on this system.
    pub doubt: Option<String>,
    /// The temporary folders that the package's files are in.
    pub unpacked: Vec<Arc<Scratch>>,
}

/// One seat's scratch folder, and the terms on which its program runs there.
pub struct Workplace {
    launch: Arc<Launch>,
    scratch: Scratch,
    supervision: Supervision,
}

impl Launch {
    pub fn new(package: Package, folder: PathBuf, program: Word) -> Self {
        Self {
            package,
            folder,
            program,
            arguments: Vec::new(),
            python_path: Vec::new(),
            readable: Vec::new(),
            doubt: None,
            unpacked: Vec::new(),
        }
    }

    /// Takes a copy, so that later changes to the author's files or to the cache have no effect.
    pub fn freeze(mut self) -> Result<Self> {
        let scratch = entry::new_scratch()?;
        let copy = scratch.path().join("copy");
        self.package.copy_to(&copy).map_err(|error| cannot_prepare(&scratch, &error))?;
        self.package.read_from(&copy);
        for word in
            [&mut self.program].into_iter().chain(&mut self.arguments).chain(&mut self.python_path)
        {
            match word {
                Word::Original(path) => *word = Word::Copied(std::mem::take(path)),
                Word::Built(executable) => {
                    let kept = scratch
                        .path()
                        .join(executable.file_name().unwrap_or_default())
                        .with_added_extension("exe");
                    fs::copy(&executable, &kept)
                        .map_err(|error| cannot_prepare(&scratch, &error))?;
                    *executable = kept;
                }
                Word::Text(_) | Word::Copied(_) => {}
            }
        }
        self.unpacked.push(Arc::new(scratch));
        Ok(self)
    }
}

impl Workplace {
    pub fn prepare<G: Game>(
        launch: Arc<Launch>,
        setup: &Setup<G>,
        limits: Limits,
        venue: &Venue,
    ) -> Result<Self> {
        let supervision = Supervision {
            stop: venue.stop.clone(),
            stderr_limit: TEXT_LIMIT,
            memory_limit: limits.memory_bytes(),
            confinement: None,
            awaits_exit: false,
        };
        let mut place = Self { launch, scratch: entry::new_scratch()?, supervision };
        place.add_files(setup).map_err(|error| cannot_prepare(&place.scratch, &error))?;
        if limits.confine {
            let confinement = Confinement::new(&place.access(venue), place.scratch.path());
            let cannot = |error| Failure::host(format!("cannot confine a program: {error}"));
            place.supervision.confinement = Some(Arc::new(confinement.map_err(cannot)?));
        }
        Ok(place)
    }

    fn add_files<G: Game>(&self, setup: &Setup<G>) -> io::Result<()> {
        self.launch.package.copy_to(self.scratch.path())?;
        let folder = self.copy_of(&self.launch.folder);
        let existing = |name: &str| fs::read(folder.join(name)).ok();
        for (name, bytes) in G::Protocol::support_files(setup, &existing) {
            fs::write(folder.join(name), bytes)?;
        }
        if G::Protocol::HOSTING.python_runner.is_some() {
            kit::install(&kit::files(G::INFO.id), &folder)?;
        }
        Ok(())
    }

    fn access(&self, venue: &Venue) -> Access {
        let mut readable = self.launch.readable.clone();
        readable.extend(self.launch.package.linked_folders().map(Path::to_owned));
        if let Word::Built(executable) = &self.launch.program {
            readable.push(executable.clone());
        }
        Access { readable, private: venue.private_paths(), may_change_modes: false }
    }

    pub fn folder(&self) -> &Path {
        self.scratch.path()
    }

    /// `awaits_exit` is for a program that has answered only once it has ended.
    pub fn spawn(&self, awaits_exit: bool) -> Result<Process> {
        let supervision = Supervision { awaits_exit, ..self.supervision.clone() };
        Process::spawn(self.command(), supervision).map_err(|error| self.blame(&error))
    }

    pub fn respawn(&self, process: &mut Process) -> Result<()> {
        process.respawn(self.command()).map_err(|error| self.blame(&error))
    }

    fn command(&self) -> Command {
        let Launch { folder, program, arguments, python_path, .. } = &*self.launch;
        let mut command = Command::new(self.spell(program));
        command.args(arguments.iter().map(|word| self.spell(word)));
        command.current_dir(self.copy_of(folder)).env_remove(TOKEN_VARIABLE);
        // Python would otherwise leave `__pycache__` in the user's folder.
        command.env("PYTHONDONTWRITEBYTECODE", "1");
        let inherited = std::env::var_os("PYTHONPATH").unwrap_or_default();
        let inherited = std::env::split_paths(&inherited).filter(|path| *path != Path::new(""));
        let own = python_path.iter().map(|word| self.spell(word).into());
        if let Ok(paths) = std::env::join_paths(inherited.chain(own))
            && !paths.is_empty()
        {
            command.env("PYTHONPATH", paths);
        }
        if self.is_confined() {
            command.env("TMPDIR", self.scratch.path());
        }
        command
    }

    fn is_confined(&self) -> bool {
        self.supervision.confinement.is_some()
    }

    fn copy_of(&self, path: &Path) -> PathBuf {
        self.scratch.path().join(self.launch.package.relative(path)).components().collect()
    }

    fn spell(&self, word: &Word) -> OsString {
        match word {
            Word::Text(text) => text.clone(),
            Word::Built(path) => path.into(),
            Word::Original(path) if !self.is_confined() => {
                self.launch.package.source_of(path).into()
            }
            Word::Original(path) | Word::Copied(path) => self.copy_of(path).into(),
        }
    }

    fn blame(&self, error: &io::Error) -> Failure {
        let started = PathBuf::from(self.spell(&self.launch.program));
        let named = match &self.launch.program {
            Word::Copied(path) | Word::Original(path) => path,
            Word::Text(_) | Word::Built(_) => &started,
        };
        let attempt = format!("cannot start {}", named.display());
        if !matches!(self.launch.program, Word::Text(_))
            && let Err(trouble) = check_runnable(&started)
        {
            return trouble.into();
        }
        match &self.launch.doubt {
            Some(doubt) if !is_host_trouble(error) => Failure::Entry(format!("{attempt}: {doubt}")),
            _ => Failure::of_io(attempt, error),
        }
    }
}

/// Whatever goes wrong in our own temporary folder is never the entry's doing.
fn cannot_prepare(scratch: &Scratch, error: &io::Error) -> Failure {
    Failure::host(format!(
        "cannot prepare the scratch folder {}: {error}",
        scratch.path().display()
    ))
}
