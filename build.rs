//! Embeds the data folders, so that the binary needs nothing beside it, and tells the code
//! whether miniaudio is built.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs, io};

const FOLDERS: [&str; 4] = ["assets", "bots", "maps", "replays"];
/// The targets for which `Cargo.toml` depends on maudio.
const MINIAUDIO_TARGETS: [&str; 4] = [
    "x86_64-unknown-linux-gnu",
    "i686-unknown-linux-gnu",
    "aarch64-unknown-linux-gnu",
    "aarch64-unknown-linux-musl",
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rustc-check-cfg=cfg(miniaudio)");
    if MINIAUDIO_TARGETS.contains(&env::var("TARGET")?.as_str()) {
        println!("cargo::rustc-cfg=miniaudio");
    }

    let mut files = Vec::new();
    for folder in FOLDERS {
        println!("cargo::rerun-if-changed={folder}");
        collect(folder, &mut files)?;
    }
    files.sort();

    let mut table = String::from("&[\n");
    for file in files {
        let source = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {file:?})");
        writeln!(table, "({file:?}, include_bytes!({source})),")?;
    }
    table.push(']');
    fs::write(Path::new(&env::var("OUT_DIR")?).join("embedded.rs"), table)?;
    Ok(())
}

fn collect(folder: &str, files: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        // What an editor, Python or `make` leaves in a starter's folder is not ours to ship.
        if name.starts_with('.') || name == "__pycache__" || name == "main" {
            continue;
        }
        let path = format!("{folder}/{name}");
        if entry.file_type()?.is_dir() {
            collect(&path, files)?;
        } else {
            files.push(path);
        }
    }
    Ok(())
}
