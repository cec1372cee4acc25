//! Cancelling a match from another thread, which also kills its programs.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use super::platform;
use super::threads::lock;
use crate::error::{Error, Result};

/// Ends a match from another thread, even while it waits for a program.
#[derive(Clone, Default)]
pub struct CancelToken(Arc<Shared>);

#[derive(Default)]
struct Shared {
    is_cancelled: AtomicBool,
    groups: Mutex<BTreeSet<u32>>,
}

impl CancelToken {
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, Ordering::SeqCst);
        for &group in lock(&self.0.groups).iter() {
            platform::kill_group(group);
        }
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.is_cancelled.load(Ordering::SeqCst)
    }

    pub fn check(&self) -> Result<()> {
        if self.is_cancelled() { Err(Error::Stopped) } else { Ok(()) }
    }

    /// Makes [`Self::cancel`] kill this process group.
    pub(super) fn register_group(&self, group: u32) {
        lock(&self.0.groups).insert(group);
        if self.is_cancelled() {
            self.kill_group(group);
        }
    }

    /// Does nothing once the group is unregistered, since its id may have been reused by then.
    pub(super) fn kill_group(&self, group: u32) {
        if lock(&self.0.groups).contains(&group) {
            platform::kill_group(group);
        }
    }

    pub(super) fn unregister_group(&self, group: u32) {
        lock(&self.0.groups).remove(&group);
    }
}
