//! Carrying out one unit's turn.

use super::{Slot, War};
use crate::games::origin::frame::Remark;
use crate::games::origin::piece::{Cell, Fate, Id, Team};
use crate::games::origin::rules::{GAIN_ROUNDS, Kind, MAX_ENERGY, MAX_FLAG};
use crate::games::origin::turn::{Build, Turn};

const ANALYSIS_WEAR: i64 = 10;

impl War {
    /// For the unit whose turn has begun.
    pub fn play(&mut self, turn: &Turn, new_id: impl FnOnce() -> Id) {
        let slot = self.acting();
        let me = self.units[slot].piece;
        self.units[slot].fresh = false;
        if let Some(note) = &turn.note {
            self.now.remarks.push(Remark {
                turn: self.now.turns - 1,
                unit: me.id,
                note: (**note).clone(),
            });
            if note.error.is_some() {
                return;
            }
        }
        self.resigned[me.team as usize] |= turn.resign;
        let is_ready = self.units[slot].cooldown < 1.0;
        match (me.kind, turn.invade, turn.analyze) {
            (Kind::Base, ..) => {
                turn.build.filter(|_| is_ready).and_then(|build| self.build(slot, build, new_id));
                if let Some(bid) =
                    turn.charge.filter(|bid| (1..=self.units[slot].piece.energy).contains(bid))
                {
                    self.credit(slot, -bid);
                    self.bids.push((slot, bid));
                }
            }
            _ if !is_ready => {}
            (Kind::Soldier, Some(radius @ 1..=9), _) => self.invade(slot, radius),
            (Kind::Soldier, Some(_), _) => {}
            (Kind::Drone, _, Some(target)) => self.analyse(slot, target),
            _ => {
                if let Some(to) = turn.step.and_then(|step| self.free_cell(me.cell, step)) {
                    self.tire(slot);
                    self.ground.lift(me.cell);
                    self.ground.put(to, slot);
                    self.units[slot].piece.cell = to;
                }
            }
        }
        self.units[slot].piece.flag = turn.flag.filter(|&flag| flag <= MAX_FLAG).unwrap_or(me.flag);
    }

    /// Why commands of the acting unit will be dropped.
    pub fn futile(&self, turn: &Turn) -> Vec<String> {
        let (me, is_ready) =
            (self.units[self.acting()].piece, self.units[self.acting()].cooldown < 1.0);
        let is_barred = |offset| self.free_cell(me.cell, offset).is_none();
        let commands = [
            (
                "move",
                turn.step.map(|step| {
                    (
                        me.kind != Kind::Base,
                        is_barred(step).then_some("that cell is taken, off the map or too far"),
                    )
                }),
            ),
            (
                "build",
                turn.build.map(|build| {
                    (
                        me.kind == Kind::Base,
                        is_barred(build.1).then_some("that cell is taken, off the map or too far"),
                    )
                }),
            ),
            (
                "invade",
                turn.invade.map(|radius| {
                    (
                        me.kind == Kind::Soldier,
                        (!(1..=9).contains(&radius)).then_some("the radius must be from 1 to 9"),
                    )
                }),
            ),
            (
                "analyze",
                turn.analyze.map(|_| {
                    (
                        me.kind == Kind::Drone,
                        (!self.rules.analysis_works)
                            .then_some("it has no effect under these rules"),
                    )
                }),
            ),
        ];
        let reason = |(is_able, flaw): (bool, Option<&'static str>)| match (is_able, is_ready) {
            (false, _) => Some("this kind of unit cannot do that"),
            (_, false) => Some("it is not ready"),
            _ => flaw,
        };
        commands
            .into_iter()
            .filter_map(|(name, given)| {
                Some(format!("unit {}, {name}: {}", me.id, reason(given?)?))
            })
            .collect()
    }

    pub(super) fn credit(&mut self, base: Slot, amount: i64) {
        let base = &mut self.units[base].piece;
        base.energy = (base.energy + amount).min(MAX_ENERGY);
        base.defence = base.energy;
    }

    fn free_cell(&self, from: Cell, offset: Cell) -> Option<Cell> {
        let to = from.plus(offset);
        let in_reach = self.rules.any_offset || from.distance(to) <= 2;
        (in_reach && self.map.ground(to).is_some() && self.ground.is_free(to)).then_some(to)
    }

    fn tire(&mut self, slot: Slot) {
        let unit = &mut self.units[slot];
        unit.cooldown +=
            unit.piece.kind.action_cost() / self.map.ground(unit.piece.cell).unwrap_or(1.0);
    }

    fn build(
        &mut self,
        slot: Slot,
        Build(kind, offset, energy): Build,
        new_id: impl FnOnce() -> Id,
    ) -> Option<()> {
        let base = self.units[slot].piece;
        let cell = self
            .free_cell(base.cell, offset)
            .filter(|_| kind != Kind::Base && (1..=base.energy).contains(&energy))?;
        self.credit(slot, -energy);
        self.tire(slot);
        self.add(new_id(), (base.team, base.lineage), kind, cell, energy, slot);
        self.orders.note_built(base.id, (kind, energy));
        Some(())
    }

    fn invade(&mut self, slot: Slot, radius: i8) {
        let me = self.units[slot].piece;
        let mut targets: Vec<Slot> = self.ground.wrecks_near(me.cell, radius.into()).collect();
        self.ground.visit(me.cell, radius.into(), |other| targets.push(other));
        let (share, factor) =
            (me.share(targets.len(), &self.rules), self.now.factors[me.team as usize]);
        for target in targets {
            let (after, fate) = self.units[target].piece.invaded(&me, share, factor, &self.rules);
            match fate {
                _ if !self.units[target].alive => {}
                Fate::Stays => {}
                Fate::Converted => self.end_program(target),
                Fate::Destroyed => self.destroy(target),
            }
            let unit = &mut self.units[target];
            unit.captures += u32::from(after.team != unit.piece.team);
            unit.piece = after;
        }
        self.now.invasions.push((me.team, me.cell, radius));
        self.destroy(slot);
    }

    fn analyse(&mut self, slot: Slot, target: Id) {
        let me = self.units[slot].piece;
        let is_prey = |&&other: &&Slot| {
            let (unit, prey) = (&self.units[other], self.units[other].piece);
            unit.alive
                && prey.kind == Kind::Miner
                && prey.team != me.team
                && prey.cell.distance(me.cell) <= me.kind.reach()
        };
        if let Some(&miner) =
            self.slots.get(&target).filter(|_| self.rules.analysis_works).filter(is_prey)
        {
            let prey = self.units[miner].piece;
            self.tire(slot);
            self.destroy(miner);
            self.units[slot].piece.defence = (me.defence - ANALYSIS_WEAR).max(0);
            self.gains[me.team as usize].push((self.now.round + GAIN_ROUNDS - 1, prey.energy));
            self.now.analyses.push((me.team, me.cell, prey.cell));
            self.update_factors();
        }
    }

    pub(super) fn update_factors(&mut self) {
        for (gains, factor) in self.gains.iter_mut().zip(&mut self.now.factors) {
            gains.retain(|&(last_round, _)| last_round >= self.now.round);
            *factor = 1.0 + 0.001 * gains.iter().map(|&(_, energy)| energy).sum::<i64>() as f64;
        }
    }

    fn end_program(&mut self, slot: Slot) {
        let unit = &mut self.units[slot];
        unit.fresh = true;
        self.orders.0.remove(&unit.piece.id);
        self.departed
            .extend((unit.piece.team != Team::Neutral).then_some((unit.piece.team, unit.piece.id)));
    }

    fn destroy(&mut self, slot: Slot) {
        self.end_program(slot);
        let unit = &mut self.units[slot];
        unit.alive = false;
        self.ground.lift(unit.piece.cell);
        if self.rules.wrecks {
            self.ground.leave_wreck(unit.piece.cell, slot);
        }
    }
}
