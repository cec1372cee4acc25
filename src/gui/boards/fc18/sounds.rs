//! The sounds of marches, fights and building.

use super::Fc18Board;
use super::motion::{IMPACT, MARCH};
use crate::games::fc18::Fc18;
use crate::games::fc18::cell::{Cell, SIDE};
use crate::games::fc18::decision::Target;
use crate::games::fc18::frame::Event;
use crate::games::fc18::pieces::Kind;
use crate::games::fc18::view::View;
use crate::gui::boards::{Cue, Feedback, Sounds};
use crate::gui::sound::{Bed, Effect};
use crate::replay::sketch::Position;

impl Sounds<Fc18> for Fc18Board {
    const BED: Bed = Bed::Kingdom;

    /// A person has heard the start of their own turn already, while they planned it.
    fn cues(&self, before: &View, after: &View) -> Vec<Cue> {
        let (before, heard) = self.input.submitted(after.turn).unwrap_or((before, 0));
        cues(before, after, after.events.get(heard..).unwrap_or_default())
    }

    fn side_of(&self, [x, ..]: Position) -> f32 {
        (2.0 * x + 1.0) / SIDE as f32 - 1.0
    }

    fn take_feedback(&mut self) -> Feedback {
        std::mem::take(&mut self.input.feedback)
    }
}

/// The sounds of a change to a person's plan, whose animation takes `seconds`.
pub fn feedback(before: &View, after: &View, seconds: f32) -> Feedback {
    let cues = cues(before, after, &after.events);
    if cues.is_empty() { Effect::Click.into() } else { Feedback { cues, seconds } }
}

fn cue(effect: Effect, cell: Cell) -> Cue {
    Cue::new(effect, [cell.x() as f32, cell.y() as f32, 0.0])
}

/// Towers and units are compared, since the contest's own replays lack some events.
fn cues(before: &View, after: &View, events: &[Event]) -> Vec<Cue> {
    let mut cues = Vec::new();
    for &event in events {
        add_event(&mut cues, event, before);
    }
    for tower in &before.towers {
        let effect = match after.tower(tower.id) {
            None => Effect::Collapse,
            Some(later) if later.owner != tower.owner => Effect::Capture,
            Some(later) if later.level > tower.level => Effect::Upgrade,
            Some(_) => continue,
        };
        cues.push(cue(effect, tower.cell).delayed(IMPACT));
    }
    let built = after.towers.iter().filter(|tower| before.tower(tower.id).is_none());
    cues.extend(built.map(|tower| cue(Effect::Build, tower.cell).delayed(MARCH)));
    let trained = after.units.iter().filter(|unit| before.unit(unit.id).is_none());
    cues.extend(trained.map(|unit| cue(Effect::Spawn, unit.cell).delayed(IMPACT)));
    if before.players.iter().zip(&after.players).any(|(was, is)| was.fell_in != is.fell_in) {
        cues.push(Cue::new(Effect::Death, None).delayed(0.9));
    }
    cues
}

fn add_event(cues: &mut Vec<Cue>, event: Event, before: &View) {
    let of_unit = |effect, id| before.unit(id).map(|unit| cue(effect, unit.cell));
    match event {
        Event::Moved { to, .. } => cues.push(cue(Effect::Step, to)),
        Event::Struck { by, target, at, target_gone, attacker_dead } => {
            let attack = match by {
                Target::Tower(_) => Effect::Arrow,
                Target::Unit(id) => match before.unit(id).map(|unit| unit.kind) {
                    Some(Kind::Archer) => Effect::Arrow,
                    Some(Kind::Mage) => Effect::Beam,
                    _ => Effect::Swing,
                },
            };
            cues.extend([cue(attack, at).delayed(MARCH), cue(Effect::Hit, at).delayed(IMPACT)]);
            if attacker_dead || target_gone && matches!(target, Target::Unit(_)) {
                cues.push(cue(Effect::Fall, at).delayed(IMPACT));
            }
        }
        Event::Repaired { unit } => cues.extend(of_unit(Effect::Heal, unit)),
        Event::Terraformed { unit, .. } => cues.extend(of_unit(Effect::Dig, unit)),
        Event::Built { .. } | Event::Produced { .. } => {}
    }
}
