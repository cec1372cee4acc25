//! Entries in Rust: a Cargo package, or a single source.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::build::{self, Recipe, Site, way_to};
use super::package::{Package, folder_of, has_extension};
use super::{Context, neighbours, tools};
use crate::host::outside::failure::{Failure, Result};
use crate::host::outside::launch::{Launch, Word};
use crate::host::supervisor::platform;

pub const MANIFEST: &str = "Cargo.toml";
const ADVICE: &str = "install Rust from https://rustup.rs";

/// `main` is the manifest, or the source of one of its programs.
pub fn launch(package: Package, main: &Path, context: &Context) -> Result<Launch> {
    let manifest = main.ancestors().map(|folder| folder.join(MANIFEST)).find(|it| package.has(it));
    let folder = folder_of(manifest.as_deref().unwrap_or(main)).to_owned();
    let is_source = |file: &Path| has_extension(file, &["rs", "toml", "lock"]);
    let used =
        neighbours::used_by(&package, &Vec::from_iter(package.files().filter(|it| is_source(it))))?;
    // A build script may read anything.
    let has_script = package.files().any(|file| file.ends_with("build.rs"));
    let sources = package.only(|file| has_script || used.contains(file));
    let source = way_to(main, &folder);
    let settings = format!("rust {source:?} {:?}", std::env::var_os("RUSTFLAGS"));
    let recipe = Recipe {
        package: &sources,
        folder: &folder,
        kit: Vec::new(),
        settings,
        keeps_files: false,
    };
    let built = build::cached(&recipe, context, |site| {
        let tools = if context.limits.confine { confine(site)? } else { PathBuf::new() };
        if manifest.is_some() {
            let default = default_program(&package.text(&folder.join(MANIFEST))?);
            return run_cargo(site, &tools.join("cargo"), &source, default, context.limits.confine);
        }
        let product = site.temporary.join("main").with_extension(std::env::consts::EXE_EXTENSION);
        let mut words = vec![tools.join("rustc").into_os_string(), source.clone().into()];
        words.extend(
            ["--edition=2021", "--crate-name=ai", "--error-format=short", "-O", "-o"]
                .map(Into::into),
        );
        words.push(product.clone().into());
        site.run(&words, ADVICE).and(Ok(product))
    })?;
    Ok(Launch::new(package, folder, Word::Built(built.executable)))
}

fn run_cargo(
    site: &Site,
    cargo: &Path,
    source: &Path,
    default: Option<String>,
    is_confined: bool,
) -> Result<PathBuf> {
    let format = "--message-format=json-diagnostic-short,json-render-diagnostics";
    let mut words = Vec::<OsString>::from([cargo.into()]);
    words.extend(
        ["build", "--release", "--quiet", "--color=never", format, "--target-dir"].map(Into::into),
    );
    words.push(site.temporary.join("target").into());
    words.extend(is_confined.then(|| "--offline".into()));
    let output = site.run(&words, ADVICE).map_err(|failure| match failure {
        Failure::Entry(why) if is_confined => Failure::Entry(format!(
            "{why}\na confined build cannot download crates; run `cargo fetch` in its folder first"
        )),
        failure => failure,
    })?;

    let messages =
        serde_json::Deserializer::from_slice(&output).into_iter::<Value>().map_while(|it| it.ok());
    let program = |message: Value| {
        let text = |pointer| Some(message.pointer(pointer)?.as_str()?.to_owned());
        Some(Program {
            executable: text("/executable")?.into(),
            name: text("/target/name")?,
            source: text("/target/src_path")?.into(),
        })
    };
    let mut programs =
        Vec::from_iter(messages.filter_map(program).filter(|it| site.holds(&it.executable)));
    let named = site.folder.join(source).canonicalize().ok();
    let preferences: [&dyn Fn(&Program) -> bool; 3] = [
        &|program| program.source.canonicalize().ok() == named,
        &|program| Some(&program.name) == default.as_ref(),
        &|program| program.source.ends_with("src/main.rs"),
    ];
    for is_preferred in preferences {
        if programs.iter().any(is_preferred) {
            programs.retain(is_preferred);
        }
    }
    match &programs[..] {
        [program] => Ok(program.executable.clone()),
        [] => Err(Failure::Entry("its Cargo.toml describes no program".into())),
        several => {
            let names = Vec::from_iter(several.iter().map(|it| it.name.as_str())).join(", ");
            Err(Failure::Entry(format!(
                "its Cargo.toml describes several programs; name the source of one of {names}"
            )))
        }
    }
}

struct Program {
    executable: PathBuf,
    name: String,
    source: PathBuf,
}

fn default_program(manifest: &str) -> Option<String> {
    let line = manifest.lines().find(|line| line.trim_start().starts_with("default-run"))?;
    line.split(['"', '\'']).nth(1).map(str::to_owned)
}

/// Lends a confined build the toolchain and the crates that are already downloaded, but not the
/// rest of Cargo's folder, which holds the user's credentials. Returns the toolchain's programs.
fn confine(site: &mut Site) -> Result<PathBuf> {
    let missing =
        || Failure::Entry(format!("`rustc` is needed to build it, and was not found; {ADVICE}"));
    let rustc = which::which("rustc").map_err(|_| missing())?;
    let toolchain = tools::ask(&rustc, &["--print", "sysroot"])?.pop().ok_or_else(missing)?;
    let programs = Path::new(&toolchain).join("bin");
    let usual_home = dirs::home_dir().unwrap_or_default().join(".cargo");
    let home = std::env::var_os("CARGO_HOME").map_or(usual_home, PathBuf::from);
    let own_home = site.temporary.join("cargo");
    let mut link = || {
        std::fs::create_dir(&own_home)?;
        for part in
            ["registry", "git", "config.toml"].into_iter().filter(|it| home.join(it).exists())
        {
            platform::link_folder(&home.join(part), &own_home.join(part))?;
            site.readable.push(home.join(part));
        }
        Ok(())
    };
    link().map_err(|error| {
        Failure::of_io(format!("cannot build in {}", own_home.display()), &error)
    })?;
    site.readable.extend(tools::installations(&[programs.join("rustc").into(), "cc".into()]));
    site.variables.push(("CARGO_HOME", own_home.into()));
    site.variables.push(("RUSTC", programs.join("rustc").into()));
    // A wrapper such as a compiler cache would need a socket.
    site.variables.push(("RUSTC_WRAPPER", OsString::new()));
    Ok(programs)
}
