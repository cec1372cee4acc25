//! What earlier rounds leave on screen: explored ground, fading blasts and the units' notes.

use std::collections::{HashMap, HashSet};

use egui::{Color32, Painter};

use super::{Scene, Seen, art, troops};
use crate::games::origin::Origin;
use crate::games::origin::fog::Area;
use crate::games::origin::frame::Frame;
use crate::games::origin::piece::{Cell, Id, Team};
use crate::games::origin::rules::Kind;
use crate::games::origin::turn::Note;
use crate::gui::camera::Camera;

const AFTERMATH_ROUNDS: u32 = 3;
const NOTES_SHOWN: usize = 8;

struct Round {
    /// What each team has sensed so far.
    explored: [Area; 2],
    blasts: Vec<(Color32, Cell, i8)>,
    beams: Vec<(Color32, Cell, Cell)>,
}

#[derive(Default)]
pub struct History {
    rounds: Vec<Round>,
    notes: HashMap<Id, Vec<(u32, Note)>>,
}

impl History {
    pub fn study(&mut self, frames: &[Frame]) {
        for (index, frame) in frames.iter().enumerate().skip(self.rounds.len()) {
            let earlier = self.rounds.last().map_or([Area::NOWHERE; 2], |past| past.explored);
            let beams =
                frame.analyses.iter().map(|&(team, from, to)| (art::colour(team), from, to));
            self.rounds.push(Round {
                explored: Team::PLAYING
                    .map(|team| earlier[team as usize].joined(Area::sensed_by(frame, team))),
                blasts: blasts(&frames[index.saturating_sub(1)], frame),
                beams: beams.collect(),
            });
            for remark in &frame.remarks {
                self.notes.entry(remark.unit).or_default().push((frame.round, remark.note.clone()));
            }
        }
    }

    pub fn rounds(&self) -> u32 {
        self.rounds.len() as u32
    }

    pub fn explored(&self, team: Team, round: u32) -> Option<Area> {
        Some(self.rounds.get(round as usize)?.explored[team as usize])
    }

    /// The latest first.
    pub fn notes(&self, unit: Id, until: u32) -> Vec<(u32, &Note)> {
        let notes = self.notes.get(&unit).into_iter().flatten().rev();
        notes
            .filter(|note| note.0 <= until)
            .take(NOTES_SHOWN)
            .map(|(round, note)| (*round, note))
            .collect()
    }

    pub fn paint_aftermath(
        &self,
        painter: &Painter,
        camera: Camera,
        scene: &Scene<Origin>,
        seen: &Seen,
    ) {
        let is_seen = |colour: Color32, cell: Cell| {
            seen.outlook.sensed.has(cell)
                || seen.team.is_some_and(|team| art::colour(team) == colour)
        };
        let now = scene.after.round;
        for then in now.saturating_sub(AFTERMATH_ROUNDS - 1)..=now {
            let Some(Round { blasts, beams, .. }) = self.rounds.get(then as usize) else {
                continue;
            };
            let blasts =
                Vec::from_iter(blasts.iter().copied().filter(|blast| is_seen(blast.0, blast.1)));
            let beams =
                Vec::from_iter(beams.iter().copied().filter(|beam| is_seen(beam.0, beam.1)));
            let age = ((now - then) as f32 + scene.progress) / AFTERMATH_ROUNDS as f32;
            troops::paint_aftermath(painter, camera, &blasts, &beams, age);
        }
    }
}

fn blasts(before: &Frame, frame: &Frame) -> Vec<(Color32, Cell, i8)> {
    // The contest's replays show an invasion only by its soldier being gone.
    if frame.invasions.is_empty()
        && frame.analyses.is_empty()
        && frame.turns as usize > frame.pieces.len()
    {
        let left = HashSet::<Id>::from_iter(frame.pieces.iter().map(|piece| piece.id));
        let gone = before
            .pieces
            .iter()
            .filter(|piece| piece.kind == Kind::Soldier && !left.contains(&piece.id));
        return gone.map(|piece| (art::colour(piece.team), piece.cell, 2)).collect();
    }
    frame.invasions.iter().map(|&(team, cell, radius)| (art::colour(team), cell, radius)).collect()
}
