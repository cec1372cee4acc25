//! What an AI needs from around the place that the user named.
//!
//! A single file may lie in a folder of downloads, and a folder may import from the one beside
//! it. Neither can be copied whole, so the sources are searched for the names that they mention.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::package::{
    Bounds, C_FAMILY, LARGEST, PYTHON, Package, Size, folder_of, has_extension, name_of, stem_of,
};
use crate::host::outside::failure::{Result, unless_unreadable};

/// A folder with more in it than this is not a single file's own.
const OWN_FOLDER: Size = Size { files: 200, bytes: 32 << 20 };
/// Files of these kinds are often opened under a name that the program works out.
const MODELS: &[&str] = &[
    "bin",
    "ckpt",
    "dat",
    "h5",
    "joblib",
    "model",
    "npy",
    "npz",
    "onnx",
    "pb",
    "pkl",
    "pt",
    "pth",
    "safetensors",
    "weights",
];
/// Besides C and Python sources, the kinds of file that may name others.
const NAMING: &[&str] =
    &["rs", "js", "mjs", "cjs", "java", "class", "sh", "json", "toml", "yaml", "yml", "ini", "cfg"];
const LEVELS_UP: usize = 2;

/// The names of files and modules in a text.
#[derive(Clone, Default)]
pub struct Names {
    words: BTreeSet<String>,
}

impl Names {
    pub fn of_words(words: impl IntoIterator<Item = String>) -> Self {
        Self { words: words.into_iter().collect() }
    }

    pub fn of_file(package: &Package, file: &Path) -> Result<Self> {
        let text = package.text(file)?;
        let is_code = [C_FAMILY, PYTHON, &["rs", "js", "mjs", "cjs", "java", "json", "toml"]]
            .iter()
            .any(|kind| has_extension(file, kind));

        // An executable is full of short words that name nothing.
        let needs_dot = text.contains('\0') && !has_extension(file, &["class"]);
        let mut words = BTreeSet::new();
        let mut add = |word: &str| {
            let is_name = (1..100).contains(&word.len()) && (!needs_dot || word.contains('.'));
            if is_name && !words.contains(word) {
                words.insert(word.to_owned());
            }
        };
        for line in text.lines().map(str::trim_start) {
            if !is_code || line.starts_with("#include") {
                line.split(|c| !is_in_name(c)).for_each(&mut add);
            }
            if is_code {
                let quoted = ['"', '\'', '`'].map(|quote| line.split(quote).skip(1).step_by(2));
                let strings = quoted.into_iter().flatten().filter(|it| !is_full_path(it));
                strings.flat_map(|it| it.split(['/', '\\'])).for_each(&mut add);
            }
        }
        if has_extension(file, PYTHON) {
            super::python::imports(&text).flat_map(|module| module.split('.')).for_each(add);
        }
        Ok(Self { words })
    }

    pub fn mentions(&self, path: &Path) -> bool {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        // Modules are named without their extension, and a pattern with nothing else.
        let stem = name_of(path).split(['.', '$']).next().unwrap_or_default();
        [name_of(path), stem, stem_of(path), &format!("*.{extension}")]
            .iter()
            .any(|&word| self.words.contains(word))
    }
}

/// `file` with the folder around it, or with only what it needs if that is crowded.
pub fn around(file: &Path, bounds: Bounds) -> Result<Package> {
    let mut package = Package::empty(folder_of(file), bounds);
    package.add(file, file, LARGEST)?;
    fill(package, Names::of_words([name_of(file), stem_of(file)].map(str::to_owned)))
}

/// Adds the package's whole root folder, or if that is crowded, what `names` lead to.
pub fn fill(mut package: Package, names: Names) -> Result<Package> {
    let folder = package.root.clone();
    if package.add(&folder, &folder, OWN_FOLDER)? {
        return Ok(package);
    }
    let entries = entries_of(&folder)?;
    add_mentioned(&mut package, &folder, &folder, names)?;
    if entries.len() <= OWN_FOLDER.files {
        for model in entries.iter().filter(|entry| is_model(entry)) {
            package.add(model, model, LARGEST)?;
        }
        add_small(&mut package, &entries)?;
    }
    Ok(package)
}

/// What is small comes along in case it is read, also beside a large model.
fn add_small(package: &mut Package, entries: &[PathBuf]) -> Result<()> {
    let mut small = Package::empty(&package.root, package.bounds.clone());
    for entry in entries.iter().filter(|entry| !name_of(entry).starts_with('.')) {
        if small.add(entry, entry, OWN_FOLDER)? {
            package.add(entry, entry, LARGEST)?;
        }
    }
    Ok(())
}

/// Adds at `place` what lies in `folder` and is among `names`, and what those files mention.
pub fn add_mentioned(
    package: &mut Package,
    place: &Path,
    folder: &Path,
    names: Names,
) -> Result<()> {
    let (mut entries, mut pending) = (entries_of(folder)?, vec![names]);
    while let Some(names) = pending.pop() {
        let (mentioned, rest): (Vec<_>, _) = entries.into_iter().partition(|it| names.mentions(it));
        entries = rest;
        for entry in mentioned {
            let at = place.join(entry.file_name().unwrap_or_default());
            if !package.root.starts_with(&at) && package.add(&at, &entry, LARGEST)? {
                let is_read =
                    |file: &&Path| *file == at && !is_model(file) || may_name_others(file);
                for file in package.files_under(&at).filter(is_read) {
                    pending.push(Names::of_file(package, file)?);
                }
            }
        }
    }
    Ok(())
}

/// Whether a Python source works out a path to a folder above its own.
pub fn looks_up(source: &str) -> bool {
    ["../", "..\\", "'..'", "\"..\"", ".parents[", "pardir"].iter().any(|it| source.contains(it))
        // Once leads only to the source's own folder.
        || [".parent", "dirname("].iter().any(|it| source.matches(it).count() > 1)
}

/// Adds what the AI that starts at `main` reaches for above the package's root, such as
/// `../common`.
pub fn add_from_above(package: &mut Package, main: &Path) -> Result<()> {
    let root = package.root.clone();
    let above = folder_of(main).ancestors().take(1 + LEVELS_UP).filter(|it| !it.starts_with(&root));
    // A word such as `lib` or `home` must not bring in a part of the system.
    let above = Vec::from_iter(above.filter(|folder| folder.parent().is_some()));
    let mut tried = BTreeSet::new();
    while package.bounds.fence.is_none() {
        let mut names = names_above(package, main)?;
        names.retain(|name| tried.insert(name.clone()));
        let places = names.iter().flat_map(|name| [name.clone(), format!("{name}.py")]);
        let places = places.flat_map(|name| above.iter().map(move |folder| folder.join(&name)));
        let found = Vec::from_iter(places.filter(|it| it.exists() && !root.starts_with(it)));
        for path in &found {
            package.add(path, path, LARGEST)?;
        }
        if found.is_empty() {
            break;
        }
    }
    Ok(())
}

fn names_above(package: &Package, main: &Path) -> Result<BTreeSet<String>> {
    let (mut names, mut python_looks_up) = (BTreeSet::new(), false);
    for file in package.files().filter(|&file| file == main || may_name_others(file)) {
        let text = package.text(file)?;
        let first_word = |rest: &str| rest.split(|c| !is_in_name(c)).next().map(str::to_owned);
        names.extend(text.split("../").skip(1).filter_map(first_word));
        python_looks_up |= has_extension(file, PYTHON) && looks_up(&text);
    }
    if python_looks_up {
        // Its paths are put together piece by piece, so any of its strings may be the name.
        for file in used_by(package, &[main])?.iter().filter(|it| has_extension(it, PYTHON)) {
            names.append(&mut Names::of_file(package, file)?.words);
        }
    }
    names.retain(|name| !name.is_empty() && !name.starts_with('.') && !name.contains(':'));
    Ok(names)
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || "._-$".contains(c)
}

/// Unlike the end of a path that the program puts together, such as `/weights.bin`.
fn is_full_path(string: &str) -> bool {
    let first = string.strip_prefix('/').and_then(|rest| rest.split_once('/'));
    first.is_some_and(|(first, _)| ["home", "root", "tmp", "usr", "var", "Users"].contains(&first))
}

/// `mains`, and the package's files that they mention, directly or through others.
pub fn used_by<'a>(package: &'a Package, mains: &[&'a Path]) -> Result<BTreeSet<PathBuf>> {
    let mut used = BTreeSet::from_iter(mains.iter().map(|&main| main.to_owned()));
    let mut pending = mains.to_vec();
    let mut rest = Vec::from_iter(package.files().filter(|file| !mains.contains(file)));
    while let Some(source) = pending.pop() {
        let names = Names::of_file(package, source)?;
        // A file is reached through the name of the first folder on the way to it.
        let is_reached = |file: &&Path| {
            let mut way = file.ancestors().take_while(|step| !source.starts_with(step));
            way.any(|step| names.mentions(step))
        };
        let (reached, others): (Vec<_>, _) = rest.into_iter().partition(is_reached);
        rest = others;
        used.extend(reached.iter().map(|&file| file.to_owned()));
        pending.extend(reached.into_iter().filter(|file| may_name_others(file)));
    }
    Ok(used)
}

pub fn is_model(file: &Path) -> bool {
    has_extension(file, MODELS)
}

fn may_name_others(file: &Path) -> bool {
    [C_FAMILY, PYTHON, NAMING].iter().any(|kind| has_extension(file, kind))
        || super::search::is_build_file(file)
}

fn entries_of(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = unless_unreadable(folder, fs::read_dir(folder))?.into_iter().flatten().flatten();
    let is_clutter =
        |path: &PathBuf| name_of(path).starts_with("._") || has_extension(path, &["pentarena"]);
    let mut paths = Vec::from_iter(entries.map(|entry| entry.path()).filter(|it| !is_clutter(it)));
    paths.sort();
    Ok(paths)
}
