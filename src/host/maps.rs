//! Finding a map by name or path.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use crate::error::{Context, Error, Result};
use crate::game_api::{Game, Info, Rng};
use crate::home::Home;
use crate::{embedded, packing, text};

const SIZE_LIMIT: u64 = 4 << 20;

/// The built-in maps, then the user's own.
pub fn names(info: &Info, home: &Home) -> Vec<String> {
    let game = info.id;
    let built_in =
        embedded::under(&format!("maps/{game}")).into_iter().map(|(name, _)| name.to_owned());
    let entries = fs::read_dir(home.maps(game)).into_iter().flatten().flatten();
    let mut own: Vec<String> =
        entries.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    own.sort();
    let mut names: Vec<String> = info.generated_maps.iter().map(|&name| name.to_owned()).collect();
    for file in built_in.chain(own).filter(|_| info.takes_map_files) {
        let name = file.strip_suffix(".json").map(str::to_owned);
        names.extend(name.filter(|name| !names.contains(name)));
    }
    names
}

/// Finds the map that a typed name means, ignoring case and spacing. An exact name or the path of
/// an existing file is preferred.
fn resolve(typed: &str, known: &[String]) -> String {
    let name = typed.trim();
    let is_exact = |name: &&str| known.iter().any(|map| map == name) || Path::new(name).is_file();
    if let Some(exact) = [typed, name].into_iter().find(is_exact) {
        return exact.to_owned();
    }
    let wanted = text::keyword(name);
    let is_meant = |map: &&String| text::keyword(map) == wanted;
    match Vec::from_iter(known.iter().filter(is_meant))[..] {
        [only] => only.clone(),
        _ => name.to_owned(),
    }
}

/// Returns the map and the name that it goes by.
pub fn load<G: Game>(
    name: &str,
    rules: &G::Rules,
    seed: u64,
    home: &Home,
) -> Result<(String, G::Map)> {
    let (game, known) = (G::INFO.id, names(&G::INFO, home));
    let name = &resolve(name, &known);
    if let Some(map) = G::generate_map(name, rules, Rng::for_map(seed)) {
        return Ok((name.to_owned(), map));
    }
    if !G::INFO.takes_map_files {
        return Err(Error::Usage(format!(
            "{game} has no other map than `{}`",
            G::INFO.default_map
        )));
    }
    let Some(path) = file_of_resolved(&G::INFO, name, home) else {
        let bytes = built_in(game, name).unwrap_or_default();
        let map = text::parse_json(bytes).context(|| format!("cannot use the map {name}"))?;
        return Ok((name.to_owned(), map));
    };
    if !path.exists() && !name.contains(['/', '\\', '.']) {
        let known = known.join(", ");
        return Err(Error::Usage(format!(
            "{game} has no map `{name}`; give one of {known}, or the path of a map file"
        )));
    }
    let map = text::parse_json(&read_file(&path)?).context(|| cannot_use(&path))?;
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    Ok((stem.into_owned(), map))
}

/// The file that a typed name means, or None for a built-in map.
pub fn file_of(info: &Info, typed: &str, home: &Home) -> Option<PathBuf> {
    file_of_resolved(info, &resolve(typed, &names(info, home)), home)
}

fn file_of_resolved(info: &Info, name: &str, home: &Home) -> Option<PathBuf> {
    if info.generated_maps.contains(&name) || built_in(info.id, name).is_some() {
        return None;
    }
    let own = home.maps(info.id).join(format!("{name}.json"));
    Some(if own.is_file() { own } else { name.into() })
}

fn built_in(game: &str, name: &str) -> Option<&'static [u8]> {
    embedded::get(&format!("maps/{game}/{name}.json"))
}

/// Reads a map's JSON, and unpacks it if it is compressed.
pub fn read_file(path: &Path) -> Result<Vec<u8>> {
    let file = File::open(path).context(|| cannot_use(path))?;
    packing::read_plain(file, SIZE_LIMIT).context(|| cannot_use(path))
}

fn cannot_use(path: &Path) -> String {
    format!("cannot use the map {}", path.display())
}
