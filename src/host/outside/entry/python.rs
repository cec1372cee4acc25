//! Entries in Python: which interpreter runs them, and what to say when an import fails.

use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::build::way_to;
use super::neighbours::{Names, looks_up};
use super::package::{PYTHON, Package, folder_of, has_extension, name_of, stem_of};
use super::{Context, kit, tools};
use crate::host::outside::failure::{Failure, Result};
use crate::host::outside::launch::{Launch, Word};
use crate::host::supervisor::Scratch;

/// How far above a script its virtual environment may be.
const LEVELS_UP: usize = 3;
/// Modules that pip knows by another name.
const PIP_NAMES: &[(&str, &str)] = &[
    ("cv2", "opencv-python"),
    ("PIL", "pillow"),
    ("sklearn", "scikit-learn"),
    ("skimage", "scikit-image"),
    ("yaml", "pyyaml"),
];
const WINDOWS_MODULES: &[&str] = &["msvcrt", "winreg", "winsound", "_winapi", "nt"];
/// The modules of the contests' SDKs and of our starters. An entry brings its own copy.
const SDK_MODULES: &[&str] =
    &["aisdk", "client", "draw", "sdk", "src", "station", "stealth", "warfield"];
/// Those that Python has dropped, or that some systems package apart from it.
const STANDARD_MODULES: &[&str] = &["tkinter", "_tkinter", "imp", "Queue", "cPickle"];

/// The dotted names of the modules that a source imports.
pub fn imports(source: &str) -> impl Iterator<Item = &str> {
    let statements =
        source.lines().flat_map(|line| line.split('#').take(1)).flat_map(|it| it.split([';', ':']));
    let is_import =
        |it: &&str| it.starts_with("import ") || it.starts_with("from ") && it.contains(" import");
    let words =
        statements.map(str::trim).filter(is_import).flat_map(|it| it.split([' ', ',', '(', ')']));
    words.filter(|word| !["", "import", "from", "as", "*"].contains(word))
}

/// Runs the copy of `script`, so that what it writes beside itself stays in the scratch folder.
pub fn launch(
    package: Package,
    script: &Path,
    runner: Option<&str>,
    context: &Context,
) -> Result<Launch> {
    let (own_folder, root) = (folder_of(script), package.root.clone());
    let names = Names::of_file(&package, script)?;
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
    let folder =
        if reads_from_top && !looks_up(&package.text(script)?) { &root } else { own_folder };

    let environment = environment_of(&package, script);
    let own_python =
        environment.as_deref().and_then(python_in).filter(|_| chosen_python().is_none());
    let mut launch = Launch::new(package, folder.to_owned(), Word::Text(Default::default()));
    match own_python {
        Some(python) => {
            launch.readable.extend(tools::installation(&python));
            launch.program = Word::Text(python.into());
        }
        None => {
            use_interpreter(&mut launch, find()?, context)?;
            // An environment from another machine has lost its Python, but not its packages.
            let packages = environment.iter().flat_map(|folder| site_packages(folder));
            launch.python_path.extend(packages.map(|folder| Word::Text(folder.into())));
        }
    }
    launch.readable.extend(environment);
    launch.python_path.extend(imports_from_top.then(|| Word::Copied(root.clone())));
    launch.python_path.push(Word::Original(own_folder.to_owned()));
    let runner = runner.map(|runner| Path::new(kit::FOLDER).join(runner));
    launch
        .arguments
        .extend(runner.into_iter().chain([way_to(script, folder)]).map(|it| Word::Text(it.into())));
    Ok(launch)
}

/// `python` is the user's own. It may be a version manager's launcher, which takes longer to start
/// than Python itself and which a confined program could not use, so the real one is asked for.
pub fn use_interpreter(launch: &mut Launch, python: PathBuf, context: &Context) -> Result<()> {
    let mut real = python.clone();
    // The launcher would choose another version in a folder that has this file.
    let is_pinned = launch.package.has(&launch.folder.join(".python-version"));
    if context.limits.confine || folder_of(&python).ends_with("shims") && !is_pinned {
        let question = "import sys; print(sys.executable, sys.prefix, *sys.path[1:], sep='\\n')";
        if let [executable, prefix, path @ ..] = &tools::ask(&python, &["-c", question])?[..] {
            real = executable.into();
            launch.readable.extend(path.iter().map(PathBuf::from));
            launch.readable.extend(["bin", "pyvenv.cfg"].map(|part| Path::new(prefix).join(part)));
        }
        launch.readable.extend(tools::installation(&real));
    }
    launch.program = Word::Text(real.into());
    Ok(())
}

fn chosen_python() -> Option<std::ffi::OsString> {
    std::env::var_os("PENTARENA_PYTHON").filter(|chosen| !chosen.is_empty())
}

pub fn find() -> Result<PathBuf> {
    if let Some(chosen) = chosen_python() {
        let found = which::which(&chosen).ok().and_then(|path| std::path::absolute(path).ok());
        let chosen = chosen.display();
        return found.ok_or(Failure::Entry(format!(
            "PENTARENA_PYTHON names {chosen}, which was not found"
        )));
    }
    // On Windows `python3` is often only a link to the app store.
    let names = if cfg!(windows) { ["python", "py"] } else { ["python3", "python"] };
    let found = names.into_iter().find_map(|name| which::which(name).ok());
    found.ok_or(Failure::Entry(
        "Python was not found; install Python 3, or set PENTARENA_PYTHON to it".into(),
    ))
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

/// What to do about the missing module that `stderr` ends with.
pub fn advice(launch: &Launch, stderr: &str) -> Option<String> {
    let (_, rest) = stderr.trim_end().lines().last()?.split_once("No module named '")?;
    let module = rest.split('\'').next()?;
    // With a dot, the package is there and lacks only a part.
    if !module.chars().all(|c| c.is_alphanumeric() || c == '_')
        || STANDARD_MODULES.contains(&module)
    {
        return None;
    }
    if WINDOWS_MODULES.contains(&module) {
        return Some(format!("the module `{module}` exists only on Windows"));
    }
    if let Some(found) = find_module(&launch.package, module) {
        let place = found.display();
        return Some(
            if found.starts_with(&launch.package.root) && launch.package.bounds.allows(&found) {
                format!(
                    "the module is at {place}, where Python does not look; add its folder to sys.path"
                )
            } else {
                format!(
                    "the module is at {place}, outside the copy that the AI runs in; \
                 name a folder that holds both, and add the module's folder to sys.path"
                )
            },
        );
    }
    if SDK_MODULES.contains(&module) {
        return Some(format!(
            "`{module}` is a part of the AI's own sources, and is missing from its folder"
        ));
    }
    let package = PIP_NAMES.iter().find(|(name, _)| *name == module).map_or(module, |(_, it)| it);
    let python = match &launch.program {
        Word::Text(program) if is_python(program.as_ref()) => program.to_str()?,
        _ => "python3",
    };
    let command = shlex::try_join([python, "-m", "pip", "install", package]).ok()?;
    Some(format!("if a Python package is missing, install it with: {command}"))
}

/// Looks in the AI's folder, and a little way around it.
fn find_module(package: &Package, module: &str) -> Option<PathBuf> {
    const MOST_ENTRIES: usize = 5000;
    let holds_python = |folder: &Path| {
        fs::read_dir(folder)
            .into_iter()
            .flatten()
            .flatten()
            .any(|it| has_extension(&it.path(), PYTHON))
    };
    let is_module = |path: &PathBuf| {
        stem_of(path).eq_ignore_ascii_case(module)
            && (has_extension(path, PYTHON) || holds_python(path))
    };
    let around = package.root.ancestors().take(3).filter(|folder| folder.parent().is_some());
    around.zip([6, 3, 2]).find_map(|(folder, depth)| {
        let is_open = |entry: &walkdir::DirEntry| {
            !entry.path().join("pyvenv.cfg").exists()
                && !name_of(entry.path()).starts_with(Scratch::PREFIX)
                || entry.depth() == 0
        };
        let entries = WalkDir::new(folder).max_depth(depth).into_iter().filter_entry(is_open);
        entries.flatten().take(MOST_ENTRIES).map(|entry| entry.into_path()).find(is_module)
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn imports_are_found_in_every_form_of_statement() {
        let source =
            "import a.b, c as d; x = 1\ntry: from e import (f, g) # import h\ntext = 'from here'";
        assert_eq!(Vec::from_iter(super::imports(source)), ["a.b", "c", "d", "e", "f", "g"]);
    }
}
