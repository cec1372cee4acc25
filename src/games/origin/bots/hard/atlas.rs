//! What a unit knows of the bases, and how flags pass that on from neighbour to neighbour.

use crate::games::origin::piece::{Cell, Id, Piece, Team};
use crate::games::origin::rules::{Kind, base_income};
use crate::games::origin::turn::View;

/// A flag tells a base's energy as a power of this.
const STEP: f64 = 1.25;
/// A flag tells the age of its news in these many rounds, and of older news nothing.
const AGES: [u32; 16] = [3, 6, 10, 15, 22, 30, 40, 55, 70, 90, 120, 160, 220, 300, 450, 3000];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct News {
    pub cell: Cell,
    pub team: Team,
    pub energy: i64,
    pub seen_in: u32,
}

#[derive(Default)]
pub struct Atlas {
    pub bases: Vec<News>,
    /// Own bases that it has met, whose flags it can read from anywhere under `original`.
    heralds: Vec<Id>,
}

impl News {
    /// Energy and age are rounded up, so that news never gets better by being passed on.
    fn flag(self, round: u32) -> u32 {
        let energy = ((self.energy.max(1) as f64).log(STEP) - 0.01).ceil().min(63.0) as u32;
        let age = AGES.iter().position(|&age| round - self.seen_in <= age).unwrap_or(15) as u32;
        (self.team as u32 + 1) << 22
            | age << 18
            | energy << 12
            | (self.cell.0 as u32) << 6
            | self.cell.1 as u32
    }

    fn read(flag: u32, round: u32) -> Option<Self> {
        Some(Self {
            team: *[Team::A, Team::B, Team::Neutral].get((flag >> 22).checked_sub(1)? as usize)?,
            // The flag may have gone up in the round before.
            seen_in: round.saturating_sub(AGES[(flag >> 18 & 15) as usize] + 1),
            energy: STEP.powi((flag >> 12 & 63) as i32) as i64,
            cell: Cell((flag >> 6 & 63) as i8, (flag & 63) as i8),
        })
    }

    /// What it has if it has spent nothing since.
    pub fn energy_in(&self, round: u32) -> i64 {
        self.energy + i64::from(round - self.seen_in) * base_income(round)
    }
}

impl Atlas {
    pub fn study(&mut self, view: &View) {
        for &Piece { id, team, kind, cell, energy, flag, .. } in
            view.sensed.iter().chain([&view.me])
        {
            if kind == Kind::Base {
                self.note(News { cell, team, energy, seen_in: view.round });
                self.heralds.retain(|&herald| herald != id);
                self.heralds.extend((team == view.me.team).then_some(id));
            }
            if team == view.me.team && id != view.me.id {
                self.hear(flag, view.round);
            }
        }
        for index in 0..self.heralds.len() {
            let distant = view.base_flags.iter().find(|base| base.0 == self.heralds[index]);
            distant.inspect(|base| self.hear(base.1, view.round));
        }
    }

    fn hear(&mut self, flag: u32, round: u32) {
        let is_stale = |known: &News| {
            (known.cell.0 as u32) << 6 | known.cell.1 as u32 == flag & 0xfff
                && known.seen_in + AGES[(flag >> 18 & 15) as usize] + 1 >= round
        };
        if !self.bases.iter().any(is_stale) {
            News::read(flag, round).inspect(|&news| self.note(news));
        }
    }

    fn note(&mut self, news: News) {
        match self.bases.iter().position(|known| known.cell == news.cell) {
            Some(index) if self.bases[index].seen_in <= news.seen_in => self.bases[index] = news,
            Some(_) => {}
            None => self.bases.push(news),
        }
    }

    /// Where a flag said there was a base, there is none.
    pub fn forget(&mut self, cell: Cell) {
        self.bases.retain(|known| known.cell != cell);
    }

    /// One piece of news after another.
    pub fn flag(&self, view: &View) -> u32 {
        let turn = (view.round + view.me.id) as usize % self.bases.len().max(1);
        self.bases.get(turn).map_or(0, |news| news.flag(view.round))
    }

    pub fn nearest(&self, from: Cell, is_wanted: impl Fn(&News) -> bool) -> Option<News> {
        self.bases.iter().copied().filter(is_wanted).min_by_key(|news| news.cell.distance(from))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flag_never_makes_news_fresher_or_a_base_weaker() {
        let news = News { cell: Cell(63, 5), team: Team::Neutral, energy: 430, seen_in: 80 };
        let flag = news.flag(100);
        assert!(flag < crate::games::origin::rules::MAX_FLAG);
        assert_eq!(News::read(flag, 101), Some(News { energy: 516, seen_in: 78, ..news }));
        assert_eq!(News::read(0, 101), None);
    }
}
