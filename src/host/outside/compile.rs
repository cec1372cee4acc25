//! Builds an AI's sources once, into the cache.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant, SystemTime};

use sha2::{Digest, Sha256};

use super::cmake;
use super::package::Package;
use crate::game::Hosting;
use crate::host::Venue;
use crate::host::supervisor::{Process, Scratch, Silence};
use crate::{embedded, text};

const TIME_LIMIT: Duration = Duration::from_secs(300);
const LOG_LIMIT: usize = 1 << 20;
const BUILDS_KEPT: usize = 64;
/// Where our kit's headers are put, beside the copy of the sources.
const KIT_FOLDER: &str = ".pentarena-kit";

pub enum Recipe {
    /// The AI's own Makefile, with no flags of ours: real entries break under others.
    Make,
    Compile(Vec<PathBuf>),
}

pub struct Built {
    /// The sources, with whatever the build added.
    pub folder: PathBuf,
    pub executable: PathBuf,
}

pub struct Builder<'a> {
    pub game: &'static str,
    pub hosting: &'a Hosting,
    pub venue: &'a Venue,
    pub on_build: &'a mut dyn FnMut(),
}

impl Builder<'_> {
    pub fn build(&mut self, package: &Package, recipe: &Recipe) -> Result<Built, String> {
        let words = self.command_line(package, recipe);
        let kit = match recipe {
            Recipe::Make => Vec::new(),
            Recipe::Compile(_) => embedded::under(&format!("bots/{}/cpp", self.game)),
        };
        let mut hash = Sha256::new();
        hash.update(format!("{words:?}"));
        kit.iter().for_each(|(_, bytes)| hash.update(bytes));
        package.fingerprint(&mut hash);
        let key: String = hash.finalize()[..16].iter().map(|byte| format!("{byte:02x}")).collect();

        let cache = self.venue.home.builds();
        let folder = cache.join(key);
        if self.product(&folder).is_none() {
            (self.on_build)();
            let unwritable = |error| format!("cannot build in {}: {error}", cache.display());
            let site = prepare_site(&cache, package, &kit).map_err(unwritable)?;
            self.run(&words, site.path())?;
            let product = self.hosting.make_product;
            self.product(site.path()).ok_or(format!("its build produced no `{product}`"))?;
            // If another match built the same sources meanwhile, its build stands.
            if self.product(&folder).is_none() {
                let _ = fs::remove_dir_all(&folder);
                let _ = fs::rename(site.path(), &folder);
            }
            prune(&cache);
        }
        let _ = fs::File::open(&folder).and_then(|used| used.set_modified(SystemTime::now()));
        let executable = self
            .product(&folder)
            .ok_or(format!("cannot store its build in {}", cache.display()))?;
        Ok(Built { folder, executable })
    }

    fn product(&self, folder: &Path) -> Option<PathBuf> {
        let plain = folder.join(self.hosting.make_product);
        let suffixed = plain.with_extension("exe");
        [plain, suffixed].into_iter().find(|path| path.is_file())
    }

    fn command_line(&self, package: &Package, recipe: &Recipe) -> Vec<OsString> {
        match recipe {
            // `-B`, since packages ship stale objects, some from other systems.
            Recipe::Make => vec!["make".into(), "-B".into()],
            Recipe::Compile(sources) => {
                let compiler = std::env::var_os("CXX").unwrap_or("c++".into());
                let output =
                    ["-I", ".", "-I", KIT_FOLDER, "-pthread", "-o", self.hosting.make_product];
                let flags = self.hosting.cpp_flags.iter().chain(&output).map(OsString::from);
                // The `./` keeps a file's name from being read as an option.
                let sources = sources.iter().map(|file| Path::new(".").join(file).into());
                let own = package
                    .text("CMakeLists.txt")
                    .map(|lists| cmake::flags(&lists))
                    .unwrap_or_default();
                [compiler]
                    .into_iter()
                    .chain(flags)
                    .chain(own.into_iter().map(Into::into))
                    .chain(sources)
                    .collect()
            }
        }
    }

    fn run(&self, words: &[OsString], site: &Path) -> Result<(), String> {
        let tool = words[0].to_string_lossy();
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).current_dir(site).env_remove("MAKEFLAGS");
        let mut process =
            Process::spawn(command, LOG_LIMIT, &self.venue.stop).map_err(|error| {
                format!(
                    "cannot run `{tool}` to build it ({error}); install make and a C++ compiler"
                )
            })?;
        process.close_input();
        let deadline = Instant::now() + TIME_LIMIT;
        loop {
            match process.read(Some(deadline)) {
                Err(Silence::Exited(status)) if status.success() => return Ok(()),
                Err(Silence::Exited(_)) => {
                    return Err(format!("it does not build:\n{}", errors_in(&process.finish())));
                }
                Err(Silence::Deadline) => {
                    return Err(format!("`{tool}` took more than {} s", TIME_LIMIT.as_secs()));
                }
                Err(Silence::ClosedPipe) => return Err(format!("`{tool}` closed its output")),
                Ok(_) => {}
            }
        }
    }
}

fn prepare_site(
    cache: &Path,
    package: &Package,
    kit: &[(&str, &[u8])],
) -> std::io::Result<Scratch> {
    fs::create_dir_all(cache)?;
    let site = Scratch::within(cache)?;
    package.copy_to(site.path())?;
    for (name, bytes) in kit {
        let path = site.path().join(KIT_FOLDER).join(name);
        fs::create_dir_all(path.parent().unwrap_or(site.path()))?;
        fs::write(path, bytes)?;
    }
    Ok(site)
}

/// The first errors of a log that may be mostly warnings.
fn errors_in(log: &str) -> String {
    let is_error = |line: &&str| {
        ["error", "undefined reference", "***"].iter().any(|mark| line.contains(mark))
    };
    let errors: Vec<&str> = log.lines().filter(is_error).take(10).collect();
    let shown = if errors.is_empty() { log.to_owned() } else { errors.join("\n") };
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
