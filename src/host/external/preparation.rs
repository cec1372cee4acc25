//! Makes a program ready to start: finds it and builds it, or opens the port for it.

use std::cell::RefCell;
use std::sync::Arc;

use super::entry::{Entry, EntryContext};
use super::listening::Port;
use super::prepared::{Key, Prepared};
use super::workdir::Workdir;
use super::{Fingerprint, HostContext};
use crate::config::{MatchConfig, Program};
use crate::error::{Error, Result};
use crate::game_api::{Game, Protocol};

/// The result of [`freeze`].
pub struct Frozen {
    pub fingerprint: Fingerprint,
    /// Why the program cannot start, with the compiler's errors if it does not build.
    pub start_error: Option<String>,
}

/// Returns the result from the cache in `host` if it is there.
pub fn prepare<G: Game>(
    program: &Program,
    config: &MatchConfig<G>,
    host: &HostContext,
    on_build: &mut dyn FnMut(),
) -> Result<Prepared> {
    let key =
        Key { program: program.clone(), build_flags: G::Protocol::build_flags(&config.setup) };
    if let Some(known) = host.programs.get(&key) {
        return Ok(known);
    }
    let on_build = shared(on_build);
    let context = context(config, host, &on_build);
    let build = |entry: Entry| entry.launch(&context);
    let prepared = match program {
        Program::Path(path) => {
            Prepared::from_launch(Entry::of_path(path, &context).and_then(build))?
        }
        Program::Command { words, folder } => {
            Prepared::from_launch(Entry::of_command(words, folder, &context).and_then(build))?
        }
        Program::Listen(port) => {
            Prepared::Listening(Arc::new(Port::open(*port, config, &host.home)?))
        }
    };
    host.programs.insert(key, prepared.clone());
    Ok(prepared)
}

/// Copies and builds a program. Every later match in `host` plays that copy, whatever happens
/// to the author's files.
pub fn freeze<G: Game>(
    program: &Program,
    config: &MatchConfig<G>,
    host: &HostContext,
    on_build: &mut dyn FnMut(),
) -> Result<Frozen> {
    let on_build = shared(on_build);
    let (context, mut fingerprint) = (context(config, host, &on_build), Fingerprint::default());
    let entry = match program {
        Program::Path(path) => Entry::of_path(path, &context),
        Program::Command { words, folder } => Entry::of_command(words, folder, &context),
        Program::Listen(_) => {
            return Err(Error::Usage(format!(
                "a tournament starts its own programs, so it has no seat for `{program}`"
            )));
        }
    };
    let prepared = Prepared::from_launch(entry.and_then(|entry| {
        fingerprint = entry.fingerprint(context.hosting)?;
        let launch = entry.launch(&context)?.freeze()?;
        if launch.incompatibility.is_some() {
            // Only starting the program shows whether this system can run it.
            Workdir::prepare(Arc::new(launch.clone()), &config.setup, config.limits, host)?
                .spawn(false)?;
        }
        Ok(launch)
    }))?;
    let start_error = match &prepared {
        Prepared::Unstartable(error) => Some(error.to_string()),
        _ => None,
    };
    host.programs.insert(Key { program: program.clone(), build_flags: context.flags }, prepared);
    Ok(Frozen { fingerprint, start_error })
}

fn context<'a, G: Game>(
    config: &MatchConfig<G>,
    host: &'a HostContext,
    on_build: &'a dyn Fn(),
) -> EntryContext<'a> {
    EntryContext {
        game: G::INFO.id,
        hosting: const { &G::Protocol::HOSTING },
        flags: G::Protocol::build_flags(&config.setup),
        limits: config.limits,
        host,
        on_build,
    }
}

/// Lets a callback be called through a shared reference.
fn shared(callback: &mut dyn FnMut()) -> impl Fn() {
    let callback = RefCell::new(callback);
    move || callback.borrow_mut()()
}
