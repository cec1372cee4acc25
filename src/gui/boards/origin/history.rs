//! What a viewer remembers of earlier rounds: the explored ground, bases, blasts and notes.

use std::collections::HashMap;

use crate::game_api::Viewer;
use crate::games::origin::Origin;
use crate::games::origin::area::Area;
use crate::games::origin::decision::Note;
use crate::games::origin::piece::{Cell, Id};
use crate::games::origin::rules::Kind;
use crate::games::origin::view::{Analysis, Blast, MapSize, View};
use crate::gui::timeline::Timeline;

const NOTES_SHOWN: usize = 8;

/// One history for each team, one for a shared screen and one for a spectator.
pub struct Histories([History; 4]);

pub struct History {
    pub size: MapSize,
    /// The passability of each cell that the viewer has sensed, by x and then y.
    passability: Vec<Option<f64>>,
    /// Where the viewer has sensed a base. Bases never move.
    bases: Vec<Cell>,
    rounds: Vec<Round>,
    notes: HashMap<Id, Vec<(u32, Note)>>,
}

pub struct Round {
    /// The cells that the viewer has sensed in this round or before it.
    explored: Area,
    pub blasts: Vec<Blast>,
    pub analyses: Vec<Analysis>,
}

impl Histories {
    pub fn new(size: MapSize) -> Self {
        Self(std::array::from_fn(|_| History {
            size,
            passability: vec![None; size.width * size.height],
            bases: Vec::new(),
            rounds: Vec::new(),
            notes: HashMap::new(),
        }))
    }

    pub fn of(&self, viewer: Viewer) -> &History {
        &self.0[Self::index(viewer)]
    }

    /// Reads the views that this viewer's history does not have yet.
    pub fn catch_up(&mut self, timeline: &Timeline<Origin>) {
        let history = &mut self.0[Self::index(timeline.viewer())];
        for index in history.rounds.len()..timeline.length() {
            history.add(&timeline.view(index));
        }
    }

    fn index(viewer: Viewer) -> usize {
        match viewer {
            Viewer::Seat(seat) => seat.index(),
            Viewer::SharedScreen => 2,
            Viewer::Spectator => 3,
        }
    }
}

impl History {
    fn add(&mut self, view: &View) {
        for &(cell, passability) in &view.new_ground {
            let index = self.cell_index(cell);
            self.passability[index] = Some(passability);
        }
        for base in view.pieces.iter().filter(|piece| piece.kind == Kind::Base) {
            if !self.bases.contains(&base.cell) {
                self.bases.push(base.cell);
            }
        }
        for (unit, note) in &view.notes {
            self.notes.entry(*unit).or_default().push((view.round, note.clone()));
        }
        let earlier = self.rounds.last().map_or(Area::NOWHERE, |round| round.explored);
        self.rounds.push(Round {
            explored: earlier.with(view.sensed),
            blasts: view.blasts.clone(),
            analyses: view.analyses.clone(),
        });
    }

    fn cell_index(&self, Cell(x, y): Cell) -> usize {
        x as usize * self.size.height + y as usize
    }

    pub fn passability(&self, cell: Cell) -> Option<f64> {
        self.size.contains(cell).then(|| self.passability[self.cell_index(cell)])?
    }

    pub fn round(&self, round: u32) -> Option<&Round> {
        self.rounds.get(round as usize)
    }

    /// The cells that the viewer had sensed by the time of `view`.
    pub fn explored(&self, view: &View) -> Area {
        self.round(view.round).map_or(view.sensed, |round| round.explored)
    }

    /// The bases that the viewer has found by the time of `view`, and does not sense in it.
    pub fn remembered_bases(&self, view: &View) -> impl Iterator<Item = Cell> {
        let in_fog = self.explored(view).without(view.sensed);
        self.bases.iter().copied().filter(move |&cell| in_fog.has(cell))
    }

    /// A unit's last few notes up to the round `until`, with their rounds, the latest first.
    pub fn notes(&self, unit: Id, until: u32) -> Vec<(u32, &Note)> {
        let notes = self.notes.get(&unit).into_iter().flatten().rev();
        notes
            .filter(|(round, _)| *round <= until)
            .take(NOTES_SHOWN)
            .map(|(round, note)| (*round, note))
            .collect()
    }
}
