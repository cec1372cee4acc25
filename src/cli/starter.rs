//! `bot new`.

use std::path::Path;

use super::console;
use crate::error::{Error, Result};
use crate::{embedded, files};

pub fn write(game: &str, folder: &Path, language: &str) -> Result<()> {
    let mut starter = embedded::under(&format!("bots/{game}/{language}"));
    let is_main = |name: &&str| *name == "main.py" || name.ends_with(".cpp");
    let main = starter
        .iter()
        .map(|file| file.0)
        .find(is_main)
        .ok_or(Error::Usage(format!("{game} has a starter in Python only")))?;
    if folder.exists() && folder.read_dir().is_ok_and(|mut entries| entries.next().is_some()) {
        return Err(Error::Failed(format!(
            "{} is not empty, and nothing in it was touched; name a new folder",
            folder.display()
        )));
    }
    let (shared, draw) =
        (embedded::under("bots/shared"), if language == "cpp" { "draw.hpp" } else { "draw.py" });
    starter.extend(shared.iter().filter(|file| file.0 == draw));
    let guide = String::from_utf8_lossy(embedded::get("bots/shared/GUIDE.md").unwrap_or_default());
    let guide = guide.replace("{game}", game).replace("{file}", main).replace("{draw}", draw);
    for (name, bytes) in starter.into_iter().chain([("README.md", guide.as_bytes())]) {
        files::write_atomic(&folder.join(name), bytes)?;
    }
    console::print(format_args!(
        "wrote a starter to {}; its README.md says what to do next",
        folder.display()
    ))
}
