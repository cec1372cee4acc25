//! Why an entry cannot be started, when that is its own fault.

use std::io;
use std::path::PathBuf;

#[derive(Debug, thiserror::Error)]
pub enum StartError {
    #[error("{attempt}: {error}")]
    Io { attempt: Attempt, error: io::Error },

    #[error("{} does not exist", .0.display())]
    Missing(PathBuf),
    #[error("{root} holds more than {files} files or {gibibytes} GiB; name the AI's own folder")]
    TooLarge { root: PathBuf, files: usize, gibibytes: u64 },
    #[error("{root} has no Makefile, Cargo.toml, Python script, C++ source or executable")]
    NoProgram { root: PathBuf },
    #[error("none of its sources defines `{0}`")]
    NoEntryPoint(&'static str),
    #[error(
        "{root} holds {count} programs that could be the AI; name the one to play:\n{}",
        one_per_line(.listed)
    )]
    SeveralPrograms { root: PathBuf, count: usize, listed: Vec<PathBuf> },
    #[error("several programs could use this source; name the one to play:\n{}", one_per_line(.0))]
    SeveralMains(Vec<PathBuf>),
    #[error(
        "{cause}\n{link} was left out, since a confined AI's links may not lead out of its folder"
    )]
    LinkLeftOut { cause: Box<StartError>, link: PathBuf },
    #[error("the command is empty")]
    EmptyCommand,
    #[error("the command `{0}` was not found")]
    CommandNotFound(String),

    #[error("`{tool}` is needed to build it, and was not found; {advice}")]
    ToolNotFound { tool: String, advice: &'static str },
    #[error("it does not build:\n{errors}")]
    BuildFailed { errors: String },
    #[error("`{tool}` took more than {seconds} s")]
    BuildTimedOut { tool: String, seconds: u64 },
    #[error("its build used more than {megabytes} MB of memory")]
    BuildOverMemory { megabytes: u64 },
    #[error("its build produced no `{0}`")]
    NothingBuilt(&'static str),
    #[error("it has no source to build")]
    NoSource,
    #[error("{0}\na confined build cannot download crates; run `cargo fetch` in its folder first")]
    OfflineBuildFailed(Box<StartError>),
    #[error("its Cargo.toml describes no program")]
    NoCargoProgram,
    #[error(
        "its Cargo.toml describes several programs; name the source of one of {}",
        .0.join(", ")
    )]
    SeveralCargoPrograms(Vec<String>),

    #[error("cannot start {file}: {reason}")]
    NotRunnable { file: PathBuf, reason: NotRunnable },
    #[error("cannot start {file}: {reason}")]
    Incompatible { file: PathBuf, reason: Incompatibility },
    #[error("PENTARENA_PYTHON names {0}, which was not found")]
    ChosenPythonNotFound(PathBuf),
    #[error("Python was not found; install Python 3, or set PENTARENA_PYTHON to it")]
    PythonNotFound,
}

/// What was being done when an I/O error happened.
#[derive(Debug, thiserror::Error)]
pub enum Attempt {
    #[error("cannot read {0}")]
    Read(PathBuf),
    #[error("cannot unpack {0}")]
    Unpack(PathBuf),
    #[error("cannot build in {0}")]
    BuildIn(PathBuf),
    #[error("cannot run `{0}` to build it")]
    RunTool(String),
    #[error("cannot start {0}")]
    Start(PathBuf),
}

/// Why a file cannot be run as a program.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum NotRunnable {
    #[error("it is empty")]
    Empty,
    #[error("it is a RAR archive; unpack it first")]
    Rar,
    #[error("it is a 7z archive; unpack it first")]
    SevenZip,
    #[error("it is an xz archive; unpack it first")]
    Xz,
    #[error("it is a bzip2 archive; unpack it first")]
    Bzip2,
    #[error("it is a static library, not a program; name the AI's sources instead")]
    StaticLibrary,
    #[error("it is a shared library, not a program; name the AI's sources instead")]
    SharedLibrary,
    #[error("it is an object file, not a program; name the AI's sources instead")]
    ObjectFile,
    #[error("it is only a Git LFS pointer; fetch it with `git lfs pull`")]
    LfsPointer,
    #[error("it is a Windows shortcut; name the file that it points to")]
    WindowsShortcut,
    #[error("it is a Java class; seat it as cmd:'java -cp FOLDER CLASS'")]
    JavaClass,
    #[error("it is neither an executable nor a script with a #! line; use cmd:'INTERPRETER FILE'")]
    UnknownFormat,
    #[error("it needs `{0}`, which is not installed")]
    RuntimeMissing(&'static str),
    #[error("its first line names `{0}`, which is not installed")]
    InterpreterMissing(String),
}

/// Why an executable probably cannot run on this machine. An emulator may still run it, so this is
/// reported only if the program fails.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Incompatibility {
    #[error("it is a program for {0}")]
    OtherSystem(&'static str),

    #[error("it is a program for the {theirs} architecture, and this machine's is {ours}")]
    OtherProcessor { theirs: &'static str, ours: &'static str },
    #[error("it is a program for another system, whose loader {0} is missing")]
    LoaderMissing(PathBuf),
}

fn one_per_line(paths: &[PathBuf]) -> String {
    Vec::from_iter(paths.iter().map(|path| path.to_string_lossy())).join("\n")
}
