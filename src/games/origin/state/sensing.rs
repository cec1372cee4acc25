//! What a unit senses and detects, which flags it can read, and the unmasking of miners.

use super::{State, Unit};
use crate::games::origin::observation::{Observation, SensedGround};
use crate::games::origin::piece::{Id, Piece};
use crate::games::origin::rules::Kind;

impl State {
    /// Returns what the unit whose turn has begun knows.
    pub fn observation(&self) -> Observation {
        let &Unit { piece: me, cooldown, fresh, .. } = &self.units[self.acting_slot()];
        let detected = self.detected_by(&me);
        let (mut sensed, mut blips) = (Vec::with_capacity(detected.len()), Vec::new());
        for piece in detected {
            if piece.cell.distance(me.cell) > me.kind.sensing_range() {
                blips.push((sensed.len(), piece.cell));
            } else {
                let is_masked = piece.kind == Kind::Miner && me.kind.mistakes_miners();
                let kind = if is_masked { Kind::Soldier } else { piece.kind };
                sensed.push(Piece { kind, cooldown: 0, ..piece });
            }
        }
        Observation {
            round: self.current.round,
            me,
            cooldown,
            fresh,
            sensed,
            blips,
            base_flags: self.distant_base_flags(&me),
            points: self.current.points[me.team as usize],
            factors: self.current.factors,
            order: self.orders.0.get(&me.id).cloned(),
            ground: SensedGround::around(&me, &self.map),
        }
    }

    /// Returns the other units within detection range, in turn order.
    fn detected_by(&self, me: &Piece) -> impl ExactSizeIterator<Item = Piece> {
        let mut turn_indices = Vec::with_capacity(32);
        self.occupancy.for_each_near(me.cell, me.kind.detection_range(), |slot| {
            turn_indices.push(self.units[slot].turn_index);
        });
        turn_indices.sort_unstable();
        turn_indices.into_iter().map(|index| self.units[self.turn_order[index]].piece)
    }

    /// Returns the flags that the rules let a unit read from bases beyond its sensing range.
    fn distant_base_flags(&self, me: &Piece) -> Vec<(Id, u32)> {
        if self.rules.flags_need_sensing {
            return Vec::new();
        }
        let beyond = if self.rules.flag_blind_spot {
            me.kind.detection_range()
        } else {
            me.kind.sensing_range()
        };
        let bases = self.units[..self.map.bases.len()].iter().map(|base| &base.piece);
        let distant = bases.filter(|base| base.cell.distance(me.cell) > beyond);
        distant.map(|base| (base.id, base.flag)).collect()
    }

    /// Turns every miner that `observer` detects into a soldier, for the rule `unmasking`.
    pub(super) fn unmask_miners(&mut self, observer: &Piece) {
        self.occupancy.for_each_near(observer.cell, observer.kind.detection_range(), |slot| {
            let piece = &mut self.units[slot].piece;
            if piece.kind == Kind::Miner {
                piece.kind = Kind::Soldier;
            }
        });
    }
}
