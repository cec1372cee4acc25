//! The fields of a map file. People write these files by hand, so each field is read on its own
//! and a mistake is named in the file's terms. `docs/lostspace.md` has the format.

use serde::Serialize;
use serde_json::Value;

use super::SEATS;
use super::station::FLOORS;
use crate::game::check_map_format;
use crate::text;

const MAP_FIELDS: [&str; 8] =
    ["format", "floors", "capsule", "spawns", "key_machines", "elevators", "supplies", "zones"];

/// Each string but a zone's name is a list of rooms, with spaces between them.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct StationFile {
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

impl StationFile {
    pub fn read(value: &Value) -> Result<Self, String> {
        let map = Field { value, path: String::new() };
        if !value.is_object() {
            let found = map.quoted();
            return Err(format!("a map must be a set of fields in curly brackets, not {found}"));
        }
        // A later format may have other fields, so its number is checked first.
        let format = map.get("format")?.number()?;
        check_map_format(format)?;
        map.has_only(&MAP_FIELDS)?;
        let floors = map.get("floors")?.exactly(FLOORS.into())?;
        let key_machines = map.get("key_machines")?.exactly(SEATS)?;
        Ok(Self {
            format,
            floors: floors.iter().map(Field::floor).collect::<Result<_, _>>()?,
            capsule: map.get("capsule")?.rooms()?,
            spawns: map.get("spawns")?.rooms()?,
            key_machines: room_lists(&key_machines)?,
            elevators: room_lists(&map.get("elevators")?.list()?)?,
            supplies: map.get("supplies")?.rooms()?,
            zones: map.get("zones")?.list()?.iter().map(Field::zone).collect::<Result<_, _>>()?,
        })
    }
}

fn room_lists(fields: &[Field]) -> Result<Vec<String>, String> {
    fields.iter().map(Field::rooms).collect()
}

impl<'a> Field<'a> {
    fn quoted(&self) -> String {
        text::one_line(&self.value.to_string(), 40)
    }

    fn path_of(&self, name: &str) -> String {
        if self.path.is_empty() { name.to_owned() } else { format!("{}.{name}", self.path) }
    }

    fn get(&self, name: &str) -> Result<Self, String> {
        let path = self.path_of(name);
        match self.value.get(name) {
            Some(value) => Ok(Self { value, path }),
            None => Err(format!("the map lacks the field `{path}`")),
        }
    }

    fn has_only(&self, known: &[&str]) -> Result<(), String> {
        let Some(fields) = self.value.as_object() else {
            let (path, found) = (&self.path, self.quoted());
            return Err(format!("`{path}` must be a set of fields in curly brackets, not {found}"));
        };
        let Some(name) = fields.keys().find(|name| !known.contains(&name.as_str())) else {
            return Ok(());
        };
        let (path, known) = (self.path_of(&text::one_line(name, 40)), known.join(", "));
        Err(format!("a map has no field `{path}`; the fields there are {known}"))
    }

    fn list(&self) -> Result<Vec<Self>, String> {
        let path = &self.path;
        let Some(values) = self.value.as_array() else {
            let found = self.quoted();
            return Err(format!("`{path}` must be a list in square brackets, not {found}"));
        };
        let entry = |(index, value)| Self { value, path: format!("{path}[{index}]") };
        Ok(values.iter().enumerate().map(entry).collect())
    }

    fn exactly(&self, wanted: usize) -> Result<Vec<Self>, String> {
        let entries = self.list()?;
        let (path, count) = (&self.path, entries.len());
        if count != wanted {
            return Err(format!("`{path}` must have {wanted} entries, not {count}"));
        }
        Ok(entries)
    }

    /// Also takes 40.0 and "40".
    fn number(&self) -> Result<u32, String> {
        let number = self.value.as_f64().or_else(|| self.value.as_str()?.trim().parse().ok());
        let fits = |number: &f64| number.fract() == 0.0 && (1.0..=u32::MAX.into()).contains(number);
        number.filter(fits).map(|number| number as u32).ok_or_else(|| {
            let (path, found) = (&self.path, self.quoted());
            format!("`{path}` must be a whole number from 1, not {found}")
        })
    }

    /// Also takes commas between the rooms, and a list of them.
    fn rooms(&self) -> Result<String, String> {
        let words = match self.value {
            Value::Array(words) => words.iter().map(Value::as_str).collect::<Option<Vec<_>>>(),
            other => other.as_str().map(|words| vec![words]),
        };
        words.map(|words| words.join(" ").replace(',', " ")).ok_or_else(|| {
            let (path, found) = (&self.path, self.quoted());
            format!("`{path}` must be rooms written as digits in quotation marks, not {found}")
        })
    }

    fn floor(&self) -> Result<FloorEntry, String> {
        self.has_only(&["corridors"])?;
        Ok(FloorEntry { corridors: room_lists(&self.get("corridors")?.list()?)? })
    }

    fn zone(&self) -> Result<ZoneEntry, String> {
        self.has_only(&["name", "fails_after_round", "rooms"])?;
        let name = self.get("name")?;
        let Some(words) = name.value.as_str() else {
            let (path, found) = (&name.path, name.quoted());
            return Err(format!("`{path}` must be a name in quotation marks, not {found}"));
        };
        Ok(ZoneEntry {
            name: words.to_owned(),
            fails_after_round: self.get("fails_after_round")?.number()?,
            rooms: self.get("rooms")?.rooms()?,
        })
    }
}
