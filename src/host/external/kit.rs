//! Our kits, which supply the rest of the program where contestants wrote only one function.

use std::path::Path;
use std::{fs, io};

use crate::embedded;

/// The folder that a kit is put in, beside the copy of the sources.
pub const FOLDER: &str = ".pentarena-kit";

pub type Files = Vec<(&'static str, &'static [u8])>;

pub fn files(game: &str) -> Files {
    embedded::under(&format!("bots/{game}/kit"))
}

/// Without a kit, the starter's headers go on the include path.
pub fn starter_headers(game: &str) -> Files {
    let mut files = embedded::under(&format!("bots/{game}/cpp"));
    files.retain(|(name, _)| name.ends_with(".hpp"));
    files
}

pub fn install(files: &Files, folder: &Path) -> io::Result<()> {
    for (name, bytes) in files {
        let path = folder.join(FOLDER).join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        fs::write(path, bytes)?;
    }
    Ok(())
}

/// Whether `file` is part of the contest's own SDK, which must never be mixed with our kit. That
/// lies beside the AI's `entry` source or above it, under the names that our kit has.
pub fn replaces(kit: &Files, entry: &Path, file: &Path) -> bool {
    let is_header = |name: &&str| !name.ends_with(".cpp");
    let mut tops = kit.iter().filter_map(|(name, _)| name.split('/').next()).filter(is_header);
    tops.any(|top| {
        let mut places = entry.ancestors().skip(1).map(|folder| folder.join(top));
        places.any(|place| file.starts_with(&place) && !entry.starts_with(&place))
    })
}
