//! The map file. `docs/stealth.md` has the format.

use serde::{Deserialize, Serialize};

use super::point::Point;
use crate::game::check_range;
use crate::games::map_file::{Field, Json};

const CONTEST: &str = include_str!("../../../maps/stealth/town.json");
/// How far from a wall a destination must be.
pub const MARGIN: f32 = 0.05;

/// Its lowest x and y, then its highest.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Building(pub f32, pub f32, pub f32, pub f32);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Json")]
pub struct Town {
    format: u32,
    pub width: f32,
    pub height: f32,
    pub buildings: Vec<Building>,
}

impl Building {
    pub fn grown(self, by: f32) -> Self {
        Self(self.0 - by, self.1 - by, self.2 + by, self.3 + by)
    }

    pub fn encloses(self, Point(x, y): Point) -> bool {
        self.0 < x && x < self.2 && self.1 < y && y < self.3
    }

    /// Unlike [`Self::encloses`], this counts the sides.
    pub fn contains(self, Point(x, y): Point) -> bool {
        (self.0..=self.2).contains(&x) && (self.1..=self.3).contains(&y)
    }

    pub fn corners(self) -> [Point; 4] {
        let Self(left, bottom, right, top) = self;
        [Point(left, bottom), Point(left, top), Point(right, top), Point(right, bottom)]
    }
}

impl Town {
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

    /// Estimated on a grid.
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

fn read_building(field: &Field) -> Result<Building, String> {
    let sides = field.record(&["x0", "y0", "x1", "y1"])?;
    sides.refuse_unknown_keys()?;
    let side = |key| sides.get(key)?.number().map(|number| number as f32);
    Ok(Building(side("x0")?, side("y0")?, side("x1")?, side("y1")?))
}

impl TryFrom<Json> for Town {
    type Error = String;

    fn try_from(json: Json) -> Result<Self, String> {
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
            return Err(format!("it has {} buildings, and 40 are allowed", buildings.len()));
        }
        let town = Self { format: 1, width, height, buildings };
        for (index, &building) in town.buildings.iter().enumerate() {
            if building.0 >= building.2 || building.1 >= building.3 {
                return Err(format!("`buildings[{index}]` must name its lower x and y first"));
            }
            if !building.corners().into_iter().all(|corner| town.contains(corner)) {
                return Err(format!("`buildings[{index}]` reaches outside the town"));
            }
        }
        if town.open_percent() < 10 {
            return Err("its buildings must leave a tenth of the town open".into());
        }
        Ok(town)
    }
}
