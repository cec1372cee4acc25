//! Reads a map as people write it by hand. What has one clear meaning is taken, such as a key in
//! capitals or a number in quotes. Anything else is refused by its place in the file.

use std::fmt::{self, Formatter};

use serde::de::{MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::game_api::{UnknownMapFormat, check_map_format};
use crate::text::one_line;

/// Keys with which people describe a map. They are passed over, like those that start with a mark.
const REMARKS: [&str; 12] = [
    "name",
    "title",
    "author",
    "comment",
    "comments",
    "description",
    "note",
    "notes",
    "legend",
    "date",
    "license",
    "game",
];
const SHOWN_LENGTH: usize = 40;

/// Any JSON. Unlike `serde_json::Value` it keeps a key that is given twice, so that we can say so.
pub enum Json {
    Null,
    Flag(bool),
    Number(f64),
    Text(String),
    List(Vec<Json>),
    Object(Vec<(String, Json)>),
}

/// A value, and its place in the file.
pub struct Field<'a> {
    /// Such as `bases[1].x`; empty for the whole file.
    pub path: String,
    pub json: &'a Json,
}

/// The fields of an object, or of a list that gives them in order.
pub struct Record<'a> {
    path: String,
    known: Vec<(&'static str, &'a Json)>,
    unknown: Vec<&'a str>,
    keys: &'static [&'static str],
}

/// Why a value cannot be read. `path` is its place in the file, and `shown` is the value.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum FieldError {
    #[error("`{path}` must be a number, not {shown}")]
    NotANumber { path: String, shown: String },
    #[error("`{path}` must be a whole number, not {shown}")]
    NotWhole { path: String, shown: String },
    #[error("`{path}` must be from {least} to {most}, not {shown}")]
    OutOfRange { path: String, least: i64, most: i64, shown: String },
    #[error("`{path}` must be a list in square brackets, not {shown}")]
    NotAList { path: String, shown: String },
    #[error("a map must be one object in braces, with the keys {keys}")]
    NotAMap { keys: String },
    #[error("`{path}` has {count} values, and needs {wanted}: {keys}")]
    WrongLength { path: String, count: usize, wanted: usize, keys: String },
    #[error("`{path}` must be a list [{keys}], not {shown}")]
    NotARecord { path: String, keys: String, shown: String },
    #[error("`{path}` is given twice")]
    Repeated { path: String },
    #[error("`{path}` is missing")]
    Missing { path: String },
    #[error("`{path}` is missing, and `{unknown}` means nothing in this game's maps")]
    Misspelt { path: String, unknown: String },
    #[error("`{unknown}` means nothing in this game's maps; the keys here are {keys}")]
    UnknownKey { unknown: String, keys: String },
    #[error(transparent)]
    Format(#[from] UnknownMapFormat),
}

impl<'a> Field<'a> {
    pub fn root(json: &'a Json) -> Self {
        Self { path: String::new(), json }
    }

    /// The value as a message shows it.
    pub fn shown(&self) -> String {
        match self.json {
            Json::Null => "null".into(),
            Json::Flag(flag) => flag.to_string(),
            Json::Number(number) if number.abs() < 1e15 => number.to_string(),
            Json::Number(number) => format!("{number:e}"),
            Json::Text(text) => format!("\"{}\"", one_line(text, SHOWN_LENGTH)),
            Json::List(items) if items.is_empty() => "[]".into(),
            Json::List(_) => "[…]".into(),
            Json::Object(_) => "{…}".into(),
        }
    }

    pub fn number(&self) -> Result<f64, FieldError> {
        let number = match self.json {
            Json::Number(number) => Some(*number),
            Json::Text(text) => text.trim().parse().ok().filter(|number: &f64| number.is_finite()),
            _ => None,
        };
        number
            .ok_or_else(|| FieldError::NotANumber { path: self.path.clone(), shown: self.shown() })
    }

    /// Reads a whole number from `least` to `most`.
    pub fn integer(&self, least: i64, most: i64) -> Result<i64, FieldError> {
        let (path, shown) = (self.path.clone(), self.shown());
        let Some(number) = self.number().ok().filter(|number| number.fract() == 0.0) else {
            return Err(FieldError::NotWhole { path, shown });
        };
        if !(least as f64..=most as f64).contains(&number) {
            return Err(FieldError::OutOfRange { path, least, most, shown });
        }
        Ok(number as i64)
    }

    pub fn list(&self) -> Result<Vec<Self>, FieldError> {
        let Json::List(items) = self.json else {
            let (path, shown) = (self.path.clone(), self.shown());
            return Err(FieldError::NotAList { path, shown });
        };
        let item = |(index, json)| Self { path: format!("{}[{index}]", self.path), json };
        Ok(items.iter().enumerate().map(item).collect())
    }

    pub fn record(&self, keys: &'static [&'static str]) -> Result<Record<'a>, FieldError> {
        let mut record = Record { path: self.path.clone(), known: vec![], unknown: vec![], keys };
        let (path, listed) = (self.path.clone(), keys.join(", "));
        match self.json {
            Json::Object(entries) => record.sort(entries)?,
            Json::List(items) if items.len() == keys.len() => {
                record.known = keys.iter().copied().zip(items).collect();
            }
            _ if path.is_empty() => {
                return Err(FieldError::NotAMap { keys: listed });
            }
            Json::List(items) => {
                let (count, wanted) = (items.len(), keys.len());
                return Err(FieldError::WrongLength { path, count, wanted, keys: listed });
            }
            _ => {
                let shown = self.shown();
                return Err(FieldError::NotARecord { path, keys: listed, shown });
            }
        }
        Ok(record)
    }
}

impl<'a> Record<'a> {
    fn sort(&mut self, entries: &'a [(String, Json)]) -> Result<(), FieldError> {
        for (written, json) in entries {
            // A key in its exact spelling wins over one in another case.
            let is_meant = |key: &&str| {
                key == written
                    || written.trim().eq_ignore_ascii_case(key)
                        && entries.iter().all(|(other, _)| other != key)
            };
            match self.keys.iter().copied().find(is_meant) {
                Some(key) if self.find(key).is_some() => {
                    return Err(FieldError::Repeated { path: self.path_of(key) });
                }
                Some(key) => self.known.push((key, json)),
                None if is_remark(written) => {}
                None => self.unknown.push(written),
            }
        }
        Ok(())
    }

    fn path_of(&self, key: &str) -> String {
        let key = one_line(key, SHOWN_LENGTH);
        if self.path.is_empty() { key } else { format!("{}.{key}", self.path) }
    }

    fn find(&self, key: &str) -> Option<Field<'a>> {
        let &(_, json) = self.known.iter().find(|known| known.0 == key)?;
        Some(Field { path: self.path_of(key), json })
    }

    /// A missing key was often misspelt, so a key that means nothing is named along with it.
    pub fn get(&self, key: &str) -> Result<Field<'a>, FieldError> {
        self.find(key).ok_or_else(|| match (self.path_of(key), self.unknown_key()) {
            (path, Some(unknown)) => FieldError::Misspelt { path, unknown },
            (path, None) => FieldError::Missing { path },
        })
    }

    /// The place of the first key that is neither the game's nor a remark.
    pub fn unknown_key(&self) -> Option<String> {
        self.unknown.first().map(|key| self.path_of(key))
    }

    pub fn refuse_unknown_keys(&self) -> Result<(), FieldError> {
        let Some(unknown) = self.unknown_key() else {
            return Ok(());
        };
        let keys = self.keys.join(", ");
        Err(FieldError::UnknownKey { unknown, keys })
    }

    /// A map that gives no `format` is taken to be in format 1.
    pub fn check_format(&self) -> Result<(), FieldError> {
        let Some(format) = self.find("format") else {
            return Ok(());
        };
        Ok(check_map_format(format.integer(0, 1_000_000)? as u32)?)
    }
}

fn is_remark(key: &str) -> bool {
    key.starts_with(['_', '/', '#', '$']) || REMARKS.contains(&key.to_lowercase().as_str())
}

impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(JsonVisitor)
    }
}

struct JsonVisitor;

impl<'de> Visitor<'de> for JsonVisitor {
    type Value = Json;

    fn expecting(&self, out: &mut Formatter) -> fmt::Result {
        out.write_str("JSON")
    }

    fn visit_unit<E>(self) -> Result<Json, E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Json, E> {
        Ok(Json::Flag(flag))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Json, E> {
        Ok(Json::Number(number as f64))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Json, E> {
        Ok(Json::Number(number as f64))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Json, E> {
        Ok(Json::Number(number))
    }

    fn visit_str<E>(self, text: &str) -> Result<Json, E> {
        Ok(Json::Text(text.to_owned()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Json, A::Error> {
        let items = std::iter::from_fn(|| access.next_element().transpose());
        items.collect::<Result<_, _>>().map(Json::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Json, A::Error> {
        let entries = std::iter::from_fn(|| access.next_entry().transpose());
        entries.collect::<Result<_, _>>().map(Json::Object)
    }
}
