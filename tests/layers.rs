//! Guards the layers that `docs/architecture.md` describes, by reading the paths in the source.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The modules of `src/`, lowest first. Each may use only those before it.
const LAYERS: [&str; 15] = [
    "error",
    "embedded",
    "text",
    "files",
    "home",
    "packing",
    "game_api",
    "games",
    "config",
    "replay",
    "host",
    "challenges",
    "tournament",
    "gui",
    "cli",
];

/// The same for the window. Its other modules are the toolkit, which is below all of these.
const WINDOW_LAYERS: [&str; 7] =
    ["screen", "challenges", "settings_form", "boards", "match_screen", "menus", "app"];

/// The modules inside each of these folders must not import each other in a circle.
const FREE_OF_CIRCLES: [&str; 3] = ["gui", "host", "tournament"];

/// The modules that a module uses, each with a file that does so.
type Imports = BTreeMap<String, BTreeMap<String, String>>;

#[test]
fn each_layer_uses_only_those_below_it() {
    let imports = imports_inside(&[]);
    assert_eq!(BTreeSet::from_iter(imports.keys().map(String::as_str)), BTreeSet::from(LAYERS));
    check_order(&imports, &LAYERS);
    assert!(imports["host"].contains_key("replay"), "the imports were not understood");
}

#[test]
fn the_window_is_layered_too() {
    let imports = imports_inside(&["gui"]);
    check_order(&imports, &WINDOW_LAYERS);
    assert!(imports["menus"].contains_key("match_screen"), "the imports were not understood");
}

#[test]
fn modules_do_not_import_each_other_in_a_circle() {
    for folder in FREE_OF_CIRCLES {
        let mut left = imports_inside(&[folder]);
        // Taking away modules that use none of the rest leaves only those in or above a circle.
        while let Some(lowest) =
            left.keys().find(|module| left[*module].keys().all(|used| !left.contains_key(used)))
        {
            left.remove(&lowest.clone());
        }
        assert!(left.is_empty(), "there is a circle in {folder}, among {left:#?}");
    }
}

#[test]
fn no_game_or_board_uses_another() {
    let games = pentarena::__conformance::game_ids();
    for folder in [&["games"][..], &["gui", "boards"]] {
        let imports = imports_inside(folder);
        for &game in &games {
            let other = games.iter().find(|other| imports[game].contains_key(**other));
            assert_eq!(other, None, "{folder:?}: {game} uses another game");
        }
    }
}

#[test]
fn nested_imports_are_expanded() {
    let code = "use super::{a::{B, c}, D};\n// crate::ignored\nlet x = crate::e::f(1);";
    assert_eq!(paths_in(code), ["super::a::B", "super::a::c", "super::D", "crate::e::f"]);
}

fn check_order(imports: &Imports, order: &[&str]) {
    let level = |module: &str| order.iter().position(|other| *other == module);
    for (module, used) in imports {
        for (other, file) in used {
            assert!(level(other) <= level(module), "{file} uses `{other}`, which is above it");
        }
    }
}

/// How the modules directly inside `folder` use each other. Test code is left out.
fn imports_inside(folder: &[&str]) -> Imports {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let root = source.join(folder.join("/"));
    // A name that the folder re-exports counts as a use of the module that it comes from.
    let mut owners = BTreeMap::new();
    for export in
        fs::read_to_string(root.join("mod.rs")).unwrap_or_default().split("pub use ").skip(1)
    {
        for path in expand(export.split(';').next().unwrap()) {
            let segments = Vec::from_iter(path.split("::").map(str::to_owned));
            owners.insert(segments[segments.len() - 1].clone(), segments[0].clone());
        }
    }

    let mut imports = Imports::new();
    for entry in walkdir::WalkDir::new(&root).into_iter().map(Result::unwrap) {
        let file = entry.path().strip_prefix(&source).unwrap().with_extension("");
        let mut module = Vec::from_iter(file.iter().map(|part| part.to_str().unwrap()));
        module.pop_if(|last| ["mod", "lib", "main"].contains(last));
        let is_test = module.iter().any(|part| ["tests", "suite"].contains(part));
        let Some(&user) = module.get(folder.len()).filter(|_| !is_test && entry.path().is_file())
        else {
            continue;
        };
        let code = fs::read_to_string(entry.path()).unwrap();
        let used = imports.entry(user.to_owned()).or_default();
        for path in paths_in(code.split("\nmod tests {").next().unwrap()) {
            if let Some(&name) = resolve(&module, &path).strip_prefix(folder).and_then(<[_]>::first)
            {
                let owner = owners.get(name).map_or(name, String::as_str);
                if owner != user {
                    used.insert(owner.to_owned(), entry.path().display().to_string());
                }
            }
        }
    }
    imports
}

/// Turns a path that is written in `module` into one from the root of the crate.
fn resolve<'a>(module: &[&'a str], path: &'a str) -> Vec<&'a str> {
    let mut resolved = module.to_vec();
    for segment in path.split("::") {
        match segment {
            "crate" => resolved.clear(),
            "super" => drop(resolved.pop()),
            name => resolved.push(name),
        }
    }
    resolved
}

/// Every path in `code` that starts with `crate::` or `super::`.
fn paths_in(code: &str) -> Vec<String> {
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let code = Vec::from_iter(lines).join("\n");
    let starts = code.char_indices().map(|(at, _)| at).filter(|&at| {
        ["crate::", "super::"].iter().any(|root| code[at..].starts_with(root))
            && !code[..at].ends_with("::")
    });
    starts.flat_map(|at| expand(&code[at..])).collect()
}

/// Expands the path or the nested list of paths that `text` starts with, such as `a::{b, c::D}`.
fn expand(text: &str) -> Vec<String> {
    let (mut paths, mut prefixes, mut path) = (Vec::new(), Vec::new(), String::new());
    for character in text.chars().chain([';']) {
        match character {
            '{' if path.ends_with("::") => prefixes.push(path.clone()),
            _ if character.is_alphanumeric() || "_:".contains(character) => path.push(character),
            _ => {
                if !path.ends_with("::") {
                    paths.push(path.clone());
                }
                if character == '}' {
                    prefixes.pop();
                }
                match prefixes.last() {
                    Some(prefix) => path.clone_from(prefix),
                    None => break,
                }
            }
        }
    }
    paths
}
