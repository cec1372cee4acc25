//! The contest's map file.

pub mod generator;

use serde::{Deserialize, Serialize};

use super::piece::{Cell, Team};
use crate::game_api::{RuleError, check_range};
use crate::games::map_file::{Field, FieldError, Json, Record};

pub const MAX_SIDE: usize = 64;
const MAX_BASES: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Base {
    pub x: i32,
    pub y: i32,
    pub team: Team,
    pub energy: i64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "Json")]
pub struct Map {
    /// Each cell's passability, indexed by x and then by y.
    #[serde(rename = "map")]
    pub passability: Vec<Vec<f64>>,
    pub bases: Vec<Base>,
    /// The first unknown key in the map's file. The contest's judge ignored such keys, so they only
    /// cause a warning.
    #[serde(skip)]
    unknown_key: Option<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum MapError {
    #[error(transparent)]
    Field(#[from] FieldError),
    #[error(transparent)]
    Passability(#[from] RuleError),
    #[error("`map` is {width} by {height}, and a side must be from 1 to {MAX_SIDE}")]
    Size { width: usize, height: usize },
    #[error("`map[{x}]` has {count} cells, and `map[0]` has {height}")]
    UnevenColumn { x: usize, count: usize, height: usize },
    #[error("`bases` has {count} entries, and 200 are allowed")]
    TooManyBases { count: usize },
    #[error("`bases[{first}]` and `bases[{second}]` are on the same cell")]
    SharedCell { first: usize, second: usize },
    #[error("`bases` has none for team {}", team.name())]
    NoBase { team: Team },
    #[error("`{path}` must be \"A\", \"B\" or \"Neutral\", not {shown}")]
    UnknownTeam { path: String, shown: String },
}

/// A symmetry of a map, which reverses x, y or both.
#[derive(Clone, Copy)]
struct Symmetry {
    flip_x: bool,
    flip_y: bool,
}

impl Symmetry {
    const ALL: [Self; 3] = [
        Self { flip_x: true, flip_y: false },
        Self { flip_x: false, flip_y: true },
        Self { flip_x: true, flip_y: true },
    ];

    fn mirror(self, Cell(x, y): Cell, width: usize, height: usize) -> Cell {
        Cell(
            if self.flip_x { width as i8 - 1 - x } else { x },
            if self.flip_y { height as i8 - 1 - y } else { y },
        )
    }
}

impl PartialEq for Map {
    fn eq(&self, other: &Self) -> bool {
        self.passability == other.passability && self.bases == other.bases
    }
}

impl Base {
    pub fn cell(&self) -> Cell {
        Cell(self.x as i8, self.y as i8)
    }
}

impl Map {
    pub fn new(passability: Vec<Vec<f64>>, bases: Vec<Base>) -> Self {
        Self { passability, bases, unknown_key: None }
    }

    pub fn width(&self) -> usize {
        self.passability.len()
    }

    pub fn height(&self) -> usize {
        self.passability[0].len()
    }

    /// Returns a cell's passability, or None if it is off the map.
    pub fn passability_at(&self, Cell(x, y): Cell) -> Option<f64> {
        self.passability.get(usize::try_from(x).ok()?)?.get(usize::try_from(y).ok()?).copied()
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        let height = self.height() as i8;
        (0..self.width() as i8).flat_map(move |x| (0..height).map(move |y| Cell(x, y)))
    }

    /// Describes an ignored key, or the first of the contest's limits that the map breaks. Such a
    /// map can still be played, because the contest's own map is not symmetric.
    pub fn warning(&self) -> Option<String> {
        let (width, height) = (self.width(), self.height());
        let count = |team| self.bases.iter().filter(|base| base.team == team).count();
        let usual_energy =
            |base: &Base| if base.team == Team::Neutral { 50..=500 } else { 150..=150 };
        if let Some(key) = &self.unknown_key {
            Some(format!("`{key}` means nothing in this game's maps, and is ignored"))
        } else if width.min(height) < 32 {
            Some(format!("it is {width} by {height}, and the contest's maps are at least 32 by 32"))
        } else if count(Team::A).max(count(Team::B)) > 3 || count(Team::Neutral) > 6 {
            Some("the contest allows 3 bases a side and 6 neutral ones".into())
        } else if let Some(index) =
            self.bases.iter().position(|base| !usual_energy(base).contains(&base.energy))
        {
            Some(format!(
                "`bases[{index}]`: the contest gives a team's base 150 energy, \
                 and a neutral one 50 to 500"
            ))
        } else {
            let mismatches = Symmetry::ALL.map(|symmetry| self.asymmetric_places(symmetry));
            let place = mismatches.into_iter().min_by_key(Vec::len)?.into_iter().next()?;
            Some(format!("it is not symmetric: {place} has no mirror image"))
        }
    }

    /// Returns the places in the file of the cells and bases that have no mirror image.
    fn asymmetric_places(&self, symmetry: Symmetry) -> Vec<String> {
        let mirror = |cell| symmetry.mirror(cell, self.width(), self.height());
        let has_twin = |base: &Base| {
            let team = [Team::B, Team::A, Team::Neutral][base.team as usize];
            self.bases.iter().any(|twin| {
                (twin.cell(), twin.team, twin.energy) == (mirror(base.cell()), team, base.energy)
            })
        };
        let cells = self
            .cells()
            .filter(|&cell| self.passability_at(cell) != self.passability_at(mirror(cell)));
        let bases = self.bases.iter().enumerate().filter(|(_, base)| !has_twin(base));
        cells
            .map(|Cell(x, y)| format!("`map[{x}][{y}]`"))
            .chain(bases.map(|(index, _)| format!("`bases[{index}]`")))
            .collect()
    }
}

impl TryFrom<Json> for Map {
    type Error = MapError;

    fn try_from(json: Json) -> Result<Self, MapError> {
        let file = Field::root(&json).record(&["map", "bases"])?;
        let mut map = Self::new(read_passability(&file.get("map")?)?, Vec::new());
        map.unknown_key = file.unknown_key();
        let entries = file.get("bases")?.list()?;
        if entries.len() > MAX_BASES {
            return Err(MapError::TooManyBases { count: entries.len() });
        }
        for (index, entry) in entries.iter().enumerate() {
            let entry = entry.record(&["x", "y", "team", "energy"])?;
            let base = read_base(&entry, &map)?;
            if let Some(first) = map.bases.iter().position(|other| other.cell() == base.cell()) {
                return Err(MapError::SharedCell { first, second: index });
            }
            map.bases.push(base);
            map.unknown_key = map.unknown_key.or(entry.unknown_key());
        }
        let has_no_base = |&team: &Team| map.bases.iter().all(|base| base.team != team);
        match Team::PLAYING.into_iter().find(has_no_base) {
            Some(team) => Err(MapError::NoBase { team }),
            None => Ok(map),
        }
    }
}

fn read_passability(field: &Field) -> Result<Vec<Vec<f64>>, MapError> {
    let columns = field.list()?;
    let columns: Vec<Vec<Field>> = columns.iter().map(Field::list).collect::<Result<_, _>>()?;
    let (width, height) = (columns.len(), columns.first().map_or(0, Vec::len));
    if !(1..=MAX_SIDE).contains(&width) || !(1..=MAX_SIDE).contains(&height) {
        return Err(MapError::Size { width, height });
    }
    if let Some(x) = columns.iter().position(|column| column.len() != height) {
        let count = columns[x].len();
        return Err(MapError::UnevenColumn { x, count, height });
    }
    let passability = |cell: &Field| {
        let number = cell.number()?;
        check_range(&cell.path, number, 0.1..=1.0)?;
        Ok(number)
    };
    columns.iter().map(|column| column.iter().map(passability).collect()).collect()
}

fn read_base(entry: &Record, map: &Map) -> Result<Base, MapError> {
    Ok(Base {
        x: entry.get("x")?.integer(0, map.width() as i64 - 1)? as i32,
        y: entry.get("y")?.integer(0, map.height() as i64 - 1)? as i32,
        team: read_team(&entry.get("team")?)?,
        energy: entry.get("energy")?.integer(0, 1_000_000_000)?,
    })
}

fn read_team(field: &Field) -> Result<Team, MapError> {
    let is_named = |team: &Team| match field.json {
        Json::Text(text) => text.trim().eq_ignore_ascii_case(team.name()),
        _ => false,
    };
    [Team::A, Team::B, Team::Neutral]
        .into_iter()
        .find(is_named)
        .ok_or_else(|| MapError::UnknownTeam { path: field.path.clone(), shown: field.shown() })
}
