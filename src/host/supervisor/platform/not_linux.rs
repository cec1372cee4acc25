//! Only Linux lets us confine a program, or list its descendants and their memory.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

#[derive(Default)]
pub struct ProcessTree {}

impl ProcessTree {
    pub fn scan(&mut self, _leaders: &BTreeMap<u32, String>) -> Vec<Descendant> {
        Vec::new()
    }
}

#[derive(Clone)]
pub struct Descendant {
    pub pid: u32,
    pub mark: Option<String>,
    pub resident: u64,
    pub is_dead_child: bool,
}

impl Descendant {
    pub fn own_memory(&self) -> u64 {
        self.resident
    }

    pub fn kill(&self) {}

    pub fn reap(&self) {}
}

/// Why this system cannot confine programs.
#[derive(Debug, thiserror::Error)]
#[error("programs can be confined only on Linux")]
pub struct Unsupported;

pub enum Sandbox {}

impl Sandbox {
    pub fn check_supported() -> Result<(), Unsupported> {
        Err(Unsupported)
    }

    pub fn new(_: &[PathBuf], _: &[&Path], _may_change_modes: bool) -> io::Result<Self> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn enter(&self) -> io::Result<()> {
        match *self {}
    }

    pub fn apply(_: &mut Command, _enter: impl Fn() -> io::Result<()>) {}
}
