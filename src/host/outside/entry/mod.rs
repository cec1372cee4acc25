//! From what the user named to something that can be started: finds the AI among its files,
//! unpacks it and builds it.

mod archive;
mod build;
mod cargo;
mod cmake;
mod command;
mod cpp;
mod cpp_source;
mod executable;
pub mod kit;
mod make;
mod neighbours;
mod package;
mod prebuilt;
mod project;
pub mod python;
mod search;
mod tools;
mod windows_text;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use package::Package;

use super::failure::{Failure, Result, unless_unreadable};
use super::launch::Launch;
use super::{Fingerprint, Program};
use crate::game::Hosting;
use crate::host::supervisor::{Scratch, platform};
use crate::host::{Limits, Venue};
use command::CommandLine;
use package::{Bounds, PYTHON, folder_of, has_extension, start_of};
use search::{Candidate, Kind};

/// An upload inside a repository's download is an archive in an archive.
const MOST_ARCHIVES: usize = 2;

/// What an entry is prepared for.
pub struct Context<'a> {
    pub game: &'static str,
    pub hosting: &'a Hosting,
    /// The compiler flags that the rules in play call for.
    pub flags: Vec<String>,
    pub limits: Limits,
    pub venue: &'a Venue,
    pub on_build: &'a dyn Fn(),
}

impl Context<'_> {
    /// For a package at `root`, which holds the entry that the user named as `own`.
    fn bounds(&self, root: &Path, own: &Path) -> Bounds {
        if !self.limits.confine {
            return Bounds::default();
        }
        let private =
            self.venue.private_paths().into_iter().filter_map(|it| it.canonicalize().ok());
        Bounds {
            fence: Some(root.to_owned()),
            private: private.filter(|it| !own.starts_with(it)).collect(),
        }
    }
}

/// An AI that has been found, and not built yet.
pub struct Entry<'a> {
    package: Package,
    start: Start<'a>,
    /// The files that the user named, if that was not the whole package.
    named: Vec<PathBuf>,
    unpacked: Vec<Arc<Scratch>>,
}

enum Start<'a> {
    Found(Candidate),
    Command(CommandLine<'a>),
}

impl<'a> Entry<'a> {
    pub fn find(program: &'a Program, context: &Context) -> Result<Self> {
        match program {
            Program::Path(path) => Self::at(path, path, context, 0),
            Program::Command { words, folder } => {
                let command = CommandLine::read(words, folder, context.limits.confine)?;
                let (package, named) = command.package(context)?;
                Ok(Self { package, start: Start::Command(command), named, unpacked: Vec::new() })
            }
            Program::Listen(_) => Err(Failure::Entry("its author has to start it".into())),
        }
    }

    /// `shown` is what the user calls `path`, which may lie in `archives` unpacked archives.
    fn at(path: &Path, shown: &Path, context: &Context, archives: usize) -> Result<Self> {
        let cannot_read =
            |error| Failure::of_io(format!("cannot read {}", shown.display()), &error);
        let missing = || Failure::Entry(format!("{} does not exist", shown.display()));
        if path.is_dir() {
            return Self::in_folder(
                &path.canonicalize().map_err(cannot_read)?,
                shown,
                context,
                archives,
            );
        }
        // A path may go on inside an archive, to name one of several AIs there.
        let file = path
            .ancestors()
            .find(|it| it.exists())
            .filter(|it| it.is_file())
            .ok_or_else(missing)?;
        match archive::kind_of(file, &start_of(file).map_err(cannot_read)?) {
            Some(kind) if archives < MOST_ARCHIVES => {
                let scratch = new_scratch()?;
                archive::unpack(file, kind, scratch.path())?;
                let inner = scratch.path().join(path.strip_prefix(file).unwrap_or(Path::new("")));
                let mut entry = Self::at(
                    &inner.components().collect::<PathBuf>(),
                    shown,
                    context,
                    archives + 1,
                )?;
                entry.unpacked.push(Arc::new(scratch));
                Ok(entry)
            }
            _ if file == path => Self::of_file(&in_real_folder(file), context),
            _ => Err(missing()),
        }
    }

    fn in_folder(root: &Path, shown: &Path, context: &Context, archives: usize) -> Result<Self> {
        if archives > 0
            && let Some(inner) = archive::wrapper_in(root)
        {
            return Self::in_folder(
                &inner,
                &shown.join(inner.file_name().unwrap_or_default()),
                context,
                archives,
            );
        }
        let mut package = Package::of_folder(root, context.bounds(root, root))?;
        let found = search::find(&package, context.hosting, shown)
            .map_err(|it| explain_bounds(it, &package))?;
        let is_archive = unless_unreadable(&found.file, start_of(&found.file))?
            .is_some_and(|start| archive::kind_of(&found.file, &start).is_some());
        if is_archive {
            let shown = shown.join(found.file.strip_prefix(root).unwrap_or(&found.file));
            return Self::at(&found.file, &shown, context, archives);
        }
        if found.kind == Kind::Cargo
            && let Some(workspace) = project::folder_for(&found.file)?
            && !workspace.starts_with(root)
            && archives == 0
        {
            package = Package::of_folder(&workspace, context.bounds(&workspace, root))?;
        }
        if archives == 0 {
            add_from_elsewhere(&mut package, &found.file)?;
        }
        Ok(Self { package, start: Start::Found(found), named: Vec::new(), unpacked: Vec::new() })
    }

    fn of_file(file: &Path, context: &Context) -> Result<Self> {
        if file.ends_with(cmake::LISTS) {
            return Self::in_folder(folder_of(file), folder_of(file), context, 0);
        }
        let real = file.canonicalize().unwrap_or_else(|_| file.to_owned());
        let kind = kind_of(if kind_of(file) == Kind::Other { &real } else { file });
        // Some programs act by the name of the link that started them.
        let is_moved = real != file && (kind != Kind::Other || context.limits.confine);
        let main = if is_moved { real.as_path() } else { file };
        let project = match kind {
            Kind::Make | Kind::Cargo | Kind::Cpp => project::folder_for(main)?,
            Kind::Python | Kind::Other => None,
        };
        let whole =
            project.map(|folder| Package::of_folder(&folder, context.bounds(&folder, main)));
        let mut package = match whole {
            Some(Ok(package)) if package.has(main) => package,
            Some(Err(trouble @ Failure::Host(_))) => return Err(trouble),
            _ => neighbours::around(main, context.bounds(folder_of(main), main))?,
        };
        if is_moved {
            let names = neighbours::Names::of_file(&package, main)?;
            neighbours::add_mentioned(&mut package, folder_of(main), folder_of(file), names)?;
        }
        add_from_elsewhere(&mut package, main)?;
        let start = Start::Found(Candidate { kind, file: main.to_owned() });
        Ok(Self { package, start, named: vec![main.to_owned()], unpacked: Vec::new() })
    }

    /// Covers what can change how the AI plays, and not what merely lies beside it.
    pub fn fingerprint(&self, hosting: &Hosting) -> Result<Fingerprint> {
        let package = &self.package;
        let used = match &self.start {
            Start::Found(_) if self.named.is_empty() => None,
            Start::Found(Candidate { kind: Kind::Make | Kind::Cargo | Kind::Cpp, .. }) => {
                Some(project::files_built_with(package, &self.named[0], hosting)?)
            }
            _ => Some(neighbours::used_by(
                package,
                &Vec::from_iter(self.named.iter().map(PathBuf::as_path)),
            )?),
        };
        let counts = |file: &&Path| {
            (used.as_ref().is_none_or(|it| it.contains(*file)) || neighbours::is_model(file))
                && !is_note(package, file)
        };
        Fingerprint::of(
            package
                .files()
                .filter(counts)
                .map(|file| (package.relative(file), package.source_of(file))),
        )
    }

    /// Builds it if need be.
    pub fn launch(self, context: &Context) -> Result<Launch> {
        let Self { package, start, named, unpacked, .. } = self;
        let fenced = package.only(|_| false);
        let launch = match start {
            Start::Command(command) => command.launch(package, context),
            Start::Found(Candidate { kind, file }) => match kind {
                Kind::Make => make::launch(&package, &file, context),
                Kind::Cargo => cargo::launch(package, &file, context),
                Kind::Cpp if named.is_empty() => cpp::launch(package, &[&file], false, context),
                Kind::Cpp => launch_named_cpp(package, &file, context),
                Kind::Python => {
                    python::launch(package, &file, context.hosting.python_runner, context)
                }
                Kind::Other => prebuilt::launch(package, &file, context),
            },
        };
        Ok(Launch { unpacked, ..launch.map_err(|failure| explain_bounds(failure, &fenced))? })
    }
}

fn kind_of(file: &Path) -> Kind {
    let name = package::name_of(file);
    match () {
        () if make::NAMES.iter().any(|it| it.eq_ignore_ascii_case(name)) => Kind::Make,
        () if name == cargo::MANIFEST || has_extension(file, &["rs"]) => Kind::Cargo,
        () if cpp::is_source(file) => Kind::Cpp,
        () if has_extension(file, PYTHON) || has_extension(file, &["pyw"]) => Kind::Python,
        () => Kind::Other,
    }
}

fn launch_named_cpp(package: Package, source: &Path, context: &Context) -> Result<Launch> {
    let compile = |package: Package| {
        let main = project::main_for(&package, source, context.hosting)?;
        let is_helper = main != source && !search::defines_any(&package, source, &["main"])?;
        let chosen = if is_helper { vec![&main, source] } else { vec![main.as_path()] };
        cpp::launch(package, &chosen, true, context)
    };
    let Some(makefile) = project::makefile_for(&package, source, context.hosting)? else {
        return compile(package);
    };
    match make::launch(&package, &makefile, context) {
        // The source may be sound although the Makefile beside it is not.
        Err(failure @ Failure::Entry(_)) => compile(package).or(Err(failure)),
        launch => launch,
    }
}

/// Adds what `main` needs from outside the package's root.
fn add_from_elsewhere(package: &mut Package, main: &Path) -> Result<()> {
    if let Some(real) = main.canonicalize().ok().filter(|real| folder_of(real) != folder_of(main)) {
        let names = neighbours::Names::of_file(package, main)?;
        neighbours::add_mentioned(package, folder_of(main), folder_of(&real), names)?;
    }
    neighbours::add_from_above(package, main)
}

/// Whether a file is empty, prose or a log, which changes nothing about an AI.
fn is_note(package: &Package, file: &Path) -> bool {
    has_extension(file, &["md", "log"])
        || fs::metadata(package.source_of(file))
            .is_ok_and(|found| found.len() == 0 || platform::is_our_output(&found))
}

fn explain_bounds(failure: Failure, package: &Package) -> Failure {
    let is_link = |path: &&PathBuf| path.is_symlink();
    match (failure, package.out_of_bounds.iter().find(is_link)) {
        (Failure::Entry(why), Some(link)) => Failure::Entry(format!(
            "{why}\n{} was left out, since a confined AI's links may not lead out of its folder",
            link.display()
        )),
        (failure, _) => failure,
    }
}

/// The same file, with every link resolved but its own.
fn in_real_folder(file: &Path) -> PathBuf {
    let folder = folder_of(file).canonicalize().ok();
    folder.zip(file.file_name()).map_or(file.to_owned(), |(folder, name)| folder.join(name))
}

pub fn new_scratch() -> Result<Scratch> {
    Scratch::new().map_err(|error| {
        let folder = std::env::temp_dir();
        Failure::host(format!("cannot use the temporary folder {}: {error}", folder.display()))
    })
}
