//! Turns what the user named into something that can be started: finds the AI among its files,
//! unpacks it and builds it.

mod archive;
mod build;
mod cargo;
mod cmake;
mod command;
mod context;
mod cpp;
mod cpp_outline;
mod cpp_sources;
mod executable;
mod make;
mod neighbours;
mod prebuilt;
mod preference;
mod project;
mod python;
mod python_advice;
mod python_source;
mod search;
mod tools;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use context::EntryContext;
pub use python_advice::import_advice;

use super::Fingerprint;
use super::failure::{Failure, Result, unless_unreadable};
use super::launch::{Launch, new_scratch};
use super::package::{Package, read_head};
use super::paths::{
    CARGO_MANIFEST, CMAKE_LISTS, MAKEFILES, PYTHON, folder_of, has_extension, is_c_or_cpp, name_of,
    with_canonical_folder,
};
use super::start_error::{Attempt, StartError};
use crate::game_api::Hosting;
use crate::host::supervisor::{ScratchDir, platform};
use command::CommandLine;
use neighbours::add_from_elsewhere;
use search::{Candidate, Kind};

/// An upload inside a repository's download is an archive in an archive.
const MAX_ARCHIVES: usize = 2;

/// An AI that has been found, and not built yet.
pub struct Entry<'a> {
    package: Package,
    start: Start<'a>,
    /// The files that the user named, if that was not the whole package.
    named: Vec<PathBuf>,
    unpacked: Vec<Arc<ScratchDir>>,
}

enum Start<'a> {
    Found(Candidate),
    Command(CommandLine<'a>),
}

impl<'a> Entry<'a> {
    pub fn of_path(path: &Path, context: &EntryContext) -> Result<Self> {
        Self::at(path, path, context, 0)
    }

    /// The relative paths among `words` start from `folder`.
    pub fn of_command(words: &'a [String], folder: &Path, context: &EntryContext) -> Result<Self> {
        let command = CommandLine::read(words, folder, context.limits.confine)?;
        let (package, named) = command.package(context)?;
        Ok(Self { package, start: Start::Command(command), named, unpacked: Vec::new() })
    }

    /// `shown` is what the user calls `path`, which may lie in `archives` unpacked archives.
    fn at(path: &Path, shown: &Path, context: &EntryContext, archives: usize) -> Result<Self> {
        let cannot_read = |error| Failure::of_io(Attempt::Read(shown.into()), error);
        let missing = || Failure::from(StartError::Missing(shown.into()));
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
        let format = match read_head(file) {
            Ok(head) => archive::format_of(file, &head),
            Err(error) if runs_unread(file, &error, context) => None,
            Err(error) => return Err(cannot_read(error)),
        };
        match format {
            Some(format) if archives < MAX_ARCHIVES => {
                let scratch = new_scratch()?;
                archive::unpack(file, format, scratch.path())?;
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
            _ if file == path => Self::of_file(&with_canonical_folder(file), context),
            _ => Err(missing()),
        }
    }

    fn in_folder(
        root: &Path,
        shown: &Path,
        context: &EntryContext,
        archives: usize,
    ) -> Result<Self> {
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
        let is_archive = unless_unreadable(&found.file, read_head(&found.file))?
            .is_some_and(|start| archive::format_of(&found.file, &start).is_some());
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

    fn of_file(file: &Path, context: &EntryContext) -> Result<Self> {
        if file.ends_with(CMAKE_LISTS) {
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
            Some(Err(host_error @ Failure::Host(_))) => return Err(host_error),
            _ => neighbours::package_around(main, context.bounds(folder_of(main), main))?,
        };
        if is_moved {
            let names = neighbours::Mentions::of_file(&package, main)?;
            neighbours::add_mentioned(&mut package, folder_of(main), folder_of(file), names)?;
        }
        add_from_elsewhere(&mut package, main)?;
        let start = Start::Found(Candidate { kind, file: main.to_owned() });
        Ok(Self { package, start, named: vec![main.to_owned()], unpacked: Vec::new() })
    }

    /// The fingerprint covers the files that can change how the AI plays, and not those that merely
    /// lie beside it.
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
                && !package.is_note(file)
        };
        Fingerprint::of(
            package
                .files()
                .filter(counts)
                .map(|file| (package.relative(file), package.source_of(file))),
        )
    }

    /// Builds the entry if it needs building.
    pub fn launch(self, context: &EntryContext) -> Result<Launch> {
        let Self { package, start, named, unpacked, .. } = self;
        let without_files = package.filtered(|_| false);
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
        Ok(Launch {
            unpacked,
            ..launch.map_err(|failure| explain_bounds(failure, &without_files))?
        })
    }
}

fn kind_of(file: &Path) -> Kind {
    let name = name_of(file);
    if MAKEFILES.iter().any(|it| it.eq_ignore_ascii_case(name)) {
        Kind::Make
    } else if name == CARGO_MANIFEST || has_extension(file, &["rs"]) {
        Kind::Cargo
    } else if is_c_or_cpp(file) {
        Kind::Cpp
    } else if has_extension(file, PYTHON) || has_extension(file, &["pyw"]) {
        Kind::Python
    } else {
        Kind::Other
    }
}

/// Whether `file`, which could not be read, is an executable that can still be run where it lies.
/// A confined program runs from a copy, so it has to be readable.
fn runs_unread(file: &Path, error: &io::Error, context: &EntryContext) -> bool {
    error.kind() == io::ErrorKind::PermissionDenied
        && !context.limits.confine
        && kind_of(file) == Kind::Other
        && file.metadata().is_ok_and(|found| platform::is_executable(&found))
}

fn launch_named_cpp(package: Package, source: &Path, context: &EntryContext) -> Result<Launch> {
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

/// Mentions a link that confinement left out of the package, since that may be the real cause.
fn explain_bounds(failure: Failure, package: &Package) -> Failure {
    let is_link = |path: &&PathBuf| path.is_symlink();
    match (failure, package.out_of_bounds.iter().find(is_link)) {
        (Failure::Entry(cause), Some(link)) => {
            StartError::LinkLeftOut { cause: Box::new(cause), link: link.clone() }.into()
        }
        (failure, _) => failure,
    }
}
