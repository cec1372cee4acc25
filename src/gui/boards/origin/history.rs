//! What a viewer remembers of earlier rounds: the explored ground, bases, blasts and notes.

use std::collections::HashMap;

use crate::game_api::Viewer;
use crate::games::origin::Origin;
use crate::games::origin::area::Area;
use crate::games::origin::decision::Note;
use crate::games::origin::piece::{Cell, Id, Piece};
use crate::games::origin::rules::Kind;
use crate::games::origin::view::{Analysis, Blast, Capture, MapSize, View};
use crate::gui::timeline::Timeline;

const NOTES_SHOWN: usize = 8;

/// One history for each team, one for a shared screen and one for a spectator.
pub struct Histories([History; 4]);

pub struct History {
    pub size: MapSize,
    /// The passability of each cell that the viewer has sensed, by x and then y.
    passability: Vec<Option<f64>>,
    rounds: Vec<Round>,
    notes: HashMap<Id, Vec<(u32, Note)>>,
}

pub struct Round {
    /// The cells that the viewer has sensed in this round or before it.
    explored: Area,
    /// The bases among them, each as the viewer last knew it.
    bases: Vec<Piece>,
    pub captures: Vec<Capture>,
    pub blasts: Vec<Blast>,
    pub analyses: Vec<Analysis>,
}

impl Histories {
    pub fn new(size: MapSize) -> Self {
        Self(std::array::from_fn(|_| History {
            size,
            passability: vec![None; size.width * size.height],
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
        let mut bases = self.rounds.last().map(|round| round.bases.clone()).unwrap_or_default();
        bases.retain(|base| !view.sensed.has(base.cell));
        // A base that is lost may go out of sight in the same round.
        for base in &mut bases {
            let capture = view.captures.iter().find(|capture| capture.cell == base.cell);
            base.team = capture.map_or(base.team, |capture| capture.to);
        }
        bases.extend(view.pieces.iter().filter(|piece| piece.kind == Kind::Base));
        for (unit, note) in &view.notes {
            self.notes.entry(*unit).or_default().push((view.round, note.clone()));
        }
        let earlier = self.rounds.last().map_or(Area::NOWHERE, |round| round.explored);
        self.rounds.push(Round {
            explored: earlier.with(view.sensed),
            bases,
            captures: view.captures.clone(),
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

    /// The bases that the viewer has found by the time of `view`, each as it was last seen.
    pub fn bases(&self, view: &View) -> &[Piece] {
        self.round(view.round).map_or(&[], |round| &round.bases)
    }

    /// The bases that the viewer has found, and does not sense in `view`.
    pub fn remembered_bases<'a>(&'a self, view: &'a View) -> impl Iterator<Item = &'a Piece> {
        self.bases(view).iter().filter(|base| !view.sensed.has(base.cell))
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game_api::{RuleSet, Seat};
    use crate::games::origin::frame::Frame;
    use crate::games::origin::map::Map;
    use crate::games::origin::piece::Team;
    use crate::games::origin::rules::Rules;

    #[test]
    fn a_base_out_of_sight_is_remembered_as_it_was_last_known() {
        let base = |id, team, x, energy| Piece {
            id,
            team,
            lineage: 0,
            kind: Kind::Base,
            cell: Cell(x, 0),
            energy,
            defence: energy,
            flag: 0,
            cooldown: 0,
        };
        // The second base is lost in round 1, and then grows where the viewer cannot sense it.
        let frames =
            [(0, Team::A, 10), (1, Team::B, 5), (2, Team::B, 99)].map(|(round, team, energy)| {
                let pieces = vec![base(1, Team::A, 0, 1), base(2, team, 20, energy)];
                Frame { round, pieces, ..Frame::default() }
            });
        let map = Map::new(vec![vec![1.0]; 21], Vec::new());
        let rules = Rules::of(RuleSet::Published);
        let [mut history, ..] = Histories::new(MapSize { width: 21, height: 1 }).0;
        let views = [0_usize, 1, 2].map(|index| {
            let previous = index.checked_sub(1).map(|index| &frames[index]);
            let view = View::new(previous, &frames[index], &map, &rules, Viewer::Seat(Seat(0)));
            history.add(&view);
            view
        });
        assert_eq!(history.remembered_bases(&views[0]).count(), 0);
        let remembered = Vec::from_iter(history.remembered_bases(&views[2]));
        assert_eq!(remembered, [&base(2, Team::B, 20, 10)]);
    }
}
