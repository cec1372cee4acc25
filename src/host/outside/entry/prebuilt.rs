//! Entries that need no building: executables, scripts, and files for Java or Node.

use std::fs;
use std::path::Path;

use super::executable::{Form, form_of};
use super::package::{Package, folder_of, has_extension, start_of};
use super::{Context, cargo, python, tools, windows_text};
use crate::host::outside::failure::{Failure, Result, unless_unreadable};
use crate::host::outside::launch::{Launch, Word};
use crate::host::supervisor::platform;

pub fn launch(package: Package, file: &Path, context: &Context) -> Result<Launch> {
    let source = package.source_of(file);
    let start = unless_unreadable(source, start_of(source))?;
    let cannot_start =
        |why: &str| Failure::Entry(format!("cannot start {}: {why}", file.display()));
    let folder = folder_of(file).to_owned();
    let with = |interpreter: &str, options: &[&str], package: Package| {
        let found = which::which(interpreter).map_err(|_| {
            cannot_start(&format!("it needs `{interpreter}`, which is not installed"))
        })?;
        let mut launch = Launch::new(package, folder.clone(), Word::Text(found.clone().into()));
        launch.readable = tools::installation(&found);
        launch.arguments.extend(options.iter().map(|option| Word::Text(option.into())));
        launch.arguments.push(main_word(&launch.package, file)?);
        Ok(launch)
    };
    let (mut readable, mut doubt) = (Vec::new(), None);
    // A program may be runnable without being readable.
    match start.map_or(Form::Native, |start| form_of(file, &start)) {
        Form::Native => {}
        Form::Foreign(why) => doubt = Some(why),
        Form::Library => {
            return Err(cannot_start(
                "it is a shared library, not a program; name the AI's sources instead",
            ));
        }
        Form::NoProgram(_) if has_extension(file, &["rs"]) => {
            return cargo::launch(package, file, context);
        }
        Form::NoProgram(_) if has_extension(file, &["jar"]) => {
            return with("java", &["-jar"], package);
        }
        Form::NoProgram(_) if has_extension(file, &["java"]) => return with("java", &[], package),
        Form::NoProgram(_) if has_extension(file, &["js", "mjs", "cjs"]) => {
            return with("node", &[], package);
        }
        // Windows decides by the extension.
        Form::NoProgram(_) if cfg!(windows) && has_extension(file, &["bat", "cmd"]) => {}
        Form::NoProgram(why) => return Err(cannot_start(why)),
        Form::Script(interpreter) => match which::which(&interpreter) {
            found
                if python::is_python(interpreter.as_ref())
                    && (found.is_err() || context.limits.confine) =>
            {
                return python::launch(package, file, None, context);
            }
            // The script chose it, so only a place where programs are installed is opened up.
            Ok(found) if folder_of(&found).ends_with("bin") => {
                readable = tools::installation(&found)
            }
            Ok(_) => {}
            Err(_) => {
                return Err(cannot_start(&format!(
                    "its first line names `{interpreter}`, which is not installed"
                )));
            }
        },
    }
    let program = match main_word(&package, file)? {
        Word::Original(file) if !runs_in_place(package.source_of(&file)) => Word::Copied(file),
        word => word,
    };
    Ok(Launch { readable, doubt, ..Launch::new(package, folder, program) })
}

/// A file from an archive may lack the mode for it, and one on a memory stick the right.
fn runs_in_place(file: &Path) -> bool {
    fs::metadata(file).is_ok_and(|found| platform::is_executable(&found))
        && !platform::forbids_programs(file)
}

/// A main file is run where it lies, in case it finds others from there, unless only its copy
/// has been mended.
pub fn main_word(package: &Package, file: &Path) -> Result<Word> {
    let source = package.source_of(file);
    let start = unless_unreadable(source, start_of(source))?.unwrap_or_default();
    let is_mended =
        windows_text::is_source(file, &start) && windows_text::mend(file, &start).is_some();
    Ok(if is_mended { Word::Copied(file.to_owned()) } else { Word::Original(file.to_owned()) })
}
