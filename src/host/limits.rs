//! What this machine can enforce of a match's [`Limits`].

use super::supervisor::{Confinement, platform};
use crate::config::Limits;
use crate::error::{Context, Error, Result};

/// Refuses limits that this system could only pretend to enforce.
pub fn check_limits(limits: Limits) -> Result<()> {
    if limits.memory_mb.is_some() && !platform::LIMITS_MEMORY {
        return Err(Error::Failed("a program's memory can be limited only on Linux".into()));
    }
    if limits.confine {
        Confinement::check_supported().context(|| "cannot confine programs".into())?;
    }
    Ok(())
}

/// The memory that one program may use, which is never more than half of the machine's.
pub fn memory_bytes(limits: Limits) -> u64 {
    let most = platform::machine_memory().map_or(u64::MAX, |all| all / 2);
    limits.memory_mb.map_or(most, |megabytes| most.min(u64::from(megabytes) << 20))
}
