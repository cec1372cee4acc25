//! What outside programs may use and touch.

use serde::{Deserialize, Serialize};

use super::supervisor::{Confinement, platform};
use crate::error::{Context, Error, Result};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Limits {
    /// Keeps programs and their builds away from the user's files and from the network.
    pub confine: bool,
    /// For each program. None is half the machine's memory.
    pub memory_mb: Option<u32>,
}

impl Limits {
    pub fn is_default(&self) -> bool {
        *self == Self::default()
    }

    /// Refuses what this system could only pretend to enforce.
    pub fn check(&self) -> Result<()> {
        if self.memory_mb.is_some() && !platform::LIMITS_MEMORY {
            return Err(Error::Failed("a program's memory can be limited only on Linux".into()));
        }
        if self.confine {
            Confinement::check_supported().context(|| "cannot confine programs".into())?;
        }
        Ok(())
    }

    pub(super) fn memory_bytes(&self) -> u64 {
        let most = platform::machine_memory().map_or(u64::MAX, |all| all / 2);
        self.memory_mb.map_or(most, |megabytes| most.min(u64::from(megabytes) << 20))
    }
}
