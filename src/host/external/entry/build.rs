//! Builds an AI's sources once, into the cache.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use sha2::{Digest, Sha256};

use super::{EntryContext, tools};
use crate::config::Limits;
use crate::host::external::failure::{Failure, Result};
use crate::host::external::fingerprint::hash_file;
use crate::host::external::kit;
use crate::host::external::machine::{
    SPACE_TO_BUILD, check_build_resources, check_free_space, check_runnable,
};
use crate::host::external::package::Package;
use crate::host::external::start_error::{Attempt, StartError};
use crate::host::supervisor::{
    Access, Confinement, Moment, Process, ReadError, ScratchDir, SpawnOptions, platform,
};
use crate::text;
use crate::text::hex;

const TIME_LIMIT: Duration = Duration::from_secs(300);
const LOG_LIMIT: usize = 1 << 20;
const OUTPUT_LIMIT: usize = 16 << 20;
const BUILDS_KEPT: usize = 64;
/// The file in a finished build that holds the executable's path.
const EXECUTABLE_NOTE: &str = ".pentarena-product";

/// What is built. Equal recipes share one build in the cache.
pub struct Recipe<'a> {
    pub package: &'a Package,
    /// The folder of the package that the tools run in.
    pub folder: &'a Path,
    pub kit: kit::Files,
    /// Everything else that affects the result. It is part of the cache key.
    pub settings: String,
    /// Whether the program will run among what the build left, rather than among its sources.
    pub keeps_files: bool,
}

pub struct Built {
    /// A copy of the package, with whatever the build added.
    pub copy: PathBuf,
    pub executable: PathBuf,
}

/// A copy of the sources that tools may write to.
pub struct BuildDir<'a> {
    /// The copy of [`Recipe::folder`].
    pub folder: PathBuf,
    pub temporary: PathBuf,
    /// What confined tools may read besides their own installations.
    pub readable: Vec<PathBuf>,
    pub variables: Vec<(&'static str, OsString)>,
    scratch: ScratchDir,
    context: &'a EntryContext<'a>,
}

/// `make` returns the executable. It is called only if the cache lacks this build.
pub fn cached(
    recipe: &Recipe,
    context: &EntryContext,
    make: impl FnOnce(&mut BuildDir) -> Result<PathBuf>,
) -> Result<Built> {
    let cache = context.host.home.builds();
    let copy = cache.join(key(recipe, context)?);
    let unwritable = |error| Failure::host(format!("cannot build in {}: {error}", cache.display()));
    if executable_in(&copy).is_none() {
        (context.on_build)();
        let mut build_dir = BuildDir::prepare(&cache, recipe, context).map_err(unwritable)?;
        let made = make(&mut build_dir);
        context.host.cancel_token.check()?;
        if made.is_err() {
            check_free_space(&cache, SPACE_TO_BUILD).and(check_runnable(&cache))?;
        }
        build_dir.store(&made?, recipe, &copy).map_err(unwritable)?;
        prune(&cache);
    }
    let _ = fs::File::open(&copy).and_then(|used| used.set_modified(SystemTime::now()));
    let executable = executable_in(&copy)
        .ok_or_else(|| Failure::host(format!("cannot store a build in {}", cache.display())))?;
    Ok(Built { copy, executable })
}

fn key(recipe: &Recipe, context: &EntryContext) -> Result<String> {
    let Recipe { package, folder, kit, settings, .. } = recipe;
    let mut hash = Sha256::new();
    hash.update(format!("{:?}", (package.relative(folder), settings, context.limits.confine)));
    for (_, bytes) in kit {
        hash.update(bytes);
    }
    for file in package.files().filter(|file| !package.is_note(file)) {
        hash.update(format!("{:?}{}", package.relative(file), hash_file(package.source_of(file))?));
    }
    Ok(hex(&hash.finalize()[..16]))
}

fn executable_in(copy: &Path) -> Option<PathBuf> {
    let note = fs::read_to_string(copy.join(EXECUTABLE_NOTE)).ok()?;
    Some(copy.join(note)).filter(|executable| executable.is_file())
}

impl<'a> BuildDir<'a> {
    fn prepare(cache: &Path, recipe: &Recipe, context: &'a EntryContext) -> std::io::Result<Self> {
        fs::create_dir_all(cache)?;
        // The builds hold copies of sources that may be private.
        let _ = platform::make_private(cache);
        let scratch = ScratchDir::within(cache)?;
        let (copy, temporary) = (scratch.path().join("copy"), scratch.path().join("temporary"));
        let folder = copy.join(recipe.package.relative(recipe.folder));
        fs::create_dir(&temporary)?;
        recipe.package.copy_to(&copy)?;
        kit::install(&recipe.kit, &folder)?;
        Ok(Self {
            folder,
            temporary,
            readable: Vec::new(),
            variables: Vec::new(),
            scratch,
            context,
        })
    }

    fn store(&self, executable: &Path, recipe: &Recipe, place: &Path) -> std::io::Result<()> {
        let mut copy = self.scratch.path().join("copy").canonicalize()?;
        let mut executable = executable.canonicalize()?;
        if !recipe.keeps_files {
            copy = tempfile::tempdir_in(self.scratch.path())?.keep().canonicalize()?;
            let moved = copy.join(executable.file_name().unwrap_or_default());
            fs::copy(&executable, &moved)?;
            executable = moved;
        }
        let inner = executable.strip_prefix(&copy).unwrap_or(&executable);
        // A build must not get the note written through a link of its own.
        let _ = fs::remove_file(copy.join(EXECUTABLE_NOTE));
        fs::write(copy.join(EXECUTABLE_NOTE), inner.to_string_lossy().as_bytes())?;
        // If another match built the same sources meanwhile, its build stands.
        if executable_in(place).is_none() {
            let _ = fs::remove_dir_all(place);
            let _ = fs::rename(copy, place);
        }
        Ok(())
    }

    /// Whether `file` exists, and is not a link by which a confined build reaches outside.
    pub fn contains_file(&self, file: &Path) -> bool {
        let inside = self.scratch.path().canonicalize().unwrap_or_default();
        let is_allowed = |real: PathBuf| !self.context.limits.confine || real.starts_with(inside);
        file.is_file() && file.canonicalize().is_ok_and(is_allowed)
    }

    /// Runs a tool, and returns its stdout.
    pub fn run(&self, words: &[impl AsRef<OsStr>], advice: &'static str) -> Result<Vec<u8>> {
        let tool = || words[0].as_ref().to_string_lossy().into_owned();
        let mut process = self.start(words).map_err(|error| match error.kind() {
            std::io::ErrorKind::NotFound => {
                StartError::ToolNotFound { tool: tool(), advice }.into()
            }
            _ => Failure::of_io(Attempt::RunTool(tool()), error),
        })?;
        process.close_input();
        let (deadline, mut output) = (Moment::now() + TIME_LIMIT, Vec::new());
        let error = loop {
            match process.read(Some(deadline)) {
                Ok(chunk) if output.len() < OUTPUT_LIMIT => output.extend(chunk.bytes),
                Ok(_) => {}
                Err(ReadError::Exited(status)) if status.success() => return Ok(output),
                Err(ReadError::Exited(_) | ReadError::ClosedPipe) => {
                    let log = process.finish();
                    check_build_resources(self.scratch.path())?;
                    break StartError::BuildFailed { errors: errors_in(&log) };
                }
                Err(ReadError::Deadline) => {
                    break StartError::BuildTimedOut {
                        tool: tool(),
                        seconds: TIME_LIMIT.as_secs(),
                    };
                }
                Err(ReadError::OverMemory(limit)) => {
                    break StartError::BuildOverMemory { megabytes: limit >> 20 };
                }
            }
        };
        Err(error.into())
    }

    fn start(&self, words: &[impl AsRef<OsStr>]) -> std::io::Result<Process> {
        let EntryContext { host, limits, .. } = self.context;
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).current_dir(&self.folder);
        command.env_remove("MAKEFLAGS").env_remove(crate::replay::web::TOKEN_VARIABLE);
        // Only in an untranslated log can the errors be picked out for the fault's message.
        command.env("LANGUAGE", "C").env("TMPDIR", &self.temporary).envs(self.variables.clone());
        let mut confinement = None;
        if limits.confine {
            command.env("CCACHE_DISABLE", "1");
            let tool = which::which(&words[0]).into_iter().flat_map(|it| tools::installation(&it));
            let access = Access {
                readable: tool.chain(self.readable.clone()).collect(),
                private: host.private_paths(),
                may_change_modes: true,
            };
            confinement = Some(Arc::new(Confinement::new(&access, self.scratch.path())?));
        }
        let options = SpawnOptions {
            cancel_token: host.cancel_token.clone(),
            stderr_limit: LOG_LIMIT,
            // A compiler needs more memory than most AIs, so the match's limit does not apply.
            memory_limit: crate::host::limits::memory_bytes(Limits::default()),
            confinement,
            awaits_exit: true,
        };
        Process::spawn(command, options)
    }
}

/// Picks the lines to show from a log that may be mostly warnings.
fn errors_in(log: &str) -> String {
    let is_error = |line: &&str| {
        ["error", "undefined reference", "multiple definition", "cannot find", "***"]
            .iter()
            .any(|mark| line.contains(mark))
    };
    let errors: Vec<&str> = log.lines().filter(is_error).take(10).collect();
    // One line may be only a summary, such as `ld returned 1 exit status`.
    let is_summary = |line: &&str| line.contains("***") || line.contains("exit");
    let shown = if errors.iter().all(is_summary) { log.to_owned() } else { errors.join("\n") };
    text::last_lines(shown.as_bytes(), 10)
}

/// Removes the builds that were used least recently.
fn prune(cache: &Path) {
    let entries = fs::read_dir(cache).into_iter().flatten().flatten();
    let dated =
        entries.filter_map(|entry| Some((entry.metadata().ok()?.modified().ok()?, entry.path())));
    let mut builds: Vec<_> = dated.collect();
    builds.sort();
    for (_, stale) in builds.iter().rev().skip(BUILDS_KEPT) {
        let _ = fs::remove_dir_all(stale);
    }
}
