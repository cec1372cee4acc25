//! Where the user's settings, maps, replays and build caches live.

use std::path::{Path, PathBuf};

use crate::error::{Error, Result};

#[derive(Clone, Debug)]
pub struct Home {
    config: PathBuf,
    data: PathBuf,
    cache: PathBuf,
}

impl Home {
    /// Uses `PENTARENA_HOME` if it is set, and otherwise the platform's folders.
    pub fn locate() -> Result<Self> {
        if let Some(root) = std::env::var_os("PENTARENA_HOME").filter(|root| !root.is_empty()) {
            return Ok(Self::at(Path::new(&root)));
        }
        let ours = |folder: Option<PathBuf>| {
            folder.map(|path| path.join("pentarena")).ok_or_else(|| {
                Error::Failed("there is no home folder; set PENTARENA_HOME to one".into())
            })
        };
        Ok(Self {
            config: ours(dirs::config_dir())?,
            data: ours(dirs::data_dir())?,
            cache: ours(dirs::cache_dir())?,
        })
    }

    pub fn at(root: &Path) -> Self {
        // External programs run in other folders, so a relative path would mislead them.
        let root = std::path::absolute(root).unwrap_or_else(|_| root.to_owned());
        Self { config: root.clone(), cache: root.join("cache"), data: root }
    }

    #[cfg(feature = "gui")]
    pub fn settings(&self) -> PathBuf {
        self.config.join("settings.json")
    }

    #[cfg(feature = "gui")]
    pub fn progress(&self) -> PathBuf {
        self.data.join("progress.json")
    }

    pub fn maps(&self, game: &str) -> PathBuf {
        self.data.join("maps").join(game)
    }

    #[cfg(feature = "gui")]
    pub fn records(&self) -> PathBuf {
        self.data.join("records.json")
    }

    #[cfg(feature = "gui")]
    pub fn series(&self) -> PathBuf {
        self.data.join("series.json")
    }

    pub fn replays(&self) -> PathBuf {
        self.data.join("replays")
    }

    #[cfg(feature = "gui")]
    pub fn tournaments(&self) -> PathBuf {
        self.data.join("tournaments")
    }

    #[cfg(feature = "gui")]
    pub fn pictures(&self) -> PathBuf {
        self.data.join("pictures")
    }

    #[cfg(feature = "gui")]
    pub fn library_index(&self) -> PathBuf {
        self.cache.join("library.json")
    }

    pub fn listening_note(&self, port: u16) -> PathBuf {
        self.cache.join("listening").join(format!("{port}.json"))
    }

    /// Returns the folders that hold all of Pentarena's files.
    pub fn folders(&self) -> [PathBuf; 3] {
        [self.config.clone(), self.data.clone(), self.cache.clone()]
    }

    pub fn builds(&self) -> PathBuf {
        self.cache.join("builds")
    }
}
