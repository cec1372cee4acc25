use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use super::supervisor::{lock, platform};
use crate::error::{Error, Result};

/// Ends a match from another thread, even while it waits for a program.
#[derive(Clone, Default)]
pub struct Stop(Arc<Shared>);

#[derive(Default)]
struct Shared {
    pulled: AtomicBool,
    groups: Mutex<BTreeSet<u32>>,
}

impl Stop {
    pub fn pull(&self) {
        self.0.pulled.store(true, Ordering::SeqCst);
        lock(&self.0.groups).iter().copied().for_each(platform::kill_group);
    }

    pub fn is_pulled(&self) -> bool {
        self.0.pulled.load(Ordering::SeqCst)
    }

    pub fn check(&self) -> Result<()> {
        if self.is_pulled() { Err(Error::Stopped) } else { Ok(()) }
    }

    pub(super) fn adopt(&self, group: u32) {
        lock(&self.0.groups).insert(group);
        if self.is_pulled() {
            self.kill(group);
        }
    }

    /// Does nothing once the group is released, since its number may be somebody else's by then.
    pub(super) fn kill(&self, group: u32) {
        if lock(&self.0.groups).contains(&group) {
            platform::kill_group(group);
        }
    }

    pub(super) fn release(&self, group: u32) {
        lock(&self.0.groups).remove(&group);
    }
}
