//! Finds the project that a source which the user named belongs to.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::cpp_sources::Sources;
use super::neighbours;
use super::preference::keep_preferred;
use super::search::{Search, defines_any};
use crate::game_api::Hosting;
use crate::host::external::failure::{Result, unless_unreadable};
use crate::host::external::package::Package;
use crate::host::external::paths::{
    CARGO_MANIFEST, CMAKE_LISTS, MAKEFILES, folder_of, has_extension, is_build_file, is_c_or_cpp,
    name_of, stem_of,
};
use crate::host::external::start_error::StartError;
use crate::text;

const LEVELS_UP: usize = 4;

/// The outermost folder whose build file leads to `file`, if there is one.
pub fn folder_for(file: &Path) -> Result<Option<PathBuf>> {
    let is_rust = has_extension(file, &["rs"]) || file.ends_with(CARGO_MANIFEST);
    let names =
        if is_rust { vec![CARGO_MANIFEST] } else { [&MAKEFILES[..], &[CMAKE_LISTS]].concat() };
    let mut project = None;
    for folder in file.ancestors().skip(1).take(LEVELS_UP) {
        for name in &names {
            let path = folder.join(name);
            let Some(bytes) = unless_unreadable(&path, fs::read(&path))? else {
                continue;
            };
            let text = text::decode_start(&bytes);
            let step = file.strip_prefix(folder).ok().and_then(|way| way.iter().next());
            let step = step.map_or("", |step| stem_of(step.as_ref()));
            let leads_here = match project {
                _ if is_rust && project.is_none() => true,
                _ if is_rust => text.contains("[workspace]") && text.contains(step),
                // A Makefile that only calls those below it is no part of this project.
                Some(_) if *name != CMAKE_LISTS => false,
                _ => {
                    folder == folder_of(file)
                        || text.contains(step)
                        || text.contains("GLOB_RECURSE")
                }
            };
            if leads_here {
                project = Some(folder.to_owned());
            }
        }
    }
    Ok(project)
}

/// The Makefile that builds `source` into the AI. There is none for another version of the AI
/// that merely lies in the same folder.
pub fn makefile_for(
    package: &Package,
    source: &Path,
    hosting: &Hosting,
) -> Result<Option<PathBuf>> {
    let search = Search { package, hosting };
    let mut makefiles =
        source.ancestors().flat_map(|folder| MAKEFILES.map(|name| folder.join(name)));
    let Some(makefile) = makefiles.find(|file| package.has(file)) else {
        return Ok(None);
    };
    let entry_point = Vec::from_iter(hosting.kit.as_ref().map(|kit| kit.entry_point));
    if !search.is_ai_makefile(&makefile)? || defines_any(package, source, &entry_point)? {
        return Ok(None);
    }
    let text = package.text(&makefile)?;
    let is_listed = [name_of(source), &format!("{}.o", stem_of(source)), "*.c"]
        .iter()
        .any(|it| text.contains(it));
    let is_one_of_several = defines_any(package, source, &["main"])?
        && stem_of(source) != "main"
        && search.cpp_mains(&[])?.len() > 1;
    Ok((is_listed && !is_one_of_several).then_some(makefile))
}

/// The source where the program starts that `source` is a part of.
pub fn main_for(package: &Package, source: &Path, hosting: &Hosting) -> Result<PathBuf> {
    let search = Search { package, hosting };
    let starts = Vec::from_iter(hosting.kit.iter().map(|kit| kit.entry_point).chain(["main"]));
    let mains = Vec::from_iter(search.cpp_mains(&[])?.into_iter().map(|main| main.file));
    if defines_any(package, source, &starts)? {
        // The contest's own `main` stands for the entry point beside it.
        let beside = mains.iter().find(|main| folder_of(main) == folder_of(source));
        return Ok(beside
            .filter(|_| !mains.iter().any(|it| it == source))
            .map_or(source.into(), Clone::clone));
    }
    let sources = Sources::read(package, hosting.kit.as_ref())?;
    let mut users = mains.clone();
    let preferences: [&dyn Fn(&PathBuf) -> bool; 4] = [
        &|main| sources.uses(main, source),
        &|main| folder_of(main) == folder_of(source),
        &|main| hosting.kit.as_ref().is_some_and(|kit| name_of(main) == kit.usual_file),
        &|main| stem_of(main) == "main",
    ];
    keep_preferred(&mut users, &preferences);
    match &users[..] {
        // The linker will say what is missing.
        [] => Ok(source.to_owned()),
        [main] => Ok(main.clone()),
        _ => Err(StartError::SeveralMains(users).into()),
    }
}

/// The files that may go into the program which `named` is a part of. Other versions of the AI
/// beside it do not.
pub fn files_built_with(
    package: &Package,
    named: &Path,
    hosting: &Hosting,
) -> Result<BTreeSet<PathBuf>> {
    let starts = Vec::from_iter(hosting.kit.iter().map(|kit| kit.entry_point).chain(["main"]));
    let is_main = is_c_or_cpp(named) && defines_any(package, named, &starts)?;
    let mut sources = vec![named];
    for file in package.files() {
        let is_source =
            is_build_file(file) || has_extension(file, &["rs", "lock"]) || is_c_or_cpp(file);
        if is_source && !(is_main && defines_any(package, file, &starts)?) {
            sources.push(file);
        }
    }
    neighbours::used_by(package, &sources)
}
