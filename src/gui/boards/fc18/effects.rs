//! Missiles, blows, falls and the numbers that rise from them.

use std::f32::consts::{PI, TAU};

use egui::{Color32, Painter, Pos2, vec2};

use super::motion::{IMPACT, MARCH, Motion};
use super::{Grid, art};
use crate::game_api::Seat;
use crate::games::fc18::cell::Cell;
use crate::games::fc18::decision::Target;
use crate::games::fc18::frame::Event;
use crate::games::fc18::pieces::Kind;
use crate::gui::icons::seat_shape;
use crate::gui::motifs::burst;
use crate::gui::pen::{CENTRE, Pen, ease, noise, phase, polar};
use crate::gui::theme::{self, rgb, seat_colour};

pub fn paint(painter: &Painter, grid: Grid, motion: &Motion) {
    if motion.progress >= 1.0 {
        return;
    }
    let aftermath = phase(motion.progress, IMPACT, 1.0);
    let has_landed = aftermath > 0.0 && motion.has_fight();
    if has_landed {
        paint_fallen(painter, grid, motion, aftermath);
    }
    for &event in motion.events {
        paint_event(painter, grid, motion, event);
    }
    if has_landed {
        paint_damage(painter, grid, motion, aftermath);
    }
}

fn paint_event(painter: &Painter, grid: Grid, motion: &Motion, event: Event) -> Option<()> {
    match event {
        Event::Struck { by, at, target_gone, .. } => {
            let kind = match by {
                Target::Unit(id) => Some(motion.before.unit(id)?.kind),
                Target::Tower(_) => None,
            };
            let flight = phase(motion.progress, MARCH, IMPACT);
            if (0.001..1.0).contains(&flight) && kind != Some(Kind::Warrior) {
                let path = [motion.position(grid, by)?, grid.centre(at)];
                paint_missile(painter, grid, path, flight, kind == Some(Kind::Mage));
            }
            let colour = if kind == Some(Kind::Mage) { art::MAGIC } else { theme::WARNING };
            let pen = grid.pen(painter, at).part(CENTRE, if target_gone { 0.7 } else { 0.5 });
            burst(pen, phase(motion.progress, IMPACT, 0.9), colour);
        }
        Event::Built { tower, .. } => {
            let tower = motion.after.tower(tower)?;
            let (pen, share) = (grid.pen(painter, tower.cell), phase(motion.progress, 0.3, 1.0));
            burst(pen, share, seat_colour(tower.owner));
        }
        Event::Repaired { unit } | Event::Terraformed { unit, .. } => {
            let pen = grid.pen_at(painter, motion.position(grid, Target::Unit(unit))?);
            burst(pen.part(CENTRE, 0.6), motion.progress, theme::GOOD);
        }
        Event::Moved { .. } | Event::Produced { .. } => {}
    }
    None
}

fn paint_missile(
    painter: &Painter,
    grid: Grid,
    [from, to]: [Pos2; 2],
    flight: f32,
    is_spell: bool,
) {
    let arc =
        |share: f32| from.lerp(to, share) - vec2(0.0, (share * PI).sin() * from.distance(to) * 0.2);
    let heading = (arc(flight) - arc(flight - 0.05)).angle();
    let pen = grid.pen_at(painter, arc(flight)).turned(heading);
    if is_spell {
        pen.polygon(&[(-1.1, 0.0), (0.0, -0.26), (0.0, 0.26)], art::MAGIC.gamma_multiply(0.7));
        pen.disc(CENTRE, 0.32, rgb(0x7a4fd0));
        pen.disc(CENTRE, 0.2, Color32::WHITE);
        return;
    }
    pen.polygon(&[(-1.7, 0.0), (-0.5, -0.1), (-0.5, 0.1)], Color32::from_white_alpha(130));
    for (size, colour) in [(1.7, art::INK), (1.0, Color32::WHITE)] {
        pen.line(&[(-0.7, 0.0), CENTRE], 0.1 * size, colour);
        pen.part(CENTRE, size).polygon(&[(0.2, 0.0), (-0.08, 0.14), (-0.08, -0.14)], colour);
    }
}

/// The dead topple, and a razed tower sinks into its dust.
fn paint_fallen(painter: &Painter, grid: Grid, motion: &Motion, share: f32) {
    let (before, after) = (motion.before, motion.after);
    for unit in before.units.iter().filter(|unit| after.unit(unit.id).is_none()) {
        if unit.kind.is_fighter() {
            let feet = grid.pen_at(painter, motion.place(grid, unit)).part((0.0, 0.6), 0.9);
            let pen = feet.turned(1.4 * ease(share * 1.5)).faded(phase(1.0 - share, 0.0, 0.6));
            art::figure(pen.part((0.0, -0.66), 1.0), unit.owner, unit.kind);
        }
    }
    for tower in before.towers.iter().filter(|tower| after.tower(tower.id).is_none()) {
        let pen = grid.pen(painter, tower.cell).faded(phase(1.0 - share, 0.0, 0.5));
        let ruin = pen.part((0.0, 0.5 * share), 1.0 - 0.5 * share).turned(0.3 * share);
        art::tower(ruin, tower.owner, tower.level, tower.cell.index());
        for puff in 0..8 {
            let (x, y) = polar(TAU * puff as f32 / 8.0, 0.4 + 0.6 * share);
            pen.disc((x, 0.5 + 0.4 * y), 0.2 + 0.3 * share * noise(puff), rgb(0xd8cfbf));
        }
    }
}

/// Numbers for what the blows took, and the captor's sign over what changed hands.
fn paint_damage(painter: &Painter, grid: Grid, motion: &Motion, share: f32) {
    let show = |at: Pos2, lost: i32, captor: Option<Seat>| {
        if !grid.area().contains(at) {
            return;
        }
        let risen = at - vec2(0.0, grid.pitch() * (0.25 + 0.3 * share));
        let pen = Pen::new(painter, grid.area().shrink(16.0).clamp(risen), 10.0).faded(phase(
            1.0 - share,
            0.0,
            0.2,
        ));
        match captor {
            Some(captor) => {
                seat_shape(pen.part(CENTRE, 1.4), captor, art::INK);
                seat_shape(pen, captor, seat_colour(captor));
            }
            None if lost > 0 => pen.shout(CENTRE, 2.1, &format!("-{lost}"), rgb(0xfff1e0)),
            None => {}
        }
    };
    for unit in &motion.before.units {
        let later = motion.after.unit(unit.id);
        let lost =
            if unit.kind.is_fighter() { unit.hp - later.map_or(0, |later| later.hp) } else { 0 };
        let captor = later.map(|later| later.owner).filter(|&owner| owner != unit.owner);
        show(motion.place(grid, unit), lost, captor);
    }
    let was_struck = |cell: Cell| {
        motion.events.iter().any(|event| matches!(*event, Event::Struck { at, .. } if at == cell))
    };
    for tower in motion.before.towers.iter().filter(|tower| was_struck(tower.cell)) {
        let later = motion.after.tower(tower.id);
        let captor = later.map(|later| later.owner).filter(|&owner| owner != tower.owner);
        show(grid.centre(tower.cell), tower.hp - later.map_or(0, |later| later.hp), captor);
    }
}
