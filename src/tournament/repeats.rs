//! Finds matches that went exactly as another did, because the entrants ignore the seed.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use super::plan::Plan;
use super::record::Record;

/// Without digests, it takes this many equal results to rule out chance.
const MIN_EQUAL_RESULTS: u64 = 8;

pub struct Repeats {
    has_programs: bool,
    hasher: RandomState,
    by_digest: Count,
    /// Records of format 1 have no digest, so only their results can be compared.
    by_result: Count,
    seatings_without_digest: HashSet<u64>,
}

struct Count {
    seen: HashSet<u64>,
    repeats: u64,
    /// For each entrant, the repeats that it played in.
    per_entrant: Vec<u64>,
}

impl Count {
    fn new(entrants: usize) -> Self {
        Self { seen: HashSet::new(), repeats: 0, per_entrant: vec![0; entrants] }
    }

    fn add(&mut self, key: u64, seating: &[usize]) {
        if !self.seen.insert(key) {
            self.repeats += 1;
            for (entrant, repeats) in self.per_entrant.iter_mut().enumerate() {
                *repeats += u64::from(seating.contains(&entrant));
            }
        }
    }
}

impl Repeats {
    pub fn new(plan: &Plan) -> Self {
        Self {
            has_programs: plan.has_programs(),
            hasher: RandomState::new(),
            by_digest: Count::new(plan.entrants.len()),
            by_result: Count::new(plan.entrants.len()),
            seatings_without_digest: HashSet::new(),
        }
    }

    pub fn add(&mut self, record: &Record) {
        let seating = record.seating();
        if let Some(digest) = &record.digest {
            self.by_digest.add(self.hasher.hash_one((&seating, &record.map, digest)), &seating);
        } else if self.has_programs {
            let result = Vec::from_iter(record.seats.iter().map(|seat| (seat.rank, seat.score)));
            self.by_result.add(self.hasher.hash_one((&seating, record.rounds, result)), &seating);
            self.seatings_without_digest.insert(self.hasher.hash_one(&seating));
        }
    }

    /// The matches that repeat an earlier one.
    pub fn total(&self) -> u64 {
        self.counts().map(|count| count.repeats).sum()
    }

    /// How many of an entrant's matches there are for each distinct one, where that should widen
    /// its range. Built-in bots do use the seed, so their repeats are independent draws.
    pub fn factor(&self, entrant: usize, matches: u64) -> f64 {
        let repeats: u64 = self.counts().map(|count| count.per_entrant[entrant]).sum();
        if repeats > 0 && self.has_programs {
            matches as f64 / (matches - repeats) as f64
        } else {
            1.0
        }
    }

    /// Different matches often end alike, so equal results count only if no seating had two.
    fn counts(&self) -> impl Iterator<Item = &Count> {
        let never_varies = self.by_result.seen.len() == self.seatings_without_digest.len()
            && self.by_result.repeats >= MIN_EQUAL_RESULTS;
        [&self.by_digest].into_iter().chain(never_varies.then_some(&self.by_result))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::config::Entrant;
    use crate::tournament::plan::tests::plan;
    use crate::tournament::record::tests::record;

    fn with_a_program() -> Repeats {
        let mut plan = plan(3, 2, false);
        plan.entrants[0] = Entrant::parse("./ai").unwrap();
        Repeats::new(&plan)
    }

    #[test]
    fn equal_results_are_no_repeats_if_the_decisions_differ() {
        let mut repeats = with_a_program();
        for (number, digest) in (0..).zip(["a", "b", "a", "c"]) {
            let tie = record(number, number, &[(0, 1), (1, 1)]);
            repeats.add(&Record { digest: Some(digest.into()), ..tie });
        }
        assert_eq!(repeats.total(), 1);
        assert_eq!([repeats.factor(0, 4), repeats.factor(2, 0)], [4.0 / 3.0, 1.0]);
    }

    #[test]
    fn without_digests_only_results_that_never_vary_are_repeats() {
        let mut repeats = with_a_program();
        for number in 0..20 {
            repeats.add(&record(number, number, &[(0, 1), (1, 2)]));
        }
        assert_eq!(repeats.total(), 19);
        repeats.add(&record(20, 20, &[(0, 2), (1, 1)]));
        assert_eq!(repeats.total(), 0);
    }
}
