//! Entries in Python: which interpreter runs them, and in which folder.

use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::neighbours::Mentions;
use super::python_source::refers_to_parent;
use super::{EntryContext, tools};
use crate::host::external::failure::Result;
use crate::host::external::kit;
use crate::host::external::launch::{CommandWord, Launch};
use crate::host::external::package::Package;
use crate::host::external::paths::{
    PYTHON, folder_of, has_extension, name_of, relative_path, stem_of,
};
use crate::host::external::start_error::StartError;

/// How far above a script its virtual environment may be.
const LEVELS_UP: usize = 3;

/// Runs the copy of `script`, so that what it writes beside itself stays in the scratch folder.
pub fn launch(
    package: Package,
    script: &Path,
    runner: Option<&str>,
    context: &EntryContext,
) -> Result<Launch> {
    let (own_folder, root) = (folder_of(script), package.root.clone());
    let names = Mentions::of_file(&package, script)?;
    // A script in a sub-folder may be meant to run from the top of its repository.
    let is_only_on_top = |file: &Path| {
        let top = file.ancestors().find(|it| it.parent() == Some(&root)).unwrap_or(file);
        names.mentions(top) && package.files_under(&own_folder.join(name_of(top))).next().is_none()
    };
    let on_top = Vec::from_iter(
        package.files_under(&root).filter(|it| own_folder != root && is_only_on_top(it)),
    );
    let imports_from_top = on_top.iter().any(|file| has_extension(file, PYTHON));
    let reads_from_top =
        on_top.iter().any(|it| !has_extension(it, PYTHON) && !it.starts_with(own_folder));
    let folder = if reads_from_top && !refers_to_parent(&package.text(script)?) {
        &root
    } else {
        own_folder
    };

    let environment = environment_of(&package, script);
    let own_python =
        environment.as_deref().and_then(python_in).filter(|_| chosen_python().is_none());
    let mut launch = Launch::new(package, folder.to_owned(), CommandWord::Text(Default::default()));
    match own_python {
        Some(python) => {
            launch.readable.extend(tools::installation(&python));
            launch.program = CommandWord::Text(python.into());
        }
        None => {
            use_interpreter(&mut launch, find()?, context)?;
            // An environment from another machine has lost its Python, but not its packages.
            let packages = environment.iter().flat_map(|folder| site_packages(folder));
            launch.python_path.extend(packages.map(|folder| CommandWord::Text(folder.into())));
        }
    }
    launch.readable.extend(environment);
    launch.python_path.extend(imports_from_top.then(|| CommandWord::Copied(root.clone())));
    launch.python_path.push(CommandWord::Original(own_folder.to_owned()));
    let runner = runner.map(|runner| Path::new(kit::FOLDER).join(runner));
    launch.arguments.extend(
        runner
            .into_iter()
            .chain([relative_path(script, folder)])
            .map(|it| CommandWord::Text(it.into())),
    );
    Ok(launch)
}

/// `python` is the user's own. It may be a version manager's launcher, which takes longer to start
/// than Python itself and which a confined program could not use, so the real one is asked for.
pub fn use_interpreter(launch: &mut Launch, python: PathBuf, context: &EntryContext) -> Result<()> {
    let mut real = python.clone();
    // The launcher would choose another version in a folder that has this file.
    let is_pinned = launch.package.has(&launch.folder.join(".python-version"));
    if context.limits.confine || folder_of(&python).ends_with("shims") && !is_pinned {
        let question = "import sys; print(sys.executable, sys.prefix, *sys.path[1:], sep='\\n')";
        if let [executable, prefix, path @ ..] =
            &tools::output_lines(&python, &["-c", question])?[..]
        {
            real = executable.into();
            launch.readable.extend(path.iter().map(PathBuf::from));
            launch.readable.extend(["bin", "pyvenv.cfg"].map(|part| Path::new(prefix).join(part)));
        }
        launch.readable.extend(tools::installation(&real));
    }
    launch.program = CommandWord::Text(real.into());
    Ok(())
}

fn chosen_python() -> Option<std::ffi::OsString> {
    std::env::var_os("PENTARENA_PYTHON").filter(|chosen| !chosen.is_empty())
}

pub fn find() -> Result<PathBuf> {
    if let Some(chosen) = chosen_python() {
        let found = which::which(&chosen).ok().and_then(|path| std::path::absolute(path).ok());
        return found.ok_or(StartError::ChosenPythonNotFound(chosen.into()).into());
    }
    // On Windows `python3` is often only a link to the app store.
    let names = if cfg!(windows) { ["python", "py"] } else { ["python3", "python"] };
    let found = names.into_iter().find_map(|name| which::which(name).ok());
    found.ok_or(StartError::PythonNotFound.into())
}

pub fn is_python(program: &Path) -> bool {
    let name = stem_of(program);
    name.starts_with("python") || name.starts_with("pypy") || name == "py"
}

/// The virtual environment that is nearest to the script.
fn environment_of(package: &Package, script: &Path) -> Option<PathBuf> {
    // What lies in a folder that all projects or all users share is not this AI's own.
    let shared = [dirs::home_dir(), Some(std::env::temp_dir()), Some("/tmp".into())];
    let is_own = |folder: &&Path| {
        folder.starts_with(&package.root)
            || folder.parent().is_some() && !shared.contains(&Some(folder.into()))
    };
    let in_folder = |folder: &Path| {
        let is_near = folder.starts_with(&package.root);
        let entries = fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.path());
        let is_environment = |path: &PathBuf| {
            (is_near || [".venv", "venv"].contains(&name_of(path)))
                && ["pyvenv.cfg", "conda-meta"].iter().any(|sign| path.join(sign).exists())
                && package.bounds.allows(path)
        };
        // `.venv` sorts first.
        entries.filter(is_environment).min()
    };
    let folders = script.ancestors().skip(1);
    let depth = script.strip_prefix(&package.root).map_or(0, |inner| inner.iter().count());
    folders.take(depth.max(LEVELS_UP)).take_while(is_own).find_map(in_folder)
}

fn python_in(environment: &Path) -> Option<PathBuf> {
    let names: &[&str] = if cfg!(windows) {
        &["Scripts/python.exe", "python.exe"]
    } else {
        &["bin/python3", "bin/python"]
    };
    names.iter().map(|name| environment.join(name)).find(|python| which::which(python).is_ok())
}

fn site_packages(environment: &Path) -> Vec<PathBuf> {
    let entries = WalkDir::new(environment).max_depth(3).into_iter().flatten();
    entries.map(|entry| entry.into_path()).filter(|path| path.ends_with("site-packages")).collect()
}
