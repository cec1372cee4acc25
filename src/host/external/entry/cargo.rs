//! Entries in Rust: a Cargo package, or a single source.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::build::{self, BuildDir, Recipe};
use super::preference::keep_preferred;
use super::{EntryContext, neighbours, tools};
use crate::host::external::failure::{Failure, Result};
use crate::host::external::launch::{CommandWord, Launch};
use crate::host::external::package::Package;
use crate::host::external::paths::{CARGO_MANIFEST, folder_of, has_extension, relative_path};
use crate::host::external::start_error::{Attempt, StartError};
use crate::host::supervisor::platform;

const ADVICE: &str = "install Rust from https://rustup.rs";

/// `main` is the manifest, or the source of one of its programs.
pub fn launch(package: Package, main: &Path, context: &EntryContext) -> Result<Launch> {
    let manifest =
        main.ancestors().map(|folder| folder.join(CARGO_MANIFEST)).find(|it| package.has(it));
    let folder = folder_of(manifest.as_deref().unwrap_or(main)).to_owned();
    let is_source = |file: &Path| has_extension(file, &["rs", "toml", "lock"]);
    let used =
        neighbours::used_by(&package, &Vec::from_iter(package.files().filter(|it| is_source(it))))?;
    // A build script may read anything.
    let has_script = package.files().any(|file| file.ends_with("build.rs"));
    let sources = package.filtered(|file| has_script || used.contains(file));
    let source = relative_path(main, &folder);
    let settings = format!("rust {source:?} {:?}", std::env::var_os("RUSTFLAGS"));
    let recipe = Recipe {
        package: &sources,
        folder: &folder,
        kit: Vec::new(),
        settings,
        keeps_files: false,
    };
    let built = build::cached(&recipe, context, |build_dir| {
        let tools =
            if context.limits.confine { share_toolchain(build_dir)? } else { PathBuf::new() };
        if manifest.is_some() {
            let default = default_program(&package.text(&folder.join(CARGO_MANIFEST))?);
            return run_cargo(
                build_dir,
                &tools.join("cargo"),
                &source,
                default,
                context.limits.confine,
            );
        }
        let executable =
            build_dir.temporary.join("main").with_extension(std::env::consts::EXE_EXTENSION);
        let mut words = vec![tools.join("rustc").into_os_string(), source.clone().into()];
        words.extend(
            ["--edition=2021", "--crate-name=ai", "--error-format=short", "-O", "-o"]
                .map(Into::into),
        );
        words.push(executable.clone().into());
        build_dir.run(&words, ADVICE).and(Ok(executable))
    })?;
    Ok(Launch::new(package, folder, CommandWord::Built(built.executable)))
}

fn run_cargo(
    build_dir: &BuildDir,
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
    words.push(build_dir.temporary.join("target").into());
    words.extend(is_confined.then(|| "--offline".into()));
    let output = build_dir.run(&words, ADVICE).map_err(|failure| match failure {
        Failure::Entry(cause) if is_confined => {
            StartError::OfflineBuildFailed(Box::new(cause)).into()
        }
        failure => failure,
    })?;

    let messages =
        serde_json::Deserializer::from_slice(&output).into_iter::<Value>().map_while(|it| it.ok());
    let program = |message: Value| {
        let text = |pointer| Some(message.pointer(pointer)?.as_str()?.to_owned());
        Some(CargoBinary {
            executable: text("/executable")?.into(),
            name: text("/target/name")?,
            source: text("/target/src_path")?.into(),
        })
    };
    let mut programs = Vec::from_iter(
        messages.filter_map(program).filter(|it| build_dir.contains_file(&it.executable)),
    );
    let named = build_dir.folder.join(source).canonicalize().ok();
    let preferences: [&dyn Fn(&CargoBinary) -> bool; 3] = [
        &|program| program.source.canonicalize().ok() == named,
        &|program| Some(&program.name) == default.as_ref(),
        &|program| program.source.ends_with("src/main.rs"),
    ];
    keep_preferred(&mut programs, &preferences);
    match &programs[..] {
        [program] => Ok(program.executable.clone()),
        [] => Err(StartError::NoCargoProgram.into()),
        several => {
            let names = several.iter().map(|it| it.name.clone()).collect();
            Err(StartError::SeveralCargoPrograms(names).into())
        }
    }
}

struct CargoBinary {
    executable: PathBuf,
    name: String,
    source: PathBuf,
}

fn default_program(manifest: &str) -> Option<String> {
    let line = manifest.lines().find(|line| line.trim_start().starts_with("default-run"))?;
    line.split(['"', '\'']).nth(1).map(str::to_owned)
}

/// Lets a confined build read the toolchain and the crates that are already downloaded, but not the
/// rest of Cargo's folder, which holds the user's credentials. Returns the toolchain's `bin`
/// folder.
fn share_toolchain(build_dir: &mut BuildDir) -> Result<PathBuf> {
    let missing = || StartError::ToolNotFound { tool: "rustc".into(), advice: ADVICE };
    let rustc = which::which("rustc").map_err(|_| missing())?;
    let toolchain =
        tools::output_lines(&rustc, &["--print", "sysroot"])?.pop().ok_or_else(missing)?;
    let programs = Path::new(&toolchain).join("bin");
    let usual_home = dirs::home_dir().unwrap_or_default().join(".cargo");
    let home = std::env::var_os("CARGO_HOME").map_or(usual_home, PathBuf::from);
    let own_home = build_dir.temporary.join("cargo");
    let mut link = || {
        std::fs::create_dir(&own_home)?;
        for part in
            ["registry", "git", "config.toml"].into_iter().filter(|it| home.join(it).exists())
        {
            platform::link_folder(&home.join(part), &own_home.join(part))?;
            build_dir.readable.push(home.join(part));
        }
        Ok(())
    };
    link().map_err(|error| Failure::of_io(Attempt::BuildIn(own_home.clone()), error))?;
    build_dir.readable.extend(tools::installations(&[programs.join("rustc").into(), "cc".into()]));
    build_dir.variables.push(("CARGO_HOME", own_home.into()));
    build_dir.variables.push(("RUSTC", programs.join("rustc").into()));
    // A wrapper such as a compiler cache would need a socket.
    build_dir.variables.push(("RUSTC_WRAPPER", OsString::new()));
    Ok(programs)
}
