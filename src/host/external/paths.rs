//! Takes paths apart, and tells from a file's name what kind of file it is.

use std::path::{Path, PathBuf};

pub const CPP: &[&str] = &["cpp", "cc", "cxx", "c++"];
pub const C_FAMILY: &[&str] =
    &["cpp", "cc", "cxx", "c++", "c", "h", "hpp", "hh", "hxx", "inc", "inl", "ipp", "tpp"];
pub const PYTHON: &[&str] = &["py"];

pub const MAKEFILES: [&str; 3] = ["GNUmakefile", "makefile", "Makefile"];
pub const CMAKE_LISTS: &str = "CMakeLists.txt";
pub const CARGO_MANIFEST: &str = "Cargo.toml";

pub fn is_build_file(file: &Path) -> bool {
    let name = name_of(file);
    MAKEFILES.contains(&name) || name == CMAKE_LISTS || name == CARGO_MANIFEST
}

/// Whether a file is a C or C++ source, as opposed to a header.
pub fn is_c_or_cpp(file: &Path) -> bool {
    has_extension(file, CPP) || has_extension(file, &["c"])
}

pub fn has_extension(file: &Path, extensions: &[&str]) -> bool {
    let extension = file.extension().unwrap_or_default();
    extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted))
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}

pub fn name_of(file: &Path) -> &str {
    file.file_name().and_then(|name| name.to_str()).unwrap_or_default()
}

pub fn stem_of(file: &Path) -> &str {
    file.file_stem().and_then(|stem| stem.to_str()).unwrap_or_default()
}

/// The path from `folder` to `file`. It starts with a dot, so that it is never read as an option.
pub fn relative_path(file: &Path, folder: &Path) -> PathBuf {
    let mut path = PathBuf::from(".");
    let mut common = folder;
    while !file.starts_with(common) && common.parent().is_some() {
        path.push("..");
        common = folder_of(common);
    }
    path.join(file.strip_prefix(common).unwrap_or(file))
}

/// Resolves the links in the path of a file's folder, but not the file itself.
pub fn with_canonical_folder(file: &Path) -> PathBuf {
    let folder = folder_of(file).canonicalize().ok();
    folder.zip(file.file_name()).map_or(file.to_owned(), |(folder, name)| folder.join(name))
}
