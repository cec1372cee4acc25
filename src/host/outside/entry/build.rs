//! Builds an AI's sources once, into the cache.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use sha2::{Digest, Sha256};

use super::package::{Package, folder_of};
use super::{Context, kit, tools};
use crate::host::Limits;
use crate::host::outside::failure::{Failure, ROOM_TO_BUILD, Result, check_room, check_runnable};
use crate::host::outside::fingerprint::{hash_file, hex};
use crate::host::supervisor::{
    Access, Confinement, Moment, Process, Scratch, Silence, Supervision, platform,
};
use crate::text;

const TIME_LIMIT: Duration = Duration::from_secs(300);
const LOG_LIMIT: usize = 1 << 20;
const OUTPUT_LIMIT: usize = 16 << 20;
const BUILDS_KEPT: usize = 64;
/// Holds the executable's path within a finished build.
const PRODUCT_NOTE: &str = ".pentarena-product";
/// What tools say when the machine, and not the source, is at fault.
const HOST_TROUBLES: &[&str] = &[
    "No space left on device",
    "Disk quota exceeded",
    "Too many open files",
    "Resource temporarily unavailable",
];

pub struct Recipe<'a> {
    pub package: &'a Package,
    /// Where in the package the tools run.
    pub folder: &'a Path,
    pub kit: kit::Files,
    /// All else that decides the result.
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
pub struct Site<'a> {
    /// The copy of [`Recipe::folder`].
    pub folder: PathBuf,
    pub temporary: PathBuf,
    /// What confined tools may read besides their own installations.
    pub readable: Vec<PathBuf>,
    pub variables: Vec<(&'static str, OsString)>,
    scratch: Scratch,
    context: &'a Context<'a>,
}

/// `make` returns the executable. It is called only if the cache lacks this build.
pub fn cached(
    recipe: &Recipe,
    context: &Context,
    make: impl FnOnce(&mut Site) -> Result<PathBuf>,
) -> Result<Built> {
    let cache = context.venue.home.builds();
    let copy = cache.join(key(recipe, context)?);
    let unwritable = |error| Failure::host(format!("cannot build in {}: {error}", cache.display()));
    if product_in(&copy).is_none() {
        (context.on_build)();
        let mut site = Site::prepare(&cache, recipe, context).map_err(unwritable)?;
        let made = make(&mut site);
        context.venue.stop.check()?;
        if made.is_err() {
            check_room(&cache, ROOM_TO_BUILD).and(check_runnable(&cache))?;
        }
        site.store(&made?, recipe, &copy).map_err(unwritable)?;
        prune(&cache);
    }
    let _ = fs::File::open(&copy).and_then(|used| used.set_modified(SystemTime::now()));
    let executable = product_in(&copy)
        .ok_or_else(|| Failure::host(format!("cannot store a build in {}", cache.display())))?;
    Ok(Built { copy, executable })
}

fn key(recipe: &Recipe, context: &Context) -> Result<String> {
    let Recipe { package, folder, kit, settings, .. } = recipe;
    let mut hash = Sha256::new();
    hash.update(format!("{:?}", (package.relative(folder), settings, context.limits.confine)));
    for (_, bytes) in kit {
        hash.update(bytes);
    }
    for file in package.files().filter(|file| !super::is_note(package, file)) {
        hash.update(format!("{:?}{}", package.relative(file), hash_file(package.source_of(file))?));
    }
    Ok(hex(&hash.finalize()[..16]))
}

fn product_in(copy: &Path) -> Option<PathBuf> {
    let note = fs::read_to_string(copy.join(PRODUCT_NOTE)).ok()?;
    Some(copy.join(note)).filter(|product| product.is_file())
}

impl<'a> Site<'a> {
    fn prepare(cache: &Path, recipe: &Recipe, context: &'a Context) -> std::io::Result<Self> {
        fs::create_dir_all(cache)?;
        // The builds hold copies of sources that may be private.
        let _ = platform::make_private(cache);
        let scratch = Scratch::within(cache)?;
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

    fn store(&self, product: &Path, recipe: &Recipe, place: &Path) -> std::io::Result<()> {
        let mut copy = self.scratch.path().join("copy").canonicalize()?;
        let mut product = product.canonicalize()?;
        if !recipe.keeps_files {
            copy = tempfile::tempdir_in(self.scratch.path())?.keep().canonicalize()?;
            let moved = copy.join(product.file_name().unwrap_or_default());
            fs::copy(&product, &moved)?;
            product = moved;
        }
        let inner = product.strip_prefix(&copy).unwrap_or(&product);
        // A build must not get the note written through a link of its own.
        let _ = fs::remove_file(copy.join(PRODUCT_NOTE));
        fs::write(copy.join(PRODUCT_NOTE), inner.to_string_lossy().as_bytes())?;
        // If another match built the same sources meanwhile, its build stands.
        if product_in(place).is_none() {
            let _ = fs::remove_dir_all(place);
            let _ = fs::rename(copy, place);
        }
        Ok(())
    }

    /// Whether `file` exists, and is not a link by which a confined build reaches outside.
    pub fn holds(&self, file: &Path) -> bool {
        let inside = self.scratch.path().canonicalize().unwrap_or_default();
        let is_allowed = |real: PathBuf| !self.context.limits.confine || real.starts_with(inside);
        file.is_file() && file.canonicalize().is_ok_and(is_allowed)
    }

    /// Runs a tool, and returns its stdout.
    pub fn run(&self, words: &[impl AsRef<OsStr>], advice: &str) -> Result<Vec<u8>> {
        let tool = words[0].as_ref().to_string_lossy();
        let mut process = self.start(words).map_err(|error| match error.kind() {
            std::io::ErrorKind::NotFound => Failure::Entry(format!(
                "`{tool}` is needed to build it, and was not found; {advice}"
            )),
            _ => Failure::of_io(format!("cannot run `{tool}` to build it"), &error),
        })?;
        process.close_input();
        let (deadline, mut output) = (Moment::now() + TIME_LIMIT, Vec::new());
        let why = loop {
            match process.read(Some(deadline)) {
                Ok((bytes, _)) if output.len() < OUTPUT_LIMIT => output.extend(bytes),
                Ok(_) => {}
                Err(Silence::Exited(status)) if status.success() => return Ok(output),
                Err(Silence::Exited(_) | Silence::ClosedPipe) => {
                    return Err(blame(&process.finish()));
                }
                Err(Silence::Deadline) => {
                    break format!("`{tool}` took more than {} s", TIME_LIMIT.as_secs());
                }
                Err(Silence::OverMemory(limit)) => {
                    break format!("its build used more than {} MB of memory", limit >> 20);
                }
            }
        };
        Err(Failure::Entry(why))
    }

    fn start(&self, words: &[impl AsRef<OsStr>]) -> std::io::Result<Process> {
        let Context { venue, limits, .. } = self.context;
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).current_dir(&self.folder);
        command.env_remove("MAKEFLAGS").env_remove(crate::host::TOKEN_VARIABLE);
        // The errors in an untranslated log can be told from its warnings.
        command.env("LANGUAGE", "C").env("TMPDIR", &self.temporary).envs(self.variables.clone());
        let mut confinement = None;
        if limits.confine {
            command.env("CCACHE_DISABLE", "1");
            let tool = which::which(&words[0]).into_iter().flat_map(|it| tools::installation(&it));
            let access = Access {
                readable: tool.chain(self.readable.clone()).collect(),
                private: venue.private_paths(),
                may_change_modes: true,
            };
            confinement = Some(Arc::new(Confinement::new(&access, self.scratch.path())?));
        }
        let supervision = Supervision {
            stop: venue.stop.clone(),
            stderr_limit: LOG_LIMIT,
            // A compiler needs more than most AIs, so a lower limit is not for it.
            memory_limit: Limits::default().memory_bytes(),
            confinement,
            awaits_exit: true,
        };
        Process::spawn(command, supervision)
    }
}

fn blame(log: &str) -> Failure {
    // The source's own text is quoted after a bar, and an `#error` after its name.
    let is_the_tools = |line: &&str| !line.contains('|') && !line.contains("#error");
    let mut lines = log.lines().filter(is_the_tools);
    match lines.find(|line| HOST_TROUBLES.iter().any(|sign| line.contains(sign))) {
        Some(line) => Failure::host(format!("cannot build an AI: {}", text::one_line(line, 300))),
        None => Failure::Entry(format!("it does not build:\n{}", errors_in(log))),
    }
}

/// The first errors of a log that may be mostly warnings.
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

/// The way from `folder` to `file`. It starts with a dot, so that it is never read as an option.
pub fn way_to(file: &Path, folder: &Path) -> PathBuf {
    let mut way = PathBuf::from(".");
    let mut common = folder;
    while !file.starts_with(common) && common.parent().is_some() {
        way.push("..");
        common = folder_of(common);
    }
    way.join(file.strip_prefix(common).unwrap_or(file))
}
