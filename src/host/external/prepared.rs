//! The cache of a match's or a tournament's programs, so that each is found and built only once.

use std::sync::{Arc, Mutex};

use super::failure::{self, Failure};
use super::launch::Launch;
use super::listening::Port;
use super::start_error::StartError;
use crate::config::Program;
use crate::error::Result;
use crate::host::supervisor::lock;

#[derive(Clone)]
pub enum Prepared {
    Ready(Arc<Launch>),
    Listening(Arc<Port>),
    Unstartable(Arc<StartError>),
}

impl Prepared {
    /// An entry's own failure is kept as its result. Only a failure of the host is an error.
    pub fn from_launch(launch: failure::Result<Launch>) -> Result<Self> {
        match launch {
            Ok(launch) => Ok(Self::Ready(Arc::new(launch))),
            Err(Failure::Entry(error)) => Ok(Self::Unstartable(Arc::new(error))),
            Err(Failure::Host(error)) => Err(error),
        }
    }
}

#[derive(PartialEq)]
pub struct Key {
    pub program: Program,
    /// A game may compile its rules and its map into a program, so these count too.
    pub build_flags: Vec<String>,
}

#[derive(Clone, Default)]
pub struct PreparedPrograms(Arc<Mutex<Vec<(Key, Prepared)>>>);

impl PreparedPrograms {
    pub fn get(&self, key: &Key) -> Option<Prepared> {
        lock(&self.0).iter().find(|(known, _)| known == key).map(|(_, prepared)| prepared.clone())
    }

    /// Replaces whatever was stored under `key`.
    pub fn insert(&self, key: Key, prepared: Prepared) {
        let mut programs = lock(&self.0);
        programs.retain(|(known, _)| *known != key);
        programs.push((key, prepared));
    }
}
