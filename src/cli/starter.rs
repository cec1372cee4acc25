//! `bot new`: writes a starter AI into a new folder.

use std::path::Path;

use super::console;
use crate::error::{Error, Result};
use crate::{embedded, files};

/// The paths inside a new folder, each with its content.
type Files = Vec<(String, Vec<u8>)>;

/// `language` is the name of a folder in `bots/GAME/`: `python`, `cpp` or `rust`.
pub fn write(game: &str, folder: &Path, language: &str) -> Result<()> {
    let starter = assemble(game, language)?;
    if folder.exists() && folder.read_dir().is_ok_and(|mut entries| entries.next().is_some()) {
        return Err(Error::Failed(format!(
            "{} is not empty, and nothing in it was touched; name a new folder",
            folder.display()
        )));
    }
    for (name, bytes) in starter {
        files::write_atomic(&folder.join(name), &bytes)?;
    }
    console::print(format_args!(
        "wrote a starter to {}; its README.md says what to do next",
        folder.display()
    ))
}

fn assemble(game: &str, language: &str) -> Result<Files> {
    let mut sources = embedded::under(&format!("bots/{game}/{language}"));
    let is_main = |name: &str| matches!(name, "main.py" | "main.rs") || name.ends_with(".cpp");
    let &(main, main_source) = sources
        .iter()
        .find(|file| is_main(file.0))
        .ok_or_else(|| Error::Usage(format!("{game} has starters in Python and Rust only")))?;
    let (prefix, draw) = match language {
        "rust" => ("src/", "draw.rs"),
        "cpp" => ("", "draw.hpp"),
        _ => ("", "draw.py"),
    };
    let modules = declared_modules(main_source);
    let is_needed = |name: &str| name == draw || modules.iter().any(|module| module == name);
    sources.extend(embedded::under("bots/shared").into_iter().filter(|file| is_needed(file.0)));

    let fill_in = |template: &str| {
        let text = embedded::get(&format!("bots/shared/{template}")).unwrap_or_default();
        String::from_utf8_lossy(text)
            .replace("{game}", game)
            .replace("{file}", &format!("{prefix}{main}"))
            .replace("{draw}", &format!("{prefix}{draw}"))
            .into_bytes()
    };
    let mut starter: Files =
        sources.iter().map(|(name, bytes)| (format!("{prefix}{name}"), bytes.to_vec())).collect();
    starter.push(("README.md".into(), fill_in("GUIDE.md")));
    if language == "rust" {
        // The package is named after the game, since not every folder's name is a valid one.
        starter.push(("Cargo.toml".into(), fill_in("Cargo.toml.in")));
        starter.push((".gitignore".into(), b"/target\n".to_vec()));
    }
    Ok(starter)
}

/// The files that the `mod` lines of a Rust source name.
fn declared_modules(source: &[u8]) -> Vec<String> {
    let file = |line: &str| Some(format!("{}.rs", line.strip_prefix("mod ")?.strip_suffix(';')?));
    String::from_utf8_lossy(source).lines().filter_map(file).collect()
}

#[cfg(test)]
mod tests {
    use std::fs;

    use serde_json::Value;

    use super::*;
    use crate::games::GameId;

    fn names(game: &str, language: &str) -> Vec<String> {
        let mut names = Vec::from_iter(assemble(game, language).unwrap().into_iter().map(|f| f.0));
        names.sort();
        names
    }

    #[test]
    fn a_rust_starter_is_a_package_with_exactly_the_modules_that_it_declares() {
        for game in GameId::ALL.map(|game| game.info().id) {
            let scratch = tempfile::tempdir().unwrap();
            let folder = scratch.path().join("1st \"AI\" 火箭");
            write(game, &folder, "rust").unwrap();
            let read = |name: &str| fs::read_to_string(folder.join(name)).unwrap();

            let main = read("src/main.rs");
            let words: Vec<&str> = main.split([' ', '\n', ';']).collect();
            let declared = words.windows(2).filter(|pair| pair[0] == "mod").map(|pair| pair[1]);
            let mut expected: Vec<String> =
                declared.chain(["main"]).map(|module| format!("{module}.rs")).collect();
            let mut written: Vec<String> = (folder.join("src").read_dir().unwrap())
                .map(|entry| entry.unwrap().file_name().into_string().unwrap())
                .collect();
            expected.sort();
            written.sort();
            assert_eq!(written, expected, "{game}");

            let manifest = read("Cargo.toml");
            assert!(manifest.contains(&format!("name = \"{game}-ai\"")), "{manifest}");
            assert!(manifest.contains("[workspace]"), "{manifest}");
            assert_eq!(read(".gitignore"), "/target\n");
            let guide = read("README.md");
            assert!(guide.contains("`src/main.rs`") && guide.contains("`src/draw.rs`"), "{guide}");
            assert!(!guide.contains('{'), "{guide}");
        }
    }

    #[test]
    fn starters_in_other_languages_get_no_rust() {
        assert_eq!(names("eggs", "python"), ["README.md", "client.py", "draw.py", "main.py"]);
        assert_eq!(names("fc18", "cpp"), ["README.md", "ai.cpp", "draw.hpp"]);
    }

    #[test]
    fn a_missing_starter_names_the_languages_that_have_one() {
        let error = assemble("origin", "cpp").unwrap_err().to_string();
        assert!(error.contains("Python and Rust only"), "{error}");
    }

    #[test]
    fn the_rust_starter_of_lost_in_space_knows_the_standard_station() {
        let text = |path| String::from_utf8_lossy(embedded::get(path).unwrap());
        let map: Value = serde_json::from_str(&text("maps/lostspace/station.json")).unwrap();
        let list = |value: &Value| value.as_array().unwrap().clone();

        let mut facts = vec![map["supplies"].to_string()];
        facts.extend(list(&map["elevators"]).iter().map(Value::to_string));
        for (floor, entry) in list(&map["floors"]).iter().enumerate() {
            facts.extend(list(&entry["corridors"]).iter().map(|path| format!("({floor}, {path})")));
        }
        for zone in list(&map["zones"]) {
            facts.push(format!("({}, {})", zone["fails_after_round"], zone["rooms"]));
        }
        let source = text("bots/lostspace/rust/station.rs");
        for fact in facts {
            assert!(source.contains(&fact), "station.rs lacks {fact}");
        }
    }
}
