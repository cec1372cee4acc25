//! Towers with their levels and garrisons, and units in the field.

use std::hash::Hash;

use egui::{Color32, Painter};

use super::motion::Motion;
use super::{Grid, art};
use crate::games::fc18::cell::Cell;
use crate::games::fc18::frame::{TowerSnapshot, UnitSnapshot};
use crate::games::fc18::pieces::Kind;
use crate::games::fc18::rules::Rules;
use crate::gui::pen::{CENTRE, Pen};
use crate::gui::theme::{self, seat_colour};

const UNIT_SIZE: f32 = 0.88;
/// A larger garrison is counted instead of being shown unit by unit.
const MOST_EMBLEMS: usize = 3;
/// The middle of the plate at a tower's foot, and half its height.
const PLATE_Y: f32 = 0.68;
const PLATE_HALF: f32 = 0.3;

/// The pieces that stand still during a motion.
pub struct Standing<'a> {
    towers: &'a [TowerSnapshot],
    units: Vec<&'a UnitSnapshot>,
}

impl<'a> Standing<'a> {
    pub fn of(motion: &Motion<'a>) -> Self {
        let view = motion.now();
        let units = view.units.iter().filter(|unit| !motion.is_moving(unit)).collect();
        Self { towers: &view.towers, units }
    }

    /// Everything that the picture depends on.
    pub fn content(&self) -> impl Hash {
        let tower = |it: &TowerSnapshot| (it.cell.index(), it.owner.0, it.level, it.hp);
        let unit = |it: &&UnitSnapshot| (it.cell.index(), it.owner.0, it.kind as u8, it.hp);
        (Vec::from_iter(self.towers.iter().map(tower)), Vec::from_iter(self.units.iter().map(unit)))
    }

    pub fn paint(&self, painter: &Painter, grid: Grid, rules: &Rules) {
        for cell in grid.visible_cells() {
            let (pen, units) = (grid.pen(painter, cell), self.units_at(cell));
            if let Some(tower) = self.towers.iter().find(|tower| tower.cell == cell) {
                paint_tower(pen, tower, rules);
                paint_plate(pen, tower, &Vec::from_iter(units.iter().map(|unit| unit.kind)));
            } else if let [unit] = units[..] {
                paint_unit(pen.part(CENTRE, UNIT_SIZE), unit);
            } else {
                for (slot, unit) in units.iter().rev().enumerate() {
                    let share = slot as f32 / (units.len() - 1) as f32;
                    paint_unit(pen.part((0.32 - 0.62 * share, 0.4 * share - 0.16), 0.72), unit);
                }
            }
        }
    }

    /// The fighters come first.
    fn units_at(&self, cell: Cell) -> Vec<&UnitSnapshot> {
        let mut units = Vec::from_iter(self.units.iter().copied().filter(|unit| unit.cell == cell));
        units.sort_by_key(|unit| unit.kind as u8);
        units
    }
}

pub fn paint_moving(painter: &Painter, grid: Grid, motion: &Motion) {
    let view = motion.now();
    let moving = view.units.iter().filter(|unit| motion.is_moving(unit));
    let mut units = Vec::from_iter(moving.map(|unit| (motion.place(grid, unit), unit)));
    units.retain(|&(at, _)| grid.area().expand(grid.pitch()).contains(at));
    units.sort_by(|a, b| a.0.y.total_cmp(&b.0.y));
    for (at, unit) in units {
        // A unit shrinks as it nears a tower's gate.
        let gaps = view.towers.iter().map(|tower| grid.centre(tower.cell).distance(at));
        let outside = gaps.fold(grid.pitch(), f32::min) / grid.pitch();
        let pen = grid
            .pen_at(painter, at)
            .part((0.0, 0.3 * (1.0 - outside)), UNIT_SIZE * (0.6 + 0.4 * outside));
        paint_unit(pen, unit);
    }
}

fn health_bar(pen: Pen, share: f32) {
    let colour = match share {
        0.6.. => theme::GOOD,
        0.3.. => theme::WARNING,
        _ => theme::DANGER,
    };
    pen.slab(CENTRE, (0.68, 0.12), 0.0, art::INK);
    pen.slab((0.63 * (share - 1.0), 0.0), (0.63 * share, 0.07), 0.0, colour);
}

fn paint_tower(pen: Pen, tower: &TowerSnapshot, rules: &Rules) {
    art::tower(pen, tower.owner, tower.level, tower.cell.index());
    let health = tower.hp.max(0) as f32 / rules.tower_hp(tower.level) as f32;
    if health < 0.4 {
        art::flames(pen);
    }
    if health < 1.0 {
        health_bar(pen.part((0.0, PLATE_Y - PLATE_HALF - 0.1), 1.0), health);
    }
}

/// The level in the owner's colour, and beside it the garrison.
fn paint_plate(pen: Pen, tower: &TowerSnapshot, garrison: &[Kind]) {
    let signs = garrison_signs(garrison);
    let width = signs.iter().map(|sign| sign.width()).sum::<f32>();
    // A very large garrison shrinks the plate, which must not reach into the next cell.
    let pen = pen.part((-0.96, PLATE_Y), (1.92 / (0.66 + width)).min(1.0));
    let half = if signs.is_empty() { 0.29 } else { 0.33 + width / 2.0 };
    pen.slab((half, 0.0), (half, PLATE_HALF), 0.14, art::INK);
    pen.slab((0.29, 0.0), (0.245, PLATE_HALF - 0.045), 0.1, seat_colour(tower.owner));
    heavy_text(pen.part((0.29, 0.0), 1.0), &tower.level.to_string(), art::INK);
    let mut x = 0.59;
    for sign in signs {
        let pen = pen.part((x + sign.width() / 2.0, 0.0), 1.0);
        match sign {
            Sign::Unit(kind) => art::emblem(pen.part(CENTRE, 0.225), kind),
            Sign::Fighters => art::shield(pen.part(CENTRE, 0.21), art::STEEL),
            Sign::Count(count) => heavy_text(pen, &count.to_string(), Color32::WHITE),
        }
        x += sign.width();
    }
}

/// Small digits are drawn twice, since they are too thin otherwise.
fn heavy_text(pen: Pen, text: &str, colour: Color32) {
    for _ in 0..2 {
        pen.text(CENTRE, 0.54, text, colour);
    }
}

/// One item on a garrison's plate.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Sign {
    Unit(Kind),
    /// Fighters of several kinds.
    Fighters,
    Count(usize),
}

impl Sign {
    fn width(self) -> f32 {
        match self {
            Self::Unit(_) | Self::Fighters => 0.42,
            Self::Count(count) => 0.3 * count.to_string().len() as f32,
        }
    }
}

fn garrison_signs(garrison: &[Kind]) -> Vec<Sign> {
    if garrison.len() <= MOST_EMBLEMS {
        return garrison.iter().copied().map(Sign::Unit).collect();
    }
    let mut signs = Vec::new();
    for class in garrison.chunk_by(|a, b| a.is_fighter() == b.is_fighter()) {
        let is_mixed = class[0].is_fighter() && class.iter().any(|&kind| kind != class[0]);
        signs.push(if is_mixed { Sign::Fighters } else { Sign::Unit(class[0]) });
        signs.extend((class.len() > 1).then_some(Sign::Count(class.len())));
    }
    signs
}

fn paint_unit(pen: Pen, unit: &UnitSnapshot) {
    art::figure(pen, unit.owner, unit.kind);
    if unit.kind.is_fighter() && unit.hp < unit.kind.max_hp() {
        health_bar(pen.part((0.0, 0.88), 1.0), unit.hp.max(0) as f32 / unit.kind.max_hp() as f32);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Kind::{Archer, Builder, Mage};
    use Sign::{Count, Fighters, Unit};

    #[test]
    fn a_small_garrison_shows_each_unit_and_a_large_one_counts_each_class() {
        assert_eq!(garrison_signs(&[Mage, Mage, Builder]), [Unit(Mage), Unit(Mage), Unit(Builder)]);
        assert_eq!(garrison_signs(&[Archer; 4]), [Unit(Archer), Count(4)]);
        assert_eq!(
            garrison_signs(&[Archer, Mage, Mage, Builder]),
            [Fighters, Count(3), Unit(Builder)]
        );
    }
}
