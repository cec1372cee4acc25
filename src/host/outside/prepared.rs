//! The programs of a match or a tournament, each found and built only once.

use std::cell::RefCell;
use std::sync::{Arc, Mutex};

use super::entry::{Context, Entry};
use super::failure::{self, Failure};
use super::launch::{Launch, Workplace};
use super::listening::Port;
use super::{Fingerprint, Program};
use crate::error::{Error, Result};
use crate::game::{Game, Protocol};
use crate::host::supervisor::lock;
use crate::host::{Table, Venue};

#[derive(Clone)]
pub enum Prepared {
    Ready(Arc<Launch>),
    Listening(Arc<Port>),
    /// With the cause, and the compiler's errors if it does not build.
    Unstartable(String),
}

/// What became of a program that was frozen.
pub struct Frozen {
    pub fingerprint: Fingerprint,
    /// Why it cannot start, with the compiler's errors if it does not build.
    pub start_error: Option<String>,
}

#[derive(Clone, Default)]
pub struct Programs(Arc<Mutex<Vec<(Key, Prepared)>>>);

/// A game may compile its rules and its map into a program, so the compiler's flags count too.
type Key = (Program, Vec<String>);

pub fn prepare<G: Game>(
    program: &Program,
    table: &Table<G>,
    venue: &Venue,
    on_build: &mut dyn FnMut(),
) -> Result<Prepared> {
    let key = (program.clone(), G::Protocol::build_flags(&table.setup));
    if let Some((_, known)) = lock(&venue.programs.0).iter().find(|(it, _)| *it == key) {
        return Ok(known.clone());
    }
    let prepared = match program {
        Program::Listen(port) => {
            Prepared::Listening(Arc::new(Port::open(*port, table, &venue.home)?))
        }
        _ => {
            let on_build = shared(on_build);
            let context = context(table, venue, &on_build);
            settle(Entry::find(program, &context).and_then(|entry| entry.launch(&context)))?
        }
    };
    lock(&venue.programs.0).push((key, prepared.clone()));
    Ok(prepared)
}

/// Copies and builds a program. Every later match in `venue` plays that copy, whatever happens
/// to the author's files.
pub fn freeze<G: Game>(
    program: &Program,
    table: &Table<G>,
    venue: &Venue,
    on_build: &mut dyn FnMut(),
) -> Result<Frozen> {
    if matches!(program, Program::Listen(_)) {
        return Err(Error::Usage(format!(
            "a tournament starts its own programs, so it has no seat for `{program}`"
        )));
    }
    let on_build = shared(on_build);
    let (context, mut fingerprint) = (context(table, venue, &on_build), Fingerprint::default());
    let prepared = settle(Entry::find(program, &context).and_then(|entry| {
        fingerprint = entry.fingerprint(context.hosting)?;
        let launch = entry.launch(&context)?.freeze()?;
        if launch.doubt.is_some() {
            // Only starting it shows whether this system can run it.
            Workplace::prepare(Arc::new(launch.clone()), &table.setup, table.limits, venue)?
                .spawn(false)?;
        }
        Ok(launch)
    }))?;
    let start_error = match &prepared {
        Prepared::Unstartable(why) => Some(why.clone()),
        _ => None,
    };
    let mut programs = lock(&venue.programs.0);
    let key = (program.clone(), context.flags);
    programs.retain(|(known, _)| *known != key);
    programs.push((key, prepared));
    Ok(Frozen { fingerprint, start_error })
}

fn context<'a, G: Game>(table: &Table<G>, venue: &'a Venue, on_build: &'a dyn Fn()) -> Context<'a> {
    Context {
        game: G::INFO.id,
        hosting: const { &G::Protocol::HOSTING },
        flags: G::Protocol::build_flags(&table.setup),
        limits: table.limits,
        venue,
        on_build,
    }
}

fn shared(callback: &mut dyn FnMut()) -> impl Fn() {
    let callback = RefCell::new(callback);
    move || callback.borrow_mut()()
}

fn settle(launch: failure::Result<Launch>) -> Result<Prepared> {
    match launch {
        Ok(launch) => Ok(Prepared::Ready(Arc::new(launch))),
        Err(Failure::Entry(why)) => Ok(Prepared::Unstartable(why)),
        Err(Failure::Host(error)) => Err(error),
    }
}
