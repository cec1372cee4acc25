//! Compiles and links entries in C++ that come without a Makefile.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::build::{self, BuildDir, Recipe};
use super::cpp_outline::Outline;
use super::cpp_sources::Sources;
use super::{EntryContext, cmake, neighbours, tools};
use crate::game_api::Kit;
use crate::host::external::failure::{Failure, Result};
use crate::host::external::kit;
use crate::host::external::launch::{CommandWord, Launch};
use crate::host::external::package::Package;
use crate::host::external::paths::{
    C_FAMILY, CMAKE_LISTS, CPP, folder_of, has_extension, is_c_or_cpp, name_of, relative_path,
};
use crate::host::external::start_error::StartError;

const ADVICE: &str = "install a C++ compiler, or set CXX to one";
const MAX_HEADER_FOLDERS: usize = 50;

/// `chosen` has the source where the program starts, and then any other that the user named.
/// With `is_named`, its neighbours are brought in only if it cannot do without them.
pub fn launch(
    package: Package,
    chosen: &[&Path],
    is_named: bool,
    context: &EntryContext,
) -> Result<Launch> {
    let main = chosen[0];
    let outline = Outline::of(&package.text(main)?);
    let needs_kit = |kit: &&Kit| outline.defines(kit.entry_point) || !outline.defines("main");
    let kit = context.hosting.kit.as_ref().filter(needs_kit);
    let kit_files =
        if kit.is_some() { kit::files(context.game) } else { kit::starter_headers(context.game) };
    let is_replaced = |file: &Path| {
        kit.is_some_and(|kit| {
            kit.supersedes.contains(&name_of(file)) || kit::replaces(&kit_files, main, file)
        })
    };
    let is_code = |file: &&Path| has_extension(file, C_FAMILY) || file.ends_with(CMAKE_LISTS);
    let code = Vec::from_iter(package.files().filter(is_code));
    // Sources may include a file of any kind, but a model must not cause a rebuild.
    let used = if code.len() < package.files().count() {
        neighbours::used_by(&package, &code)?
    } else {
        BTreeSet::new()
    };
    let sources = package.filtered(|file| {
        (is_code(&file) || used.contains(file) && !neighbours::is_model(file)) && !is_replaced(file)
    });

    let lists = main.ancestors().filter(|folder| package.has(&folder.join(CMAKE_LISTS)));
    let mut project = (folder_of(main).to_owned(), cmake::Project::default());
    for folder in lists {
        let outer = cmake::Project::read(&package, folder)?;
        if outer.sources_with(main).is_some() || folder == folder_of(main) {
            project = (folder.to_owned(), outer);
        }
    }
    let (folder, project) = project;
    let mut command = tools::from_variable("CXX", "c++")?;
    let tool_words = command.len();
    command.extend(context.hosting.cpp_flags.iter().map(Into::into));
    command.extend(context.flags.iter().map(Into::into));
    let paths = Vec::from_iter(chosen.iter().map(|file| relative_path(file, &folder)));
    let settings = format!("{command:?} {paths:?} {is_named}");
    let recipe = Recipe {
        package: &sources,
        folder: &folder,
        kit: kit_files.clone(),
        settings,
        keeps_files: false,
    };
    let built = build::cached(&recipe, context, |build_dir| {
        build_dir.readable = tools::installations(&command[..tool_words]);
        let compilation = Compilation {
            build_dir,
            package: &sources,
            folder: &folder,
            project: &project,
            command: &command,
            tool_words,
        };
        let outlines = Sources::read(&sources, context.hosting.kit.as_ref())?;
        let objects = if kit.is_some() { compilation.compile_kit(&kit_files)? } else { Vec::new() };
        let lists = compilation.source_lists(&outlines, chosen, is_named, kit.is_some());
        let link = |compilation: &Compilation| {
            compilation.link_one_of(&lists, &objects, kit.is_some_and(|kit| kit.restarted), main)
        };
        match (link(&compilation), kit.and_then(|kit| kit.fallback_flag)) {
            (Err(failure @ Failure::Entry(_)), Some(flag)) => {
                let command = [&command[..], &[flag.into()]].concat();
                link(&Compilation { command: &command, ..compilation }).or(Err(failure))
            }
            (linked, _) => linked,
        }
    })?;
    Ok(Launch::new(package, folder, CommandWord::Built(built.executable)))
}

struct Compilation<'a> {
    build_dir: &'a BuildDir<'a>,
    package: &'a Package,
    folder: &'a Path,
    project: &'a cmake::Project,
    /// The compiler, which is the first `tool_words` words, and the game's flags.
    command: &'a [OsString],
    tool_words: usize,
}

impl Compilation<'_> {
    /// The sets of sources that might make up the program, likeliest first.
    fn source_lists<'a>(
        &self,
        outlines: &Sources<'a>,
        chosen: &[&'a Path],
        is_named: bool,
        has_kit: bool,
    ) -> Vec<BTreeSet<PathBuf>> {
        let with_chosen = |others: Vec<&Path>| {
            let others = others.into_iter().filter(|it| is_c_or_cpp(it) && self.package.has(it));
            BTreeSet::from_iter(others.chain(chosen.iter().copied()).map(Path::to_owned))
        };
        let beside = outlines
            .helpers()
            .filter(|it| has_extension(it, CPP) && folder_of(it) == folder_of(chosen[0]));
        let (beside, needed) =
            (with_chosen(beside.collect()), with_chosen(outlines.needed_by(chosen)));
        let listed = self
            .project
            .sources_with(chosen[0])
            .filter(|listed| chosen.iter().all(|it| listed.iter().any(|file| file == it)));
        let listed = listed.map(|listed| {
            let is_other_main = |file: &&Path| has_kit && outlines.is_main(file);
            with_chosen(
                listed.iter().map(PathBuf::as_path).filter(|it| !is_other_main(it)).collect(),
            )
        });
        let guesses = if is_named {
            vec![with_chosen(Vec::new()), needed, beside]
        } else {
            vec![beside, needed]
        };
        let mut lists = Vec::new();
        for list in listed.into_iter().chain(guesses) {
            if !lists.contains(&list) {
                lists.push(list);
            }
        }
        lists
    }

    /// The kit is optimised. The AI is not unless it asks, since real ones crash when they are.
    fn compile_kit(&self, files: &kit::Files) -> Result<Vec<OsString>> {
        let compile = |name: &str| {
            let (source, object) =
                (format!("{}/{name}", kit::FOLDER), format!("{}/{name}.o", kit::FOLDER));
            let own = ["-O2", "-c", &source, "-o", &object].map(OsString::from);
            self.build_dir
                .run(&[self.command, &kit_includes(), &own].concat(), ADVICE)
                .and(Ok(object.into()))
        };
        files
            .iter()
            .map(|(name, _)| *name)
            .filter(|name| name.ends_with(".cpp"))
            .map(compile)
            .collect()
    }

    /// Tries each list of sources until one links. No choice depends on what the tools print, since
    /// that differs by system and language.
    fn link_one_of(
        &self,
        lists: &[BTreeSet<PathBuf>],
        objects: &[OsString],
        is_restarted: bool,
        main: &Path,
    ) -> Result<PathBuf> {
        let executable =
            self.build_dir.temporary.join("main").with_extension(std::env::consts::EXE_EXTENSION);
        // Loading shared libraries takes longer than a whole turn of an AI that is restarted for
        // each. But the static ones may be missing, or define a name that the AI does too.
        let link_modes: &[&[&str]] =
            if is_restarted && cfg!(target_os = "linux") { &[&["-static"], &[]] } else { &[&[]] };
        let attempts = Vec::from_iter(
            lists.iter().flat_map(|list| link_modes.iter().map(move |it| (list, *it))),
        );
        let mut reported: Option<(usize, Failure)> = None;
        for (number, &(list, link_mode)) in attempts.iter().enumerate() {
            let link = || {
                let mut words = [self.command, &self.flags(), objects].concat();
                for file in list {
                    words.push(self.linker_input(file)?);
                }
                words.extend(["-o".into(), executable.clone().into()]);
                words.extend(link_mode.iter().map(Into::into));
                self.build_dir.run(&words, ADVICE)
            };
            let failure = match link() {
                Ok(_) => return Ok(executable),
                Err(failure @ Failure::Host(_)) => return Err(failure),
                Err(failure) => failure,
            };
            if number == 0 && attempts.len() > 1 && has_extension(main, CPP) {
                // If the main source itself does not compile, no other choice can help.
                let own = ["-fsyntax-only".into(), relative_path(main, self.folder).into()];
                self.build_dir.run(&[self.command, &self.flags(), &own].concat(), ADVICE)?;
            }
            // The attempt with the most sources is reported. The others may fail only for a missing
            // source, which would mislead.
            if reported.as_ref().is_none_or(|(sources, _)| list.len() >= *sources) {
                reported = Some((list.len(), failure));
            }
        }
        Err(reported.map_or(StartError::NoSource.into(), |(_, it)| it))
    }

    /// A C source has to be compiled apart, or it would be taken for C++.
    fn linker_input(&self, file: &Path) -> Result<OsString> {
        let source = relative_path(file, self.folder);
        if has_extension(file, CPP) {
            return Ok(source.into());
        }
        let object = source.with_extension("c.o");
        let mut words = [&self.command[..self.tool_words], &self.flags()].concat();
        words.retain(|word| !word.to_string_lossy().starts_with("-std="));
        words.extend([
            "-x".into(),
            "c".into(),
            "-c".into(),
            source.into(),
            "-o".into(),
            object.clone().into(),
        ]);
        self.build_dir.run(&words, ADVICE).and(Ok(object.into()))
    }

    fn flags(&self) -> Vec<OsString> {
        let mut flags = [&["-I".into(), ".".into()][..], &kit_includes()].concat();
        flags.extend(self.project.flags.iter().map(Into::into));
        for folder in &self.project.include_folders {
            flags.extend(["-I".into(), relative_path(folder, self.folder).into()]);
        }
        // These are searched last, so they can only supply what would otherwise be missing.
        let headers =
            self.package.files().filter(|it| has_extension(it, C_FAMILY) && !is_c_or_cpp(it));
        let around = headers.flat_map(|header| header.ancestors().skip(1).take(2));
        let folders = BTreeSet::from_iter(around.filter(|it| it.starts_with(&self.package.root)));
        for folder in folders.into_iter().take(MAX_HEADER_FOLDERS) {
            flags.extend(["-idirafter".into(), relative_path(folder, self.folder).into()]);
        }
        flags
    }
}

fn kit_includes() -> Vec<OsString> {
    let sdk = format!("{}/sdk", kit::FOLDER);
    Vec::from(["-I", kit::FOLDER, "-I", &sdk, "-pthread"].map(OsString::from))
}
