//! Advice for the author of a Python AI whose import has failed.
//!
//! It is read from the traceback, and only ever adds a hint to a fault's message.

use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::python::is_python;
use crate::host::external::launch::{CommandWord, Launch};
use crate::host::external::package::Package;
use crate::host::external::paths::{PYTHON, has_extension, name_of, stem_of};
use crate::host::supervisor::ScratchDir;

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
/// Standard modules that Python has dropped, or that some systems package apart from it.
const STANDARD_MODULES: &[&str] = &["tkinter", "_tkinter", "imp", "Queue", "cPickle"];

/// What to do about the missing module that `stderr` ends with.
pub fn import_advice(launch: &Launch, stderr: &str) -> Option<String> {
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
        if found.starts_with(&launch.package.root) && launch.package.bounds.allows(&found) {
            return Some(format!(
                "the module is at {place}, where Python does not look; add its folder to sys.path"
            ));
        }
        return Some(format!(
            "the module is at {place}, outside the copy that the AI runs in; \
             name a folder that holds both, and add the module's folder to sys.path"
        ));
    }
    if SDK_MODULES.contains(&module) {
        return Some(format!(
            "`{module}` is a part of the AI's own sources, and is missing from its folder"
        ));
    }
    let package = PIP_NAMES.iter().find(|(name, _)| *name == module).map_or(module, |(_, it)| it);
    let python = match &launch.program {
        CommandWord::Text(program) if is_python(program.as_ref()) => program.to_str()?,
        _ => "python3",
    };
    let command = shlex::try_join([python, "-m", "pip", "install", package]).ok()?;
    Some(format!("if a Python package is missing, install it with: {command}"))
}

/// Looks in the AI's folder, and a little way around it.
fn find_module(package: &Package, module: &str) -> Option<PathBuf> {
    const MAX_ENTRIES: usize = 5000;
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
                && !name_of(entry.path()).starts_with(ScratchDir::PREFIX)
                || entry.depth() == 0
        };
        let entries = WalkDir::new(folder).max_depth(depth).into_iter().filter_entry(is_open);
        entries.flatten().take(MAX_ENTRIES).map(|entry| entry.into_path()).find(is_module)
    })
}
