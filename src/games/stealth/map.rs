//! The map file. `docs/stealth.md` has the format.

use serde::{Deserialize, Serialize};

use super::point::Point;
use crate::game_api::{RuleError, check_range};
use crate::games::map_file::{Field, FieldError, Json};

const CONTEST: &str = include_str!("../../../maps/stealth/town.json");
/// How far from a wall a destination must be.
pub const MARGIN: f32 = 0.05;

/// A rectangle from its lowest corner (`x0`, `y0`) to its highest. It is stored as a list.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(into = "[f32; 4]")]
pub struct Building {
    pub x0: f32,
    pub y0: f32,
    pub x1: f32,
    pub y1: f32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Json")]
pub struct Map {
    format: u32,
    pub width: f32,
    pub height: f32,
    pub buildings: Vec<Building>,
}

/// Why a map file cannot be played.
#[derive(Debug, thiserror::Error)]
pub enum MapError {
    #[error(transparent)]
    Field(#[from] FieldError),
    #[error(transparent)]
    Size(#[from] RuleError),
    #[error("it has {count} buildings, and 40 are allowed")]
    TooManyBuildings { count: usize },
    #[error("`buildings[{index}]` must name its lower x and y first")]
    CornersSwapped { index: usize },
    #[error("`buildings[{index}]` reaches outside the town")]
    BuildingOutside { index: usize },
    #[error("its buildings must leave a tenth of the town open")]
    TooLittleOpenGround,
}

impl From<Building> for [f32; 4] {
    fn from(Building { x0, y0, x1, y1 }: Building) -> Self {
        [x0, y0, x1, y1]
    }
}

impl Building {
    pub fn grown(self, by: f32) -> Self {
        Self { x0: self.x0 - by, y0: self.y0 - by, x1: self.x1 + by, y1: self.y1 + by }
    }

    pub fn encloses(self, Point(x, y): Point) -> bool {
        self.x0 < x && x < self.x1 && self.y0 < y && y < self.y1
    }

    /// Unlike [`Self::encloses`], this counts the sides.
    pub fn contains(self, Point(x, y): Point) -> bool {
        (self.x0..=self.x1).contains(&x) && (self.y0..=self.y1).contains(&y)
    }

    pub fn corners(self) -> [Point; 4] {
        let Self { x0, y0, x1, y1 } = self;
        [Point(x0, y0), Point(x0, y1), Point(x1, y1), Point(x1, y0)]
    }
}

impl Map {
    pub fn contest() -> Self {
        serde_json::from_str(CONTEST).expect("the built-in town is valid")
    }

    pub fn contains(&self, Point(x, y): Point) -> bool {
        (0.0..=self.width).contains(&x) && (0.0..=self.height).contains(&y)
    }

    pub fn middle(&self) -> Point {
        Point(self.width, self.height) / 2.0
    }

    pub fn clamp(&self, Point(x, y): Point) -> Point {
        Point(x.clamp(0.0, self.width), y.clamp(0.0, self.height))
    }

    /// Estimates the share of open ground by sampling a grid.
    fn open_percent(&self) -> usize {
        let sample = |index: usize| {
            let share = |step: usize| (step as f32 + 0.5) / 50.0;
            Point(self.width * share(index % 50), self.height * share(index / 50))
        };
        let is_open = |&point: &Point| {
            !self.buildings.iter().any(|building| building.grown(0.5).encloses(point))
        };
        (0..2500).map(sample).filter(is_open).count() / 25
    }
}

fn read_building(field: &Field) -> Result<Building, FieldError> {
    let sides = field.record(&["x0", "y0", "x1", "y1"])?;
    sides.refuse_unknown_keys()?;
    let side = |key| sides.get(key)?.number().map(|number| number as f32);
    Ok(Building { x0: side("x0")?, y0: side("y0")?, x1: side("x1")?, y1: side("y1")? })
}

impl TryFrom<Json> for Map {
    type Error = MapError;

    fn try_from(json: Json) -> Result<Self, MapError> {
        let file = Field::root(&json).record(&["format", "width", "height", "buildings"])?;
        file.check_format()?;
        file.refuse_unknown_keys()?;
        let width = file.get("width")?.number()? as f32;
        let height = file.get("height")?.number()? as f32;
        let buildings = file.get("buildings")?.list()?;
        let buildings: Vec<Building> =
            buildings.iter().map(read_building).collect::<Result<_, _>>()?;
        check_range("width", width, 20.0..=200.0)?;
        check_range("height", height, 20.0..=200.0)?;
        if buildings.len() > 40 {
            return Err(MapError::TooManyBuildings { count: buildings.len() });
        }
        let map = Self { format: 1, width, height, buildings };
        for (index, &building) in map.buildings.iter().enumerate() {
            if building.x0 >= building.x1 || building.y0 >= building.y1 {
                return Err(MapError::CornersSwapped { index });
            }
            if !building.corners().into_iter().all(|corner| map.contains(corner)) {
                return Err(MapError::BuildingOutside { index });
            }
        }
        if map.open_percent() < 10 {
            return Err(MapError::TooLittleOpenGround);
        }
        Ok(map)
    }
}
