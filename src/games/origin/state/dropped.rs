//! Explains to an AI's author why commands of a turn will be skipped.

use super::State;
use crate::games::origin::decision::{Build, Turn};
use crate::games::origin::rules::{INVASION_RADII, Kind};

impl State {
    /// Returns a message for each command of the acting unit that is found to be invalid.
    pub fn dropped_commands(&self, turn: &Turn) -> Vec<String> {
        let unit = &self.units[self.acting_slot()];
        let me = unit.piece;
        let mut messages = Vec::new();
        let mut report = |name: &str, suits_kind: bool, problem: Option<&str>| {
            let reason = if !suits_kind {
                Some("this kind of unit cannot do that")
            } else if !unit.is_ready() {
                Some("it is not ready")
            } else {
                problem
            };
            if let Some(reason) = reason {
                messages.push(format!("unit {}, {name}: {}", me.id, reason));
            }
        };
        let cell_problem = |offset| {
            let is_blocked = self.free_cell(me.cell, offset).is_none();
            is_blocked.then_some("that cell is taken, off the map or too far")
        };

        if let Some(offset) = turn.step {
            report("move", me.kind != Kind::Base, cell_problem(offset));
        }
        if let Some(Build(_, offset, _)) = turn.build {
            report("build", me.kind == Kind::Base, cell_problem(offset));
        }
        if let Some(radius) = turn.invade {
            let problem =
                (!INVASION_RADII.contains(&radius)).then_some("the radius must be from 1 to 9");
            report("invade", me.kind == Kind::Soldier, problem);
        }
        if turn.analyze.is_some() {
            let problem =
                (!self.rules.analysis_works).then_some("it has no effect under these rules");
            report("analyze", me.kind == Kind::Drone, problem);
        }
        messages
    }
}
