//! Works out which of a package's C++ sources belong to one program.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::cpp_outline::Outline;
use crate::game_api::Kit;
use crate::host::external::failure::Result;
use crate::host::external::package::Package;
use crate::host::external::paths::{
    C_FAMILY, folder_of, has_extension, is_c_or_cpp, name_of, relative_path, stem_of,
};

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
    pub fn helpers(&self) -> impl Iterator<Item = &'a Path> {
        let included = BTreeSet::from_iter(self.outlines.values().flat_map(|it| &it.includes));
        self.outlines.keys().copied().filter(move |file| {
            is_c_or_cpp(file)
                && !self.is_main(file)
                && !included.contains(&name_of(file).to_owned())
        })
    }

    /// Returns `first`, the headers that they include, and the helpers that define what they use.
    /// If a helper has two versions, the one that is nearer or named like a header is taken.
    pub fn needed_by(&self, first: &[&'a Path]) -> Vec<&'a Path> {
        let Some(folder) = first.first().map(|file| folder_of(file)) else {
            return Vec::new();
        };
        let headers = self.outlines.keys().copied().filter(|file| !is_c_or_cpp(file));
        let mut rest =
            Vec::from_iter(headers.chain(self.helpers()).filter(|it| !first.contains(it)));
        rest.sort_by_key(|file| relative_path(file, folder).components().count());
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
                is_c_or_cpp(file)
                    && functions.is_disjoint(&whole.functions)
                    && functions.iter().any(is_used)
            };
            let has_header = |file: &Path| {
                is_c_or_cpp(file)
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
