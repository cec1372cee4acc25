//! What a commander sees: everything that any unit of the team senses.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::area::Area;
use super::decision::Note;
use super::frame::{Frame, Reason};
use super::map::Map;
use super::orders::Orders;
use super::piece::{Cell, Id, Piece, Team};
use super::rules::{Kind, Rules};
use crate::game_api::Viewer;

/// The squared radius that is drawn for an invasion whose radius the replay does not give.
const ASSUMED_RADIUS: i8 = 2;

/// All that a team knows of the map before its units have looked around.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MapSize {
    pub width: usize,
    pub height: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct View {
    pub viewer: Viewer,
    pub round: u32,
    pub sensed: Area,
    /// The passability of the cells that are sensed now and were not in the round before.
    pub new_ground: Vec<(Cell, f64)>,
    /// The units in `sensed`, in the order of their ids. A rival's miner may look like a soldier.
    pub pieces: Vec<Piece>,
    /// The cells outside `sensed` on which a drone detects somebody.
    pub blips: Vec<Cell>,
    /// Each team's charge points. A rival's stay unknown until the match ends.
    pub points: [Option<u32>; 2],
    pub top_bids: [Option<i64>; 2],
    pub factors: [f64; 2],
    pub orders: Orders,
    /// What the viewer's units printed, and the errors that ended their turns.
    pub notes: Vec<(Id, Note)>,
    pub blasts: Vec<Blast>,
    pub analyses: Vec<Analysis>,
    pub captures: Vec<Capture>,
    /// The winner, which is `Neutral` for a draw, and the reason.
    pub ending: Option<(Team, Reason)>,
}

/// A soldier's invasion.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Blast {
    pub team: Team,
    pub cell: Cell,
    pub squared_radius: i8,
}

/// A drone's analysis of a miner. Both teams learn of it, since it raises a public factor.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Analysis {
    pub team: Team,
    /// The miner's energy. It is None if the miner was built in this same round.
    pub energy: Option<i64>,
    /// The cells of the drone and of the miner, if the viewer can see the drone.
    pub beam: Option<(Cell, Cell)>,
}

/// A base that changed teams.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Capture {
    pub cell: Cell,
    pub from: Team,
    pub to: Team,
}

#[cfg(feature = "gui")]
impl MapSize {
    pub fn contains(self, Cell(x, y): Cell) -> bool {
        (0..self.width as i8).contains(&x) && (0..self.height as i8).contains(&y)
    }

    pub fn cells(self) -> impl Iterator<Item = Cell> {
        (0..self.width as i8).flat_map(move |x| (0..self.height as i8).map(move |y| Cell(x, y)))
    }
}

impl View {
    pub fn new(
        previous: Option<&Frame>,
        frame: &Frame,
        map: &Map,
        rules: &Rules,
        viewer: Viewer,
    ) -> Self {
        let filter = Filter {
            before: previous.unwrap_or(frame),
            after: frame,
            viewer,
            sensed: area_of(viewer, frame, |kind| Some(kind.sensing_range())),
        };
        let sensed_before = previous.map_or(Area::NOWHERE, |before| {
            area_of(viewer, before, |kind| Some(kind.sensing_range()))
        });
        let new_cells = filter.sensed.without(sensed_before).cells();
        Self {
            viewer,
            round: frame.round,
            sensed: filter.sensed,
            new_ground: new_cells
                .filter_map(|cell| Some((cell, map.passability_at(cell)?)))
                .collect(),
            pieces: filter.pieces(rules),
            blips: filter.blips(),
            points: Team::PLAYING.map(|team| filter.points(team)),
            top_bids: Team::PLAYING
                .map(|team| knows(viewer, team).then_some(frame.top_bids[team as usize])),
            factors: frame.factors,
            orders: filter.orders(),
            notes: filter.notes(),
            blasts: filter.blasts(),
            analyses: filter.analyses(),
            captures: filter.captures(),
            ending: frame.ending,
        }
    }

    /// Whether the viewer may know everything about `team`.
    #[cfg(feature = "gui")]
    pub fn knows(&self, team: Team) -> bool {
        knows(self.viewer, team)
    }

    #[cfg(feature = "gui")]
    pub fn bases_of(&self, team: Team) -> impl Iterator<Item = &Piece> {
        self.pieces.iter().filter(move |piece| piece.team == team && piece.kind == Kind::Base)
    }
}

fn knows(viewer: Viewer, team: Team) -> bool {
    match viewer {
        Viewer::Seat(seat) => Team::of(seat) == team,
        Viewer::SharedScreen => false,
        Viewer::Spectator => true,
    }
}

/// The cells that lie within `range` of one of the viewer's units.
fn area_of(viewer: Viewer, frame: &Frame, range: fn(Kind) -> Option<i32>) -> Area {
    if viewer == Viewer::Spectator {
        return Area::EVERYWHERE;
    }
    let own = frame.pieces.iter().filter(|piece| knows(viewer, piece.team));
    Area::around(own.filter_map(|piece| Some((piece.cell, range(piece.kind)?))))
}

/// Picks from one round what a viewer may see.
struct Filter<'a> {
    before: &'a Frame,
    after: &'a Frame,
    viewer: Viewer,
    sensed: Area,
}

impl Filter<'_> {
    fn knows(&self, team: Team) -> bool {
        knows(self.viewer, team)
    }

    fn can_see(&self, team: Team, cell: Cell) -> bool {
        self.knows(team) || self.sensed.has(cell)
    }

    fn pieces(&self, rules: &Rules) -> Vec<Piece> {
        let miners_recognised = area_of(self.viewer, self.after, |kind| {
            (!kind.mistakes_miners()).then(|| kind.sensing_range())
        });
        let as_it_looks = |&piece: &Piece| {
            if self.knows(piece.team) {
                return piece;
            }
            let is_masked =
                piece.kind == Kind::Miner && !rules.unmasking && !miners_recognised.has(piece.cell);
            Piece { kind: if is_masked { Kind::Soldier } else { piece.kind }, cooldown: 0, ..piece }
        };
        let sensed = self.after.pieces.iter().filter(|piece| self.sensed.has(piece.cell));
        let mut pieces = Vec::from_iter(sensed.map(as_it_looks));
        pieces.sort_unstable_by_key(|piece| piece.id);
        pieces
    }

    fn blips(&self) -> Vec<Cell> {
        let detected = area_of(self.viewer, self.after, |kind| Some(kind.detection_range()));
        let only_detected = detected.without(self.sensed);
        let cells = self.after.pieces.iter().map(|piece| piece.cell);
        let mut blips = Vec::from_iter(cells.filter(|&cell| only_detected.has(cell)));
        blips.sort_unstable_by_key(|&Cell(x, y)| (x, y));
        blips
    }

    fn points(&self, team: Team) -> Option<u32> {
        let frame = self.after;
        let is_known = frame.ending.is_some() || self.knows(team) && !frame.points_unknown;
        is_known.then_some(frame.points[team as usize])
    }

    /// Whether the unit is the viewer's in `frame`, or None if it is not in that frame.
    fn owns(&self, frame: &Frame, id: Id) -> Option<bool> {
        if self.viewer == Viewer::Spectator {
            return Some(true);
        }
        frame.pieces.iter().find(|piece| piece.id == id).map(|piece| self.knows(piece.team))
    }

    fn orders(&self) -> Orders {
        let mut orders = self.after.orders.clone();
        orders.0.retain(|&id, _| self.owns(self.after, id) == Some(true));
        orders
    }

    /// A unit that was converted in this round may have run the rival's program, so its note is
    /// left out.
    fn notes(&self) -> Vec<(Id, Note)> {
        let is_own = |id| {
            self.owns(self.after, id) == Some(true) && self.owns(self.before, id) != Some(false)
        };
        let own = self.after.remarks.iter().filter(|remark| is_own(remark.unit));
        own.map(|remark| (remark.unit, remark.note.clone())).collect()
    }

    fn blasts(&self) -> Vec<Blast> {
        let frame = self.after;
        let recorded = frame.invasions.iter();
        let mut blasts = Vec::from_iter(recorded.map(|&(team, cell, squared_radius)| Blast {
            team,
            cell,
            squared_radius,
        }));
        // The contest's replays show an invasion only by its soldier being gone.
        let somebody_died = frame.turns as usize > frame.pieces.len();
        if somebody_died && blasts.is_empty() && frame.analyses.is_empty() {
            let living = HashSet::<Id>::from_iter(frame.pieces.iter().map(|piece| piece.id));
            let is_gone =
                |piece: &&Piece| piece.kind == Kind::Soldier && !living.contains(&piece.id);
            for &Piece { team, cell, .. } in self.before.pieces.iter().filter(is_gone) {
                blasts.push(Blast { team, cell, squared_radius: ASSUMED_RADIUS });
            }
        }
        blasts.retain(|blast| self.can_see(blast.team, blast.cell));
        blasts
    }

    fn analyses(&self) -> Vec<Analysis> {
        let analysis = |&(team, drone, miner): &(Team, Cell, Cell)| {
            // The miner may have taken a step in this round.
            let candidates = self.before.pieces.iter().filter(|piece| {
                piece.kind == Kind::Miner && piece.team != team && piece.cell.distance(miner) <= 2
            });
            let has_died = |piece: &&Piece| self.after.pieces.iter().all(|it| it.id != piece.id);
            Analysis {
                team,
                energy: candidates.filter(has_died).map(|piece| piece.energy).max(),
                beam: self.can_see(team, drone).then_some((drone, miner)),
            }
        };
        self.after.analyses.iter().map(analysis).collect()
    }

    fn captures(&self) -> Vec<Capture> {
        let is_base = |piece: &&Piece| piece.kind == Kind::Base;
        let earlier = Vec::from_iter(self.before.pieces.iter().filter(is_base));
        let capture = |base: &Piece| {
            let was = earlier.iter().find(|was| was.cell == base.cell && was.team != base.team)?;
            let is_known = self.knows(was.team) || self.knows(base.team);
            is_known.then_some(Capture { cell: base.cell, from: was.team, to: base.team })
        };
        let mut captures =
            Vec::from_iter(self.after.pieces.iter().filter(is_base).filter_map(capture));
        captures.sort_unstable_by_key(|capture| (capture.cell.0, capture.cell.1));
        captures
    }
}
