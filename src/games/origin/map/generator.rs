//! Random symmetric maps.

use super::{Base, MAX_SIDE, Map, Symmetry};
use crate::game_api::Rng;
use crate::games::origin::piece::{Cell, Team};

/// Returns the width and height that a generated map's name asks for. `random` is 32 by 32,
/// `random-N` is N by N, and `random-WxH` is W by H.
pub fn size_named(name: &str) -> Option<(usize, usize)> {
    let size = if name == "random" { "32" } else { name.strip_prefix("random-")? };
    let (width, height) = size.split_once('x').unwrap_or((size, size));
    let side = |text: &str| text.parse().ok().filter(|side| (32..=MAX_SIDE).contains(side));
    side(width).zip(side(height))
}

pub fn generate((width, height): (usize, usize), rng: &mut Rng) -> Map {
    let symmetry = Symmetry::ALL[rng.below(Symmetry::ALL.len())];
    let mirror = |cell| symmetry.mirror(cell, width, height);
    let random_cell =
        |rng: &mut Rng| Cell(2 + rng.below(width - 4) as i8, 2 + rng.below(height - 4) as i8);

    // Each bog is a centre and a squared radius. Passability falls towards the centre.
    let bogs: Vec<(Cell, f64)> = (0..width * height / 130)
        .map(|_| (random_cell(rng), 4.0 + 22.0 * rng.fraction()))
        .collect();
    let bog_depth = |cell: Cell| {
        bogs.iter()
            .map(|&(centre, radius)| (1.0 - f64::from(centre.distance(cell)) / radius).max(0.0))
            .sum::<f64>()
    };
    let passability = |cell: Cell| {
        (100.0 - 75.0 * (bog_depth(cell) + bog_depth(mirror(cell)))).round().clamp(10.0, 100.0)
            / 100.0
    };
    let column = |x| (0..height as i8).map(|y| passability(Cell(x, y))).collect();
    let mut map = Map::new((0..width as i8).map(column).collect(), Vec::new());

    // Bases come in mirrored pairs, and a large map gets more of them.
    let extra = usize::from(width * height >= 2000);
    let (team_pairs, neutral_pairs) = (1 + rng.below(1 + 2 * extra), 1 + extra + rng.below(2));
    for index in 0..team_pairs + neutral_pairs {
        let (team, energy) = if index < team_pairs {
            (Team::A, 150)
        } else {
            (Team::Neutral, 50 + 10 * rng.below(46) as i64)
        };
        // A site scores well if it is passable and far from other bases, above all the rival's.
        let score = |&site: &Cell| {
            let others = map.bases.iter().map(|base| {
                site.distance(base.cell())
                    / if team == Team::A && base.team == Team::B { 4 } else { 1 }
            });
            let clearance = others
                .chain([site.distance(mirror(site)) / if team == Team::A { 5 } else { 1 }])
                .min()
                .unwrap_or(0);
            (clearance.min(81) as f64 * passability(site)) as i32
        };
        let site = (0..80).map(|_| random_cell(rng)).max_by_key(score).unwrap_or_default();
        let mirror_team = if team == Team::A { Team::B } else { team };
        map.bases.extend(
            [(site, team), (mirror(site), mirror_team)].map(|(Cell(x, y), team)| Base {
                x: x.into(),
                y: y.into(),
                team,
                energy,
            }),
        );
    }
    map
}
