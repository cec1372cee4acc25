//! What a unit believes about the bases. Each unit shows one report at a time on its flag and reads
//! the flags of its neighbours, so that reports spread through the team.

use crate::games::origin::observation::Observation;
use crate::games::origin::piece::{Cell, Id, Piece, Team};
use crate::games::origin::rules::{Kind, base_income};

/// A flag gives a base's energy as a power of this number.
const ENERGY_RATIO: f64 = 1.25;
/// A flag gives a report's age as the index of the first of these limits that covers it. The limits
/// are in rounds, and the last one only means that the report is old.
const AGE_LIMITS: [u32; 16] = [3, 6, 10, 15, 22, 30, 40, 55, 70, 90, 120, 160, 220, 300, 450, 3000];

/// A base as some unit last saw it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BaseReport {
    pub cell: Cell,
    pub team: Team,
    pub energy: i64,
    /// The round in which it was seen.
    pub seen_in: u32,
}

#[derive(Default)]
pub struct Beliefs {
    /// The latest report of each known base.
    pub bases: Vec<BaseReport>,
    /// The friendly bases that the unit has met. Under the `original` rules it can read their flags
    /// from anywhere.
    friendly_base_ids: Vec<Id>,
}

impl BaseReport {
    /// Encodes the report. From the highest bit down, a flag holds the team (2 bits), the age (4),
    /// the energy (6), x (6) and y (6). Energy and age are rounded up, so that passing a report on
    /// never makes it look fresher or the base weaker.
    fn to_flag(self, round: u32) -> u32 {
        let energy = ((self.energy.max(1) as f64).log(ENERGY_RATIO) - 0.01).ceil().min(63.0) as u32;
        let age =
            AGE_LIMITS.iter().position(|&age| round - self.seen_in <= age).unwrap_or(15) as u32;
        (self.team as u32 + 1) << 22
            | age << 18
            | energy << 12
            | (self.cell.0 as u32) << 6
            | self.cell.1 as u32
    }

    fn from_flag(flag: u32, round: u32) -> Option<Self> {
        Some(Self {
            team: *[Team::A, Team::B, Team::Neutral].get((flag >> 22).checked_sub(1)? as usize)?,
            // The flag may have gone up in the round before.
            seen_in: round.saturating_sub(AGE_LIMITS[(flag >> 18 & 15) as usize] + 1),
            energy: ENERGY_RATIO.powi((flag >> 12 & 63) as i32) as i64,
            cell: Cell((flag >> 6 & 63) as i8, (flag & 63) as i8),
        })
    }

    /// Estimates the base's energy in `round`, if it has spent nothing since it was seen.
    pub fn energy_in(&self, round: u32) -> i64 {
        self.energy + i64::from(round - self.seen_in) * base_income(round)
    }
}

impl Beliefs {
    /// Records the bases that the unit senses, and the reports on its team's flags.
    pub fn update(&mut self, observation: &Observation) {
        for &Piece { id, team, kind, cell, energy, flag, .. } in
            observation.sensed.iter().chain([&observation.me])
        {
            if kind == Kind::Base {
                self.record(BaseReport { cell, team, energy, seen_in: observation.round });
                self.friendly_base_ids.retain(|&known_id| known_id != id);
                self.friendly_base_ids.extend((team == observation.me.team).then_some(id));
            }
            if team == observation.me.team && id != observation.me.id {
                self.read_flag(flag, observation.round);
            }
        }
        for index in 0..self.friendly_base_ids.len() {
            let distant =
                observation.base_flags.iter().find(|base| base.0 == self.friendly_base_ids[index]);
            if let Some(&(_, flag)) = distant {
                self.read_flag(flag, observation.round);
            }
        }
    }

    /// Records the report on a flag, unless the unit already has one that is as recent.
    fn read_flag(&mut self, flag: u32, round: u32) {
        let is_as_recent = |known: &BaseReport| {
            (known.cell.0 as u32) << 6 | known.cell.1 as u32 == flag & 0xfff
                && known.seen_in + AGE_LIMITS[(flag >> 18 & 15) as usize] + 1 >= round
        };
        if !self.bases.iter().any(is_as_recent)
            && let Some(report) = BaseReport::from_flag(flag, round)
        {
            self.record(report);
        }
    }

    /// Keeps the more recent of `report` and any earlier report of the same base.
    fn record(&mut self, report: BaseReport) {
        match self.bases.iter().position(|known| known.cell == report.cell) {
            Some(index) if self.bases[index].seen_in <= report.seen_in => {
                self.bases[index] = report
            }
            Some(_) => {}
            None => self.bases.push(report),
        }
    }

    /// Drops the report of a base that turned out not to be there.
    pub fn forget(&mut self, cell: Cell) {
        self.bases.retain(|known| known.cell != cell);
    }

    /// Returns the flag for this round. The unit shows each of its reports in turn.
    pub fn next_flag(&self, observation: &Observation) -> u32 {
        let index = (observation.round + observation.me.id) as usize % self.bases.len().max(1);
        self.bases.get(index).map_or(0, |report| report.to_flag(observation.round))
    }

    pub fn nearest(
        &self,
        from: Cell,
        is_wanted: impl Fn(&BaseReport) -> bool,
    ) -> Option<BaseReport> {
        self.bases.iter().copied().filter(is_wanted).min_by_key(|report| report.cell.distance(from))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flag_never_makes_a_report_fresher_or_a_base_weaker() {
        let report =
            BaseReport { cell: Cell(63, 5), team: Team::Neutral, energy: 430, seen_in: 80 };
        let flag = report.to_flag(100);
        assert!(flag < crate::games::origin::rules::MAX_FLAG);
        assert_eq!(
            BaseReport::from_flag(flag, 101),
            Some(BaseReport { energy: 516, seen_in: 78, ..report })
        );
        assert_eq!(BaseReport::from_flag(0, 101), None);
    }
}
