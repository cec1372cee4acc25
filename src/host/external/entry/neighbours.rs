//! Finds the files that an AI needs from around the path that the user named.
//!
//! A single file may lie in a folder of downloads, and a folder may import from the one beside it.
//! Neither can be copied whole, so the sources are searched for the names that they mention.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::python_source::{imports, refers_to_parent};
use crate::host::external::failure::{Result, unless_unreadable};
use crate::host::external::package::{Bounds, MAX_PACKAGE_SIZE, Package, Size};
use crate::host::external::paths::{
    C_FAMILY, PYTHON, folder_of, has_extension, is_build_file, name_of, stem_of,
};

/// A folder that is larger than this is taken to hold more than one AI's files, so it is not copied
/// whole.
const SMALL_FOLDER: Size = Size { files: 200, bytes: 32 << 20 };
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
const MAY_NAME_OTHERS: &[&str] =
    &["rs", "js", "mjs", "cjs", "java", "class", "sh", "json", "toml", "yaml", "yml", "ini", "cfg"];
const LEVELS_UP: usize = 2;

/// The names of files and modules in a text.
#[derive(Clone, Default)]
pub struct Mentions {
    words: BTreeSet<String>,
}

impl Mentions {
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
                for word in line.split(|c| !is_in_name(c)) {
                    add(word);
                }
            }
            if is_code {
                let quoted = ['"', '\'', '`'].map(|quote| line.split(quote).skip(1).step_by(2));
                let strings = quoted.into_iter().flatten().filter(|it| !is_full_path(it));
                for part in strings.flat_map(|it| it.split(['/', '\\'])) {
                    add(part);
                }
            }
        }
        if has_extension(file, PYTHON) {
            for part in imports(&text).flat_map(|module| module.split('.')) {
                add(part);
            }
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

/// A package of `file` and its folder, or of only what `file` needs if the folder is large.
pub fn package_around(file: &Path, bounds: Bounds) -> Result<Package> {
    let mut package = Package::empty(folder_of(file), bounds);
    package.add(file, file, MAX_PACKAGE_SIZE)?;
    add_root_folder(package, Mentions::of_words([name_of(file), stem_of(file)].map(str::to_owned)))
}

/// Adds the package's whole root folder, or only what `names` lead to if the folder is large.
pub fn add_root_folder(mut package: Package, names: Mentions) -> Result<Package> {
    let folder = package.root.clone();
    if package.add(&folder, &folder, SMALL_FOLDER)? {
        return Ok(package);
    }
    let entries = entries_of(&folder)?;
    add_mentioned(&mut package, &folder, &folder, names)?;
    if entries.len() <= SMALL_FOLDER.files {
        for model in entries.iter().filter(|entry| is_model(entry)) {
            package.add(model, model, MAX_PACKAGE_SIZE)?;
        }
        add_small(&mut package, &entries)?;
    }
    Ok(package)
}

/// Adds the small files and folders among `entries`, in case the AI reads them.
fn add_small(package: &mut Package, entries: &[PathBuf]) -> Result<()> {
    let mut small = Package::empty(&package.root, package.bounds.clone());
    for entry in entries.iter().filter(|entry| !name_of(entry).starts_with('.')) {
        if small.add(entry, entry, SMALL_FOLDER)? {
            package.add(entry, entry, MAX_PACKAGE_SIZE)?;
        }
    }
    Ok(())
}

/// Adds at `place` what lies in `folder` and is among `names`, and what those files mention.
pub fn add_mentioned(
    package: &mut Package,
    place: &Path,
    folder: &Path,
    names: Mentions,
) -> Result<()> {
    let (mut entries, mut pending) = (entries_of(folder)?, vec![names]);
    while let Some(names) = pending.pop() {
        let (mentioned, rest): (Vec<_>, _) = entries.into_iter().partition(|it| names.mentions(it));
        entries = rest;
        for entry in mentioned {
            let at = place.join(entry.file_name().unwrap_or_default());
            if !package.root.starts_with(&at) && package.add(&at, &entry, MAX_PACKAGE_SIZE)? {
                let is_read =
                    |file: &&Path| *file == at && !is_model(file) || may_name_others(file);
                for file in package.files_under(&at).filter(is_read) {
                    pending.push(Mentions::of_file(package, file)?);
                }
            }
        }
    }
    Ok(())
}

/// Adds what `main` needs from outside the package's root.
pub fn add_from_elsewhere(package: &mut Package, main: &Path) -> Result<()> {
    if let Some(real) = main.canonicalize().ok().filter(|real| folder_of(real) != folder_of(main)) {
        let names = Mentions::of_file(package, main)?;
        add_mentioned(package, folder_of(main), folder_of(&real), names)?;
    }
    add_from_above(package, main)
}

/// Adds what the AI that starts at `main` reaches for above the package's root, such as
/// `../common`.
fn add_from_above(package: &mut Package, main: &Path) -> Result<()> {
    let root = package.root.clone();
    let above = folder_of(main).ancestors().take(1 + LEVELS_UP).filter(|it| !it.starts_with(&root));
    // A word such as `lib` or `home` must not bring in a part of the system.
    let above = Vec::from_iter(above.filter(|folder| folder.parent().is_some()));
    let mut tried = BTreeSet::new();
    while package.bounds.allowed_root.is_none() {
        let mut names = names_above(package, main)?;
        names.retain(|name| tried.insert(name.clone()));
        let places = names.iter().flat_map(|name| [name.clone(), format!("{name}.py")]);
        let places = places.flat_map(|name| above.iter().map(move |folder| folder.join(&name)));
        let found = Vec::from_iter(places.filter(|it| it.exists() && !root.starts_with(it)));
        for path in &found {
            package.add(path, path, MAX_PACKAGE_SIZE)?;
        }
        if found.is_empty() {
            break;
        }
    }
    Ok(())
}

fn names_above(package: &Package, main: &Path) -> Result<BTreeSet<String>> {
    let (mut names, mut python_refers_to_parent) = (BTreeSet::new(), false);
    for file in package.files().filter(|&file| file == main || may_name_others(file)) {
        let text = package.text(file)?;
        let first_word = |rest: &str| rest.split(|c| !is_in_name(c)).next().map(str::to_owned);
        names.extend(text.split("../").skip(1).filter_map(first_word));
        python_refers_to_parent |= has_extension(file, PYTHON) && refers_to_parent(&text);
    }
    if python_refers_to_parent {
        // Its paths are put together piece by piece, so any of its strings may be the name.
        for file in used_by(package, &[main])?.iter().filter(|it| has_extension(it, PYTHON)) {
            names.append(&mut Mentions::of_file(package, file)?.words);
        }
    }
    names.retain(|name| !name.is_empty() && !name.starts_with('.') && !name.contains(':'));
    Ok(names)
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || "._-$".contains(c)
}

/// Whether a string is a whole absolute path. One such as `/weights.bin` is more likely the end of
/// a path that the program puts together.
fn is_full_path(string: &str) -> bool {
    let first = string.strip_prefix('/').and_then(|rest| rest.split_once('/'));
    first.is_some_and(|(first, _)| ["home", "root", "tmp", "usr", "var", "Users"].contains(&first))
}

/// Returns `mains`, and the package's files that they mention, directly or through others.
pub fn used_by<'a>(package: &'a Package, mains: &[&'a Path]) -> Result<BTreeSet<PathBuf>> {
    let mut used = BTreeSet::from_iter(mains.iter().map(|&main| main.to_owned()));
    let mut pending = mains.to_vec();
    let mut rest = Vec::from_iter(package.files().filter(|file| !mains.contains(file)));
    while let Some(source) = pending.pop() {
        let names = Mentions::of_file(package, source)?;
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
    [C_FAMILY, PYTHON, MAY_NAME_OTHERS].iter().any(|kind| has_extension(file, kind))
        || is_build_file(file)
}

fn entries_of(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = unless_unreadable(folder, fs::read_dir(folder))?.into_iter().flatten().flatten();
    let is_clutter =
        |path: &PathBuf| name_of(path).starts_with("._") || has_extension(path, &["pentarena"]);
    let mut paths = Vec::from_iter(entries.map(|entry| entry.path()).filter(|it| !is_clutter(it)));
    paths.sort();
    Ok(paths)
}
