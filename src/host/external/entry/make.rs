//! Entries that bring their own Makefile.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::build::{self, BuildDir, Recipe};
use super::executable::{FileType, file_type};
use super::{EntryContext, prebuilt, tools};
use crate::host::external::failure::Result;
use crate::host::external::launch::{CommandWord, Launch};
use crate::host::external::package::{Bounds, Package, read_head};
use crate::host::external::paths::{folder_of, name_of};
use crate::host::external::start_error::StartError;

/// Runs `make` without any compiler flags of ours, since real entries break under other flags.
pub fn launch(package: &Package, makefile: &Path, context: &EntryContext) -> Result<Launch> {
    let (folder, compiler) = (folder_of(makefile), tools::from_variable("CXX", "c++")?);
    let mut make = tools::from_variable("MAKE", "make")?;
    // Packages ship stale objects, some from other systems.
    make.push("-B".into());
    let sources = package.filtered(|_| true);
    let settings = format!("{make:?} {compiler:?}");
    let recipe = Recipe { package: &sources, folder, kit: Vec::new(), settings, keeps_files: true };
    let built = build::cached(&recipe, context, |build_dir| {
        build_dir.readable = tools::installations(&[&make[..], &compiler].concat());
        if std::env::var_os("CXX").is_some_and(|named| !named.is_empty()) {
            let words = Vec::from_iter(compiler.iter().map(|word| word.to_string_lossy()));
            let line = shlex::try_join(words.iter().map(AsRef::as_ref)).unwrap_or_default();
            build_dir.variables.push(("CXX", line.into()));
        }
        build_dir.run(&make, "install make and a C++ compiler")?;
        let wanted = context.hosting.make_product;
        find_executable(build_dir, wanted, |file| package.has(&folder.join(file)))
            .ok_or(StartError::NothingBuilt(wanted).into())
    })?;
    let allowed_root = built.copy.canonicalize().ok().filter(|_| context.limits.confine);
    let copy = Package::of_folder(&built.copy, Bounds { allowed_root, private: Vec::new() })?;
    let folder = built.copy.join(sources.relative(folder));
    let mut launch = prebuilt::launch(copy.with_links_of(package), &built.executable, context)?;
    launch.folder = folder;
    if !launch.package.has(&built.executable) {
        launch.program = CommandWord::Built(built.executable);
    }
    Ok(launch)
}

/// Finds the executable with the contest's name, or else the only program that the build added.
fn find_executable(
    build_dir: &BuildDir,
    wanted: &str,
    was_there: impl Fn(&Path) -> bool,
) -> Option<PathBuf> {
    let plain = build_dir.folder.join(wanted);
    if let Some(found) =
        [plain.with_extension("exe"), plain].into_iter().rfind(|it| build_dir.contains_file(it))
    {
        return Some(found);
    }
    let is_new_program = |file: &PathBuf| {
        build_dir.contains_file(file)
            && !was_there(file.strip_prefix(&build_dir.folder).unwrap_or(file))
            && read_head(file).is_ok_and(|head| file_type(file, &head) == FileType::Native)
    };
    let files =
        WalkDir::new(&build_dir.folder).into_iter().flatten().map(|entry| entry.into_path());
    let mut programs = Vec::from_iter(files.filter(is_new_program));
    if programs.len() > 1 {
        programs.retain(|program| name_of(program) == wanted);
    }
    programs.pop().filter(|_| programs.is_empty())
}
