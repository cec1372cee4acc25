//! Adds up the records for the standings. The totals do not depend on the records' order.

use std::collections::BTreeMap;

use super::faults::FaultCounts;
use super::plan::Plan;
use super::rating::Duel;
use super::record::Record;
use super::repeats::Repeats;
use super::sequential::{SeedQueue, Sprt};

#[derive(Clone, Default)]
pub struct Totals {
    pub matches: u64,
    /// The seats that the entrant took, which can be several in one match.
    pub seats: u64,
    /// Matches in which it came first and no other entrant did.
    pub wins: u64,
    pub shared_firsts: u64,
    pub ranks: u64,
    pub scores: i128,
    pub faults: FaultCounts,
    /// How often the entrant finished ahead of each rival. `level` counts the ties likewise.
    pub ahead: Vec<u64>,
    pub level: Vec<u64>,
}

/// A set of match numbers, with a bit for each.
#[derive(Clone, Default)]
pub struct MatchSet(Vec<u64>);

impl MatchSet {
    pub fn has(&self, number: u64) -> bool {
        self.0.get(number as usize / 64).is_some_and(|bits| bits >> (number % 64) & 1 == 1)
    }

    fn insert(&mut self, number: u64) {
        let word = number as usize / 64;
        self.0.resize(self.0.len().max(word + 1), 0);
        self.0[word] |= 1 << (number % 64);
    }
}

pub struct Tally {
    /// The matches of the run that is being added.
    pub played: MatchSet,
    pub matches: u64,
    pub totals: Vec<Totals>,
    /// The duels of each seed.
    pub duels: BTreeMap<u64, Vec<Duel>>,
    pub repeats: Repeats,
    pub test: Option<Sprt>,
    untested: SeedQueue,
}

impl Tally {
    pub fn new(plan: &Plan) -> Self {
        let rivals = vec![0; plan.entrants.len()];
        let totals = Totals { ahead: rivals.clone(), level: rivals, ..Totals::default() };
        Self {
            played: MatchSet::default(),
            matches: 0,
            totals: vec![totals; plan.entrants.len()],
            duels: BTreeMap::new(),
            repeats: Repeats::new(plan),
            test: plan.sprt.map(Sprt::new),
            untested: SeedQueue::default(),
        }
    }

    pub fn is_settled(&self) -> bool {
        self.test.as_ref().is_some_and(|test| test.verdict.is_some())
    }

    /// Adds a match, which must not be among those `played`.
    pub fn add(&mut self, record: &Record) {
        self.mark_played(record, false);
        self.matches += 1;
        self.repeats.add(record);
        self.add_totals(record);
        self.add_duels(record);
    }

    /// Passes over a match that an earlier run had too.
    pub fn skip_duplicate(&mut self, record: &Record) {
        self.mark_played(record, true);
    }

    /// The records that follow are of another run, whose numbers start again.
    pub fn end_run(&mut self) {
        (self.played, self.untested) = Default::default();
    }

    fn mark_played(&mut self, record: &Record, is_duplicate: bool) {
        self.played.insert(record.number);
        if let Some(test) = &mut self.test {
            self.untested.add(record, is_duplicate, test);
        }
    }

    fn add_totals(&mut self, record: &Record) {
        let firsts = || record.seats.iter().filter(|seat| seat.rank == 1);
        for (index, seat) in record.seats.iter().enumerate() {
            let totals = &mut self.totals[seat.entrant];
            if record.seats[..index].iter().all(|earlier| earlier.entrant != seat.entrant) {
                let is_first = firsts().any(|first| first.entrant == seat.entrant);
                let is_rival_first = firsts().any(|first| first.entrant != seat.entrant);
                totals.matches += 1;
                totals.wins += u64::from(is_first && !is_rival_first);
                totals.shared_firsts += u64::from(is_first && is_rival_first);
            }
            totals.seats += 1;
            totals.ranks += u64::from(seat.rank);
            totals.scores += i128::from(seat.score);
            if let Some(fault) = &seat.fault {
                totals.faults.add(fault, record);
            }
            for rival in record.seats.iter().filter(|rival| rival.entrant != seat.entrant) {
                totals.ahead[rival.entrant] += u64::from(seat.rank < rival.rank);
                totals.level[rival.entrant] += u64::from(seat.rank == rival.rank);
            }
        }
    }

    fn add_duels(&mut self, record: &Record) {
        let duels = self.duels.entry(record.seed).or_default();
        for seat in &record.seats {
            for rival in record.seats.iter().filter(|rival| rival.entrant > seat.entrant) {
                let pair = [seat.entrant as u8, rival.entrant as u8];
                let place = duels.partition_point(|duel| duel.pair < pair);
                if duels.get(place).is_none_or(|duel| duel.pair != pair) {
                    duels.insert(place, Duel { pair, meetings: 0, half_points: 0 });
                }
                duels[place].meetings += 1;
                duels[place].half_points += u32::from(seat.half_points_against(rival));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tournament::plan::tests::plan;
    use crate::tournament::record::tests::record;

    #[test]
    fn a_first_place_is_shared_only_with_another_entrant() {
        let mut tally = Tally::new(&plan(2, 3, false));
        tally.add(&record(0, 1, &[(0, 1), (0, 1), (1, 3)]));
        tally.add(&record(1, 1, &[(0, 1), (0, 1), (1, 1)]));
        tally.add(&record(2, 1, &[(0, 3), (0, 1), (1, 2)]));
        let firsts = |totals: &Totals| (totals.matches, totals.wins, totals.shared_firsts);
        assert_eq!(Vec::from_iter(tally.totals.iter().map(firsts)), [(3, 2, 1), (3, 0, 1)]);
    }
}
