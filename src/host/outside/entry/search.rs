//! Finds the AI in a folder, which may be a whole repository, by what its sources define.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::cpp::{self, Sources};
use super::executable::{Form, form_of};
use super::package::{
    C_FAMILY, PYTHON, Package, folder_of, has_extension, name_of, start_of, stem_of,
};
use super::{archive, cargo, cmake, make, neighbours, python};
use crate::game::Hosting;
use crate::host::outside::failure::{Failure, Result, unless_unreadable};

const MOST_LISTED: usize = 12;
const USUAL_STEMS: &[&str] = &["main", "__main__", "ai", "bot", "player", "agent"];
const READS_INPUT: &[&str] = &[
    "stdin",
    "input(",
    "os.read(",
    "open(0",
    "fileinput",
    "cin",
    "scanf",
    "getchar",
    "read(0",
    "STDIN_FILENO",
];

/// Of two in one folder that are otherwise equal, the earlier plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Make,
    Cargo,
    Cpp,
    Python,
    /// An executable, a script with a `#!` line or an archive.
    Other,
}

/// How sure it is that something is an AI for this game.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    Runs,
    ReadsInput,
    UsesProtocol,
    DefinesEntryPoint,
}

#[derive(Clone)]
pub struct Candidate {
    pub kind: Kind,
    /// The Makefile or manifest, or the file where the program starts.
    pub file: PathBuf,
}

struct Rated {
    candidate: Candidate,
    evidence: Evidence,
    /// It has a name that entries usually have, and reads its input.
    is_usual: bool,
}

pub fn is_build_file(file: &Path) -> bool {
    let name = name_of(file);
    make::NAMES.contains(&name) || name == cmake::LISTS || name == cargo::MANIFEST
}

/// `shown` is what the user calls the package's root.
pub fn find(package: &Package, hosting: &Hosting, shown: &Path) -> Result<Candidate> {
    let search = Search { package, hosting };
    let mut candidates = search.projects()?;
    if let Some(makefile) =
        candidates.iter().find(|it| it.kind == Kind::Make && folder_of(&it.file) == package.root)
        && search.builds_product(&makefile.file)?
    {
        return Ok(makefile.clone());
    }
    candidates.extend(search.cpp_mains(&candidates)?);
    candidates.extend(search.scripts()?);
    candidates.extend(
        package
            .files()
            .filter(|it| name_of(it) == hosting.make_product)
            .map(|it| candidate(Kind::Other, it)),
    );
    if candidates.is_empty() {
        candidates = search.last_resorts()?;
    }
    if candidates.len() > 1 {
        candidates = search.best_of(candidates)?;
    }
    let shown = |file: &Path| shown.join(file.strip_prefix(&package.root).unwrap_or(file));
    let root = shown(&package.root).components().collect::<PathBuf>();
    let root = root.display();
    Err(Failure::Entry(match (&candidates[..], &hosting.kit) {
        ([only], _) => return Ok(only.clone()),
        ([], Some(kit)) if package.files().any(cpp::is_source) => {
            format!("none of its sources defines `{}`", kit.entry_point)
        }
        ([], _) => {
            format!("{root} has no Makefile, Cargo.toml, Python script, C++ source or executable")
        }
        (several, _) => {
            let files =
                several.iter().take(MOST_LISTED).map(|it| shown(&it.file).display().to_string());
            let (count, files) = (several.len(), Vec::from_iter(files).join("\n"));
            format!(
                "{root} holds {count} programs that could be the AI; name the one to play:\n{files}"
            )
        }
    }))
}

pub fn defines_any(package: &Package, source: &Path, functions: &[&str]) -> Result<bool> {
    let text = package.text(source)?;
    if !functions.iter().any(|function| text.contains(function)) {
        return Ok(false);
    }
    let outline = super::cpp_source::Outline::of(&text);
    Ok(functions.iter().any(|function| outline.defines(function)))
}

fn candidate(kind: Kind, file: &Path) -> Candidate {
    Candidate { kind, file: file.to_owned() }
}

pub struct Search<'a> {
    pub package: &'a Package,
    pub hosting: &'a Hosting,
}

impl Search<'_> {
    fn projects(&self) -> Result<Vec<Candidate>> {
        let mut projects: Vec<Candidate> = Vec::new();
        let mut files = Vec::from_iter(self.package.files().filter(|file| is_build_file(file)));
        files.sort_by_key(|file| file.components().count());
        for file in files {
            let is_inner = |outer: &Candidate| {
                outer.kind == Kind::Make && file.starts_with(folder_of(&outer.file))
            };
            let source = folder_of(file).join("src");
            let has_program = self.package.has(&source.join("main.rs"))
                || self.package.files_under(&source.join("bin")).next().is_some();
            if name_of(file) == cargo::MANIFEST {
                if has_program || self.package.text(file)?.contains("[[bin]]") {
                    projects.push(candidate(Kind::Cargo, file));
                }
            } else if self.is_ai_makefile(file)?
                // A Makefile for the whole repository gives way to one that builds only the AI.
                && !(projects.iter().find(|it| is_inner(it)))
                    .map_or(Ok(false), |outer| self.builds_product(&outer.file))?
            {
                projects.retain(|outer| !is_inner(outer));
                projects.push(candidate(Kind::Make, file));
            }
        }
        Ok(projects)
    }

    /// Whether `file` is a Makefile that builds a program which we could seat.
    pub fn is_ai_makefile(&self, file: &Path) -> Result<bool> {
        let text = self.package.text(file)?;
        // One that CMake left behind holds the paths of its author's machine.
        if !make::NAMES.contains(&name_of(file)) || text.contains("CMAKE generated file") {
            return Ok(false);
        }
        let sources = Vec::from_iter(
            self.package.files_under(folder_of(file)).filter(|it| cpp::is_source(it)),
        );
        let builds_product = self.builds_product(file)?;
        if let Some(kit) =
            self.hosting.kit.as_ref().filter(|kit| kit.replaces_makefile || !builds_product)
        {
            for source in &sources {
                if defines_any(self.package, source, &[kit.entry_point])? {
                    return Ok(false);
                }
            }
        }
        let compiles = ["++", "CXX", "CC", "gcc", "clang", ".o"].iter().any(|it| text.contains(it));
        Ok(builds_product || compiles && !sources.is_empty())
    }

    fn builds_product(&self, makefile: &Path) -> Result<bool> {
        let text = self.package.text(makefile)?;
        let code = text.lines().flat_map(|line| line.split('#').take(1));
        let mut words = code.flat_map(|line| line.split([' ', '\t', '=', ':', '/', '$', ';']));
        Ok(words.any(|word| word == self.hosting.make_product))
    }

    /// The sources where a program starts, apart from those that `projects` build.
    pub fn cpp_mains(&self, projects: &[Candidate]) -> Result<Vec<Candidate>> {
        let is_free =
            |file: &&Path| projects.iter().all(|it| !file.starts_with(folder_of(&it.file)));
        let entry_point = Vec::from_iter(self.hosting.kit.as_ref().map(|kit| kit.entry_point));
        let (mut entries, mut mains) = (Vec::new(), Vec::new());
        for file in self.package.files().filter(|it| cpp::is_source(it)).filter(is_free) {
            if defines_any(self.package, file, &entry_point)? {
                entries.push(file);
            } else if defines_any(self.package, file, &["main"])? {
                mains.push(file);
            }
        }
        // Beside an entry point, `main` is the contest's own, which our kit replaces.
        mains.retain(|main| entries.iter().all(|entry| folder_of(entry) != folder_of(main)));
        Ok(entries.into_iter().chain(mains).map(|file| candidate(Kind::Cpp, file)).collect())
    }

    /// The Python files that are not just modules of others.
    fn scripts(&self) -> Result<Vec<Candidate>> {
        let mut texts = BTreeMap::new();
        for file in self.package.files().filter(|file| has_extension(file, PYTHON)) {
            texts.insert(file, self.package.text(file)?);
        }
        let mut imported = BTreeSet::new();
        for (file, text) in texts.iter().filter(|(file, _)| !self.is_test(file)) {
            let modules = python::imports(text).flat_map(|module| module.split('.'));
            imported.extend(modules.filter(|&module| module != stem_of(file)));
        }
        let is_script = |(file, text): &(&&Path, &String)| {
            stem_of(file) == "main"
                || text.contains("__main__")
                || self.defines_player(text)
                || !imported.contains(stem_of(file)) && stem_of(file) != "__init__"
        };
        Ok(texts.iter().filter(is_script).map(|(file, _)| candidate(Kind::Python, file)).collect())
    }

    /// Anything that might play, or at least get a message that says why it cannot.
    fn last_resorts(&self) -> Result<Vec<Candidate>> {
        let mut found = Vec::new();
        for file in self.package.files() {
            let source = self.package.source_of(file);
            let start = unless_unreadable(source, start_of(source))?.unwrap_or_default();
            if !matches!(form_of(file, &start), Form::NoProgram(_))
                || archive::kind_of(file, &start).is_some()
                || has_extension(file, &["jar", "js", "rs", "class"])
            {
                found.push(candidate(Kind::Other, file));
            }
        }
        // Its `main` may be hidden in a macro, or the compiler can say what is wrong with it.
        let source = self.package.files().find(|file| cpp::is_source(file));
        if let Some(source) = source.filter(|_| self.hosting.kit.is_none()) {
            found = vec![candidate(Kind::Cpp, source)];
        }
        Ok(found)
    }

    fn best_of(&self, candidates: Vec<Candidate>) -> Result<Vec<Candidate>> {
        let has_cpp = candidates.iter().any(|it| it.kind == Kind::Cpp);
        let no_files = Package::default();
        let sources = Sources::read(
            if has_cpp { self.package } else { &no_files },
            self.hosting.kit.as_ref(),
        )?;
        let rated = candidates.into_iter().map(|candidate| self.rate(candidate, &sources));
        let mut rated: Vec<Rated> = rated.collect::<Result<_>>()?;
        if rated.iter().any(|it| !self.is_test(&it.candidate.file)) {
            rated.retain(|it| !self.is_test(&it.candidate.file));
        }

        // Each folder puts forward its best, and the one on top need only look like an entry.
        let merit = |it: &Rated| {
            let is_main = it.is_usual && self.is_contests_name(&it.candidate.file);
            let is_source = it.candidate.kind != Kind::Other && it.evidence > Evidence::Runs;
            let has_entry = it.evidence == Evidence::DefinesEntryPoint;
            (
                is_source,
                has_entry,
                is_main,
                it.evidence,
                it.is_usual,
                std::cmp::Reverse(it.candidate.kind),
            )
        };
        let mut best_in = BTreeMap::new();
        for it in &rated {
            let best = best_in.entry(folder_of(&it.candidate.file).to_owned()).or_insert(merit(it));
            *best = merit(it).max(*best);
        }
        rated.retain(|it| best_in[folder_of(&it.candidate.file)] == merit(it));
        let is_on_top = |it: &Rated| folder_of(&it.candidate.file) == self.package.root;
        let standing = |it: &Rated| (is_on_top(it) && it.is_usual, it.evidence, is_on_top(it));
        let best = rated.iter().map(standing).max();
        rated.retain(|it| Some(standing(it)) == best);
        Ok(rated.into_iter().map(|it| it.candidate).collect())
    }

    fn rate(&self, candidate: Candidate, sources: &Sources) -> Result<Rated> {
        let (file, package) = (candidate.file.as_path(), self.package);
        let of_kind = |kinds: &[&str]| {
            let files = package.files_under(folder_of(file)).filter(|it| has_extension(it, kinds));
            Vec::from_iter(files.map(Path::to_owned))
        };
        let entry_point = self.hosting.kit.as_ref().map(|kit| kit.entry_point);
        let evidence = match candidate.kind {
            Kind::Cpp if entry_point.is_some_and(|it| sources.defines(file, it)) => {
                Evidence::DefinesEntryPoint
            }
            Kind::Cpp => self.evidence_in(sources.needed_by(&[file]))?,
            Kind::Make if self.builds_product(file)? => {
                self.evidence_in(of_kind(C_FAMILY))?.max(Evidence::ReadsInput)
            }
            Kind::Make => self.evidence_in(of_kind(C_FAMILY))?,
            Kind::Cargo => self.evidence_in(of_kind(&["rs"]))?,
            Kind::Python if self.defines_player(&package.text(file)?) => {
                Evidence::DefinesEntryPoint
            }
            // The game's runner could do nothing with it.
            Kind::Python if self.hosting.python_runner.is_some() => Evidence::Runs,
            Kind::Python => {
                let used = neighbours::used_by(package, &[file])?;
                self.evidence_in(used.iter().filter(|it| has_extension(it, PYTHON)))?
            }
            Kind::Other => {
                let start = unless_unreadable(file, start_of(package.source_of(file)))?;
                let runs_here = matches!(
                    form_of(file, &start.unwrap_or_default()),
                    Form::Native | Form::Script(_)
                );
                let is_on_top = folder_of(file) == package.root;
                if runs_here && is_on_top { Evidence::ReadsInput } else { Evidence::Runs }
            }
        };
        let is_named_so = self.is_contests_name(file)
            || USUAL_STEMS.contains(&stem_of(file).to_lowercase().as_str());
        Ok(Rated { is_usual: is_named_so && evidence > Evidence::Runs, evidence, candidate })
    }

    fn evidence_in(&self, files: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Evidence> {
        let mut evidence = Evidence::Runs;
        for file in files {
            let text = self.package.text(file.as_ref())?;
            if self.hosting.signs.iter().any(|sign| text.contains(sign)) {
                return Ok(Evidence::UsesProtocol);
            }
            let starts_word = |at: usize| !text[..at].ends_with(|c: char| c.is_alphabetic());
            if READS_INPUT
                .iter()
                .any(|sign| text.match_indices(sign).any(|(at, _)| starts_word(at)))
            {
                evidence = Evidence::ReadsInput;
            }
        }
        Ok(evidence)
    }

    /// Whether a Python source has the class that the game's runner looks for.
    fn defines_player(&self, source: &str) -> bool {
        let defines = |class: &&str| {
            let starts = [format!("class {class}"), format!("{class} =")];
            source.lines().any(|line| starts.iter().any(|start| line.starts_with(start)))
        };
        self.hosting.python_runner.is_some() && self.hosting.signs.iter().any(defines)
    }

    fn is_contests_name(&self, file: &Path) -> bool {
        is_build_file(file)
            || stem_of(file) == "main"
            || name_of(file) == self.hosting.make_product
            || self.hosting.kit.as_ref().is_some_and(|kit| name_of(file) == kit.usual_file)
    }

    fn is_test(&self, file: &Path) -> bool {
        let inner = file.strip_prefix(&self.package.root).unwrap_or(file);
        let is_named_so = |part: &std::ffi::OsStr| {
            let stem = stem_of(part.as_ref()).to_lowercase();
            ["test", "tests"].contains(&stem.as_str())
                || stem.starts_with("test_")
                || stem.ends_with("_test")
        };
        inner.iter().any(is_named_so)
    }
}
