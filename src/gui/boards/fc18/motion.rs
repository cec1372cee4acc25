//! Where the units are on their way from one frame to the next.

use std::f32::consts::PI;

use egui::{Pos2, Vec2, vec2};

use super::Grid;
use crate::games::fc18::cell::Cell;
use crate::games::fc18::decision::Target;
use crate::games::fc18::frame::{Event, UnitSnapshot};
use crate::games::fc18::pieces::Kind;
use crate::games::fc18::view::View;
use crate::gui::pen::{ease, phase};

/// In a turn with a fight: when the marching is over, and when the blows land.
pub const MARCH: f32 = 0.3;
pub const IMPACT: f32 = 0.5;
/// When a warrior is back from its lunge, and a victor begins to advance.
const RECOVERY: f32 = 0.7;

pub struct Motion<'a> {
    pub before: &'a View,
    pub after: &'a View,
    pub events: &'a [Event],
    pub progress: f32,
}

pub fn seconds(events: &[Event]) -> f32 {
    let of = |event: &Event| match event {
        Event::Struck { .. } => 0.85,
        Event::Built { .. } | Event::Repaired { .. } => 0.4,
        Event::Moved { .. } | Event::Terraformed { .. } => 0.2,
        Event::Produced { .. } => 0.0,
    };
    events.iter().map(of).fold(0.025, f32::max)
}

impl<'a> Motion<'a> {
    pub fn now(&self) -> &'a View {
        if self.progress < IMPACT { self.before } else { self.after }
    }

    pub fn has_fight(&self) -> bool {
        self.events.iter().any(|event| matches!(event, Event::Struck { .. }))
    }

    /// Whether the unit leaves its place in this motion, and so must be drawn in every frame.
    pub fn is_moving(&self, unit: &UnitSnapshot) -> bool {
        let is_close_in = unit.kind.is_melee() && self.aim(unit).is_some();
        self.progress < 1.0 && (is_close_in || self.steps(unit).next().is_some())
    }

    fn steps(&self, unit: &UnitSnapshot) -> impl Iterator<Item = Cell> {
        self.events.iter().filter_map(|event| match *event {
            Event::Moved { unit: mover, to, .. } if mover == unit.id => Some(to),
            _ => None,
        })
    }

    /// The cell that the unit attacks.
    fn aim(&self, unit: &UnitSnapshot) -> Option<Cell> {
        self.events.iter().find_map(|event| match *event {
            Event::Struck { by, at, .. } if by == Target::Unit(unit.id) => Some(at),
            _ => None,
        })
    }

    /// Along its steps, and then on to wherever an advance took it.
    pub fn place(&self, grid: Grid, unit: &UnitSnapshot) -> Pos2 {
        let start = self.before.unit(unit.id).map_or(unit.cell, |earlier| earlier.cell);
        let cells = [start].into_iter().chain(self.steps(unit));
        let path = Vec::from_iter(cells.map(|cell| grid.centre(cell)));
        let marched = phase(self.progress, 0.0, if self.has_fight() { MARCH } else { 0.9 });
        let along = marched * (path.len() - 1) as f32;
        let (from, to) = (path[along as usize], path[(along as usize + 1).min(path.len() - 1)]);
        let hop = vec2(0.0, (along.fract() * PI).sin() * grid.pitch() * 0.1);
        let walking = from.lerp(to, along.fract()) - hop;
        let end = self.after.unit(unit.id).map_or(walking, |later| grid.centre(later.cell));
        let advance = if marched < 1.0 { 0.0 } else { ease(phase(self.progress, RECOVERY, 1.0)) };
        walking.lerp(end, advance) + self.lunge(grid, unit, walking)
    }

    fn lunge(&self, grid: Grid, unit: &UnitSnapshot, from: Pos2) -> Vec2 {
        let reach = phase(self.progress, MARCH, IMPACT).powi(3)
            - ease(phase(self.progress, IMPACT, RECOVERY));
        let aim = self.aim(unit).filter(|_| unit.kind == Kind::Warrior);
        aim.map_or(Vec2::ZERO, |cell| (grid.centre(cell) - from) * 0.5 * reach)
    }

    pub fn position(&self, grid: Grid, piece: Target) -> Option<Pos2> {
        match piece {
            Target::Unit(id) => Some(self.place(grid, self.before.unit(id)?)),
            Target::Tower(id) => Some(grid.centre(self.before.tower(id)?.cell)),
        }
    }
}
