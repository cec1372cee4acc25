//! Sources that bring no `main` of their own, and are linked with our kit for their game.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::package::{CPP, Package};
use crate::embedded;
use crate::game::Kit;

/// Where a kit is put, beside the copy of the sources.
pub const FOLDER: &str = ".pentarena-kit";

pub type Files = Vec<(&'static str, &'static [u8])>;

/// A game without a kit lends its starter's headers.
pub fn files(game: &str, kit: Option<&Kit>) -> Files {
    match kit {
        Some(_) => embedded::under(&format!("bots/{game}/kit")),
        None => embedded::under(&format!("bots/{game}/cpp"))
            .into_iter()
            .filter(|(name, _)| name.ends_with(".hpp"))
            .collect(),
    }
}

/// With a kit, the AI's own copy of the contest's SDK goes: the two must never be mixed.
pub fn install(files: &Files, kit: Option<&Kit>, site: &Path) -> io::Result<()> {
    for (name, bytes) in files {
        let path = site.join(FOLDER).join(name);
        fs::create_dir_all(path.parent().unwrap_or(site))?;
        fs::write(path, bytes)?;
        if let Some(top) =
            name.split('/').next().filter(|top| kit.is_some() && !top.ends_with(".cpp"))
        {
            let _ = fs::remove_file(site.join(top)).or_else(|_| fs::remove_dir_all(site.join(top)));
        }
    }
    Ok(())
}

/// The file with the AI's entry point, which `named` settles if there are several, and the other
/// sources that may belong with it.
pub fn sources(
    package: &Package,
    kit: &Kit,
    named: Option<&Path>,
) -> Result<(PathBuf, Vec<PathBuf>), String> {
    let defines = |file: &Path, function: &str| {
        package.text(file).is_some_and(|text| has_definition(&text, function))
    };
    let is_sdk = |file: &PathBuf| kit.supersedes.iter().any(|name| file == Path::new(name));
    let own = package.with_extension(CPP).into_iter().filter(|file| !is_sdk(file));
    let (entries, mut helpers): (Vec<_>, Vec<_>) =
        own.partition(|file| defines(file, kit.entry_point));
    helpers.retain(|file| !defines(file, "main") && Some(file.as_path()) != named);
    let usual = entries.iter().find(|file| *file == Path::new(kit.usual_file));
    match (named.or(usual.map(PathBuf::as_path)), &entries[..]) {
        (Some(entry), _) => Ok((entry.to_owned(), helpers)),
        (None, [entry]) => Ok((entry.clone(), helpers)),
        (None, []) => Err(format!("none of its sources defines `{}`", kit.entry_point)),
        (None, several) => {
            Err(format!("{several:?} all define `{}`; name the one to play", kit.entry_point))
        }
    }
}

pub fn defines(package: &Package, sources: &[PathBuf], function: &str) -> bool {
    sources
        .iter()
        .any(|file| package.text(file).is_some_and(|text| has_definition(&text, function)))
}

/// Whether the function's name is followed somewhere by parameters and a body.
pub fn has_definition(source: &str, function: &str) -> bool {
    let code: Vec<&str> = source.lines().filter_map(|line| line.split("//").next()).collect();
    let code = code.join(" ");
    code.match_indices(function).any(|(at, _)| {
        let starts_word = !code[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_');
        let parameters = code[at + function.len()..].trim_start().strip_prefix('(');
        starts_word
            && parameters
                .and_then(|rest| rest.split_once(')'))
                .is_some_and(|(_, rest)| rest.trim_start().starts_with('{'))
    })
}

#[cfg(test)]
mod tests {
    use super::has_definition;

    #[test]
    fn a_definition_is_told_from_a_call_a_declaration_and_a_comment() {
        assert!(has_definition("void player_ai (Info& info) // ours\r\n{", "player_ai"));
        for source in [
            "void player_ai(Info&);",
            "if (x) { player_ai(info); }",
            "// player_ai() {",
            "my_player_ai() {",
        ] {
            assert!(!has_definition(source, "player_ai"), "{source}");
        }
    }
}
