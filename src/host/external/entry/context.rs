//! The game, the limits and the host that an entry is prepared for.

use std::path::Path;

use crate::config::Limits;
use crate::game_api::Hosting;
use crate::host::external::HostContext;
use crate::host::external::package::Bounds;

pub struct EntryContext<'a> {
    pub game: &'static str,
    pub hosting: &'a Hosting,
    /// The compiler flags that the rules in play call for.
    pub flags: Vec<String>,
    pub limits: Limits,
    pub host: &'a HostContext,
    pub on_build: &'a dyn Fn(),
}

impl EntryContext<'_> {
    /// The bounds of a package at `root`, which holds the entry that the user named as `own`.
    pub(super) fn bounds(&self, root: &Path, own: &Path) -> Bounds {
        if !self.limits.confine {
            return Bounds::default();
        }
        let private = self.host.private_paths().into_iter().filter_map(|it| it.canonicalize().ok());
        Bounds {
            allowed_root: Some(root.to_owned()),
            private: private.filter(|it| !own.starts_with(it)).collect(),
        }
    }
}
