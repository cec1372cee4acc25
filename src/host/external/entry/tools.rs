//! The compilers and interpreters of this machine.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::config::split_words;
use crate::host::external::failure::{Failure, Result};
use crate::host::external::paths::folder_of;
use crate::host::external::start_error::Attempt;
use crate::host::supervisor::platform;

/// The command in an environment variable such as `CXX`, which may have arguments.
pub fn from_variable(variable: &str, usual: &str) -> Result<Vec<OsString>> {
    let Some(value) = std::env::var_os(variable).filter(|value| !value.is_empty()) else {
        return Ok(vec![usual.into()]);
    };
    let words = match value.to_str() {
        Some(line) if !Path::new(line).is_file() => {
            let words = split_words(line).filter(|words| !words.is_empty());
            let unclosed = || format!("{variable} needs a command, with every quote closed");
            words.ok_or_else(|| Failure::host(unclosed()))?.into_iter().map(Into::into).collect()
        }
        _ => vec![value],
    };
    // The tool runs in another folder.
    let absolute = |word: OsString| {
        let is_path = Path::new(&word).components().count() > 1 && Path::new(&word).is_file();
        std::path::absolute(&word).ok().filter(|_| is_path).map_or(word, Into::into)
    };
    Ok(words.into_iter().map(absolute).collect())
}

/// What a confined program must be able to read in order to run `tool`.
pub fn installation(tool: &Path) -> Vec<PathBuf> {
    let is_tool = |real: &PathBuf| {
        real.metadata().is_ok_and(|it| it.is_file() && platform::is_executable(&it))
    };
    let Some(real) = tool.canonicalize().ok().filter(is_tool) else {
        return Vec::new();
    };
    if !folder_of(&real).ends_with("bin") {
        return vec![real];
    }
    let prefix = folder_of(folder_of(&real));
    Vec::from(["bin", "lib", "lib64", "libexec", "include", "conf"].map(|part| prefix.join(part)))
}

/// The installations of the programs that a command's words name.
pub fn installations(words: &[OsString]) -> Vec<PathBuf> {
    let tools = words.iter().filter_map(|word| which::which(word).ok());
    tools.flat_map(|tool| installation(&tool)).collect()
}

/// The lines that one of the user's own tools prints. It runs unconfined, away from any AI's
/// files, whose settings could make it run the AI's code.
pub fn output_lines(tool: &Path, arguments: &[&str]) -> Result<Vec<String>> {
    let mut command = Command::new(tool);
    command.args(arguments).stdin(Stdio::null()).env_remove(crate::replay::web::TOKEN_VARIABLE);
    let output = command.current_dir("/").output();
    let output = output.map_err(|error| Failure::of_io(Attempt::Start(tool.into()), error))?;
    Ok(String::from_utf8_lossy(&output.stdout).lines().map(str::to_owned).collect())
}
