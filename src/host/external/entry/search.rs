//! Finds the AI in a folder, which may be a whole repository, by what its sources define.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::cpp_outline::Outline;
use super::cpp_sources::Sources;
use super::executable::{FileType, file_type};
use super::{archive, neighbours, python_source};
use crate::game_api::Hosting;
use crate::host::external::failure::{Result, unless_unreadable};
use crate::host::external::package::{Package, read_head};
use crate::host::external::paths::{
    C_FAMILY, CARGO_MANIFEST, MAKEFILES, PYTHON, folder_of, has_extension, is_build_file,
    is_c_or_cpp, name_of, stem_of,
};
use crate::host::external::start_error::StartError;

const MAX_LISTED: usize = 12;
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

/// How an entry is built and started. If two in one folder are otherwise equal, the earlier kind
/// plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Make,
    Cargo,
    Cpp,
    Python,
    /// An executable, a script with a `#!` line or an archive.
    Other,
}

/// The evidence that a candidate is an AI for this game, weakest first.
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
    /// The file has a name that entries usually have, and the program reads its input.
    is_usual: bool,
}

/// Orders the candidates of one folder. The greatest wins, and earlier fields weigh more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct RankInFolder {
    is_source: bool,
    defines_entry_point: bool,
    has_contest_name: bool,
    evidence: Evidence,
    is_usual: bool,
    kind: Reverse<Kind>,
}

/// Orders the folders' winners in the same way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct RankAmongFolders {
    is_usual_in_root: bool,
    evidence: Evidence,
    is_in_root: bool,
}

/// `shown` is what the user calls the package's root.
pub fn find(package: &Package, hosting: &Hosting, shown: &Path) -> Result<Candidate> {
    let search = Search { package, hosting };
    let mut candidates = search.projects()?;
    if let Some(makefile) =
        candidates.iter().find(|it| it.kind == Kind::Make && folder_of(&it.file) == package.root)
        && search.builds_expected_executable(&makefile.file)?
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
        candidates = search.fallback_candidates()?;
    }
    if candidates.len() > 1 {
        candidates = search.best_of(candidates)?;
    }
    let shown = |file: &Path| shown.join(file.strip_prefix(&package.root).unwrap_or(file));
    let root = shown(&package.root).components().collect::<PathBuf>();
    let error = match (&candidates[..], &hosting.kit) {
        ([only], _) => return Ok(only.clone()),
        ([], Some(kit)) if package.files().any(is_c_or_cpp) => {
            StartError::NoEntryPoint(kit.entry_point)
        }
        ([], _) => StartError::NoProgram { root },
        (several, _) => {
            let listed = several.iter().take(MAX_LISTED).map(|it| shown(&it.file)).collect();
            StartError::SeveralPrograms { root, count: several.len(), listed }
        }
    };
    Err(error.into())
}

pub fn defines_any(package: &Package, source: &Path, functions: &[&str]) -> Result<bool> {
    let text = package.text(source)?;
    if !functions.iter().any(|function| text.contains(function)) {
        return Ok(false);
    }
    let outline = Outline::of(&text);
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
            if name_of(file) == CARGO_MANIFEST {
                if has_program || self.package.text(file)?.contains("[[bin]]") {
                    projects.push(candidate(Kind::Cargo, file));
                }
            } else if self.is_ai_makefile(file)?
                // A Makefile for the whole repository gives way to one that builds only the AI.
                && !(projects.iter().find(|it| is_inner(it)))
                    .map_or(Ok(false), |outer| self.builds_expected_executable(&outer.file))?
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
        // A Makefile that CMake generated holds the paths of its author's machine.
        if !MAKEFILES.contains(&name_of(file)) || text.contains("CMAKE generated file") {
            return Ok(false);
        }
        let sources =
            Vec::from_iter(self.package.files_under(folder_of(file)).filter(|it| is_c_or_cpp(it)));
        let builds_expected_executable = self.builds_expected_executable(file)?;
        if let Some(kit) = self
            .hosting
            .kit
            .as_ref()
            .filter(|kit| kit.replaces_makefile || !builds_expected_executable)
        {
            for source in &sources {
                if defines_any(self.package, source, &[kit.entry_point])? {
                    return Ok(false);
                }
            }
        }
        let compiles = ["++", "CXX", "CC", "gcc", "clang", ".o"].iter().any(|it| text.contains(it));
        Ok(builds_expected_executable || compiles && !sources.is_empty())
    }

    fn builds_expected_executable(&self, makefile: &Path) -> Result<bool> {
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
        for file in self.package.files().filter(|it| is_c_or_cpp(it)).filter(is_free) {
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
            let modules = python_source::imports(text).flat_map(|module| module.split('.'));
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

    /// The files that might play, or that at least deserve a message on why they cannot.
    fn fallback_candidates(&self) -> Result<Vec<Candidate>> {
        let mut found = Vec::new();
        for file in self.package.files() {
            let source = self.package.source_of(file);
            let start = unless_unreadable(source, read_head(source))?.unwrap_or_default();
            if !matches!(file_type(file, &start), FileType::NoProgram(_))
                || archive::format_of(file, &start).is_some()
                || has_extension(file, &["jar", "js", "rs", "class"])
            {
                found.push(candidate(Kind::Other, file));
            }
        }
        // Its `main` may be hidden in a macro, or the compiler can say what is wrong with it.
        let source = self.package.files().find(|file| is_c_or_cpp(file));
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

        // The best of each folder are chosen first. Among those, one in the root wins if it merely
        // looks like an entry.
        let rank_in_folder = |it: &Rated| RankInFolder {
            is_source: it.candidate.kind != Kind::Other && it.evidence > Evidence::Runs,
            defines_entry_point: it.evidence == Evidence::DefinesEntryPoint,
            has_contest_name: it.is_usual && self.has_contest_name(&it.candidate.file),
            evidence: it.evidence,
            is_usual: it.is_usual,
            kind: Reverse(it.candidate.kind),
        };
        let mut best_in = BTreeMap::new();
        for it in &rated {
            let best = best_in
                .entry(folder_of(&it.candidate.file).to_owned())
                .or_insert(rank_in_folder(it));
            *best = rank_in_folder(it).max(*best);
        }
        rated.retain(|it| best_in[folder_of(&it.candidate.file)] == rank_in_folder(it));
        let is_in_root = |it: &Rated| folder_of(&it.candidate.file) == self.package.root;
        let rank_among_folders = |it: &Rated| RankAmongFolders {
            is_usual_in_root: is_in_root(it) && it.is_usual,
            evidence: it.evidence,
            is_in_root: is_in_root(it),
        };
        let best = rated.iter().map(rank_among_folders).max();
        rated.retain(|it| Some(rank_among_folders(it)) == best);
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
            Kind::Make if self.builds_expected_executable(file)? => {
                self.evidence_in(of_kind(C_FAMILY))?.max(Evidence::ReadsInput)
            }
            Kind::Make => self.evidence_in(of_kind(C_FAMILY))?,
            Kind::Cargo => self.evidence_in(of_kind(&["rs"]))?,
            Kind::Python if self.defines_player(&package.text(file)?) => {
                Evidence::DefinesEntryPoint
            }
            // The game's runner needs the player's class, which this script lacks.
            Kind::Python if self.hosting.python_runner.is_some() => Evidence::Runs,
            Kind::Python => {
                let used = neighbours::used_by(package, &[file])?;
                self.evidence_in(used.iter().filter(|it| has_extension(it, PYTHON)))?
            }
            Kind::Other => {
                let start = unless_unreadable(file, read_head(package.source_of(file)))?;
                let runs_here = matches!(
                    file_type(file, &start.unwrap_or_default()),
                    FileType::Native | FileType::Script(_)
                );
                let is_in_root = folder_of(file) == package.root;
                if runs_here && is_in_root { Evidence::ReadsInput } else { Evidence::Runs }
            }
        };
        let is_named_so = self.has_contest_name(file)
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

    fn has_contest_name(&self, file: &Path) -> bool {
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
