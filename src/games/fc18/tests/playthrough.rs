//! Describes a short match for `tests/playthroughs/`, with one line for each eventful turn.

use crate::game_api::{Level, Setup};
use crate::games::fc18::Fc18;
use crate::games::fc18::cell::Cell;
use crate::games::fc18::decision::Target;
use crate::games::fc18::frame::{Event, Frame, mover_of};
use crate::games::suite::playthrough::Playthrough;
use crate::replay::Step;

/// The scores are listed whenever this many turns have passed.
const SCORE_INTERVAL: u32 = 20;

impl Playthrough for Fc18 {
    const LEVELS: &'static [Level] = &[Level::Normal, Level::Idle, Level::Random, Level::Idle];
    const SEED: u64 = 1;
    const OVERRIDES: &'static [(&'static str, &'static str)] = &[("rounds", "50")];

    fn describe(_: &Setup<Self>, before: Option<&Frame>, step: &Step<Self>) -> Vec<String> {
        let (mut lines, mut before) = (Vec::new(), before);
        for frame in &step.frames {
            match before {
                Some(before) => lines.extend(describe_turn(before, frame)),
                None => lines.extend(frame.towers.iter().map(|tower| {
                    format!(
                        "seat {} starts with tower {} at {}",
                        tower.owner.0,
                        tower.id,
                        at(tower.cell)
                    )
                })),
            }
            if frame.turn.is_multiple_of(SCORE_INTERVAL) {
                lines.push(format!("scores: {:?}", frame.players.map(|player| player.score)));
            }
            before = Some(frame);
        }
        lines
    }
}

fn describe_turn(before: &Frame, after: &Frame) -> Vec<String> {
    let mut parts = Vec::from_iter(describe_moves(before, after));
    parts.extend(after.events.iter().filter_map(|&event| describe_event(event, before, after)));
    for unit in &after.units {
        match before.unit(unit.id) {
            None => parts.push(format!(
                "{} is made at {}",
                name(Target::Unit(unit.id), after),
                at(unit.cell)
            )),
            Some(earlier) if earlier.owner != unit.owner => {
                parts.push(format!("{} is seized", name(Target::Unit(unit.id), after)))
            }
            Some(_) => {}
        }
    }
    for tower in &after.towers {
        if before.tower(tower.id).is_some_and(|earlier| earlier.level != tower.level) {
            parts.push(format!("tower {} is now at level {}", tower.id, tower.level));
        }
    }
    for (seat, (was, is)) in before.players.iter().zip(&after.players).enumerate() {
        if was.fell_in != is.fell_in {
            parts.push(format!("seat {seat} is eliminated"));
        }
    }
    let turn = format!("round {}, seat {}", after.round(), mover_of(after.turn).0);
    parts.into_iter().map(|part| format!("{turn}: {part}")).collect()
}

/// Lists where each unit's last step of the turn ended.
fn describe_moves(before: &Frame, after: &Frame) -> Option<String> {
    let last_step = |id| {
        after.events.iter().rev().find_map(|event| match *event {
            Event::Moved { unit, to, .. } if unit == id => Some(to),
            _ => None,
        })
    };
    let moves = Vec::from_iter(before.units.iter().filter_map(|unit| {
        let to = last_step(unit.id)?;
        Some(format!("{} to {}", name(Target::Unit(unit.id), before), at(to)))
    }));
    (!moves.is_empty()).then(|| format!("moves {}", moves.join(", ")))
}

/// Production is left out, since its results get lines of their own.
fn describe_event(event: Event, before: &Frame, after: &Frame) -> Option<String> {
    let unit_name = |id| name(Target::Unit(id), before);
    Some(match event {
        Event::Struck { by, target, .. } => {
            let [by, target] = [by, target].map(|piece| {
                let hp = [before, after].map(|frame| health(piece, frame));
                format!("{} (hp {} -> {})", name(piece, before), hp[0], hp[1])
            });
            format!("{by} attacks {target}")
        }
        Event::Built { unit, tower } => format!("{} builds tower {tower}", unit_name(unit)),
        Event::Repaired { unit } => format!("{} repairs its tower", unit_name(unit)),
        Event::Terraformed { unit, .. } => format!("{} terraforms its cell", unit_name(unit)),
        Event::Moved { .. } | Event::Produced { .. } => return None,
    })
}

fn name(piece: Target, frame: &Frame) -> String {
    match piece {
        Target::Unit(id) => format!("{:?} {id}", frame.unit(id).unwrap().kind).to_lowercase(),
        Target::Tower(id) => format!("tower {id}"),
    }
}

fn health(piece: Target, frame: &Frame) -> i32 {
    match piece {
        Target::Unit(id) => frame.unit(id).map_or(0, |unit| unit.hp),
        Target::Tower(id) => frame.tower(id).map_or(0, |tower| tower.hp),
    }
}

fn at(cell: Cell) -> String {
    format!("({}, {})", cell.x(), cell.y())
}
