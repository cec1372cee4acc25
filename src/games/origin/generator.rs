//! Random symmetric maps.

use super::map::{Base, MAX_SIDE, Map};
use super::piece::{Cell, Team};
use crate::game::Dice;

/// `random` is 32 by 32, `random-N` a square, and `random-WxH` any size between.
pub fn size_named(name: &str) -> Option<(usize, usize)> {
    let size = if name == "random" { "32" } else { name.strip_prefix("random-")? };
    let (width, height) = size.split_once('x').unwrap_or((size, size));
    let side = |text: &str| text.parse().ok().filter(|side| (32..=MAX_SIDE).contains(side));
    side(width).zip(side(height))
}

pub fn generate((width, height): (usize, usize), dice: &mut Dice) -> Map {
    let (flip_x, flip_y) = [(true, false), (false, true), (true, true)][dice.below(3)];
    let mirror = |Cell(x, y)| {
        Cell(
            if flip_x { width as i8 - 1 - x } else { x },
            if flip_y { height as i8 - 1 - y } else { y },
        )
    };
    let anywhere =
        |dice: &mut Dice| Cell(2 + dice.below(width - 4) as i8, 2 + dice.below(height - 4) as i8);

    let bogs: Vec<(Cell, f64)> =
        (0..width * height / 130).map(|_| (anywhere(dice), 4.0 + 22.0 * dice.fraction())).collect();
    let depth = |cell: Cell| {
        bogs.iter()
            .map(|&(bog, size)| (1.0 - f64::from(bog.distance(cell)) / size).max(0.0))
            .sum::<f64>()
    };
    let ground = |cell: Cell| {
        (100.0 - 75.0 * (depth(cell) + depth(mirror(cell)))).round().clamp(10.0, 100.0) / 100.0
    };
    let column = |x| (0..height as i8).map(|y| ground(Cell(x, y))).collect();
    let mut map = Map::new((0..width as i8).map(column).collect(), Vec::new());

    let roomy = usize::from(width * height >= 2000);
    let (own, neutral) = (1 + dice.below(1 + 2 * roomy), 1 + roomy + dice.below(2));
    for index in 0..own + neutral {
        let (team, energy) = if index < own {
            (Team::A, 150)
        } else {
            (Team::Neutral, 50 + 10 * dice.below(46) as i64)
        };
        // The best of many sites: on firm ground, and well away from everybody else.
        let room = |&site: &Cell| {
            let others = map.bases.iter().map(|base| {
                site.distance(base.cell())
                    / if team == Team::A && base.team == Team::B { 4 } else { 1 }
            });
            let room = others
                .chain([site.distance(mirror(site)) / if team == Team::A { 5 } else { 1 }])
                .min()
                .unwrap_or(0);
            (room.min(81) as f64 * ground(site)) as i32
        };
        let site = (0..80).map(|_| anywhere(dice)).max_by_key(room).unwrap_or_default();
        let twin = if team == Team::A { Team::B } else { team };
        map.bases.extend([(site, team), (mirror(site), twin)].map(|(Cell(x, y), team)| Base {
            x: x.into(),
            y: y.into(),
            team,
            energy,
        }));
    }
    map
}
