//! Towers and units, on their way from one frame to the next.

use std::f32::consts::PI;

use egui::{Color32, Painter, Pos2, Stroke, vec2};

use super::{Grid, art};
use crate::game_api::Seat;
use crate::games::fc18::cell::Cell;
use crate::games::fc18::decision::Target;
use crate::games::fc18::frame::{Event, TowerSnapshot, UnitSnapshot};
use crate::games::fc18::rules::Rules;
use crate::games::fc18::view::View;
use crate::gui::icons::seat_shape;
use crate::gui::motifs::burst;
use crate::gui::pen::{CENTRE, Pen, ease, phase};
use crate::gui::theme::{self, seat_colour};

/// In a turn with a fight: when the marching is over, and when the blows land.
const MARCH: f32 = 0.3;
const IMPACT: f32 = 0.5;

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

    fn marched(&self) -> f32 {
        let fights = self.events.iter().any(|event| matches!(event, Event::Struck { .. }));
        phase(self.progress, 0.0, if fights { MARCH } else { 0.9 })
    }

    /// Along its steps, and then on to wherever an advance took it.
    fn place(&self, grid: Grid, unit: &UnitSnapshot) -> Pos2 {
        let start = self.before.unit(unit.id).map_or(unit.cell, |earlier| earlier.cell);
        let step = |event: &Event| match *event {
            Event::Moved { unit: mover, to, .. } if mover == unit.id => Some(to),
            _ => None,
        };
        let path: Vec<Pos2> = [start]
            .into_iter()
            .chain(self.events.iter().filter_map(step))
            .map(|cell| grid.centre(cell))
            .collect();
        let along = self.marched() * (path.len() - 1) as f32;
        let (from, to) = (path[along as usize], path[(along as usize + 1).min(path.len() - 1)]);
        let walking = from.lerp(to, along.fract())
            - vec2(0.0, (along.fract() * PI).sin() * grid.pitch() * 0.1);
        let end = self.after.unit(unit.id).map_or(walking, |later| grid.centre(later.cell));
        walking.lerp(
            end,
            ease(phase(self.progress, 0.9_f32.min(IMPACT + 0.2), 1.0))
                * f32::from(self.marched() >= 1.0),
        )
    }

    fn position(&self, grid: Grid, piece: Target) -> Option<Pos2> {
        match piece {
            Target::Unit(id) => Some(self.place(grid, self.before.unit(id)?)),
            Target::Tower(id) => Some(grid.centre(self.before.tower(id)?.cell)),
        }
    }
}

pub fn paint(painter: &Painter, grid: Grid, motion: &Motion, rules: &Rules) {
    let (view, size) = (motion.now(), grid.pitch() / 2.0);
    let mut towers: Vec<&TowerSnapshot> = view.towers.iter().collect();
    towers.sort_by_key(|tower| -tower.cell.y());
    for tower in towers {
        paint_tower(grid.pen(painter, tower.cell), tower, rules);
    }
    let mut units: Vec<(Pos2, &UnitSnapshot)> =
        view.units.iter().map(|unit| (motion.place(grid, unit), unit)).collect();
    units.sort_by(|a, b| a.0.y.total_cmp(&b.0.y));
    for &(at, unit) in &units {
        let company =
            || units.iter().filter(|(other, _)| other.distance(at) < 1.0).map(|(_, other)| other);
        let (slot, count) =
            (company().take_while(|other| other.id != unit.id).count(), company().count());
        let pen = Pen::new(painter, at, size);
        match view.towers.iter().any(|tower| grid.centre(tower.cell).distance(at) < 1.0) {
            // A garrison stands small at the tower's foot, and a large one is counted.
            true if slot < 2 => paint_unit(pen.part((-0.55 + 0.5 * slot as f32, 0.5), 0.52), unit),
            true if slot + 1 == count => {
                badge(pen.part((-0.72, -0.25), 0.36), &count.to_string(), theme::NIGHT, theme::TEXT)
            }
            true => {}
            false if count == 1 => paint_unit(pen.part(CENTRE, 0.9), unit),
            false => paint_unit(
                pen.part((slot as f32 / (count - 1) as f32 * 0.9 - 0.45, 0.12), 0.74),
                unit,
            ),
        }
    }
    if motion.progress < 1.0 {
        for &event in motion.events {
            paint_event(painter, grid, motion, event);
        }
        paint_damage(painter, grid, motion);
    }
}

fn badge(pen: Pen, text: &str, ground: Color32, ink: Color32) {
    pen.disc(CENTRE, 1.15, art::INK);
    pen.disc(CENTRE, 0.98, ground);
    pen.text(CENTRE, 1.6, text, ink);
}

fn health_bar(pen: Pen, share: f32) {
    let colour = if share > 0.6 {
        theme::GOOD
    } else if share > 0.3 {
        theme::WARNING
    } else {
        theme::DANGER
    };
    pen.slab(CENTRE, (0.78, 0.14), 0.05, art::INK);
    pen.slab((0.72 * (share - 1.0), 0.0), (0.72 * share, 0.08), 0.0, colour);
}

fn paint_tower(pen: Pen, tower: &TowerSnapshot, rules: &Rules) {
    art::tower(pen, tower.owner, tower.level);
    badge(
        pen.part((0.62, 0.6), 0.36),
        &tower.level.to_string(),
        seat_colour(tower.owner),
        art::INK,
    );
    if tower.hp < rules.tower_hp(tower.level) {
        health_bar(
            pen.part((0.0, -0.85), 1.0),
            tower.hp.max(0) as f32 / rules.tower_hp(tower.level) as f32,
        );
    }
}

fn paint_unit(pen: Pen, unit: &UnitSnapshot) {
    art::figure(pen, unit.owner, unit.kind);
    if unit.kind.is_fighter() && unit.hp < unit.kind.max_hp() {
        health_bar(pen.part((0.0, 0.95), 1.0), unit.hp.max(0) as f32 / unit.kind.max_hp() as f32);
    }
}

fn paint_event(painter: &Painter, grid: Grid, motion: &Motion, event: Event) -> Option<()> {
    let (flight, aftermath) =
        (phase(motion.progress, MARCH, IMPACT), phase(motion.progress, IMPACT, 1.0));
    match event {
        Event::Struck { by, at, target_gone, .. } => {
            let (from, to) = (motion.position(grid, by)?, grid.centre(at));
            if (0.001..1.0).contains(&flight) {
                let arc = |share: f32| {
                    from.lerp(to, share) - vec2(0.0, (share * PI).sin() * from.distance(to) * 0.2)
                };
                let trail = [arc((flight - 0.3).max(0.0)), arc(flight)];
                painter.line_segment(trail, Stroke::new(5.0, art::INK));
                painter.line_segment(trail, Stroke::new(2.5, Color32::WHITE));
            }
            burst(
                grid.pen(painter, at).part(CENTRE, if target_gone { 0.9 } else { 0.5 }),
                aftermath,
                theme::WARNING,
            );
        }
        Event::Built { tower, .. } => {
            let tower = motion.after.tower(tower)?;
            burst(
                grid.pen(painter, tower.cell),
                phase(motion.progress, 0.3, 1.0),
                seat_colour(tower.owner),
            );
        }
        Event::Repaired { unit } | Event::Terraformed { unit, .. } => {
            burst(
                Pen::new(painter, motion.position(grid, Target::Unit(unit))?, grid.pitch() * 0.3),
                motion.progress,
                theme::GOOD,
            );
        }
        Event::Moved { .. } | Event::Produced { .. } => {}
    }
    None
}

/// Numbers for what the blows took, and the captor's sign over what changed hands.
fn paint_damage(painter: &Painter, grid: Grid, motion: &Motion) {
    let share = phase(motion.progress, IMPACT, 1.0);
    if share == 0.0 || !motion.events.iter().any(|event| matches!(event, Event::Struck { .. })) {
        return;
    }
    let rising =
        |at: Pos2| {
            Pen::new(painter, at - vec2(0.0, grid.pitch() * (0.3 + 0.4 * share)), 10.0)
                .faded(phase(1.0 - share, 0.0, 0.2))
        };
    let show = |at: Pos2, lost: i32, captor: Option<Seat>| match captor {
        Some(captor) => {
            seat_shape(rising(at).part(CENTRE, 1.4), captor, art::INK);
            seat_shape(rising(at), captor, seat_colour(captor));
        }
        None if lost > 0 => rising(at).shout(CENTRE, 1.7, &format!("-{lost}"), theme::DANGER),
        None => {}
    };
    for unit in &motion.before.units {
        let later = motion.after.unit(unit.id);
        let lost =
            if unit.kind.is_fighter() { unit.hp - later.map_or(0, |later| later.hp) } else { 0 };
        show(
            motion.place(grid, unit),
            lost,
            later.map(|later| later.owner).filter(|&owner| owner != unit.owner),
        );
    }
    let was_struck = |cell: Cell| {
        motion.events.iter().any(|event| matches!(*event, Event::Struck { at, .. } if at == cell))
    };
    for tower in motion.before.towers.iter().filter(|tower| was_struck(tower.cell)) {
        let later = motion.after.tower(tower.id);
        show(
            grid.centre(tower.cell),
            tower.hp - later.map_or(0, |later| later.hp),
            later.map(|later| later.owner).filter(|&owner| owner != tower.owner),
        );
    }
}
