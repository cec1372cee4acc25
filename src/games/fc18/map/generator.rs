//! Random maps with the statistics of the contest's.

use std::cmp::Reverse;

use super::Map;
use crate::game_api::Rng;
use crate::games::fc18::cell::{CELLS, Cell, SIDE, Terrain};
use crate::games::fc18::layer::Layer;

/// How much a cell's own noise outweighs each neighbour's. It sets how much rare terrain there is.
const ROUGHNESS: f64 = 2.0;
const BY_AREA: [Terrain; 5] =
    [Terrain::PLAIN, Terrain::ROAD, Terrain::MOUNTAIN, Terrain::FOREST, Terrain::SWAMP];

pub fn generate(landmarks: bool, rng: &mut Rng) -> Map {
    let mut terrain = ground(rng);
    if landmarks {
        place_landmarks(&mut terrain, rng);
    }
    let towers = [(1, 1), (10, 1), (10, 10), (1, 10)].map(|(left, bottom)| {
        let corner = Cell::all().filter(|cell| {
            (left..left + 4).contains(&cell.x()) && (bottom..bottom + 4).contains(&cell.y())
        });
        let corner: Vec<Cell> = corner.collect();
        corner[rng.below(corner.len())]
    });
    for tower in towers {
        for cell in tower.around(1).filter(|&cell| cell != tower) {
            if terrain[cell].move_cost().is_some() {
                terrain[cell] = Terrain::ROAD;
            }
        }
    }
    Map::new(terrain, towers)
}

/// Smoothed noise, cut into five bands of equal width.
fn ground(rng: &mut Rng) -> Layer<Terrain> {
    let noise = Layer([(); CELLS].map(|()| rng.fraction()));
    let smoothed = |cell: Cell| {
        let weight = |other| if other == cell { ROUGHNESS } else { 1.0 };
        cell.around(1).map(|other| weight(other) * noise[other]).sum::<f64>()
            / cell.around(1).map(weight).sum::<f64>()
    };
    let heights: Vec<f64> = Cell::all().map(smoothed).collect();
    let (low, high) = heights
        .iter()
        .fold((1.0_f64, 0.0_f64), |(low, high), &height| (low.min(height), high.max(height)));
    let mut bands = Layer::<usize>(std::array::from_fn(|index| {
        (((heights[index] - low) / (high - low) * 5.0) as usize).min(4)
    }));
    for cell in Cell::all().filter(|cell| cell.around(1).count() == 9) {
        let is_common = |&band: &usize| {
            cell.around(1).filter(|&other| other != cell && bands[other] == band).count() >= 5
        };
        bands[cell] = (0..5).find(is_common).unwrap_or(bands[cell]);
    }
    let mut order = [0, 1, 2, 3, 4];
    order.sort_by_key(|&band| Reverse(bands.0.iter().filter(|&&other| other == band).count()));
    Layer(bands.0.map(|band| BY_AREA[order.iter().position(|&other| other == band).unwrap_or(0)]))
}

fn place_landmarks(terrain: &mut Layer<Terrain>, rng: &mut Rng) {
    let middle = SIDE / 2;
    let quarter = rng.below(4);
    let (sx, sy) = [(1, 1), (-1, 1), (-1, -1), (1, -1)][quarter];
    let arms = (0..4).flat_map(|i| (0..4).map(move |j| (i, j))).filter(|&(i, j)| i <= 1 || j <= 1);
    let school = arms.filter_map(|(i, j)| Cell::at(middle + sx * i, middle + sy * j));
    place_landmark(terrain, &school.collect::<Vec<_>>(), Terrain::SCHOOLS[quarter]);

    for anchor in [Terrain::GATE, Terrain::HALL] {
        let horizontal = rng.chance(50);
        let in_strip = |cell: &Cell| {
            (middle - 1..=middle).contains(&if horizontal { cell.y() } else { cell.x() })
        };
        let square = |cell: Cell| -> Option<Vec<Cell>> {
            let free = |(dx, dy)| {
                Cell::at(cell.x() + dx, cell.y() + dy)
                    .filter(|&part| terrain[part].move_cost().is_some())
            };
            [(0, 0), (1, 0), (0, 1), (1, 1)].into_iter().map(free).collect()
        };
        let sites: Vec<Vec<Cell>> = Cell::all().filter(in_strip).filter_map(square).collect();
        place_landmark(terrain, &sites[rng.below(sites.len())], anchor);
    }
}

/// The first cell is the landmark's anchor.
fn place_landmark(terrain: &mut Layer<Terrain>, cells: &[Cell], anchor: Terrain) {
    for (index, &cell) in cells.iter().enumerate() {
        terrain[cell] = if index == 0 { anchor } else { Terrain::LANDMARK };
    }
}
