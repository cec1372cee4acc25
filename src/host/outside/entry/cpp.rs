//! Entries in C++ that come without a Makefile: which sources belong together, and compiling them.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::build::{self, Recipe, Site, way_to};
use super::cpp_source::Outline;
use super::package::{C_FAMILY, CPP, Package, folder_of, has_extension, name_of, stem_of};
use super::{Context, cmake, kit, neighbours, tools};
use crate::game::Kit;
use crate::host::outside::failure::{Failure, Result};
use crate::host::outside::launch::{Launch, Word};

const ADVICE: &str = "install a C++ compiler, or set CXX to one";
const MOST_HEADER_FOLDERS: usize = 50;

pub fn is_source(file: &Path) -> bool {
    has_extension(file, CPP) || has_extension(file, &["c"])
}

/// The outlines of a package's sources and headers.
pub struct Sources<'a> {
    outlines: BTreeMap<&'a Path, Outline>,
    kit: Option<&'a Kit>,
}

impl<'a> Sources<'a> {
    pub fn read(package: &'a Package, kit: Option<&'a Kit>) -> Result<Self> {
        let files = package.files().filter(|file| has_extension(file, C_FAMILY));
        let outline = |file| Ok((file, Outline::of(&package.text(file)?)));
        Ok(Self { outlines: files.map(outline).collect::<Result<_>>()?, kit })
    }

    pub fn defines(&self, file: &Path, function: &str) -> bool {
        self.outlines.get(file).is_some_and(|outline| outline.defines(function))
    }

    /// Whether a program could start in this source, with or without the kit.
    pub fn is_main(&self, file: &Path) -> bool {
        self.defines(file, "main")
            || self.kit.is_some_and(|kit| self.defines(file, kit.entry_point))
    }

    /// Whether `main` or what it needs mentions a function of `helper`.
    pub fn uses(&self, main: &Path, helper: &Path) -> bool {
        let Some((&main, _)) = self.outlines.get_key_value(main) else {
            return false;
        };
        let needed = self.needed_by(&[main]);
        let is_mentioned = |word| needed.iter().any(|it| self.outlines[it].words.contains(word));
        let functions = self.outlines.get(helper).into_iter().flat_map(|it| &it.functions);
        { functions }.any(|function| function.split("::").all(is_mentioned))
    }

    /// The sources that could be compiled beside a main one.
    fn helpers(&self) -> impl Iterator<Item = &'a Path> {
        let included = BTreeSet::from_iter(self.outlines.values().flat_map(|it| &it.includes));
        self.outlines.keys().copied().filter(move |file| {
            is_source(file) && !self.is_main(file) && !included.contains(&name_of(file).to_owned())
        })
    }

    /// `first`, the headers that they include, and the helpers that define what they use. Of two
    /// versions of a helper, the one that is nearer or named like a header is taken.
    pub fn needed_by(&self, first: &[&'a Path]) -> Vec<&'a Path> {
        let Some(folder) = first.first().map(|file| folder_of(file)) else {
            return Vec::new();
        };
        let headers = self.outlines.keys().copied().filter(|file| !is_source(file));
        let mut rest =
            Vec::from_iter(headers.chain(self.helpers()).filter(|it| !first.contains(it)));
        rest.sort_by_key(|file| way_to(file, folder).components().count());
        let (mut needed, mut whole) = (Vec::new(), Outline::default());
        let mut pending = first.to_vec();
        while let Some(file) = pending.pop() {
            needed.push(file);
            if let Some(outline) = self.outlines.get(file) {
                whole.includes.extend(outline.includes.iter().cloned());
                whole.words.extend(outline.words.iter().cloned());
                whole.functions.extend(outline.functions.iter().cloned());
            }
            let is_wanted = |file: &Path| {
                let functions = &self.outlines[file].functions;
                let is_used = |name: &String| name.split("::").all(|it| whole.words.contains(it));
                is_source(file)
                    && functions.is_disjoint(&whole.functions)
                    && functions.iter().any(is_used)
            };
            let has_header = |file: &Path| {
                is_source(file)
                    && whole.includes.iter().any(|it| stem_of(it.as_ref()) == stem_of(file))
                    && needed.iter().all(|other| name_of(other) != name_of(file))
                    && self.outlines[file].functions.is_disjoint(&whole.functions)
            };
            let is_included = |file: &Path| whole.includes.contains(name_of(file));
            let tests: [&dyn Fn(&Path) -> bool; 3] = [&is_included, &has_header, &is_wanted];
            if pending.is_empty()
                && let Some(next) =
                    tests.iter().find_map(|test| rest.iter().position(|it| test(it)))
            {
                pending.push(rest.remove(next));
            }
        }
        needed
    }
}

/// `chosen` has the source where the program starts, and then any other that the user named.
/// With `is_named`, its neighbours are brought in only if it cannot do without them.
pub fn launch(
    package: Package,
    chosen: &[&Path],
    is_named: bool,
    context: &Context,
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
    let is_code = |file: &&Path| has_extension(file, C_FAMILY) || file.ends_with(cmake::LISTS);
    let code = Vec::from_iter(package.files().filter(is_code));
    // Sources may include a file of any kind, but a model must not cause a rebuild.
    let used = if code.len() < package.files().count() {
        neighbours::used_by(&package, &code)?
    } else {
        BTreeSet::new()
    };
    let sources = package.only(|file| {
        (is_code(&file) || used.contains(file) && !neighbours::is_model(file)) && !is_replaced(file)
    });

    let lists = main.ancestors().filter(|folder| package.has(&folder.join(cmake::LISTS)));
    let mut project = (folder_of(main).to_owned(), cmake::Project::default());
    for folder in lists {
        let outer = cmake::Project::read(&package, folder)?;
        if outer.sources_with(main).is_some() || folder == folder_of(main) {
            project = (folder.to_owned(), outer);
        }
    }
    let (folder, project) = project;
    let mut command = tools::named_by("CXX", "c++")?;
    let tool_words = command.len();
    command.extend(context.hosting.cpp_flags.iter().map(Into::into));
    command.extend(context.flags.iter().map(Into::into));
    let ways = Vec::from_iter(chosen.iter().map(|file| way_to(file, &folder)));
    let settings = format!("{command:?} {ways:?} {is_named}");
    let recipe = Recipe {
        package: &sources,
        folder: &folder,
        kit: kit_files.clone(),
        settings,
        keeps_files: false,
    };
    let built = build::cached(&recipe, context, |site| {
        site.readable = tools::installations(&command[..tool_words]);
        let job = Job {
            site,
            package: &sources,
            folder: &folder,
            project: &project,
            command: &command,
            tool_words,
        };
        let outlines = Sources::read(&sources, context.hosting.kit.as_ref())?;
        let objects = if kit.is_some() { job.compile_kit(&kit_files)? } else { Vec::new() };
        let lists = job.source_lists(&outlines, chosen, is_named, kit.is_some());
        let link = |job: &Job| {
            job.link_one_of(&lists, &objects, kit.is_some_and(|kit| kit.restarted), main)
        };
        match (link(&job), kit.and_then(|kit| kit.fallback_flag)) {
            (Err(failure @ Failure::Entry(_)), Some(flag)) => {
                let command = [&command[..], &[flag.into()]].concat();
                link(&Job { command: &command, ..job }).or(Err(failure))
            }
            (linked, _) => linked,
        }
    })?;
    Ok(Launch::new(package, folder, Word::Built(built.executable)))
}

struct Job<'a> {
    site: &'a Site<'a>,
    package: &'a Package,
    folder: &'a Path,
    project: &'a cmake::Project,
    /// The compiler, which is the first `tool_words` words, and the game's flags.
    command: &'a [OsString],
    tool_words: usize,
}

impl Job<'_> {
    /// What to compile together, likeliest first.
    fn source_lists<'a>(
        &self,
        outlines: &Sources<'a>,
        chosen: &[&'a Path],
        is_named: bool,
        has_kit: bool,
    ) -> Vec<BTreeSet<PathBuf>> {
        let with_chosen = |others: Vec<&Path>| {
            let others = others.into_iter().filter(|it| is_source(it) && self.package.has(it));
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
            let is_rival = |file: &&Path| has_kit && outlines.is_main(file);
            with_chosen(listed.iter().map(PathBuf::as_path).filter(|it| !is_rival(it)).collect())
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
            self.site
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

    /// No choice here depends on what the tools print, since that differs by system and language.
    fn link_one_of(
        &self,
        lists: &[BTreeSet<PathBuf>],
        objects: &[OsString],
        is_restarted: bool,
        main: &Path,
    ) -> Result<PathBuf> {
        let product =
            self.site.temporary.join("main").with_extension(std::env::consts::EXE_EXTENSION);
        // Loading shared libraries takes longer than a whole turn of an AI that is restarted for
        // each. But the static ones may be missing, or define a name that the AI does too.
        let linkings: &[&[&str]] =
            if is_restarted && cfg!(target_os = "linux") { &[&["-static"], &[]] } else { &[&[]] };
        let attempts = Vec::from_iter(
            lists.iter().flat_map(|list| linkings.iter().map(move |it| (list, *it))),
        );
        let mut reported: Option<(usize, Failure)> = None;
        for (number, &(list, linking)) in attempts.iter().enumerate() {
            let link = || {
                let mut words = [self.command, &self.flags(), objects].concat();
                for file in list {
                    words.push(self.linkable(file)?);
                }
                words.extend(["-o".into(), product.clone().into()]);
                words.extend(linking.iter().map(Into::into));
                self.site.run(&words, ADVICE)
            };
            let failure = match link() {
                Ok(_) => return Ok(product),
                Err(failure @ Failure::Host(_)) => return Err(failure),
                Err(failure) => failure,
            };
            if number == 0 && attempts.len() > 1 && has_extension(main, CPP) {
                // If the main source itself does not compile, no other choice can help.
                let own = ["-fsyntax-only".into(), way_to(main, self.folder).into()];
                self.site.run(&[self.command, &self.flags(), &own].concat(), ADVICE)?;
            }
            // An attempt that lacked a source fails only for that, which would mislead.
            if reported.as_ref().is_none_or(|(sources, _)| list.len() >= *sources) {
                reported = Some((list.len(), failure));
            }
        }
        Err(reported.map_or(Failure::Entry("it has no source to build".into()), |(_, it)| it))
    }

    /// A C source has to be compiled apart, or it would be taken for C++.
    fn linkable(&self, file: &Path) -> Result<OsString> {
        let source = way_to(file, self.folder);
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
        self.site.run(&words, ADVICE).and(Ok(object.into()))
    }

    fn flags(&self) -> Vec<OsString> {
        let mut flags = [&["-I".into(), ".".into()][..], &kit_includes()].concat();
        flags.extend(self.project.flags.iter().map(Into::into));
        for folder in &self.project.include_folders {
            flags.extend(["-I".into(), way_to(folder, self.folder).into()]);
        }
        // These are searched last, so they can only supply what would otherwise be missing.
        let headers =
            self.package.files().filter(|it| has_extension(it, C_FAMILY) && !is_source(it));
        let around = headers.flat_map(|header| header.ancestors().skip(1).take(2));
        let folders = BTreeSet::from_iter(around.filter(|it| it.starts_with(&self.package.root)));
        for folder in folders.into_iter().take(MOST_HEADER_FOLDERS) {
            flags.extend(["-idirafter".into(), way_to(folder, self.folder).into()]);
        }
        flags
    }
}

fn kit_includes() -> Vec<OsString> {
    let sdk = format!("{}/sdk", kit::FOLDER);
    Vec::from(["-I", kit::FOLDER, "-I", &sdk, "-pthread"].map(OsString::from))
}
