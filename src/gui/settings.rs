//! The user's settings, kept in `settings.json`.

use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::{Deserialize, Serialize};

use super::keys::{self, KeySet};
use super::locale::Language;
use super::store;
use crate::config::{Limits, Program};
use crate::error::{Context, Result};
use crate::{files, text};

const SIZE_LIMIT: u64 = 1 << 20;
const RECENT_PROGRAMS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Pace {
    Relaxed,
    Normal,
    Brisk,
}

impl Pace {
    pub fn speed(self) -> f32 {
        match self {
            Self::Relaxed => 0.6,
            Self::Normal => 1.0,
            Self::Brisk => 2.0,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// None means the system's language.
    pub language: Option<Language>,
    /// The interface's size in percent. None means that it grows with the window.
    pub scale: Option<u16>,
    pub full_screen: bool,
    pub pace: Pace,
    pub reduced_motion: bool,
    /// The loudness in percent, which is kept while the sound is muted.
    pub volume: u8,
    pub muted: bool,
    pub auto_end_turn: bool,
    /// Whether AI programs are confined.
    pub confine: bool,
    pub keys: [KeySet; keys::PLAYERS],
    /// This is false in a file of an earlier release, until its keys have been converted.
    #[serde(default)]
    pub keys_by_position: bool,
    /// The programs that were seated recently, the latest first.
    pub recent_programs: Vec<Program>,
    /// The last set-up of each game. It is plain JSON, so that a stale one cannot spoil the file.
    #[serde(skip_serializing_if = "serde_json::Value::is_null")]
    pub setups: serde_json::Value,
    /// Settings that this version does not know are kept, since a later version wrote them.
    #[serde(flatten)]
    unknown: serde_json::Map<String, serde_json::Value>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            language: None,
            scale: None,
            full_screen: false,
            pace: Pace::Normal,
            reduced_motion: false,
            volume: 80,
            muted: false,
            auto_end_turn: true,
            confine: false,
            keys: keys::defaults(),
            keys_by_position: true,
            recent_programs: Vec::new(),
            setups: serde_json::Value::Null,
            unknown: serde_json::Map::new(),
        }
    }
}

/// A settings file that could not be read.
#[derive(Debug)]
pub struct SetAside {
    pub why: String,
    pub kept_as: PathBuf,
}

impl Settings {
    /// Falls back on the defaults, moving a damaged file out of the way of the next save.
    pub fn load(path: &Path) -> (Self, Option<SetAside>) {
        let why = match fs::File::open(path).and_then(|file| files::read_capped(file, SIZE_LIMIT)) {
            Ok(bytes) => match text::parse_json(&bytes) {
                Ok(settings) => return (settings, None),
                Err(why) => why.to_string(),
            },
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                return (Self::default(), None);
            }
            Err(error) => error.to_string(),
        };
        let kept_as = store::set_aside(path).unwrap_or(path.to_owned());
        (Self::default(), Some(SetAside { why, kept_as }))
    }

    /// Reads the settings if they are sound, and leaves a damaged file for the window to report.
    pub fn peek(path: &Path) -> Option<Self> {
        text::parse_json(&files::read_capped(fs::File::open(path).ok()?, SIZE_LIMIT).ok()?).ok()
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        let json =
            serde_json::to_string_pretty(self).context(|| "cannot write the settings".into())?;
        files::write_atomic(path, (json + "\n").as_bytes())
    }

    pub fn remember(&mut self, program: &Program) {
        self.recent_programs.retain(|known| known != program);
        self.recent_programs.insert(0, program.clone());
        self.recent_programs.truncate(RECENT_PROGRAMS);
    }

    pub fn audible_volume(&self) -> u8 {
        if self.muted { 0 } else { self.volume }
    }

    pub fn limits(&self) -> Limits {
        Limits { confine: self.confine, ..Limits::default() }
    }

    pub fn apply_language(&self) {
        self.language.unwrap_or_else(Language::of_system).speak();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_setting_and_unknown_ones_survive_a_round_trip() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("settings.json");
        let file = serde_json::json!({
            "language": "zh", "scale": 150, "full_screen": true, "pace": "brisk",
            "auto_end_turn": false, "reduced_motion": true, "confine": true, "volume": 40,
            "muted": true, "from_a_later_version": 3,
            "keys": vec![["W", "A", "S", "D", "Space", "Kp0", "Key1"]; 4],
            "keys_by_position": true,
            "recent_programs": [
                {"path": "/ai"},
                {"command": {"words": ["ai", "-v"], "folder": "/"}},
            ],
        });
        fs::write(&path, format!("\u{feff}{file}\r\n")).unwrap();
        let (settings, damage) = Settings::load(&path);
        assert!(damage.is_none());
        assert_eq!((settings.language, settings.pace), (Some(Language::Chinese), Pace::Brisk));
        settings.save(&path).unwrap();
        assert_eq!(text::parse_json::<serde_json::Value>(&fs::read(&path).unwrap()), Ok(file));
    }

    #[test]
    fn damaged_files_are_set_aside_without_replacing_one_another() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("settings.json");
        let kept = ["{\"pace\": 7}", "{"].map(|content| {
            fs::write(&path, content).unwrap();
            let (settings, damage) = Settings::load(&path);
            assert_eq!(settings, Settings::default());
            (damage.unwrap(), content)
        });
        assert!(kept[0].0.why.starts_with("pace"));
        for (damage, content) in kept {
            assert_eq!(fs::read_to_string(damage.kept_as).unwrap(), content);
        }
    }
}
