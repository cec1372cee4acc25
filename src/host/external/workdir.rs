//! The scratch folder that one seat's program runs in, and starting the program there.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::{fs, io};

use super::exchange_log::TEXT_LIMIT;
use super::failure::{Failure, Result, is_host_error};
use super::launch::{CommandWord, Launch, cannot_prepare, new_scratch};
use super::machine::check_runnable;
use super::start_error::{Attempt, StartError};
use super::{HostContext, kit};
use crate::config::Limits;
use crate::game_api::{Game, Protocol, Setup};
use crate::host::limits::memory_bytes;
use crate::host::supervisor::{Access, Confinement, Process, ScratchDir, SpawnOptions};
use crate::replay::web::TOKEN_VARIABLE;

/// One seat's scratch folder, and the options with which its program is started there.
pub struct Workdir {
    launch: Arc<Launch>,
    scratch: ScratchDir,
    options: SpawnOptions,
}

impl Workdir {
    pub fn prepare<G: Game>(
        launch: Arc<Launch>,
        setup: &Setup<G>,
        limits: Limits,
        host: &HostContext,
    ) -> Result<Self> {
        let options = SpawnOptions {
            cancel_token: host.cancel_token.clone(),
            stderr_limit: TEXT_LIMIT,
            memory_limit: memory_bytes(limits),
            confinement: None,
            awaits_exit: false,
        };
        let mut workdir = Self { launch, scratch: new_scratch()?, options };
        workdir.add_files(setup).map_err(|error| cannot_prepare(&workdir.scratch, &error))?;
        if limits.confine {
            let confinement = Confinement::new(&workdir.access(host), workdir.scratch.path());
            let cannot = |error| Failure::host(format!("cannot confine a program: {error}"));
            workdir.options.confinement = Some(Arc::new(confinement.map_err(cannot)?));
        }
        Ok(workdir)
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

    fn access(&self, host: &HostContext) -> Access {
        let mut readable = self.launch.readable.clone();
        readable.extend(self.launch.package.linked_folders().map(Path::to_owned));
        if let CommandWord::Built(executable) = &self.launch.program {
            readable.push(executable.clone());
        }
        Access { readable, private: host.private_paths(), may_change_modes: false }
    }

    pub fn folder(&self) -> &Path {
        self.scratch.path()
    }

    /// `awaits_exit` is for a program that has answered only once it has ended.
    pub fn spawn(&self, awaits_exit: bool) -> Result<Process> {
        let options = SpawnOptions { awaits_exit, ..self.options.clone() };
        Process::spawn(self.command(), options).map_err(|error| self.start_failure(error))
    }

    pub fn respawn(&self, process: &mut Process) -> Result<()> {
        process.respawn(self.command()).map_err(|error| self.start_failure(error))
    }

    fn command(&self) -> Command {
        let Launch { folder, program, arguments, python_path, .. } = &*self.launch;
        let mut command = Command::new(self.resolve(program));
        command.args(arguments.iter().map(|word| self.resolve(word)));
        command.current_dir(self.copy_of(folder)).env_remove(TOKEN_VARIABLE);
        // Python would otherwise leave `__pycache__` in the user's folder.
        command.env("PYTHONDONTWRITEBYTECODE", "1");
        let inherited = std::env::var_os("PYTHONPATH").unwrap_or_default();
        let inherited = std::env::split_paths(&inherited).filter(|path| *path != Path::new(""));
        let own = python_path.iter().map(|word| self.resolve(word).into());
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
        self.options.confinement.is_some()
    }

    fn copy_of(&self, path: &Path) -> PathBuf {
        self.scratch.path().join(self.launch.package.relative(path)).components().collect()
    }

    fn resolve(&self, word: &CommandWord) -> OsString {
        match word {
            CommandWord::Text(text) => text.clone(),
            CommandWord::Built(path) => path.into(),
            CommandWord::Original(path) if !self.is_confined() => {
                self.launch.package.source_of(path).into()
            }
            CommandWord::Original(path) | CommandWord::Copied(path) => self.copy_of(path).into(),
        }
    }

    fn start_failure(&self, error: io::Error) -> Failure {
        let started = PathBuf::from(self.resolve(&self.launch.program));
        let named = match &self.launch.program {
            CommandWord::Copied(path) | CommandWord::Original(path) => path,
            CommandWord::Text(_) | CommandWord::Built(_) => &started,
        };

        if !matches!(self.launch.program, CommandWord::Text(_))
            && let Err(host_error) = check_runnable(&started)
        {
            return host_error.into();
        }
        match self.launch.incompatibility.clone() {
            Some(reason) if !is_host_error(&error) => {
                StartError::Incompatible { file: named.clone(), reason }.into()
            }
            _ => Failure::of_io(Attempt::Start(named.clone()), error),
        }
    }
}
