//! The map file. `docs/fc18.md` has the format.

pub(super) mod generator;

use serde::{Deserialize, Serialize};

use super::PLAYERS;
use super::cell::{CELLS, Cell, OffBoard, SIDE, Terrain};
use super::layer::Layer;
use crate::games::map_file::{Field, FieldError, Json};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Json")]
pub struct Map {
    format: u32,
    pub terrain: Layer<Terrain>,
    pub towers: [Cell; PLAYERS],
}

/// Why a map file cannot be played.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum MapError {
    #[error(transparent)]
    Field(#[from] FieldError),
    #[error(transparent)]
    OffBoard(#[from] OffBoard),
    #[error("`towers` has {count} towers, and needs one for each of 4 players")]
    TowerCount { count: usize },
    #[error("`towers`: ({x}, {y}) is named twice")]
    RepeatedTower { x: i32, y: i32 },
    #[error("`towers`: ({x}, {y}) is on a landmark")]
    TowerOnLandmark { x: i32, y: i32 },
    #[error("`terrain` must have 15 rows, not {count}")]
    RowCount { count: usize },
    #[error("`terrain`: row {row} from the top must have 15 cells, not {count}")]
    RowLength { row: usize, count: usize },
    #[error("`{path}` must be terrain in quotes, such as \"..==T^~\", not {shown}")]
    RowNotText { path: String, shown: String },
    #[error(
        "`terrain`: row {row} from the top has {symbol:?} in column {column}; \
         write . plain, = road, ^ mountain, T forest, ~ swamp or # landmark"
    )]
    UnknownSymbol { row: usize, symbol: char, column: usize },
}

impl Map {
    pub fn new(terrain: Layer<Terrain>, towers: [Cell; PLAYERS]) -> Self {
        Self { format: 1, terrain, towers }
    }
}

impl TryFrom<Json> for Map {
    type Error = MapError;

    fn try_from(json: Json) -> Result<Self, MapError> {
        let file = Field::root(&json).record(&["format", "terrain", "towers"])?;
        file.check_format()?;
        file.refuse_unknown_keys()?;
        let terrain = read_terrain(&file.get("terrain")?)?;
        let towers = file.get("towers")?.list()?;
        let towers: Vec<Cell> = towers.iter().map(read_cell).collect::<Result<_, _>>()?;
        let count = towers.len();
        let Ok(towers) = <[Cell; PLAYERS]>::try_from(towers) else {
            return Err(MapError::TowerCount { count });
        };
        for (index, &tower) in towers.iter().enumerate() {
            let (x, y) = (tower.x(), tower.y());
            if towers[..index].contains(&tower) {
                return Err(MapError::RepeatedTower { x, y });
            }
            if terrain[tower].move_cost().is_none() {
                return Err(MapError::TowerOnLandmark { x, y });
            }
        }
        Ok(Self::new(terrain, towers))
    }
}

fn read_cell(field: &Field) -> Result<Cell, MapError> {
    let point = field.record(&["x", "y"])?;
    point.refuse_unknown_keys()?;
    let along = |axis| point.get(axis)?.integer(0, (SIDE - 1).into());
    Ok(Cell::try_from([along("x")? as i32, along("y")? as i32])?)
}

/// The rows come top first: as a list, or as the lines of one text.
fn read_terrain(field: &Field) -> Result<Layer<Terrain>, MapError> {
    let rows: Vec<String> = match field.json {
        Json::Text(text) => text.trim().lines().map(str::to_owned).collect(),
        _ => field.list()?.iter().map(row_text).collect::<Result<_, _>>()?,
    };
    if rows.len() != SIDE as usize {
        return Err(MapError::RowCount { count: rows.len() });
    }
    let mut terrain = Layer([Terrain::PLAIN; CELLS]);
    for ((row, text), cells) in (1..).zip(rows).zip(terrain.0.chunks_mut(SIDE as usize).rev()) {
        let symbols = text.chars().filter(|&symbol| !symbol.is_whitespace() && symbol != ',');
        let read = (1..).zip(symbols).map(|(column, symbol)| read_symbol(symbol, row, column));
        let read: Vec<Terrain> = read.collect::<Result<_, _>>()?;
        if read.len() != cells.len() {
            return Err(MapError::RowLength { row, count: read.len() });
        }
        cells.copy_from_slice(&read);
    }
    Ok(terrain)
}

/// A row is a text, or a list of its cells' symbols.
fn row_text(row: &Field) -> Result<String, MapError> {
    let text = |field: &Field| match field.json {
        Json::Text(text) => Ok(text.clone()),
        _ => Err(MapError::RowNotText { path: field.path.clone(), shown: field.shown() }),
    };
    match row.list() {
        Ok(cells) => cells.iter().map(text).collect(),
        Err(_) => text(row),
    }
}

fn read_symbol(symbol: char, row: usize, column: usize) -> Result<Terrain, MapError> {
    Terrain::from_symbol(if symbol == 't' { 'T' } else { symbol }).ok_or(MapError::UnknownSymbol {
        row,
        symbol,
        column,
    })
}
