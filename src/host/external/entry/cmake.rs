//! Builds a CMake project without CMake, by reading from its lists which sources make a program
//! and how they are compiled.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use crate::host::external::failure::Result;
use crate::host::external::package::Package;
use crate::host::external::paths::{CMAKE_LISTS, is_c_or_cpp, name_of};

const MAX_DEPTH: usize = 8;
/// This bounds the growth of variables that are set to themselves.
const MAX_WORDS: usize = 20_000;

#[derive(Default)]
pub struct Project {
    /// The language standard, optimisation and definitions.
    pub flags: Vec<String>,
    pub include_folders: Vec<PathBuf>,
    targets: BTreeMap<String, Target>,
}

#[derive(Default)]
struct Target {
    sources: Vec<PathBuf>,
    libraries: Vec<String>,
}

type Variables = BTreeMap<String, Vec<String>>;

impl Project {
    pub fn read(package: &Package, folder: &Path) -> Result<Self> {
        let mut project = Self::default();
        let top = ("CMAKE_SOURCE_DIR".to_owned(), vec![folder.display().to_string()]);
        project.read_folder(package, folder, Variables::from([top]), 0)?;
        Ok(project)
    }

    /// The sources of the first target that has `source`, with those of the libraries it links.
    pub fn sources_with(&self, source: &Path) -> Option<Vec<PathBuf>> {
        let has_it =
            |(_, target): &(&String, &Target)| target.sources.iter().any(|it| it == source);
        let (mut names, mut sources) = (vec![self.targets.iter().find(has_it)?.0], Vec::new());
        let mut next = 0;
        while let Some(name) = names.get(next) {
            next += 1;
            if let Some(target) = self.targets.get(*name) {
                sources.extend(target.sources.iter().cloned());
                let new = Vec::from_iter(target.libraries.iter().filter(|it| !names.contains(it)));
                names.extend(new);
            }
        }
        sources.sort();
        sources.dedup();
        Some(sources)
    }

    fn read_folder(
        &mut self,
        package: &Package,
        folder: &Path,
        mut variables: Variables,
        depth: usize,
    ) -> Result<()> {
        let here = vec![folder.display().to_string()];
        for name in ["CMAKE_CURRENT_SOURCE_DIR", "CMAKE_CURRENT_LIST_DIR"] {
            variables.insert(name.to_owned(), here.clone());
        }
        // For each open `if`, whether its current branch applies.
        let mut branches = Vec::new();
        for (command, words) in commands(&package.text(&folder.join(CMAKE_LISTS))?) {
            let words = Vec::from_iter(
                words.iter().flat_map(|word| expand(word, &variables)).take(MAX_WORDS),
            );
            let paths =
                |words: &[String]| Vec::from_iter(words.iter().map(|word| resolve(folder, word)));
            match (command.as_str(), &words[..]) {
                ("if", condition) => branches.push(evaluate(condition)),
                ("else" | "elseif", _) => {
                    let before = branches.pop().flatten();
                    branches.push(before.map(|held| !held && evaluate(&words) != Some(false)));
                }
                ("endif", _) => _ = branches.pop(),
                _ if branches.contains(&Some(false)) => {}
                ("project", [name, ..]) => {
                    variables.insert("PROJECT_NAME".into(), vec![name.clone()]);
                    variables.insert("PROJECT_SOURCE_DIR".into(), here.clone());
                }
                ("add_subdirectory", [inner, ..]) if depth < MAX_DEPTH => {
                    let inner = resolve(folder, inner);
                    if !folder.starts_with(&inner) {
                        self.read_folder(package, &inner, variables.clone(), depth + 1)?;
                    }
                }
                ("add_executable" | "add_library" | "target_sources", [name, rest @ ..]) => {
                    let is_source = |file: &PathBuf| package.has(file) && is_c_or_cpp(file);
                    let target = self.targets.entry(name.clone()).or_default();
                    target.sources.extend(paths(rest).into_iter().filter(is_source));
                    let objects = |word: &String| {
                        Some(
                            word.strip_prefix("$<TARGET_OBJECTS:")?
                                .trim_end_matches('>')
                                .to_owned(),
                        )
                    };
                    target.libraries.extend(rest.iter().filter_map(objects));
                }
                ("target_link_libraries", [name, rest @ ..]) => {
                    self.targets.entry(name.clone()).or_default().libraries.extend_from_slice(rest);
                }
                ("include_directories" | "target_include_directories", _) => {
                    let holds_files = |path: &PathBuf| package.files_under(path).next().is_some();
                    self.include_folders.extend(paths(&words).into_iter().filter(holds_files));
                }
                _ => {
                    self.flags.extend(flags(&command, &words));
                    assign(&command, &words, package, folder, &mut variables);
                }
            }
        }
        Ok(())
    }
}

/// Each command's name in lower case, and its arguments.
fn commands(lists: &str) -> Vec<(String, Vec<String>)> {
    let code = Vec::from_iter(lists.lines().filter_map(|line| line.split('#').next())).join(" ");
    let command = |(name, arguments): (&str, &str)| {
        // Every second piece between quotes is one argument, spaces and all.
        let pieces = arguments.split('"').enumerate().flat_map(|(index, piece)| {
            piece.split(move |c: char| index % 2 == 0 && c.is_whitespace())
        });
        let name = name.split_whitespace().last().unwrap_or_default().to_lowercase();
        (name, pieces.filter(|word| !word.is_empty()).map(str::to_owned).collect())
    };
    code.split(')').filter_map(|text| text.split_once('(')).map(command).collect()
}

/// Substitutes the variables in `word`. A list becomes several words.
fn expand(word: &str, variables: &Variables) -> Vec<String> {
    let (mut expanded, mut rest) = (String::new(), word);
    while let Some((before, after)) = rest.split_once("${")
        && let Some((name, after)) = after.split_once('}')
        && expanded.len() < 100 * MAX_WORDS
    {
        expanded.extend([before, &variables.get(name).map_or(String::new(), |it| it.join(";"))]);
        rest = after;
    }
    (expanded + rest).split(';').filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// Evaluates conditions about the compiler and the system. Any other gives `None`, and then all its
/// branches are read.
fn evaluate(condition: &[String]) -> Option<bool> {
    match condition {
        [not, rest @ ..] if not == "NOT" => evaluate(rest).map(|evaluate| !evaluate),
        [name] if name == "MSVC" => Some(false),
        [name] if name == "WIN32" => Some(cfg!(windows)),
        [name] if name == "UNIX" => Some(cfg!(unix)),
        [name] if name == "APPLE" => Some(cfg!(target_os = "macos")),
        _ => None,
    }
}

fn flags(command: &str, words: &[String]) -> Vec<String> {
    let is_flag = |word: &&str| ["-std=", "-O", "-D"].iter().any(|start| word.starts_with(start));
    let words = Vec::from_iter(words.iter().flat_map(|word| word.split_whitespace()));
    let mut flags = Vec::from_iter(words.iter().copied().filter(is_flag).map(str::to_owned));
    for pair in words.windows(2) {
        match pair {
            ["CMAKE_CXX_STANDARD" | "CXX_STANDARD", year] => {
                flags.push(format!("-std=gnu++{year}"))
            }
            ["CMAKE_BUILD_TYPE", "Release" | "RelWithDebInfo"] => flags.push("-O2".into()),
            [_, feature] if feature.starts_with("cxx_std_2") => {
                flags.push(feature.replace("cxx_std_", "-std=gnu++"));
            }
            _ => {}
        }
    }
    if command.ends_with("_compile_definitions") {
        let is_name =
            |word: &&&str| !["PUBLIC", "PRIVATE", "INTERFACE"].contains(word) && !is_flag(word);
        let names = words.iter().skip(command.starts_with("target").into()).filter(is_name);
        flags.extend(names.map(|name| format!("-D{name}")));
    }
    flags.retain(|flag| !flag.contains('$') && flag != "-D");
    flags
}

/// Carries out the commands that fill a variable.
fn assign(
    command: &str,
    words: &[String],
    package: &Package,
    folder: &Path,
    variables: &mut Variables,
) {
    let found = |pattern: &String, is_deep: bool| {
        let pattern = resolve(folder, pattern);
        let fits = |file: &&Path| {
            let mut folders = file.ancestors().skip(1).take(if is_deep { usize::MAX } else { 1 });
            folders.any(|inside| fits_pattern(&pattern, &inside.join(name_of(file))))
        };
        Vec::from_iter(package.files().filter(fits).map(|file| file.display().to_string()))
    };
    match (command, words) {
        ("set", [name, values @ ..]) => _ = variables.insert(name.clone(), values.to_vec()),
        ("list", [verb, name, values @ ..]) => {
            let list = variables.entry(name.clone()).or_default();
            match verb.as_str() {
                "APPEND" => list.extend_from_slice(values),
                "REMOVE_ITEM" => list.retain(|item| {
                    values.iter().all(|value| resolve(folder, value) != resolve(folder, item))
                }),
                _ => {}
            }
        }
        ("aux_source_directory", [inner, name]) => {
            variables.entry(name.clone()).or_default().extend(found(&format!("{inner}/*"), false));
        }
        ("file", [verb, name, patterns @ ..]) if verb.starts_with("GLOB") => {
            let files = patterns.iter().flat_map(|pattern| found(pattern, verb != "GLOB"));
            variables.insert(name.clone(), files.collect());
        }
        _ => {}
    }
}

/// Each part of the pattern may have one `*`.
fn fits_pattern(pattern: &Path, file: &Path) -> bool {
    let fits = |(pattern, name): (&std::ffi::OsStr, &std::ffi::OsStr)| {
        let (pattern, name) = (pattern.to_string_lossy(), name.to_string_lossy());
        pattern.split_once('*').map_or(pattern == name, |(start, end)| {
            name.starts_with(start) && name.ends_with(end.trim_start_matches('*'))
        })
    };
    pattern.iter().count() == file.iter().count() && pattern.iter().zip(file).all(fits)
}

fn resolve(folder: &Path, word: &str) -> PathBuf {
    let mut path = PathBuf::new();
    for part in folder.join(word).components() {
        match part {
            Component::ParentDir => _ = path.pop(),
            part => path.push(part),
        }
    }
    path
}

#[cfg(test)]
mod tests {
    use super::*;

    fn project(files: &[(&str, &str)]) -> (tempfile::TempDir, Project) {
        let root = tempfile::tempdir().unwrap();
        for (name, text) in files {
            crate::files::write_atomic(&root.path().join(name), text.as_bytes()).unwrap();
        }
        let package = Package::of_folder(root.path(), Default::default()).unwrap();
        let project = Project::read(&package, root.path()).unwrap();
        (root, project)
    }

    #[test]
    fn the_standard_optimisation_definitions_and_includes_are_taken() {
        let lists = r#"
            project(ai)
            set(CMAKE_CXX_STANDARD 11) # set(CMAKE_CXX_STANDARD 98)
            SET(CMAKE_CXX_FLAGS "${CMAKE_CXX_FLAGS} -O3 -Werror -DFAST -D${WHO}")
            if(MSVC)
              add_definitions(-DWINDOWS)
            else()
              target_compile_definitions(ai PRIVATE DEPTH=3)
            endif()
            include_directories(${PROJECT_SOURCE_DIR}/lib gone)"#;
        let (root, project) = project(&[(CMAKE_LISTS, lists), ("lib/a.h", "")]);
        assert_eq!(project.flags, ["-std=gnu++11", "-O3", "-DFAST", "-DDEPTH=3"]);
        assert_eq!(project.include_folders, [root.path().join("lib")]);
    }

    #[test]
    fn a_program_gets_its_own_sources_and_those_of_its_libraries() {
        let lists = "file(GLOB_RECURSE ALL src/*.cpp)\nlist(REMOVE_ITEM ALL src/old.cpp)
            add_subdirectory(lib)\nadd_executable(ai ${ALL})
            target_link_libraries(ai PRIVATE util m)
            add_executable(check check.cpp)";
        let inner = "aux_source_directory(. HERE)\nadd_library(util STATIC ${HERE} ../extra.c)";
        let sources = ["extra.c", "lib/u.cpp", "src/deep/b.cpp", "src/main.cpp"];
        let mut files = vec![(CMAKE_LISTS, lists), ("lib/CMakeLists.txt", inner)];
        files.extend(sources.iter().chain(&["src/old.cpp", "check.cpp"]).map(|name| (*name, "")));
        let (root, project) = project(&files);
        let found = project.sources_with(&root.path().join("src/main.cpp")).unwrap();
        assert_eq!(found, sources.map(|name| root.path().join(name)));
    }
}
