//! Says what Origin hides: the ground and the units that nobody senses, which rivals are miners,
//! and the rival's cooldowns, points, bids, orders and notes.

use std::collections::HashSet;

use crate::game_api::{Rng, Seat, Setup, Viewer};
use crate::games::origin::decision::Note;
use crate::games::origin::frame::{Frame, Remark};
use crate::games::origin::map::Map;
use crate::games::origin::orders::Order;
use crate::games::origin::piece::{Cell, Id, Piece, Team};
use crate::games::origin::rules::Kind;
use crate::games::origin::{Origin, Phase};
use crate::games::suite::secrets::Secrets;

impl Secrets for Origin {
    fn scramble_frames(
        setup: &mut Setup<Self>,
        frames: &mut [Frame; 2],
        viewer: Viewer,
        rng: &mut Rng,
    ) {
        let team = viewer.seat().map(Team::of);
        let is_own = |piece: &&Piece| Some(piece.team) == team;
        let own_now = Vec::from_iter(frames[1].pieces.iter().filter(is_own).copied());
        let own_ever =
            Vec::from_iter(frames.iter().flat_map(|frame| &frame.pieces).filter(is_own).copied());
        let mut known = HashSet::<Id>::new();
        for piece in frames.iter().flat_map(|frame| &frame.pieces) {
            // An analysis gives away the miner's energy, through the public factor.
            let mut targets = frames[1].analyses.iter().map(|&(_, _, target)| target);
            if senses(&own_ever, piece.cell) || targets.any(|at| at.distance(piece.cell) <= 2) {
                known.insert(piece.id);
            }
        }
        let far_cells = Vec::from_iter(setup.map.cells().filter(|&at| !detects(&own_ever, at)));

        for frame in frames.iter_mut() {
            for piece in frame.pieces.iter_mut().filter(|piece| Some(piece.team) != team) {
                piece.cooldown += 1;
                frame.orders.0.insert(piece.id, Order::Scout);
                let note = Note { error: None, printed: "a secret".into() };
                frame.remarks.push(Remark { turn: 0, unit: piece.id, note });
                if !known.contains(&piece.id) {
                    scramble_piece(piece, rng);
                    if !detects(&own_ever, piece.cell) {
                        piece.cell = rng.pick(&far_cells).unwrap();
                    }
                }
            }
            rng.shuffle(&mut frame.pieces);
        }

        let after = &mut frames[1];
        let keen_units = Vec::from_iter(
            own_now.iter().copied().filter(|unit| matches!(unit.kind, Kind::Base | Kind::Drone)),
        );
        for piece in after.pieces.iter_mut().filter(|piece| Some(piece.team) != team) {
            if !setup.rules.unmasking && !senses(&keen_units, piece.cell) {
                swap_miner_and_soldier(piece);
            }
        }
        after.refunds.clear();
        for rival in Team::PLAYING.into_iter().filter(|&rival| Some(rival) != team) {
            after.top_bids[rival as usize] += 1;
            after.points[rival as usize] += u32::from(after.ending.is_none());
            after.invasions.extend(rng.pick(&far_cells).map(|cell| (rival, cell, 9)));
        }
        scramble_ground(&mut setup.map, &own_now, rng);
    }

    fn scramble_state(&mut self, seat: Seat, rng: &mut Rng) {
        // A commander is told nothing, and a unit only what is near it.
        let acting = (self.phase() == Phase::Units).then(|| self.state.observation().me);
        let (me, state) = (acting.as_slice(), &mut self.state);
        for unit in &mut state.units {
            if acting.is_some_and(|me| me.id == unit.piece.id) {
                continue;
            }
            unit.cooldown += 1.0;
            if !senses(me, unit.piece.cell) {
                let flag = unit.piece.flag;
                scramble_piece(&mut unit.piece, rng);
                if unit.piece.kind == Kind::Base && !state.rules.flags_need_sensing {
                    unit.piece.flag = flag;
                }
            } else if me.iter().all(|me| matches!(me.kind, Kind::Soldier | Kind::Miner)) {
                swap_miner_and_soldier(&mut unit.piece);
            }
        }
        state.points_mut()[1 - seat.index()] += 1;
        scramble_ground(state.map_mut(), me, rng);
        self.rng = Rng::new(rng.below(1000) as u64);
    }

    fn current_frame(&self) -> Frame {
        self.state.frame()
    }
}

fn senses(units: &[Piece], cell: Cell) -> bool {
    units.iter().any(|unit| unit.cell.distance(cell) <= unit.kind.sensing_range())
}

fn detects(units: &[Piece], cell: Cell) -> bool {
    units.iter().any(|unit| unit.cell.distance(cell) <= unit.kind.detection_range())
}

fn scramble_piece(piece: &mut Piece, rng: &mut Rng) {
    piece.energy += 1 + rng.below(50) as i64;
    piece.defence += 1 + rng.below(50) as i64;
    piece.flag += 1;
    if piece.kind != Kind::Base {
        piece.kind = rng.pick(&[Kind::Soldier, Kind::Miner, Kind::Drone]).unwrap();
    }
}

fn swap_miner_and_soldier(piece: &mut Piece) {
    piece.kind = match piece.kind {
        Kind::Miner => Kind::Soldier,
        Kind::Soldier => Kind::Miner,
        kind => kind,
    };
}

fn scramble_ground(map: &mut Map, units: &[Piece], rng: &mut Rng) {
    for Cell(x, y) in map.cells().filter(|&cell| !senses(units, cell)) {
        map.passability[x as usize][y as usize] = rng.pick(&[0.1, 0.45, 0.85]).unwrap();
    }
    for base in &mut map.bases {
        base.energy += 1;
    }
}
