//! A round's start and end: order, income, cooldowns, charging and endings.

use std::cmp::Ordering;

use super::{Slot, Unit, War};
use crate::games::origin::frame::{Frame, Reason};
use crate::games::origin::piece::{Piece, Team};
use crate::games::origin::rules::{Kind, MINER_EVOLVES_AT, MINER_PAYS_FROM, base_income};

impl War {
    /// `shuffle` is given the living.
    pub fn begin_round(&mut self, shuffle: impl FnOnce(&mut Vec<Slot>)) {
        let round = self.now.round + 1;
        (self.now, self.done) = (Frame { round, points: self.now.points, ..Frame::default() }, 0);
        self.update_factors();
        self.order.retain(|&slot| self.units[slot].alive);
        shuffle(&mut self.order);
        for place in 0..self.order.len() {
            let slot = self.order[place];
            self.units[slot].place = place;
            let Unit { piece: Piece { kind, team, .. }, born, builder, income, .. } =
                self.units[slot];
            if kind == Kind::Base {
                self.credit(slot, base_income(round));
            } else if kind == Kind::Miner && round - born >= MINER_PAYS_FROM {
                let base = &self.units[builder];
                let was_captured = base.captures != self.units[slot].builder_captures;
                let pays =
                    base.piece.team == team && !(was_captured && self.rules.capture_ends_income);
                if pays {
                    self.credit(builder, income);
                }
                if round - born >= MINER_EVOLVES_AT && (pays || !self.rules.evolves_only_if_paying)
                {
                    self.units[slot].piece.kind = Kind::Soldier;
                }
            }
        }
    }

    /// Returns whether the match is over.
    pub fn end_round(&mut self) -> bool {
        let floor = if self.rules.cooldown_banks { f64::NEG_INFINITY } else { 0.0 };
        for &slot in &self.order {
            self.units[slot].cooldown = (self.units[slot].cooldown - 1.0).max(floor);
        }
        self.settle_bids();
        self.now.ending = self.ending();
        self.now.ending.is_some()
    }

    fn settle_bids(&mut self) {
        let bids = std::mem::take(&mut self.bids);
        // Backwards, so that the first of equals is the top one.
        let top = |team| {
            (0..bids.len())
                .rev()
                .filter(|&index| self.units[bids[index].0].piece.team == team)
                .max_by_key(|&index| bids[index].1)
        };
        let tops = Team::PLAYING.map(top);
        let amounts = tops.map(|top| top.map_or(0, |index| bids[index].1));
        for (index, (base, bid)) in bids.into_iter().enumerate() {
            let refund = match tops.iter().position(|&top| top == Some(index)) {
                Some(team) if bid > amounts[1 - team] => {
                    self.now.points[team] += 1;
                    0
                }
                Some(_) => bid / 2,
                None => bid,
            };
            self.credit(base, refund);
            self.now.refunds.push((self.units[base].piece.id, refund));
        }
        self.now.top_bids = amounts;
    }

    fn ending(&self) -> Option<(Team, Reason)> {
        let counted = |team| {
            self.units
                .iter()
                .filter(move |unit| unit.piece.team == team && (unit.alive || self.rules.wrecks))
        };
        match (self.resigned, Team::PLAYING.map(|team| counted(team).next().is_none())) {
            ([true, true], _) => return Some((Team::Neutral, Reason::BothResigned)),
            ([a, b], _) if a || b => {
                return Some((if a { Team::B } else { Team::A }, Reason::Resignation));
            }
            (_, [a, b]) if a != b => {
                return Some((if a { Team::B } else { Team::A }, Reason::Elimination));
            }
            _ if self.now.round < self.rules.rounds => return None,
            _ => {}
        }
        let bases = |team| counted(team).filter(|unit| unit.piece.kind == Kind::Base).count();
        let energy = |team| counted(team).map(|unit| i128::from(unit.piece.energy)).sum::<i128>();
        let points = self.now.points[0].cmp(&self.now.points[1]);
        let comparisons = [
            (
                if self.rules.only_b_wins_on_points { points.min(Ordering::Equal) } else { points },
                Reason::Points,
            ),
            (bases(Team::A).cmp(&bases(Team::B)), Reason::Bases),
            (energy(Team::A).cmp(&energy(Team::B)), Reason::Energy),
        ];
        let decisive = comparisons.into_iter().find(|(lead, _)| lead.is_ne());
        Some(decisive.map_or((Team::Neutral, Reason::Level), |(lead, reason)| {
            (if lead.is_gt() { Team::A } else { Team::B }, reason)
        }))
    }
}
