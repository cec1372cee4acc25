//! Builds an AI's sources once, into the cache.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant, SystemTime};

use sha2::{Digest, Sha256};

use super::package::Package;
use super::{cmake, kit};
use crate::game::{Hosting, Kit};
use crate::host::Venue;
use crate::host::supervisor::{Process, Scratch, Silence};
use crate::text;

const TIME_LIMIT: Duration = Duration::from_secs(300);
const LOG_LIMIT: usize = 1 << 20;
const BUILDS_KEPT: usize = 64;
/// Loading shared libraries takes longer than a whole turn of an AI that is restarted for each.
const STATIC: &str = "-static";

pub enum Recipe {
    /// The AI's own Makefile, with no flags of ours: real entries break under others.
    Make,
    Compile(Vec<PathBuf>),
    /// Sources that need the game's kit for their `main`.
    Link(Vec<PathBuf>),
}

pub struct Built {
    /// The sources, with whatever the build added.
    pub folder: PathBuf,
    pub executable: PathBuf,
}

pub struct Builder<'a> {
    pub game: &'static str,
    pub hosting: &'a Hosting,
    /// Those that the rules in play call for.
    pub flags: Vec<String>,
    pub venue: &'a Venue,
    pub on_build: &'a mut dyn FnMut(),
}

impl Builder<'_> {
    pub fn build(&mut self, package: &Package, recipe: &Recipe) -> Result<Built, String> {
        let linked_kit = self.hosting.kit.as_ref().filter(|_| matches!(recipe, Recipe::Link(_)));
        let kit = if matches!(recipe, Recipe::Make) {
            Vec::new()
        } else {
            kit::files(self.game, linked_kit)
        };
        let commands = self.commands(package, recipe, &kit);
        let mut hash = Sha256::new();
        hash.update(format!("{commands:?}"));
        kit.iter().for_each(|(_, bytes)| hash.update(bytes));
        package.fingerprint(&mut hash);
        let key: String = hash.finalize()[..16].iter().map(|byte| format!("{byte:02x}")).collect();

        let cache = self.venue.home.builds();
        let folder = cache.join(key);
        if self.product(&folder).is_none() {
            (self.on_build)();
            let unwritable = |error| format!("cannot build in {}: {error}", cache.display());
            let site = prepare_site(&cache, package, &kit, linked_kit).map_err(unwritable)?;
            for words in &commands {
                let shared =
                    || Vec::from_iter(words.iter().filter(|word| *word != STATIC).cloned());
                match self.run(words, site.path()) {
                    // The static libraries may be missing, or define a name that the AI does too.
                    Err(why)
                        if words.iter().any(|word| word == STATIC)
                            && ["cannot find -l", "multiple definition"]
                                .iter()
                                .any(|mark| why.contains(mark)) =>
                    {
                        self.run(&shared(), site.path())?
                    }
                    outcome => outcome?,
                }
            }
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

    fn commands(&self, package: &Package, recipe: &Recipe, kit: &kit::Files) -> Vec<Vec<OsString>> {
        let (Recipe::Compile(sources) | Recipe::Link(sources)) = recipe else {
            // `-B`, since packages ship stale objects, some from other systems.
            return vec![vec!["make".into(), "-B".into()]];
        };
        let sdk = format!("{}/sdk", kit::FOLDER);
        let includes = ["-I", ".", "-I", kit::FOLDER, "-I", &sdk, "-pthread"];
        let flags = self
            .hosting
            .cpp_flags
            .iter()
            .copied()
            .chain(includes)
            .chain(self.flags.iter().map(String::as_str));
        let compiler = std::env::var_os("CXX").unwrap_or("c++".into());
        let start: Vec<OsString> =
            [compiler].into_iter().chain(flags.map(OsString::from)).collect();

        let (mut commands, mut link) = (Vec::new(), start.clone());
        // The kit is optimised. The AI is not unless it asks, since real ones crash when they are.
        for (name, _) in kit.iter().filter(|(name, _)| name.ends_with(".cpp")) {
            let (source, object) =
                (format!("{}/{name}", kit::FOLDER), format!("{}/{name}.o", kit::FOLDER));
            commands.push(
                start
                    .iter()
                    .cloned()
                    .chain(["-O2", "-c", &source, "-o", &object].map(OsString::from))
                    .collect(),
            );
            link.push(object.into());
        }
        link.extend(
            package
                .text("CMakeLists.txt")
                .iter()
                .flat_map(|lists| cmake::flags(lists))
                .map(OsString::from),
        );
        // The `./` keeps a file's name from being read as an option.
        link.extend(sources.iter().map(|file| Path::new(".").join(file).into()));
        link.extend(["-o", self.hosting.make_product].map(OsString::from));
        if cfg!(target_os = "linux")
            && matches!(recipe, Recipe::Link(_))
            && self.hosting.kit.as_ref().is_some_and(|kit| kit.restarted)
        {
            link.push(STATIC.into());
        }
        commands.push(link);
        commands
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
    files: &kit::Files,
    linked: Option<&Kit>,
) -> std::io::Result<Scratch> {
    fs::create_dir_all(cache)?;
    let site = Scratch::within(cache)?;
    package.copy_to(site.path())?;
    kit::install(files, linked, site.path())?;
    Ok(site)
}

/// The first errors of a log that may be mostly warnings.
fn errors_in(log: &str) -> String {
    let is_error = |line: &&str| {
        ["error", "undefined reference", "multiple definition", "cannot find", "***"]
            .iter()
            .any(|mark| line.contains(mark))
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
