//! How the user names an external program.

use std::fmt;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::error::{Context, Error, Result};

/// Paths are absolute, so that an unfinished match finds its programs from anywhere.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Program {
    /// An executable, a source file or an AI's folder.
    Path(PathBuf),
    /// A command line, and the folder that its relative paths start from.
    Command { words: Vec<String>, folder: PathBuf },
    /// A program that its author starts, and that connects to this port on loopback.
    Listen(u16),
}

impl Program {
    /// Returns `None` for a bare word that names nothing, which is more likely a typing mistake
    /// than a missing file.
    pub fn parse(text: &str) -> Result<Option<Self>> {
        let folder = || std::env::current_dir().context(|| "cannot find the current folder".into());
        if let Some(line) = text.strip_prefix("cmd:") {
            let words = split_words(line).filter(|words| !words.is_empty()).ok_or_else(|| {
                Error::Usage(format!("`{text}` needs a command, with every quote closed"))
            })?;
            return Ok(Some(Self::Command { words, folder: folder()? }));
        }
        if let Some(port) = text.strip_prefix("listen:") {
            let wrong = |_| {
                Error::Usage(format!("`{text}` needs a port from 0 to 65535, as in listen:5000"))
            };
            return port.trim().parse().map(|port| Some(Self::Listen(port))).map_err(wrong);
        }
        let path = Path::new(text);
        let words: Vec<String> = text.split('+').map(str::to_owned).collect();
        let joined = words.len() > 1 && !words.iter().any(String::is_empty);
        if joined && !path.exists() {
            return Ok(Some(Self::Command { words, folder: folder()? }));
        }
        if path.exists() || text.contains(['/', '\\', '.']) {
            return Ok(Some(Self::Path(folder()?.join(path).components().collect())));
        }
        Ok(which::which(text).ok().map(Self::Path))
    }

    /// A short name: the script's, or its folder's if the script is just `main`.
    pub fn name(&self) -> String {
        let path = match self {
            Self::Path(path) => path.clone(),
            Self::Listen(_) => return self.to_string(),
            Self::Command { words, folder } => {
                let script = words.iter().skip(1).find(|word| looks_like_a_file(word));
                folder.join(script.or(words.first()).map_or("", String::as_str))
            }
        };
        let path = path.canonicalize().ok().filter(|found| found.is_dir()).unwrap_or(path);
        let stem = if path.is_dir() { path.file_name() } else { path.file_stem() };
        let folder = path.parent().and_then(Path::file_name);
        let generic = stem.is_none_or(|stem| stem == "main");
        let name = if generic { folder.or(stem) } else { stem };
        name.map_or("ai".into(), |name| name.to_string_lossy().into_owned())
    }

    /// The files and folders that the user named, and the folders that hold those files. They are
    /// hidden from confined rivals.
    pub fn own_paths(&self) -> Vec<PathBuf> {
        let named = match self {
            Self::Path(path) => Vec::from_iter(
                path.ancestors()
                    .find(|it| it.exists())
                    .filter(|it| it == path || it.is_file())
                    .map(Path::to_owned),
            ),
            Self::Command { words, folder } => {
                let files =
                    words.iter().filter(|word| !word.is_empty()).map(|word| folder.join(word));
                files.filter(|path| path.exists()).collect()
            }
            Self::Listen(_) => Vec::new(),
        };
        // An interpreter is not the program's own, and others need it too.
        let is_own = |path: &PathBuf| !path.parent().is_some_and(|it| it.ends_with("bin"));
        let with_folder = |path: PathBuf| {
            let folder = path.parent().filter(|_| path.is_file()).map(Path::to_owned);
            folder.into_iter().chain([path])
        };
        named.into_iter().filter(is_own).flat_map(with_folder).collect()
    }
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Path(path) => write!(f, "{}", path.display()),
            Self::Listen(port) => write!(f, "listen:{port}"),
            Self::Command { words, .. } => {
                let line = shlex::try_join(words.iter().map(String::as_str));
                write!(f, "{}", line.unwrap_or_else(|_| words.join(" ")))
            }
        }
    }
}

/// Whether a word of a command could be a path, rather than an option, a number or the name of a
/// Python module.
pub fn looks_like_a_file(word: &str) -> bool {
    !word.starts_with('-') && word.contains(['/', '\\', '.']) && word.parse::<f64>().is_err()
}

/// Splits a command line as a shell would. Returns `None` if a quote is not closed.
pub fn split_words(line: &str) -> Option<Vec<String>> {
    // On Windows a backslash is part of a path, not an escape.
    shlex::split(&if cfg!(windows) { line.replace('\\', "/") } else { line.to_owned() })
}
