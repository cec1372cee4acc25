//! Entries that the user gave as a command line.
//!
//! The command runs in a scratch folder. That is a copy of the folder around its main file if it
//! names one, as `python3 ai/main.py` does, and otherwise of the folder where it was typed, as
//! `java Main` needs. The other files that it names get their full paths.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::neighbours::{self, Mentions};
use super::{EntryContext, prebuilt, python, tools};
use crate::config::looks_like_a_file;
use crate::host::external::failure::Result;
use crate::host::external::launch::{CommandWord, Launch};
use crate::host::external::package::{MAX_PACKAGE_SIZE, Package};
use crate::host::external::paths::{
    PYTHON, folder_of, has_extension, name_of, with_canonical_folder,
};
use crate::host::external::start_error::StartError;

/// The extensions that interpreters try when they are given a name without one.
const CODE: &[&str] = &["py", "js", "mjs", "cjs", "class", "jar"];
const LIST_SEPARATOR: char = if cfg!(windows) { ';' } else { ':' };

pub struct CommandLine<'a> {
    words: &'a [String],
    folder: PathBuf,
    program: PathBuf,
    main: Option<MainFile>,
}

/// The script or executable where the AI starts.
struct MainFile {
    /// The index of the word that names it. The program itself is word 0.
    index: usize,
    path: PathBuf,
}

impl<'a> CommandLine<'a> {
    pub fn read(words: &'a [String], folder: &Path, is_confined: bool) -> Result<Self> {
        let first = words.first().ok_or(StartError::EmptyCommand)?;
        let folder = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
        let local = |word: &String| existing(&folder, word).filter(|_| looks_like_a_file(word));
        let on_path = || which::which_in(first, std::env::var_os("PATH"), &folder).ok();
        let beside = || existing(&folder, first).filter(|path| path.is_file());
        // Contest command lines say `python`, which many systems no longer have.
        let python = || python::find().ok().filter(|_| first == "python");
        let program = (local(first).or_else(on_path).or_else(beside).or_else(python))
            .ok_or_else(|| StartError::CommandNotFound(first.clone()))?;

        let is_installed = !program.starts_with(&folder) && folder_of(&program).ends_with("bin");
        let is_own = existing(&folder, first).as_ref() == Some(&program)
            && !is_installed
            && !python::is_python(&program);
        let file = |index: usize| Some((index, local(&words[index]).filter(|it| it.is_file())?));
        let script = (1..words.len()).filter_map(file).find(|(_, it)| has_extension(it, PYTHON));
        // The words after the first script, class or module are its own arguments.
        let code = (1..words.len())
            .find(|&index| file(index).is_some() || names_code(&folder, &words[index]));
        let own = is_own.then(|| (0, program.clone()));
        // A confined program must not be handed a script's folder just for naming the script.
        let main =
            if is_confined { own.or(script) } else { script.or(own) }.or(code.and_then(file));
        let main = main.map(|(index, file)| MainFile { index, path: with_canonical_folder(&file) });
        Ok(Self { words, folder, program, main })
    }

    /// Returns the package, and those of its files that the command starts from.
    pub fn package(&self, context: &EntryContext) -> Result<(Package, Vec<PathBuf>)> {
        if let Some(MainFile { path: main, .. }) = &self.main {
            let mut package =
                neighbours::package_around(main, context.bounds(folder_of(main), main))?;
            neighbours::add_from_elsewhere(&mut package, main)?;
            return Ok((package, vec![main.clone()]));
        }
        let names = self.words[1..].iter().flat_map(|word| parts(word)).flat_map(first_names);
        let names = Mentions::of_words(names.map(str::to_owned));
        let package = Package::empty(&self.folder, context.bounds(&self.folder, &self.folder));
        let mut package = neighbours::add_root_folder(package, names.clone())?;
        for needed in ["node_modules", "package.json"].map(|name| self.folder.join(name)) {
            package.add(&needed, &needed, MAX_PACKAGE_SIZE)?;
        }
        let is_named = |file: &&Path| {
            file.ancestors().any(|it| it.parent() == Some(&self.folder) && names.mentions(it))
        };
        let named = Vec::from_iter(package.files().filter(is_named).map(Path::to_owned));
        Ok((package, named))
    }

    pub fn launch(&self, package: Package, context: &EntryContext) -> Result<Launch> {
        let mut launch = match &self.main {
            Some(MainFile { index: 0, path }) => prebuilt::launch(package, path, context)?,
            _ => self.launch_interpreter(package, context)?,
        };
        for (index, word) in self.words.iter().enumerate().skip(1) {
            let argument = match self.main.as_ref().filter(|main| main.index == index) {
                Some(MainFile { path, .. }) if has_extension(path, PYTHON) => CommandWord::Text(
                    Path::new(".").join(path.file_name().unwrap_or_default()).into(),
                ),
                Some(MainFile { path, .. }) => prebuilt::main_file_word(&launch.package, path)?,
                None => CommandWord::Text(self.with_full_paths(word, &mut launch)),
            };
            launch.arguments.push(argument);
        }
        launch.python_path.push(CommandWord::Original(launch.package.root.clone()));
        Ok(launch)
    }

    fn launch_interpreter(&self, package: Package, context: &EntryContext) -> Result<Launch> {
        let root = package.root.clone();
        let mut launch = Launch::new(package, root, CommandWord::Text(self.program.clone().into()));
        let environment = folder_of(folder_of(&self.program));
        if environment.join("pyvenv.cfg").exists() {
            launch.readable.push(environment.to_owned());
        } else if python::is_python(&self.program)
            && !self.program.starts_with(&launch.package.root)
        {
            python::use_interpreter(&mut launch, self.program.clone(), context)?;
        }
        launch.readable.extend(tools::installation(&self.program));
        Ok(launch)
    }

    /// Gives a full path to each part of `word` that names something which the copy lacks.
    fn with_full_paths(&self, word: &str, launch: &mut Launch) -> std::ffi::OsString {
        let in_copy = |part: &str| {
            let path: PathBuf = launch.package.root.join(part).components().collect();
            Path::new(part).is_relative() && launch.package.files_under(&path).next().is_some()
        };
        let is_copied_code = self.main.is_none() && in_copy(word) && names_code(&self.folder, word);
        if let Some(path) =
            existing(&self.folder, word).filter(|_| looks_like_a_file(word) && !is_copied_code)
        {
            launch.readable.extend(holds_classes(&path).then(|| path.clone()));
            return path.into();
        }
        let mut named = Vec::new();
        let mut absolute = String::new();
        for piece in word.split_inclusive([LIST_SEPARATOR, '=']) {
            let part = piece.trim_end_matches([LIST_SEPARATOR, '=', '*']);
            let is_path = looks_like_a_file(part) || names_code(&self.folder, part) && part != word;
            match existing(&self.folder, part).filter(|_| is_path && !in_copy(part)) {
                Some(path) => {
                    absolute += &self.folder.join(piece).to_string_lossy();
                    named.extend(holds_classes(&path).then_some(path));
                }
                None => absolute += piece,
            }
        }
        launch.readable.append(&mut named);
        absolute.into()
    }
}

/// A confined command may read its class path, but no other file that it names.
fn holds_classes(path: &Path) -> bool {
    let mut inside = WalkDir::new(path).max_depth(8).into_iter().flatten().take(2000);
    inside.any(|entry| has_extension(entry.path(), &["class", "jar"]))
}

fn existing(folder: &Path, word: &str) -> Option<PathBuf> {
    let path: PathBuf = folder.join(word).components().collect();
    (!word.is_empty() && path.exists()).then_some(path)
}

/// Splits a list of paths, or `--option=value`.
fn parts(word: &str) -> impl Iterator<Item = &str> {
    word.split([LIST_SEPARATOR, '=']).filter(|part| !part.is_empty() && !part.starts_with('-'))
}

/// What `out/classes` or `game.Main` may name in the current folder.
fn first_names(part: &str) -> [&str; 2] {
    let first = part.trim_start_matches("./").split(['/', '\\']).next().unwrap_or(part);
    [first, first.split('.').next().unwrap_or(first)]
}

/// Whether `word` names a class, a module or a folder of them.
fn names_code(folder: &Path, word: &str) -> bool {
    parts(word).any(|part| {
        let (plain, dotted) = (part.trim_end_matches('*'), part.replace('.', "/"));
        let is_module = |extension| {
            folder.join(format!("{dotted}.{extension}")).is_file()
                || folder.join(format!("{plain}.{extension}")).is_file()
        };
        let inside = WalkDir::new(folder.join(plain)).max_depth(8).into_iter().flatten().take(2000);
        let is_code = |entry: walkdir::DirEntry| {
            has_extension(entry.path(), CODE)
                || entry.depth() == 0
                    && entry.file_type().is_file()
                    && !name_of(entry.path()).contains('.')
        };
        CODE.iter().any(is_module) || { inside }.any(is_code)
    })
}
