//! Entries that need no building: executables, scripts, and files for Java or Node.

use std::fs;
use std::path::Path;

use super::executable::{FileType, file_type};
use super::{EntryContext, cargo, python, tools};
use crate::host::external::failure::{Failure, Result, unless_unreadable};
use crate::host::external::launch::{CommandWord, Launch};
use crate::host::external::package::{Package, read_head};
use crate::host::external::paths::{folder_of, has_extension};
use crate::host::external::start_error::{NotRunnable, StartError};
use crate::host::external::windows_text;
use crate::host::supervisor::platform;

pub fn launch(package: Package, file: &Path, context: &EntryContext) -> Result<Launch> {
    let source = package.source_of(file);
    let head = unless_unreadable(source, read_head(source))?;
    let cannot_start =
        |reason| Failure::from(StartError::NotRunnable { file: file.into(), reason });
    let folder = folder_of(file).to_owned();
    let run_with = |interpreter: &'static str, options: &[&str], package: Package| {
        let found = which::which(interpreter)
            .map_err(|_| cannot_start(NotRunnable::RuntimeMissing(interpreter)))?;
        let mut launch =
            Launch::new(package, folder.clone(), CommandWord::Text(found.clone().into()));
        launch.readable = tools::installation(&found);
        launch.arguments.extend(options.iter().map(|option| CommandWord::Text(option.into())));
        launch.arguments.push(main_file_word(&launch.package, file)?);
        Ok(launch)
    };
    let (mut readable, mut incompatibility) = (Vec::new(), None);
    // A program may be runnable without being readable.
    match head.map_or(FileType::Native, |head| file_type(file, &head)) {
        FileType::Native => {}
        FileType::Foreign(reason) => incompatibility = Some(reason),
        FileType::Library => return Err(cannot_start(NotRunnable::SharedLibrary)),
        FileType::NoProgram(_) if has_extension(file, &["rs"]) => {
            return cargo::launch(package, file, context);
        }
        FileType::NoProgram(_) if has_extension(file, &["jar"]) => {
            return run_with("java", &["-jar"], package);
        }
        FileType::NoProgram(_) if has_extension(file, &["java"]) => {
            return run_with("java", &[], package);
        }
        FileType::NoProgram(_) if has_extension(file, &["js", "mjs", "cjs"]) => {
            return run_with("node", &[], package);
        }
        // Windows decides by the extension.
        FileType::NoProgram(_) if cfg!(windows) && has_extension(file, &["bat", "cmd"]) => {}
        FileType::NoProgram(reason) => return Err(cannot_start(reason)),
        FileType::Script(interpreter) => match which::which(&interpreter) {
            found
                if python::is_python(interpreter.as_ref())
                    && (found.is_err() || context.limits.confine) =>
            {
                return python::launch(package, file, None, context);
            }
            // The script chose the interpreter, so only a folder of installed programs is made
            // readable.
            Ok(found) if folder_of(&found).ends_with("bin") => {
                readable = tools::installation(&found)
            }
            Ok(_) => {}
            Err(_) => {
                return Err(cannot_start(NotRunnable::InterpreterMissing(interpreter)));
            }
        },
    }
    let program = match main_file_word(&package, file)? {
        CommandWord::Original(file) if !runs_in_place(package.source_of(&file)) => {
            CommandWord::Copied(file)
        }
        word => word,
    };
    Ok(Launch { readable, incompatibility, ..Launch::new(package, folder, program) })
}

/// A file from an archive may lack the permission to execute, and a memory stick may be mounted
/// with `noexec`.
fn runs_in_place(file: &Path) -> bool {
    fs::metadata(file).is_ok_and(|found| platform::is_executable(&found))
        && !platform::is_noexec(file)
}

/// A main file is run where it lies, in case it finds other files from there. If its text has to be
/// normalised, the copy is run instead.
pub fn main_file_word(package: &Package, file: &Path) -> Result<CommandWord> {
    let source = package.source_of(file);
    let head = unless_unreadable(source, read_head(source))?.unwrap_or_default();
    let is_normalised =
        windows_text::is_source(file, &head) && windows_text::normalise(file, &head).is_some();
    Ok(if is_normalised {
        CommandWord::Copied(file.to_owned())
    } else {
        CommandWord::Original(file.to_owned())
    })
}
