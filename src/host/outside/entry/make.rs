//! Entries that bring their own Makefile.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::build::{self, Recipe, Site};
use super::executable::{Form, form_of};
use super::package::{Bounds, Package, folder_of, name_of, start_of};
use super::{Context, tools};
use crate::host::outside::failure::{Failure, Result};
use crate::host::outside::launch::{Launch, Word};

pub const NAMES: [&str; 3] = ["GNUmakefile", "makefile", "Makefile"];

/// With no flags of ours: real entries break under others.
pub fn launch(package: &Package, makefile: &Path, context: &Context) -> Result<Launch> {
    let (folder, compiler) = (folder_of(makefile), tools::named_by("CXX", "c++")?);
    let mut make = tools::named_by("MAKE", "make")?;
    // Packages ship stale objects, some from other systems.
    make.push("-B".into());
    let sources = package.only(|_| true);
    let settings = format!("{make:?} {compiler:?}");
    let recipe = Recipe { package: &sources, folder, kit: Vec::new(), settings, keeps_files: true };
    let built = build::cached(&recipe, context, |site| {
        site.readable = tools::installations(&[&make[..], &compiler].concat());
        if std::env::var_os("CXX").is_some_and(|named| !named.is_empty()) {
            let words = Vec::from_iter(compiler.iter().map(|word| word.to_string_lossy()));
            let line = shlex::try_join(words.iter().map(AsRef::as_ref)).unwrap_or_default();
            site.variables.push(("CXX", line.into()));
        }
        site.run(&make, "install make and a C++ compiler")?;
        let wanted = context.hosting.make_product;
        product(site, wanted, |file| package.has(&folder.join(file)))
            .ok_or_else(|| Failure::Entry(format!("its build produced no `{wanted}`")))
    })?;
    let fence = built.copy.canonicalize().ok().filter(|_| context.limits.confine);
    let copy = Package::of_folder(&built.copy, Bounds { fence, private: Vec::new() })?;
    let folder = built.copy.join(sources.relative(folder));
    let mut launch =
        super::prebuilt::launch(copy.with_links_of(package), &built.executable, context)?;
    launch.folder = folder;
    if !launch.package.has(&built.executable) {
        launch.program = Word::Built(built.executable);
    }
    Ok(launch)
}

/// The contest's name for it, or else the only program that the build added.
fn product(site: &Site, wanted: &str, was_there: impl Fn(&Path) -> bool) -> Option<PathBuf> {
    let plain = site.folder.join(wanted);
    if let Some(found) = [plain.with_extension("exe"), plain].into_iter().rfind(|it| site.holds(it))
    {
        return Some(found);
    }
    let is_new_program = |file: &PathBuf| {
        site.holds(file)
            && !was_there(file.strip_prefix(&site.folder).unwrap_or(file))
            && start_of(file).is_ok_and(|start| form_of(file, &start) == Form::Native)
    };
    let files = WalkDir::new(&site.folder).into_iter().flatten().map(|entry| entry.into_path());
    let mut programs = Vec::from_iter(files.filter(is_new_program));
    if programs.len() > 1 {
        programs.retain(|program| name_of(program) == wanted);
    }
    programs.pop().filter(|_| programs.is_empty())
}
