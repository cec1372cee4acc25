use std::io::{self, BufRead, Cursor, Write};

use serde::{Deserialize, Serialize};
use zip::write::SimpleFileOptions;

use super::{Game, RuleSet, SeatFault, Setup, Standing};

/// A contest's own replay format.
pub trait OriginalFormat<G: Game> {
    const EXTENSION: &'static str;
    /// Where else such a file can be watched.
    const PLAYER: &'static str;
    /// Larger files are refused.
    const SIZE_LIMIT: u64;

    /// If it is a zip, the files to read, the first of which must be there. They reach
    /// [`Self::import`] as one text, with the separator between them.
    const MEMBERS: &'static [&'static str] = &[];
    const MEMBER_SEPARATOR: &'static str = "~";

    /// Whether a file that starts with these bytes is meant to be in this format.
    fn recognise(start: &[u8]) -> bool;

    fn import(bytes: &[u8]) -> Result<Imported<G>, String>;

    /// Reads a file without holding all of it; None, with nothing consumed, if that cannot be done.
    fn import_from(_content: &mut dyn BufRead) -> Option<Result<Imported<G>, String>> {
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
    /// Of the file that is being written.
    pub extension: &'a str,
    /// Unix seconds.
    pub started: i64,
}

/// An original replay, read into our frames.
pub struct Imported<G: Game> {
    pub setup: Setup<G>,
    pub frames: Vec<G::Frame>,
    /// None if the file stops before its result.
    pub standings: Option<Vec<Standing>>,
    pub faults: Vec<SeatFault>,
    /// By seat; empty if the file has none.
    pub names: Vec<String>,
    /// Unix seconds, or 0 if the file does not say.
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

impl<G: Game> Exported<'_, G> {
    /// Whether the rules are the judge's, as a reader assumes. Their length may differ.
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
    /// What [`Exported::extras`] wrote; None if the text is empty or was cut short.
    pub fn read_extras(text: &str) -> Result<Option<Extras<G>>, String> {
        let extras = match serde_json::from_str::<Extras<G>>(text) {
            Ok(extras) => extras,
            Err(error) if error.is_eof() => return Ok(None),
            Err(error) => return Err(format!("its Pentarena data cannot be read: {error}")),
        };
        G::check_rules(&extras.setup.rules)?;
        Ok(Some(extras))
    }

    pub fn as_exported(&self) -> Result<Exported<'_, G>, String> {
        let standings = self.standings.as_deref().ok_or("it has no result")?;
        Ok(Exported {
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

/// Always the same bytes for the same texts.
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
