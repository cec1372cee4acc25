//! Reads the fields of a map file. People write these files by hand, so each field is read on its
//! own and a mistake is named in the file's terms. `docs/lostspace.md` has the format.

use serde::Serialize;
use serde_json::Value;

use super::{FLOORS, MapError};
use crate::game_api::check_map_format;
use crate::games::lostspace::SEATS;
use crate::games::map_file::FieldError;
use crate::text;

const MAP_FIELDS: [&str; 8] =
    ["format", "floors", "capsule", "spawns", "key_machines", "elevators", "supplies", "zones"];

/// Each string but a zone's name is a list of rooms, with spaces between them.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct MapFile {
    format: u32,
    pub floors: Vec<FloorEntry>,
    pub capsule: String,
    pub spawns: String,
    pub key_machines: Vec<String>,
    pub elevators: Vec<String>,
    pub supplies: String,
    pub zones: Vec<ZoneEntry>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct FloorEntry {
    pub corridors: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct ZoneEntry {
    pub name: String,
    pub fails_after_round: u32,
    pub rooms: String,
}

/// A value of the file, and where it stands, such as `zones[2].rooms`.
struct Field<'a> {
    value: &'a Value,
    path: String,
}

impl MapFile {
    pub fn read(value: &Value) -> Result<Self, MapError> {
        let root = Field { value, path: String::new() };
        if !value.is_object() {
            let shown = root.shown();
            return Err(MapError::NotAMap { shown });
        }
        // A later format may have other fields, so its number is checked first.
        let format = root.get("format")?.number()?;
        check_map_format(format).map_err(FieldError::from)?;
        root.has_only(&MAP_FIELDS)?;
        let floors = root.get("floors")?.exactly(FLOORS.into())?;
        let key_machines = root.get("key_machines")?.exactly(SEATS)?;
        Ok(Self {
            format,
            floors: floors.iter().map(Field::floor).collect::<Result<_, _>>()?,
            capsule: root.get("capsule")?.rooms()?,
            spawns: root.get("spawns")?.rooms()?,
            key_machines: room_lists(&key_machines)?,
            elevators: room_lists(&root.get("elevators")?.list()?)?,
            supplies: root.get("supplies")?.rooms()?,
            zones: root.get("zones")?.list()?.iter().map(Field::zone).collect::<Result<_, _>>()?,
        })
    }
}

fn room_lists(fields: &[Field]) -> Result<Vec<String>, MapError> {
    fields.iter().map(Field::rooms).collect()
}

impl<'a> Field<'a> {
    fn shown(&self) -> String {
        text::one_line(&self.value.to_string(), 40)
    }

    fn path_of(&self, name: &str) -> String {
        if self.path.is_empty() { name.to_owned() } else { format!("{}.{name}", self.path) }
    }

    fn get(&self, name: &str) -> Result<Self, MapError> {
        let path = self.path_of(name);
        match self.value.get(name) {
            Some(value) => Ok(Self { value, path }),
            None => Err(MapError::MissingField { path }),
        }
    }

    fn has_only(&self, known: &[&str]) -> Result<(), MapError> {
        let Some(fields) = self.value.as_object() else {
            let (path, shown) = (self.path.clone(), self.shown());
            return Err(MapError::NotAnObject { path, shown });
        };
        let Some(name) = fields.keys().find(|name| !known.contains(&name.as_str())) else {
            return Ok(());
        };
        let (path, known) = (self.path_of(&text::one_line(name, 40)), known.join(", "));
        Err(MapError::UnknownField { path, known })
    }

    fn list(&self) -> Result<Vec<Self>, MapError> {
        let path = &self.path;
        let Some(values) = self.value.as_array() else {
            let shown = self.shown();
            return Err(FieldError::NotAList { path: path.clone(), shown }.into());
        };
        let entry = |(index, value)| Self { value, path: format!("{path}[{index}]") };
        Ok(values.iter().enumerate().map(entry).collect())
    }

    fn exactly(&self, wanted: usize) -> Result<Vec<Self>, MapError> {
        let entries = self.list()?;
        let (path, count) = (self.path.clone(), entries.len());
        if count != wanted {
            return Err(MapError::WrongLength { path, wanted, count });
        }
        Ok(entries)
    }

    /// Reads a positive whole number, which may also be written as 40.0 or "40".
    fn number(&self) -> Result<u32, MapError> {
        let number = self.value.as_f64().or_else(|| self.value.as_str()?.trim().parse().ok());
        let fits = |number: &f64| number.fract() == 0.0 && (1.0..=u32::MAX.into()).contains(number);
        number.filter(fits).map(|number| number as u32).ok_or_else(|| {
            let (path, shown) = (self.path.clone(), self.shown());
            MapError::NotANumber { path, shown }
        })
    }

    /// Reads rooms with spaces or commas between them, or a list of rooms.
    fn rooms(&self) -> Result<String, MapError> {
        let words = match self.value {
            Value::Array(words) => words.iter().map(Value::as_str).collect::<Option<Vec<_>>>(),
            other => other.as_str().map(|words| vec![words]),
        };
        words.map(|words| words.join(" ").replace(',', " ")).ok_or_else(|| {
            let (path, shown) = (self.path.clone(), self.shown());
            MapError::NotRooms { path, shown }
        })
    }

    fn floor(&self) -> Result<FloorEntry, MapError> {
        self.has_only(&["corridors"])?;
        Ok(FloorEntry { corridors: room_lists(&self.get("corridors")?.list()?)? })
    }

    fn zone(&self) -> Result<ZoneEntry, MapError> {
        self.has_only(&["name", "fails_after_round", "rooms"])?;
        let name = self.get("name")?;
        let Some(words) = name.value.as_str() else {
            let (path, shown) = (name.path.clone(), name.shown());
            return Err(MapError::NotAName { path, shown });
        };
        Ok(ZoneEntry {
            name: words.to_owned(),
            fails_after_round: self.get("fails_after_round")?.number()?,
            rooms: self.get("rooms")?.rooms()?,
        })
    }
}
