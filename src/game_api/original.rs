//! Reading and writing the contests' own replay formats.

use std::fmt::Display;
use std::io::{self, BufRead, Cursor, Write};

use serde::{Deserialize, Serialize};
use zip::write::SimpleFileOptions;

use super::{Game, RuleError, RuleSet, SeatFault, Setup, Standing};

/// A contest's own replay format.
pub trait OriginalFormat<G: Game> {
    /// Why a file cannot be imported.
    type Error: Display;

    const EXTENSION: &'static str;
    /// A sentence that says where else such a file can be watched.
    const PLAYER: &'static str;
    /// Larger files are refused.
    const SIZE_LIMIT: u64;

    /// If it is a zip, the files to read, the first of which must be there. They reach
    /// [`Self::import`] as one text, with the separator between them.
    const MEMBERS: &'static [&'static str] = &[];
    const MEMBER_SEPARATOR: &'static str = "~";

    /// Whether a file that starts with these bytes is meant to be in this format.
    fn recognise(start: &[u8]) -> bool;

    fn import(bytes: &[u8]) -> Result<Imported<G>, Self::Error>;

    /// Reads a file without holding all of it; None, with nothing consumed, if that cannot be done.
    fn import_from(_content: &mut dyn BufRead) -> Option<Result<Imported<G>, Self::Error>> {
        None
    }

    fn export(record: &Exported<G>) -> Vec<u8>;

    fn export_to(record: &Exported<G>, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(&Self::export(record))
    }

    /// What the contest's player would get wrong about this match, if anything.
    fn caveat(_setup: &Setup<G>) -> Option<&'static str> {
        None
    }
}

/// A match, whole or as far as it went, for writing in an original format.
pub struct Exported<'a, G: Game> {
    pub setup: &'a Setup<G>,
    pub frames: &'a [G::Frame],
    pub standings: &'a [Standing],
    pub faults: &'a [SeatFault],
    pub names: Vec<String>,
    /// The extension of the file that is being written.
    pub extension: &'a str,
    /// When the match started, in Unix seconds.
    pub started: i64,
}

/// An original replay, read into our frames.
pub struct Imported<G: Game> {
    pub setup: Setup<G>,
    pub frames: Vec<G::Frame>,
    /// None if the file stops before its result.
    pub standings: Option<Vec<Standing>>,
    pub faults: Vec<SeatFault>,
    /// The seats' names, or an empty list if the file has none.
    pub names: Vec<String>,
    /// When the match started in Unix seconds, or 0 if the file does not say.
    pub started: i64,
}

/// What a contest's format has no place for. An export keeps it where their readers do not look.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub struct Extras<G: Game> {
    #[serde(flatten)]
    pub setup: Setup<G>,
    #[serde(default)]
    pub names: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum ExtrasError {
    #[error("its Pentarena data cannot be read: {0}")]
    Unreadable(serde_json::Error),
    #[error(transparent)]
    Rule(#[from] RuleError),
}

impl<G: Game> Exported<'_, G> {
    /// Whether the rules are the judge's, as a reader assumes. The number of rounds may differ.
    pub fn has_contest_rules(&self) -> bool {
        let lengthless = |rules: &G::Rules| {
            let mut fields = serde_json::to_value(rules).ok()?;
            fields.as_object_mut()?.remove("rounds");
            Some(fields)
        };
        self.setup.rule_set == RuleSet::Original
            && lengthless(&self.setup.rules) == lengthless(&G::rules(RuleSet::Original))
    }

    /// The set-up and the names as JSON, for [`Imported::read_extras`].
    pub fn extras(&self) -> String {
        let extras = Extras { setup: self.setup.clone(), names: self.names.clone() };
        serde_json::to_string(&extras).expect("a set-up is plain data")
    }
}

impl<G: Game> Imported<G> {
    /// Reads what [`Exported::extras`] wrote. Returns None if the text is empty or was cut short.
    pub fn read_extras(text: &str) -> Result<Option<Extras<G>>, ExtrasError> {
        let extras = match serde_json::from_str::<Extras<G>>(text) {
            Ok(extras) => extras,
            Err(error) if error.is_eof() => return Ok(None),
            Err(error) => return Err(ExtrasError::Unreadable(error)),
        };
        G::check_rules(&extras.setup.rules)?;
        Ok(Some(extras))
    }

    /// Returns None if the file stopped before its result.
    pub fn as_exported(&self) -> Option<Exported<'_, G>> {
        let standings = self.standings.as_deref()?;
        Some(Exported {
            setup: &self.setup,
            frames: &self.frames,
            standings,
            faults: &self.faults,
            names: self.names.clone(),
            extension: G::Original::EXTENSION,
            started: self.started,
        })
    }
}

/// Packs texts into a zip archive. The same texts always give the same bytes.
pub fn zip_of(members: &[(&str, String)]) -> Vec<u8> {
    let pack = || -> zip::result::ZipResult<Vec<u8>> {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, text) in members {
            archive.start_file(*name, SimpleFileOptions::default())?;
            archive.write_all(text.as_bytes())?;
        }
        Ok(archive.finish()?.into_inner())
    };
    pack().expect("writing to memory cannot fail")
}
