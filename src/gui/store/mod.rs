//! A versioned JSON file of the user's, which several windows may change at once.

#[cfg(test)]
mod tests;

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{io, thread};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::errors;
use super::locale::t;
use crate::error::{Context, Error, Result};
use crate::{files, text};

const SIZE_LIMIT: u64 = 16 << 20;
/// Another window holds the lock only for one write, unless it hangs.
const LOCK_TIMEOUT: Duration = Duration::from_secs(5);
const LOCK_POLL_INTERVAL: Duration = Duration::from_millis(2);

/// The content of a stored file: a struct, beside whose fields the store writes `format`.
///
/// Fields that it does not know are kept at any depth, except inside a list that was changed.
pub trait Stored: Default + Serialize + DeserializeOwned {
    /// The file's version. Raise it only if earlier releases would misread the file.
    const FORMAT: u64;
}

/// What a file holds. The value is the default one if the file is missing or cannot be used.
#[must_use]
pub struct Loaded<T> {
    pub value: T,
    pub problem: Option<Problem>,
}

#[derive(Debug, PartialEq)]
pub enum Problem {
    /// The file was damaged, and has been moved out of the way.
    SetAside {
        kept_as: PathBuf,
        why: String,
    },
    /// The file cannot be read now or is of a later version, and has been left as it is.
    Unread(Error),
    Unsaved(Error),
}

impl Problem {
    /// Returns the message's headline and cause.
    pub fn describe(&self) -> (&'static str, String) {
        match self {
            Self::SetAside { kept_as, why } => {
                let why = errors::translate(why);
                let cause = t!("problem.store_kept", path = kept_as.display(), why = why);
                (t!("problem.store_damaged"), cause)
            }
            Self::Unread(why) => (t!("problem.store_unread"), why.to_string()),
            Self::Unsaved(why) => (t!("problem.store_unsaved"), why.to_string()),
        }
    }
}

pub fn load<T: Stored>(path: &Path) -> Loaded<T> {
    // Writes are atomic, so only setting a file aside needs the lock.
    let loaded = match read(path) {
        Ok(file) => Ok(Loaded { value: file.value, problem: None }),
        Err(ReadError::Unusable(why)) => Err(why),
        Err(ReadError::Damaged(_)) => lock(path).and_then(|_lock| {
            let (file, problem) = read_or_set_aside(path)?;
            Ok(Loaded { value: file.value, problem })
        }),
    };
    loaded.unwrap_or_else(|why| Loaded { value: T::default(), problem: Some(Problem::Unread(why)) })
}

/// Reads the file afresh, changes it and writes it, while other windows wait.
///
/// `change` is always called once, so that the caller has a value to show even if none is saved.
pub fn update<T: Stored>(path: &Path, change: impl FnOnce(&mut T)) -> Loaded<T> {
    match lock(path).and_then(|lock| Ok((lock, read_or_set_aside::<T>(path)?))) {
        Ok((_lock, (Content { mut value, json }, damage))) => {
            let known = serde_json::to_value(&value).unwrap_or_default();
            change(&mut value);
            let failure = write(path, &value, &known, json).err().map(Problem::Unsaved);
            Loaded { value, problem: failure.or(damage) }
        }
        Err(why) => {
            let mut value = read::<T>(path).map(|file| file.value).unwrap_or_default();
            change(&mut value);
            Loaded { value, problem: Some(Problem::Unsaved(why)) }
        }
    }
}

/// Renames a damaged file to `NAME.damaged-N.json`, and returns that path.
pub fn set_aside(path: &Path) -> io::Result<PathBuf> {
    let mut spares = (1..).map(|n| path.with_extension(format!("damaged-{n}.json")));
    let spare = spares.find(|spare| !spare.exists()).ok_or(io::ErrorKind::AlreadyExists)?;
    fs::rename(path, &spare)?;
    Ok(spare)
}

#[derive(Default)]
struct Content<T> {
    value: T,
    /// All that the file holds, with the fields that `value` lacks.
    json: Value,
}

enum ReadError {
    Damaged(String),
    Unusable(Error),
}

fn read<T: Stored>(path: &Path) -> Result<Content<T>, ReadError> {
    #[derive(Deserialize)]
    struct Header {
        format: u64,
    }

    let unusable = |why: String| ReadError::Unusable(cannot_open(path, &why));
    let damaged = |why: text::JsonError| ReadError::Damaged(why.to_string());
    let bytes = match File::open(path).and_then(|file| files::read_capped(file, SIZE_LIMIT)) {
        Ok(bytes) => bytes,
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Content::default()),
        Err(error) => return Err(unusable(error.to_string())),
    };
    let Header { format } = text::parse_json(&bytes).map_err(damaged)?;
    if format > T::FORMAT {
        return Err(unusable("a later version wrote it; update Pentarena".into()));
    }
    let value = text::parse_json(&bytes).map_err(damaged)?;
    Ok(Content { value, json: text::parse_json(&bytes).map_err(damaged)? })
}

/// The caller holds the lock, or else this could move a file that was mended a moment ago.
fn read_or_set_aside<T: Stored>(path: &Path) -> Result<(Content<T>, Option<Problem>)> {
    match read(path) {
        Ok(content) => Ok((content, None)),
        Err(ReadError::Unusable(why)) => Err(why),
        Err(ReadError::Damaged(why)) => match set_aside(path) {
            Ok(kept_as) => Ok((Content::default(), Some(Problem::SetAside { kept_as, why }))),
            Err(_) => Err(cannot_open(path, &why)),
        },
    }
}

fn cannot_open(path: &Path, why: &str) -> Error {
    Error::Failed(format!("cannot open {}: {why}", path.display()))
}

fn write<T: Stored>(path: &Path, value: &T, known: &Value, old: Value) -> Result<()> {
    let attempt = || format!("cannot write {}", path.display());
    let mut json = serde_json::to_value(value).context(attempt)?;
    keep_unknown(&mut json, known, old);
    if let Value::Object(fields) = &mut json {
        fields.insert("format".into(), T::FORMAT.into());
    }
    files::write_atomic(path, format!("{json:#}\n").as_bytes())
}

/// Copies into `new` what `old` has beyond `known`, the part of it that this version understood.
fn keep_unknown(new: &mut Value, known: &Value, old: Value) {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            for (key, old) in old {
                match (new.get_mut(&key), known.get(&key)) {
                    (Some(new), Some(known)) => keep_unknown(new, known, old),
                    (None, None) => drop(new.insert(key, old)),
                    _ => {}
                }
            }
        }
        (new @ Value::Array(_), old) if *new == *known => *new = old,
        _ => {}
    }
}

/// Locks a file beside `path`, since `path` itself is replaced by every write.
fn lock(path: &Path) -> Result<File> {
    let wait = || {
        fs::create_dir_all(path.parent().unwrap_or(path))?;
        let beside = path.with_extension("lock");
        let file = File::options().write(true).create(true).truncate(false).open(beside)?;
        let began = Instant::now();
        // Where the file system has no locks, writing without one is better than never saving.
        while let Err(TryLockError::WouldBlock) = file.try_lock() {
            if began.elapsed() > LOCK_TIMEOUT {
                return Err(io::Error::other("another window is holding it"));
            }
            thread::sleep(LOCK_POLL_INTERVAL);
        }
        Ok(file)
    };
    wait().context(|| format!("cannot write {}", path.display()))
}
