//! The attacks that a fighter has within this turn, and what they are worth.

use crate::games::fc18::cell::Cell;
use crate::games::fc18::decision::Target;
use crate::games::fc18::paths::Paths;
use crate::games::fc18::pieces::Unit;
use crate::games::fc18::state::{Forecast, State};

pub struct Strike {
    /// The steps that the attacker takes first.
    pub path: Vec<Cell>,
    pub target: Target,
    /// The target's cell.
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    pub at: Cell,
    pub forecast: Forecast,
}

/// Every target from every cell that leaves a move point for the blow, the nearest cells first.
pub fn strikes(state: &State, unit: &Unit) -> Vec<Strike> {
    let (mut strikes, reach) = (Vec::new(), unit.move_points - 1 + unit.kind.range());
    if !unit.alive || !unit.kind.is_fighter() || unit.move_points == 0 {
        return strikes;
    }
    let is_near = |owner, cell: Cell| owner != unit.owner && cell.distance(unit.cell) <= reach;
    let units = state
        .living_units()
        .filter(|other| is_near(other.owner, other.cell) && state.garrisoned_in(other).is_none());
    let towers = state.standing_towers().filter(|tower| is_near(tower.owner, tower.cell));
    let targets: Vec<(Target, Cell)> = units
        .map(|other| (Target::Unit(other.id), other.cell))
        .chain(towers.map(|tower| (Target::Tower(tower.id), tower.cell)))
        .collect();
    if targets.is_empty() {
        return strikes;
    }
    let paths = Paths::this_turn(state, unit);
    for &cell in paths.reached.iter().filter(|&&cell| paths.can_act_at(cell)) {
        for &(target, at) in targets.iter().filter(|(_, at)| at.distance(cell) <= unit.kind.range())
        {
            strikes.push(Strike {
                path: paths.to(cell),
                target,
                at,
                forecast: state.forecast(&Unit { cell, ..*unit }, target),
            });
        }
    }
    strikes
}

/// Roughly in points of health, for an attacker who has `hp`.
pub fn worth(forecast: Forecast, hp: i32) -> i32 {
    let Forecast { defender, defender_hp, dealt, taken } = forecast;
    let (per_point, prize) = if matches!(defender, Target::Tower(_)) { (3, 200) } else { (2, 80) };
    let won = dealt.min(defender_hp) * per_point + if dealt >= defender_hp { prize } else { 0 };
    won - taken.min(hp) * 3 / 2 - if taken >= hp { 40 } else { 0 }
}
